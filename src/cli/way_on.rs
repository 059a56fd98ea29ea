//! What to say when faulty rows stop a run.

use mailid::{Code, Error, Finding, Findings, Result, Severity};

use super::console;
use super::exit::Exit;
use super::language::{phrase, said, term};

/// The flags that a command could still be given.
#[derive(Clone, Copy)]
pub struct WayOn {
    /// Whether it has `--findings` already.
    pub has_findings: bool,
    /// How to go on without the faulty pieces; `None` if that was tried.
    pub skip: Option<&'static str>,
}

impl WayOn {
    /// Passes on how a run ended. If its data stopped it, tells that and the way on.
    pub fn after(self, run: Result<Exit>) -> Result<Exit> {
        let Err(Error::Invalid(findings)) = run else {
            return run;
        };

        console::show(&findings);
        self.tell(&findings);
        Ok(Exit::RulesBroken)
    }

    pub fn tell(self, findings: &Findings) {
        let errors = || {
            let all = findings.iter();
            all.filter(|finding| finding.severity() == Severity::Error)
        };
        if !errors().any(is_about_a_piece) {
            return;
        }

        let mut ways = Vec::new();
        if !self.has_findings {
            ways.push(said(term!(
                "to see every fault, give --findings faults.xlsx"
            )));
        }
        if let Some(skip) = self.skip
            && errors().all(is_about_a_piece)
        {
            ways.push(said(phrase!("to go on without the faulty pieces, {skip}")));
        }

        if !ways.is_empty() {
            console::say(ways.join(&said(term!("; "))));
        }
    }
}

/// Whether leaving out some pieces would end it.
fn is_about_a_piece(finding: &Finding) -> bool {
    let is_of_whole_file = matches!(
        finding.typed_code(),
        Code::ResponseMismatch
            | Code::ResponseDamaged
            | Code::ColumnAmbiguous
            | Code::ColumnMissing
    );
    let mut places = finding.places().iter();
    !is_of_whole_file && places.any(|place| place.item.is_some() || place.cell.is_some())
}
