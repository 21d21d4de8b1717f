"""The solver of a shaft on two bearings, bent in two planes and twisted."""

from __future__ import annotations

from collections.abc import Callable

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Figure,
    Formula,
    Kind,
    Method,
    Scene,
    Slip,
    Solver,
    Text,
    equal,
    function,
    kinds,
    maximum,
    sqrt,
    total,
)
from rdm_combined.check import Check, equivalent_moment, write_equivalent_moment
from rdm_combined.dangerous import BY_MOMENT, worst_of, write_dangerous
from rdm_combined.efforts import Efforts, Sheet, Variation, resultant, resultant_slips
from rdm_combined.frame_statics import AXIAL_FORCE, BENDING_MOMENT, SHEAR_FORCE, TORQUE
from rdm_combined.shaft_model import UNBALANCED, Face, Shaft
from rdm_combined.vectors import NULL, Vector, summed, vector
from rdm_combined.wheels import Action
from rdm_mechanics.beam import AT, BESIDE, Couple, Layout, Load, Loading, PointForce, Side
from rdm_mechanics.checkers import Magnitude
from rdm_mechanics.power import write_angular_speed

_LARGEST_BENDING = Slip(
    "torque-ignored-in-choice",
    Text(
        "This section has the largest bending moment, but the torque counts too: "
        "compare the equivalent moments.",
        "Cette section a le plus grand moment fléchissant, mais la torsion compte aussi : "
        "comparez les moments idéaux.",
    ),
)
_IN_EACH_PLANE = Text(
    "Treat the shaft as a simple beam in each of the two planes.",
    "Traitez l’arbre comme une poutre sur deux appuis dans chacun des deux plans.",
)


def write(model: Shaft, board: Board) -> None:
    layout = Layout(board, [segment.length for segment in model.segments])
    check = Check(model, board)
    board.require(equal(total(wheel.share for wheel in model.wheels.values()), 0), UNBALANCED)
    board.heading(Text("Forces of the wheels", "Actions des roues"))
    torque = _write_torque(model, board)
    actions = {name: model.wheels[name].write(Sheet(board, name), torque) for name in sorted(model.wheels)}
    forces = {
        name: summed([actions.get(name, Action()).force, vector(model.forces.get(name, NULL))])
        for name in layout.stations
    }
    planes = [_write_plane(model, board, layout, forces, actions, axis) for axis in (1, 2)]
    for rank, name in enumerate(sorted(model.bearings)):
        parts = [plane.reactions[rank].value if plane.reactions else ZERO for plane in planes]
        Sheet(board, name).step(
            "R",
            "R",
            kinds.FORCE,
            Text("Radial load on the bearing", "Charge radiale du palier"),
            resultant(parts),
        )
    faces = _write_faces(model, board, layout, planes, forces, torque)
    efforts = _write_dangerous_section(model, board, check, faces)
    check.write(model, efforts)

    def elevation(scene: Scene) -> Figure:
        from rdm_combined.shaft_figures import shaft_elevation

        return shaft_elevation(model, scene)

    def perspective(scene: Scene) -> Figure:
        from rdm_combined.shaft_figures import shaft_perspective

        return shaft_perspective(model, layout, actions, scene)

    def diagrams(scene: Scene) -> Figure:
        from rdm_combined.shaft_figures import shaft_diagrams

        return shaft_diagrams(model, faces, efforts, scene)

    board.figure(elevation)
    board.figure(perspective)
    board.diagram(diagrams)


def _write_torque(model: Shaft, board: Board) -> Formula:
    label = Text("Torque transmitted", "Couple transmis")
    if model.power is None or model.speed is None:
        return board.given("torque", "C", kinds.MOMENT, label, ZERO if model.torque is None else model.torque)
    power = board.given("power", "P", kinds.POWER, Text("Power", "Puissance"), model.power)
    hint = Text(
        "The power is the torque times the angular speed.",
        "La puissance est le produit du couple par la vitesse angulaire.",
    )
    return Sheet(board).step(
        "torque", "C", kinds.MOMENT, label, power / write_angular_speed(board, model.speed), hint=hint
    )


