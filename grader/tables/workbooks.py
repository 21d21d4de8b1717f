"""XLSX, XLS and ODS workbooks, told apart by content."""

from __future__ import annotations

import datetime
import io
import struct
import unicodedata
from xml.parsers.expat import ExpatError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from grader.errors import GraderError
from grader.files import Archive, is_zip
from grader.language import Text
from grader.tables.cells import DateCell, ErrorCell, NumberCell, Row, Sheet, clean
from grader.tables.survey import PERCENT, Survey, survey_ods, survey_xlsx
from grader.tables.survey_xls import NOT_A_WORKBOOK, PASSWORD, survey_xls

_DAMAGED = Text(
    "the workbook is damaged or incomplete. Download or save it again.",
    "le classeur est endommagé ou incomplet. Téléchargez-le ou enregistrez-le de nouveau.",
)


def read_workbook(data: bytes, file: str | None) -> list[Sheet]:
    """The visible sheets."""
    try:
        return _sheets(data, file)
    except GraderError:
        raise
    except (CalamineError, ExpatError, ValueError, LookupError, OverflowError, OSError, struct.error):
        raise GraderError(_DAMAGED) from None
    except BaseException as error:
        # A panic in calamine's Rust is no Exception, and its class cannot be imported.
        if type(error).__name__ == "PanicException":
            raise GraderError(_DAMAGED) from None
        raise


def _sheets(data: bytes, file: str | None) -> list[Sheet]:
    if is_zip(data):
        surveys = _survey_archive(Archive(data, file))
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    else:
        in_order = survey_xls(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        surveys = dict(zip(book.sheet_names, in_order, strict=True))
    return [
        _sheet(book, each.name, surveys[each.name])
        for each in book.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet and each.visible == SheetVisibleEnum.Visible
    ]


def _survey_archive(archive: Archive) -> dict[str, Survey]:
    names = {name.lower() for name in archive.names}
    if "xl/workbook.xml" in names:
        return survey_xlsx(archive)
    if {"content.xml", "mimetype"} <= names and b"spreadsheet" in archive.read("mimetype", 1000):
        if b"encryption-data" in archive.read("META-INF/manifest.xml", 10_000_000):
            raise GraderError(PASSWORD)
        return survey_ods(archive)
    raise GraderError(NOT_A_WORKBOOK)


def _sheet(book: CalamineWorkbook, name: str, survey: Survey) -> Sheet:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    lines = {index: list(map(_cell, line)) for index, line in enumerate(values) if line.count("") < len(line)}
    for (row, column), shown in survey.formats.items():
        if row in lines and column < len(lines[row]) and isinstance(lines[row][column], NumberCell):
            lines[row][column] = _formatted(lines[row][column], shown)
    for (row, column), failure in survey.failures.items():
        line = lines.setdefault(row, [])
        line += [""] * (column + 1 - len(line))
        line[column] = ErrorCell(failure)
    return Sheet([Row(index + 1, tuple(lines[index])) for index in sorted(lines) if any(lines[index])], name)


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value and clean(unicodedata.normalize("NFC", value).replace("\r\n", "\n"))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        # A spreadsheet keeps 15 digits; further ones are binary noise.
        return NumberCell(f"{value:.15g}")
    if isinstance(value, datetime.datetime):
        return DateCell(value.isoformat(" ", "seconds"))
    return DateCell(value)


def _formatted(number: str, shown: str) -> str:
    if shown == PERCENT:
        return NumberCell(f"{float(number) * 100:.15g} %")
    return NumberCell(number.zfill(len(shown)) if number.isdigit() else number)
