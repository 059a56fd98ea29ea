//! The stable names of findings, each with what it means.

use std::borrow::Cow;
use std::fmt;

/// One of our own codes, as the manual lists it.
pub(super) struct Listing {
    pub topic: &'static str,
    pub code: Code,
    /// Each line of the doc comment, with the space that follows its slashes.
    pub meaning: &'static str,
}

/// Declares [`Code`]. A variant's doc comment is also what `mailid explain` says about it.
macro_rules! codes {
    ($($topic:literal { $($(#[doc = $meaning:literal])+ $variant:ident = $spelling:literal,)* })*) => {
        /// The code of a [`Finding`](crate::Finding), to match on. It displays as it stands in
        /// messages and JSON.
        ///
        /// ```
        /// use mailid::{Code, Input, PrintJob};
        ///
        /// let list = Input::bytes("list.csv", "name,street,zip,city\nNULL,Meir 1,2000,Antwerpen");
        /// let report = PrintJob::new([list]).check()?;
        ///
        /// let advice = report.findings().iter().filter_map(|finding| match finding.typed_code() {
        ///     Code::Placeholder => Some("ask for a new export"),
        ///     Code::Mid(3008) => Some("number the list"),
        ///     _ => None,
        /// });
        /// assert!(advice.eq(["number the list", "ask for a new export"]));
        /// # Ok::<(), mailid::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Code {
            /// bpost's code about a mailing, such as `MID-3010`: what bpost said, or would say. A
            /// letter after the digits is left out.
            Mid(u16),
            /// bpost's code about a deposit, such as `MPW-5003`.
            Mpw(u16),
            /// A message of bpost's whose code has neither form.
            Other,
            $($($(#[doc = $meaning])+ $variant,)*)*
        }

        impl Code {
            pub(super) fn spelling(self) -> Cow<'static, str> {
                match self {
                    Self::Mid(number) => format!("MID-{number:04}").into(),
                    Self::Mpw(number) => format!("MPW-{number:04}").into(),
                    Self::Other => "other".into(),
                    $($(Self::$variant => $spelling.into(),)*)*
                }
            }
        }

        pub(super) static OWN_CODES: &[Listing] = &[$($(Listing {
            topic: $topic,
            code: Code::$variant,
            meaning: concat!($($meaning),+),
        },)*)*];
    };
}

codes! {
    "Reading a file" {
        /// The file's bytes do not fit one encoding, or hold letters that its declared encoding
        /// lacks.
        Encoding = "encoding",
        /// An input passes one of the size limits, which lie well above real use.
        Limit = "limit",
        /// The file is no request, response or list that mailid can read.
        UnknownFormat = "unknown-format",
    }
    "Lists" {
        /// A row has both a home and a business address, or the like, and nothing says which is
        /// meant.
        AddressAmbiguous = "address-ambiguous",
        /// A column holds whole addresses, and one of them has no postcode and city at its end.
        AddressUnsplit = "address-unsplit",
        /// A row has several addresses, and one is printed.
        AddressUnused = "address-unused",
        /// A spreadsheet has turned a value into a date, as it does with house number 1/3.
        CellDate = "cell-date",
        /// A cell holds a formula's error, or a formula without a result.
        CellError = "cell-error",
        /// A cell shows one text and holds another, so it is unclear which is meant.
        CellFormat = "cell-format",
        /// One cell spans several rows of the list.
        CellMerged = "cell-merged",
        /// It is unclear what a column of the list holds.
        ColumnAmbiguous = "column-ambiguous",
        /// The values have decided what a column is, without its header or against it.
        ColumnGuessed = "column-guessed",
        /// The list lacks a column that every address needs.
        ColumnMissing = "column-missing",
        /// A column is not printed, and the addresses may be incomplete without it.
        ColumnSuspect = "column-suspect",
        /// A cell has no header above it, and is not printed.
        ColumnUnnamed = "column-unnamed",
        /// Says which column was taken for which part of the address.
        Columns = "columns",
        /// Says which columns are not printed.
        ColumnsUnused = "columns-unused",
        /// The last row of a CSV file is shorter than all others.
        CutOff = "cut-off",
        /// A filter or a person has hidden rows, so Excel shows fewer than the workbook has.
        Filter = "filter",
        /// A part of the address is missing from every row, so its column may not be recognised.
        ListIncomplete = "list-incomplete",
        /// A spreadsheet keeps 15 digits of a number, and a MAIL ID number may have 16 or 18.
        NumberRounded = "number-rounded",
        /// An address holds a word such as NULL or FALSE, where a program had nothing to write.
        Placeholder = "placeholder",
        /// A row of a CSV file has more cells than the rest, so its text may have shifted.
        RowWider = "row-wider",
        /// Says how many rows the list has, and what became of them.
        Rows = "rows",
        /// A row holds no address, and gets no piece.
        RowsUnused = "rows-unused",
        /// The workbook cannot be opened.
        Workbook = "workbook",
        /// More than one worksheet could be the list.
        WorksheetAmbiguous = "worksheet-ambiguous",
        /// A worksheet that is not empty is not printed.
        WorksheetUnread = "worksheet-unread",
    }
    "A PDF as a list" {
        /// Says where the letters have their addresses, or that this is not clear.
        AddressRegion = "address-region",
        /// The address that a letter shows is missing, incomplete or not to be trusted.
        LetterAddress = "letter-address",
        /// Says how the pages were divided into letters.
        LetterCount = "letter-count",
        /// A letter's address is in a font that does not say which letters it draws.
        LetterFont = "letter-font",
        /// A page is a picture, so its address cannot be read.
        LetterScan = "letter-scan",
        /// It is not clear to which letter a page belongs.
        LetterStart = "letter-start",
        /// A sender's line, a reference or a date stands near the address, and is no part of it.
        TextLeftOut = "text-left-out",
    }
    "Addresses" {
        /// An address is outside Belgium, where MAIL ID is not used.
        Abroad = "abroad",
        /// bpost reads a street or a city in one language only.
        Bilingual = "bilingual",
        /// An address has a box number but no house number.
        BoxWithoutHouse = "box-without-house",
        /// bpost does not take a character, or reads it as another.
        Character = "character",
        /// The city is a municipality in another part of Belgium than the postcode.
        CityElsewhere = "city-elsewhere",
        /// Accents look garbled by a DOS or Mac code page.
        CodePage = "code-page",
        /// The country is unknown, or the rest of the address contradicts it.
        Country = "country",
        /// Accents look garbled, as in LiÃ¨ge.
        DoubleEncoding = "double-encoding",
        /// A web page or a database has left its code for a character, such as `&amp;`.
        Escape = "escape",
        /// A name, company, street or city is given both in parts and as one line.
        MixedGroup = "mixed-group",
        /// An address has a postcode but no city.
        NoCity = "no-city",
        /// An address has a street but no house number.
        NoHouseNumber = "no-house-number",
        /// A house or box number is written in a way that bpost may misread, such as 32/20 or 3.0.
        NumberForm = "number-form",
        /// A house number, a box or a floor stands in another part of the address than its own.
        NumberMisplaced = "number-misplaced",
        /// A house number, a box, the postcode or the city would print twice.
        PartTwice = "part-twice",
        /// No place in Belgium has this postcode.
        PostcodeUnknown = "postcode-unknown",
        /// bpost asks for the street, a space and the house number, in that order.
        StreetForm = "street-form",
        /// Two pieces have the same name and address, apart from case, accents and spacing.
        SamePerson = "same-person",
    }
    "Requests and responses" {
        /// In bpost's print order a bundle does not end before the next begins.
        BundleFlags = "bundle-flags",
        /// The request creates a mailing and deletes it again.
        Deleted = "deleted",
        /// The mailing has more or fewer addresses than its mode suits.
        ModeLimit = "mode-limit",
        /// The request uses a `FileInfo` type of bpost's guide of 2017.
        OldEdition = "old-edition",
        /// The request is in test mode, so its pieces are not for posting.
        TestMode = "test-mode",
        /// There is no address or barcode to work on.
        NoPieces = "no-pieces",
        /// The request holds no mailing that can be printed.
        NothingToPrint = "nothing-to-print",
        /// The response gives a piece another number than the request did. bpost's is the one that
        /// its machines hold.
        NumberReplaced = "number-replaced",
        /// Rows may be missing from a response of the Address File Tool.
        PrintOrder = "print-order",
        /// Names the mailings that bpost did accept, of a file in which it rejected others.
        Printable = "printable",
        /// bpost did not carry out the request, so its machines do not know these numbers.
        Rejected = "rejected",
        /// The files hold no addresses.
        RequestNeeded = "request-needed",
        /// A TXT response has two numbers in each line, and nothing proves which is the item's.
        ResponseColumns = "response-columns",
        /// The response contradicts itself or has been changed.
        ResponseDamaged = "response-damaged",
        /// The response does not belong to this request, or not to all of it.
        ResponseMismatch = "response-mismatch",
        /// The request leaves numbers or sequence references to bpost, and they come in the
        /// response.
        ResponseNeeded = "response-needed",
        /// The template is for Small pieces and the request announces Large ones, or the reverse.
        Format = "format",
    }
    "Layout and geometry" {
        /// The address is larger than the area in which bpost looks for it.
        AddressBox = "address-box",
        /// The barcode stands too far from its address.
        AddressDistance = "address-distance",
        /// The address is too near an edge of the piece.
        AddressMargin = "address-margin",
        /// bpost's machines read plain sans-serif type of 11 to 12 pt best.
        AddressType = "address-type",
        /// The height of the bars is outside bpost's limits.
        BarHeight = "bar-height",
        /// Code 128 holds ASCII text only.
        BarcodeText = "barcode-text",
        /// The barcode does not fit the address block. It is never squeezed.
        BarcodeWidth = "barcode-width",
        /// Ink below the address can be taken for a line of it.
        BelowAddress = "below-address",
        /// The barcode is too near the bottom edge, where bpost prints its own codes.
        BottomMargin = "bottom-margin",
        /// On a Small piece the barcode must be horizontal.
        Direction = "direction",
        /// The top right corner is kept for franking.
        FrankingZone = "franking-zone",
        /// The length of the barcode is outside bpost's limits for its number of digits.
        Length = "length",
        /// A line does not fit the address block, even at the smallest type size. It is never cut.
        LineTooLong = "line-too-long",
        /// The font lacks a letter, or its script needs shaping.
        MissingGlyph = "missing-glyph",
        /// The width of the narrowest bar is outside bpost's limits.
        Module = "module",
        /// Where a label is stuck is up to you, so its place on the piece cannot be checked.
        NotChecked = "not-checked",
        /// Something would print outside the paper.
        OffPage = "off-page",
        /// Other ink runs into the address block.
        Overlap = "overlap",
        /// The piece is of no size that bpost takes as a letter.
        PieceSize = "piece-size",
        /// A sender in larger type than the address can be taken for the address.
        SenderSize = "sender-size",
        /// The label is wider than the print head.
        PrintWidth = "print-width",
        /// A reader needs blank space around the barcode: 5 mm left and right, 2 mm above and
        /// below.
        QuietZone = "quiet-zone",
        /// The digits under the bars are larger than bpost allows.
        ReadableText = "readable-text",
        /// The Round & Sequence reference needs a blank line between it and the address.
        ReferenceGap = "reference-gap",
        /// The Round & Sequence reference must be at least as large as the address.
        ReferenceSize = "reference-size",
        /// The Round & Sequence reference must be bold or underlined.
        ReferenceStyle = "reference-style",
        /// A long address is set in smaller type, within the template's limit.
        Shrunk = "shrunk",
        /// The barcode is too near the left or right edge.
        SideMargin = "side-margin",
        /// The address does not fit the height of its block, even at the smallest type size.
        TooManyLines = "too-many-lines",
        /// Ink lies where the printer profile says that the printer cannot print.
        UnprintableMargin = "unprintable-margin",
        /// The window must show the barcode and the address wherever the letter slides.
        Window = "window",
    }
    "Letters, artwork and print files" {
        /// Covering a letter's own address hides more than the address that is set in its place.
        Cover = "cover",
        /// A barcode that was scanned for a reprint belongs to no piece of this mailing.
        ForeignPiece = "foreign-piece",
        /// The hot folder cannot tell which file holds a job's letters, or whether it should have any.
        LetterFile = "letter-file",
        /// A letter's name is a shorter or longer form of its piece's.
        LetterName = "letter-name",
        /// Letters are paired with pieces by position or in another order than the request's, or
        /// their order is in doubt.
        LetterOrder = "letter-order",
        /// The PDF of letters has too many or too few pages for the mailing.
        LetterPages = "letter-pages",
        /// Which template suits the place of the letters' own addresses.
        LetterTemplate = "letter-template",
        /// A letter has no piece with its address, or a piece has no letter.
        LetterUnpaired = "letter-unpaired",
        /// A page of the letters or the artwork has another size than the template.
        PageSize = "page-size",
        /// A page has form fields or comments that a stamped copy would lack.
        PdfAnnotations = "pdf-annotations",
        /// The PDF cannot be read whole.
        PdfBroken = "pdf-broken",
        /// A PDF's wish to print on one side or both is not passed on.
        PdfDuplex = "pdf-duplex",
        /// The PDF needs a password.
        PdfEncrypted = "pdf-encrypted",
        /// A folder or ZIP of letters holds something else, or no PDF at all.
        PdfFiles = "pdf-files",
        /// The PDF lacks one of its fonts, so its ink cannot be seen and it cannot be PDF/X.
        PdfFont = "pdf-font",
        /// A PDF's colours are meant for another press.
        PdfIntent = "pdf-intent",
        /// Layers of two PDFs cannot be joined, or printers disagree on a layer.
        PdfLayers = "pdf-layers",
        /// The PDF is too large for some programs to open.
        PdfObjects = "pdf-objects",
        /// A letter has more sheets, or a higher position, than the inserter's profile can take.
        InserterLimit = "inserter-limit",
        /// The inserter's marks lie where they cannot print, or where they would show in the window.
        InserterPlace = "inserter-place",
        /// There is ink where the inserter looks for its marks, and it could be taken for one.
        InserterZone = "inserter-zone",
        /// The manifests do not give the sheets of each piece of the deposit.
        ManifestSheets = "manifest-sheets",
        /// By its sheets and its envelope, a piece weighs more than its format allows.
        PieceWeight = "piece-weight",
        /// Reversing puts the last letter first, and leaves its own pages in their order.
        ReverseLetters = "reverse-letters",
        /// A proof of a mailing without numbers shows a barcode that cannot be scanned.
        Specimen = "specimen",
        /// A file of an earlier run lies among the parts of this one.
        StaleFile = "stale-file",
    }
    "Paperwork" {
        /// A certification sample is a request in mode C, of 1,000 pieces or more.
        Certification = "certification",
        /// Something that bpost asks on a tray or container label must be written in by hand.
        LabelBlank = "label-blank",
        /// A text does not go on a tray or container label. It is never cut short.
        LabelText = "label-text",
        /// Tray and container labels are for pieces that lie together by pre-sorting code.
        SortPlan = "sort-plan",
    }
    "Numbering, address checks and deposits" {
        /// A table for the Address File Tool holds addresses and nothing else of a request.
        AddressesOnly = "addresses-only",
        /// The list has columns with bpost's answers, which a new request does not take.
        Answered = "answered",
        /// The delivery is more than 30 days ahead, and bpost keeps an upload no longer than that.
        DeliveryDate = "delivery-date",
        /// The deposit announces more pieces than bpost has addresses for, or miscounts its items.
        DepositCount = "deposit-count",
        /// An update would lose a metering price or an annex type of the earlier request.
        DepositTerms = "deposit-terms",
        /// The day of the deposit is long after the day that the mailing announced.
        DepositDate = "deposit-date",
        /// Nothing links the mailing to its deposit, or bpost holds the deposit on other terms.
        DepositLink = "deposit-link",
        /// bpost's guide and its schema disagree on this request.
        DepositSchema = "deposit-schema",
        /// The chosen file format cannot hold something of the request. Nothing is cut or replaced.
        FormatLimit = "format-limit",
        /// The request asked bpost for numbers, and now gets yours.
        GenMid = "genMID",
        /// A deposit request must name a metering number, also where its model uses none.
        MeteringNumber = "metering-number",
        /// The ledger did not exist, which a mistyped path may cause. Numbers count from the start.
        NewLedger = "new-ledger",
        /// The ledger that was to warn of numbers in use could not be read.
        LedgerUnread = "ledger-unread",
        /// The ledger that all accounts share has copied what another ledger held.
        LedgerTakenOver = "ledger-taken-over",
        /// A job used another ledger, although the computer has a shared one.
        LedgerApart = "ledger-apart",
        /// The same job ran before, but cannot have the same numbers again.
        NewNumbers = "new-numbers",
        /// bpost has Round & Sequence for the Large format only.
        RoundSequenceSize = "round-sequence-size",
        /// The list already has numbers, and keeps them.
        NumbersKept = "numbers-kept",
        /// A piece's own priority wins over the one that is given for the list.
        PriorityKept = "priority-kept",
        /// These addresses were numbered before without a name, and now get one.
        SameMailing = "same-mailing",
        /// The same job ran before, so it gets the same numbers.
        SameNumbers = "same-numbers",
    }
    "Verifying" {
        /// On a sheet, an address stands with another piece's barcode.
        AddressElsewhere = "address-elsewhere",
        /// A scan or label has no text to compare with the address of its barcode.
        AddressUnchecked = "address-unchecked",
        /// A hand scanner's log runs the other way than the pieces should.
        Backwards = "backwards",
        /// bpost wants the barcode above the address.
        BarcodePosition = "barcode-position",
        /// The bars reflect too much light.
        BarReflectance = "bar-reflectance",
        /// The barcode's check character does not fit its content, so no reader accepts it.
        Checksum = "checksum",
        /// One number is on two pieces.
        Doubled = "doubled",
        /// The picture states its own resolution.
        DpiUnused = "dpi-unused",
        /// A piece has more than one MAIL ID barcode.
        ExtraBarcode = "extra-barcode",
        /// The file to verify cannot be read whole.
        FileBroken = "file-broken",
        /// The file to verify is no PDF, ZPL or picture.
        FileKind = "file-kind",
        /// A number was read that the mailing does not have.
        Foreign = "foreign",
        /// The grade, estimated after ISO/IEC 15416, is low. bpost asks for none.
        Grade = "grade",
        /// bpost takes plain Code 128 only.
        Gs1128 = "gs1-128",
        /// The ZPL does not say how large the label is.
        LabelSize = "label-size",
        /// A printed letter lacks a page, or has its pages in another order.
        LetterBroken = "letter-broken",
        /// What showed the printed letters to be whole, or that nothing did.
        LetterEvidence = "letter-evidence",
        /// A hand scanner's log cannot show all that a scan of the pieces does.
        LogOnly = "log-only",
        /// Text in a hand scanner's log is no barcode, such as a heading or a time.
        LogUnused = "log-unused",
        /// The manifest cannot be read, or does not fit the mailing.
        Manifest = "manifest",
        /// The piece, or the picture of it, shows as in a mirror.
        Mirrored = "mirrored",
        /// A number of the mailing was not read on any page.
        Missing = "missing",
        /// A page that needs a MAIL ID barcode has none that can be read.
        NoBarcode = "no-barcode",
        /// The mailing to compare with has no numbers yet.
        NoNumber = "no-number",
        /// A hand scanner logged that it could not read a piece.
        NoRead = "no-read",
        /// The page lacks the Round & Sequence reference of its barcode.
        NoReference = "no-reference",
        /// A label has ink that cannot be drawn, and it may lie near the barcode.
        NotJudged = "not-judged",
        /// The pieces do not come in the mailing's print order.
        OutOfOrder = "out-of-order",
        /// The number of pages does not divide into letters of the given length.
        PageCount = "page-count",
        /// Something crosses the bars, or some of them are short.
        PartlyReadable = "partly-readable",
        /// It cannot be told which way up a Large piece is.
        PieceAsItLies = "piece-as-it-lies",
        /// A scanned piece has no usual size, so its edges may be those of something else.
        PieceOdd = "piece-odd",
        /// The page lay on its side or upside down.
        PieceTurned = "piece-turned",
        /// The placement was asked for, and the picture cannot show it. The piece may be right.
        PieceUnseen = "piece-unseen",
        /// Margins and the franking zone are judged only where a page is the whole piece.
        PlacementUnchecked = "placement-unchecked",
        /// The bars are not dark enough for their paper.
        PrintContrast = "print-contrast",
        /// A scan or label has no text to compare with its Round & Sequence reference.
        ReferenceUnchecked = "reference-unchecked",
        /// Bars and spaces are too alike in the light that they reflect.
        ReflectanceDifference = "reflectance-difference",
        /// Pure black and white, or a photograph, says nothing about ink and paper.
        ReflectanceUnknown = "reflectance-unknown",
        /// The scan is too coarse to measure bpost's limits.
        Resolution = "resolution",
        /// Not every page was looked at.
        Sample = "sample",
        /// The resolution that was given replaced the one that the picture states.
        ScaleGiven = "scale-given",
        /// A photograph does not say how large things are. It is read, and no length is judged.
        ScaleUnknown = "scale-unknown",
        /// A hand scanner's log has one barcode twice in a row: one piece, or two copies.
        ScannedTwice = "scanned-twice",
        /// The barcode is not parallel to an edge of the piece.
        Skew = "skew",
        /// The paper or film between the bars reflects too little light.
        SpaceReflectance = "space-reflectance",
        /// A printed letter holds a page that is, or may be, none of its own.
        StrayPage = "stray-page",
        /// A measure lies nearer to its limit than the scan can tell.
        Undecided = "undecided",
        /// Part of a barcode is there, and it cannot be read.
        Unreadable = "unreadable",
        /// The page does not show the address that its barcode points to, so the piece would be
        /// misrouted.
        WrongAddress = "wrong-address",
        /// The page shows the right address under another name.
        WrongName = "wrong-name",
        /// The page shows another Round & Sequence reference than bpost gave its barcode.
        WrongReference = "wrong-reference",
        /// The label uses a command whose result cannot be known without the printer.
        ZplUnsupported = "zpl-unsupported",
    }
    "Hot folder, printer and transfer" {
        /// A file of this name is already there, and is never overwritten.
        NameTaken = "name-taken",
        /// The file is nothing that bpost's server takes.
        NotARequest = "not-a-request",
        /// A file stays on bpost's server.
        NotCollected = "not-collected",
        /// The hot folder has printed the same mailing, or some of its numbers.
        PrintedBefore = "printed-before",
        /// The hot folder holds several requests that one response could answer.
        ResponseAmbiguous = "response-ambiguous",
        /// A response arrived after the print, and the printed pieces do not agree with it.
        ResponseLate = "response-late",
        /// A job of the hot folder cannot run with the folder's template, printer or flags.
        Usage = "usage",
        /// The file to send is not a series of whole labels.
        Zpl = "zpl",
    }
}

impl Code {
    /// Reads a code as bpost writes it, such as `MID-3012a`.
    pub(super) fn of_bpost(text: &str) -> Self {
        let Some((family, rest)) = text.split_once(['-', '_']) else {
            return Self::Other;
        };
        let digits = rest.trim_end_matches(|letter: char| letter.is_ascii_alphabetic());
        let number = digits.parse().ok().filter(|_| digits.len() == 4);

        match (family, number) {
            ("MID", Some(number)) => Self::Mid(number),
            ("MPW", Some(number)) => Self::Mpw(number),
            _ => Self::Other,
        }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.spelling())
    }
}
