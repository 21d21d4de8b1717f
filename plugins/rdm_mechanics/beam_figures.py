"""What the figures of beams, shafts and frames share."""

from __future__ import annotations

import math

from grader.plugin import Formula, Scene, as_formula


def written_sign(formula: Formula) -> float:
    """The sign that a formula has if all its names are positive: −1 for "-P/2"."""
    formula = as_formula(formula)
    try:
        value = formula.compiled(dict.fromkeys(formula.inputs, 1.0))
    except (ArithmeticError, ValueError):
        return 1.0
    return math.copysign(1.0, value)


def drawn_value(formula: Formula, scene: Scene) -> float:
    """A load to draw. One that is still to be found keeps only the sense in which it is written."""
    return float(scene[formula]) if scene.knows(formula) else written_sign(formula)


def plain(label: str) -> str:
    """A figure's label, as alternative text."""
    return label.translate(str.maketrans("", "", "{}$_"))