def _write_plane(
    model: Shaft,
    board: Board,
    layout: Layout,
    forces: dict[str, Vector],
    actions: dict[str, Action],
    axis: int,
) -> Loading:
    """The loads and the reactions along y (axis 1) or z (axis 2), seen with that axis upwards."""
    letter = "xyz"[axis]
    loads: list[Load] = []
    for rank, name in enumerate(layout.stations):
        turning = actions.get(name, Action()).couple
        point = PointForce(rank, forces[name][axis]), Couple(rank, turning[2] if axis == 1 else -turning[1])
        loads += [load for load in point if not load.value.is_zero]
    loading = Loading(layout, tuple(loads))
    board.heading(Text(f"Reactions in the plane $x{letter}$", f"Réactions dans le plan $x{letter}$"))
    first, last = sorted(map(layout.stations.index, model.bearings))

    def reaction(rank: int, rule: Callable[[Loading], Formula], *more: Alternative, note: Text) -> PointForce:
        name = layout.stations[rank]
        label = Text(f"Reaction along ${letter}$ at {name}", f"Réaction selon ${letter}$ en {name}")
        mistakes = loading.slips(rule, f"reactions-{letter}")
        step = board.step(
            f"R{letter}_{name}",
            f"R_{{{letter},{name}}}",
            kinds.FORCE,
            label,
            rule(loading),
            *mistakes,
            *more,
            hint=_IN_EACH_PLANE,
            note=note,
        )
        return PointForce(rank, step)

    span, pivot = layout.distance(first, last), layout.stations[last]
    own_moments = Method("by-moments").gives(loading.moment_about(first, -1) / span)
    note = Text(f"Moments about {pivot}.", f"Moments en {pivot}.")
    loading = loading.holding(reaction(first, lambda each: each.moment_about(last) / span, note=note))
    note = Text(rf"$\sum F_{letter} = 0$.", rf"$\sum F_{letter} = 0$.")
    loading = loading.holding(reaction(last, lambda each: each.resultant(-1), own_moments, note=note))
    return loading if loads else Loading(layout, ())


def _write_faces(
    model: Shaft,
    board: Board,
    layout: Layout,
    planes: list[Loading],
    forces: dict[str, Vector],
    torque: Formula,
) -> list[Face]:
    board.heading(Text("Internal forces", "Sollicitations"))
    stations, thrust = layout.stations, layout.stations.index(model.bearings[0])
    faces: list[Face] = []
    for rank, name in enumerate(layout.segments):
        sheet, left, right = Sheet(board, name), stations[: rank + 1], stations[rank + 1 :]
        pulls = [forces[each][0] for each in right] if thrust <= rank else [-forces[each][0] for each in left]
        N = sheet.step("N", "N", kinds.FORCE, AXIAL_FORCE, total(pulls), signed=True)
        shears = [
            plane.shear(rank, "right", plane.easier_side(Loading.shear, rank, "right")) for plane in planes
        ]
        T = sheet.step("T", "T", kinds.FORCE, SHEAR_FORCE, resultant(shears))
        shares = min(
            ([model.wheels[each].share for each in side if each in model.wheels] for side in (left, right)),
            key=len,
        )
        hint = Text(
            "Add up the torques on one side of the cut.",
            "Faites la somme des couples d’un seul côté de la coupure.",
        )
        Mt = sheet.step("Mt", "M_t", kinds.MOMENT, TORQUE, abs(total(shares)) * torque, hint=hint)
        for at, cut in ((rank, "right"), (rank + 1, "left")):
            jumps = 0 < at < layout.last and any(plane.acts_at(at, Couple) for plane in planes)
            if faces and at == rank and not jumps:
                moments = faces[-1].Mz, faces[-1].My, faces[-1].Mf
            else:
                moments = _write_moments(board, planes, at, "left" if cut == "left" else "right", jumps=jumps)
            faces.append(Face(stations[at], layout.distance(0, at), N, T, Mt, *moments))
    return faces


def _write_moments(
    board: Board, planes: list[Loading], at: int, cut: Side, *, jumps: bool
) -> tuple[Formula, Formula, Formula]:
    name = index = mark = planes[0].layout.stations[at]
    where = AT.format(name=name)
    if jumps:
        index, mark, where = (
            f"{name}_{cut}",
            name + ("^-" if cut == "left" else "^+"),
            BESIDE[cut].format(name=name),
        )

    def moment(letter: str, label: Text, rule: Formula, more: list[Alternative]) -> Formula:
        step = board.step(
            f"M{letter}_{index}",
            f"M_{{{letter},{mark}}}",
            kinds.MOMENT,
            label + " " + where,
            rule,
            *more,
            checker=Magnitude(),
            hint=_IN_EACH_PLANE,
        )
        return ZERO if rule.is_zero else step

    Mz, My = (
        moment(
            about,
            Text(f"Bending moment in the plane $x{along}$", f"Moment fléchissant dans le plan $x{along}$"),
            *plane.cut_rules(Loading.moment, at, cut),
        )
        for about, along, plane in zip("zy", "yz", planes, strict=True)
    )
    return Mz, My, moment("f", BENDING_MOMENT, resultant([Mz, My]), resultant_slips(Mz, My))


