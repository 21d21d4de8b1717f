"""The redundant reactions of an indeterminate beam."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce
from itertools import combinations_with_replacement, pairwise
from operator import mul

from grader.plugin import (
    Board,
    Formula,
    Function,
    Slip,
    Text,
    as_formula,
    function,
    kind_of,
    kinds,
    parse_unit,
    total,
)
from rdm_bending.restraints import Base, Restraint
from rdm_mechanics.beam import Couple, Loading, PointForce, Side, Spread

_AS_DETERMINATE = Slip(
    "redundant-ignored",
    Text(
        "The beam was solved as if it were simply supported between its supports. It is indeterminate: "
        "equilibrium alone cannot give its reactions.",
        "La poutre a été traitée comme si chaque travée reposait sur deux appuis simples. Elle est "
        "hyperstatique : l’équilibre seul ne donne pas ses réactions.",
    ),
)
_COMPATIBILITY = Text(
    "Remove the redundant restraints, then write that the beam does not move where they were.",
    "Supprimez les liaisons surabondantes, puis écrivez que la poutre ne bouge pas là où elles étaient.",
)
_FORCE_METHOD = Text(
    "Force method: indeterminate to degree {degree}; released beam {released}",
    "Méthode des forces : hyperstatique de degré {degree} ; poutre isostatique associée {released}",
)
_EQUATION = Text("Compatibility at {name}: ${equation}$.", "Compatibilité en {name} : ${equation}$.")

_Moments = Callable[[int, Side], Formula]


class ForceMethod:
    """Mohr's integrals on the released beam, all multiplied by the E·I of the first segment."""

    def __init__(
        self,
        board: Board,
        loading: Loading,
        base: Base,
        redundants: Sequence[Restraint],
        stiffnesses: Sequence[Formula],
    ) -> None:
        self.board, self.loading, self.base = board, loading, base
        self.layout, self.redundants, self.stiffnesses = loading.layout, redundants, stiffnesses

    def solved(self, held: Sequence[int]) -> Loading:
        first, second = self.base.by_moments, self.base.by_forces
        if first.turns:
            released = Text("fixed at {0}", "encastrée en {0}")
        else:
            released = Text("resting on {0} and {1}", "en appui sur {0} et {1}")
        names = first.station, second.station
        released = Text(released.en.format(*names), released.fr.format(*names))
        self.board.heading(_FORCE_METHOD.format(degree=len(self.redundants), released=released))
        loaded = self._write_released_moments()
        units = [self._write_unit_moments(number, each) for number, each in enumerate(self.redundants, 1)]
        stations = range(self.layout.last + 1)
        gaps = [
            self._write_integral(rank, None, self._integral(loaded, unit, stations, with_loads=True))
            for rank, unit in enumerate(units)
        ]
        steps = [rank for rank in stations[1:-1] if self.stiffnesses[rank - 1] != self.stiffnesses[rank]]
        flexibility = {}
        for i, j in combinations_with_replacement(range(len(units)), 2):
            integral = self._integral(units[i], units[j], sorted({*self._kinks(i, j), *steps}))
            flexibility[i, j] = flexibility[j, i] = self._write_integral(i, j, integral)
        return self.loading.holding(*self._write_redundants(gaps, flexibility, held))

    def _kinks(self, i: int, j: int) -> list[int]:
        """The only stations at which the unit moments of two redundants change their slope."""
        restraints = (self.base.by_moments, self.base.by_forces, self.redundants[i], self.redundants[j])
        return sorted({each.at for each in restraints})

    def _write_released_moments(self) -> _Moments:
        board, base, loading = self.board, self.base, self.loading
        if base.by_moments.turns:
            loading = base.balanced(loading)
        else:
            label = Text(" of the released beam", " de la poutre isostatique")
            for restraint, rule in ((base.by_moments, base.first), (base.by_forces, base.other)):
                value = board.step(
                    f"released_{restraint.name}",
                    f"R_{{0,{restraint.station}}}",
                    kinds.FORCE,
                    restraint.label + label,
                    rule(self.loading),
                    *self.loading.slips(rule, "released"),
                )
                loading = loading.holding(restraint.acting(value))
        moments: dict[tuple[int, Side], Formula] = {}
        for rank, station in enumerate(self.layout.stations):
            sides: list[Side] = ["right"] if rank == 0 else ["left"]
            jumps = 0 < rank < self.layout.last and loading.acts_at(rank, Couple)
            for cut in [*sides, "right"] if jumps else sides:
                moment = self._write_released_moment(
                    loading, rank, cut, f"{station}_{cut}" if jumps else station
                )
                moments[rank, cut] = moment
                moments.setdefault((rank, "right"), moment)
        return lambda rank, cut: moments[rank, cut]

    def _write_released_moment(self, loading: Loading, rank: int, cut: Side, name: str) -> Formula:
        side = loading.easier_side(Loading.moment, rank, cut)
        if (rule := loading.moment(rank, cut, side)).is_zero:
            return rule
        station = self.layout.stations[rank]
        mark = "" if name == station else "^-" if cut == "left" else "^+"
        return self.board.step(
            f"released_M_{name}",
            f"M_{{0,{station}{mark}}}",
            kinds.MOMENT,
            Text("Moment of the released beam at {name}", "Moment de la poutre isostatique en {name}").format(
                name=station
            ),
            rule,
            *loading.slips(lambda wrong: wrong.moment(rank, cut, side), "released"),
        )

    def _write_unit_moments(self, number: int, redundant: Restraint) -> _Moments:
        """M under a redundant of 1. On a cantilever it is a mere length, and needs no line of its own."""
        unit = self.base.balanced(Loading(self.layout, (redundant.acting(as_formula(1)),)))

        def moment(rank: int, cut: Side) -> Formula:
            return unit.moment(rank, cut, unit.easier_side(Loading.moment, rank, cut))

        if self.base.by_moments.turns:
            return moment
        label = Text("Moment at {name} under ${symbol} = 1$", "Moment en {name} sous ${symbol} = 1$")
        written = [
            rule
            if (rule := moment(rank, "left")).is_zero
            else self.board.step(
                f"m_{number}_{name}",
                f"m_{{{number},{name}}}",
                kinds.LENGTH,
                label.format(name=name, symbol=redundant.symbol),
                rule,
                unit="m",
            )
            for rank, name in enumerate(self.layout.stations)
        ]
        return lambda rank, _: written[rank]

    def _integral(
        self, M: _Moments, m: _Moments, kinks: Sequence[int], *, with_loads: bool = False
    ) -> Formula:
        """∫ M·m dx, where m is straight between the `kinks` and so is M, but for the line loads."""
        terms = []
        for start, end in pairwise(kinks):
            length = self.layout.distance(start, end)
            M1, M2, m1, m2 = M(start, "right"), M(end, "left"), m(start, "right"), m(end, "left")
            part = [
                _times(length, (M1, m1), (M2, m2)) / 3,
                _times(length, (M1, m2)) / 3 if M is m else _times(length, (M1, m2), (M2, m1)) / 6,
            ]
            for load in self.loading.loads if with_loads else ():
                if isinstance(load, Spread) and load.start <= start < load.end:
                    if load.is_uniform:
                        part.append(
                            -load.first * (length**4 if m1 + m2 == length else length**3 * (m1 + m2)) / 24
                        )
                    else:
                        part.append(-load.first * length**3 * (8 * m1 + 7 * m2) / 360)
                        part.append(-load.last * length**3 * (7 * m1 + 8 * m2) / 360)
            own, reference = self.stiffnesses[start], self.stiffnesses[0]
            terms.append(total(part) if own == reference else total(part) * (reference / own))
        return total(terms)

    def _write_integral(self, i: int, j: int | None, rule: Formula) -> Formula:
        """δ_i0 under the loads, or δ_ij under a redundant j of 1."""
        moved, cause = self.redundants[i], None if j is None else self.redundants[j]
        power = 3 - moved.turns - (cause is not None and cause.turns)
        unit = f"N.m^{power}" if cause is None else f"m^{power}"
        movement = (
            Text("Slope at {at}", "Rotation en {at}")
            if moved.turns
            else Text("Deflection at {at}", "Flèche en {at}")
        )
        under = Text("the loads", "les charges") if cause is None else Text.same(f"${cause.symbol} = 1$")
        label = movement + Text(" under {under}, times $EI$", " sous {under}, multipliée par $EI$")
        second = 0 if j is None else j + 1
        other = "M_0" if j is None else f"m_{{{second}}}"
        note = Text(
            "Mohr’s integral ${integral}$, where $m_{{{rank}}}$ is the moment under ${symbol} = 1$.",
            "Intégrale de Mohr ${integral}$, où $m_{{{rank}}}$ est le moment sous ${symbol} = 1$.",
        ).format(integral=rf"\int {other}\,m_{{{i + 1}}}\,dx", rank=i + 1, symbol=moved.symbol)
        return self.board.step(
            f"delta_{i + 1}_{second}",
            _delta(i + 1, second),
            kind_of(parse_unit(unit)),
            label.format(at=moved.station, under=under),
            rule,
            unit=unit,
            positive=False,
            note=note,
        )

    def _write_redundants(
        self, gaps: Sequence[Formula], flexibility: dict[tuple[int, int], Formula], held: Sequence[int]
    ) -> list[PointForce | Couple]:
        """Each rests on those before it, so that a student's own value is carried into the next."""
        count = len(gaps)
        found: list[PointForce | Couple] = []
        equations = None
        if count > 2:
            matrix = (flexibility[i, j] for i in range(count) for j in range(count))
            system = function(_eliminated, count, *gaps, *matrix)
            equations = self.board.step(
                "compatibility", "", kinds.NUMBER, _COMPATIBILITY, system, hidden=True
            )
        for rank, redundant in enumerate(self.redundants):
            left = range(rank, count)
            values = [each.value for each in found]
            rule: Formula | Function
            if equations is not None and len(left) > 2:
                rule = function(_next_unknown, equations, *values)
            else:
                known = [gaps[i] + total(flexibility[i, j] * X for j, X in enumerate(values)) for i in left]
                own, shared, last = (
                    flexibility[rank, rank],
                    flexibility[rank, count - 1],
                    flexibility[count - 1, count - 1],
                )
                if len(left) == 1:
                    rule = -known[0] / own
                else:
                    rule = (shared * known[1] - last * known[0]) / (own * last - shared**2)
            terms = (
                rf"\delta_{{{_indices(*sorted((rank + 1, j + 1)))}}}\,{each.symbol}"
                for j, each in enumerate(self.redundants)
            )
            equation = rf"\delta_{{{_indices(rank + 1, 0)}}} + {' + '.join(terms)} = 0"
            note = _EQUATION.format(name=redundant.station, equation=equation)
            naive = [] if redundant.turns else [_AS_DETERMINATE.gives(self._span_by_span(redundant.at, held))]
            found.append(redundant.write(self.board, rule, naive, note, _COMPATIBILITY))
        return found

    def _span_by_span(self, at: int, held: Sequence[int]) -> Formula:
        """A support's reaction if the beam were hinged over every support."""
        loading, rank = self.loading, held.index(at)
        before, after = (held[other] if 0 <= other < len(held) else None for other in (rank - 1, rank + 1))
        left, right = loading.part("left", at, "right"), loading.part("right", at, "right")
        if before is None or after is None:
            left, right = (
                (replace(loading, loads=()), loading)
                if before is None
                else (loading, replace(loading, loads=()))
            )
        shares = []
        if before is not None:
            span = left if rank == 1 else left.part("right", before, "right")
            shares.append(span.moment_about(before, -1) / self.layout.distance(before, at))
        if after is not None:
            span = right if rank == len(held) - 2 else right.part("left", after, "right")
            shares.append(span.moment_about(after) / self.layout.distance(at, after))
        return total(shares)


