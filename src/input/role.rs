//! What a file is to a mailing.

use super::pdfs;
use super::source::Input;
use crate::exchange::FileContent;
use crate::finding::Result;
use crate::table::TableOptions;

/// What an [`Input`] is to a mailing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputRole {
    /// A request for bpost, or a list of addresses.
    Request,
    /// bpost's answer. One to an AFT request has the addresses too.
    Response,
    /// bpost's word that a file has arrived, which is no verdict.
    Acknowledgement,
    /// bpost's file of pre-sorting codes.
    PresortCodes,
    /// A PDF, or a folder or ZIP of them.
    Letters,
}

impl Input {
    /// Tells by its content what this is. All but letters are read whole for that.
    ///
    /// ```
    /// use mailid::{Input, InputRole};
    ///
    /// assert_eq!(Input::from("examples/response.xml").role()?, InputRole::Response);
    /// assert_eq!(Input::from("examples/list.csv").role()?, InputRole::Request);
    /// # Ok::<(), mailid::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If it cannot be read as any of these.
    pub fn role(&self) -> Result<InputRole> {
        let is_pdf_in_memory = self.shared_bytes().is_some_and(|it| pdfs::starts_pdf(&it));
        if is_pdf_in_memory || self.path().is_some_and(pdfs::are_at) {
            return Ok(InputRole::Letters);
        }

        Ok(match self.read(&TableOptions::new())?.document {
            FileContent::Request(request) if request.answer.is_none() => InputRole::Request,
            FileContent::Request(_) | FileContent::Response(_) => InputRole::Response,
            FileContent::Acknowledgement(_) => InputRole::Acknowledgement,
            FileContent::Presort(_) => InputRole::PresortCodes,
        })
    }
}
