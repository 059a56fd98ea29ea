//! Completing a request's header: who sends it, for whom, under which reference, and who hears of it.

use super::builder::{IdChoice, RequestMode};
use super::service::Service;
use super::target::RequestTarget;
use crate::exchange::file_name::{FileName, is_file_reference};
use crate::exchange::record::Element;
use crate::exchange::request::{Action, Request};
use crate::exchange::schema::{self, DocumentKind};
use crate::finding::{Error, Finding, Result, kind, phrase};
use crate::input::{Input, read_all};
use crate::mailing::CustomerId;
use crate::submit::derived_names;
use crate::submit::elements::{fill, find_or_add, set_if_empty};
use crate::table::TableOptions;

impl RequestTarget<'_> {
    /// For a request whose actions are in place.
    pub fn complete_header(&self, request: &mut Request) -> Result<()> {
        // Whoever sends for another customer stays the sender when the customer changes.
        let sender = request.sender();
        let sends_for_itself = sender.as_str().is_empty() || sender == request.customer();

        self.complete_ids_and_mode(request)?;
        let customer = request.customer();
        complete_context(request, if sends_for_itself { &customer } else { &sender });
        self.complete_file_reference(request)?;
        self.choices.contacts.apply(request)?;

        for action in &mut request.actions {
            action.describe_mailing(&customer);
        }
        Ok(())
    }

    /// Gives one version of a mailing a file reference of its own, unless the user has chosen one.
    /// The response to a version with other `marks` then does not fit it.
    pub fn set_apart(&self, request: &mut Request, marks: &[u8]) {
        if self.choices.reference.is_none() && !self.names_file_reference() {
            let mode = self.choices.mode.filter(|&mode| mode == RequestMode::Test);
            let marks = [marks, mode.map_or("", RequestMode::letter).as_bytes()].concat();
            let reference = derived_names::file_reference_with(request, &marks);
            let properties = find_or_add(&mut request.header, &schema::REQUEST_PROPS);
            properties.set("customerFileRef", &reference);
        }
    }

    /// The warning if `request` replaces a file with its names and other addresses, since the
    /// response to that would fit it.
    pub fn doubt_replacing(&self, request: &Request) -> Option<Finding> {
        let path = self.place.file().filter(|path| path.is_file())?;
        let earlier = read_all(&[Input::from(path)], &TableOptions::new()).ok()?;
        let earlier = earlier.request?;
        if earlier.file_reference() != request.file_reference() {
            return None;
        }

        let is_changed = |(old, new): (&Action, &Action)| {
            let (old, new) = (&old.mailing, &new.mailing);
            old.reference == new.reference && old.fingerprint().ok() != new.fingerprint().ok()
        };
        let mut actions = earlier.actions.iter().zip(&request.actions);
        let finding = Finding::of(&kind::REPLACES_OTHER_VERSION).file(path.display());
        actions.any(is_changed).then_some(finding)
    }

    /// Whether the file's name has a file reference in it.
    pub fn names_file_reference(&self) -> bool {
        FileName::of_request(&self.name).is_some()
    }

    fn complete_ids_and_mode(&self, request: &mut Request) -> Result<()> {
        let header = find_or_add(&mut request.header, &schema::HEADER);
        fill_id(header, "customerId", self.choices.customer_id);
        fill_id(header, "accountId", self.choices.account_id);

        let mode = self.choices.mode.map(RequestMode::letter);
        fill(header, "mode", mode, RequestMode::Production.letter());

        if !self.format.is_table() {
            require_ids(header.get("customerId"), header.get("accountId"))?;
        }
        Ok(())
    }

    fn complete_file_reference(&self, request: &mut Request) -> Result<()> {
        // The response to a test must not pass for that to the real mailing.
        let is_test = request.mode() == RequestMode::Test.letter();
        let default = match FileName::of_request(&self.name) {
            Some(name) => name.reference.into(),
            None if is_test => derived_names::file_reference_with(request, b"test"),
            None => derived_names::file_reference(request),
        };
        let properties = find_or_add(&mut request.header, &schema::REQUEST_PROPS);
        fill(
            properties,
            "customerFileRef",
            self.choices.reference.as_deref(),
            &default,
        );

        let reference = request.file_reference();
        let fits = if request.kind == DocumentKind::DepositRequest {
            // Only the deposit schema is strict about the hyphen and the letter case.
            is_file_reference(reference) && !reference.contains('-')
        } else {
            // In a folder, it becomes part of the file's name.
            !self.is_folder() || is_file_reference(&reference.to_uppercase())
        };
        if !fits {
            return Err(Error::usage(phrase!(
                "file reference {name} is not ten capitals and digits; give one with --file-ref",
                name = format_args!("{reference:?}")
            )));
        }
        Ok(())
    }
}

fn fill_id(header: &mut Element, field: &str, choice: IdChoice) {
    let given = choice.given.map(|id| id.to_string());
    let default = choice.default.map(|id| id.to_string());
    fill(
        header,
        field,
        given.as_deref(),
        &default.unwrap_or_default(),
    );
}

/// `name` is the one that the flag and the setting have.
fn require_ids(customer: &str, account: &str) -> Result<()> {
    if customer.is_empty() {
        return Err(Error::usage(phrase!(
            "the request needs bpost's customer id; give --customer-id, or set customer_id in mailid.toml"
        )));
    }
    if account.is_empty() {
        return Err(Error::usage(phrase!(
            "the request needs bpost's account id; give --account-id, or set account_id in mailid.toml"
        )));
    }
    Ok(())
}

fn complete_context(request: &mut Request, sender: &CustomerId) {
    let service = Service::of(request);
    let context = find_or_add(&mut request.header, &schema::CONTEXT);

    set_if_empty(context, "requestName", service.request_name);
    set_if_empty(context, "dataset", service.dataset);
    set_if_empty(context, "receiver", service.application);
    set_if_empty(context, "version", service.version);
    context.set("sender", sender.as_str());
}
