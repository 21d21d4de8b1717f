import datetime
import io
import random
import zipfile
from pathlib import Path

import openpyxl
import pytest

from grader.errors import GraderError
from grader.tables import DateCell, ErrorCell, NumberCell, cell_fault, read_table, read_tables

HEADER = ("id", "Nom", "a", "b", "c", "d", "e")


def saved(book):
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()


def xlsx():
    book = openpyxl.Workbook()
    for row in (
        ["TD 7"],
        [],
        HEADER,
        [42, "Éloïse", 1.5, 0.125, datetime.date(2026, 5, 1), "#DIV/0!", 0.00123456],
    ):
        book.active.append(row)
    for cell, code in {"A4": "0000", "C4": '0.0" %"', "D4": "0.00%", "G4": "0.0000 %"}.items():
        book.active[cell].number_format = code
    hidden = book.create_sheet("Hidden")
    hidden.append(["id"])
    hidden.append(["9"])
    hidden.sheet_state = "hidden"
    return saved(book)


def ods_of(rows, prolog=""):
    spaces = ("office", "table", "text", "style", "number", "calcext")
    declared = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in spaces)
    content = (
        f"{prolog}<office:document-content {declared}><office:automatic-styles>"
        '<number:number-style style:name="N1">'
        '<number:number number:min-integer-digits="4"/></number:number-style>'
        '<style:style style:name="padded" style:data-style-name="N1"/></office:automatic-styles>'
        f'<office:body><office:spreadsheet><table:table table:name="A">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr("content.xml", content)
    return buffer.getvalue()


def ods_row(*cells, repeat=1):
    return f'<table:table-row table:number-rows-repeated="{repeat}">{"".join(cells)}</table:table-row>'


def ods_cell(kind, attributes="", text=""):
    content = f"<text:p>{text}</text:p>"
    return f'<table:table-cell office:value-type="{kind}" {attributes}>{content}</table:table-cell>'


def ods():
    filler = '<table:table-cell table:number-columns-repeated="16000"/>'
    return ods_of(
        ods_row(ods_cell("string", text="TD 7"), filler)
        + ods_row(filler)
        + ods_row(*(ods_cell("string", text=title) for title in HEADER))
        + ods_row(
            ods_cell("float", 'office:value="42" table:style-name="padded"'),
            ods_cell("string", text="Éloïse"),
            ods_cell("float", 'office:value="1.5"', "1,5"),
            ods_cell("percentage", 'office:value="0.125"'),
            ods_cell("date", 'office:date-value="2026-05-01"'),
            ods_cell("string", 'office:string-value="" calcext:value-type="error" table:formula="of:=1/0"'),
            ods_cell("percentage", 'office:value="0.00123456"'),
        )
        + ods_row(filler, repeat=1_048_000)
    )


def xls():
    return (Path(__file__).parent / "fixtures" / "cell-kinds.xls").read_bytes()


@pytest.mark.parametrize("make", [xlsx, ods, xls])
def test_each_kind_of_cell_keeps_its_meaning(make):
    table = read_table(make(), file="named.csv")
    (row,) = table.rows
    assert (table.header, row.number) == (HEADER, 4)
    assert (*row.cells[:5], row[6]) == ("0042", "Éloïse", "1.5", "12.5 %", "2026-05-01", "0.123456 %")
    kinds = [NumberCell, str, NumberCell, NumberCell, DateCell, ErrorCell, NumberCell]
    assert [type(cell) for cell in row.cells] == kinds
    assert [column for column, cell in enumerate(row.cells) if cell_fault(cell)] == [4, 5]


def test_numbers_lose_their_binary_noise_and_formulas_are_not_blank():
    book = openpyxl.Workbook()
    book.active.append(["id", "a", "b", "c"])
    book.active.append([20250001, 0.1 + 0.2, 8e-7, "=1+1"])
    assert read_table(saved(book)).rows[0].cells == ("20250001", "0.3", "8e-07", "=1+1")


def test_sheets_are_chosen_by_header_and_never_by_chance():
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for name in ("TD A", "TD B"):
        sheet = book.create_sheet(name)
        sheet.append(["id", name])
        sheet.append(["1", "2"])
    data = saved(book)
    assert read_table(data, is_header=lambda cells: "TD B" in cells).sheet == "TD B"
    assert [each.sheet for each in read_tables(data, is_header=lambda cells: "id" in cells)] == [
        "TD A",
        "TD B",
    ]
    with pytest.raises(GraderError, match=r"several sheets.*TD A, TD B"):
        read_table(data, is_header=lambda cells: "id" in cells)


def test_a_small_file_cannot_claim_a_huge_table():
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    wide = ods_cell("float", 'office:value="1" table:number-columns-repeated="16000"')
    wordy = ods_cell("string", text='<text:s text:c="2000000000"/>')
    for data in (saved(book), ods_of(ods_row(wide, repeat=1_000_000)), ods_of(ods_row(wordy))):
        with pytest.raises(GraderError, match="spans more than"):
            read_table(data)


def test_entities_are_refused():
    with pytest.raises(GraderError, match="entities"):
        read_table(ods_of("", prolog='<!DOCTYPE a [<!ENTITY b "c">]>'))


@pytest.mark.parametrize("make", [xlsx, ods, xls])
def test_a_damaged_workbook_gives_a_table_or_our_error(make):
    data, chance = make(), random.Random(1)
    with pytest.raises(GraderError, match="damaged"):
        read_table(data[: len(data) // 2])
    for _ in range(60):
        damaged = bytearray(data)
        damaged[chance.randrange(8, len(data))] = chance.randrange(256)
        try:
            assert read_table(bytes(damaged)).header
        except GraderError as error:
            assert error.message("fr")
