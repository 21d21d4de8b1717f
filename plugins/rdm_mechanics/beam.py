"""The statics of a straight beam in one plane, as formulas.

Stations are counted from 0. Forces are positive upwards and couples anticlockwise. T is the sum of the
forces to the left of the cut, and M is positive when sagging.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations
from math import factorial
from typing import Literal

from grader.plugin import ZERO, Alternative, Board, Formula, Method, Slip, Text, as_formula, kinds, total
from rdm_mechanics.stations import segment_names, station_names

WRONG_LEVER_ARM = Slip(
    "wrong-lever-arm",
    Text(
        "The whole distributed load was placed at its far end. Its resultant acts at the centroid of the "
        "load: the middle, for a uniform one.",
        "Toute la charge répartie a été placée à son extrémité. "
        "Sa résultante s’applique au centre de gravité "
        "de la charge : au milieu, si elle est uniforme.",
    ),
)
_TRIANGLE_CENTROID = Slip(
    "triangle-centroid",
    Text(
        "The resultant of a triangular load acts at one third of its length from the heavy end.",
        "La résultante d’une charge triangulaire s’applique au tiers de sa longueur, du côté le plus chargé.",
    ),
)
_TRIANGLE_AREA = Slip(
    "triangle-as-rectangle",
    Text(
        "The resultant of a triangular load is the area of the triangle: half its peak times its length.",
        "La résultante d’une charge triangulaire est l’aire du triangle : "
        "la moitié de sa valeur maximale multipliée par sa longueur.",
    ),
)
LOAD_LEFT_OUT = Slip(
    "load-left-out",
    Text(
        "The load applied {where} is missing from the sum.",
        "Il manque dans la somme la charge appliquée {where}.",
    ),
)
_COUPLE_REVERSED = Slip(
    "couple-reversed",
    Text(
        "The couple applied {where} was counted in the wrong sense.",
        "Le couple appliqué {where} a été compté dans le mauvais sens.",
    ),
)
_FEW_LOADS = 8
"""Among more, leaving out one load or another would match almost any wrong answer."""
_FROM_THE_LEFT = Method("from-the-left")
_FROM_THE_RIGHT = Method("from-the-right")

AT = Text("at {name}", "en {name}")
ON = Text("on {name}", "sur {name}")
BESIDE = {
    "left": Text("just to the left of {name}", "juste à gauche de {name}"),
    "right": Text("just to the right of {name}", "juste à droite de {name}"),
}
_LENGTH = Text("Length {name}", "Longueur {name}")

Side = Literal["left", "right"]
_Misreading = Literal["", "far-end", "middle", "other-third", "rectangle"]


class Layout:
    """The stations of a beam. Writes the distances between them: L_AB, L_AC…"""

    def __init__(self, board: Board, lengths: Sequence[Formula]) -> None:
        self.stations = station_names(len(lengths))
        self.segments = segment_names(len(lengths))
        self.last = len(lengths)
        self._distances: dict[tuple[int, int], Formula] = {}
        for start, end in sorted(combinations(range(self.last + 1), 2), key=lambda pair: pair[1] - pair[0]):
            name = self.name(start, end)
            parts = Counter(
                as_formula(lengths[rank]) if end == start + 1 else self.distance(rank, rank + 1)
                for rank in range(start, end)
            )
            length = total(count * part for part, count in parts.items())
            self._distances[start, end] = board.given(
                f"L_{name}", f"L_{{{name}}}", kinds.LENGTH, _LENGTH.format(name=name), length
            )

    def name(self, start: int, end: int) -> str:
        return self.stations[start] + self.stations[end]

    def distance(self, start: int, end: int) -> Formula:
        """x_end − x_start."""
        if start == end:
            return ZERO
        return self._distances[start, end] if start < end else -self._distances[end, start]

    @property
    def length(self) -> Formula:
        return self.distance(0, self.last)


@dataclass(frozen=True)
class PointForce:
    at: int
    value: Formula


@dataclass(frozen=True)
class Couple:
    at: int
    value: Formula


@dataclass(frozen=True)
class Spread:
    """A line load from `first` to `last`. Only a uniform one may cover several segments."""

    start: int
    end: int
    first: Formula
    last: Formula

    @property
    def is_uniform(self) -> bool:
        return self.first == self.last


Load = PointForce | Couple | Spread


@dataclass(frozen=True)
class Loading:
    """What acts on a beam, or on a part of it."""

    layout: Layout
    loads: tuple[Load, ...]
    reactions: tuple[PointForce | Couple, ...] = ()
    misreading: _Misreading = ""

    def holding(self, *reactions: PointForce | Couple) -> Loading:
        return replace(self, reactions=(*self.reactions, *reactions))

    @property
    def actions(self) -> tuple[Load, ...]:
        return (*self.reactions, *self.loads)

    def acts_at(self, station: int, sort: type[PointForce | Couple]) -> bool:
        return any(isinstance(each, sort) and each.at == station for each in self.actions)

    def part(self, kept: Side, station: int, cut: Side) -> Loading:
        """What acts on the `kept` side of a cut made just to one side of a station."""

        def keeps(load: PointForce | Couple) -> bool:
            return kept != cut if load.at == station else (load.at < station) == (kept == "left")

        loads: list[Load] = []
        for load in self.loads:
            if not isinstance(load, Spread):
                loads += [load] if keeps(load) else []
            elif kept == "left" and load.start < station:
                loads.append(replace(load, end=min(load.end, station)))
            elif kept == "right" and load.end > station:
                loads.append(replace(load, start=max(load.start, station)))
        return replace(self, loads=tuple(loads), reactions=tuple(filter(keeps, self.reactions)))

    def resultant(self, sign: int = 1) -> Formula:
        terms = [each.value for each in self.actions if isinstance(each, PointForce)]
        for load in self.loads:
            if isinstance(load, Spread):
                length = self.layout.distance(load.start, load.end)
                terms += [_scaled(value * length, area) for value, area, _ in self._blocks(load)]
        return total(sign * term for term in terms)

    def moment_about(self, station: int, sign: int = 1) -> Formula:
        terms = []
        for load in self.actions:
            if isinstance(load, Spread):
                terms += self._spread_moments(load, station)
            elif isinstance(load, Couple):
                terms.append(load.value)
            else:
                terms.append(load.value * self.layout.distance(station, load.at))
        return total(sign * term for term in terms)

    def shear(self, station: int, cut: Side, kept: Side) -> Formula:
        return self.part(kept, station, cut).resultant(1 if kept == "left" else -1)

    def moment(self, station: int, cut: Side, kept: Side) -> Formula:
        return self.part(kept, station, cut).moment_about(station, -1 if kept == "left" else 1)

    def easier_side(self, effort: Effort, station: int, cut: Side) -> Side:
        """The part that needs no reaction, else the one with fewer terms."""

        def work(kept: Side) -> tuple[bool, int]:
            alone = (effort(Loading(self.layout, (each,)), station, cut, kept) for each in self.actions)
            counts = [not each.is_zero for each in alone]
            return any(counts[: len(self.reactions)]), sum(counts)

        return "right" if work("right") < work("left") else "left"

    def integral(self, station: int, order: int) -> Formula:
        """M integrated `order` times from x = 0, by Macaulay's brackets."""

        def bracket(value: Formula, at: int, power: int) -> Formula:
            arm = self.layout.distance(at, station)
            return ZERO if arm.is_zero else value * arm**power / factorial(power)

        terms = []
        for load in self.part("left", station, "left").actions:
            if isinstance(load, PointForce):
                terms.append(bracket(load.value, load.at, order + 1))
            elif isinstance(load, Couple):
                terms.append(-bracket(load.value, load.at, order))
            else:
                terms += [
                    bracket(load.first, load.start, order + 2),
                    -bracket(load.last, load.end, order + 2),
                ]
                if not load.is_uniform:
                    rate = (load.last - load.first) / self.layout.distance(load.start, load.end)
                    terms += [bracket(rate, load.start, order + 3), -bracket(rate, load.end, order + 3)]
        return total(terms)

    def slips(
        self, rule: Callable[[Loading], Formula], case: str, *, arms_only: bool = False
    ) -> list[Alternative]:
        """What `rule` becomes under each usual mistake that changes it. Those of one `case` go together."""
        right = rule(self)
        return [
            slip.gives(wrong, case=f"{case}-{detail}", where=where)
            for slip, detail, where, loading in self._mistakes()
            if (loading.misreading or not arms_only) and (wrong := rule(loading)) != right
        ]

    def cut_rules(self, effort: Effort, station: int, cut: Side) -> tuple[Formula, list[Alternative]]:
        """The effort from the easier side; then the same from the other side, and the slips."""
        side = self.easier_side(effort, station, cut)
        rule = effort(self, station, cut, side)
        if rule.is_zero:
            return rule, []
        other = (
            _FROM_THE_RIGHT.gives(effort(self, station, cut, "right"))
            if side == "left"
            else _FROM_THE_LEFT.gives(effort(self, station, cut, "left"))
        )
        return rule, [other, *self.slips(lambda loading: effort(loading, station, cut, side), "cut")]

    def _mistakes(self) -> Iterator[tuple[Slip, str, Text | str, Loading]]:
        misreadings: dict[_Misreading, Slip] = {
            "far-end": WRONG_LEVER_ARM,
            "middle": _TRIANGLE_CENTROID,
            "other-third": _TRIANGLE_CENTROID,
            "rectangle": _TRIANGLE_AREA,
        }
        if any(isinstance(load, Spread) for load in self.loads):
            for misreading, slip in misreadings.items():
                yield slip, misreading, "", replace(self, misreading=misreading)
        for rank, load in enumerate(self.loads if len(self.loads) <= _FEW_LOADS else ()):
            others = (*self.loads[:rank], *self.loads[rank + 1 :])
            if isinstance(load, Spread):
                name = self.layout.name(load.start, load.end)
                where = ON.format(name=name)
            else:
                name = self.layout.stations[load.at]
                where = AT.format(name=name)
            if isinstance(load, Couple):
                turned = (*others[:rank], Couple(load.at, -load.value), *others[rank:])
                yield _COUPLE_REVERSED, name, where, replace(self, loads=turned)
                name = f"couple-{name}"
            if others:
                yield LOAD_LEFT_OUT, name, where, replace(self, loads=others)

    def _blocks(self, load: Spread) -> list[tuple[Formula, Fraction, Fraction]]:
        """A rectangle or two triangles: height, share of the rectangle's area, centroid from the start."""
        if load.is_uniform:
            return [(load.first, Fraction(1), Fraction(1, 2))]
        area = Fraction(1) if self.misreading == "rectangle" else Fraction(1, 2)
        near = {"middle": Fraction(1, 2), "other-third": Fraction(2, 3)}.get(self.misreading, Fraction(1, 3))
        return [(load.first, area, near), (load.last, area, 1 - near)]

    def _spread_moments(self, load: Spread, station: int) -> list[Formula]:
        if load.start < station < load.end:
            halves = replace(load, end=station), replace(load, start=station)
            return [term for half in halves for term in self._spread_moments(half, station)]
        beyond = station <= load.start
        length = self.layout.distance(load.start, load.end)
        gap = self.layout.distance(station, load.start) if beyond else self.layout.distance(load.end, station)
        terms = []
        for value, area, centroid in self._blocks(load):
            reach = Fraction(1) if self.misreading == "far-end" else centroid if beyond else 1 - centroid
            if gap.is_zero:
                moment = _scaled(value * length**2, area * reach)
            else:
                moment = _scaled(value * length, area) * (gap + _scaled(length, reach))
            terms.append(moment if beyond else -moment)
        return terms


Effort = Callable[[Loading, int, Side, Side], Formula]
"""`Loading.shear` or `Loading.moment`."""


def _scaled(formula: Formula, share: Fraction) -> Formula:
    return share.numerator * formula / share.denominator
