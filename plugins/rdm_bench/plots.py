"""Plots for worked solutions and for the commands."""

from __future__ import annotations

import math
from collections.abc import Sequence

from grader.plugin import Figure, Language, Text, Unit, format_quantity, kinds
from grader.plugin.drawing import Circle, Pen, Plot, Series, literal, plot_figure

_CIRCLE = Text(
    "Mohr’s circle of {what}{where}. The principal values are {first} and {second}.",
    "Cercle de Mohr des {what}{where}. Les valeurs principales sont {first} et {second}.",
)
_CALIBRATION = Text(
    "Readings against load, with the fitted curve; below, the residuals.",
    "Lectures en fonction de la charge, avec la courbe ajustée ; en dessous, les résidus.",
)
RESIDUAL = Text("Residual", "Résidu")


def titled(title: str, unit: str) -> str:
    return f"{title} ({literal(unit)})" if unit else title


def mohr_figure(state: tuple[float, float, float], unit: Unit, language: Language, where: str = "") -> Figure:
    """`state` is εx, εy and γxy or, with a unit of stress, σx, σy and τxy; in SI."""
    is_stress = kinds.STRESS.accepts(unit)
    x, y, shear = (each / unit.factor for each in state)
    shear = shear if is_stress else shear / 2
    centre, radius = (x + y) / 2, math.hypot((x - y) / 2, shear)
    symbol = r"\sigma" if is_stress else r"\varepsilon"
    ends = [(centre + radius, 0.0), (centre - radius, 0.0)]
    faces = [(x, shear), (y, -shear)]
    series = [
        Series(faces, "line", pen=Pen.THIN),
        Series(ends, labels=[f"{symbol}_{{1}}", f"{symbol}_{{2}}"]),
        Series(faces, labels=["$x$", "$y$"]),
    ]
    first, second = (format_quantity(end * unit.factor, unit, language) for end, _ in ends)
    what = Text("stress", "contraintes") if is_stress else Text("strain", "déformations")
    alt = _CIRCLE.format(what=what, where=f" ({where})" if where else "", first=first, second=second)
    y_title = titled(r"\tau" if is_stress else r"\gamma/2", unit.text(language))
    x_title = titled(symbol, unit.text(language)) + (f", {literal(where)}" if where else "")
    plot = Plot(y_title, series, [Circle((centre, 0), radius)])
    return plot_figure(plot, x_title=x_title, language=language, alt=alt[language])


def calibration_figure(
    loads: Sequence[float],
    readings: Sequence[float],
    coefficients: Sequence[float],
    load_unit: str,
    unit: str,
    language: Language,
) -> Figure:
    """`coefficients` are those of the fitted polynomial, the constant first."""

    def fitted(load: float) -> float:
        return sum(coefficient * load**power for power, coefficient in enumerate(coefficients))

    low, high = min(loads), max(loads)
    curve = [(load, fitted(load)) for load in (low + (high - low) * rank / 40 for rank in range(41))]
    points = list(zip(loads, readings, strict=True))
    residuals = [(load, reading - fitted(load)) for load, reading in points]
    return plot_figure(
        Plot(
            titled(Text("Reading", "Lecture")[language], unit),
            [Series(curve, "line"), Series(points)],
            height=200,
        ),
        Plot(titled(RESIDUAL[language], unit), [Series(residuals, "stems")], height=110),
        x_title=titled(Text("Load", "Charge")[language], load_unit),
        language=language,
        alt=_CALIBRATION[language],
    )


def loading_figure(loads: Sequence[float], unit: Unit, language: Language) -> Figure:
    """The plateaus of a calibration, in the order applied."""
    points = [(float(rank), load / unit.factor) for rank, load in enumerate(loads, 1)]
    stairs = [(rank + side, load) for rank, load in points for side in (-0.5, 0.5)]
    plot = Plot(titled("$F$", unit.text(language)), [Series(stairs, "line"), Series(points)], height=120)
    listed = " ; ".join(format_quantity(load, unit, language) for load in loads)
    alt = Text("The loads, in order: {loads}.", "Les charges, dans l’ordre : {loads}.").format(loads=listed)
    return plot_figure(plot, x_title="Point $i$", language=language, alt=alt[language])
