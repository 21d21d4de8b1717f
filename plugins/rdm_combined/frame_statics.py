"""The internal forces of a cantilever frame, bar after bar from its free ends."""

from __future__ import annotations

from dataclasses import dataclass

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Method,
    Text,
    as_formula,
    choose,
    kinds,
    maximum,
    sqrt,
)
from rdm_combined import slips
from rdm_combined.efforts import Efforts, Sheet, Trio, Variation, resultant
from rdm_combined.frame_model import Frame, Link
from rdm_combined.vectors import AXES, NULL, Vector, cross, dot, scaled, sense, summed, unit, vector
from rdm_mechanics.beam import AT, LOAD_LEFT_OUT, ON, WRONG_LEVER_ARM
from rdm_mechanics.checkers import Magnitude
from rdm_mechanics.strength import located

_BACKWARDS = Text(
    "the bar {name} has no length, or runs the other way than written: "
    'write a negative coordinate as "-a", with a positive.',
    "la barre {name} est de longueur nulle, ou de sens contraire à celui qui est écrit : "
    'écrivez une coordonnée négative "-a", avec a positif.',
)
_FROM_MAGNITUDES = Method("from-magnitudes")
_CUT = Text(
    "Cut the bar, and write the equilibrium of the free part, which needs no reaction.",
    "Coupez la barre et écrivez l’équilibre de la partie libre, qui ne demande aucune réaction.",
)
AXIAL_FORCE = Text("Axial force", "Effort normal")
SHEAR_FORCE = Text("Resultant shear force", "Effort tranchant résultant")
TORQUE = Text("Torque", "Moment de torsion")
BENDING_MOMENT = Text("Resultant bending moment", "Moment fléchissant résultant")


@dataclass(frozen=True)
class Axes:
    """A bar's unit vectors: along it towards the clamp, along its section's depth, and along its width."""

    length: Formula
    along: Vector
    depth: Vector
    width: Vector
    axis: int | None
    """The global axis that it is parallel to, if any."""


@dataclass(frozen=True)
class Solved:
    """A bar, with the internal force and moment at its end nearer the clamp."""

    link: Link
    axes: Axes
    load: Vector
    force: Vector
    moment: Vector
    efforts: Efforts

    @property
    def moment_from_magnitudes(self) -> Vector:
        """The same moment in terms of what a student is asked: Mt and, if it has one component, Mf."""
        efforts, parts = self.efforts, list(self.moment)
        if self.axes.axis is None:
            return self.moment
        magnitudes = {self.axes.axis: efforts.Mt}
        bending = [rank for rank in range(3) if rank != self.axes.axis and not parts[rank].is_zero]
        if len(bending) == 1 and efforts.variation.far is None:
            magnitudes[bending[0]] = efforts.Mf
        for rank, size in magnitudes.items():
            parts[rank] = size if size.is_zero else choose(parts[rank] < 0, -size, size)
        return vector(parts)


def write_axes(model: Frame, link: Link, board: Board) -> Axes:
    name = link.bar.name
    ends = list(zip(vector(model.nodes[link.start]), vector(model.nodes[link.end]), strict=True))
    senses = [sense(*pair) for pair in ends]
    moving = [rank for rank in range(3) if senses[rank] != 0]
    run = vector(ends[rank][1] - ends[rank][0] if rank in moving else 0 for rank in range(3))

    def given(key: str, symbol: str, label: Text, value: Formula) -> Formula:
        kind = kinds.LENGTH if key == "L" else kinds.NUMBER
        return board.given(f"{key}_{name}", f"{symbol}{name}}}", kind, located(label, name), value)

    length_label = Text("Length", "Longueur")
    if len(moving) == 1:
        axis = moving[0]
        (start, end), sign = ends[axis], senses[axis]
        length = given(
            "L",
            "L_{",
            length_label,
            abs(end - start) if sign is None else end - start if sign > 0 else start - end,
        )
        board.require(length > 0, _BACKWARDS.format(name=name))
        depth = 0 if axis == 1 else 1
        along = unit(axis, choose(end > start, 1, -1) if sign is None else sign)
        return Axes(length, along, unit(depth), unit(3 - axis - depth), axis)
    length = given("L", "L_{", length_label, resultant(run))
    board.require(length > 0, _BACKWARDS.format(name=name))
    label = Text("Direction cosine along ", "Cosinus directeur selon ")
    x, _, z = along = vector(
        part if part.is_zero else given(f"u{axis}", f"u_{{{axis},", label + f"${axis}$", part / length)
        for axis, part in zip(AXES, run, strict=True)
    )
    if z.is_zero or x.is_zero:
        width = unit(2) if z.is_zero else vector((choose(abs(z) > 0, 1, 0), 0, choose(abs(z) > 0, 0, 1)))
    else:
        level = sqrt(x**2 + z**2)
        width = vector((choose(level > 0, -z / level, 0), 0, choose(level > 0, x / level, 1)))
    return Axes(length, along, cross(width, along), width, None)


