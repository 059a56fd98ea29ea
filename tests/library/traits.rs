//! The traits of the public types that release 0.2 adds. The compiler is the judge.

use std::fmt::Debug;
use std::str::FromStr;

use mailid::*;

/// Compiles only if each of the types has the bounds.
macro_rules! implement {
    ([$($bounds:tt)+] for $($kind:ty),+ $(,)?) => {
        const _: fn() = || {
            fn has_bounds<T: $($bounds)+>() {}
            $(has_bounds::<$kind>();)+
        };
    };
}

implement!([Debug + Send + Sync] for Proofs, Review, ScanCounter, VerifiedPages);

implement!([Debug + Send + Sync + Clone] for
    Cancel, Contact, DepositPart, Explanation, Inserter, LetterOptions, MarkedPicture, OpenMailing,
    PageFinding, PagePicture, Paperwork, PicturedBarcode, Proof, Scanned, TemplateFiles,
    TemplatePreview, TemplatePreviewer,
);

implement!([Debug + Send + Sync + Clone + PartialEq] for
    Address, Corrections, ListColumn, ListRow, ListWorksheet, ManifestRow, MeasuredValue,
    PieceSummary, RowFault,
);

implement!([Debug + Send + Sync + Copy + PartialEq] for
    AddressRegion, Area, AreaKind, CheckedPage, Code, CountedScan, InputKind, InputRole, Judgement,
    Language, LetterEvidence, Mark, MarkKind, PagesPerPiece, RepeatedAddress, ScanStatus,
    SheetRange,
);

implement!([FromStr<Err = Error>] for
    AddressRegion, Explanation, Language, PagesPerPiece, RepeatedAddress, SheetRange,
);
