//! A printer's answer to `~HS` (ZPL II Programming Guide): three lines, each between STX and ETX.

use crate::finding::term;

const STX: u8 = 2;
const ETX: u8 = 3;

/// A flag that is set. A field that is no number is `None`.
const SET: Option<u64> = Some(1);

#[derive(Debug, PartialEq)]
pub(super) struct PrinterStatus {
    /// Labels received and not yet printed.
    pub waiting: u64,
    /// Why it cannot take or print a label now.
    pub hindrance: Option<&'static str>,
}

/// The length of the answer at the start of `bytes`, once all of it is there.
pub(super) fn answer_length(bytes: &[u8]) -> Option<usize> {
    let third_end = memchr::memchr_iter(ETX, bytes).nth(2)?;
    Some(third_end + 1)
}

impl PrinterStatus {
    /// `None` if `answer` is something else.
    pub fn of_answer(answer: &[u8]) -> Option<Self> {
        let mut lines = memchr::memchr_iter(ETX, answer)
            .filter_map(|end| answer[..end].rsplit(|&byte| byte == STX).next());
        let first = lines.next()?;
        let second = lines.next()?;
        Self::of_lines(first, second)
    }

    /// The third line says nothing about labels.
    fn of_lines(first: &[u8], second: &[u8]) -> Option<Self> {
        let [
            _,
            paper_out,
            paused,
            _,
            queued_formats,
            buffer_full,
            diagnosing,
            _,
            _,
            _,
            _,
            too_hot,
        ] = fields(first)?;
        let [
            _,
            _,
            head_open,
            ribbon_out,
            uses_ribbon,
            _,
            _,
            _,
            left_in_batch,
            _,
            _,
        ] = fields(second)?;

        // A direct-thermal printer has no ribbon to run out of.
        let lacks_ribbon = ribbon_out.zip(uses_ribbon).map(|(out, used)| out & used);
        let hindrances = [
            (paper_out, term!("it is out of labels")),
            (head_open, term!("its head is open")),
            (lacks_ribbon, term!("it is out of ribbon")),
            (too_hot, term!("its head is too hot")),
            (diagnosing, term!("it is in diagnostic mode")),
            (paused, term!("it is paused")),
            (buffer_full, term!("its buffer is full")),
        ];
        let gravest = hindrances.into_iter().find(|&(flag, _)| flag == SET);

        Some(Self {
            waiting: queued_formats?.saturating_add(left_in_batch?),
            hindrance: gravest.map(|(_, reason)| reason),
        })
    }
}

/// `None` unless `line` has exactly `N` fields.
fn fields<const N: usize>(line: &[u8]) -> Option<[Option<u64>; N]> {
    let line = String::from_utf8_lossy(line);
    let numbers: Vec<Option<u64>> = line.split(',').map(|field| field.parse().ok()).collect();
    numbers.try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_status_counts_queued_formats_and_the_running_batch() {
        let second = b"001,0,0,0,1,K,6,0,00000001,1,000";
        let status = PrinterStatus::of_lines(b"030,0,1,0400,003,0,0,0,000,0,0,0", second);
        assert_eq!(
            status,
            Some(PrinterStatus {
                waiting: 4,
                hindrance: Some("it is paused")
            })
        );
        assert_eq!(PrinterStatus::of_lines(b"READY", second), None);
    }
}
