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
    CELL_AFTER_REASON: Error, Mid(2040),
        "a row has a cell too many, which stands after its reason",
        remedy: "put each value under its header, and empty that cell";
    CSV_WIDER_ROW: Warning, RowWider,
        "a row has more separators than the others",
        remedy: "if a value holds the separator, put quotes around it";
    CSV_CUT_OFF: Warning, CutOff,
        "only the last row lacks cells, as if the file were cut off",
        remedy: "compare it with its source";

    // Workbooks.
    UNREADABLE_WORKBOOK: Error, Workbook,
        "the workbook is damaged",
        remedy: "open it in a spreadsheet program and save it as XLSX";
    PROTECTED_WORKBOOK: Error, Workbook,
        "the file is protected with a password",
        remedy: "open it with the password, and save a copy as XLSX without one";
    SEVERAL_WORKSHEETS: Error, WorksheetAmbiguous,
        "several worksheets hold addresses",
        remedy: "choose one with --worksheet NAME";
    UNREAD_WORKSHEET: Warning, WorksheetUnread,
        "another worksheet looks like addresses, and is not read",
        remedy: "to read it, give --worksheet NAME";
    OTHER_WORKSHEET: Note, WorksheetUnread,
        "another worksheet is not read";
    HIDDEN_WORKSHEET: Note, WorksheetUnread,
        "a hidden worksheet is not read",
        remedy: "to read it, give --worksheet NAME";
    MERGED_ROWS: Warning, CellMerged,
        "a cell is merged over several rows, and is read for each of them",
        remedy: "if those rows are one address, put it in one row";
    TEXT_UNDER_MERGED_CELL: Warning, CellMerged,
        "a merged cell hides other text, which is read in its place",
        remedy: "unmerge the cells, and see which text is right";

    // Files that are sent in place of a workbook.
    WEB_PAGE: Error, UnknownFormat,
        "the file is a web page (HTML), whatever its name says",
        remedy: "if it shows the list, open it in Excel or LibreOffice and save it as Excel Workbook (XLSX)";
    REDIRECTED_AS_TEXT: Error, UnknownFormat,
        "the file was saved as UTF-16 text, as the > of Windows PowerShell does, and that has spoilt it",
        remedy: "write it again with -o FILE in place of > FILE";
    APPLE_DOCUMENT: Error, UnknownFormat,
        "the file is a document of Apple Numbers or Pages",
        remedy: "open it in Numbers, or at icloud.com, and export it to Excel (XLSX)";
    TEXT_DOCUMENT: Error, UnknownFormat,
        "the file is a document of Word or another word processor",
        remedy: "copy its addresses into a spreadsheet, one in each row, and save that as XLSX";
    OTHER_OFFICE_DOCUMENT: Error, UnknownFormat,
        "the file is a presentation, a message or another office document without worksheets",
        remedy: "take the list out of it, and save that as XLSX";

    // The header, and what each column is.
    NO_HEADER_ROW: Error, UnknownFormat,
        "the file is none of bpost's documents, and no address list",
        limit: "XML, TXT, CSV or a workbook, zipped or not",
        remedy: "if it is a list, give it a row of headers such as Name, Street, Postcode and City";
    LIST_WITHOUT_HEADER: Warning, ColumnGuessed,
        "the list has no header, so its values alone say what each column is",
        remedy: "see that the columns are read rightly, or put a row of headers above the list";
    ADDRESS_ABOVE_HEADER: Warning, ColumnGuessed,
        "an address stands above the header, as after sorting, and is read",
        remedy: "move the header to the top";
    HEADER_OVERRULED: Warning, ColumnGuessed,
        "a column holds something else than its header says, and is read by its values",
        remedy: "correct the headers, or name the columns with --column FIELD=HEADER";
    HEADER_SHIFTED: Warning, ColumnGuessed,
        "each header stands one column to the left of its values, and is read as theirs",
        remedy: "give the first column a header";
    READING_NOT_KEPT: Warning, ColumnGuessed,
        "the header of the reasons is changed or from a later mailid, so these rows alone say what each column is",
        remedy: "see that the columns are read as those of their list";
    HOUSE_NUMBER_GUESSED: Warning, ColumnGuessed,
        "the numbers beside the street are read as house numbers, though their header does not say so",
        remedy: "if they are, give --column HOUSE_NUMBER={column}; if not, --column ignore={column}";
    NO_POSTCODE_COLUMN: Error, ColumnMissing,
        "no column holds the postcode",
        remedy: "add one, or name it with --column POSTAL_CODE=HEADER";
    NO_STREET_COLUMN: Error, ColumnMissing,
        "no column holds the street",
        remedy: "add one, or name it with --column ADDRESS_LINE_1=HEADER";
    NO_CITY_COLUMN: Error, ColumnMissing,
        "no column holds the city",
        remedy: "add one, or name it with --column CITY=HEADER";
    RIVAL_COLUMNS: Error, ColumnAmbiguous,
        "several columns could hold {field}",
        remedy: "give the flag that stands beside the right one";
    DOUBTFUL_HOUSE_NUMBER_COLUMN: Error, ColumnAmbiguous,
        "a column of numbers does not look like house numbers",
        remedy: "if they are, give --column HOUSE_NUMBER={column}; if not, --column ignore={column}";
    BOX_COLUMN_OF_FLAGS: Warning, ColumnSuspect,
        "a column of ticks, or of zeros and ones, is not read as box numbers",
        remedy: "if they are box numbers, empty the zeros or give the flag beside it";
    DOUBTFUL_LINE: Warning, ColumnSuspect,
        "a column that is printed does not look like part of the address",
        remedy: "if it is none, give --column ignore={column}";
    PO_BOX_BESIDE_HOUSE: Warning, ColumnSuspect,
        "a number prints as a PO box, but may be a box of the house",
        remedy: "move the boxes of houses to a column headed \"Bus\"; if all are PO boxes, give --column PO_BOX_NUMBER={column}";
    DROPPED_BEFORE: Warning, SamePerson,
        "a row was left out of an earlier mailing as a duplicate",
        remedy: "remove it, or have `mailid number --drop-duplicates` leave it out; to mail it, empty its reason";
    UNREAD_PART_OF_ADDRESS: Warning, ColumnSuspect,
        "a column that is not read looks like part of the address",
        remedy: "to print it, give the flag beside it; if not, --column ignore=HEADER";
    LIST_WITHOUT_NAMES: Warning, ListIncomplete,
        "no row has a name",
        remedy: "if a column holds it, name that with --column UNSTRUCTURED_NAME=HEADER";
    LIST_WITHOUT_HOUSE_NUMBERS: Warning, ListIncomplete,
        "no row has a house number",
        remedy: "if a column holds it, name that with --column HOUSE_NUMBER=HEADER";
    COLUMNS_READ: Note, Columns,
        "columns read as {columns}";
    COLUMNS_UNREAD: Note, ColumnsUnused,
        "columns that are not read",
        remedy: "if one is part of the address, name it with --column FIELD=HEADER";

    // Rows.
    ROWS_COUNTED: Note, Rows,
        "what became of the rows that are not empty";
    REMARK_ROW: Note, RowsUnused,
        "a title, total or footnote is not used";
    ROW_WITHOUT_ADDRESS: Warning, RowsUnused,
        "a row has text only in columns that are not read, and is not used",
        remedy: "if it should get a piece, give it a name and an address";
    SHIFTED_ROW: Error, Mid(2040),
        "the postcode stands one column too far to the right",
        remedy: "put each value of the row under its header; in CSV, put quotes around a value that holds the separator";
    SECOND_TABLE: Error, ColumnAmbiguous,
        "a second header has other columns than the first",
        remedy: "put the rows under it in the columns of the first, or in a list of their own";
    ROW_WITHOUT_NAME: Warning, ListIncomplete,
        "a row has no name, though others have",
        remedy: "fill it in, or the piece goes to whoever lives there";
    HIDDEN_ROW: Warning, Filter,
        "a row that the workbook hides is read too",
        remedy: "to leave hidden rows out, give --skip-hidden";
    HIDDEN_ROW_LEFT_OUT: Note, Filter,
        "a row that the workbook hides is left out";
    TWO_ADDRESSES: Error, AddressAmbiguous,
        "a row has two addresses",
        remedy: "say which to take with --address, or empty one of them";
    ADDRESS_STANDS_IN: Warning, ColumnSuspect,
        "a row lacks the usual address, and gets one that may be somebody else's",
        remedy: "fill in its own address, or delete the row; if this column is the one for mail, choose it with --address";
    SECOND_ADDRESS: Note, AddressUnused,
        "a row has another address too, which is not used",
        remedy: "to take that one, give --address";
    ADDRESS_NOT_SPLIT: Error, AddressUnsplit,
        "a cell does not read as street, postcode and city",
        remedy: "write it like \"Proefstraat 5, 9000 Gent\"";

    // Cells.
    BOOLEAN_CELL: Warning, Placeholder,
        "a cell holds TRUE or FALSE, which is not printed",
        remedy: "empty the cell, or type the text that belongs there";
    CELL_WITHOUT_HEADER: Warning, ColumnUnnamed,
        "a cell under no header is not read",
        remedy: "if it is part of the address, give its column a header";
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
