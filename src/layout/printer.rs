//! Printer profiles: dot pitch, bar-width reduction and offsets.

use std::iter;
use std::ops::RangeInclusive;
use std::path::Path;

use serde::Deserialize;

use super::stored::{self, BuiltIns, Subject, TomlOrigin, built_ins};
use crate::finding::{Finding, Result, phrase};
use crate::rules::Rule;
use crate::support::units::{Dots, Mm, Pitch};

const BUILT_IN: BuiltIns = built_ins!["templates/printers":
    "laser-600", "laser-1200", "inkjet-300",
    "zebra-203", "zebra-300", "zebra-600",
];

/// What a printer can place, and how it is corrected. `docs/reference/templates.md` has the format.
#[derive(Clone, Debug)]
pub struct Printer(pub(crate) Profile);

impl Printer {
    /// A built-in profile by name, or a TOML file.
    ///
    /// ```
    /// let printer = mailid::Printer::load("zebra-300")?;
    /// assert_eq!(printer.description(), "4-inch ZPL printer, 300 dpi");
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is none, or it has an unknown key or an impossible value.
    pub fn load(name_or_file: impl AsRef<Path>) -> Result<Self> {
        let name_or_file = name_or_file.as_ref();
        let toml = stored::find(Subject::Printer, name_or_file, BUILT_IN)?;
        Profile::parse(name_or_file.display().to_string(), &toml.text).map(Self)
    }

    /// A profile from its TOML text, which may start with a byte-order mark. `name` is what
    /// messages and reports call it.
    ///
    /// ```
    /// use mailid::{PrintJob, Printer};
    ///
    /// let printer = Printer::from_toml("press 2", "dpi = 1200\noffset_x = 0.4")?;
    ///
    /// let job = PrintJob::new(["examples/request.xml", "examples/response.xml"]);
    /// assert!(!job.printer(printer).check()?.findings().has_errors());
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it is of another version, or has an unknown key or an impossible value.
    pub fn from_toml(name: impl Into<String>, text: &str) -> Result<Self> {
        Profile::parse(name.into(), stored::without_byte_order_mark(text)).map(Self)
    }

    /// The name and TOML text of each built-in profile.
    pub fn built_in() -> impl Iterator<Item = (&'static str, &'static str)> {
        BUILT_IN.iter().copied()
    }

    /// The profile's own words about itself.
    pub fn description(&self) -> &str {
        &self.0.description
    }

    /// Whether it is a label printer that takes ZPL. Any other takes PDF.
    pub fn takes_zpl(&self) -> bool {
        self.0.zpl.is_some()
    }
}

/// The keys of a profile.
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

/// What is absent stays as the printer has it.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ZplOptions {
    pub resident_font: bool,
    pub darkness: Option<i32>,
    pub speed: Option<u32>,
    pub media: Option<Media>,
    pub method: Option<Method>,
    pub orientation: Option<Orientation>,
    /// Only zero is offered: `offset_x` moves a label too, and is checked against its edges.
    pub clear_shift: bool,
}

/// Whether the printer turns the whole label by 180 degrees.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Orientation {
    Normal,
    Inverted,
}

/// How the printer finds the end of a label.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Media {
    Gap,
    Mark,
    Continuous,
}

/// Whether the head heats the paper itself or a ribbon.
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

fn origin(name: &str) -> TomlOrigin<'_> {
    TomlOrigin {
        subject: Subject::Printer,
        name,
    }
}

/// Reading a profile.
impl Profile {
    fn parse(name: String, text: &str) -> Result<Self> {
        let mut profile: Self = origin(&name).parse(text)?;
        profile.name = name;
        profile.validate()?;
        Ok(profile)
    }

