"""The reactions of a shaft or a bar, and its internal force segment by segment."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Method,
    Slip,
    Text,
    choose,
    equal,
    kinds,
    listing,
    maximum,
    total,
)
from rdm_mechanics.bar import Bar, Span
from rdm_mechanics.bar_terms import AT, FROM_FAR_END, IN, OTHER_ROUTE, Term, Wording
from rdm_mechanics.stations import subscript

LOAD_LEFT_OUT = Slip(
    "load-left-out",
    Text(
        "The load {where} is missing: count every load on the side that you isolate.",
        "Il manque la charge {where} : comptez toutes les charges du côté que vous isolez.",
    ),
)
NEAREST_LOAD_ONLY = Slip(
    "nearest-load-only",
    Text(
        "A segment carries the sum of all the loads on one side of the cut, not only the nearest one.",
        "Un tronçon transmet la somme de toutes les charges situées d’un côté de la coupure, "
        "et pas seulement la plus proche.",
    ),
)
SECOND_SUPPORT_IGNORED = Slip(
    "second-support-ignored",
    Text(
        "The support at {station} was ignored. Both supports react: equilibrium is not enough, "
        "and a compatibility equation is needed.",
        "L’appui en {station} a été ignoré. Les deux appuis réagissent : le problème est hyperstatique, "
        "il faut ajouter à l’équilibre une équation de compatibilité.",
    ),
)
RIGIDITY_IGNORED = Slip(
    "rigidity-ignored",
    Text(
        "The load was shared by the lengths alone. The segments differ: each one’s rigidity enters "
        "the compatibility equation.",
        "La charge a été répartie d’après les seules longueurs. Les tronçons diffèrent : la rigidité "
        "de chacun intervient dans l’équation de compatibilité.",
    ),
)
GAP_IGNORED = Slip(
    "gap-ignored",
    Text(
        "The gap was ignored: the stop only pushes back the part of the free movement that exceeds it.",
        "Le jeu a été oublié : la butée ne s’oppose qu’à la part du déplacement libre qui dépasse le jeu.",
    ),
)
_MECHANISM = Text(
    "nothing holds this member and its loads do not balance: it is a mechanism. Fix a station.",
    "rien ne retient cette pièce et ses charges ne s’équilibrent pas : c’est un mécanisme. "
    "Encastrez un point.",
)
_OFF_THE_MEMBER = Text(
    "the section {name} must lie within {where}.", "la section {name} doit se trouver sur {where}."
)
_ABSCISSA = Term("x", "x", kinds.LENGTH, Text("Abscissa", "Abscisse"))
_AT_SUPPORT = Method("from-the-reaction")
FROM_PEAK = Method("from-the-peak")
_ALONG = Text("along ", "répartie sur ")
_NEAR = Text(" near {station}", " près de {station}")
_MEAN = Text(", on average", ", en moyenne")
_PEAK = Text(", largest absolute value", ", plus grande valeur absolue")
_CONTACT = Term(
    "contact",
    "",
    kinds.NUMBER,
    Text("Does the gap close?", "Le jeu est-il rattrapé ?"),
    Text("Compare the free movement with the gap.", "Comparez le déplacement libre au jeu."),
)
YES_OR_NO = {"yes": Text("yes", "oui"), "no": Text("no", "non")}


@dataclass(frozen=True)
class Force:
    """A segment's internal force. Without a distributed load, `start`, `end` and `mean` are one step."""

    start: Formula
    end: Formula
    mean: Formula
    peak: Formula
    """The largest magnitude."""

    @property
    def varies(self) -> bool:
        return self.start is not self.end

    @property
    def start_from_peak(self) -> Formula:
        """The force at the start, as read from the largest magnitude if that is where it peaks."""
        signed = choose(self.start < 0, -self.peak, self.peak)
        return choose(abs(self.start) >= abs(self.end), signed, self.start)


