"""What `grader bench reduce` prints and draws."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from grader.plugin import Figure, GraderError, Language, Text, Unit, kinds, parse_unit
from grader.plugin.commands import current_language, show, tell
from grader.plugin.drawing import Plot, Series, literal, plot_figure
from rdm_bench.commands.output import Results, deliver, per, show_value, thinned, write_figure
from rdm_bench.fitting import Fit, fit
from rdm_bench.gauges import BEYOND_ANY_GAUGE
from rdm_bench.logs.points import Points
from rdm_bench.logs.reader import Floats
from rdm_bench.plots import RESIDUAL, mohr_figure, titled
from rdm_bench.rosette_arrays import Reducer

_GRAVITY = 9.81
_MICRO = kinds.STRAIN.unit
_FITTED = ("eps_1", "eps_2")
_CHUNK = 65_536

_NOT_A_STRAIN = Text(
    "“{name}” reaches {value:.6g} {unit}, which no gauge can measure: check --unit, or give --saturation.",
    "« {name} » atteint {value:.6g} {unit}, ce qu’aucune jauge ne peut mesurer : vérifiez --unit, "
    "ou donnez --saturation.",
)
_OTHER_UNIT = Text(
    "Warning: the file gives “{name}” in {theirs}, but it is read in {ours}, as --unit says.",
    "Attention : le fichier donne « {name} » en {theirs}, mais elle est lue en {ours}, comme le dit --unit.",
)
_TOO_SMALL = Text(
    "Warning: in {unit}, no reading reaches 1 µm/m, which is the least that a gauge measures: check --unit.",
    "Attention : en {unit}, aucune lecture n’atteint 1 µm/m, le moins qu’une jauge mesure : vérifiez --unit.",
)
_ANGLES = Text(
    "Warning: the first row holds the gauges’ angles. If these are titles, skip them with --first-row.",
    "Attention : la première ligne contient les angles des jauges. Si ce sont des titres, "
    "passez-les avec --first-row.",
)
_SLOPE = Text("Slope of {name} against the load", "Pente de {name} en fonction de la charge")
_PLOT = Text(
    "The gauges’ strains and the principal strains.",
    "Les dilatations des jauges et les dilatations principales.",
)


def report(points: Points, reducer: Reducer, unit: Unit, options: Mapping[str, Any]) -> None:
    for note in points.notes:
        tell(note)
    _check_unit(points, unit)
    if 0 < max(np.abs(each).max() for each in points.channels) * unit.factor < _MICRO.factor:
        tell(_TOO_SMALL.format(unit=unit.symbol))
    if np.allclose([each[0] for each in points.channels], np.degrees(reducer.angles)):
        tell(_ANGLES)
    loads, load_unit = _as_forces(points.loads, options["load_unit"])
    factors = {name: parse_unit(symbol).factor for name, symbol in reducer.units.items()}

    def reduced(rows: slice) -> dict[str, Floats]:
        results = reducer([channel[rows] * unit.factor for channel in points.channels])
        return {name: results[name] / factor for name, factor in factors.items()}

    def compute(rows: slice) -> list[Floats]:
        return [*([] if loads is None else [loads[rows]]), *reduced(rows).values()]

    def column(name: str) -> Floats:
        return np.concatenate([reduced(slice(at, at + _CHUNK))[name] for at in range(0, len(points), _CHUNK)])

    fits = {}
    if loads is not None and loads.min() < loads.max():
        fits = {name: fit(loads, column(name)) for name in _FITTED}
    per_load = per(_MICRO.symbol, load_unit)
    slopes = {name: {"value": line.coefficients[1], "unit": per_load} for name, line in fits.items()}
    results = Results(({} if loads is None else {"load": load_unit}) | reducer.units, len(points), compute)
    if (
        deliver(
            results,
            results.after(points, bool(options["time"])),
            {"slopes": slopes} if slopes else {},
            options,
        )
        and fits
    ):
        show()
        for name, line in fits.items():
            show_value(_SLOPE.format(name=name), line.coefficients[1], per_load, line.uncertainties[1], 5)
    language = current_language()
    if options["plot"]:
        strains = {
            literal(title): each * (unit.factor / _MICRO.factor)
            for title, each in zip(points.titles, points.channels, strict=False)
        }
        strains |= {rf"\varepsilon_{{{name[-1]}}}": column(name) for name in _FITTED}
        abscissa = _abscissa(points, loads, load_unit, bool(options["time"]), language)
        write_figure(options["plot"], _strains_figure(*abscissa, strains, fits.get("eps_1"), language))
    if options["mohr"]:
        worst = int(np.maximum(column("eps_1"), -column("eps_2")).argmax())
        state = reduced(slice(worst, worst + 1))
        x, y, gamma = (float(state[name][0]) * _MICRO.factor for name in ("eps_x", "eps_y", "gamma_xy"))
        write_figure(options["mohr"], mohr_figure((x, y, gamma), _MICRO, language))


def _check_unit(points: Points, unit: Unit) -> None:
    for title, stated, channel in zip(points.titles, points.units, points.channels, strict=False):
        theirs = _known(stated)
        if theirs and (not kinds.STRAIN.accepts(theirs) or theirs.factor != unit.factor):
            tell(_OTHER_UNIT.format(name=title, theirs=stated, ours=unit.symbol))
        if (largest := max(channel.max(), -channel.min())) * unit.factor > BEYOND_ANY_GAUGE:
            raise GraderError(_NOT_A_STRAIN.format(name=title, value=largest, unit=unit.symbol))


def _known(symbol: str) -> Unit | None:
    with suppress(GraderError):
        return parse_unit(symbol) if symbol else None
    return None


def _as_forces(loads: Floats | None, symbol: str) -> tuple[Floats | None, str]:
    """Hung masses become their weights; any other unit is kept."""
    unit = _known(symbol)
    if loads is not None and unit is not None and kinds.MASS.accepts(unit):
        return loads * (unit.factor * _GRAVITY), "N"
    return loads, symbol


def _abscissa(
    points: Points, loads: Floats | None, load_unit: str, timed: bool, language: Language
) -> tuple[Floats, str]:
    if loads is not None:
        return loads, titled(Text("Load", "Charge")[language], load_unit)
    at = (
        np.array([(each.start + each.end) / 2 for each in points.windows]) if points.at is None else points.at
    )
    return at, literal(points.titles[-1]) if timed else Text("Row", "Ligne")[language]


def _strains_figure(
    at: Floats, x_title: str, strains: Mapping[str, Floats], line: Fit | None, language: Language
) -> Figure:
    is_log = len(at) > 200 and line is None
    series = [
        Series(thinned(at, each), "line" if is_log else "markers", name) for name, each in strains.items()
    ]
    plots = [Plot(titled(r"\varepsilon", _MICRO.symbol), series)]
    if line is not None:
        intercept, slope = line.coefficients
        series.append(
            Series([(x, intercept + slope * x) for x in (float(at.min()), float(at.max()))], "line")
        )
        title = titled(RESIDUAL[language] + r", \varepsilon_{1}", _MICRO.symbol)
        plots.append(Plot(title, [Series(thinned(at, line.residuals), "stems")], height=110))
    return plot_figure(*plots, x_title=x_title, language=language, alt=_PLOT[language])
