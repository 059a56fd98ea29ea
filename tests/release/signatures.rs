//! The exact signature of each public function, field and variant. The compiler is the judge.
//!
//! A type parameter stands for all that a caller may pass: `Text: Into<String>` covers `&str`,
//! `String` and the caller's own types, and no narrower bound accepts it.

#![allow(dead_code, reason = "compiled, and never called")]
#![allow(clippy::extra_unused_lifetimes, reason = "any borrow must do")]

use std::io;
use std::ops::{ControlFlow, Range, RangeInclusive};
use std::path::{Path, PathBuf};
use std::time::Duration;

use mailid::*;

fn yields<Item>(_: impl Iterator<Item = Item> + Send + Sync + Unpin) {}

fn printing<Text, OwnedPath, Source, Sources, Progress>()
where
    Text: Into<String>,
    OwnedPath: Into<PathBuf>,
    Source: Into<Input>,
    Sources: IntoIterator<Item = Source>,
    Progress: Fn(u64, u64) + Send + Sync + 'static,
{
    let _: fn(Sources) -> PrintJob = PrintJob::new;
    let _: fn(PrintJob, TableOptions) -> PrintJob = PrintJob::table;
    let _: fn(PrintJob, Template) -> PrintJob = PrintJob::template;
    let _: fn(PrintJob, Printer) -> PrintJob = PrintJob::printer;
    let _: fn(PrintJob, Text) -> PrintJob = PrintJob::mailing;
    let _: fn(PrintJob, Ledger) -> PrintJob = PrintJob::ledger;
    let _: fn(PrintJob, SortKey) -> PrintJob = PrintJob::sort;
    let _: fn(PrintJob, Selection) -> PrintJob = PrintJob::pieces;
    let _: fn(PrintJob, Imposition) -> PrintJob = PrintJob::impose;
    let _: fn(PrintJob, usize) -> PrintJob = PrintJob::stack_depth;
    let _: fn(PrintJob, usize) -> PrintJob = PrintJob::start_slot;
    let _: fn(PrintJob, bool) -> PrintJob = PrintJob::reverse;
    let _: fn(PrintJob, usize) -> PrintJob = PrintJob::split;
    let _: fn(PrintJob, bool) -> PrintJob = PrintJob::crop_marks;
    let _: fn(PrintJob, OwnedPath, usize) -> PrintJob = PrintJob::letters;
    let _: fn(PrintJob, BundleLevel) -> PrintJob = PrintJob::bundle_level;
    let _: fn(PrintJob, bool) -> PrintJob = PrintJob::separators;
    let _: fn(PrintJob, bool) -> PrintJob = PrintJob::edge_marks;
    let _: fn(PrintJob, OwnedPath) -> PrintJob = PrintJob::output_profile;
    let _: fn(PrintJob, bool) -> PrintJob = PrintJob::guides;
    let _: fn(PrintJob, OwnedPath) -> PrintJob = PrintJob::skip_invalid;
    let _: fn(PrintJob, OwnedPath) -> PrintJob = PrintJob::manifest;
    let _: fn(PrintJob, OwnedPath) -> PrintJob = PrintJob::bundle_list;
    let _: fn(PrintJob, OwnedPath) -> PrintJob = PrintJob::affected;
    let _: fn(PrintJob, Progress) -> PrintJob = PrintJob::progress;
    let _: fn(&PrintJob, Output) -> Result<Report> = PrintJob::print;
    let _: fn(&PrintJob) -> Result<Report> = PrintJob::check;
    let _: fn(&PrintJob, Output) -> Result<()> = PrintJob::calibrate;

    let _: fn(&Report) -> bool = Report::is_ok;
    let _: fn(&Report) -> &Findings = Report::findings;
    let _: fn(&Report) -> u64 = Report::pieces;
    let _: fn(&Report) -> u64 = Report::skipped;
    let _: fn(&Report) -> u64 = Report::pages;
    let _: fn(&Report) -> &[PathBuf] = Report::files;
    let _: fn(&Report) -> String = Report::explanation;

    let _: fn(OwnedPath) -> Selection = Selection::scanned;

    let _: fn(OwnedPath) -> Output = Output::file;
    let _: fn(OutputFormat) -> Output = Output::stdout;
    let _: fn(Output, OutputFormat) -> Output = Output::format;
}

