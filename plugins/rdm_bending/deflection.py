"""Slopes and deflections, by integrating E·I·y″ = M from A."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Function,
    Text,
    as_formula,
    function,
    kinds,
    total,
)
from rdm_bending.curve import Curve
from rdm_bending.internal_forces import BY_AREAS, InternalForces, Span
from rdm_bending.model import Beam
from rdm_bending.position import first_place, position_along
from rdm_bending.strength import LARGEST_DEFLECTION, RIGIDITY_TIMES_DEFLECTION
from rdm_mechanics.beam import AT
from rdm_mechanics.checkers import Magnitude

HEADING = Text(
    "Deflection: $EI\\,y'' = M$, integrated twice from A",
    "Déformée : $EI\\,y'' = M$, intégrée deux fois depuis A",
)
_HINT = Text(
    "Integrate the bending moment twice, and find the constants from the supports; or superpose known cases.",
    "Intégrez deux fois le moment fléchissant et tirez les constantes des conditions aux appuis, "
    "ou superposez des cas connus.",
)
_FROM_THE_CLAMP = Text(
    "Constant of integration: the beam neither moves nor turns at {name}.",
    "Constante d’intégration : la flèche et la rotation sont nulles en {name}.",
)
_FROM_THE_SUPPORTS = Text(
    "Constant of integration: the deflection is zero at {first} and at {last}.",
    "Constante d’intégration : la flèche est nulle en {first} et en {last}.",
)


def curve_numbers(spans: Sequence[Span], rigidities: Sequence[Formula]) -> list[Formula]:
    """What `Curve.of` takes."""
    return [
        each
        for span, rigidity in zip(spans, rigidities, strict=True)
        for each in (span.length, rigidity, span.T[0], span.M[0], *span.q)
    ]


def write_rigid_deflection(model: Beam, board: Board, spans: Sequence[Span]) -> Formula:
    """E·I times the largest deflection of a uniform beam, which is known before its section is."""
    held, clamped = model.held, model.clamped
    integrated = function(
        lambda *numbers: Curve.of(numbers, held, clamped).largest_deflection(),
        *curve_numbers(spans, [as_formula(1)] * len(spans)),
        latex=r"\max \left|EI\,y(x)\right|",
    )
    rule: Formula | Function = integrated
    methods = []
    if len(spans) == 1 and not (clamped or model.couples) and spans[0].q[0] == spans[0].q[1]:
        load = abs(spans[0].q[0])
        rule, methods = 5 * load * spans[0].length ** 4 / 384, [BY_AREAS.gives(integrated)]
    return board.step(
        "EI_deflection_max",
        r"EI\,f",
        RIGIDITY_TIMES_DEFLECTION,
        Text("Largest deflection, times $EI$", "Flèche maximale, multipliée par $EI$"),
        rule,
        *methods,
        positive=True,
        hint=_HINT,
        note=Text(
            "From $EI\\,y'' = M$, integrated twice with the conditions at the supports.",
            "D’après $EI\\,y'' = M$, intégrée deux fois avec les conditions aux appuis.",
        ),
    )


class Deflections:
    """Writes the slope and the deflection at every station, and the largest deflection."""

    def __init__(
        self, model: Beam, board: Board, forces: InternalForces, rigidities: Sequence[Formula]
    ) -> None:
        self.model, self.board, self.forces, self.rigidities = model, board, forces, rigidities
        self.layout = forces.layout
        board.heading(HEADING)
        self._write_constants()
        for rank in range(1, self.layout.last + 1):
            self._write_station(rank)

    def _bent(self, station: int, order: int) -> Formula:
        """The slope (order 1) or the deflection (2) of a beam that would leave A level."""
        integral, distance = self.forces.loading.integral, self.layout.distance
        terms = []
        for rigidity, run in groupby(range(station), key=self.rigidities.__getitem__):
            ranks = list(run)
            start, end = ranks[0], ranks[-1] + 1
            term = integral(end, order) - integral(start, order)
            if order == 2:
                term += integral(end, 1) * distance(end, station) - integral(start, 1) * distance(
                    start, station
                )
            terms.append(term / rigidity)
        return total(terms)

    def _write_constants(self) -> None:
        held, clamped, layout = self.model.held, self.model.clamped, self.layout
        anchor = (clamped or held)[0]
        if clamped:
            rule, note = -self._bent(anchor, 1), _FROM_THE_CLAMP.format(name=layout.stations[anchor])
        else:
            rule = (self._bent(anchor, 2) - self._bent(held[-1], 2)) / layout.distance(anchor, held[-1])
            note = _FROM_THE_SUPPORTS.format(first=layout.stations[anchor], last=layout.stations[held[-1]])
        self.slopes = [self._slope("A", rule, note=note)]
        rule = -(self.slopes[0] * layout.distance(0, anchor)) - self._bent(anchor, 2)
        self.deflections = [self._deflection("A", rule, note=note)]

    def _write_station(self, rank: int) -> None:
        name, length = self.layout.stations[rank], self.layout.distance(rank - 1, rank)
        slope = self.slopes[0] + self._bent(rank, 1)
        deflection = (
            self.deflections[0] + self.slopes[0] * self.layout.distance(0, rank) + self._bent(rank, 2)
        )
        next_slope, next_deflection = self._slope_in(rank - 1, length), self._deflection_in(rank - 1, length)
        if len(set(self.rigidities[:rank])) > 1:
            # Past a change of section, it is shorter to go on from the station before.
            slope, deflection = next_slope, next_deflection
        slopes = [ZERO] if rank in self.model.clamped else [slope, next_slope]
        deflections = [ZERO] if rank in self.model.held else [deflection, next_deflection]
        self.slopes.append(self._slope(name, slopes[0], *map(BY_AREAS.gives, slopes[1:])))
        self.deflections.append(self._deflection(name, deflections[0], *map(BY_AREAS.gives, deflections[1:])))

    def _slope_in(self, rank: int, s: Formula) -> Formula:
        return self.slopes[rank] + self.forces.spans[rank].integral(s, 1) / self.rigidities[rank]

    def _deflection_in(self, rank: int, s: Formula) -> Formula:
        bent = self.forces.spans[rank].integral(s, 2) / self.rigidities[rank]
        return self.deflections[rank] + self.slopes[rank] * s + bent

    def _slope(self, name: str, rule: Formula, *more: Alternative, note: Text | None = None) -> Formula:
        label = Text("Slope ", "Rotation ") + AT.format(name=name)
        step = self.board.step(
            f"slope_{name}",
            rf"\theta_{{{name}}}",
            kinds.ANGLE,
            label,
            rule,
            *more,
            unit="rad",
            hint=_HINT,
            note=note,
        )
        return ZERO if rule.is_zero else step

    def _deflection(self, name: str, rule: Formula, *more: Alternative, note: Text | None = None) -> Formula:
        label = Text("Deflection ", "Flèche ") + AT.format(name=name)
        step = self.board.step(
            f"deflection_{name}",
            f"y_{{{name}}}",
            kinds.DISPLACEMENT,
            label,
            rule,
            *more,
            hint=_HINT,
            note=note,
        )
        return ZERO if rule.is_zero else step

    def write_cut(self, name: str, x: Formula) -> None:
        self._slope(name, self.forces.along(x, self._slope_in))
        self._deflection(name, self.forces.along(x, self._deflection_in))

    def write_largest(self) -> Formula:
        board, held, clamped = self.board, self.model.held, self.model.clamped
        numbers = curve_numbers(self.forces.spans, self.rigidities)
        count = len(self.deflections)

        @lru_cache(maxsize=8)
        def curve(*numbers: float) -> Curve:
            return Curve.of(numbers, held, clamped)

        def size(x: float, *values: float) -> float:
            # At a station, this is that station's own step, so that a student's value is carried.
            shape = curve(*values[count:])
            station = shape.station_at(x)
            return abs(shape.deflection(x) if station is None else values[station])

        places = function(lambda *values: curve(*values).places_of_largest_deflection(), *numbers)
        ties = board.step("deflection_max_places", "", kinds.NUMBER, Text.same("f"), places, hidden=True)
        x = board.step(
            "x_deflection_max",
            "x_f",
            kinds.LENGTH,
            Text("Abscissa of the largest deflection", "Abscisse de la flèche maximale"),
            function(first_place, ties),
            unit="m",
            checker=position_along(self.layout.length, ties),
            hint=Text(
                "Compare the free ends with the places where the slope is zero.",
                "Comparez les extrémités libres et les points où la rotation s’annule.",
            ),
            note=Text("At a free end, or where $y' = 0$.", "À une extrémité libre, ou là où $y' = 0$."),
        )
        return board.step(
            "deflection_max",
            "f",
            kinds.DISPLACEMENT,
            LARGEST_DEFLECTION,
            function(size, x, *self.deflections, *numbers, latex=r"\left|y(x_f)\right|"),
            positive=True,
            checker=Magnitude(),
            hint=_HINT,
        )
