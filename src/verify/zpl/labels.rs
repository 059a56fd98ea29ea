//! The labels that a printer would put out for a stream of ZPL.

use std::fmt::Display;
use std::io::BufRead;
use std::iter::{self, RepeatN};

use super::label::ZplLabel;
use super::printer::{Printout, SimulatedPrinter};
use crate::document::zpl::{Formats, Part, Spelling};
use crate::finding::{Error, Result, phrase};
use crate::support::units::Pitch;
use crate::verify::input::faults::undecodable;

/// The most bytes from one `^XZ` to the next.
const LONGEST_FORMAT: u64 = 64 << 20;

/// The dot pitch of a printer that is sold as having `dpi`. `name` is that of the ZPL.
pub(crate) fn pitch(name: impl Display, dpi: Option<f64>) -> Result<Pitch> {
    let Some(dpi) = dpi else {
        return Err(Error::usage(phrase!(
            "{name} is ZPL, which counts in dots; give the printer's resolution with --dpi 203, 300 or 600",
            name
        )));
    };
    Ok(match dpi as u32 {
        152 => Pitch { per_mm: 6.0 },
        200 | 203 => Pitch { per_mm: 8.0 },
        _ => Pitch::from_dpi(dpi),
    })
}

/// The number of labels, which is the same on a printer of any pitch.
pub(crate) fn count(reader: impl BufRead, name: impl Display) -> Result<u64> {
    let mut count = 0;
    for label in ZplLabels::new(reader, name, Pitch { per_mm: 8.0 }) {
        label?;
        count += 1;
    }
    Ok(count)
}

pub(crate) struct ZplLabels<R> {
    formats: Formats<R>,
    /// What findings call the stream.
    name: String,
    printer: SimulatedPrinter,
    copies: Option<RepeatN<ZplLabel>>,
    count: u64,
}

impl<R: BufRead> ZplLabels<R> {
    pub fn new(reader: R, name: impl Display, pitch: Pitch) -> Self {
        Self {
            formats: Formats::new(reader, Spelling::Lenient, LONGEST_FORMAT),
            name: name.to_string(),
            printer: SimulatedPrinter::new(pitch),
            copies: None,
            count: 0,
        }
    }

    fn next_label(&mut self) -> Result<Option<ZplLabel>> {
        loop {
            if let Some(label) = self.copies.as_mut().and_then(Iterator::next) {
                self.count += 1;
                return Ok(Some(label));
            }

            let part = self.formats.next_part();
            let outcome = match part.map_err(|it| Error::io(format!("read {}", self.name), it))? {
                Part::Format(format) => self.printer.run(format),
                Part::Tail(tail) if !self.printer.opens_format(tail) => return Ok(None),
                Part::Tail(_) | Part::Overlong(_) => Err(undecodable(phrase!(
                    "a label has no ^XZ, or none within 64 MiB"
                ))),
            };
            let batch = outcome.map_err(|finding| finding.file(&self.name).page(self.count + 1))?;
            self.copies = batch.map(|Printout { label, copies }| iter::repeat_n(label, copies));
        }
    }
}

impl<R: BufRead> Iterator for ZplLabels<R> {
    type Item = Result<ZplLabel>;

    fn next(&mut self) -> Option<Result<ZplLabel>> {
        self.next_label().transpose()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::RngSeed;

    use super::*;

    const SAMPLES: &str = include_str!("../../../tests/fixtures/labels.txt");
    /// Pieces of ZPL at and beyond the limits of their parameters.
    const SPLINTERS: &str = "^ ~ , 0 - 9 4000 -32000 99999999999999999999 . > : ! zz _ \\& é ^FS ^XZ \
        ^XA ^FT ^FR ^FH ^FN1 ^MUi ^MUd,150,600 ^MCN ^A0,4000,1 ^A, ^A@ ^CI29 ^CT0 ^CD0 ^FPV,9 ^FB0,0,-9999 \
        ^FB1,9999,,J,9999 ^TB ^GD ^GE9,0,99 ^GB9,9,9,W,8 ^GFA,9,9,99999, ^GFB,9,1,1, ^B7 ^BX,,200,8 ^BQ \
        ^B0,,,99 ^BZ ^BF ^BC,,,,,D ^BC,,,,,U ^DFA ^XFA ^ISA ^ILA ^ID*.* ~DYA,B,G,9,1,";

    /// The number of labels drawn.
    fn draw_all(zpl: &[u8]) -> Result<usize> {
        let mut count = 0;
        for label in ZplLabels::new(zpl, "test", Pitch { per_mm: 8.0 }) {
            label?.draw(&mut Vec::new())?;
            count += 1;
        }
        Ok(count)
    }

    fn refusal(zpl: &str) -> String {
        draw_all(zpl.as_bytes()).unwrap_err().to_string()
    }

    #[test]
    fn a_format_that_recalls_itself_ends() {
        let zpl = b"^XA^DFA^XFA^XFA^XZ^XA^PW9^LL9^XFA^XZ";
        assert_eq!(draw_all(zpl).unwrap(), 1);
    }

    #[test]
    fn a_label_image_cannot_double_for_ever() {
        let first = format!("^XA^FD{}^FS^ISA,N^XZ", "x".repeat(3_000));
        let zpl = first + &"^XA^ILA^ILA^ISA,N^XZ".repeat(64);
        assert!(refusal(&zpl).contains("256 MiB"));
    }

    #[test]
    fn painting_stops_at_its_allowance() {
        let boxes = |count| format!("^XA^PW1000^LL1000{}^XZ", "^GB,,1000^FS".repeat(count));
        assert_eq!(draw_all(boxes(900).as_bytes()).unwrap(), 1);
        assert!(refusal(&boxes(1_100)).contains("dots painted"));
    }

    #[test]
    fn a_graphic_larger_than_any_label_is_refused_unopened() {
        assert!(refusal("^XA^GFA,1,99999999,100,:^FS^XZ").contains("too large"));
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 400,
            rng_seed: RngSeed::Fixed(128),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn a_damaged_label_is_drawn_or_refused(
            sample in select(Vec::from_iter(SAMPLES.split("\n== "))),
            damage in prop::collection::vec(
                (any::<Index>(), 0..4usize, select(Vec::from_iter(SPLINTERS.split(' ')))),
                1..6,
            ),
        ) {
            let mut zpl = sample.as_bytes().to_vec();
            for (place, lost, splinter) in damage {
                let at = place.index(zpl.len());
                zpl.splice(at..zpl.len().min(at + lost), splinter.bytes());
            }
            // A small label is quick to draw, and more fields hang over its edges.
            let zpl = String::from_utf8_lossy(&zpl).replace("^XZ", "^MUd,300,300^PW600^LL250^XZ");

            let outcome = draw_all(zpl.as_bytes());
            prop_assert!(matches!(outcome, Ok(_) | Err(Error::Invalid(_))));
        }
    }
}
