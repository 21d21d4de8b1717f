"""The bench’s readings, and what follows from them alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from grader.plugin import ZERO, Formula, Text, call, kinds, maximum, total
from rdm_bench import plane_stress, reduction
from rdm_bench.dynamometer import FORCE_HINT
from rdm_bench.girder import slips
from rdm_bench.girder.model import ANGLES, HANGERS, Girder
from rdm_bench.girder.theory import Theory, rosette_scope
from rdm_bench.instrument import LOADED, Channel, Instrument, net, readings_table
from rdm_bench.scope import Scope
from rdm_bench.slips import ZERO_NOT_SUBTRACTED

_UNBALANCED_SHARE = 0.05

_NOT_THE_LOAD = Text(
    "the four hangers’ forces break equilibrium: they do not add up to the load",
    "les efforts des quatre suspentes violent l’équilibre : leur somme n’est pas égale à la charge",
)
_ROLLS = Text(
    "the four hangers’ forces break equilibrium: the couples of the two cross beams differ",
    "les efforts des quatre suspentes violent l’équilibre : les couples des deux traverses diffèrent",
)
_HANGERS_FAR = Text(
    "the hangers’ forces are far from theory: check the trolley’s position and V",
    "les efforts des suspentes sont loin de la théorie : vérifiez la position du chariot et V",
)
_ROSETTE_FAR = Text(
    "the readings of rosette {name} are far from theory: check the order of the gauges, the "
    "unit and the zero",
    "les lectures de la rosette {name} sont loin de la théorie : vérifiez l’ordre des jauges, "
    "l’unité et le zéro",
)
_TWIST_FAR = Text(
    "the twist from the four heights is far from theory: check their order and their sense.",
    "la torsion tirée des quatre hauteurs est loin de la théorie : vérifiez leur ordre et leur sens.",
)
_HANGER = Text("Hanger", "Suspente")


@dataclass(frozen=True)
class _Stage:
    """One state of the bench in which every channel is read."""

    scope: Scope
    """Names its readings and comparisons."""
    title: Text
    is_twisted: bool

    @property
    def measured(self) -> Scope:
        return _measured(self.scope)

    def flag(self, condition: Formula, message: Text) -> None:
        self.scope.board.flag(condition, self.scope.label(message) + ".")


def _measured(scope: Scope) -> Scope:
    return scope.within(Text("measured", "mesure"), suffix="_meas", exponent=r"\mathrm{m}")


def write_measurements(model: Girder, theory: Theory) -> None:
    scope, board = theory.scope, theory.scope.board
    stages = [_Stage(scope, LOADED, is_twisted=True)]
    if model.bending_first:
        alone = Text("bending alone", "flexion seule")
        stages = [
            _Stage(
                scope.within(alone, prefix="bending_", exponent="0"),
                Text("Bending alone", "Flexion seule"),
                is_twisted=False,
            ),
            _Stage(
                scope.within(Text("with torsion", "avec torsion")),
                Text("With torsion", "Avec torsion"),
                is_twisted=True,
            ),
        ]
    if model.forces is not None:
        board.heading(Text("From the dynamometers", "Exploitation des dynamomètres"))
        measured = stages[-1].measured
        forces = [
            board.given(
                f"R_{name}_meas", measured.symbol(_symbol(name)), kinds.FORCE, _force_label(name), force
            )
            for name, force in zip(HANGERS, model.forces, strict=True)
        ]
        _write_loading(model, theory, stages[-1], forces)
    if model.instrument is not None:
        _write_stages(model, theory, model.instrument, stages)
    if model.rises is not None or model.ruler is not None:
        _write_twist(model, theory)


def _write_stages(model: Girder, theory: Theory, instrument: Instrument, stages: Sequence[_Stage]) -> None:
    scope, board = theory.scope, theory.scope.board
    cells = [instrument.channel(scope, name, name) for name in HANGERS] if model.k is not None else []
    gauges = {
        name: [instrument.channel(scope, f"r{name}_{letter}", f"{name}{letter}") for letter in "abc"]
        for name in model.rosettes
    }
    of_cells, of_gauges = [], []
    shears: dict[str, Formula] = {}
    forces: list[Formula] = []
    for stage in stages:
        if model.k is not None:
            board.heading(stage.scope.label(Text("From the dynamometers", "Exploitation des dynamomètres")))
            read, forces = _write_dynamometers(model, theory, stage, cells, model.k, forces)
            of_cells.append((stage.title, read))
        readings = []
        for name, channels in gauges.items():
            board.heading(
                stage.scope.label(Text(f"From rosette {name}", f"Exploitation de la rosette {name}"))
            )
            read, shears[name] = _write_rosette(model, theory, stage, name, channels, shears.get(name))
            readings += read
        of_gauges.append((stage.title, readings))
    if cells:
        board.table(readings_table(Text("Dynamometers", "Dynamomètres"), _HANGER, cells, *of_cells))
    if gauges:
        every = [channel for channels in gauges.values() for channel in channels]
        board.table(readings_table(Text.same("Rosettes"), Text("Gauge", "Jauge"), every, *of_gauges))


def _symbol(hanger: str) -> str:
    return rf"R_{{\mathrm{{{hanger}}}}}"


def _force_label(hanger: str) -> Text:
    return Text(f"Force in hanger {hanger}", f"Effort dans la suspente {hanger}")


def _write_dynamometers(
    model: Girder,
    theory: Theory,
    stage: _Stage,
    channels: Sequence[Channel],
    k: Formula,
    earlier: Sequence[Formula],
) -> tuple[list[Formula], list[Formula]]:
    """The readings and the forces. `earlier` are those forces in bending alone, if they were read."""
    scope, true = stage.measured, theory.hangers if stage.is_twisted else theory.levelled
    readings, forces = [], []
    for name, channel, force in zip(HANGERS, channels, true, strict=True):
        reading = channel.read(stage.scope, force / k)
        rule = k * (reading if channel.zero is None else reading - channel.zero)
        wrong = [] if channel.zero is None else [ZERO_NOT_SUBTRACTED.gives(k * reading)]
        wrong += scope.misread(rule)
        readings.append(reading)
        forces.append(
            scope.step(
                f"R_{name}", _symbol(name), kinds.FORCE, _force_label(name), rule, *wrong, hint=FORCE_HINT
            )
        )
    _write_loading(model, theory, stage, forces, earlier)
    instrument, (I, II, III, IV) = channels[0].instrument, forces
    allowed = _UNBALANCED_SHARE * total(map(abs, forces)) + 2 * k * instrument.slack
    load = ZERO if theory.trolley is None else theory.trolley.first + theory.trolley.second
    stage.flag(abs(total(forces) - load) > allowed, _NOT_THE_LOAD)
    stage.flag(abs(I + II - III - IV) > allowed, _ROLLS)
    stage.flag(instrument.is_far([each / k for each in forces], [each / k for each in true]), _HANGERS_FAR)
    return readings, forces


def _write_loading(
    model: Girder, theory: Theory, stage: _Stage, forces: Sequence[Formula], earlier: Sequence[Formula] = ()
) -> None:
    """The load, its position and V, from the forces in the four hangers."""
    scope, (I, II, III, IV) = stage.measured, forces
    if (trolley := theory.trolley) is not None:
        hint = Text("Write the vertical equilibrium of the frame.", "Écrivez l’équilibre vertical du cadre.")
        label = Text("Load of the trolley", "Charge du chariot")
        P = scope.step("P", "P", kinds.FORCE, label, total(forces), positive=True, hint=hint)
        centre = theory.L * (II + III) / P
        scope.step(
            "x",
            "x",
            kinds.LENGTH,
            Text("Abscissa of the first axle", "Abscisse du premier essieu"),
            centre - trolley.wheelbase / 2,
            slips.ONE_POINT_LOAD.gives(centre, case="position"),
            positive=True,
            hint=Text(
                "Take moments about the cross beam at A.", "Écrivez les moments autour de la traverse A."
            ),
        )
    if not stage.is_twisted:
        return
    by_changes = []
    if earlier:
        gains = [now - before for now, before in zip(forces, earlier, strict=True)]
        by_changes = [
            slips.GAIN_OF_HANGER_I.gives(gains[0]),
            slips.MEAN_CHANGE.gives((gains[0] - gains[1] + gains[2] - gains[3]) / 4),
        ]
    V = scope.step(
        "V",
        "V",
        kinds.FORCE,
        Text("Force gained by hanger I", "Surcharge de la suspente I"),
        (I - IV + III - II) / 4,
        slips.DIFFERENCE_NOT_HALVED.gives((I - IV + III - II) / 2),
        slips.ONE_CROSS_BEAM["A"].gives((I - IV) / 2),
        slips.ONE_CROSS_BEAM["B"].gives((III - II) / 2),
        *by_changes,
        hint=Text(
            "Compare the two hangers of each cross beam, and take the mean of the two ends.",
            "Comparez les deux suspentes de chaque traverse, et faites la moyenne des deux extrémités.",
        ),
    )
    label = Text("Torque, from the dynamometers", "Moment de torsion, d’après les dynamomètres")
    Mt = scope.step("Mt", "M_t", kinds.MOMENT, label, 2 * V * theory.r, slips.HALF_ARM.gives(V * theory.r))
    if not theory.V.is_zero:
        stage.scope.compare("Mt", "M_t", Mt, theory.Mt, model.within)


def _write_rosette(
    model: Girder,
    theory: Theory,
    stage: _Stage,
    name: str,
    channels: Sequence[Channel],
    earlier: Formula | None,
) -> tuple[list[Formula], Formula]:
    """The readings and the shear stress. `earlier` is that stress in bending alone."""
    expected, place, box = theory.rosettes[name], model.rosettes[name], model.section
    true = expected.strain if stage.is_twisted else expected.bending
    named = rosette_scope(stage.scope, name)
    scope = _measured(named)
    readings = reduction.simulate(stage.scope, channels, true, ANGLES)
    strains = reduction.write_net(scope, readings, [channel.zero for channel in channels])
    strain = reduction.write_components(scope, ANGLES, strains)
    stress = plane_stress.write_stresses(scope, strain, theory.material, on_a_beam=True)
    principal = plane_stress.write_principal_strains(scope, strain)
    plane_stress.write_principal_stresses(scope, principal, stress, theory.material, on_a_beam=True)
    far = channels[0].instrument.is_far(strains, [plane_stress.seen(true, angle) for angle in ANGLES])
    stage.flag(far, _ROSETTE_FAR.format(name=name))
    if not (height := place.height(box)).is_zero:
        label = Text("Bending moment", "Moment fléchissant")
        scope.step("M", "M_f", kinds.MOMENT, label, stress.x * theory.Ix / -height)
    named.compare("sigma_x", r"\sigma_x", stress.x, expected.stress.x, model.within)
    if not stage.is_twisted:
        return readings, stress.xy
    plane_stress.write_circles(scope, strain)
    named.compare("tau_xy", r"\tau_{xy}", stress.xy, expected.stress.xy, model.within)
    # The shear force's share can be told from torsion only by a reading in bending alone.
    if earlier is not None or not expected.has_transverse:
        own, other = (box.web, box.flange) if place.on_web else (box.flange, box.web)
        tau = stress.xy - earlier if earlier is not None and expected.has_transverse else stress.xy
        wrong = [
            slips.WRONG_WALL_THICKNESS.gives(2 * theory.Am * other * tau),
            slips.BREDT_FACTOR.gives(theory.Am * own * tau),
        ]
        if expected.has_transverse:
            wrong.append(slips.TRANSVERSE_SHEAR_IGNORED.gives(2 * theory.Am * own * stress.xy))
        hint = Text(
            "Use Bredt’s formula backwards, on the part of the stress that is due to torsion.",
            "Inversez la formule de Bredt, pour la part de la contrainte qui est due à la torsion.",
        )
        label = Text("Torque", "Moment de torsion")
        scope.step("Mt", "M_t", kinds.MOMENT, label, 2 * theory.Am * own * tau, *wrong, hint=hint)
    return readings, stress.xy


def _write_twist(model: Girder, theory: Theory) -> None:
    board, scope, arm = theory.scope.board, _measured(theory.scope), 2 * theory.r
    board.heading(Text("Twist from the four heights", "Torsion d’après les quatre hauteurs"))
    true = model.rises or (theory.lift, ZERO, ZERO, ZERO)
    labels = [Text(f"Rise of tip {name}", f"Montée de l’extrémité {name}") for name in HANGERS]
    symbols = [rf"\Delta h_{{\mathrm{{{name}}}}}" for name in HANGERS]
    if model.ruler is None:
        rises = [
            board.given(f"rise_{name}_meas", symbol, kinds.DISPLACEMENT, label, value)
            for name, symbol, label, value in zip(HANGERS, symbols, labels, true, strict=True)
        ]
    else:
        channels = [model.ruler.channel(scope, f"h_{name}", f"h{name}") for name in HANGERS]
        readings = [channel.read(theory.scope, value) for channel, value in zip(channels, true, strict=True)]
        title = Text("Heights of the tips, upwards", "Hauteurs des extrémités, vers le haut")
        headings = (Text("Levelled", "De niveau"), Text("Twisted", "Après relevage"))
        board.table(
            readings_table(
                title, _HANGER, channels, (headings[1], readings), unloaded=headings[0], names=HANGERS
            )
        )
        rises = [
            net(scope, f"rise_{name}", symbol, kinds.DISPLACEMENT, label, reading, channel.zero)
            for name, symbol, label, reading, channel in zip(
                HANGERS, symbols, labels, readings, channels, strict=True
            )
        ]
    I, II, III, IV = rises
    board.require(
        maximum([abs(I - IV), abs(III - II)]) <= arm,
        Text(
            "two tips of a cross beam differ in height by more than its length: check the unit.",
            "les hauteurs des deux bouts d’une traverse diffèrent de plus que sa longueur : "
            "vérifiez l’unité.",
        ),
    )
    at_A, at_B = (
        scope.step(
            f"phi_{end}",
            rf"\varphi_{end}",
            kinds.ANGLE,
            Text(
                f"Rotation of the cross beam at {end}, positive when {tip} rises",
                f"Rotation de la traverse {end}, positive quand {tip} monte",
            ),
            call("asin", difference / arm),
            slips.HALF_ARM.gives(call("asin", difference / theory.r), case="rotation"),
            hint=Text(
                "Divide the difference between its tips’ rises by its length.",
                "Divisez la différence des montées de ses deux bouts par sa longueur.",
            ),
        )
        for end, tip, difference in (("A", "I", I - IV), ("B", "III", III - II))
    )
    phi = scope.step(
        "phi",
        r"\varphi",
        kinds.ANGLE,
        Text("Twist between A and B", "Angle de torsion entre A et B"),
        at_A + at_B,
        slips.ROTATION_SENSES.gives(at_A - at_B),
        hint=Text(
            "A frame that only rolls is not twisted: mind the sense in which each rotation is counted.",
            "Un cadre qui ne fait que basculer n’est pas tordu : attention au sens de chaque rotation.",
        ),
    )
    if not theory.V.is_zero:
        theory.scope.compare("phi", r"\varphi", phi, theory.phi, model.within)
        if model.ruler is not None:
            board.flag(model.ruler.is_far([phi * arm], [theory.phi * arm]), _TWIST_FAR)
