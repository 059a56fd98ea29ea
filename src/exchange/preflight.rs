//! What bpost would say about a request's name, header and actions.

use std::collections::HashSet;

use super::file_name::FileName;
use super::record::{Element, field_of};
use super::request::{Action, Request};
use super::schema::{Kind, Shape, TEXT};
use super::{Syntax, file_name, schema};
use crate::finding::{Finding, Findings, counted};
use crate::mailing::CustomerId;
use crate::support::clock;

/// Addresses that bpost treats in test mode and in certification mode, and the certification sample.
const TEST_ITEMS: usize = 200;
const CERTIFICATION_ITEMS: usize = 2000;
const CERTIFICATION_SAMPLE: usize = 1000;

/// What a field may hold.
#[derive(Clone, Copy)]
enum Form {
    OneOf(&'static [&'static str]),
    Text(usize),
    Count,
    Date,
}

use Form::{Count, Date, OneOf, Text};

const YES_NO: Form = OneOf(&["Y", "N"]);
const REQUIRED: bool = true;
const OPTIONAL: bool = false;

/// The form of a field and whether it must be there, from bpost's two request schemas.
fn form(kind: Kind, shape: &Shape, field: &str) -> Option<(Form, bool)> {
    let deposit = kind == Kind::DepositRequest;
    let either = |mailing, for_deposit| OneOf(if deposit { for_deposit } else { mailing });
    Some(match (shape.name, field) {
        (_, "requestName") => (either(&["MailingRequest"], &["DepositRequest"]), REQUIRED),
        (_, "dataset") => (either(&["M037_MID"], &["M004_MPA"]), REQUIRED),
        (_, "receiver") => (either(&["MID"], &["EMP"]), REQUIRED),
        ("Context", "version") => (either(&["0200"], &["0100"]), REQUIRED),
        (_, "sender" | "customerId" | "accountId" | "billTo" | "seq" | "version")
        | ("ItemCount", _) => (Count, REQUIRED),
        (_, "depositor" | "suggestionsMinScore") => (Count, OPTIONAL),
        (_, "mode") => (OneOf(&["P", "C", "T"]), REQUIRED),
        (_, "customerFileRef") => (Text(10), REQUIRED),
        (_, "format") => (OneOf(&["XML", "TXT"]), OPTIONAL),
        (_, "transmissionMode") => (OneOf(&["HTTP", "HTTPS", "FTP", "FTPS"]), OPTIONAL),
        (
            _,
            "compressed" | "encrypted" | "genPSC" | "copyRequestItem" | "formByMail"
            | "autoValidate",
        ) => (YES_NO, OPTIONAL),
        ("CustomerRef" | "Quantity", _) => (Text(250), REQUIRED),
        (_, "email") => (Text(100), REQUIRED),
        (_, "lang") => (either(&["nl", "fr", "de"], &["nl", "fr"]), REQUIRED),
        ("Contact", _) => (Text(50), OPTIONAL),
        (_, "mailingRef" | "sourceMailingRef") => (Text(20), !deposit),
        ("MailingReuse" | "DepositDelete" | "DepositValidate", "depositIdentifier") => {
            (Text(20), REQUIRED)
        }
        (_, "depositIdentifier") => (Text(20), OPTIONAL),
        (_, "depositIdentifierType") => (OneOf(&["depositRef", "tmpDepositNr"]), OPTIONAL),
        (_, "genMID") => (OneOf(&["N", "7", "9", "11"]), OPTIONAL),
        (_, "expectedDeliveryDate" | "date") => (Date, REQUIRED),
        (_, "type") => (
            OneOf(&["MID2", "RS3", "MID2,RS3", "MID", "RS2", "MID,RS2"]),
            REQUIRED,
        ),
        ("Format", TEXT) => (OneOf(&["Small", "Large"]), REQUIRED),
        (_, "responseSortingMode") => (OneOf(&["CU", "PO"]), OPTIONAL),
        ("PresortingCodeFile", _) => (Text(100), OPTIONAL),
        (_, "modelName") => (Text(70), REQUIRED),
        (_, "modelPortalUserName" | "invoiceRef") => (Text(30), REQUIRED),
        (_, "invoiceGrouping") => (Text(70), OPTIONAL),
        (_, "meteringNumber") => (Text(60), OPTIONAL),
        (_, "router" | "description") => (Text(200), OPTIONAL),
        _ => return None,
    })
}

impl Form {
    /// What is allowed, if `value` is not.
    fn breach(self, value: &str) -> Option<String> {
        let (holds, limit) = match self {
            OneOf(known) => (known.contains(&value), known.join(" or ")),
            Text(most) => (
                (1..=most).contains(&value.chars().count()),
                format!("1 to {most} characters"),
            ),
            Count => (
                super::request::parse_seq(value).is_ok(),
                "1 to 99,999,999".into(),
            ),
            Date => (
                clock::parse_date(value).is_some(),
                "a date as YYYY-MM-DD".into(),
            ),
        };
        (!holds).then_some(limit)
    }
}

