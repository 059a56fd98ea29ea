//! Taking each piece through every check: numbers, address, layout and geometry.

use hayro::RenderCache;

use super::backdrop::Backdrop;
use super::letters::Letters;
use crate::finding::{Finding, Findings, Result, Severity};
use crate::layout::check::Checked;
use crate::layout::{Label, Layout};
use crate::mailing::address_check::AddressCheck;
use crate::mailing::number::MailId;
use crate::mailing::presort::PresortCodes;
use crate::mailing::round::BundleLevel;
use crate::mailing::survey::Survey;
use crate::mailing::{Entry, Field, Mailing, Piece, Reader};
use crate::rules::SizeClass;
use crate::support::parallel;
use crate::support::progress::Progress;

/// Pieces in one unit of parallel work.
pub(super) const BATCH: usize = 256;

/// The mailings of a run, one after the other. A piece's rank is its print position less one.
pub(super) struct Mailings {
    pub all: Vec<Mailing>,
    /// The rank of each mailing's first piece, and then the total.
    starts: Vec<usize>,
}

impl Mailings {
    pub fn new(all: Vec<Mailing>) -> Self {
        let ends = all.iter().scan(0, |total, mailing| {
            *total += mailing.len();
            Some(*total)
        });
        Self {
            starts: std::iter::once(0).chain(ends).collect(),
            all,
        }
    }

    pub fn len(&self) -> usize {
        self.starts[self.all.len()]
    }

    pub fn ranks(&self, mailing: usize) -> std::ops::Range<usize> {
        self.starts[mailing]..self.starts[mailing + 1]
    }

    /// The index of the mailing, and of the entry in it.
    pub fn locate(&self, rank: usize) -> (usize, usize) {
        let mailing = self.starts.partition_point(|&start| start <= rank) - 1;
        (
            mailing,
            self.all[mailing].index_at(rank - self.starts[mailing]),
        )
    }

    pub fn entry(&self, rank: usize) -> Entry {
        let (mailing, index) = self.locate(rank);
        self.all[mailing].entries[index]
    }

    /// Where the piece stands in request order, counted through all mailings.
    pub fn request_index(&self, rank: usize) -> usize {
        let (mailing, index) = self.locate(rank);
        self.starts[mailing] + index
    }

    pub fn piece<'a>(&'a self, rank: usize, reader: &'a mut Reader) -> Result<Piece<'a>> {
        let (mailing, index) = self.locate(rank);
        self.all[mailing].piece(index, reader)
    }
}

pub(super) struct Inspector {
    pub mailings: Mailings,
    pub layout: Layout,
    pub letters: Option<Letters>,
    pub survey: Survey,
    /// Whether each mailing has a finding that says what it [lacks](lack).
    pub waiting: Vec<bool>,
    pub preflight: AddressCheck,
    /// With the format whose codes serve each mailing.
    pub presort: Option<(PresortCodes, Vec<SizeClass>)>,
    pub artwork: Option<Backdrop>,
    pub edge_marks: Option<BundleLevel>,
}

/// One thread's buffers.
#[derive(Default)]
pub(super) struct Desk<'a> {
    reader: Reader,
    label: Label,
    cache: RenderCache<'a>,
    letters_drawn: usize,
}

/// A piece that may not print, and the first reason.
pub(super) struct Reject {
    pub rank: u32,
    pub code: String,
    pub reason: String,
}

