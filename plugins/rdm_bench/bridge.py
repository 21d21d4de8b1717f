"""The solver `bench.bridge`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Convention,
    Datum,
    Figure,
    Formula,
    GraderError,
    Model,
    Of,
    Scene,
    Slip,
    Solver,
    Text,
    as_formula,
    kinds,
)
from rdm_bench.instrument import LOADED, READINGS, Output, Voltmeter, net, readings_table
from rdm_bench.plane_stress import write_poisson
from rdm_bench.scope import Scope
from rdm_bench.slips import BRIDGE_FACTOR_FORGOTTEN
from rdm_bench.wiring import WIRINGS, WiringName
from rdm_mechanics.values import Factor, Modulus, Ratio, Strain

Resistance = Annotated[Datum, Of(kinds.RESISTANCE, positive=True)]
Voltage = Annotated[Datum, Of(kinds.VOLTAGE, positive=True)]
Temperature = Annotated[Datum, Of(kinds.TEMPERATURE)]
PerDegree = Annotated[Datum, Of(kinds.EXPANSION)]

_QUARTER_FORGOTTEN = Slip(
    "quarter-forgotten",
    Text(
        r"The factor 4 is missing: each arm gives a quarter of its $\Delta R/R$ to the output.",
        r"Il manque le facteur 4 : chaque bras ne transmet au signal que le quart de son $\Delta R/R$.",
    ),
)
_GAUGE_FACTOR_FORGOTTEN = Slip(
    "gauge-factor-forgotten",
    Text(
        r"The gauge factor is missing: $\Delta R/R = K\,\varepsilon$.",
        r"Il manque le facteur de jauge : $\Delta R/R = K\,\varepsilon$.",
    ),
)
_LEADS_IGNORED = Slip(
    "leads-ignored",
    Text(
        "The leads add a resistance that does not stretch, and so weaken the signal.",
        "Les fils ajoutent une résistance qui ne se déforme pas, et affaiblissent donc le signal.",
    ),
)
_LEAD_COUNT = Slip(
    "lead-count",
    Text(
        "Count the leads in series with the gauges: two with two wires or a full bridge, one "
        "with three wires.",
        "Comptez les fils en série avec les jauges : deux en montage deux fils ou en pont complet, "
        "un seul en montage trois fils.",
    ),
)
_NON_LINEARITY_IGNORED = Slip(
    "non-linearity-ignored",
    Text(
        "This is the linear approximation: at such a strain the bridge’s non-linearity must be corrected.",
        "C’est l’approximation linéaire : à une telle déformation, il faut corriger la "
        "non-linéarité du pont.",
    ),
)
_TEMPERATURE_IGNORED = Slip(
    "temperature-ignored",
    Text(
        "Nothing compensates this lone gauge for temperature: part of its signal is no mechanical strain.",
        "Rien ne compense cette jauge seule en température : une part de son signal n’est pas mécanique.",
    ),
)
_ALREADY_COMPENSATED = Slip(
    "already-compensated",
    Text(
        "Temperature acts alike on two adjacent arms, so the bridge has already cancelled it.",
        "La température agit de même sur deux bras adjacents : le pont l’a déjà éliminée.",
    ),
)
_EXACT_BRIDGE = Convention("exact-bridge", Text("the bridge’s exact equation", "l’équation exacte du pont"))

_SOURCES = ("strain", "output", "resistance_change")
_ONE_SOURCE = Text("give one, and only one, of: {keys}.", "donnez une et une seule de ces clés : {keys}.")
_NEEDS = Text("“{key}” needs “{other}”.", "« {key} » demande « {other} ».")
_QUARTER_ONLY = Text("“{key}” is for a quarter bridge.", "« {key} » ne concerne que le quart de pont.")
_FAR = Text(
    "the bridge’s output is far from theory: check the wiring, the unit and the zero.",
    "le signal du pont est loin de la théorie : vérifiez le câblage, l’unité et le zéro.",
)
_OUTPUT = Text("Output of the bridge", "Signal du pont")
_CHANGE = Text("Relative change in a gauge’s resistance", "Variation relative de résistance d’une jauge")
_INDICATED = Text(
    "Indicated strain, as if from a single gauge", "Dilatation indiquée, comme pour une seule jauge"
)
_STRAIN = Text("Strain of the part", "Dilatation de la pièce")
_V, _DR, _EPS_I = r"\Delta U/U", r"\Delta R/R", r"\varepsilon_{\mathrm{ind}}"


class Bridge(Model):
    """A Wheatstone bridge of equal arms, whose output is positive when the first gauge stretches.

    From a `strain` it finds the output; from an `output` or a `resistance_change`, the strain `eps`. With
    a `strain` and an `instrument`, the output is measured and then reduced, and predictions end in `_theory`.
    """

    bridge: WiringName = Field(default="quarter", description="Which arms are gauges, and how they lie.")
    gauge_factor: Factor = Field(description="K, in ΔR/R = K·ε.")
    nu: Ratio | None = Field(default=None, description="Poisson’s ratio, for transverse gauges.")
    strain: Strain | None = Field(default=None, description="The mechanical strain along the first gauge.")
    output: Output | None = Field(default=None, description="The output over the excitation.")
    zero: Output | None = Field(default=None, description="That output without load.")
    resistance_change: Ratio | None = Field(default=None, description="ΔR/R of a gauge with its leads.")
    instrument: Voltmeter | None = Field(default=None, description="Makes the output a measurement.")
    resistance: Resistance | None = Field(default=None, description="That of a gauge.")
    lead: Resistance | None = Field(default=None, description="The resistance of one lead wire.")
    wires: Literal[2, 3] = Field(default=3, description="The wires of a quarter bridge.")
    nonlinear: StrictBool = Field(default=False, description="Whether non-linearity must be corrected.")
    temperature: Temperature | None = Field(default=None, description="The change since the zero reading.")
    thermal_output: PerDegree | None = Field(default=None, description="A gauge’s apparent strain a degree.")
    dummy: StrictBool = Field(default=False, description="Whether a quarter bridge has a dummy gauge.")
    excitation: Voltage | None = Field(default=None, description="The bridge’s supply.")
    E: Modulus | None = Field(default=None, description="Young’s modulus, for the uniaxial stress.")

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        given = self.model_fields_set
        if len(given.intersection(_SOURCES)) != 1:
            raise GraderError(_ONE_SOURCE.format(keys=", ".join(_SOURCES)))
        needs = [("zero", "output"), ("instrument", "strain"), ("lead", "resistance"), ("wires", "lead")]
        needs += [("temperature", "thermal_output"), ("thermal_output", "temperature")]
        needs += [("bridge", "nu")] if WIRINGS[self.bridge].has_transverse else []
        for key, other in needs:
            if key in given and other not in given:
                raise GraderError(_NEEDS.format(key=key, other=other), place=key)
        for key in ("wires", "dummy", "resistance_change"):
            if key in given and self.bridge != "quarter":
                raise GraderError(_QUARTER_ONLY.format(key=key), place=key)
        return self


@dataclass(frozen=True)
class _Circuit:
    K: Formula
    n: Formula
    curvature: Formula
    leads: Formula | None
    thermal: Formula | None
    compensated: bool
    nonlinear: bool


def write(model: Bridge, board: Board) -> None:
    scope = Scope(board)
    board.figure(lambda scene: _figure(model, scene))
    circuit = _write_circuit(model, scope)
    reading, zero = model.output, model.zero
    if model.strain is not None and model.instrument is None:
        _write_output(model, scope, circuit, model.strain)
    elif model.strain is not None and model.instrument is not None:
        theory = _write_output(model, replace(scope.theory(), graduations={}), circuit, model.strain)
        channel = model.instrument.channel(scope, "output", "U")
        measured = channel.read(scope, theory)
        board.table(readings_table(READINGS, Text("Channel", "Voie"), [channel], (LOADED, [measured])))
        output = net(scope, "output", _V, kinds.BRIDGE_OUTPUT, _OUTPUT, measured, channel.zero)
        board.flag(model.instrument.is_far([output], [theory]), _FAR)
        _write_strain(model, scope, circuit, output)
    elif reading is not None and zero is not None:
        _write_strain(
            model, scope, circuit, net(scope, "output", _V, kinds.BRIDGE_OUTPUT, _OUTPUT, reading, zero)
        )
    elif reading is not None:
        _write_strain(model, scope, circuit, board.given("output", _V, kinds.BRIDGE_OUTPUT, _OUTPUT, reading))
    elif model.resistance_change is not None:
        _write_from_resistance(model, scope, circuit, model.resistance_change)


def _write_circuit(model: Bridge, scope: Scope) -> _Circuit:
    board, wiring = scope.board, WIRINGS[model.bridge]
    board.heading(wiring.title)
    K = board.given("K", "K", kinds.NUMBER, Text("Gauge factor", "Facteur de jauge"), model.gauge_factor)
    nu = ZERO if model.nu is None else write_poisson(scope, model.nu)
    n = wiring.write_factor(scope, nu)
    leads = thermal = None
    if model.lead is not None and model.resistance is not None:
        count = 2 if wiring.active == 4 or model.wires == 2 else 1
        leads = board.step(
            "lead_factor",
            "c_L",
            kinds.NUMBER,
            Text("Correction factor for the leads", "Facteur de correction des fils"),
            1 + count * model.lead / model.resistance,
            _LEADS_IGNORED.gives(1),
            _LEAD_COUNT.gives(1 + (3 - count) * model.lead / model.resistance),
            positive=True,
            hint=Text(
                "Compare the resistance of the gauge with its leads to that of the gauge alone.",
                "Comparez la résistance de la jauge avec ses fils à celle de la jauge seule.",
            ),
        )
    if model.temperature is not None and model.thermal_output is not None:
        label = Text("Apparent strain due to temperature", "Dilatation apparente due à la température")
        rule = model.thermal_output * model.temperature
        thermal = board.step("eps_thermal", r"\varepsilon_T", kinds.STRAIN, label, rule)
    compensated = model.dummy or wiring.active > 1
    return _Circuit(K, n, wiring.curvature(nu), leads, thermal, compensated, model.nonlinear)


def _linear_or_exact(circuit: _Circuit, linear: Formula, exact: Formula) -> tuple[Formula, list[Alternative]]:
    if circuit.curvature.is_zero:
        return linear, []
    if circuit.nonlinear:
        return exact, [_NON_LINEARITY_IGNORED.gives(linear)]
    return linear, [_EXACT_BRIDGE.gives(exact)]


def _with_temperature(
    circuit: _Circuit, rule: Callable[[Formula], Formula]
) -> tuple[Formula, list[Alternative]]:
    """`rule` is given the thermal strain that is left in the signal."""
    if circuit.thermal is None:
        return rule(ZERO), []
    if circuit.compensated:
        return rule(ZERO), [_ALREADY_COMPENSATED.gives(rule(circuit.thermal))]
    return rule(circuit.thermal), [_TEMPERATURE_IGNORED.gives(rule(ZERO))]


def _write_output(model: Bridge, scope: Scope, circuit: _Circuit, strain: Formula) -> Formula:
    board, K = scope.board, circuit.K
    eps = board.given("eps" + scope.suffix, scope.symbol(r"\varepsilon"), kinds.STRAIN, _STRAIN, strain)
    rule, wrong = _with_temperature(circuit, lambda thermal: K * (eps + thermal))
    hint = Text("Use the definition of the gauge factor.", "Utilisez la définition du facteur de jauge.")
    forgotten = _GAUGE_FACTOR_FORGOTTEN.gives(rule / K)
    change = scope.step("dR_over_R", _DR, kinds.NUMBER, _CHANGE, rule, *wrong, forgotten, hint=hint)
    if model.resistance is not None:
        label = Text("Change in a gauge’s resistance", "Variation de résistance d’une jauge")
        scope.step("dR", r"\Delta R", kinds.RESISTANCE, label, model.resistance * change)
    seen = change if circuit.leads is None else change / circuit.leads
    linear = circuit.n * seen / 4
    bent = 1 + circuit.curvature * (change if WIRINGS[model.bridge].active == 4 else seen)
    rule, wrong = _linear_or_exact(circuit, linear, linear / bent)
    hint = Text(
        "Each active arm gives a quarter of its relative change in resistance.",
        "Chaque bras actif apporte le quart de sa variation relative de résistance.",
    )
    forgotten = _QUARTER_FORGOTTEN.gives(4 * rule)
    output = scope.step("output", _V, kinds.BRIDGE_OUTPUT, _OUTPUT, rule, *wrong, forgotten, hint=hint)
    scope.step("eps_indicated", _EPS_I, kinds.STRAIN, _INDICATED, 4 * output / K)
    if model.excitation is not None:
        label = Text("Output voltage", "Tension de sortie")
        scope.step("voltage", r"\Delta U", kinds.VOLTAGE, label, output * model.excitation, unit="mV")
    _write_stress(model, scope, eps)
    return output


def _write_strain(model: Bridge, scope: Scope, circuit: _Circuit, output: Formula) -> None:
    K = circuit.K
    indicated = scope.step(
        "eps_indicated",
        _EPS_I,
        kinds.STRAIN,
        _INDICATED,
        4 * output / K,
        _QUARTER_FORGOTTEN.gives(output / K),
        _GAUGE_FACTOR_FORGOTTEN.gives(4 * output),
        hint=Text(
            "One gauge gives a quarter of its relative change in resistance.",
            "Une jauge apporte le quart de sa variation relative de résistance.",
        ),
    )
    single = indicated if WIRINGS[model.bridge].active == 1 else indicated / circuit.n
    linear = single if circuit.leads is None else circuit.leads * single
    # A full bridge's leads lower its supply; the others' are inside the arms.
    bent = 1 - circuit.curvature * K * (linear if WIRINGS[model.bridge].active == 4 else single)
    rule, wrong = _linear_or_exact(circuit, linear, linear / bent)
    if WIRINGS[model.bridge].active > 1:
        # With K near 2 a half bridge cannot tell this from a forgotten K: the likelier is named first.
        wrong.append(
            BRIDGE_FACTOR_FORGOTTEN.gives(rule.replaced(dict.fromkeys(circuit.n.inputs, as_formula(1))))
        )
    hint = Text(
        "Allow for the number of active gauges, then for each correction in turn.",
        "Tenez compte du nombre de jauges actives, puis de chaque correction tour à tour.",
    )
    if circuit.thermal is None:
        eps = scope.step("eps", r"\varepsilon", kinds.STRAIN, _STRAIN, rule, *wrong, hint=hint)
    else:
        label = Text("Strain seen by the bridge", "Dilatation vue par le pont")
        gauge = scope.step("eps_gauge", r"\varepsilon_j", kinds.STRAIN, label, rule, *wrong, hint=hint)
        rule, wrong = _with_temperature(circuit, lambda thermal: gauge - thermal)
        eps = scope.step("eps", r"\varepsilon", kinds.STRAIN, _STRAIN, rule, *wrong)
    _write_stress(model, scope, eps)


def _write_from_resistance(model: Bridge, scope: Scope, circuit: _Circuit, change: Formula) -> None:
    change = scope.board.given("dR_over_R", _DR, kinds.NUMBER, _CHANGE, change)
    change = change if circuit.leads is None else circuit.leads * change
    rule, wrong = _with_temperature(circuit, lambda thermal: change / circuit.K - thermal)
    forgotten = _GAUGE_FACTOR_FORGOTTEN.gives(change)
    _write_stress(
        model, scope, scope.step("eps", r"\varepsilon", kinds.STRAIN, _STRAIN, rule, *wrong, forgotten)
    )


def _write_stress(model: Bridge, scope: Scope, eps: Formula) -> None:
    if model.E is not None:
        hint = Text(
            "Apply Hooke’s law: the state is uniaxial.", "Appliquez la loi de Hooke : l’état est uniaxial."
        )
        label = Text("Normal stress", "Contrainte normale")
        scope.step("sigma", r"\sigma", kinds.STRESS, label, model.E * eps, hint=hint)


def _figure(model: Bridge, scene: Scene) -> Figure:
    from rdm_bench.figures import bridge_figure

    wiring = WIRINGS[model.bridge]
    if model.dummy:
        wiring = replace(wiring, arms=("along", "dummy", "fixed", "fixed"))
    return bridge_figure(wiring, scene.language)


BRIDGE = Solver(
    "bench.bridge",
    Text("Wheatstone bridge", "Pont de Wheatstone"),
    Bridge,
    write,
    example="""bridge = "quarter"
gauge_factor = 2.05
output = "3.412 mV/V"
zero = "0.120 mV/V"
resistance = "120 ohm"
lead = "2.4 ohm"
wires = 3
nonlinear = true
temperature = "15 K"
thermal_output = "11e-6 /K"
dummy = false
E = "70 GPa"
""",
)
