"""The solver `bench.calibration`."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import replace
from typing import Any, Self

from pydantic import Field, model_validator

from grader.plugin import (
    Board,
    Figure,
    Formula,
    GraderError,
    Model,
    Scene,
    Slip,
    Solver,
    Table,
    Text,
    as_formula,
    function,
    kind_of,
    kinds,
    maximum,
    minimum,
    parse_unit,
    sqrt,
    total,
)
from rdm_bench import slips
from rdm_bench.dynamometer import FORCE_HINT
from rdm_bench.instrument import Instrument, unit_of, with_unit, written
from rdm_bench.scope import Scope
from rdm_mechanics.values import Force, PositiveForce, Ratio, Strain

_BENT_SHARE = 0.05

_THROUGH_THE_ORIGIN = Slip(
    "line-through-origin",
    Text(
        "The line was forced through the origin, but the indicator does not read zero without load.",
        "La droite a été forcée par l’origine, alors que l’indicateur ne marque pas zéro à vide.",
    ),
)
_DEGREES_OF_FREEDOM = Slip(
    "degrees-of-freedom",
    Text(
        "Two coefficients were fitted, so the sum of squares is divided by $N - 2$.",
        "Deux coefficients ont été ajustés : la somme des carrés se divise par $N - 2$.",
    ),
)
_ONE_SOURCE = Text(
    "give readings, or else a constant and an instrument to simulate them.",
    "donnez readings, ou bien constant et instrument pour les simuler.",
)
_ONE_EACH = Text(
    "give one reading for each of the {count} loads.", "donnez une lecture pour chacune des {count} charges."
)
_ONE_LOAD = Text("the loads must not all be the same.", "les charges ne doivent pas être toutes égales.")
_BENT = Text(
    "a calibration point lies far from the line: look for a misread or misplaced value.",
    "un point d’étalonnage est loin de la droite : cherchez une valeur mal lue ou mal placée.",
)
_FAR = Text(
    "the calibration’s slope is far from theory: check the unit of the readings.",
    "la pente d’étalonnage est loin de la théorie : vérifiez l’unité des lectures.",
)


class Calibration(Model):
    """The least-squares line m = m₀ + s·F through a dynamometer’s readings, and what it leaves over.

    The constant is k = 1/s. Non-linearity is the largest residual, and hysteresis the largest difference
    between two readings at one load, each as a share of the line’s rise over the range of loads.
    Uncertainties are standard ones, from the scatter of the residuals.
    """

    loads: list[Force] = Field(
        min_length=3, max_length=41, description="In the order applied. Write a repeated load the same way."
    )
    readings: list[Strain] | None = Field(default=None, description="The indicated strain under each.")
    constant: PositiveForce | None = Field(default=None, description="The true k, to simulate readings.")
    nonlinearity: Ratio = written(0, "In a simulation, the bulge at half load as a share of the range.")
    hysteresis: Ratio = written(0, "In a simulation, the loop’s width at half load, likewise.")
    instrument: Instrument | None = Field(default=None, description="Makes the readings measurements.")
    reading: Strain | None = Field(default=None, description="A later reading, to turn into a force.")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        simulated = self.constant is not None and self.instrument is not None
        if (self.readings is None) != simulated or (self.constant is not None and not simulated):
            raise GraderError(_ONE_SOURCE)
        if self.readings is not None and len(self.readings) != len(self.loads):
            raise GraderError(_ONE_EACH.format(count=len(self.loads)), place="readings")
        return self


def repeats(loads: Sequence[Hashable]) -> list[tuple[int, int]]:
    """The ranks of each load that is applied again, and of its last application before that."""
    latest: dict[Hashable, int] = {}
    pairs = []
    for rank, load in enumerate(loads):
        if load in latest:
            pairs.append((latest[load], rank))
        latest[load] = rank
    return pairs


def write(model: Calibration, board: Board) -> None:
    unit = model.instrument.unit if model.instrument else unit_of(model.readings or (), kinds.STRAIN)
    scope = Scope(board, unit)
    load_unit = unit_of(model.loads, kinds.FORCE)
    loads = [
        board.step(
            f"F_{rank}",
            f"F_{{{rank}}}",
            kinds.FORCE,
            Text(f"Load {rank}", f"Charge {rank}"),
            load,
            unit=load_unit.symbol,
            hidden=True,
        )
        for rank, load in enumerate(model.loads, 1)
    ]
    span = maximum(model.loads) - minimum(model.loads)
    board.require(span > 0, _ONE_LOAD)
    pairs = repeats([as_formula(load) for load in model.loads])
    readings = _write_readings(model, scope, {later for _, later in pairs})
    header = (with_unit(Text("Load", "Charge"), load_unit), with_unit(Text("Reading", "Lecture"), unit))
    rows = tuple((str(rank), *cells) for rank, cells in enumerate(zip(loads, readings, strict=True), 1))
    board.table(Table(Text("Calibration", "Étalonnage"), ("$i$", *header), rows))

    slope, intercept, k, S_FF = _write_line(scope, loads, readings)
    if model.reading is not None:
        force = k * (model.reading - intercept)
        label = Text("Force for the later reading", "Force pour la nouvelle lecture")
        wrong = [slips.ZERO_NOT_SUBTRACTED.gives(k * model.reading), *scope.misread(force)]
        scope.step("F", "F", kinds.FORCE, label, force, *wrong, hint=FORCE_HINT)
    # Residuals are a few graduations: a tolerance drawn from the graduation would accept any of them.
    exact = replace(scope, graduations={})
    board.heading(Text("Residuals and uncertainty", "Résidus et incertitude"))
    ends = function(lambda *forces: max(forces) - min(forces), *loads, latex=r"F_{\max} - F_{\min}")
    span = exact.step(
        "load_range", r"\Delta F", kinds.FORCE, Text("Range of loads", "Étendue de mesure"), ends
    )
    label = Text("Rise of the line over that range", "Variation de la droite sur l’étendue de mesure")
    rise = exact.step("full_scale", r"\Delta m", kinds.STRAIN, label, abs(slope) * span, positive=True)
    residuals = [
        exact.step(
            f"residual_{rank}",
            f"r_{{{rank}}}",
            kinds.STRAIN,
            Text(f"Residual of point {rank}: read less fitted", f"Résidu du point {rank} : lu moins ajusté"),
            reading - (intercept + slope * load),
        )
        for rank, (load, reading) in enumerate(zip(model.loads, readings, strict=True), 1)
    ]
    bend = _write_defects(exact, residuals, [readings[b] - readings[a] for a, b in pairs], rise)
    _write_uncertainty(exact, residuals, slope, k, S_FF)
    if model.instrument is not None:
        board.flag(bend * rise > _BENT_SHARE * rise + model.instrument.slack, _BENT)
        if model.constant is not None:
            board.flag(model.instrument.is_far([slope * span], [span / model.constant]), _FAR)

    def sequence(scene: Scene) -> Figure:
        from rdm_bench.plots import loading_figure

        return loading_figure([scene[load] for load in loads], load_unit, scene.language)

    def draw(scene: Scene) -> Figure:
        from rdm_bench.plots import calibration_figure

        xs = [scene[load] / load_unit.factor for load in loads]
        ys = [scene[reading] / unit.factor for reading in readings]
        line = (scene[intercept] / unit.factor, scene[slope] * load_unit.factor / unit.factor)
        return calibration_figure(
            xs, ys, line, load_unit.text(scene.language), unit.text(scene.language), scene.language
        )

    board.figure(sequence)
    board.diagram(draw)


def _write_readings(model: Calibration, scope: Scope, returning: set[int]) -> list[Formula]:
    instrument = model.instrument
    values: list[Formula] = list(model.readings or ())
    if instrument is None:
        return [
            scope.step(
                f"reading_{rank}",
                f"m_{{{rank}}}",
                kinds.STRAIN,
                Text("Reading", "Lecture"),
                value,
                hidden=True,
            )
            for rank, value in enumerate(values, 1)
        ]
    if model.constant is not None:
        low = minimum(model.loads)
        span = maximum(model.loads) - low
        for rank, load in enumerate(model.loads):
            share = (load - low) / span
            bulge = model.nonlinearity + (model.hysteresis if rank in returning else -model.hysteresis) / 2
            values.append((load + 4 * bulge * share * (1 - share) * span) / model.constant)
    channel = instrument.channel(scope, "bridge", "", zeroed=False)
    return [
        replace(channel, name=str(rank), index=str(rank)).read(scope, value)
        for rank, value in enumerate(values, 1)
    ]


def _write_line(
    scope: Scope, loads: Sequence[Formula], readings: Sequence[Formula]
) -> tuple[Formula, Formula, Formula, Formula]:
    scope.board.heading(Text("Least-squares line", "Droite des moindres carrés"))
    count = len(loads)

    def sum_step(
        name: str, symbol: str, unit: str, label: Text, latex: str, call: Any, *arguments: Formula
    ) -> Formula:
        rule = function(call, *arguments, latex=latex)
        return scope.step(name, symbol, kind_of(parse_unit(unit)), label, rule, unit=unit)

    def products(*values: float) -> float:
        xs, ys = values[:count], values[count:]
        x, y = _mean(*xs), _mean(*ys)
        return math.fsum((a - x) * (b - y) for a, b in zip(xs, ys, strict=True))

    strain = scope.unit.symbol
    label = Text("Mean load", "Charge moyenne")
    mean_F = sum_step("mean_load", r"\bar{F}", "N", label, r"\frac{1}{N} \sum F_i", _mean, *loads)
    label = Text("Mean reading", "Lecture moyenne")
    mean_m = sum_step("mean_reading", r"\bar{m}", strain, label, r"\frac{1}{N} \sum m_i", _mean, *readings)
    label = Text("Sum of squares of the loads", "Somme des carrés des écarts de charge")
    S_FF = sum_step("S_FF", "S_{FF}", "N^2", label, r"\sum (F_i - \bar{F})^2", products, *loads, *loads)
    label, latex = (
        Text("Sum of products", "Somme des produits des écarts"),
        r"\sum (F_i - \bar{F})(m_i - \bar{m})",
    )
    S_Fm = sum_step("S_Fm", "S_{Fm}", "N", label, latex, products, *loads, *readings)
    forced = (S_Fm + count * mean_F * mean_m) / (S_FF + count * mean_F**2)
    per_load = parse_unit(f"{strain}/kN")
    slope = scope.step(
        "slope",
        "s",
        kind_of(per_load),
        Text("Sensitivity: slope of the line", "Sensibilité : pente de la droite"),
        S_Fm / S_FF,
        _THROUGH_THE_ORIGIN.gives(forced),
        unit=per_load.symbol,
        hint=Text(
            "Fit the readings against the loads, with every point and a free intercept.",
            "Ajustez les lectures en fonction des charges, avec tous les points et une ordonnée à l’origine.",
        ),
    )
    label = Text("Intercept: fitted reading without load", "Ordonnée à l’origine : lecture ajustée à vide")
    hint = Text("The line passes through the mean point.", "La droite passe par le point moyen.")
    intercept = scope.step(
        "intercept",
        "m_0",
        kinds.STRAIN,
        label,
        mean_m - slope * mean_F,
        _THROUGH_THE_ORIGIN.gives(0),
        hint=hint,
    )
    label = Text("Constant: force over indicated strain", "Constante : force sur dilatation indiquée")
    hint = Text("It is the inverse of the sensitivity.", "C’est l’inverse de la sensibilité.")
    k = scope.step("k", "k", kinds.FORCE, label, 1 / slope, *scope.misread(1 / (100 * slope)), hint=hint)
    return slope, intercept, k, S_FF


def _write_defects(
    scope: Scope, residuals: Sequence[Formula], loops: Sequence[Formula], rise: Formula
) -> Formula:
    label = Text("Largest residual, without its sign", "Plus grand résidu, en valeur absolue")
    largest = function(lambda *each: max(map(abs, each)), *residuals, latex=r"\max |r_i|")
    worst = scope.step("residual_max", r"r_{\max}", kinds.STRAIN, label, largest, positive=True)
    label = Text(
        "Non-linearity, as a share of the range", "Écart de linéarité, rapporté à l’étendue de mesure"
    )
    bend = scope.step("nonlinearity", "e_L", kinds.NUMBER, label, worst / rise, unit="%", positive=True)
    if loops:
        label = Text(
            "Largest difference between two readings at one load",
            "Plus grand écart entre deux lectures à même charge",
        )
        loop = scope.step("loop", r"h_{\max}", kinds.STRAIN, label, maximum(map(abs, loops)), positive=True)
        label = Text("Hysteresis, as a share of the range", "Hystérésis, rapportée à l’étendue de mesure")
        scope.step("hysteresis", "e_H", kinds.NUMBER, label, loop / rise, unit="%", positive=True)
    return bend


def _write_uncertainty(
    scope: Scope, residuals: Sequence[Formula], slope: Formula, k: Formula, S_FF: Formula
) -> None:
    count = len(residuals)
    squares = total(each**2 for each in residuals)
    deviation = scope.step(
        "residual_deviation",
        "s_r",
        kinds.STRAIN,
        Text("Standard deviation of the residuals", "Écart-type des résidus"),
        function(math.sqrt, squares / (count - 2), latex=r"\sqrt{\frac{\sum r_i^2}{N - 2}}"),
        *(_DEGREES_OF_FREEDOM.gives(sqrt(squares / (count - lost)), case=str(lost)) for lost in (0, 1)),
        positive=True,
    )
    per_load = parse_unit(f"{scope.unit.symbol}/kN")
    label = Text("Standard uncertainty of the sensitivity", "Incertitude-type sur la sensibilité")
    u_slope = scope.step(
        "u_slope",
        "u_s",
        kind_of(per_load),
        label,
        deviation / sqrt(S_FF),
        unit=per_load.symbol,
        positive=True,
    )
    label = Text("Standard uncertainty of the constant", "Incertitude-type sur la constante")
    hint = Text(
        "The constant and the sensitivity have the same relative uncertainty.",
        "La constante et la sensibilité ont la même incertitude relative.",
    )
    scope.step("u_k", "u_k", kinds.FORCE, label, k * u_slope / slope, positive=True, hint=hint)


def _mean(*values: float) -> float:
    return math.fsum(values) / len(values)


CALIBRATION = Solver(
    "bench.calibration",
    Text("Calibration of a dynamometer", "Étalonnage d’un dynamomètre"),
    Calibration,
    write,
    example="""loads = [0, "2 kN", "4 kN", "6 kN", "4 kN", "2 kN", 0]
constant = "1292 kN"
nonlinearity = "0.4 %"
hysteresis = "0.6 %"
instrument = { graduation = "1 µm/m", zero = "200 µm/m", noise = "2 µm/m" }
reading = "2500 µm/m"
""",
)
