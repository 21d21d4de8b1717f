"""The shear force and the bending moment: at the stations and at the cuts."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Kind,
    Method,
    Text,
    choose,
    kinds,
    listing,
)
from rdm_mechanics.beam import AT, BESIDE, ON, Couple, Loading, PointForce, Side, Spread
from rdm_mechanics.checkers import DiagramChecker

BY_AREAS = Method("by-areas")
_CHANGES_SIGN = Text(
    "the distributed load on {name} changes sign: add a station where it is zero.",
    "la charge répartie sur {name} change de signe : ajoutez un point là où elle s’annule.",
)
_OFF_THE_BEAM = Text("the cut {name} is not on the beam.", "la coupure {name} n’est pas sur la poutre.")


@dataclass(frozen=True)
class _Effort:
    letter: str
    kind: Kind
    label: Text
    hint: Text

    def write(self, board: Board, index: str, where: Text, rule: Formula, *more: Alternative) -> Formula:
        symbol = index.replace("_left", "^-").replace("_right", "^+")
        label = self.label + " " + where
        return board.step(
            f"{self.letter}_{index}",
            f"{self.letter}_{{{symbol}}}",
            self.kind,
            label,
            rule,
            *more,
            hint=self.hint,
        )


_SHEAR = _Effort(
    "T",
    kinds.FORCE,
    Text("Shear force", "Effort tranchant"),
    Text(
        "Cut the beam there, and add up the forces on one side, reactions included.",
        "Coupez la poutre à cet endroit, et faites la somme des forces d’un seul côté, réactions comprises.",
    ),
)
_MOMENT = _Effort(
    "M",
    kinds.MOMENT,
    Text("Bending moment", "Moment fléchissant"),
    Text(
        "Cut the beam there, and take the moments about the cut of all that acts on one side.",
        "Coupez la poutre à cet endroit, "
        "et prenez par rapport à la coupure les moments de tout ce qui agit d’un seul côté.",
    ),
)


@dataclass(frozen=True)
class Span:
    """One segment, with the line load, T and M at its two ends."""

    name: str
    start: Formula
    end: Formula
    length: Formula
    q: tuple[Formula, Formula]
    T: tuple[Formula, Formula]
    M: tuple[Formula, Formula]

    @property
    def is_loaded(self) -> bool:
        return not (self.q[0].is_zero and self.q[1].is_zero)

    @property
    def may_peak(self) -> bool:
        return self.is_loaded and not (self.T[0].is_zero or self.T[1].is_zero)

    @property
    def peaks(self) -> Formula:
        return self.T[0] * self.T[1] < 0

    def integral(self, s: Formula, order: int) -> Formula:
        """At `s` from the start: T for the order −1, M for 0, then the integrals of M."""
        rate = ZERO if self.q[0] == self.q[1] else (self.q[1] - self.q[0]) / self.length
        result: Formula = ZERO
        for power, value in enumerate((self.M[0], self.T[0], self.q[0], rate), order):
            if power >= 0:
                result += value * s**power / math.factorial(power) if power else value
        return result


@dataclass(frozen=True)
class Diagrammed:
    """A diagram as a question: its step, and for each of its values the step that gives it."""

    step: Formula | None
    values: tuple[Formula, ...]


class InternalForces:
    """Writes T and M at every station, and their diagrams."""

    def __init__(self, board: Board, loading: Loading) -> None:
        self.board, self.loading, self.layout = board, loading, loading.layout
        self._loads = [self._line_load(rank) for rank in range(self.layout.last)]
        board.heading(_SHEAR.label)
        shears, self.shear_diagram = self._write_shears()
        board.heading(_MOMENT.label)
        self.at_stations: dict[str, Formula] = {}
        moments, self.moment_diagram = self._write_moments(shears)
        layout = self.layout
        self.spans = [
            Span(
                name,
                layout.distance(0, rank),
                layout.distance(0, rank + 1),
                layout.distance(rank, rank + 1),
                *ends,
            )
            for rank, (name, *ends) in enumerate(
                zip(layout.segments, self._loads, shears, moments, strict=True)
            )
        ]

    def _line_load(self, rank: int) -> tuple[Formula, Formula]:
        for load in self.loading.loads:
            if isinstance(load, Spread) and load.start <= rank < load.end:
                if not (load.is_uniform or load.first.is_zero or load.last.is_zero):
                    message = _CHANGES_SIGN.format(name=self.layout.segments[rank])
                    self.board.require(load.first * load.last >= 0, message)
                return load.first, load.last
        return ZERO, ZERO

    def _write_shears(self) -> tuple[list[tuple[Formula, Formula]], Diagrammed]:
        board, layout = self.board, self.layout
        written: dict[str, Formula] = {}
        entries: dict[str, Formula] = {}

        def write(
            index: str, entry: str, where: Text, rank: int, cut: Side, by_areas: Formula | None
        ) -> Formula:
            rule, more = self.loading.cut_rules(Loading.shear, rank, cut)
            routes = [] if by_areas is None or rule.is_zero else [BY_AREAS.gives(by_areas)]
            written[index] = _SHEAR.write(board, index, where, rule, *more, *routes)
            return ZERO if rule.is_zero else entries.setdefault(entry, written[index])

        def at_station(rank: int, cut: Side, by_areas: Formula | None) -> Formula:
            name = layout.stations[rank]
            if self._is_single(rank, PointForce):
                return write(name, name, AT.format(name=name), rank, cut, by_areas)
            entry = name + ("−" if cut == "left" else "+")
            return write(f"{name}_{cut}", entry, BESIDE[cut].format(name=name), rank, cut, by_areas)

        shears: list[tuple[Formula, Formula]] = []
        for rank, (name, (first, last)) in enumerate(zip(layout.segments, self._loads, strict=True)):
            jump = self.loading.part("left", rank, "right").part("right", rank, "left").resultant()
            before = shears[-1][1] + jump if shears else None
            if first.is_zero and last.is_zero:
                if shears and jump.is_zero:
                    start = shears[-1][1]
                    written[name] = _SHEAR.write(board, name, ON.format(name=name), start)
                else:
                    start = write(name, name, ON.format(name=name), rank, "right", before)
                shears.append((start, start))
            else:
                start = shears[-1][1] if shears and jump.is_zero else at_station(rank, "right", before)
                added = (first + last) * layout.distance(rank, rank + 1) / 2
                shears.append((start, at_station(rank + 1, "left", start + added)))
        self._write_aliases(_SHEAR, PointForce, shears, written)
        label = Text("Shear force diagram", "Diagramme de l’effort tranchant")
        return shears, self._write_diagram(_SHEAR, label, entries)

    def _write_moments(
        self, shears: Sequence[tuple[Formula, Formula]]
    ) -> tuple[list[tuple[Formula, Formula]], Diagrammed]:
        layout = self.layout
        written: dict[str, Formula] = {}
        entries: dict[str, Formula] = {}

        def write(rank: int, cut: Side, by_areas: Formula | None) -> Formula:
            index = entry = name = layout.stations[rank]
            where = AT.format(name=name)
            if not self._is_single(rank, Couple):
                index, entry = f"{name}_{cut}", name + ("−" if cut == "left" else "+")
                where = BESIDE[cut].format(name=name)
            rule, more = self.loading.cut_rules(Loading.moment, rank, cut)
            routes = [] if by_areas is None or rule.is_zero else [BY_AREAS.gives(by_areas)]
            written[index] = self.at_stations[index] = _MOMENT.write(
                self.board, index, where, rule, *more, *routes
            )
            return ZERO if rule.is_zero else entries.setdefault(entry, written[index])

        moments: list[tuple[Formula, Formula]] = []
        for rank, ((first, last), (T1, T2)) in enumerate(zip(self._loads, shears, strict=True)):
            if not moments:
                start = write(rank, "right", None)
            elif self._is_single(rank, Couple):
                start = moments[-1][1]
            else:
                jump = self.loading.part("left", rank, "right").part("right", rank, "left").moment_about(rank)
                start = write(rank, "right", moments[-1][1] - jump)
            length = layout.distance(rank, rank + 1)
            area = (T1 + T2) * length / 2 + (ZERO if first == last else (first - last) * length**2 / 12)
            moments.append((start, write(rank + 1, "left", start + area)))
        self._write_aliases(_MOMENT, Couple, moments, written)
        label = Text("Bending moment diagram", "Diagramme du moment fléchissant")
        return moments, self._write_diagram(_MOMENT, label, entries)

    def _is_single(self, rank: int, jumps_under: type[PointForce | Couple]) -> bool:
        return rank in (0, self.layout.last) or not self.loading.acts_at(rank, jumps_under)

    def _write_aliases(
        self,
        effort: _Effort,
        jumps_under: type[PointForce | Couple],
        ends: Sequence[tuple[Formula, Formula]],
        written: Mapping[str, Formula],
    ) -> None:
        """Every name that is true of a value may be asked: T_AB is also T_A_right and T_B_left."""
        aliases: dict[str, tuple[Text, Formula]] = {}
        for rank, pair in enumerate(ends):
            for at, cut, value in zip((rank, rank + 1), ("right", "left"), pair, strict=True):
                name = self.layout.stations[at]
                aliases[f"{name}_{cut}"] = BESIDE[cut].format(name=name), value
                if self._is_single(at, jumps_under):
                    aliases[name] = AT.format(name=name), value
        for index, (where, value) in aliases.items():
            if index not in written:
                effort.write(self.board, index, where, value)

    def _write_diagram(self, effort: _Effort, label: Text, entries: Mapping[str, Formula]) -> Diagrammed:
        if not entries:
            return Diagrammed(None, ())
        step = self.board.step(
            f"{effort.letter}_diagram",
            effort.letter,
            effort.kind,
            label,
            listing(entries.values()),
            entries=entries,
            checker=DiagramChecker(),
            hint=effort.hint,
        )
        return Diagrammed(step, tuple(entries.values()))

    def along(self, x: Formula, rule: Callable[[int, Formula], Formula]) -> Formula:
        """`rule(rank, s)` in the segment that holds `x`, where `s` is the distance from its start."""
        *others, result = (rule(rank, x - span.start) for rank, span in enumerate(self.spans))
        for span, value in reversed(list(zip(self.spans, others, strict=False))):
            result = choose(x <= span.end, value, result)
        return result

    def write_cut(self, name: str, abscissa: Formula) -> tuple[Formula, Formula]:
        """Add T and M at a named abscissa, and return that abscissa and M."""
        where = AT.format(name=name)
        x = self.board.given(
            f"x_{name}", f"x_{{{name}}}", kinds.LENGTH, Text("Abscissa of ", "Abscisse de ") + name, abscissa
        )
        self.board.require((x >= 0) & (x <= self.layout.length), _OFF_THE_BEAM.format(name=name))
        _SHEAR.write(self.board, name, where, self.along(x, lambda rank, s: self.spans[rank].integral(s, -1)))
        return x, _MOMENT.write(
            self.board, name, where, self.along(x, lambda rank, s: self.spans[rank].integral(s, 0))
        )
