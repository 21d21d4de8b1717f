"""Writes numbers and quantities in the reader's language. What is written as text reads back the same."""

from __future__ import annotations

import math
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

from grader.language import Language
from grader.quantities.characters import raised
from grader.quantities.units import Unit

_SPACE = "\N{NO-BREAK SPACE}"
_PLAIN_EXPONENTS = range(-4, 7)
_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)
_FLOAT_FIGURES = 15


@lru_cache(maxsize=4096)
def format_number(number: float, language: Language, figures: int = 4, *, keep_zeros: bool = False) -> str:
    """47,53 or 210 000 or 1,2×10⁻⁵. Whole digits are kept, even beyond `figures`."""
    if not math.isfinite(number):
        return "?" if math.isnan(number) else "∞" if number > 0 else "-∞"
    digits, exponent = _rounded(number, figures, keep_zeros)
    text = _grouped(digits, _SPACE)
    if language == "fr":
        text = text.replace(".", ",")
    return f"{text}×10{raised(exponent)}" if exponent else text


def format_quantity(
    value: float, unit: Unit, language: Language, figures: int = 4, *, keep_zeros: bool = False
) -> str:
    """An SI value, written in `unit`."""
    number = format_number(value / unit.factor, language, figures, keep_zeros=keep_zeros)
    symbol = unit.text(language)
    return number + symbol if symbol in ("", "°") else number + _SPACE + symbol


@lru_cache(maxsize=4096)
def latex_number(number: float, language: Language, figures: int = 4, *, keep_zeros: bool = False) -> str:
    if not math.isfinite(number):
        return "?" if math.isnan(number) else r"\infty" if number > 0 else r"-\infty"
    digits, exponent = _rounded(number, figures, keep_zeros)
    sign = "-" if digits[0] == "-" else ""
    groups = _grouped(digits.lstrip("-"), " ").split()
    if language == "fr" and "." in digits:
        # A bare comma is punctuation in maths, and would be followed by a gap.
        groups[-1] = rf"\text{{{groups[-1].replace('.', ',')}}}"
    text = sign + r"\,".join(groups)
    return rf"{text} \times 10^{{{exponent}}}" if exponent else text


def latex_quantity(
    value: float, unit: Unit, language: Language, figures: int = 4, *, keep_zeros: bool = False
) -> str:
    number = latex_number(value / unit.factor, language, figures, keep_zeros=keep_zeros)
    symbol = unit.latex(language)
    return number + symbol if unit.text(language) in ("", "°") else rf"{number}\,{symbol}"


def _rounded(number: float, figures: int, keep_zeros: bool) -> tuple[str, int]:
    """The digits and their power of ten. Halves round up, as by hand: 2.675 gives 2.68."""
    if number == 0:
        return "0", 0
    figures = max(1, min(figures, _FLOAT_FIGURES))
    in_full = f"{number:.{_FLOAT_FIGURES}g}"
    # Most numbers are of ordinary size and no half, and Python's own rounding then gives the same digits.
    is_ordinary = 1e-4 <= abs(number) < 1e6 and not keep_zeros and not in_full.endswith("5")
    if is_ordinary and "e" not in (digits := f"{number:.{figures}g}"):
        return digits, 0
    exact = Decimal(in_full)
    rounded = _HALF_UP.quantize(exact, Decimal(f"1e{exact.adjusted() + 1 - figures}"))
    exponent = rounded.adjusted()  # 9.9996 has just gained a digit
    if exponent in _PLAIN_EXPONENTS or 0 < exponent < len(rounded.normalize(_HALF_UP).as_tuple().digits):
        decimals = figures - 1 - exponent
        digits = f"{rounded:.{decimals}f}" if decimals >= 0 else f"{_HALF_UP.to_integral_value(exact):f}"
        exponent = 0
    else:
        digits = f"{rounded.scaleb(-exponent, _HALF_UP):.{figures - 1}f}"
    if "." in digits and not keep_zeros:
        digits = digits.rstrip("0").rstrip(".")
    return digits, exponent


def _grouped(digits: str, space: str) -> str:
    """Thousands are set apart from five digits on, and never by a comma."""
    whole, point, decimals = digits.partition(".")
    if len(whole.lstrip("-")) < 5:
        return digits
    return f"{int(whole):,}".replace(",", space) + point + decimals