/// Everything about `request` but its addresses. An error is what bpost would reject it for.
pub(crate) fn check(request: &Request) -> Findings {
    let mut checker = Checker {
        request,
        findings: request.objections.clone(),
    };
    if request.syntax != Syntax::Table {
        checker.name();
        checker.present(
            &request.header,
            &[&schema::CONTEXT, &schema::HEADER, &schema::REQUEST_PROPS],
            1,
        );
        request
            .header
            .iter()
            .for_each(|element| checker.element(element));
        checker.actions();
        checker.mode();
    }
    checker.findings
}

struct Checker<'a> {
    request: &'a Request,
    findings: Findings,
}

impl Checker<'_> {
    fn found(&mut self, line: u32, finding: Finding) {
        let finding = finding.file(&self.request.file);
        self.findings.push(if line > 0 {
            finding.line(line)
        } else {
            finding
        });
    }

    fn name(&mut self) {
        let request = self.request;
        let Some(name) = FileName::of_request(&request.name) else {
            if !request.name.is_empty() {
                let message = "bpost takes the file only under a name of its convention";
                let new = if FileName::is_attempted(&request.name) {
                    Finding::error
                } else {
                    Finding::note
                };
                let finding = new("MID-2010", message).limit(file_name::PATTERN);
                self.found(
                    0,
                    finding.fix(
                        "rename it before uploading; `mailid number -o FOLDER` names it for you",
                    ),
                );
            }
            return;
        };
        let customer = request.customer();
        let context = |field| field_of(&request.header, &schema::CONTEXT, field);
        let extension = if request.syntax == Syntax::Txt {
            "TXT"
        } else {
            "XML"
        };
        // A mail handler sends under its own id for a customer, so only the sender must match.
        let same_id = |text: &str| CustomerId::new(text) == CustomerId::new(name.sender);
        let customer_fits = same_id(customer.as_str()) || same_id(context("sender"));
        let comparisons = [
            (
                "MID-2072",
                "the file name and the header name different customers",
                customer_fits,
                name.sender,
                customer.as_str(),
            ),
            (
                "MID-2075",
                "the file name and the context name different senders",
                same_id(context("sender")),
                name.sender,
                context("sender"),
            ),
            (
                "MID-2073",
                "the file name and the header have different file references",
                name.reference
                    .eq_ignore_ascii_case(request.file_reference()),
                name.reference,
                request.file_reference(),
            ),
            (
                "MID-2074",
                "the file name and the context have different versions",
                name.version == context("version"),
                name.version,
                context("version"),
            ),
            (
                "MID-2010",
                "the file name and the content are for different applications",
                name.application == context("receiver"),
                name.application,
                context("receiver"),
            ),
            (
                "MID-2010",
                "the file's extension is not its format",
                name.extension == extension,
                name.extension,
                extension,
            ),
        ];
        for (code, message, _, in_name, inside) in comparisons.into_iter().filter(|row| !row.2) {
            let finding = Finding::error(code, message)
                .value(format_args!("{in_name} in the name, \"{inside}\" inside"));
            self.found(0, finding.fix("correct the one that is wrong"));
        }
        if customer_fits && !same_id(customer.as_str()) {
            let finding = Finding::warning(
                "MID-2072",
                "the header names another customer than the file name",
            )
            .value(format_args!(
                "{} in the name, \"{}\" inside",
                name.sender,
                customer.as_str()
            ));
            self.found(
                0,
                finding.fix("right only if you send as this customer's mail handler"),
            );
        }
    }

    fn present(&mut self, elements: &[Element], shapes: &[&'static Shape], line: u32) {
        for shape in shapes
            .iter()
            .filter(|shape| !elements.iter().any(|element| element.is(shape)))
        {
            self.found(
                line,
                Finding::error("MID-2040", "a required record is missing")
                    .value(shape.name)
                    .fix("add it"),
            );
        }
    }

    fn element(&mut self, element: &Element) {
        for (&field, value) in element.shape.fields.iter().zip(&element.values) {
            let Some((form, required)) = form(self.request.kind, element.shape, field) else {
                continue;
            };
            let Some(limit) = form.breach(value).filter(|_| required || !value.is_empty()) else {
                continue;
            };
            let code = match (element.shape.name, field) {
                ("Context", "version") => "MID-2000",
                (_, "expectedDeliveryDate") => "MID-3016",
                (_, "type") => "MID-3081",
                _ => "MID-2040",
            };
            let name = if field == TEXT {
                element.shape.name.into()
            } else {
                format!("{} {field}", element.shape.name)
            };
            let finding = Finding::error(
                code,
                "a field is missing, or holds what bpost does not take",
            );
            self.found(
                element.line,
                finding
                    .value(format_args!("{name} \"{value}\""))
                    .limit(limit)
                    .fix("correct it"),
            );
        }
        let email = element.get("email");
        let plausible = |(user, host): (&str, &str)| {
            !user.is_empty() && host.contains('.') && !host.contains('@')
        };
        if !email.is_empty()
            && (email.contains(' ') || !email.split_once('@').is_some_and(plausible))
        {
            let finding = Finding::warning("MID-3000", "a contact's e-mail address is malformed");
            self.found(
                element.line,
                finding
                    .quoting(email)
                    .fix("correct it to get bpost's e-mails"),
            );
        }
    }

    fn actions(&mut self) {
        let actions = &self.request.actions;
        if actions.is_empty() {
            self.found(
                1,
                Finding::error("MID-2040", "the request has no action")
                    .fix("add one, such as MailingCreate"),
            );
        }
        let (mut seqs, mut references) = (HashSet::new(), HashSet::new());
        for action in actions {
            let line = action.head.line;
            std::iter::once(&action.head)
                .chain(&action.details)
                .for_each(|element| self.element(element));
            if !seqs.insert(action.head.get("seq")) {
                let finding = Finding::error("MID-2041", "two actions have the same seq");
                self.found(
                    line,
                    finding
                        .quoting(action.head.get("seq"))
                        .fix("give each action its own"),
                );
            }
            if action.takes_items() {
                if !references.insert(&action.mailing.reference) {
                    let finding =
                        Finding::error("MID-3070", "two mailings have the same mailingRef");
                    self.found(
                        line,
                        finding
                            .quoting(action.mailing.reference.as_str())
                            .fix("give each mailing its own"),
                    );
                }
                self.mailing(action);
            }
        }
        let is_check = |action: &Action| action.head.is(&schema::MAILING_CHECK);
        if actions.iter().any(is_check) && !actions.iter().all(is_check) {
            let finding = Finding::warning(
                "MID-3080",
                "bpost skips address checks in a file that has other actions",
            );
            self.found(0, finding.fix("send MailingCheck in a file of its own"));
        }
    }

    fn mailing(&mut self, action: &Action) {
        let (line, mailing) = (action.head.line, &action.mailing);
        self.present(&action.details, &[&schema::ITEM_COUNT], line);
        if action.is_create() {
            self.present(
                &action.details,
                &[&schema::FILE_INFO, &schema::FORMAT],
                line,
            );
        }
        if let Some(count) = action
            .details
            .iter()
            .find(|detail| detail.is(&schema::ITEM_COUNT))
            && count.get("value").parse() != Ok(mailing.len())
        {
            let finding =
                Finding::warning("MID-2070", "ItemCount differs from the number of items")
                    .value(format_args!(
                        "{} announced, {} found",
                        count.get("value"),
                        mailing.len()
                    ))
                    .fix("check that no item was lost, and correct the count");
            self.found(count.line, mailing.locate(finding));
        }
        if let Some(date) = mailing.delivery.filter(|&date| date < clock::today()) {
            let finding =
                Finding::warning("MID-3016", "the expected delivery date is past").value(date);
            self.found(
                line,
                mailing
                    .locate(finding)
                    .fix("right for a reprint; before uploading, give a date to come"),
            );
        }
        if mailing.generated_digits.is_some()
            && mailing.entries.iter().any(|entry| entry.number.is_some())
        {
            let finding = Finding::warning(
                "MID-3012",
                "the request has numbers and also asks bpost for them",
            );
            self.found(
                line,
                mailing
                    .locate(finding)
                    .fix("set genMID to N, or leave the numbers out"),
            );
        }
    }

    fn mode(&mut self) {
        let mode = field_of(&self.request.header, &schema::HEADER, "mode");
        for action in self
            .request
            .actions
            .iter()
            .filter(|action| action.takes_items())
        {
            let items = action.mailing.len();
            let (message, limit, remedy) = match mode {
                "T" if items > TEST_ITEMS => (
                    "in test mode bpost treats only the first addresses",
                    TEST_ITEMS,
                    "use mode P for a real mailing",
                ),
                "C" if items > CERTIFICATION_ITEMS => (
                    "in certification mode bpost treats only the first addresses",
                    CERTIFICATION_ITEMS,
                    "use mode P for a real mailing",
                ),
                "C" if items < CERTIFICATION_SAMPLE && action.is_create() => (
                    "the mailing is too small for a certification sample",
                    CERTIFICATION_SAMPLE,
                    "add addresses",
                ),
                _ => continue,
            };
            let finding = Finding::warning("mode-limit", message)
                .value(counted(items as u64, "item"))
                .limit(counted(limit as u64, "item"));
            self.found(action.head.line, action.mailing.locate(finding).fix(remedy));
        }
    }
}
