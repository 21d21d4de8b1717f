"""From the model of a shaft or a bar to its drawing, its description in words and its diagrams."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import accumulate

from grader.plugin import Formula, Kind, Scene, Text, Unit, as_formula, format_number, kinds
from grader.plugin.drawing import Point
from rdm_mechanics.bar import Bar
from rdm_mechanics.bar_movements import Movements
from rdm_mechanics.bar_statics import Statics
from rdm_mechanics.bar_strength import in_multiples
from rdm_mechanics.figures import Diagram, Member, PointLoad, Segment, SpreadLoad, sample
from rdm_mechanics.shapes import Shape

_BORE = Text("bore Ø {size}", "alésage Ø {size}")
_SEGMENT = Text("{name}: {sizes}.", "{name} : {sizes}.")
_SUPPORTS = {
    "fixed": Text("Fixed at {at}.", "Encastrement en {at}."),
    "bearing": Text("Bearing at {at}.", "Palier en {at}."),
}
_AT = Text("At {at}: {label}, {sense}.", "En {at} : {label}, {sense}.")
_ALONG = Text("Along {at}: {label}, {sense}.", "Le long de {at} : {label}, {sense}.")
_SENSES = {
    True: Text("in the positive sense", "dans le sens positif"),
    False: Text("in the negative sense", "dans le sens négatif"),
}


def drawn_segment(
    scene: Scene, length: Formula, section: Shape, size: Formula | None = None, note: str = ""
) -> Segment:
    """A section that is a multiple of the `size` to be found is labelled as such: "Ø 4d"."""
    sizes: Mapping[str, Formula] = section.sizes
    texts = {key: _italic(scene.text(each)) for key, each in sizes.items()}
    values = {key: scene[each] if scene.knows(each) else 0.0 for key, each in sizes.items()}
    if size is not None:
        symbol = scene.label("d", size).partition(" = ")[0]
        multiples = in_multiples(section, size, "section")
        for key in sizes:
            multiple = getattr(multiples, key)
            values[key] = scene[multiple] if scene.knows(multiple) else 0.0
            times = "" if multiple == as_formula(1) else format_number(values[key], scene.language) + " "
            texts[key] = f"{times}${symbol}${'²' if key == 'S' else ''}" if values[key] else "?"
    if "D" in sizes:
        label = f"Ø {texts['D']}\n{_BORE.format(size=texts['d'])[scene.language]}"
        outer, bore = (values["D"], values["d"]) if values["D"] and values["d"] else (values["D"], 0.0)
    elif "d" in sizes:
        label, outer, bore = f"Ø {texts['d']}", values["d"], 0.0
    elif "h" in sizes:
        label, outer, bore = f"{texts['b']} × {texts['h']}", values["h"], 0.0
    elif "S" in sizes:
        label, outer, bore = f"$S$ = {texts['S']}", 1.13 * values["S"] ** 0.5, 0.0
    else:
        label, outer, bore = "", 0.0, 0.0
    return Segment(drawn_length(scene, length), scene.text(length, kinds.LENGTH), outer, bore, label, note)


def drawn_length(scene: Scene, length: Formula) -> float:
    return float(scene[length]) if scene.knows(length) else 1.0


def drawn_load(scene: Scene, load: Formula) -> tuple[float, str]:
    """The value whose sign gives an arrow its sense, and its label. An unknown is drawn positive."""
    if scene.knows(load):
        return scene[load], scene.label("", load, magnitude=True)
    return 1.0, _italic(scene.label("", load))


def _italic(text: str) -> str:
    return f"${text}$" if len(text) == 1 and text.isalpha() else text


def drawn_cuts(scene: Scene, movements: Movements) -> dict[str, float]:
    return {name: scene[x] for name, x in movements.cuts.items() if scene.knows(x)}


def described(member: Member, title: Text, scene: Scene) -> str:
    """All that the figure shows, in words."""
    stations = member.stations
    parts = [title + Text.same(f" {''.join(stations)}.")]
    for start, end, segment in zip(stations, stations[1:], member.segments, strict=False):
        sizes = ", ".join(filter(None, (segment.label, segment.size_label, segment.note)))
        parts.append(_SEGMENT.format(name=start + end, sizes=sizes))
    parts += [_SUPPORTS[support].format(at=station) for station, support in member.supports.items()]
    for load in member.loads:
        if isinstance(load, PointLoad) and load.value:
            parts.append(_AT.format(at=load.station, label=load.label, sense=_SENSES[load.value > 0]))
        elif isinstance(load, SpreadLoad) and load.value:
            parts.append(
                _ALONG.format(at=load.start + load.end, label=load.label, sense=_SENSES[load.value > 0])
            )
    parts += [_SEGMENT.format(name=each.station, sizes=each.label) for each in member.fittings if each.label]
    return spoken(" ".join(part[scene.language] for part in parts))


def spoken(label: str) -> str:
    """A figure's label without its markup."""
    return label.replace("\n", ", ").translate(dict.fromkeys(map(ord, "$_{}\\")))


def force_diagram(scene: Scene, bar: Bar, statics: Statics, symbol: str, unit: Unit) -> Diagram:
    """With the student's own diagram over it, in feedback."""

    def points(entries: Sequence[float]) -> list[Point]:
        values, result = iter(entries), []
        for start, end, force in zip(places, places[1:], statics.forces, strict=False):
            first = next(values) / unit.factor
            result += [(start, first), (end, next(values) / unit.factor if force.varies else first)]
        return result

    places = _places(scene, bar)
    theirs = scene.theirs(statics.diagram)
    title = f"{symbol} ({unit.text(scene.language)})"
    return Diagram(title, points(scene[statics.diagram]), given=points(theirs) if theirs else ())


def movement_diagram(
    scene: Scene, bar: Bar, statics: Statics, movements: Movements, symbol: str, kind: Kind
) -> Diagram:
    places = _places(scene, bar)

    def along(rank: int) -> list[Point]:
        span, start, end = bar.spans[rank], places[rank], places[rank + 1]
        first, last = (scene[movements.stations[station]] / kind.unit.factor for station in span.name)
        if not statics.forces[rank].varies:
            return [(start, first), (end, last)]
        bulge = scene[span.spread] / scene[bar.rigidities()[rank]] / 2 / kind.unit.factor
        slope = (last - first) / (end - start)
        return sample(lambda x: first + (x - start) * (slope + bulge * (end - x)), start, end)

    points = list(dict.fromkeys(point for rank in range(len(bar.spans)) for point in along(rank)))
    return Diagram(f"{symbol} ({kind.unit.text(scene.language)})", points)


def load_unit(scene: Scene, loads: Sequence[Formula], kind: Kind) -> Unit:
    """The unit in which the exercise gives its loads."""
    return scene.unit(loads[0], kind) if loads else kind.unit


def _places(scene: Scene, bar: Bar) -> list[float]:
    return [0.0, *accumulate(scene[span.length] for span in bar.spans)]
