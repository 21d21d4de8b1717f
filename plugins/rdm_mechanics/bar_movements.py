"""How the sections of a shaft turn, or those of a bar move, given what each segment gains."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Slip,
    Text,
    choose,
    kinds,
    listing,
    maximum,
    total,
)
from rdm_mechanics.bar import Bar
from rdm_mechanics.bar_statics import Force, Statics, at_cut
from rdm_mechanics.bar_terms import OTHER_ROUTE, Term, Wording

SEGMENT_LEFT_OUT = Slip(
    "segment-left-out",
    Text(
        "Segment {segment} is missing from the sum: every segment on the way deforms, and adds its share.",
        "Il manque le tronçon {segment} dans la somme : chaque tronçon traversé se déforme et y contribue.",
    ),
)
SIGNS_IGNORED = Slip(
    "signs-ignored",
    Text(
        "The segments’ deformations were added without their signs: those of opposite senses subtract.",
        "Les déformations des tronçons ont été ajoutées sans leur signe : "
        "celles de sens contraires se retranchent.",
    ),
)
SPREAD_AS_POINT_LOAD = Slip(
    "spread-as-point-load",
    Text(
        "Under a distributed load the internal force varies along the segment: the deformation comes from "
        "its mean value, not from the value at one end.",
        "Sous une charge répartie, l’effort varie le long du tronçon : la déformation se calcule avec "
        "sa valeur moyenne, et non avec celle d’une extrémité.",
    ),
)
_OFF_THE_MEMBER = Text(
    "the section {name} must lie within {where}.", "la section {name} doit se trouver sur {where}."
)
_ABSCISSA = Term("x", "x", kinds.LENGTH, Text("Abscissa", "Abscisse"))


@dataclass(frozen=True)
class Movements:
    stations: Mapping[str, Formula]
    cuts: Mapping[str, Formula]
    """Each named section's abscissa."""


def at_one_end(force: Force, flexibility: Formula, free: Formula = ZERO) -> Iterator[Alternative]:
    """The slip of taking a varying force for constant, at its largest."""
    if force.varies:
        largest = choose(abs(force.start) >= abs(force.end), force.start, force.end)
        yield SPREAD_AS_POINT_LOAD.gives(largest * flexibility + free)


def write_movements(
    board: Board, words: Wording, bar: Bar, statics: Statics, changes: Sequence[Formula]
) -> Movements:
    """`changes` are the segments' own twists or elongations."""
    stations, held = bar.stations, bar.held
    everything = range(len(changes))
    whole = words.total_change.write(board, "", total(changes), *_miscounted(bar, changes, everything, 1))
    moved: dict[str, Formula] = dict.fromkeys(held, ZERO)
    first = bar.rank(held[0])
    for rank in [*reversed(range(first)), *range(first + 1, len(stations))]:
        if stations[rank] in held:
            continue
        sign = 1 if rank > first else -1
        origin = max((each for each in map(bar.rank, held) if each < rank), default=first)
        crossed = range(*sorted((origin, rank)))
        alternatives = list(_miscounted(bar, changes, crossed, sign))
        if crossed == everything:
            alternatives.append(OTHER_ROUTE.gives(sign * whole))
        elif first < rank < bar.rank(held[-1]):
            alternatives.append(OTHER_ROUTE.gives(-total(changes[rank : bar.rank(held[-1])])))
        rule = moved[stations[rank - sign]] + sign * changes[min(rank, rank - sign)]
        moved[stations[rank]] = words.movement.write(board, stations[rank], rule, *alternatives)
    if free := [station for station in stations if station not in held]:
        words.movements.write(board, "", listing(moved[station] for station in free), entries=free)
    peaks = [abs(moved[station]) for station in free] + list(_inner_peaks(bar, statics, moved))
    words.largest_movement.write(board, "", maximum(peaks or [ZERO]))
    cuts = {name: _write_cut(board, words, bar, statics, moved, name) for name in bar.cuts}
    return Movements(moved, cuts)


def _miscounted(bar: Bar, changes: Sequence[Formula], crossed: range, sign: int) -> Iterator[Alternative]:
    if len(crossed) < 2:
        return
    for skipped in crossed:
        name = bar.spans[skipped].name
        others = total(changes[rank] for rank in crossed if rank != skipped)
        yield SEGMENT_LEFT_OUT.gives(sign * others, case=name, segment=name)
    yield SIGNS_IGNORED.gives(total(abs(changes[rank]) for rank in crossed))


def _inner_peaks(bar: Bar, statics: Statics, moved: Mapping[str, Formula]) -> Iterator[Formula]:
    """Under a distributed load, the movement peaks where the strain changes sign."""
    for span, force, rigidity in zip(bar.spans, statics.forces, bar.rigidities(), strict=True):
        if force.varies:
            start, end = (each + span.free * rigidity / span.length for each in (force.start, force.end))
            peak = moved[span.name[0]] + start**2 / (2 * span.spread * rigidity)
            yield choose(start * end < 0, abs(peak), 0)


def _write_cut(
    board: Board, words: Wording, bar: Bar, statics: Statics, moved: Mapping[str, Formula], name: str
) -> Formula:
    cut = bar.cuts[name]
    x = _ABSCISSA.given(board, name, cut.x)
    ranks = [rank for rank, span in enumerate(bar.spans) if cut.segment in (None, span.name)]
    starts = [total(span.length for span in bar.spans[:rank]) for rank in range(len(bar.spans) + 1)]
    where = cut.segment or bar.stations[0] + bar.stations[-1]
    inside = (starts[ranks[0]] <= x) & (x <= starts[ranks[-1] + 1])
    board.require(inside, _OFF_THE_MEMBER.format(name=name, where=where))

    def where_it_lies(rules: Sequence[Formula]) -> Formula:
        rule = rules[-1]
        for rank, earlier in reversed(list(zip(ranks, rules[:-1], strict=False))):
            rule = choose(x <= starts[rank + 1], earlier, rule)
        return rule

    forces = [statics.forces[rank].start - bar.spans[rank].spread * (x - starts[rank]) for rank in ranks]
    force = at_cut(words.force).write(board, name, where_it_lies(forces))
    movements = []
    for rank in ranks:
        span, own, distance = bar.spans[rank], statics.forces[rank], x - starts[rank]
        mean = (own.start + force) / 2 if own.varies else force
        gained = mean * distance / bar.rigidities()[rank] + span.free * distance / span.length
        movements.append(moved[span.name[0]] + gained)
    words.movement.write(board, name, where_it_lies(movements))
    return x
