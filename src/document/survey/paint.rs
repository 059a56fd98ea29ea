//! What is known of the colour of a mark without converting it.

use hayro::hayro_syntax::object::{Array, Name, Number, Object, Stream};
use hayro::hayro_syntax::page::Resources;

pub(super) type Rgb = [u8; 3];

pub(super) const WHITE: Rgb = [255; 3];
const BLACK: Rgb = [0; 3];

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Paint {
    /// `None` if it takes drawing to tell.
    pub colour: Option<Rgb>,
    /// Whether it surely hides what lies under it.
    pub is_opaque: bool,
}

impl Paint {
    pub const UNKNOWN: Self = Self {
        colour: None,
        is_opaque: false,
    };

    /// Letters are often set in a dark grey or blue, which counts too.
    pub fn is_solid_black(self) -> bool {
        const LIGHTEST: u8 = 96;
        let is_dark = |colour: Rgb| colour.iter().all(|&channel| channel <= LIGHTEST);
        self.is_opaque && self.colour.is_some_and(is_dark)
    }

    pub fn may_be_darker_than(self, level: u8) -> bool {
        // No mix of the channels is darker than the darkest.
        let is_dark = |colour: Rgb| colour.iter().any(|it| it.saturating_sub(1) < level);
        self.colour.is_none_or(|it| it != WHITE && is_dark(it))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Space {
    /// Grey or RGB as the device has them.
    Device,
    /// CMYK, or a profile's: only white and black are known.
    Managed,
    Spot,
    Pattern,
}

/// The current colour for filling, or for stroking.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Brush {
    pub space: Space,
    pub colour: Option<Rgb>,
    pub alpha: f32,
}

impl Brush {
    pub const INITIAL: Self = Self {
        space: Space::Device,
        colour: Some(BLACK),
        alpha: 1.0,
    };

    pub fn choose_space(&mut self, name: &Name<'_>, resources: &Resources<'_>) {
        self.colour = None;
        self.space = match &**name {
            b"DeviceGray" | b"DeviceRGB" => Space::Device,
            b"DeviceCMYK" => Space::Managed,
            b"Pattern" => Space::Pattern,
            _ => resources
                .get_color_space(name)
                .map_or(Space::Spot, space_of),
        };
    }

    pub fn set_in(&mut self, space: Space, components: &[Number]) {
        self.space = space;
        self.set(components);
    }

    pub fn set(&mut self, components: &[Number]) {
        let byte = |it: &Number| (it.as_f32() * 255.0).round() as u8;
        let colour = match components {
            [grey] => Some([byte(grey); 3]),
            [red, green, blue] => Some([red, green, blue].map(byte)),
            [c, m, y, k] if [c, m, y].map(byte) == [0; 3] => Some([255 - byte(k); 3]),
            _ => None,
        };

        self.colour = match self.space {
            Space::Device if components.len() < 4 => colour,
            Space::Managed => colour.filter(|it| [WHITE, BLACK].contains(it)),
            _ => None,
        };
    }

    /// Like [`Self::set`], unless a pattern is named.
    pub fn set_or_pattern(&mut self, components: &[Number], is_pattern: bool) {
        if is_pattern {
            self.space = Space::Pattern;
        }
        self.set(components);
    }
}

fn space_of(definition: Object<'_>) -> Space {
    let parts: Option<Array<'_>> = definition.clone().into_array();
    let family = match &parts {
        Some(parts) => parts.iter().next(),
        None => definition.into_name(),
    };

    match family.as_deref() {
        Some(b"DeviceGray" | b"DeviceRGB") => Space::Device,
        Some(b"DeviceCMYK" | b"CalGray" | b"CalRGB") => Space::Managed,
        Some(b"ICCBased") if parts.is_some_and(|it| !has_own_ranges(&it)) => Space::Managed,
        Some(b"Pattern") => Space::Pattern,
        _ => Space::Spot,
    }
}

/// As a profile for Lab has, in which white is not 1 1 1.
fn has_own_ranges(icc_based: &Array<'_>) -> bool {
    let profile: Option<Stream<'_>> = icc_based.iter().nth(1).and_then(Object::into_stream);
    profile.is_none_or(|profile| profile.dict().contains_key("Range"))
}