def _times(length: Formula, *pairs: tuple[Formula, Formula]) -> Formula:
    """`length` times a sum of products, written with powers where factors repeat."""

    def product(*factors: Formula) -> Formula:
        return reduce(mul, (factor**count for factor, count in Counter(factors).items()))

    kept = [pair for pair in pairs if not any(each.is_zero for each in pair)]
    return product(*kept[0], length) if len(kept) == 1 else total(product(*pair) for pair in kept) * length


def _indices(first: int, second: int) -> str:
    return f"{first}{second}" if max(first, second) < 10 else f"{first},{second}"


def _delta(first: int, second: int) -> str:
    return rf"EI\,\delta_{{{_indices(first, second)}}}"


def _eliminated(size: float, *numbers: float) -> tuple[tuple[float, ...], ...]:
    """The equations gap + flexibility·X = 0, each rid of the unknowns that come after its own.

    A flexibility matrix is positive definite, and needs no pivoting.
    """
    count = int(size)
    rows = [(numbers[i], *numbers[count * (i + 1) : count * (i + 2)]) for i in range(count)]
    done = []
    while rows:
        done.append(pivot := rows.pop())
        rows = [
            tuple(each - row[-1] * other / pivot[-1] for each, other in zip(row[:-1], pivot, strict=False))
            for row in rows
        ]
    return tuple(reversed(done))


def _next_unknown(equations: Sequence[Sequence[float]], *found: float) -> float:
    gap, *factors, own = equations[len(found)]
    return -math.fsum([gap, *map(mul, factors, found)]) / own
