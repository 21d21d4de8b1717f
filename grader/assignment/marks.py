"""Exact marks: reading them from settings, rounding them once, and writing them."""

from __future__ import annotations

from fractions import Fraction

from grader.language import Language, Text

_DECIMALS = 4


def exact(number: float) -> Fraction:
    """The decimal that was written: 0.1 is a tenth, not the nearest binary fraction."""
    return Fraction(str(number))


def round_mark(mark: Fraction, step: Fraction) -> Fraction:
    """To the nearest multiple of `step`; a half goes up, in the student's favour."""
    return (2 * mark + step) // (2 * step) * step


def write_mark(mark: Fraction, language: Language) -> str:
    """In full if four decimals hold it, as they do any rounded mark; otherwise to two."""
    if 10**_DECIMALS % mark.denominator:
        mark = round_mark(mark, Fraction(1, 100))
    written = f"{float(mark):.{_DECIMALS}f}".rstrip("0").rstrip(".")
    return written.replace(".", ",") if language == "fr" else written


def mark_text(mark: Fraction) -> Text:
    return Text(write_mark(mark, "en"), write_mark(mark, "fr"))
