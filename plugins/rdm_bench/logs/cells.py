"""What a cell of a log holds: a number, a sign that the instrument had none to give, or words."""

from __future__ import annotations

import math
import re

from grader.plugin import GraderError, Text, read_number
from grader.plugin.files import header_key

_NUMBER = re.compile(r"['+\-−–]* ?(?:\d[\d.,'’ \xa0\u202f]*(?<=\d)\.?|[.,]\d+)(?:[eE][-+−]?\d+)?")
_THOUSANDS = {
    ",": re.compile(r"[-+−]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"),
    ".": re.compile(r"[-+−]?[1-9]\d{0,2}(?:\.\d{3})+"),
}
_OVERLOAD = re.compile(
    r"[-+]?(?:inf\w*|∞|o\.?l\.?|ovl\w*|over\w*|ofl|sat\w*|surcharge)|[#*]{2,}", re.IGNORECASE
)
_ABSENT = re.compile(r"nan|n/?a|null|none|err\w*|#[A-Z/0]+[!?]?|[-–—?]+", re.IGNORECASE)
_SUMMARY = re.compile(
    "mean|average|avg|moy|median|total|sum|somme|min(?:imum|i)?$|max(?:imum|i)?$|std|sd$|standarddev|ecart"
    "|varian|slope|pente|intercept|count|end|fin$"
)

MISSING = Text("the reading is missing.", "la mesure est manquante.")
SATURATED = Text("the reading is saturated ({text}).", "la mesure est saturée ({text}).")
_NOT_A_NUMBER = Text("“{text}” is not a number.", "« {text} » n’est pas un nombre.")
_TWO_WAYS = Text(
    "“{text}” can be read in two ways. Give the decimal sign: --decimal point or --decimal comma.",
    "« {text} » peut se lire de deux façons. Indiquez le séparateur décimal : "
    "--decimal point ou --decimal comma.",
)


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_marker(cell: str) -> bool:
    """Whether the cell stands where a reading should be: NAN, OVER, ---."""
    return bool(_OVERLOAD.fullmatch(cell) or _ABSENT.fullmatch(cell))


def is_words(cell: str) -> bool:
    return bool(cell) and not is_number(cell) and not is_marker(cell)


def is_summary(cell: str) -> bool:
    return _SUMMARY.match(header_key(cell)) is not None


def shows_decimal(cell: str, sign: str) -> bool:
    """Whether this number proves that `sign` is the decimal one: 0,5 does and 1,500 does not."""
    last = max(cell.rfind("."), cell.rfind(","))
    return last >= 0 and cell[last] == sign and is_number(cell) and not _THOUSANDS[sign].fullmatch(cell)


def value_of(cell: str, decimal: str | None) -> float | Text:
    """The number, or why there is none. `decimal` is None where the file has not shown its sign."""
    if decimal == "," and _THOUSANDS["."].fullmatch(cell):
        return _TWO_WAYS.format(text=cell)
    try:
        value = float(cell.replace(",", ".") if decimal == "," else cell)
        if math.isfinite(value) and "_" not in cell:
            return value
    except ValueError:
        pass
    if not cell:
        return MISSING
    if _OVERLOAD.fullmatch(cell):
        return SATURATED.format(text=cell)
    if not is_number(cell):
        return _NOT_A_NUMBER.format(text=cell[:40])
    if decimal != "," and _THOUSANDS[","].fullmatch(cell):
        if decimal is None and "." not in cell:
            return _TWO_WAYS.format(text=cell)
        cell = cell.replace(",", "")
    try:
        return read_number(cell, "fr" if decimal == "," else None)
    except GraderError as error:
        return error.cause
