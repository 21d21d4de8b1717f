"""How the sections of a shaft turn, or those of a bar move, given what each segment gains."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Method,
    Slip,
    Text,
    choose,
    listing,
    maximum,
    total,
)
from rdm_mechanics.bar import Bar
from rdm_mechanics.bar_statics import FROM_PEAK, Force, Statics
from rdm_mechanics.bar_terms import FROM_FAR_END, OTHER_ROUTE, Wording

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
PEAK_MISSED = Slip(
    "peak-inside-span-missed",
    Text(
        "This is the largest value at the named sections. Under a distributed load there is a peak between "
        "two of them, where the internal force changes sign.",
        "C’est la plus grande valeur aux points repérés. Sous une charge répartie, il y a un extremum entre "
        "deux d’entre eux, là où l’effort intérieur change de signe.",
    ),
)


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
            backwards = -total(changes[rank : bar.rank(held[-1])])
            alternatives += [OTHER_ROUTE.gives(backwards), FROM_FAR_END.gives(backwards)]
        # A student meets a segment's named sections before its end, and may go on from them.
        for name, (place, _) in statics.cuts.items():
            if sign > 0 and list(place.starts) == [rank - 1]:
                moved[name] = _write_cut(board, words, bar, statics, moved, name)
                onwards = moved[name] + _beyond_cut(bar, statics, name, rank - 1)
                alternatives.append(Method(f"through-{name.lower()}").gives(onwards))
        rule = moved[stations[rank - sign]] + sign * changes[min(rank, rank - sign)]
        moved[stations[rank]] = words.movement.write(board, stations[rank], rule, *alternatives)
    if free := [station for station in stations if station not in held]:
        words.movements.write(board, "", listing(moved[station] for station in free), entries=free)
    at_stations, inner = [abs(moved[station]) for station in free], list(_inner_peaks(bar, statics, moved))
    words.largest_movement.write(
        board,
        "",
        maximum(at_stations + inner or [ZERO]),
        *([PEAK_MISSED.gives(maximum(at_stations))] if at_stations and inner else []),
        note=words.largest_movement.hint if inner else None,
    )
    for name in bar.cuts:
        if name not in moved:
            _write_cut(board, words, bar, statics, moved, name)
    return Movements(moved, {name: place.x for name, (place, _) in statics.cuts.items()})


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
    place, force = statics.cuts[name]

    def from_start(rank: int, start: Formula) -> Formula:
        mean = (start + force) / 2 if statics.forces[rank].varies else force
        return moved[bar.stations[rank]] + _gained(bar, rank, mean, place.x - bar.start(rank))

    rule = place.where_it_lies(lambda rank: from_start(rank, statics.forces[rank].start))
    by_peak = place.where_it_lies(lambda rank: from_start(rank, statics.forces[rank].start_from_peak))
    return words.movement.write(board, name, rule, *([FROM_PEAK.gives(by_peak)] if by_peak != rule else []))


def _beyond_cut(bar: Bar, statics: Statics, name: str, rank: int) -> Formula:
    """What a segment gains from a named section to its end."""
    (place, force), own = statics.cuts[name], statics.forces[rank]
    return _gained(bar, rank, (force + own.end) / 2 if own.varies else force, bar.start(rank + 1) - place.x)


def _gained(bar: Bar, rank: int, mean: Formula, distance: Formula) -> Formula:
    span = bar.spans[rank]
    return mean * distance / bar.rigidities()[rank] + span.free * distance / span.length
