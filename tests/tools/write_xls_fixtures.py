"""Writes the XLS files of tests/fixtures with xlwt, since no Rust crate writes that format."""

import datetime
from pathlib import Path

import xlwt  # type: ignore[import-untyped]

FIXTURES = Path(__file__).parent.parent / "fixtures"
STYLES = {
    int: xlwt.easyxf(),
    str: xlwt.easyxf(),
    datetime.date: xlwt.easyxf(num_format_str="DD-MMM"),
}
PADDED = xlwt.easyxf(num_format_str="00000")


def write(name: str, rows: list[list[object]]) -> None:
    book = xlwt.Workbook()
    book.add_sheet("Notes").write(0, 0, "Spring mailing")
    sheet = book.add_sheet("Addresses")
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            style = PADDED if cell == 1000 else STYLES[type(cell)]
            sheet.write(row, column, cell, style)
    book.save(str(FIXTURES / name))


def main() -> None:
    lines = (FIXTURES / "list.csv").read_text(encoding="utf-8").splitlines()
    rows: list[list[object]] = [
        [int(cell) if cell.isdigit() and cell != "001" else cell for cell in cells]
        for cells in (line.split("|") for line in lines)
    ]
    write("list.xls", rows)
    rows[1][4] = datetime.date(2026, 3, 1)
    rows[2][9] = 1112345123456780
    write("damaged.xls", rows)


if __name__ == "__main__":
    main()
