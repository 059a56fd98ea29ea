//! A template as an editor shows it: also when it breaks a rule.

use std::fmt;

use super::mailing::{OpenMailing, rank_of};
use crate::finding::{Error, Findings, IoContext, Result};
use crate::layout::areas::Area;
use crate::layout::printer::Printer;
use crate::layout::template::Template;
use crate::layout::{Label, Layout};
use crate::mailing::address::Address;
use crate::mailing::number::MailId;
use crate::mailing::{Mailing, Piece, Reader};
use crate::output::screen::Screen;
use crate::output::target::OutputFormat;
use crate::print::inspector::number_to_lay_out;
use crate::print::job::PrintJob;
use crate::print::mailings::Mailings;
use crate::print::set_up::other_format;
use crate::print::stationery::{Stationery, StationeryCache};

const USUAL_LONGEST_SIDE: u32 = 1400;
const LONGEST_SIDES: (u32, u32) = (100, 4000);
/// The piece number of the longest barcode that there is.
const MOST_DIGITS: u32 = 11;

/// Draws one piece on each version of a template that is being edited, quickly and at screen size.
///
/// A [`PrintJob`] refuses a piece that breaks a rule. This draws it, and says what is broken. So
/// the picture is never print data: the word SPECIMEN replaces the middle of its barcode.
///
/// ```
/// use mailid::{AreaKind, Template, TemplatePreviewer};
///
/// let too_low = r#"
///     piece = { kind = "envelope", width = 220, height = 110 }
///     block = { x = 112, y = 78, width = 92, height = 31 }
/// "#;
/// let mut previewer = TemplatePreviewer::new().longest_side(800);
/// let preview = previewer.draw(&Template::from_toml("ours", too_low, "")?)?;
///
/// assert!(preview.findings.has_errors());
/// assert!(preview.png.starts_with(b"\x89PNG"));
/// assert!(preview.zones.iter().any(|zone| zone.kind == AreaKind::FrankingZone));
/// # Ok::<(), mailid::Error>(())
/// ```
#[must_use]
pub struct TemplatePreviewer {
    addressee: Addressee,
    printer: Option<Printer>,
    longest_side: u32,
    paper: Option<Paper>,
}

/// One piece on a template, with what an editor draws over it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TemplatePreview {
    /// The piece alone, also if it is one of many on a sheet. What does not fit is left out.
    pub png: Vec<u8>,
    /// Of the piece, in mm.
    pub width: f64,
    /// Of the piece, in mm.
    pub height: f64,
    /// The window, the block, the pictures and the texts, from back to front.
    pub parts: Vec<Area>,
    /// Those of bpost's zones that apply.
    pub zones: Vec<Area>,
    /// What a run would say of this piece's layout. The address itself is not checked.
    pub findings: Findings,
}

#[derive(Clone)]
enum Addressee {
    Given(Address),
    OfMailing { mailing: OpenMailing, position: u64 },
}

/// What lies under the ink. It is kept, since artwork takes long to draw.
struct Paper {
    template: Template,
    screen: Screen,
    stationery: Stationery,
    findings: Findings,
}

impl TemplatePreviewer {
    /// Shows a sample address of six long lines, with the longest barcode.
    pub fn new() -> Self {
        Self {
            addressee: Addressee::Given(long_sample()),
            printer: None,
            longest_side: USUAL_LONGEST_SIDE,
            paper: None,
        }
    }

    /// Shows this address. Without a number, it gets a barcode of the usual length.
    pub fn address(mut self, address: Address) -> Self {
        self.addressee = Addressee::Given(address);
        self
    }

    /// Shows the piece at a print position of `mailing`, with its sequence reference and fields.
    pub fn piece_of(mut self, mailing: &OpenMailing, position: u64) -> Self {
        let mailing = mailing.clone();
        self.addressee = Addressee::OfMailing { mailing, position };
        self
    }

    /// Whose dots and margins count. The default is `laser-600`.
    pub fn printer(mut self, printer: Printer) -> Self {
        self.printer = Some(printer);
        self.paper = None;
        self
    }

    /// The most pixels that the picture is wide or high, from 100 to 4000. The default is 1400.
    pub fn longest_side(mut self, pixels: u32) -> Self {
        self.longest_side = pixels.clamp(LONGEST_SIDES.0, LONGEST_SIDES.1);
        self.paper = None;
        self
    }