fn layouts<AnyPath>()
where
    AnyPath: AsRef<Path>,
{
    let _: fn(AnyPath) -> Result<Template> = Template::load;
    let _: fn(&Template) -> &str = Template::description;
    yields::<(&'static str, &'static str)>(Template::built_in());

    let _: fn(AnyPath) -> Result<Printer> = Printer::load;
    let _: fn(&Printer) -> &str = Printer::description;
    yields::<(&'static str, &'static str)>(Printer::built_in());
}

fn inputs<Text, Header, AnyPath, Bytes>()
where
    Text: Into<String>,
    Header: Into<String>,
    AnyPath: AsRef<Path>,
    Bytes: Into<Vec<u8>>,
{
    let _: fn(AnyPath) -> Input = Input::from;
    let _: fn() -> Input = Input::stdin;
    let _: fn(Text, Bytes) -> Input = Input::bytes;

    let _: fn() -> TableOptions = TableOptions::new;
    let _: fn(TableOptions, Text, Header) -> TableOptions = TableOptions::column;
    let _: fn(TableOptions, Text) -> TableOptions = TableOptions::worksheet;
}

fn barcodes<'a, Text>(symbol: &Symbol)
where
    Text: Into<String>,
{
    let _: fn(Text) -> BarcodeJob = BarcodeJob::new;
    let _: fn(BarcodeJob, Printer) -> BarcodeJob = BarcodeJob::printer;
    let _: fn(BarcodeJob, f64) -> BarcodeJob = BarcodeJob::module_mm;
    let _: fn(BarcodeJob, f64) -> BarcodeJob = BarcodeJob::height_mm;
    let _: fn(BarcodeJob, bool) -> BarcodeJob = BarcodeJob::subset_c;
    let _: fn(&BarcodeJob, Output) -> Result<Findings> = BarcodeJob::write;

    let _: fn(&'a str) -> Result<Symbol> = Symbol::encode;
    let _: fn(&Symbol) -> &[u8] = Symbol::values;
    let _: fn(&Symbol) -> u32 = Symbol::modules;
    yields::<(u32, u32)>(Symbol::bars(symbol));

    let _: fn(MailId) -> u8 = MailId::format_code;
    let _: fn(MailId) -> u32 = MailId::barcode_id;
    let _: fn(MailId) -> u64 = MailId::piece_number;
    let _: fn(MailId) -> u32 = MailId::piece_digits;
    let _: fn(MailId) -> String = MailId::barcode_text;
}

fn numbering<'a, Text, OwnedPath, Source, Target>()
where
    Text: Into<String>,
    OwnedPath: Into<PathBuf>,
    Source: Into<Input>,
    Target: Into<RequestFile>,
{
    let _: fn(Source) -> NumberJob = NumberJob::new;
    let _: fn(NumberJob, TableOptions) -> NumberJob = NumberJob::table;
    let _: fn(NumberJob, Ledger) -> NumberJob = NumberJob::ledger;
    let _: fn(NumberJob, u32) -> NumberJob = NumberJob::barcode_id;
    let _: fn(NumberJob, u32) -> NumberJob = NumberJob::digits;
    let _: fn(NumberJob, RangeInclusive<u64>) -> NumberJob = NumberJob::range;
    let _: fn(NumberJob, bool) -> NumberJob = NumberJob::renumber;
    let _: fn(NumberJob, bool) -> NumberJob = NumberJob::numbered_by_bpost;
    let _: fn(NumberJob, Text) -> NumberJob = NumberJob::mailing_reference;
    let _: fn(NumberJob, Text) -> NumberJob = NumberJob::delivery;
    let _: fn(NumberJob, Text) -> NumberJob = NumberJob::deposit_reference;
    let _: fn(NumberJob, bool) -> NumberJob = NumberJob::large;
    let _: fn(NumberJob, bool) -> NumberJob = NumberJob::prior;
    let _: fn(NumberJob, bool) -> NumberJob = NumberJob::round_and_sequence;
    let _: fn(NumberJob, Source) -> NumberJob = NumberJob::presort;
    let _: fn(&NumberJob, Target) -> Result<Written> = NumberJob::write;

    let _: fn(OwnedPath) -> Ledger = Ledger::at;
    let _: fn() -> Result<Ledger> = Ledger::of_user;
    let _: fn(&Ledger) -> &Path = Ledger::path;
    let _: fn(&Ledger) -> Result<Vec<Holding>> = Ledger::holdings;
    let _: fn(&'a Ledger, &'a str) -> Result<Vec<Holding>> = Ledger::find;
}

fn request_files<'a, Text, AnyPath, Target>()
where
    Text: Into<String>,
    AnyPath: AsRef<Path>,
    Target: Into<RequestFile>,
{
    let _: fn(AnyPath) -> RequestFile = RequestFile::from;
    let _: fn(AnyPath) -> RequestFile = RequestFile::new;
    let _: fn() -> RequestFile = RequestFile::stdout;
    let _: fn(RequestFile, RequestFormat) -> RequestFile = RequestFile::format;
    let _: fn(RequestFile, bool) -> RequestFile = RequestFile::zip;
    let _: fn(RequestFile, u32) -> RequestFile = RequestFile::customer_id;
    let _: fn(RequestFile, u32) -> RequestFile = RequestFile::account_id;
    let _: fn(RequestFile, u32) -> RequestFile = RequestFile::default_customer_id;
    let _: fn(RequestFile, u32) -> RequestFile = RequestFile::default_account_id;
    let _: fn(RequestFile, RequestMode) -> RequestFile = RequestFile::mode;
    let _: fn(RequestFile, Text) -> RequestFile = RequestFile::file_reference;

    let _: fn(&Written) -> Option<&Path> = Written::path;
    let _: fn(&Written) -> u64 = Written::pieces;
    let _: fn(&Written) -> &Findings = Written::findings;

    let _: fn(&'a str) -> MailingAction = MailingAction::delete;
    let _: fn(&'a str, &'a str, &'a str) -> MailingAction = MailingAction::reuse;
    let _: fn(&MailingAction, Target) -> Result<Written> = MailingAction::write;
}

fn address_checks_and_deposits<Text, User, OwnedPath, Source, Sources, Target>()
where
    Text: Into<String>,
    User: Into<String>,
    OwnedPath: Into<PathBuf>,
    Source: Into<Input>,
    Sources: IntoIterator<Item = Source>,
    Target: Into<RequestFile>,
{
    let _: fn(Sources) -> OptiAddressJob = OptiAddressJob::new;
    let _: fn(OptiAddressJob, TableOptions) -> OptiAddressJob = OptiAddressJob::table;
    let _: fn(OptiAddressJob, Text) -> OptiAddressJob = OptiAddressJob::mailing_reference;
    let _: fn(OptiAddressJob, u16) -> OptiAddressJob = OptiAddressJob::suggestions;
    let _: fn(OptiAddressJob, u8) -> OptiAddressJob = OptiAddressJob::min_score;
    let _: fn(OptiAddressJob, OwnedPath) -> OptiAddressJob = OptiAddressJob::review;
    let _: fn(&OptiAddressJob, Target) -> Result<Written> = OptiAddressJob::write;

    let _: fn(Sources) -> DepositJob = DepositJob::new;
    let _: fn(DepositJob, TableOptions) -> DepositJob = DepositJob::table;
    let _: fn(DepositJob, DepositAction) -> DepositJob = DepositJob::action;
    let _: fn(DepositJob, Text) -> DepositJob = DepositJob::mailing;
    let _: fn(DepositJob, Text) -> DepositJob = DepositJob::reference;
    let _: fn(DepositJob, Text) -> DepositJob = DepositJob::temporary_number;
    let _: fn(DepositJob, bool) -> DepositJob = DepositJob::deposit_is_master;
    let _: fn(DepositJob, u32) -> DepositJob = DepositJob::pieces;
    let _: fn(DepositJob, Text) -> DepositJob = DepositJob::date;
    let _: fn(DepositJob, Text, User) -> DepositJob = DepositJob::model;
    let _: fn(DepositJob, u32) -> DepositJob = DepositJob::bill_to;
    let _: fn(DepositJob, u32) -> DepositJob = DepositJob::depositor;
    let _: fn(DepositJob, Text) -> DepositJob = DepositJob::invoice_reference;
    let _: fn(DepositJob, u32) -> DepositJob = DepositJob::weight;
    let _: fn(DepositJob, Text) -> DepositJob = DepositJob::metering_number;
    let _: fn(DepositJob, Text) -> DepositJob = DepositJob::description;
    let _: fn(DepositJob, bool) -> DepositJob = DepositJob::auto_validate;
    let _: fn(&DepositJob, Target) -> Result<Written> = DepositJob::write;
}

fn verifying<Text, OwnedPath, Paths, Source, Progress>(report: &VerifyReport)
where
    Text: Into<String>,
    OwnedPath: Into<PathBuf>,
    Paths: IntoIterator<Item = OwnedPath>,
    Source: Into<Input>,
    Progress: Fn(u64, u64) + Send + Sync + 'static,
{
    let _: fn(Paths) -> VerifyJob = VerifyJob::new;
    let _: fn(VerifyJob, f64) -> VerifyJob = VerifyJob::dpi;
    let _: fn(VerifyJob, f64) -> VerifyJob = VerifyJob::gamma;
    let _: fn(VerifyJob, bool) -> VerifyJob = VerifyJob::envelope;
    let _: fn(VerifyJob, Source) -> VerifyJob = VerifyJob::against;
    let _: fn(VerifyJob, TableOptions) -> VerifyJob = VerifyJob::table;
    let _: fn(VerifyJob, Text) -> VerifyJob = VerifyJob::mailing;
    let _: fn(VerifyJob, RunOrder) -> VerifyJob = VerifyJob::order;
    let _: fn(VerifyJob, u64) -> VerifyJob = VerifyJob::pages_per_piece;
    let _: fn(VerifyJob, u64) -> VerifyJob = VerifyJob::sample;
    let _: fn(VerifyJob, OwnedPath) -> VerifyJob = VerifyJob::html_report;
    let _: fn(VerifyJob, Progress) -> VerifyJob = VerifyJob::progress;
    let _: fn(&VerifyJob) -> Result<VerifyReport> = VerifyJob::run;

    let _: fn(&VerifyReport) -> bool = VerifyReport::is_ok;
    let _: fn(&VerifyReport) -> &Findings = VerifyReport::findings;
    let _: fn(&VerifyReport) -> u64 = VerifyReport::pages_checked;
    yields::<MailId>(VerifyReport::numbers(report));
}

fn watching<Inbox, Outbox, Tell, GoOn>()
where
    Inbox: Into<PathBuf>,
    Outbox: Into<PathBuf>,
    Tell: FnMut(WatchEvent<'_>),
    GoOn: FnMut() -> ControlFlow<()>,
{
    let _: fn(Inbox, Outbox) -> WatchJob = WatchJob::new;
    let _: fn(WatchJob, PrintJob) -> WatchJob = WatchJob::print_as;
    let _: fn(WatchJob, OutputFormat) -> WatchJob = WatchJob::format;
    let _: fn(WatchJob, Duration) -> WatchJob = WatchJob::settle;
    let _: fn(WatchJob, bool) -> WatchJob = WatchJob::await_response;
    let _: fn(&WatchJob, Tell) -> Result<()> = WatchJob::once;
    let _: fn(&WatchJob, Tell, GoOn) -> Result<()> = WatchJob::run;
}

fn sending<Text, AnyPath, Progress>()
where
    Text: Into<String>,
    AnyPath: AsRef<Path>,
    Progress: Fn(u64, u64) + Send + Sync + 'static,
{
    let _: fn(AnyPath, Text) -> SendJob = SendJob::new;
    let _: fn(SendJob, u64) -> SendJob = SendJob::first;
    let _: fn(SendJob, u64) -> SendJob = SendJob::last;
    let _: fn(SendJob, Duration) -> SendJob = SendJob::timeout;
    let _: fn(SendJob, bool) -> SendJob = SendJob::ask_status;
    let _: fn(SendJob, Progress) -> SendJob = SendJob::progress;
    let _: fn(&SendJob) -> Result<Delivery> = SendJob::send;

    let _: fn(&Delivery) -> Range<u64> = Delivery::confirmed;
    let _: fn(&Delivery) -> Range<u64> = Delivery::uncertain;
    let _: fn(&Delivery) -> Range<u64> = Delivery::unsent;
}

fn transferring<Host, User, Password, AnyPath, Tell>()
where
    Host: Into<String>,
    User: Into<String>,
    Password: Into<String>,
    AnyPath: AsRef<Path>,
    Tell: FnMut(TransferEvent<'_>),
{
    let _: fn(Host, User, Password) -> TransferJob = TransferJob::new;
    let _: fn(TransferJob, AnyPath) -> TransferJob = TransferJob::ca_file;
    let _: fn(TransferJob, bool) -> TransferJob = TransferJob::plain_ftp;
    let _: fn(TransferJob, Duration) -> TransferJob = TransferJob::interval;
    let _: fn(TransferJob, bool) -> TransferJob = TransferJob::wait;
    let _: fn(TransferJob, AnyPath) -> TransferJob = TransferJob::upload;
    let _: fn(TransferJob, PrintJob) -> TransferJob = TransferJob::check_as;
    let _: fn(TransferJob, AnyPath) -> TransferJob = TransferJob::collect;
    let _: fn(TransferJob, bool) -> TransferJob = TransferJob::delete_collected;
    let _: fn(&TransferJob, Tell) -> Result<Findings> = TransferJob::run;
}

fn findings(findings: &Findings) {
    let _: fn(&Finding) -> &str = Finding::code;
    let _: fn(&Finding) -> Severity = Finding::severity;
    let _: fn(&Finding) -> &str = Finding::message;
    let _: fn(&Finding) -> &str = Finding::remedy;
    let _: fn(&Finding) -> u64 = Finding::count;
    let _: fn(&Finding) -> &[Place] = Finding::places;

    let _: fn(&Findings) -> bool = Findings::is_empty;
    let _: fn(&Findings) -> bool = Findings::has_errors;
    let _: fn(&Findings, Severity) -> u64 = Findings::count;
    yields::<&Finding>(Findings::iter(findings));
}

fn place_fields(place: Place) {
    let _: Option<String> = place.file;
    let _: Option<u64> = place.line;
    let _: Option<String> = place.cell;
    let _: Option<u64> = place.page;
    let _: Option<String> = place.mailing;
    let _: Option<u64> = place.item;
    let _: Option<String> = place.value;
    let _: Option<String> = place.limit;
}

fn holding_fields(holding: Holding) {
    let _: String = holding.mailing;
    let _: String = holding.customer;
    let _: MailId = holding.first;
    let _: MailId = holding.last;
    let _: u64 = holding.count;
    let _: bool = holding.made_here;
    let _: String = holding.recorded;
    let _: String = holding.held_until;
    let _: bool = holding.expired;
}

fn errors(error: Error) {
    let _: fn(Findings) -> Error = Error::Invalid;
    let _: fn(String) -> Error = Error::Usage;

    if let Error::Io { action, source, .. } = error {
        let _: String = action;
        let _: io::Error = source;
    }
}

fn results<T, E>(ours: Result<T>, theirs: Result<T, E>) {
    let _: std::result::Result<T, Error> = ours;
    let _: std::result::Result<T, E> = theirs;
}

fn events<'a>() {
    let _: fn(&'a Path, &'a Report) -> WatchEvent<'a> = WatchEvent::Printed;
    let _: fn(&'a Path, &'a Error) -> WatchEvent<'a> = WatchEvent::Failed;
    let _: fn(&'a Path, &'a str) -> WatchEvent<'a> = WatchEvent::Held;
    let _: fn(&'a Error) -> WatchEvent<'a> = WatchEvent::Postponed;

    let _: fn(&'a Path) -> TransferEvent<'a> = TransferEvent::Uploaded;
    let _: fn(&'a Path) -> TransferEvent<'a> = TransferEvent::Collected;
    let _: fn(&'a Path) -> TransferEvent<'a> = TransferEvent::Deleted;
}

fn plain_variants() {
    let _: &[BundleLevel] = &[
        BundleLevel::Centre,
        BundleLevel::Zone,
        BundleLevel::Machine,
        BundleLevel::Wave,
        BundleLevel::Office,
    ];
    let _: &[DepositAction] = &[
        DepositAction::Create,
        DepositAction::Update,
        DepositAction::Validate,
        DepositAction::Delete,
    ];
    let _: &[Imposition] = &[Imposition::Rows, Imposition::CutStack];
    let _: &[OutputFormat] = &[
        OutputFormat::Pdf,
        OutputFormat::Zpl,
        OutputFormat::Png,
        OutputFormat::Svg,
    ];
    let _: &[RequestFormat] = &[
        RequestFormat::Xml,
        RequestFormat::Txt,
        RequestFormat::Xlsx,
        RequestFormat::Csv,
    ];
    let _: &[RequestMode] = &[
        RequestMode::Production,
        RequestMode::Certification,
        RequestMode::Test,
    ];
    let _: &[RunOrder] = &[
        RunOrder::Print,
        RunOrder::Reversed,
        RunOrder::CutStack,
        RunOrder::Any,
    ];
    let _: &[Severity] = &[Severity::Note, Severity::Warning, Severity::Error];
    let _: &[SortKey] = &[SortKey::PresortingCode, SortKey::Postcode];
}
