//! Findings about other programs' PDF and ZPL files.

use crate::finding::definition::kinds;

kinds! {
    // Opening and drawing a PDF.
    PDF_TOO_LARGE: Error, Limit,
        "the PDF is too large",
        limit: "4 GiB",
        remedy: "split the file";
    PDF_DAMAGED: Error, PdfBroken,
        "the file is no PDF, or is damaged or cut off",
        remedy: "make or copy the file again";
    PDF_ENCRYPTED: Error, PdfEncrypted,
        "the PDF is encrypted",
        remedy: "save it without a password, such as with `qpdf --decrypt`";
    PDF_PAGE_UNDRAWABLE: Error, Limit,
        "the page is too large or too small to draw",
        remedy: "check the page size";

    // A page that is to be copied into another PDF.
    PDF_CONTENT_DAMAGED: Error, PdfBroken,
        "the content of a page is damaged",
        remedy: "make or copy the file again";
    PDF_PRINTING_ANNOTATIONS: Error, PdfAnnotations,
        "a page has form fields or comments that print, which would be lost",
        remedy: "flatten them first, such as with `qpdf --generate-appearances --flatten-annotations=print`";
    PDF_USER_UNIT: Error, PageSize,
        "a page is scaled by a UserUnit",
        limit: "1",
        remedy: "save the PDF without it";
    PDF_FONT_NOT_EMBEDDED: Warning, PdfFont,
        "a font is not embedded, so its text cannot be kept out of the quiet zone",
        remedy: "embed all fonts";
}