impl Inspector {
    /// The piece at `rank` with its label, if no finding about it is an error. `findings` starts empty.
    /// `heads_bundle` marks a piece that may be first only because others are left out.
    pub fn inspect<'a: 'd, 'd>(
        &'a self,
        rank: usize,
        heads_bundle: bool,
        desk: &'d mut Desk<'a>,
        findings: &mut Findings,
    ) -> Result<Option<(Piece<'d>, Checked<'d>)>> {
        let Desk {
            reader,
            label,
            cache,
            letters_drawn,
        } = desk;
        let (mailing, index) = self.mailings.locate(rank);
        let piece = self.mailings.all[mailing].piece(index, reader)?;
        self.survey.check_seq(mailing, &piece, findings);
        self.survey.check_number(
            mailing,
            &piece,
            if self.waiting[mailing] {
                crate::mailing::survey::Numbers::Awaited
            } else {
                crate::mailing::survey::Numbers::Due
            },
            findings,
        );
        self.preflight
            .check(&piece, self.survey.first_number(mailing), findings);
        if let Some((codes, classes)) = &self.presort {
            findings.extend(codes.check(classes[mailing], &piece));
        }
        // The run only gets here without a number when it checks, or when that is already an error.
        let stand_in = || MailId::stand_in(piece.mailing.generated_digits.unwrap_or(7));
        if let Err(finding) =
            self.layout
                .lay_out(&piece, piece.number.unwrap_or_else(stand_in), label)
        {
            findings.push(piece.locate(finding));
            return Ok(None);
        }
        if self
            .edge_marks
            .is_some_and(|level| heads_bundle || piece.flags.begins(level))
        {
            self.layout.add_edge_mark(label);
        }
        let checked = self
            .layout
            .check(label, |finding| findings.push(piece.locate(finding)));
        if let Some(finding) = self
            .artwork
            .as_ref()
            .and_then(|artwork| artwork.check(&self.layout, label))
        {
            findings.push(piece.locate(finding));
        }
        if let Some(letters) = &self.letters {
            // The cache never forgets, and every letter may bring fonts of its own.
            *letters_drawn += 1;
            if letters_drawn.is_multiple_of(BATCH) {
                *cache = RenderCache::new();
            }
            let found = letters.check(
                self.mailings.request_index(rank),
                cache,
                &self.layout,
                label,
            );
            findings.extend(found.into_iter().map(|finding| finding.item(piece.seq)));
        }
        let sound = !findings.has_errors() && piece.number.is_some();
        Ok(checked.filter(|_| sound).map(|checked| (piece, checked)))
    }

    /// Inspects `ranks` without output. Returns the findings and, if asked, the pieces with errors.
    pub fn inspect_all(
        &self,
        ranks: &[u32],
        list_rejects: bool,
        progress: &Progress,
    ) -> Result<(Findings, Vec<Reject>)> {
        let (mut all, mut all_rejects, mut done) = (Findings::default(), Vec::new(), 0);
        parallel::ordered(
            ranks.chunks(BATCH).map(Ok),
            Desk::default,
            |desk, ranks| {
                let (mut batch, mut rejects) = (Findings::default(), Vec::new());
                for &rank in ranks {
                    let mut findings = Findings::default();
                    self.inspect(rank as usize, false, desk, &mut findings)?;
                    let error = findings
                        .iter()
                        .find(|finding| list_rejects && finding.severity() == Severity::Error);
                    rejects.extend(error.map(|error| Reject {
                        rank,
                        code: error.code().into(),
                        reason: reason(error),
                    }));
                    batch.merge(findings);
                }
                Ok((batch, rejects, ranks.len()))
            },
            |(findings, rejects, count)| {
                all.merge(findings);
                all_rejects.extend(rejects);
                done += count as u64;
                progress.report(done, ranks.len() as u64);
                Ok(())
            },
        )?;
        Ok((all, all_rejects))
    }
}

fn reason(finding: &Finding) -> String {
    match finding
        .places()
        .first()
        .and_then(|place| place.value.as_ref())
    {
        Some(value) => format!("{}: {value}", finding.message()),
        None => finding.message().into(),
    }
}

/// What `mailing` still lacks before any piece of it can print. In a check, waiting is no error.
pub(super) fn lack(mailing: &Mailing, numbered: bool, checking: bool) -> Result<Option<Finding>> {
    let waiting = if checking {
        Severity::Warning
    } else {
        Severity::Error
    };
    if !mailing.is_answered() && (mailing.sequenced || mailing.generated_digits.is_some()) {
        let awaited = if mailing.generated_digits.is_some() {
            "MAIL ID numbers"
        } else {
            "sequence references"
        };
        let finding = Finding::new(
            waiting,
            "response-needed",
            "bpost's response is needed to print this request",
        )
        .value(format_args!("it asks bpost for {awaited}"))
        .fix("upload the request, then name its response (2RS) beside it");
        return Ok(Some(mailing.locate(finding)));
    }
    let mut attempted = numbered;
    if !numbered {
        mailing.for_each(|_, piece| {
            attempted |= piece.has(Field::Number);
            Ok(())
        })?;
    }
    // A bare list is on its way to being numbered; bpost would reject a request like this.
    let severity = if mailing.is_table() {
        waiting
    } else {
        Severity::Error
    };
    Ok((!attempted).then(|| {
        let finding = Finding::new(severity, "MID-3008", "the mailing has no MAIL ID numbers");
        mailing.locate(finding).fix("make them with `mailid number`; if bpost makes them, its response is needed beside the request")
    }))
}