    fn validate(&self) -> Result<()> {
        const DOTS_PER_MM: RangeInclusive<f64> = 2.8..=190.0;
        const OFFSETS: RangeInclusive<f64> = -100.0..=100.0;
        const SCALES: RangeInclusive<f64> = 0.95..=1.05;

        let toml = origin(&self.name);
        if self.dpi.is_some() == self.dots_per_mm.is_some() {
            return Err(toml.fault(phrase!("give either dpi or dots_per_mm")));
        }
        toml.hold("dpi", self.dpi, 72.0..=4800.0)?;
        toml.hold("dots_per_mm", self.dots_per_mm, DOTS_PER_MM)?;
        toml.hold("other_dots_per_mm", self.other_dots_per_mm, DOTS_PER_MM)?;

        let reduction = self.bar_width_reduction.0;
        toml.hold("bar_width_reduction", reduction, 0.0..=0.17)?;
        toml.hold("offset_x", self.offset_x.0, OFFSETS)?;
        toml.hold("offset_y", self.offset_y.0, OFFSETS)?;
        toml.hold("scale_x", self.scale_x, SCALES)?;
        toml.hold("scale_y", self.scale_y, SCALES)?;

        let print_width = self.print_width.map(|width| width.0);
        toml.hold("unprintable_margin", self.unprintable_margin.0, 0.0..=50.0)?;
        toml.hold("print_width", print_width, 10.0..=2000.0)?;

        if let Some(zpl) = &self.zpl {
            toml.hold("zpl.darkness", zpl.darkness.map(f64::from), -30.0..=30.0)?;
            toml.hold("zpl.speed", zpl.speed.map(f64::from), 1.0..=14.0)?;
        }
        Ok(())
    }
}

/// Lengths on the printer's grid.
impl Profile {
    pub fn pitch(&self) -> Pitch {
        match self.dpi {
            Some(dpi) => Pitch::from_dpi(dpi),
            None => Pitch {
                per_mm: self.dots_per_mm.unwrap_or(1.0),
            },
        }
    }

    /// The second pitch that the dots may really have.
    pub(super) fn other_pitch(&self) -> Option<Pitch> {
        self.other_dots_per_mm.map(|per_mm| Pitch { per_mm })
    }

    /// Each pitch that the dots may really have.
    pub(super) fn pitches(&self) -> impl Iterator<Item = Pitch> {
        iter::once(self.pitch()).chain(self.other_pitch())
    }

    /// The fewest dots that cover `length` under every pitch.
    pub(super) fn dots_covering(&self, length: Mm) -> Dots {
        let under_each = self.pitches().map(|pitch| pitch.dots_up(length));
        under_each.max().unwrap_or(0)
    }

    /// The permitted number of dots nearest to `wanted`. A wish that breaks `rule` is not mended.
    pub fn whole_dots(&self, wanted: Mm, rule: &Rule) -> Dots {
        const NEAREST_FIRST: [Dots; 9] = [0, -1, 1, -2, 2, -3, 3, -4, 4];

        let nearest = self.pitch().dots(wanted).max(1);
        if !rule.holds(wanted.0) {
            return nearest;
        }

        NEAREST_FIRST
            .into_iter()
            .map(|step| nearest + step)
            .find(|&dots| self.judge(dots, rule).is_none())
            .unwrap_or(nearest)
    }

    /// The finding for a length that breaks `rule` under any pitch that the dots may have.
    pub fn judge(&self, dots: Dots, rule: &Rule) -> Option<Finding> {
        self.pitches()
            .find_map(|pitch| rule.judge(pitch.mm(dots).0))
    }

    /// The bar-width reduction in dots, which must leave at least half of `module`.
    pub fn reduction(&self, module: Dots) -> Result<Dots> {
        let wanted = self.bar_width_reduction.0;
        let dots = self.pitch().dots(self.bar_width_reduction);
        let most = module / 2;

        if wanted > 0.0 && !(1..=most).contains(&dots) {
            let dot = self.pitch().mm(1).0;
            return Err(origin(&self.name).fault(phrase!(
                "bar_width_reduction {wanted} mm is {dots} dots; \
                 with a module of {module} dots, give 1 to {most} dots of {dot} mm",
                wanted,
                dots,
                module,
                most,
                dot = format_args!("{dot:.3}")
            )));
        }
        Ok(dots)
    }

    pub fn has_resident_font(&self) -> bool {
        self.zpl.as_ref().is_some_and(|zpl| zpl.resident_font)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn refusal(text: &str) -> String {
        Printer::from_toml("ours", text).unwrap_err().to_string()
    }

    #[test]
    fn text_may_start_with_a_byte_order_mark() {
        let printer = Printer::from_toml("ours", "\u{FEFF}dots_per_mm = 8").unwrap();
        assert_eq!(printer.0.name, "ours");
        assert_eq!(printer.0.pitch().per_mm, 8.0);
    }

    #[test]
    fn text_is_checked_like_a_file_and_goes_by_its_name() {
        assert_eq!(
            refusal("version = 2\nnew_key = 1"),
            "error: printer ours: it has version 2, and this mailid reads version 1; upgrade mailid"
        );
        assert_eq!(
            refusal("dpi = 7"),
            "error: printer ours: dpi is 7; give a value from 72 to 4800"
        );
    }
}
