"""What calamine does not tell of an XLSX or ODS workbook.

It gives a percentage as a bare fraction, drops the zeros of an id formatted `00000`, and gives a
failed formula as an empty cell. It also allocates a sheet's whole extent, so that is checked first.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from xml.parsers import expat

from grader import limits
from grader.errors import GraderError
from grader.files import Archive
from grader.language import Text
from grader.tables.cells import check_cell_count

Attributes = dict[str, str]
Position = tuple[int, int]  # Row and column, from 0.

PERCENT = "%"
BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


@dataclass(slots=True)
class Survey:
    """One sheet's cells shown as `PERCENT` or padded like `00000`, and its formulas without result."""

    formats: dict[Position, str] = field(default_factory=dict)
    failures: dict[Position, str] = field(default_factory=dict)


def telling_format(code: str) -> str:
    """What a number format adds to the meaning of a cell: `PERCENT`, a row of zeros, or nothing."""
    if "%" in _LITERALS.sub("", code):
        return PERCENT
    return code if re.fullmatch("0{2,30}", code) else ""


def survey_xlsx(archive: Archive) -> dict[str, Survey]:
    parts = {name.lower(): name for name in archive.names}
    codes = dict(BUILT_IN_FORMATS)
    styles: list[str] = []
    sheets: dict[str, str] = {}
    targets: dict[str, str] = {}
    section = ""

    def start(tag: str, attributes: Attributes) -> None:
        nonlocal section
        if tag in ("numFmts", "cellXfs", "cellStyleXfs", "dxfs"):
            section = tag
        elif tag == "numFmt" and section == "numFmts":
            codes[int(attributes["numFmtId"])] = attributes["formatCode"]
        elif tag == "xf" and section == "cellXfs":
            styles.append(telling_format(codes.get(int(attributes.get("numFmtId", 0)), "")))
        elif tag == "sheet":
            sheets[attributes["name"]] = next((v for k, v in attributes.items() if k.endswith(":id")), "")
        elif tag == "Relationship":
            targets[attributes["Id"]] = "xl/" + attributes["Target"].lower().lstrip("/").removeprefix("xl/")
        elif tag == "sst":
            check_cell_count(int(attributes.get("uniqueCount", 0)))

    for part in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml", "xl/sharedstrings.xml"):
        if part in parts:
            _scan(archive.read(parts[part], limits.XML_BYTES), start)
    telling = {str(index): style for index, style in enumerate(styles) if style}
    surveys: dict[str, Survey] = {}
    cells = 0
    for name, relation in sheets.items():
        if targets.get(relation) in parts:
            sheet = _XlsxSheet(telling)
            _scan(
                archive.read(parts[targets[relation]], limits.XML_BYTES), sheet.start, sheet.end, sheet.text
            )
            cells += max(sheet.height * sheet.width, sheet.seen)
            check_cell_count(cells)
            surveys[name] = sheet.survey
    return surveys


class _XlsxSheet:
    def __init__(self, styles: dict[str, str]) -> None:
        self.survey = Survey()
        self.height = self.width = self.seen = 0
        self._styles = styles
        self._row = self._column = -1
        self._cell: Attributes = {}
        self._inside = self._formula = self._value = ""

    def start(self, tag: str, attributes: Attributes) -> None:
        self._inside = tag
        if tag == "c":
            self._cell, self._formula, self._value = attributes, "", ""
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self._row, self._column = int(reference[len(letters) :]) - 1, _column_index(letters)
            else:
                self._column += 1
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "f":
            self._formula = "="
        elif tag in ("v", "is"):
            self._count()

    def text(self, text: str) -> None:
        if self._inside == "v":
            self._value += text
        elif self._inside == "f":
            self._formula += text

    def end(self, tag: str) -> None:
        self._inside = ""
        if tag != "c":
            return
        kind = self._cell.get("t")
        if kind == "e" or (self._formula and not self._value and kind != "str"):
            self._count()
            self.survey.failures[self._row, self._column] = self._value or self._formula or "#N/A"
        elif self._value and (style := self._styles.get(self._cell.get("s", "0"))):
            self.survey.formats[self._row, self._column] = style

    def _count(self) -> None:
        self.seen += 1
        if self._row >= self.height:
            self.height = self._row + 1
        if self._column >= self.width:
            self.width = self._column + 1


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def survey_ods(archive: Archive) -> dict[str, Survey]:
    book = _OdsBook()
    for part in ("styles.xml", "content.xml"):
        if part in archive.names:
            _scan(archive.read(part, limits.XML_BYTES), book.start, book.end, book.text)
    return book.surveys


