//! Printer profiles: dot pitch, bar-width reduction and offsets.

use std::path::Path;

use serde::Deserialize;

use super::stored;
use super::stored::{BuiltIns, Source};
use crate::finding::{Finding, Result};
use crate::rules::Rule;
use crate::support::units::{Dots, Mm, Pitch};

macro_rules! built_in {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../templates/printers/", $name, ".toml")))),*] };
}
const BUILT_IN: BuiltIns = built_in![
    "laser-600",
    "laser-1200",
    "inkjet-300",
    "zebra-203",
    "zebra-300",
    "zebra-600"
];

/// What a printer can place, and how it is corrected. `docs/templates.md` has the format.
#[derive(Clone, Debug)]
pub struct Printer(pub(crate) Profile);

impl Printer {
    /// A built-in profile by name, or a TOML file.
    ///
    /// # Errors
    ///
    /// If there is none, or it has an unknown key or an impossible value.
    pub fn load(name_or_file: impl AsRef<Path>) -> Result<Self> {
        let (text, _) = stored::find("printer", name_or_file.as_ref(), BUILT_IN)?;
        Profile::parse(&name_or_file.as_ref().display().to_string(), &text).map(Self)
    }

    /// The name and TOML text of each built-in profile.
    pub fn built_in() -> impl Iterator<Item = (&'static str, &'static str)> {
        BUILT_IN.iter().copied()
    }

    /// The profile's own words about itself.
    pub fn description(&self) -> &str {
        &self.0.description
    }
}

#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Profile {
    #[serde(skip)]
    pub name: String,
    #[serde(rename = "version")]
    _version: u32,
    description: String,
    dpi: Option<f64>,
    dots_per_mm: Option<f64>,
    /// A second pitch that the head may really have; the rules must hold under both.
    other_dots_per_mm: Option<f64>,
    pub bar_width_reduction: Mm,
    pub offset_x: Mm,
    pub offset_y: Mm,
    pub scale_x: f64,
    pub scale_y: f64,
    pub unprintable_margin: Mm,
    pub print_width: Option<Mm>,
    pub zpl: Option<ZplOptions>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ZplOptions {
    pub resident_font: bool,
    pub darkness: Option<i32>,
    pub speed: Option<u32>,
    pub media: Option<Media>,
    pub method: Option<Method>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Media {
    Gap,
    Mark,
    Continuous,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Method {
    Direct,
    Transfer,
}

impl Default for Profile {
    fn default() -> Self {
        Self {
            name: String::new(),
            _version: 1,
            description: String::new(),
            dpi: None,
            dots_per_mm: None,
            other_dots_per_mm: None,
            bar_width_reduction: Mm(0.0),
            offset_x: Mm(0.0),
            offset_y: Mm(0.0),
            scale_x: 1.0,
            scale_y: 1.0,
            unprintable_margin: Mm(0.0),
            print_width: None,
            zpl: None,
        }
    }
}

impl Profile {
    fn parse(name: &str, text: &str) -> Result<Self> {
        let source = Source {
            what: "printer",
            name,
        };
        let profile = Self {
            name: name.into(),
            ..source.parse(text)?
        };
        if profile.dpi.is_some() == profile.dots_per_mm.is_some() {
            return Err(source.fault("give either dpi or dots_per_mm"));
        }
        source.within(72.0..=4800.0, profile.dpi.map(|dpi| ("dpi", dpi)))?;
        source.within(
            2.8..=190.0,
            profile.dots_per_mm.map(|dots| ("dots_per_mm", dots)),
        )?;
        source.within(
            2.8..=190.0,
            profile
                .other_dots_per_mm
                .map(|dots| ("other_dots_per_mm", dots)),
        )?;
        source.within(
            0.0..=0.17,
            [("bar_width_reduction", profile.bar_width_reduction.0)],
        )?;
        source.within(
            -100.0..=100.0,
            [
                ("offset_x", profile.offset_x.0),
                ("offset_y", profile.offset_y.0),
            ],
        )?;
        source.within(
            0.95..=1.05,
            [("scale_x", profile.scale_x), ("scale_y", profile.scale_y)],
        )?;
        source.within(
            0.0..=50.0,
            [("unprintable_margin", profile.unprintable_margin.0)],
        )?;
        source.within(
            10.0..=2000.0,
            profile.print_width.map(|width| ("print_width", width.0)),
        )?;
        let zpl = profile.zpl.clone().unwrap_or_default();
        source.within(
            -30.0..=30.0,
            zpl.darkness
                .map(|darkness| ("zpl.darkness", darkness.into())),
        )?;
        source.within(
            1.0..=14.0,
            zpl.speed.map(|speed| ("zpl.speed", speed.into())),
        )?;
        Ok(profile)
    }

    pub fn pitch(&self) -> Pitch {
        self.dpi.map_or(
            Pitch {
                per_mm: self.dots_per_mm.unwrap_or(1.0),
            },
            Pitch::from_dpi,
        )
    }

    /// The permitted number of dots nearest to `wanted`. A wish that breaks `rule` is not mended.
    pub fn whole_dots(&self, wanted: Mm, rule: &Rule) -> Dots {
        let nearest = self.pitch().dots(wanted).max(1);
        let permitted = |dots: &Dots| rule.holds(wanted.0) && self.judge(*dots, rule).is_none();
        [0, -1, 1, -2, 2, -3, 3, -4, 4]
            .into_iter()
            .map(|step| nearest + step)
            .find(permitted)
            .unwrap_or(nearest)
    }

    /// The finding for a length that breaks `rule` under any pitch that the dots may have.
    pub fn judge(&self, dots: Dots, rule: &Rule) -> Option<Finding> {
        self.pitches()
            .find_map(|pitch| rule.judge(pitch.mm(dots).0))
    }

    /// The bar-width reduction in dots, which must leave at least half of `module`.
    pub fn reduction(&self, module: Dots) -> Result<Dots> {
        let (wanted, dots) = (
            self.bar_width_reduction.0,
            self.pitch().dots(self.bar_width_reduction),
        );
        if wanted > 0.0 && !(1..=module / 2).contains(&dots) {
            return Err(Source { what: "printer", name: &self.name }.fault(format_args!(
                "bar_width_reduction {wanted} mm is {dots} dots; with a module of {module} dots, give 1 to {} dots of {:.3} mm",
                module / 2,
                self.pitch().mm(1).0
            )));
        }
        Ok(dots)
    }

    /// Each pitch that the dots may really have.
    pub fn pitches(&self) -> impl Iterator<Item = Pitch> {
        std::iter::once(self.pitch()).chain(self.other_dots_per_mm.map(|per_mm| Pitch { per_mm }))
    }
}
