"""The solver `bench.dynamometer`."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, Self

from pydantic import Field, model_validator

from grader.plugin import Board, Figure, Formula, GraderError, Model, Scene, Solver, Text, kinds, quantity
from rdm_bench import slips
from rdm_bench.instrument import LOADED, READINGS, Instrument, net, readings_table, unit_of, written
from rdm_bench.plane_stress import write_poisson
from rdm_bench.scope import Scope
from rdm_bench.wiring import WIRINGS
from rdm_mechanics.values import Area, Force, Modulus, Ratio, Strain

_NOT_BOTH = Text("give force or reading, not both.", "donnez force ou reading, mais pas les deux.")
_NEEDS = Text("“{key}” needs “{other}”.", "« {key} » demande « {other} ».")
_FAR = Text(
    "the dynamometer’s reading is far from theory: check the unit and the zero.",
    "la lecture du dynamomètre est loin de la théorie : vérifiez l’unité et le zéro.",
)
_FORCE = Text("Force in the dynamometer", "Force dans le dynamomètre")
_INDICATED = Text("Strain indicated by the bridge", "Dilatation indiquée par le pont")
_STRESS = Text("Stress in the strip", "Contrainte dans la lame")
_STRAIN = Text("Strain along the strip", "Dilatation longitudinale de la lame")
_EPS_I = r"\varepsilon_{\mathrm{ind}}"

FORCE_HINT = Text(
    "The force is proportional to the change in the reading.",
    "La force est proportionnelle à la variation de la lecture.",
)


class Dynamometer(Model):
    """A strip in tension under a bridge, read on an indicator that is set for a single gauge.

    The constant `k` is the force per unit of indicated strain: E·S/(2(1 + ν)) for the full bridge. A `force`
    gives the indication, and a `reading` the force. With a `force` and an `instrument`, the reading is
    measured and then reduced, and predictions end in `_theory`.
    """

    S: Area = Field(description="The strip’s section under the gauges.")
    E: Modulus = Field(description="Young’s modulus.")
    nu: Ratio = Field(description="Poisson’s ratio.")
    bridge: Literal["quarter", "half-poisson", "full-poisson"] = Field(
        default="full-poisson", description="By default two gauges lie along the strip and two across it."
    )
    graduation: Strain = written("0.01 ‰", "The indicator’s step, if there is no `instrument`.")
    force: Force | None = Field(default=None, description="The tension applied.")
    reading: Strain | None = Field(default=None, description="The indicated strain under load.")
    zero: Strain | None = Field(default=None, description="The indicated strain without load.")
    instrument: Instrument | None = Field(default=None, description="Makes the reading a measurement.")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.force is not None and self.reading is not None:
            raise GraderError(_NOT_BOTH, place="reading")
        for key, other in (("zero", "reading"), ("instrument", "force")):
            if key in self.model_fields_set and other not in self.model_fields_set:
                raise GraderError(_NEEDS.format(key=key, other=other), place=key)
        return self


def write(model: Dynamometer, board: Board) -> None:
    graduation = model.instrument.graduation if model.instrument else model.graduation
    scope = Scope(board, unit_of([graduation], kinds.STRAIN))
    board.figure(lambda scene: _figure(model, scene))
    board.heading(Text("Constant and resolution", "Constante et résolution"))
    S = board.given("S", "S", kinds.AREA, Text("Section of the strip", "Section de la lame"), model.S)
    E = board.given("E", "E", kinds.MODULUS, Text("Young’s modulus", "Module d’Young"), model.E)
    n = WIRINGS[model.bridge].write_factor(scope, write_poisson(scope, model.nu))
    k = board.step(
        "k",
        "k",
        kinds.FORCE,
        Text("Constant: force over indicated strain", "Constante : force sur dilatation indiquée"),
        E * S / n,
        positive=True,
        hint=Text(
            "Go from the force to the stress, to the strain, then to what the bridge shows.",
            "Passez de la force à la contrainte, à la dilatation, puis à l’indication du pont.",
        ),
    )
    resolution = k * graduation
    per_permille = slips.GRADUATION_AS_PERMILLE.gives(k * quantity("1 ‰"), case="graduation")
    board.step(
        "resolution",
        r"\delta F",
        kinds.FORCE,
        Text("Resolution: force for one graduation", "Résolution : force pour une graduation"),
        resolution,
        *scope.misread(resolution),
        *([per_permille] if scope.unit.symbol == "‰" else []),
        unit="N",
        positive=True,
        hint=FORCE_HINT,
    )
    reading, zero = model.reading, model.zero
    if model.force is not None:
        predicting = replace(scope.theory(), graduations={}) if model.instrument else scope
        theory = _write_indication(predicting, model.force, S, E, n)
        if model.instrument is not None:
            channel = model.instrument.channel(scope, "force", "F")
            measured = channel.read(scope, theory)
            board.table(readings_table(READINGS, Text("Channel", "Voie"), [channel], (LOADED, [measured])))
            indicated = _write_force(scope, measured, channel.zero, k, S, n)
            board.flag(model.instrument.is_far([indicated], [theory]), _FAR)
    elif reading is not None:
        _write_force(scope, reading, zero, k, S, n)


def _write_indication(scope: Scope, force: Formula, S: Formula, E: Formula, n: Formula) -> Formula:
    scope.board.heading(scope.label(Text("Under load", "En charge")))
    force = scope.board.given("F" + scope.suffix, scope.symbol("F"), kinds.FORCE, _FORCE, force)
    sigma = scope.step("sigma", r"\sigma", kinds.STRESS, _STRESS, force / S)
    eps = scope.step("eps", r"\varepsilon", kinds.STRAIN, _STRAIN, sigma / E)
    return scope.step("eps_indicated", _EPS_I, kinds.STRAIN, _INDICATED, n * eps)


def _write_force(
    scope: Scope, reading: Formula, zero: Formula | None, k: Formula, S: Formula, n: Formula
) -> Formula:
    scope.board.heading(Text("From the reading to the force", "De la lecture à la force"))
    indicated = net(scope, "eps_indicated", _EPS_I, kinds.STRAIN, _INDICATED, reading, zero)
    scope.step("eps", r"\varepsilon", kinds.STRAIN, _STRAIN, indicated / n)
    force = scope.step(
        "F", "F", kinds.FORCE, _FORCE, k * indicated, *scope.misread(k * indicated), hint=FORCE_HINT
    )
    scope.step("sigma", r"\sigma", kinds.STRESS, _STRESS, force / S)
    return indicated


def _figure(model: Dynamometer, scene: Scene) -> Figure:
    from rdm_bench.figures import dynamometer_figure

    return dynamometer_figure(WIRINGS[model.bridge], scene.language)


DYNAMOMETER = Solver(
    "bench.dynamometer",
    Text("Strain-gauge dynamometer", "Dynamomètre à jauges"),
    Dynamometer,
    write,
    example="""S = "16 mm^2"
E = "210 GPa"
nu = 0.3
bridge = "full-poisson"
graduation = "0.01 ‰"
reading = "2.31 ‰"
zero = "0.14 ‰"
""",
)
