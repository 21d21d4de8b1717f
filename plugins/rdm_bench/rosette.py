"""The solver `bench.rosette`."""

from __future__ import annotations

from dataclasses import replace
from string import ascii_lowercase
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from grader.plugin import (
    Board,
    Datum,
    Figure,
    Formula,
    GraderError,
    Model,
    Of,
    Scene,
    Solver,
    Text,
    as_formula,
    kinds,
    maximum,
    parse_unit,
)
from rdm_bench import plane_stress, reduction, slips
from rdm_bench.gauges import BEYOND_ANY_GAUGE, weights
from rdm_bench.instrument import LOADED, READINGS, Instrument, readings_table, unit_of, written
from rdm_bench.plane_stress import Elastic, State, write_circles
from rdm_bench.scope import Scope
from rdm_mechanics.values import Angle, Modulus, Ratio, Strain

Stress = Annotated[Datum, Of(kinds.STRESS)]
SectionModulus = Annotated[Datum, Of(kinds.SECTION_MODULUS, positive=True)]

_MISFIT_SHARE = 0.05
_COMPARED = {
    "sigma_x": r"\sigma_x",
    "sigma_y": r"\sigma_y",
    "tau_xy": r"\tau_{xy}",
    "sigma_1": r"\sigma_1",
    "sigma_2": r"\sigma_2",
    "tresca": r"\sigma_{\mathrm{Tr}}",
    "mises": r"\sigma_{\mathrm{VM}}",
}

_ONE_EACH = Text(
    "give one value for each of the {count} angles.", "donnez une valeur pour chacun des {count} angles."
)
_NO_SOURCE = Text(
    "give strains (the readings), or stress to predict or simulate them.",
    "donnez strains (les lectures), ou stress pour les prévoir ou les simuler.",
)
_ZEROS_ALONE = Text(
    "zeros goes with strains, and without an instrument, which has a zero of its own.",
    "zeros s’emploie avec strains, et sans instrument, car celui-ci a son propre zéro.",
)
_NO_UNIT = Text(
    'no gauge can measure such a strain: give its unit, as in "550 µm/m".',
    'aucune jauge ne mesure une telle dilatation : indiquez son unité, comme dans "550 µm/m".',
)
_FAR = Text(
    "the rosette’s readings are far from theory: check the order of the gauges, the unit and the zero.",
    "les lectures de la rosette sont loin de la théorie : vérifiez l’ordre des jauges, l’unité et le zéro.",
)
_MISFIT = Text(
    "the rosette’s gauges contradict one another: no state of strain fits them all.",
    "les jauges de la rosette se contredisent : aucun état de déformation ne les explique toutes.",
)


class Stresses(Model):
    sigma_x: Stress = written(0, "The normal stress along x.")
    sigma_y: Stress = written(0, "The normal stress along y.")
    tau_xy: Stress = written(0, "The shear stress.")


class Rosette(Model):
    """Three or more gauges a, b, c… on a free surface, in plane stress.

    Angles run anticlockwise from x, and γ is the engineering shear strain, positive when it stretches a
    gauge at +45°. With `strains`, the readings are reduced, by least squares beyond three. With `stress`
    alone they are predicted. With an `instrument` they are measured (simulated, from a file, or entered)
    and then reduced. When there are both readings and `stress`, the predictions end in `_theory`.
    """

    angles: list[Angle] = Field(min_length=3, max_length=12, description="The angle of each gauge.")
    strains: list[Strain] | None = Field(default=None, description="What each gauge reads.")
    zeros: list[Strain] | None = Field(default=None, description="What each reads without load.")
    stress: Stresses | None = Field(default=None, description="The state of stress in theory.")
    instrument: Instrument | None = Field(default=None, description="Makes the readings measurements.")
    E: Modulus = Field(description="Young’s modulus.")
    nu: Ratio = Field(description="Poisson’s ratio.")
    G: Modulus | None = Field(default=None, description="The shear modulus; by default E/(2(1 + ν)).")
    Kt: Ratio | None = Field(default=None, description="The gauges’ transverse sensitivity.")
    W: SectionModulus | None = Field(default=None, description="I/v of a bar along x, to find M = σx·W.")
    Wt: SectionModulus | None = Field(default=None, description="Its torsion modulus, to find Mt = τ·Wt.")
    unit: Literal["µm/m", "‰"] | None = Field(
        default=None, description="The unit of strains in the solution; by default that of the readings."
    )
    graduation: Strain | None = Field(default=None, description="A predicted strain is accepted within this.")
    within: Ratio = written("5 %", "The relative difference up to which a result agrees with theory.")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.strains is None and self.stress is None:
            raise GraderError(_NO_SOURCE)
        if self.zeros is not None and (self.strains is None or self.instrument is not None):
            raise GraderError(_ZEROS_ALONE, place="zeros")
        for key, values in (("strains", self.strains), ("zeros", self.zeros)):
            if values is not None and len(values) != len(self.angles):
                raise GraderError(_ONE_EACH.format(count=len(self.angles)), place=key)
        if not any(angle.inputs for angle in self.angles):
            try:
                weights(tuple(angle.compiled({}) for angle in self.angles))
            except GraderError as error:
                raise error.at(place="angles") from None
        return self


