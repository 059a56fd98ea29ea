//! What a user says about an address check.

use std::path::PathBuf;

use crate::input::Input;
use crate::layout::template::Template;
use crate::mailing::MailingRef;
use crate::support::units::Rect;
use crate::table::TableOptions;

/// Has bpost check a list of addresses (OptiAddress), before it is numbered.
///
/// Given a list, it writes the MailingCheck request. Given bpost's response too, it writes the
/// corrected list and a review CSV.
///
/// ```
/// use mailid::{Input, OptiAddressJob, RequestFile};
///
/// # let folder = tempfile::tempdir().unwrap();
/// # let out = folder.path().join("check.xml");
/// let list = Input::bytes("list.csv", "name,street,postcode,city\nAn Maes,Meir 1,2000,Antwerpen");
/// let file = RequestFile::new(out).customer_id(12345678).account_id(81279);
///
/// let written = OptiAddressJob::new([list]).suggestions(3).write(file)?;
/// assert_eq!(written.pieces(), 1);
/// # Ok::<(), mailid::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct OptiAddressJob {
    pub(super) inputs: Vec<Input>,
    pub(super) table: TableOptions,
    pub(super) region_of_template: Option<Rect<f64>>,
    pub(super) reference: Option<MailingRef>,
    pub(super) suggestions: Option<u16>,
    pub(super) min_score: Option<u8>,
    pub(super) review: Option<PathBuf>,
}

impl OptiAddressJob {
    /// A job on a list or request, with or without the response to its address check.
    pub fn new(inputs: impl IntoIterator<Item = impl Into<Input>>) -> Self {
        Self {
            inputs: inputs.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// How to read a table.
    pub fn table(mut self, table: TableOptions) -> Self {
        self.table = table;
        self
    }

    /// Reads a PDF's addresses from this template's window.
    pub fn template(mut self, template: Template) -> Self {
        self.region_of_template = template.address_region();
        self
    }

    /// The check's `mailingRef`. The default is a digest of the addresses, which later proves that
    /// a response is about this very list.
    pub fn mailing_reference(mut self, reference: impl Into<String>) -> Self {
        self.reference = Some(MailingRef::new(reference));
        self
    }

    /// The most suggestions for one address. The default is 5.
    pub fn suggestions(mut self, count: u16) -> Self {
        self.suggestions = Some(count);
        self
    }

    /// The lowest score of a suggestion, from 1 to 100. The default is 60.
    pub fn min_score(mut self, score: u8) -> Self {
        self.min_score = Some(score);
        self
    }

    /// The review CSV. The default is the list's name with the extension `.review.csv`.
    pub fn review(mut self, csv: impl Into<PathBuf>) -> Self {
        self.review = Some(csv.into());
        self
    }
}