class _OdsBook:
    _CELLS = ("table-cell", "covered-table-cell")

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self._survey = Survey()
        self._zeros: dict[str, str] = {}  # By number style, then by cell style.
        self._number_style = ""
        self._column_styles: list[str] = []
        self._row = self._rows = self._column = self._columns = 0
        self._width = self._extent = self._earlier_cells = self._characters = 0

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in self._CELLS:
            self._columns = _repeat(attributes, "table:number-columns-repeated")
            self._cell(attributes)
        elif tag == "table-row":
            self._rows, self._column = _repeat(attributes, "table:number-rows-repeated"), 0
        elif tag == "s":
            self._grow(_repeat(attributes, "text:c"))
        elif tag == "table-column":
            count = min(_repeat(attributes, "table:number-columns-repeated"), 1024 - len(self._column_styles))
            self._column_styles += [attributes.get("table:default-cell-style-name", "")] * count
        elif tag == "table":
            self._survey = self.surveys[attributes.get("table:name", "")] = Survey()
            self._earlier_cells += self._extent
            self._row = self._width = self._extent = 0
            self._column_styles = []
        elif tag.endswith("-style"):
            self._number_style = attributes.get("style:name", "") if tag == "number-style" else ""
        elif tag == "number" and self._number_style and attributes.get("number:decimal-places", "0") == "0":
            digits = min(int(attributes.get("number:min-integer-digits", 0)), 30)
            self._zeros[self._number_style] = telling_format("0" * digits)
        elif tag == "style" and (zeros := self._zeros.get(attributes.get("style:data-style-name", ""))):
            self._zeros[attributes["style:name"]] = zeros

    def text(self, text: str) -> None:
        self._grow(len(text))

    def end(self, tag: str) -> None:
        if tag in self._CELLS:
            self._column, self._columns = self._column + self._columns, 0
        elif tag == "table-row":
            self._row += self._rows

    def _grow(self, characters: int) -> None:
        self._characters += characters * self._rows * self._columns
        if self._characters > limits.XML_BYTES:
            check_cell_count(self._characters)

    def _cell(self, attributes: Attributes) -> None:
        kind, formula = attributes.get("office:value-type"), attributes.get("table:formula")
        if not formula and not any(name.startswith("office:") for name in attributes):
            return
        self._grow(len(attributes.get("office:string-value", "")) + len(formula or ""))
        self._width = max(self._width, self._column + self._columns)
        self._extent = (self._row + self._rows) * self._width
        check_cell_count(self._earlier_cells + self._extent)
        if attributes.get("calcext:value-type") == "error" or (formula and not kind):
            self._note(self._survey.failures, (formula or "#N/A").removeprefix("of:"))
        elif kind == "percentage":
            self._note(self._survey.formats, PERCENT)
        elif kind == "float":
            inherited = self._column_styles[self._column] if self._column < len(self._column_styles) else ""
            if zeros := self._zeros.get(attributes.get("table:style-name", inherited)):
                self._note(self._survey.formats, zeros)

    def _note(self, notes: dict[Position, str], note: str) -> None:
        for row in range(self._row, self._row + self._rows):
            for column in range(self._column, self._column + self._columns):
                notes[row, column] = note


def _repeat(attributes: Attributes, name: str) -> int:
    return max(1, int(attributes.get(name, 1)))


def _scan(
    xml: bytes,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Stream a part, giving tags without their prefix. No workbook has a DTD, so none is accepted."""
    depth = 0

    def opened(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > limits.XML_DEPTH:
            refuse()
        start(tag.rpartition(":")[2], attributes)

    def closed(tag: str) -> None:
        nonlocal depth
        depth -= 1
        if end:
            end(tag.rpartition(":")[2])

    def refuse(*_: object) -> None:
        raise GraderError(
            Text(
                "the workbook’s XML declares entities or is nested too deeply.",
                "le XML du classeur déclare des entités ou est imbriqué trop profondément.",
            )
        )

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.CharacterDataHandler = text
    parser.Parse(xml, True)