def write(model: Rosette, board: Board) -> None:
    if model.unit is not None:
        unit = parse_unit(model.unit)
    else:
        unit = model.instrument.unit if model.instrument else unit_of(model.strains or (), kinds.STRAIN)
    scope = Scope(board, unit)
    material = plane_stress.write_material(scope, model.E, model.nu, model.G)
    is_read = model.strains is not None or model.instrument is not None
    board.figure(lambda scene: _rosette_figure(model, scene))
    if model.stress is None:
        _write_reduction(model, scope, material, None)
        return
    graduation = None if model.graduation is None else as_formula(model.graduation)
    predicting = replace(scope.theory() if is_read else scope, graduations={}, graduation=graduation)
    board.heading(Text("Theory", "Théorie") if is_read else Text("Strains", "Déformations"))
    stress = _write_given_stresses(predicting, model.stress)
    strain = plane_stress.write_strains(predicting, stress, material)
    plane_stress.write_gauges(predicting, strain, model.angles, uniaxial=stress.y.is_zero)
    theory = _write_principal(predicting, strain, stress, material)
    if not is_read:
        write_circles(scope, strain, stress)
        return
    measured = _write_reduction(model, scope, material, strain)
    board.heading(Text("Comparison with theory", "Comparaison à la théorie"))
    for name, symbol in _COMPARED.items():
        scope.compare(name, symbol, measured[name], theory[name], model.within)


def _write_given_stresses(scope: Scope, given: Stresses) -> State:
    def component(name: str, label: Text, value: Formula) -> Formula:
        symbol = scope.symbol(_COMPARED[name])
        step = scope.board.given(name + scope.suffix, symbol, kinds.STRESS, scope.label(label), value)
        return as_formula(value) if value.is_zero else step

    return State(
        component("sigma_x", plane_stress.SIGMA_X, given.sigma_x),
        component("sigma_y", plane_stress.SIGMA_Y, given.sigma_y),
        component("tau_xy", plane_stress.TAU_XY, given.tau_xy),
    )


def _write_principal(
    scope: Scope, strain: State, stress: State, material: Elastic, *, on_a_beam: bool = False
) -> dict[str, Formula]:
    scope.board.heading(scope.label(Text("Principal values", "Éléments principaux")))
    strains = plane_stress.write_principal_strains(scope, strain)
    principal = plane_stress.write_principal_stresses(scope, strains, stress, material, on_a_beam=on_a_beam)
    return {"sigma_x": stress.x, "sigma_y": stress.y, "tau_xy": stress.xy, **principal}


