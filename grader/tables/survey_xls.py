"""The same survey for Excel 97-2003 workbooks: records (MS-XLS) in a compound file (MS-CFB)."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence

from grader.errors import GraderError
from grader.language import Text
from grader.tables.cells import check_cell_count
from grader.tables.survey import BUILT_IN_FORMATS, Survey, telling_format

_FORMULA, _END, _PASSWORD, _SHEET, _NUMBERS, _STYLE, _STRINGS = 0x6, 0xA, 0x2F, 0x85, 0xBD, 0xE0, 0xFC
_DIMENSIONS, _BOOLEAN_OR_ERROR, _FORMAT, _BEGIN = 0x200, 0x205, 0x41E, 0x809
_CELLS = {_FORMULA, _NUMBERS, _BOOLEAN_OR_ERROR, 0xD6, 0xFD, 0x203, 0x204, 0x27E}
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_EXCEL_97 = 0x600
_LAST_SECTOR = 0xFFFFFFFA
_SMALL_STREAM_BYTES, _SMALL_SECTOR_BYTES = 4096, 64

PASSWORD = Text("the workbook is protected by a password.", "le classeur est protégé par un mot de passe.")
NOT_A_WORKBOOK = Text(
    "this is not a table that can be read: save it as XLSX, ODS or CSV.",
    "ce fichier n’est pas un tableau lisible : enregistrez-le en XLSX, ODS ou CSV.",
)


def survey_xls(data: bytes) -> list[Survey]:
    """One survey a sheet, in the workbook's order."""
    book = _workbook_stream(data)
    codes = dict(BUILT_IN_FORMATS)
    styles: list[int] = []
    offsets: list[int] = []
    for kind, record in _records(book, 0):
        if kind == _PASSWORD:
            raise GraderError(PASSWORD)
        if kind == _BEGIN and struct.unpack_from("<H", record)[0] != _EXCEL_97:
            raise GraderError(NOT_A_WORKBOOK)
        if kind == _FORMAT:
            index, _, wide = struct.unpack_from("<HHB", record)
            codes[index] = record[5:].decode("utf-16-le" if wide & 1 else "latin-1", "replace")
        elif kind == _STYLE:
            styles += struct.unpack_from("<H", record, 2)
        elif kind == _SHEET:
            offsets += struct.unpack_from("<I", record)
        elif kind == _STRINGS:
            check_cell_count(struct.unpack_from("<I", record, 4)[0])
    telling = {index: telling_format(codes.get(code, "")) for index, code in enumerate(styles)}
    surveys = []
    cells = 0
    for offset in offsets:
        survey, extent = _survey_sheet(book, offset, telling)
        cells += extent
        check_cell_count(cells)
        surveys.append(survey)
    return surveys


def _survey_sheet(book: bytes, offset: int, styles: dict[int, str]) -> tuple[Survey, int]:
    survey = Survey()
    height = width = 0
    for kind, record in _records(book, offset):
        if kind == _DIMENSIONS:
            _, rows, _, columns = struct.unpack_from("<IIHH", record)
            check_cell_count(rows * columns)
        if kind not in _CELLS:
            continue
        row, first = struct.unpack_from("<HH", record)
        count = (len(record) - 6) // 6 if kind == _NUMBERS else 1
        height, width = max(height, row + 1), max(width, first + count)
        for step in range(count):
            if style := styles.get(struct.unpack_from("<H", record, 4 + 6 * step)[0]):
                survey.formats[row, first + step] = style
        if kind == _BOOLEAN_OR_ERROR and record[7]:
            survey.failures[row, first] = _ERRORS.get(record[6], "#N/A")
        elif kind == _FORMULA and record[12:14] == b"\xff\xff" and record[6] == 2:
            survey.failures[row, first] = _ERRORS.get(record[8], "#N/A")
    return survey, height * width


def _records(book: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The records of the part that begins at `offset`, without those of the charts inside it."""
    depth = 0
    while offset + 4 <= len(book):
        kind, size = struct.unpack_from("<HH", book, offset)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, book[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _workbook_stream(data: bytes) -> bytes:
    (shift,) = struct.unpack_from("<H", data, 30)
    if shift not in (9, 12):
        raise ValueError(shift)
    size = 1 << shift
    body = data[size:]
    directory, _, _, small_table, _, extension = struct.unpack_from("<6I", data, 48)
    table_sectors = _numbers(data[76:512])
    while extension < _LAST_SECTOR:
        *more, extension = _numbers(body[extension * size : (extension + 1) * size])
        table_sectors += more
        if len(table_sectors) > len(data) // size + size:
            raise ValueError(extension)
    table = _numbers(b"".join(body[each * size : (each + 1) * size] for each in table_sectors))
    entries = _chain(body, size, table, directory)
    streams: dict[str, tuple[int, int]] = {}
    for at in range(0, len(entries) - 127, 128):
        name = entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0]
        streams.setdefault(name.lower() if at else "", struct.unpack_from("<II", entries, at + 116))
    if "workbook" not in streams:
        raise GraderError(PASSWORD if "encryptedpackage" in streams else NOT_A_WORKBOOK)
    start, length = streams["workbook"]
    if length >= _SMALL_STREAM_BYTES:
        return _chain(body, size, table, start)[:length]
    small_body = _chain(body, size, table, streams[""][0])
    small = _numbers(_chain(body, size, table, small_table))
    return _chain(small_body, _SMALL_SECTOR_BYTES, small, start)[:length]


def _chain(body: bytes, size: int, table: Sequence[int], sector: int) -> bytes:
    parts: list[bytes] = []
    while sector < _LAST_SECTOR:
        if len(parts) * size > len(body):
            raise ValueError(sector)  # The chain loops.
        parts.append(body[sector * size : (sector + 1) * size])
        sector = table[sector]
    return b"".join(parts)


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))