def _write_dangerous_section(model: Shaft, board: Board, check: Check, faces: list[Face]) -> Efforts:
    board.heading(Text("Dangerous section", "Section dangereuse"))
    moments, bending = {}, {}
    for name in dict.fromkeys(face.station for face in faces):
        own = [face for face in faces if face.station == name]
        sections = [(face.Mf, face.Mt) for face in own]
        if own[0].Mf == own[-1].Mf:
            sections = [(own[0].Mf, maximum([face.Mt for face in own if not face.Mt.is_zero] or [ZERO]))]
        moments[name] = write_equivalent_moment(Sheet(board, name), check.criterion, *sections)
        bending[name] = maximum(face.Mf for face in own)
        if model.sizing is not None and not moments[name].is_zero:
            check.size_round(model.sizing, Sheet(board, name), moments[name])
    label = Text("Dangerous section", "Section dangereuse")
    dangerous = write_dangerous(
        board, "dangerous", label, moments, _LARGEST_BENDING.gives(worst_of(bending)), note=BY_MOMENT
    )
    sheet, names = Sheet(board), list(moments)
    there = Text(" in the dangerous section", " dans la section dangereuse")
    rule = maximum(each for each in moments.values() if not each.is_zero)
    picked = Method("at-own-section").gives(
        function(lambda name, *values: values[names.index(name)], dangerous, *moments.values())
    )
    Meq = sheet.step(
        "Meq",
        r"M_{\mathrm{eq}}",
        kinds.MOMENT,
        Text("Largest equivalent moment", "Moment idéal maximal"),
        rule,
        picked,
    )
    ranking = [
        each for face in faces for each in (equivalent_moment(check.criterion, face.Mf, face.Mt), face.N)
    ]

    def pick(name: str, *values: float) -> float:
        """Of the station's two sides, the more loaded."""
        ranks = [rank for rank, face in enumerate(faces) if face.station == name]
        return values[
            2 * len(faces) + max(ranks, key=lambda rank: (values[2 * rank], abs(values[2 * rank + 1])))
        ]

    def effort(field: str, symbol: str, kind: Kind, label: Text, *more: Alternative) -> Formula:
        values = [getattr(face, field) for face in faces]
        rule = ZERO if all(each.is_zero for each in values) else function(pick, dangerous, *ranking, *values)
        return sheet.step(field, symbol, kind, label + there, rule, *more, signed=field == "N")

    N, T = effort("N", "N", kinds.FORCE, AXIAL_FORCE), effort("T", "T", kinds.FORCE, SHEAR_FORCE)
    Mt = effort("Mt", "M_t", kinds.MOMENT, TORQUE)
    # A student whose equivalent moment is wrong has the bending moment that goes with it.
    implied = Method("from-equivalent-moment").gives(sqrt(Meq**2 - check.criterion.weight / 4 * Mt**2))
    Mf = effort("Mf", "M_f", kinds.MOMENT, BENDING_MOMENT, implied)
    return Efforts(sheet, N, T, Mt, Mf, Variation((N, Mf, ZERO)), Meq=Meq)


SHAFT = Solver(
    "combined.shaft",
    Text("Shaft with gears and pulleys", "Arbre portant engrenages et poulies"),
    Shaft,
    write,
    example="""
segments = [{ length = "120 mm" }, { length = "180 mm" }, { length = "90 mm" }]
bearings = ["A", "C"]
power = "11 kW"
speed = "720 rpm"
forces = { D = [0, "-150 N", 0] }
criterion = "mises"
allowable = "80 MPa"
sizing = { shape = "circle", step = "5 mm" }
wheels.B = { kind = "gear", share = -1, diameter = "100 mm", mesh = "+y", helix_angle = "15 deg" }
wheels.D = { kind = "pulley", share = 1, diameter = "250 mm", pull = "+z", tension_ratio = 3 }
""",
)
