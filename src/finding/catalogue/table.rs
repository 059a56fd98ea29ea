//! Findings about people's lists.

use crate::finding::definition::kinds;

kinds! {
    // CSV files.
    CSV_OPEN_QUOTE: Error, Mid(2040),
        "a quote is not closed, and runs on into the next rows",
        remedy: "close it, or write a quote inside a value twice";
    CSV_SURPLUS_CELLS: Error, Mid(2040),
        "a row has more cells than the header",
        remedy: "put quotes around a value that holds the separator";
    CSV_CUT_OFF: Warning, CutOff,
        "only the last row lacks cells, as if the file were cut off",
        remedy: "compare it with its source";

    // Workbooks.
    UNREADABLE_WORKBOOK: Error, Workbook,
        "the workbook is damaged or has a password",
        remedy: "open it in a spreadsheet program and save it as XLSX, without a password";
    SEVERAL_WORKSHEETS: Error, WorksheetAmbiguous,
        "several worksheets hold addresses",
        remedy: "choose one with --worksheet NAME";
    UNREAD_WORKSHEET: Warning, WorksheetUnread,
        "another worksheet has address headers, and is not read",
        remedy: "to read it, give --worksheet NAME";
    WORKBOOK_FILTER: Note, Filter,
        "the workbook has a filter; rows that it hides are read too";

    // The header, and what each column is.
    NO_HEADER_ROW: Error, UnknownFormat,
        "the file is none of bpost's documents, and no address list with a header row",
        limit: "XML, TXT, CSV, XLSX or XLS, zipped or not",
        remedy: "if it is a list, give it a header row or name its columns with --column FIELD=HEADER";
    ADDRESS_AS_HEADER: Error, ColumnMissing,
        "the first row is an address, and no header",
        remedy: "put a row of headers above it";
    NO_POSTCODE_COLUMN: Error, ColumnMissing,
        "no column holds the postcode",
        remedy: "name it with --column POSTAL_CODE=HEADER";
    RIVAL_COLUMNS: Error, ColumnAmbiguous,
        "several columns could hold one field",
        remedy: "choose one with --column {field}=HEADER, or by its column letter";
    DOUBTFUL_HOUSE_NUMBER_COLUMN: Error, ColumnAmbiguous,
        "a column of numbers does not look like house numbers",
        remedy: "if they are, give --column HOUSE_NUMBER={column}; if not, --column ignore={column}";
    COLUMNS_READ: Note, Columns,
        "columns read as {columns}";
    COLUMNS_UNREAD: Note, ColumnsUnused,
        "columns that are not read",
        remedy: "if one is part of the address, name it with --column FIELD=HEADER";

    // Cells.
    CELL_WITHOUT_HEADER: Warning, ColumnUnnamed,
        "a cell under no header is not read",
        remedy: "if it is part of the address, give its column a header";
    CELL_PLACEHOLDER: Warning, Placeholder,
        "a cell holds a database's word for nothing",
        remedy: "empty the cell, or the word is printed";
    CELL_ROUNDED: Error, NumberRounded,
        "a spreadsheet has rounded a long number, and its last digits are lost",
        limit: "15 digits in a numeric cell",
        remedy: "format the column as Text, then enter or import it again from its source";
    CELL_SHOWN_OTHERWISE: Error, CellFormat,
        "a cell's format shows another text than its number",
        remedy: "format the column as Text, then enter or import it again from its source";
    CELL_TURNED_INTO_DATE: Error, CellDate,
        "a spreadsheet has turned a value such as 1/3 into a date",
        remedy: "format the column as Text, then enter or import it again from its source";
    CELL_FORMULA_ERROR: Error, CellError,
        "a cell holds a formula's error",
        remedy: "correct the formula, or type the value";
    CELL_UNCALCULATED: Error, CellError,
        "a formula has not been worked out",
        remedy: "open the workbook in a spreadsheet program and save it";
}