class Statics:
    """Writes one bar's internal forces, given the `earlier` bars that end where it starts."""

    def __init__(
        self, model: Frame, board: Board, link: Link, axes: dict[str, Axes], earlier: list[Solved]
    ) -> None:
        self.board, self.link, self.name = board, link, link.bar.name
        self.axes, self.sheet = axes[self.name], Sheet(board, self.name)
        self.starts_free = not earlier
        self.load = vector(link.bar.distributed or NULL)
        self.applied = scaled(vector(model.forces.get(link.start, NULL)), -1)
        self.couple = scaled(vector(model.couples.get(link.start, NULL)), -1)
        self.handed_force = summed(each.force for each in earlier)
        self.handed_moment = summed(each.moment for each in earlier)
        self.from_magnitudes = summed([*(each.moment_from_magnitudes for each in earlier), self.couple])
        self.start_force = summed([self.handed_force, self.applied])
        self.start_moment = summed([self.handed_moment, self.couple])
        self.neighbours = {
            bar.name: axes[bar.name].length
            for bar in model.bars
            if set(bar.nodes) & set(link.bar.nodes) and axes[bar.name].length != self.axes.length
        }

    def write(self) -> Solved:
        heading = Text("Internal forces in {name}, at {end}", "Sollicitations dans {name}, en {end}")
        if self.starts_free:
            heading += Text(
                " (exerted by the fixed side on the free side)",
                " (action du côté encastré sur le côté libre)",
            )
        self.board.heading(heading.format(name=self.name, end=self.link.end))
        force, N = self._write_force()
        moment = self._write_moment(force)
        axes, sheet = self.axes, self.sheet
        ends = (force, self.start_force) if self._shear_may_fall else (force,)
        shears = [
            _largest([abs(dot(each, direction)) for each in ends]) for direction in (axes.depth, axes.width)
        ]
        rule = _largest([resultant([dot(each, axes.depth), dot(each, axes.width)]) for each in ends])
        T = sheet.step("T", "T", kinds.FORCE, SHEAR_FORCE, rule, hint=_CUT)
        Mt = sheet.step(
            "Mt",
            "M_t",
            kinds.MOMENT,
            TORQUE,
            abs(dot(moment, axes.along if axes.axis is None else unit(axes.axis))),
            hint=_CUT,
        )
        variation = self._variation(force, moment)

        def bending(_: Formula, M1: Formula, M2: Formula) -> Formula:
            return resultant([M1, M2])

        largest = variation.largest(sheet, "Mf", bending, round=True)
        mistakes = []
        if not any(each.is_zero for each in variation.near[1:]):
            mistakes = [
                slips.MOMENTS_ADDED.gives(largest(lambda _, M1, M2: abs(M1) + abs(M2)), case="bending"),
                slips.ONE_PLANE_ONLY.gives(largest(lambda _, M1, __: abs(M1)), case="1"),
                slips.ONE_PLANE_ONLY.gives(largest(lambda _, __, M2: abs(M2)), case="2"),
            ]
        Mf = sheet.step("Mf", "M_f", kinds.MOMENT, BENDING_MOMENT, largest(bending), *mistakes, hint=_CUT)
        about = (
            ("w", "v")
            if axes.axis is None
            else (AXES[axes.width.index(as_formula(1))], AXES[axes.depth.index(as_formula(1))])
        )
        efforts = Efforts(sheet, N, T, Mt, Mf, variation, (shears[0], shears[1]), about)
        return Solved(self.link, axes, self.load, force, moment, efforts)

    @property
    def _shear_may_fall(self) -> bool:
        """Whether a distributed load may oppose the force that enters the bar."""
        return self._opposes(self.axes.depth) or self._opposes(self.axes.width)

    def _opposes(self, direction: Vector) -> bool:
        return not (dot(self.load, direction).is_zero or dot(self.start_force, direction).is_zero)

    def _component(
        self, letter: str, rank: int, label: Text, rule: Formula, mistakes: list[Alternative]
    ) -> Formula:
        step = self.board.step(
            f"{letter}{AXES[rank]}_{self.name}",
            f"{letter}_{{{AXES[rank]},{self.name}}}",
            kinds.MOMENT if letter == "M" else kinds.FORCE,
            (label + Text(" in {name}, at {end}", " dans {name}, en {end}")).format(
                axis=f"${AXES[rank]}$", name=self.name, end=self.link.end
            ),
            rule,
            *(each for each in mistakes if each.rule != rule),
            checker=Magnitude(),
            hint=_CUT,
        )
        return ZERO if rule.is_zero else step

    def _write_force(self) -> tuple[Vector, Formula]:
        """The force at the end, and N. A constant N along an axis is itself one of the components."""
        axes, name = self.axes, self.name
        spread = scaled(self.load, -axes.length)
        rules = summed([self.start_force, spread])
        varies = not dot(self.load, axes.along).is_zero
        force: list[Formula] = []
        N: Formula = ZERO
        for rank, rule in enumerate(rules):
            sign = axes.along[rank] if rank == axes.axis and not varies else as_formula(1)
            mistakes = [
                LOAD_LEFT_OUT.gives(sign * without, case=f"{name}-{case}", where=where)
                for without, case, where in (
                    (self.handed_force[rank] + spread[rank], "force", AT.format(name=self.link.start)),
                    (self.start_force[rank], "spread", ON.format(name=name)),
                )
                if without != rule and not without.is_zero
            ]
            if rank == axes.axis and not varies:
                N = self.sheet.step(
                    "N", "N", kinds.FORCE, AXIAL_FORCE, sign * rule, *mistakes, signed=True, hint=_CUT
                )
                force.append(sign * N)
            elif axes.axis in (None, rank):
                force.append(
                    self._component(
                        "F", rank, Text("Force along {axis}", "Force selon {axis}"), rule, mistakes
                    )
                )
            else:
                force.append(
                    self._component(
                        "T",
                        rank,
                        Text("Shear force along {axis}", "Effort tranchant selon {axis}"),
                        rule,
                        mistakes,
                    )
                )
        if axes.axis is None or varies:
            near, far = dot(vector(force), axes.along), dot(self.start_force, axes.along)
            rule = choose(abs(near) >= abs(far), near, far) if self._opposes(axes.along) else near
            N = self.sheet.step("N", "N", kinds.FORCE, AXIAL_FORCE, rule, signed=True, hint=_CUT)
        return vector(force), N

    def _write_moment(self, force: Vector) -> Vector:
        along, length, name = self.axes.along, self.axes.length, self.name
        # Where no distributed load changes it, the force along the bar is the one just written.
        entering = vector(
            end if q.is_zero else start
            for end, start, q in zip(force, self.start_force, self.load, strict=True)
        )

        def moment(start: Vector, arm: Formula, share: int = 2) -> Vector:
            spread = vector(each * arm**2 / share for each in cross(along, self.load))
            return summed([start, scaled(cross(entering, along), arm), spread])

        grown = moment(NULL, length)
        wrongs = [
            (
                slips.NEIGHBOURS_LENGTH,
                f"{name}-{other}",
                {"bar": name, "other": other},
                moment(self.start_moment, arm),
            )
            for other, arm in self.neighbours.items()
        ]
        wrongs.append((WRONG_LEVER_ARM, name, {}, moment(self.start_moment, length, 1)))
        wrongs.append((slips.MOMENT_NOT_HANDED_ON, name, {"bar": name}, moment(self.couple, length)))
        parts = []
        for rank, rule in enumerate(moment(self.start_moment, length)):
            mistakes = [slip.gives(wrong[rank], case=case, **fields) for slip, case, fields, wrong in wrongs]
            mistakes.append(_FROM_MAGNITUDES.gives(moment(self.from_magnitudes, length)[rank]))
            without = self.handed_moment[rank] + grown[rank]
            mistakes.append(
                LOAD_LEFT_OUT.gives(without, case=f"{name}-couple", where=AT.format(name=self.link.start))
            )
            if self.axes.axis is None:
                label = Text("Moment about {axis}", "Moment autour de {axis}")
            elif rank == self.axes.axis:
                label = Text("Torque, about {axis},", "Moment de torsion, autour de {axis},")
            else:
                label = Text("Bending moment about {axis}", "Moment fléchissant autour de {axis}")
            parts.append(self._component("M", rank, label, rule, mistakes))
        return vector(parts)

    def _variation(self, force: Vector, moment: Vector) -> Variation:
        axes = self.axes

        def trio(axial: Vector, turning: Vector) -> Trio:
            return dot(axial, axes.along), dot(turning, axes.width), dot(turning, axes.depth)

        near, far = trio(force, moment), trio(self.start_force, self.start_moment)
        rate = trio(self.load, cross(axes.along, force))
        bend = trio(NULL, cross(axes.along, self.load))
        grows = not (self._shear_may_fall or self._opposes(axes.along)) and all(
            start.is_zero or (slope.is_zero and curve.is_zero)
            for start, slope, curve in zip(far[1:], rate[1:], bend[1:], strict=True)
        )
        if rate[0].is_zero:
            far = (near[0], *far[1:])
        return Variation(near, axes.length, rate, bend, None if grows else far, self.link.end)


def _largest(values: list[Formula]) -> Formula:
    return maximum([value for value in values if not value.is_zero] or [ZERO])
