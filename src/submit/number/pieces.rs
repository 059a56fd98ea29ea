//! What the job changes in each piece before it is numbered.

use super::job::{NumberJob, Priority};
use crate::finding::{Finding, Findings, Result, kind};
use crate::mailing::presort::PresortCodes;
use crate::mailing::{Field, Mailing, Piece};

/// Drops the numbers that are to be replaced, and fills in priorities and pre-sorting codes.
pub(super) fn prepare_pieces(
    job: &NumberJob,
    mailing: &mut Mailing,
    presort: Option<&PresortCodes>,
    findings: &mut Findings,
) -> Result<()> {
    // An edit copies all text.
    if !job.renumber && job.priority.is_none() && presort.is_none() {
        return Ok(());
    }

    if job.renumber {
        for entry in &mut mailing.entries {
            entry.number = None;
        }
    }
    let codes_for_class = match presort {
        Some(codes) => Some((codes, codes.class_for(mailing)?)),
        None => None,
    };

    mailing.edit(|piece, changes| {
        // A malformed number is kept as text.
        if job.renumber {
            changes.push((Field::Number, String::new()));
        }

        if let Some(priority) = job.priority {
            if piece.has(Field::Priority) {
                report_other_priority(piece, priority, findings);
            } else {
                changes.push((Field::Priority, priority.code().into()));
            }
        }

        if let Some((codes, class)) = codes_for_class {
            match codes.code(class, piece) {
                Some(code) => changes.push((Field::PsCode, code.into())),
                None => findings.extend(codes.check(class, piece)),
            }
        }
        Ok(())
    })
}

fn report_other_priority(piece: &Piece<'_>, wanted: Priority, findings: &mut Findings) {
    let own = piece.get(Field::Priority);
    if !own.eq_ignore_ascii_case(wanted.code()) {
        let finding = Finding::of(&kind::PIECE_KEEPS_PRIORITY).quoting(own);
        findings.push(piece.locate_field(Field::Priority, finding));
    }
}
