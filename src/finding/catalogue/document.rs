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
    PDF_LAYER_DISPUTED: Warning, PdfLayers,
        "a layer prints on some printers and not on others, and is judged as if it prints",
        remedy: "delete the layer, or flatten the layers, before saving the PDF";

    // A folder or ZIP of PDFs.
    NO_PDF_IN_COLLECTION: Error, PdfFiles,
        "the folder or ZIP holds no PDF",
        remedy: "name the folder that the PDFs themselves are in";
    UNUSED_IN_COLLECTION: Warning, PdfFiles,
        "this is not used, since it is no PDF or lies in a folder of its own",
        remedy: "if it is a letter, save it as a PDF beside the others";
    JOINED_LAYER_DISPUTED: Error, PdfLayers,
        "a layer prints on some printers and not on others, so the PDF cannot be joined to the rest",
        remedy: "delete the layer, or flatten the layers, before saving the PDF";
    JOINED_INTENT_DIFFERS: Error, PdfIntent,
        "the PDF was not made for the same printing condition as {first}",
        remedy: "save all letters for one profile, or print them in separate runs";
    JOINED_DUPLEX_DIFFERS: Error, PdfDuplex,
        "the PDF has another duplex preference than {first}",
        remedy: "save all letters with one preference, or print them in separate runs";

    // A page that is to be copied into another PDF.
    PDF_CONTENT_DAMAGED: Error, PdfBroken,
        "the content of a page is damaged",
        remedy: "make or copy the file again";
    PDF_PRINTING_ANNOTATIONS: Error, PdfAnnotations,
        "a page has form fields or comments that print, which would be lost",
        remedy: "flatten them first, such as with `qpdf --generate-appearances --flatten-annotations=print`";
    PDF_USER_UNIT: Error, PageSize,
        "a page is scaled by an impossible UserUnit",
        limit: "0.01 to 75,000",
        remedy: "save the PDF without it";
    PDF_FONT_NOT_EMBEDDED: Warning, PdfFont,
        "a font is not embedded, so its text cannot be kept out of the quiet zone",
        remedy: "embed all fonts";
    PDF_X_FONT_NOT_EMBEDDED: Error, PdfFont,
        "a font is not embedded, so the output cannot be PDF/X-4 or PDF/VT",
        remedy: "save the PDF with all fonts embedded, or print without --output-profile";

    // What a PDF asks of the press.
    OUTPUT_INTENT_REPLACED: Warning, PdfIntent,
        "the PDF was made for another printing condition than the output names, and its colours are not converted",
        remedy: "save letters and artwork for the profile of your press";
    DUPLEX_REPLACED: Warning, PdfDuplex,
        "the artwork's duplex preference gives way to that of the letters",
        remedy: "check the duplex setting when you print";
    DUPLEX_LEFT_OUT: Warning, PdfDuplex,
        "the PDF's duplex preference is left out, since a piece would print on the back of another",
        remedy: "give --duplex to start each letter on a new sheet, or --simplex to print on one side";
}
