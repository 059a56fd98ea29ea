//! The traits of each public type. The compiler is the judge.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use mailid::*;
use serde::Serialize;

/// Compiles only if each of the types has the bounds.
macro_rules! implement {
    ([$($bounds:tt)+] for $($kind:ty),+ $(,)?) => {
        const _: fn() = || {
            fn has_bounds<T: $($bounds)+>() {}
            $(has_bounds::<$kind>();)+
        };
    };
}

implement!([Debug + Send + Sync + Unpin] for
    BarcodeJob, BundleLevel, Delivery, DepositAction, DepositJob, Error, Finding, Findings, Holding,
    Imposition, Input, Ledger, MailId, MailingAction, NumberJob, OptiAddressJob, Output,
    OutputFormat, Place, PrintJob, Printer, Report, RequestFile, RequestFormat, RequestMode,
    RunOrder, Selection, SendJob, Severity, SortKey, Symbol, TableOptions, Template,
    TransferEvent<'_>, TransferJob, VerifyJob, VerifyReport, WatchEvent<'_>, WatchJob, Written,
);

implement!([UnwindSafe + RefUnwindSafe] for
    BarcodeJob, BundleLevel, Delivery, DepositAction, DepositJob, Finding, Findings, Holding,
    Imposition, Input, Ledger, MailId, MailingAction, NumberJob, OptiAddressJob, Output,
    OutputFormat, Place, Printer, Report, RequestFile, RequestFormat, RequestMode, RunOrder,
    Selection, Severity, SortKey, Symbol, TableOptions, TransferEvent<'_>, VerifyReport, Written,
);

implement!([Clone] for
    BarcodeJob, BundleLevel, Delivery, DepositAction, DepositJob, Finding, Findings, Holding,
    Imposition, Input, Ledger, MailId, MailingAction, NumberJob, OptiAddressJob, Output,
    OutputFormat, Place, PrintJob, Printer, Report, RequestFile, RequestFormat, RequestMode,
    RunOrder, Selection, SendJob, Severity, SortKey, Symbol, TableOptions, Template, TransferJob,
    VerifyJob, VerifyReport, WatchJob, Written,
);

implement!([Copy] for
    BundleLevel, DepositAction, Imposition, MailId, OutputFormat, RequestFormat, RequestMode,
    RunOrder, Severity, SortKey,
);

implement!([PartialEq + Eq] for
    BundleLevel, DepositAction, Finding, Findings, Holding, Imposition, MailId, OutputFormat, Place,
    RequestFormat, RequestMode, RunOrder, Severity, SortKey, Symbol,
);

implement!([Default] for
    DepositAction, DepositJob, Findings, Imposition, OptiAddressJob, Place, PrintJob, Report,
    RequestFile, RunOrder, Symbol, TableOptions,
);

implement!([Display] for
    BundleLevel, Delivery, Error, Finding, Findings, MailId, Place, Report, Severity,
    TransferEvent<'_>, VerifyReport, WatchEvent<'_>, Written,
);

implement!([FromStr<Err = Error>] for
    BundleLevel, Imposition, MailId, OutputFormat, RequestFormat, Selection, SortKey,
);

implement!([Serialize] for Finding, Findings, Holding, Place, Report, Severity, VerifyReport);
implement!([PartialOrd + Ord] for BundleLevel, MailId, Severity);
implement!([Hash] for MailId);
implement!([std::error::Error + 'static] for Delivery, Error);
implement!([From<Finding>] for Error, Findings);