@dataclass(frozen=True)
class CutPlace:
    """A named section. `starts` has the abscissa of each segment where it may lie, by rank."""

    x: Formula
    starts: Mapping[int, Formula]

    def where_it_lies(self, rule: Callable[[int], Formula]) -> Formula:
        *earlier, last = self.starts
        found = rule(last)
        for rank in reversed(earlier):
            found = choose(self.x <= self.starts[rank + 1], rule(rank), found)
        return found


@dataclass(frozen=True)
class Statics:
    forces: Sequence[Force]
    diagram: Formula
    peak: Formula
    """The largest magnitude along the member."""
    cuts: Mapping[str, tuple[CutPlace, Formula]]
    """Each named section, and the force in it."""


class _Load(NamedTuple):
    place: float
    """The rank of its station; for a distributed load, half-way between two."""
    name: str
    value: Formula


def write_statics(board: Board, words: Wording, bar: Bar) -> Statics:
    loads = _loads(bar)
    if not bar.supports:
        board.require(equal(_sum(loads), 0), _MECHANISM)
    # The last station's reaction is not needed for the cuts, and may be read from the last of them.
    last_alone = list(bar.supports) == bar.stations[-1:]
    reactions = {} if last_alone else _write_reactions(board, words, bar, loads)
    board.heading(Text("Internal forces", "Efforts intérieurs"))
    forces: list[Force] = []
    for rank in range(len(bar.spans)):
        forces.append(
            _write_force(board, words, bar, loads, reactions, forces[-1].end if rank else ZERO, rank)
        )
    entries: dict[str, Formula] = {}
    for span, force in zip(bar.spans, forces, strict=True):
        ends = {f"{span.name} ({span.name[0]})": force.start, f"{span.name} ({span.name[1]})": force.end}
        entries |= ends if force.varies else {span.name: force.start}
    diagram = words.diagram.write(board, "", listing(entries.values()), entries=entries)
    peaks = maximum(force.peak for force in forces)
    peak = _magnitude(words.force, words.force.label + _PEAK).write(board, "", peaks)
    if len(forces) == 1 and forces[0].varies:
        forces = [replace(forces[0], peak=peak)]
    if last_alone:
        station = bar.stations[-1]
        route = OTHER_ROUTE.gives(forces[-1].end - bar.loads.get(station, ZERO))
        words.reaction.write(board, station, -_sum(loads), route, *_left_out(loads, -1))
    cuts = {name: _write_cut(board, words, bar, forces, name) for name in bar.cuts}
    return Statics(forces, diagram, peak, cuts)


def _write_cut(
    board: Board, words: Wording, bar: Bar, forces: Sequence[Force], name: str
) -> tuple[CutPlace, Formula]:
    cut = bar.cuts[name]
    x = _ABSCISSA.given(board, name, cut.x)
    starts = {
        rank: bar.start(rank) for rank, span in enumerate(bar.spans) if cut.segment in (None, span.name)
    }
    where = cut.segment or bar.stations[0] + bar.stations[-1]
    inside = (starts[min(starts)] <= x) & (x <= bar.start(max(starts) + 1))
    board.require(inside, _OFF_THE_MEMBER.format(name=name, where=where))
    place = CutPlace(x, starts)

    def from_start(start: Callable[[Force], Formula]) -> Formula:
        return place.where_it_lies(
            lambda rank: start(forces[rank]) - bar.spans[rank].spread * (x - starts[rank])
        )

    varies = any(forces[rank].varies for rank in starts)
    methods = [FROM_PEAK.gives(from_start(lambda force: force.start_from_peak))] if varies else []
    rule = from_start(lambda force: force.start)
    return place, replace(words.force, link=AT).write(board, name, rule, *methods)


def _loads(bar: Bar) -> list[_Load]:
    points = [_Load(bar.rank(station), station, value) for station, value in bar.loads.items()]
    spread = [_Load(rank + 0.5, span.name, span.spread * span.length) for rank, span in enumerate(bar.spans)]
    return sorted((load for load in points + spread if not load.value.is_zero), key=lambda load: load.place)