def _write_reduction(
    model: Rosette, scope: Scope, material: Elastic, true: State | None
) -> dict[str, Formula]:
    board, angles = scope.board, model.angles
    board.heading(Text("Strains", "Déformations"))
    strains = _write_readings(model, scope, true)
    if model.strains is not None:
        board.require(maximum(map(abs, model.strains)) < BEYOND_ANY_GAUGE, _NO_UNIT)
    if model.Kt is not None:
        label = Text("Transverse sensitivity", "Sensibilité transversale")
        Kt = board.given("Kt", "K_t", kinds.NUMBER, label, model.Kt)
        board.require(
            abs(Kt) < 0.2,
            Text('Kt is a small share, such as "1.5 %".', 'Kt est petit : "1.5 %" par exemple.'),
        )
        strains = reduction.write_corrected(scope, angles, strains, Kt)
    strain = reduction.write_components(scope, angles, strains)
    if len(angles) > 3:
        misfit = reduction.write_misfit(scope, angles, strains, strain)
        if model.instrument is not None:
            board.flag(misfit > _MISFIT_SHARE * maximum(map(abs, strains)) + model.instrument.slack, _MISFIT)
    if model.instrument is not None and true is not None:
        board.flag(model.instrument.is_far(strains, [plane_stress.seen(true, each) for each in angles]), _FAR)
    board.heading(Text("Stresses", "Contraintes"))
    on_a_beam = model.W is not None
    stress = plane_stress.write_stresses(scope, strain, material, on_a_beam=on_a_beam)
    results = _write_principal(scope, strain, stress, material, on_a_beam=on_a_beam)
    _write_loads(model, scope, stress)
    write_circles(scope, strain, stress)
    return results


def _write_readings(model: Rosette, scope: Scope, true: State | None) -> list[Formula]:
    board, letters = scope.board, ascii_lowercase[: len(model.angles)]
    if model.instrument is not None:
        channels = [model.instrument.channel(scope, letter, letter) for letter in letters]
        if model.strains is None and true is not None:
            readings = reduction.simulate(scope, channels, true, model.angles, Kt=model.Kt)
        else:
            readings = [
                each.read(scope, value) for each, value in zip(channels, model.strains or (), strict=True)
            ]
        board.table(readings_table(READINGS, Text("Gauge", "Jauge"), channels, (LOADED, readings)))
        return reduction.write_net(scope, readings, [channel.zero for channel in channels])
    if model.zeros is not None:
        return reduction.write_net(scope, model.strains or (), model.zeros)
    return [
        board.given(
            f"eps_{letter}", rf"\varepsilon_{letter}", kinds.STRAIN, plane_stress.gauge_label(letter), each
        )
        for letter, each in zip(letters, model.strains or (), strict=True)
    ]


def _write_loads(model: Rosette, scope: Scope, stress: State) -> None:
    scope.board.heading(Text("Internal forces", "Sollicitations"))
    loads = (
        ("M", "M_f", Text("Bending moment", "Moment fléchissant"), stress.x, model.W, model.Wt),
        ("Mt", "M_t", Text("Torque", "Moment de torsion"), stress.xy, model.Wt, model.W),
    )
    hint = Text(
        "Multiply the stress that it causes by the matching section modulus.",
        "Multipliez la contrainte qu’il produit par le module de section correspondant.",
    )
    for name, symbol, label, cause, modulus, other in loads:
        if modulus is not None:
            wrong = [] if other is None else [slips.WRONG_SECTION_MODULUS.gives(cause * other)]
            scope.step(name, symbol, kinds.MOMENT, label, cause * modulus, *wrong, hint=hint)


def _rosette_figure(model: Rosette, scene: Scene) -> Figure:
    from rdm_bench.figures import rosette_figure

    shown = model.strains if model.instrument is None and model.zeros is None else None
    return rosette_figure(scene, model.angles, shown)


ROSETTE = Solver(
    "bench.rosette",
    Text("Strain-gauge rosette", "Rosette de jauges"),
    Rosette,
    write,
    example="""angles = ["0 deg", "45 deg", "90 deg", "135 deg"]
stress = { sigma_x = "90 MPa", sigma_y = "0 MPa", tau_xy = "35 MPa" }
instrument.graduation = "1 µm/m"
instrument.zero = "150 µm/m"
instrument.noise = "1 µm/m"
instrument.drift = "2 µm/m"
instrument.scatter = "1 %"
instrument.misalignment = "1 deg"
E = "210 GPa"
nu = 0.3
G = "80 GPa"
Kt = "1.2 %"
W = "4300 mm^3"
Wt = "8600 mm^3"
within = "3 %"
""",
)
