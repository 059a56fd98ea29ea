"""Writes tests/fixtures/members.*: one workbook, as LibreOffice saves it in each format."""

import subprocess
import tempfile
from pathlib import Path

from openpyxl import Workbook  # type: ignore[import-untyped]
from openpyxl.comments import Comment  # type: ignore[import-untyped]

FIXTURES = Path(__file__).parent.parent / "fixtures"
ROWS: list[list[object]] = [
    ["Naam", "Bedrijf", "Straat", "Huisnummer", "Postcode", "Gemeente", "Land"],
    ["Zoë  Maes", "Maes & Co", "Meir", 12, 2000, "Antwerpen"],
    ["Jan Claes", None, "Meir", 14, 2000, "Antwerpen"],
    [],
    ["Ewa Nowak", False, "Nowy Swiat", 5, 950, "Warszawa", "Polska"],
    ["An Aerts", None, "Veldstraat", "=3+4", 9000, "Gent"],
]
FORMATS = {"D2": '0"A"', "E2": "#,##0", "E5": r"00\-000", "D6": "0.00"}


def members() -> Workbook:
    book = Workbook()
    sheet = book.active
    sheet.title = "Leden"
    for row in ROWS:
        sheet.append(row)
    for cell, code in FORMATS.items():
        sheet[cell].number_format = code
    sheet["A2"].comment = Comment("Moved in May", "")
    sheet.merge_cells("B2:B3")
    sheet.row_dimensions[6].hidden = True

    book.create_sheet("Notes").append(["Spring mailing"])
    book.create_sheet("Empty")
    old = book.create_sheet("Old")
    old.sheet_state = "hidden"
    old.append(ROWS[0])
    old.append(ROWS[2])
    return book


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "members.xlsx"
        members().save(source)
        for target in ["xlsx", "xls", "ods"]:
            convert = ["soffice", "--headless", "--convert-to", target]
            subprocess.run([*convert, "--outdir", FIXTURES, source], check=True)


if __name__ == "__main__":
    main()