def _sum(loads: Sequence[_Load]) -> Formula:
    return total(load.value for load in loads)


def _left_out(loads: Sequence[_Load], sign: int, reaction: Formula = ZERO) -> Iterator[Alternative]:
    for load in loads if len(loads) > 1 or not reaction.is_zero else ():
        where = (_ALONG if len(load.name) > 1 else Text("at ", "en ")) + Text.same(load.name)
        others = _sum([each for each in loads if each is not load])
        yield LOAD_LEFT_OUT.gives(sign * (reaction + others), case=load.name, where=where)


def _write_reactions(board: Board, words: Wording, bar: Bar, loads: Sequence[_Load]) -> dict[str, Formula]:
    reactions = {} if bar.released is None else {bar.released: _write_redundant(board, words, bar, loads)}
    redundant = total(reactions.values())
    board.heading(Text("Equilibrium", "Équilibre"))
    for station in bar.supports:
        if station != bar.released:
            rule = -(redundant + _sum(loads))
            reactions[station] = words.reaction.write(board, station, rule, *_left_out(loads, -1, redundant))
    return reactions


def _write_redundant(board: Board, words: Wording, bar: Bar, loads: Sequence[_Load]) -> Formula:
    """Take one support away, then find the reaction that brings its section back."""
    released = bar.released or ""
    kept = next(station for station in bar.supports if station != released)
    outwards = 1 if released > kept else -1
    ranks = range(*sorted(map(bar.rank, bar.supports)))
    spans = [bar.spans[rank] for rank in ranks]
    carried = [
        _sum([load for load in loads if (load.place - rank - 0.5) * outwards > 0])
        + span.spread * span.length / 2
        for rank, span in zip(ranks, spans, strict=True)
    ]
    moments = [load * span.length for load, span in zip(carried, spans, strict=True)]
    by_lengths = -(total(moments) / total(span.length for span in spans))
    heated = total(span.free for span in spans)
    alternatives = [SECOND_SUPPORT_IGNORED.gives(ZERO, case=released, station=released)]
    if loads and bar.gap is None:
        alternatives.append(SECOND_SUPPORT_IGNORED.gives(-_sum(loads), case=kept, station=kept))
    by_loads_alone = bar.gap is None and heated.is_zero
    rigidities = [] if bar.uniform and by_loads_alone else [bar.rigidities()[rank] for rank in ranks]
    board.heading(Text("Compatibility", "Compatibilité des déformations"))
    if not rigidities:
        note = words.uniform_compatibility
        return words.reaction.write(board, released, by_lengths, *alternatives, note=note, hint=note)
    moved = total(moment / rigidity for moment, rigidity in zip(moments, rigidities, strict=True))
    free = words.free_movement.write(board, released, moved + outwards * heated)
    parts = (span.length / rigidity for span, rigidity in zip(spans, rigidities, strict=True))
    flexibility = words.flexibility.write(board, "", total(parts))
    rule, note = -free / flexibility, words.compatibility
    if bar.gap is not None:
        closes = outwards * free > bar.gap
        _CONTACT.write(board, "", choose(closes, "yes", "no"), choices=YES_OR_NO)
        alternatives.append(GAP_IGNORED.gives(rule))
        rule = choose(closes, -((free - outwards * bar.gap) / flexibility), 0)
        note = Text(
            "The stop pushes back whatever part of the free movement exceeds the gap.",
            "La butée annule la part du déplacement libre qui dépasse le jeu.",
        )
    elif by_loads_alone:
        alternatives.append(RIGIDITY_IGNORED.gives(by_lengths))
    return words.reaction.write(board, released, rule, *alternatives, note=note, hint=note)


