//! What a mailing asks of bpost besides numbers: pre-sorting codes, and a day and size that suit.

use super::job::NumberJob;
use crate::exchange::request::Action;
use crate::exchange::schema;
use crate::finding::{Error, Finding, Findings, Result, kind, phrase};
use crate::mailing::presort::PresortCodes;
use crate::rules::SizeClass;
use crate::submit::elements::find_or_add;
use crate::submit::format::RequestFormat;
use crate::support::clock;

/// How long bpost's Address File Tool keeps an upload.
const UPLOAD_KEPT_DAYS: i64 = 30;

/// Pre-sorting codes.
impl NumberJob {
    /// Has bpost give each piece its pre-sorting code (`genPSC`), in place of [`Self::presort`].
    ///
    /// ```
    /// use mailid::{Input, NumberJob, RequestFile};
    ///
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let out = folder.path().join("out.xml");
    /// let list = Input::bytes("list.csv", "name,street,postcode,city\nAn Maes,Meir 1,2000,Antwerpen");
    /// NumberJob::new(list)
    ///     .delivery("2035-01-15")
    ///     .numbered_by_bpost(true)
    ///     .presorted_by_bpost(true)
    ///     .presort_version(1440)
    ///     .write(RequestFile::new(&out).customer_id(12345678).account_id(81279))?;
    ///
    /// assert!(std::fs::read_to_string(out)?.contains(r#"genPSC="Y""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn presorted_by_bpost(mut self, by_bpost: bool) -> Self {
        self.presorted_by_bpost = by_bpost;
        self
    }

    /// The version of the pre-sorting codes. A [`Self::presort`] file brings its own.
    pub fn presort_version(mut self, version: u32) -> Self {
        self.presort_version = Some(version);
        self
    }
}

/// For a MailingCreate that is described already.
pub(super) fn complete_requests(
    job: &NumberJob,
    action: &mut Action,
    presort: Option<&PresortCodes>,
    format: RequestFormat,
    findings: &mut Findings,
) -> Result<()> {
    if job.presorted_by_bpost {
        if presort.is_some() {
            return Err(Error::usage(phrase!(
                "give --presort or --gen-psc, not both"
            )));
        }
        action.head.set("genPSC", "Y");
    }
    if let Some(version) = version_of_codes(job, action, presort)? {
        let record = find_or_add(&mut action.details, &schema::PRESORTING_VERSION);
        record.set("version", &version.to_string());
    }

    let mailing = &action.mailing;
    if let Some(day) = mailing.delivery
        && clock::today().duration_until(day).as_hours() > 24 * UPLOAD_KEPT_DAYS
    {
        let finding = Finding::of(&kind::DELIVERY_FAR_AHEAD).value(day);
        findings
            .push(mailing.locate(finding.limit(phrase!("{count} days", count = UPLOAD_KEPT_DAYS))));
    }

    // For XML and TXT, this is found with all else that bpost would refuse.
    if format.is_table() && job.sequenced && mailing.size_class == Some(SizeClass::Small) {
        findings.push(mailing.locate(Finding::of(&kind::SMALL_ROUND_AND_SEQUENCE)));
    }
    if format.is_table() && (job.presorted_by_bpost || job.presort_version.is_some()) {
        findings.push(Finding::of(&kind::TABLE_CANNOT_ASK));
    }
    Ok(())
}

fn version_of_codes(
    job: &NumberJob,
    action: &Action,
    presort: Option<&PresortCodes>,
) -> Result<Option<u32>> {
    let Some(codes) = presort else {
        return Ok(job.presort_version);
    };

    match (codes.version_for(&action.mailing)?, job.presort_version) {
        (Some(own), Some(given)) if own != given => Err(Error::usage(phrase!(
            "the codes of {file} have version {own}, not {given}; leave out --presort-version",
            file = codes.file,
            own,
            given
        ))),
        (own, given) => Ok(own.or(given)),
    }
}