    /// Artwork is drawn only once for templates from the same [`TemplateFiles`](crate::TemplateFiles).
    ///
    /// # Errors
    ///
    /// If the mailing has no such piece, or the artwork cannot be drawn. A broken rule is no error.
    pub fn draw(&mut self, template: &Template) -> Result<TemplatePreview> {
        let printer = OutputFormat::Png.printer(self.printer.as_ref())?;
        let (mut layout, findings) = Layout::new(template.clone(), printer.0)?;

        let paper = match self.paper.take().filter(|paper| paper.serves(template)) {
            Some(paper) => paper,
            None => Paper::of(&mut layout, self.longest_side)?,
        };
        let paper = self.paper.insert(paper);

        let mut reader = Reader::default();
        match &self.addressee {
            Addressee::Given(address) => {
                let list = Mailing::of_addresses("address", std::slice::from_ref(address))?;
                paper.preview(&layout, &list.piece(0, &mut reader)?, findings)
            }
            Addressee::OfMailing { mailing, position } => {
                let mailings = &mailing.contents.mailings;
                let piece = mailings.piece(rank_of(*position, mailings.len())?, &mut reader)?;
                paper.preview(&layout, &piece, findings)
            }
        }
    }
}

/// A copy draws its own paper when it first needs it.
impl Clone for TemplatePreviewer {
    fn clone(&self) -> Self {
        Self {
            addressee: self.addressee.clone(),
            printer: self.printer.clone(),
            longest_side: self.longest_side,
            paper: None,
        }
    }
}

impl Default for TemplatePreviewer {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for TemplatePreviewer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TemplatePreviewer").finish_non_exhaustive()
    }
}

impl Paper {
    fn of(layout: &mut Layout, longest_side: u32) -> Result<Self> {
        let (job, nobody) = (PrintJob::default(), Mailings::new(Vec::new()));
        let mut findings = Findings::default();
        let stationery = match Stationery::open(&job, &nobody, layout, &mut findings) {
            Ok(stationery) => stationery,
            // Artwork of another size is best understood by seeing it.
            Err(Error::Invalid(faults)) => {
                findings.merge(faults);
                Stationery::default()
            }
            Err(other) => return Err(other),
        };

        Ok(Self {
            template: layout.template.clone(),
            screen: Screen::paper(layout, longest_side)?,
            stationery,
            findings,
        })
    }

    fn serves(&self, template: &Template) -> bool {
        self.template.piece_size() == template.piece_size()
            && self.template.name() == template.name()
            && self.template.shares_artwork_with(template)
    }

    /// `findings` has those about the template alone.
    fn preview(
        &self,
        layout: &Layout,
        piece: &Piece<'_>,
        mut findings: Findings,
    ) -> Result<TemplatePreview> {
        findings.merge(self.findings.clone());
        findings.extend(other_format(piece.mailing, layout));

        let number = number_to_lay_out(piece);
        let mut label = Label::default();
        match layout.lay_out(piece, number, &mut label) {
            Ok(()) => {
                let mut cache = StationeryCache::default();
                self.stationery
                    .check(piece, 0, layout, &mut label, &mut cache, &mut findings);
                layout.check(&label, |finding| findings.push(piece.locate(finding)));
            }
            Err(finding) => findings.push(piece.locate(finding)),
        }

        let mut screen = self.screen.clone();
        screen.draw(layout, &label)?;
        let (width, height) = layout.template.piece_size();
        Ok(TemplatePreview {
            png: screen.png().on("write", "preview.png")?,
            width: width.0,
            height: height.0,
            parts: layout.areas_of_parts(piece, number),
            zones: layout.areas_of_zones(&label),
            findings,
        })
    }
}

/// As much as every built-in template takes.
fn long_sample() -> Address {
    Address::new()
        .greeting("Mevrouw")
        .first_name("Marie-Christine")
        .last_name("Vandenbroucke")
        .department("Dienst Communicatie")
        .company("Voorbeeld & Exemple NV")
        .building("Gebouw Noord")
        .street("Burgemeester Etienne Demunterlaan")
        .house_number("128")
        .box_number("12")
        .postcode("1200")
        .city("Sint-Lambrechts-Woluwe")
        .language("nl")
        .mail_id(MailId::stand_in(MOST_DIGITS))
}