def _write_force(
    board: Board,
    words: Wording,
    bar: Bar,
    loads: Sequence[_Load],
    reactions: Mapping[str, Formula],
    previous: Formula,
    rank: int,
) -> Force:
    span = bar.spans[rank]
    first, second = bar.stations[rank : rank + 2]
    side, reaction = _side_to_isolate(bar, reactions, rank)

    def cut(term: Term, where: str, place: float, chained: Formula) -> Formula:
        isolated = [load for load in loads if (load.place - place) * side > 0]
        rule = side * (reaction + _sum(isolated))
        alternatives = list(_left_out(isolated, side, reaction))
        if len(isolated) > 1 and len(loads) > 2 and reaction.is_zero:
            alternatives.insert(0, NEAREST_LOAD_ONLY.gives(side * isolated[0 if side > 0 else -1].value))
        if chained != rule:
            alternatives.append(OTHER_ROUTE.gives(chained))
        if bar.released or len(loads) > 1:
            routes = _from_reactions(bar, loads, reactions, place)
            alternatives += [method.gives(other) for method, other in routes if other != rule]
        return term.write(board, where, rule, *alternatives)

    chained = previous - bar.loads.get(first, ZERO) - reactions.get(first, ZERO)
    if span.spread.is_zero:
        force = cut(words.force, span.name, rank + 0.5, chained)
        return Force(force, force, force, abs(force))
    start = cut(at_end(words.force, span, first), "", rank + 0.25, chained)
    end = cut(at_end(words.force, span, second), "", rank + 0.75, start - span.spread * span.length)
    within = _within(words.force, span)
    mean = replace(
        within, name=f"{within.name}_mean", symbol=subscript(within.symbol, "m"), label=within.label + _MEAN
    )
    peak = maximum([abs(start), abs(end)])
    if len(bar.spans) > 1:
        peak = largest_within(words.force, span).write(board, "", peak)
    return Force(start, end, mean.write(board, "", (start + end) / 2), peak)


def _from_reactions(
    bar: Bar, loads: Sequence[_Load], reactions: Mapping[str, Formula], place: float
) -> Iterator[tuple[Method, Formula]]:
    """The force at a cut, as read from the support beside it, or worked out from the far one."""
    acting = [*loads, *(_Load(bar.rank(station), station, each) for station, each in reactions.items())]
    beyond = _sum([load for load in acting if load.place > place])
    if bar.released and place < bar.rank(max(reactions)):
        yield FROM_FAR_END, beyond
    if place < 1 and bar.stations[0] in reactions:
        yield _AT_SUPPORT, -_sum([load for load in acting if load.place < place])
    elif place > len(bar.spans) - 1 and bar.stations[-1] in reactions:
        yield _AT_SUPPORT, beyond


def _side_to_isolate(bar: Bar, reactions: Mapping[str, Formula], rank: int) -> tuple[int, Formula]:
    """The side of the cut (+1 beyond it) that has no support, or else the redundant one and its reaction."""
    before = [station for station in bar.supports if bar.rank(station) <= rank]
    if not before:
        return -1, ZERO
    if bar.released is None or len(before) == len(bar.supports):
        return 1, ZERO
    return -1 if bar.released in before else 1, reactions[bar.released]


def _within(term: Term, span: Span) -> Term:
    label = term.label + IN + Text.same(span.name)
    return replace(
        term, name=f"{term.name}_{span.name}", symbol=subscript(term.symbol, span.name), label=label
    )


def at_end(term: Term, span: Span, station: str) -> Term:
    """The term for one end of a segment along which it varies: `N_AB_start` or `N_AB_end`."""
    within = _within(term, span)
    return replace(
        within,
        name=within.name + ("_start" if station == span.name[0] else "_end"),
        symbol=f"{within.symbol}({station})",
        label=within.label + _NEAR.format(station=station),
    )


def largest_within(term: Term, span: Span) -> Term:
    within = _within(term, span)
    return _magnitude(within, within.label + _PEAK)


def _magnitude(term: Term, label: Text) -> Term:
    symbol = rf"\left|{term.symbol}\right|_{{\max}}"
    return replace(term, name=f"{term.name}_max", symbol=symbol, label=label, positive=True, checker=None)
