"""A file of readings as blocks of text, so that a long log is never held whole."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from grader.plugin import GraderError, Text, limits, suggestion
from grader.plugin.files import Sheet, cell_fault, decode, is_zip, read_bytes, read_sheets

BLOCK_BYTES = 256 * 1024
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")

_TOO_LARGE = Text(
    "the file is too large: the limit is {size} MB.",
    "le fichier est trop volumineux : la limite est de {size} Mo.",
)
_ENDLESS_LINE = Text(
    "a line is too long to be a row of readings.", "une ligne est trop longue pour être une ligne de mesures."
)
_WHICH_SHEET = Text(
    "choose a sheet with --sheet. The sheets are: {names}.",
    "choisissez une feuille avec --sheet. Les feuilles sont : {names}.",
)


def text_blocks(path: Path, sheet: str | None = None) -> Iterator[str]:
    """Whole lines, a block at a time. A workbook comes as one block, with tabs between its cells."""
    if not path.is_file() or path.stat().st_size < 2 * BLOCK_BYTES:
        data = read_bytes(path, limits.TABLE_BYTES)
        yield _sheet_text(read_sheets(data, file=path), sheet) if _is_workbook(data) else decode(data)
        return
    if path.stat().st_size > limits.LOG_BYTES:
        raise GraderError(_TOO_LARGE.format(size=limits.LOG_BYTES // limits.MEGABYTE))
    with path.open("rb") as stream:
        data = stream.read(BLOCK_BYTES)
        if _is_workbook(data):
            yield _sheet_text(read_sheets(path), sheet)
            return
        encoding = _wide_encoding(data)
        mark = "\ufeff".encode(encoding) if encoding else b""
        # A short last read joins the block before it, so that a footer stays in one piece.
        while len(more := stream.read(BLOCK_BYTES)) == BLOCK_BYTES:
            end = _last_line_end(data, encoding or "ascii")
            yield decode(mark + data[:end])
            data = data[end:] + more
        yield decode(mark + data + more)


def _is_workbook(data: bytes) -> bool:
    return is_zip(data) or data.startswith(_COMPOUND_FILE)


def _wide_encoding(head: bytes) -> str | None:
    if b"\0" not in head:
        return None
    return max(_WIDE, key=lambda each: head[:4096].decode(each, "ignore").count("0"))


def _last_line_end(data: bytes, encoding: str) -> int:
    for ending in ("\n".encode(encoding), "\r".encode(encoding)):
        position = data.rfind(ending)
        while position > 0 and position % len(ending):
            position = data.rfind(ending, 0, position + len(ending) - 1)
        if position >= 0:
            return position + len(ending)
    raise GraderError(_ENDLESS_LINE)


def _sheet_text(sheets: list[Sheet], name: str | None) -> str:
    chosen = [each for each in sheets if name is None or each.name.casefold() == name.casefold()]
    if sheets and len(chosen) != 1:
        names = [each.name for each in sheets]
        raise GraderError(_WHICH_SHEET.format(names=", ".join(names)) + suggestion(name or "", names))
    rows = {row.number: row.cells for sheet in chosen for row in sheet.rows}
    width = max(map(len, rows.values()), default=0)
    return "\n".join(
        "\t".join([*map(_cell_text, cells), *[""] * (width + 1 - len(cells))])
        for cells in (rows.get(number, ()) for number in range(1, max(rows, default=0) + 1))
    )


def _cell_text(cell: str) -> str:
    text = " ".join(cell.replace('"', "”").split())
    return text or ("#N/A" if cell_fault(cell) else "")
