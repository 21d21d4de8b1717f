"""The shear stress that a torque causes in sections that are not round."""

from __future__ import annotations

import math
from dataclasses import dataclass

from grader.plugin import Formula, Text, choose, function, kinds, maximum, minimum
from rdm_combined import slips
from rdm_combined.efforts import Sheet
from rdm_mechanics.outline import Outlined
from rdm_mechanics.shapes import Box, Rectangle

_ODD = range(1, 40, 2)
_CATALAN = 0.915965594177219
_SAINT_VENANT = Text("Saint-Venant’s coefficient ${symbol}$", "Coefficient ${symbol}$ de Saint-Venant")
TORSION_MODULUS = Text("Torsion modulus", "Module de torsion")


def beta(ratio: float) -> float:
    """J = β·long·short³, for long/short = `ratio`."""
    return (1 - 192 / (math.pi**5 * ratio) * sum(math.tanh(n * math.pi * ratio / 2) / n**5 for n in _ODD)) / 3


def alpha(ratio: float) -> float:
    """τ = Mt/(α·long·short²) at the middle of a long side."""
    return beta(ratio) / _long_side(ratio)


def eta(ratio: float) -> float:
    """The stress at the middle of a short side, over that at the middle of a long one."""
    # The series in tanh converges slowly, so its limit for a thin strip is taken out.
    rest = sum((-1) ** (n // 2) * (math.tanh(n * math.pi * ratio / 2) - 1) / n**2 for n in _ODD)
    return 8 / math.pi**2 * (_CATALAN + rest) / _long_side(ratio)


def _long_side(ratio: float) -> float:
    return 1 - 8 / math.pi**2 * sum(1 / (n**2 * math.cosh(min(n * math.pi * ratio / 2, 700))) for n in _ODD)


@dataclass(frozen=True)
class Coefficients:
    alpha: Formula
    eta: Formula


def write_coefficients(sheet: Sheet, ratio: Formula, suffix: str = "") -> Coefficients:
    """`ratio` is the long side over the short one."""
    steps = [
        sheet.step(
            series.__name__ + suffix,
            symbol,
            kinds.NUMBER,
            _SAINT_VENANT.format(symbol=symbol),
            function(series, ratio),
        )
        for series, symbol in ((alpha, r"\alpha"), (beta, r"\beta"), (eta, r"\eta"))
    ]
    return Coefficients(steps[0], steps[2])


def write_rectangle_modulus(
    sheet: Sheet, shape: Rectangle, known: Coefficients | None
) -> tuple[Formula, Formula]:
    """The torsion modulus, and η. `known` are the coefficients, if sizing has already written them."""
    upright = shape.h >= shape.b
    long, short = choose(upright, shape.h, shape.b), choose(upright, shape.b, shape.h)
    coefficients = known or write_coefficients(sheet, long / short)
    modulus = sheet.step(
        "Wt",
        "W_t",
        kinds.SECTION_MODULUS,
        TORSION_MODULUS,
        coefficients.alpha * long * short**2,
        slips.SIDES_SWAPPED.gives(coefficients.alpha * short * long**2, case="torsion"),
        slips.AS_IF_ROUND.gives((shape.I_x + shape.I_y) / (short / 2), case="long-side"),
        slips.AS_IF_ROUND.gives((shape.I_x + shape.I_y) / (long / 2), case="short-side"),
    )
    return modulus, coefficients.eta


def write_thin_walled_modulus(sheet: Sheet, shape: Outlined) -> Formula:
    """Bredt's formula for a box, and that of thin open walls for an I."""
    b, h, flange, web = (shape.sizes[key] for key in ("b", "h", "flange", "web"))
    if isinstance(shape, Box):
        rule = 2 * shape.mid_width * shape.mid_depth * minimum([flange, web])
        note = Text("Bredt’s formula, in the thinner wall.", "Formule de Bredt, dans la paroi la plus mince.")
    else:
        rule = (2 * b * flange**3 + (h - 2 * flange) * web**3) / (3 * maximum([flange, web]))
        note = Text("Thin open walls, free to warp.", "Parois minces ouvertes, libres de gauchir.")
    return sheet.step("Wt", "W_t", kinds.SECTION_MODULUS, TORSION_MODULUS, rule, note=note)


def open_modulus(b: float, h: float, flange: float, web: float) -> float:
    return (2 * b * flange**3 + (h - 2 * flange) * web**3) / (3 * max(flange, web))
