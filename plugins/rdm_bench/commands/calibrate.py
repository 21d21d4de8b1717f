"""`grader bench calibrate`."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from grader.plugin import GraderError, Text
from grader.plugin.commands import command, current_language, option, show, tell
from rdm_bench.commands.options import check_outputs, chosen_points, file_option, log_options, output_options

if TYPE_CHECKING:
    from rdm_bench.logs.points import Points
    from rdm_bench.logs.reader import Floats

_NO_LOADS = Text(
    "give the loads, with --load COLUMN or --loads LIST.",
    "donnez les charges, avec --load COLONNE ou --loads LISTE.",
)
_FLAT = Text(
    "the readings do not change with the load: check the column.",
    "les lectures ne varient pas avec la charge : vérifiez la colonne.",
)
_LABELS = {
    "intercept": Text("Reading without load", "Lecture à vide"),
    "slope": Text("Sensitivity", "Sensibilité"),
    "quadratic": Text("Coefficient of the load squared", "Coefficient du carré de la charge"),
    "cubic": Text("Coefficient of the load cubed", "Coefficient du cube de la charge"),
    "k": Text("Constant (1/sensitivity)", "Constante (1/sensibilité)"),
    "residual_deviation": Text("Standard deviation of the residuals", "Écart-type des résidus"),
    "nonlinearity": Text("Non-linearity", "Écart de linéarité"),
    "hysteresis": Text("Hysteresis", "Hystérésis"),
}


class _Result(NamedTuple):
    value: float
    unit: str
    uncertainty: float | None = None


@command(
    "calibrate",
    Text(
        "Fit a dynamometer’s readings against known loads.\n\n"
        "A column is named by its title or its number. Uncertainties are standard ones.",
        "Ajuster les lectures d’un dynamomètre sur des charges connues.\n\n"
        "Une colonne se désigne par son titre ou son numéro. Les incertitudes sont des incertitudes-types.",
    ),
)
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@option(
    "--reading",
    required=True,
    metavar="COLUMN",
    help=Text("The column of readings.", "La colonne des lectures."),
)
@option(
    "--unit",
    default="",
    metavar="UNIT",
    help=Text("Their unit: mV/V, ‰, counts.", "Leur unité : mV/V, ‰, points."),
)
@option(
    "--degree",
    type=click.IntRange(1, 3),
    default=1,
    metavar="N",
    help=Text("The degree of the polynomial (default: 1).", "Le degré du polynôme (1 par défaut)."),
)
@log_options
@file_option(
    "--plot", help=Text("Plot the fit and its residuals (SVG).", "Tracer l’ajustement et ses résidus (SVG).")
)
@output_options
def calibrate(file: Path, **options: Any) -> None:
    check_outputs(file, options["output"], options["plot"])
    points = chosen_points(file, [options["reading"]], options)
    for note in points.notes:
        tell(note)
    if points.loads is None:
        windows = f" ({', '.join(map(str, points.windows))})" if points.windows else ""
        raise GraderError(_NO_LOADS + windows)
    try:
        _report(points, points.loads, options)
    except GraderError as error:
        raise error.at(file=file) from None


def _report(points: Points, loads: Floats, options: Mapping[str, Any]) -> None:
    from rdm_bench.commands.output import Results, deliver, per, show_value, thinned, write_figure
    from rdm_bench.fitting import fit, widest_loop
    from rdm_bench.plots import calibration_figure

    readings, unit, load_unit = points.channels[0], options["unit"], options["load_unit"]
    line, curve = fit(loads, readings), fit(loads, readings, options["degree"])
    rise = abs(line.coefficients[1]) * float(loads.max() - loads.min())
    slope, u_slope = curve.coefficients[1], curve.uncertainties[1]
    if not slope or rise <= 1e-12 * abs(readings).max():
        raise GraderError(_FLAT)
    terms = zip(_LABELS, curve.coefficients, curve.uncertainties, strict=False)
    found = {
        name: _Result(value, per(unit, load_unit, power), u) for power, (name, value, u) in enumerate(terms)
    }
    found["k"] = _Result(1 / slope, per(load_unit, unit), None if u_slope is None else u_slope / slope**2)
    if curve.deviation is not None:
        found["residual_deviation"] = _Result(curve.deviation, unit)
    if line.deviation is not None:
        found["nonlinearity"] = _Result(100 * float(abs(line.residuals).max()) / rise, "%")
    if (loop := widest_loop(loads, readings)) is not None:
        found["hysteresis"] = _Result(100 * loop / rise, "%")
    columns = (loads, readings, readings - curve.residuals, curve.residuals)
    units = {"load": load_unit, "reading": unit, "fitted": unit, "residual": unit}
    results = Results(units, len(loads), lambda rows: [column[rows] for column in columns])
    summary = {
        name: {key: each for key, each in result._asdict().items() if each is not None}
        for name, result in found.items()
    }
    if deliver(results, results.after(points, bool(options["time"])), {"fit": summary}, options):
        show()
        for name, result in found.items():
            show_value(
                _LABELS[name], *result, figures=3 if result.unit == "%" or name == "residual_deviation" else 6
            )
    if options["plot"]:
        xs, ys = zip(*thinned(loads, readings), strict=True)
        figure = calibration_figure(xs, ys, curve.coefficients, load_unit, unit, current_language())
        write_figure(options["plot"], figure)
