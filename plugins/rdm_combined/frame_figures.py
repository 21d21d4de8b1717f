"""A frame in axonometric view, and the sections of its bars."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from grader.plugin import Figure, Formula, Kind, Scene, Text, kinds
from grader.plugin.drawing import Canvas
from rdm_combined.frame_model import Frame
from rdm_combined.frame_statics import Solved
from rdm_combined.vectors import AXES
from rdm_mechanics.beam import AT, ON
from rdm_mechanics.beam_figures import drawn_value, plain
from rdm_mechanics.figures import Axonometry, Vector, draw_section
from rdm_mechanics.outline import Outlined
from rdm_mechanics.shape_figures import cross_section, describe
from rdm_mechanics.shapes import Round

_ROW_WIDTH = 430
_SIZES = (150, 190, 300)
"""Of a frame of one bar, two bars, or more."""
_FRAME = Text(
    "Frame fixed at {fixed}. Bars: {bars}. Loads: {loads}.",
    "Structure encastrée en {fixed}. Barres : {bars}. Charges : {loads}.",
)
_ALONG, _ABOUT = Text("along", "selon"), Text("about", "autour de")


def node_places(
    model: Frame, bars: Sequence[Solved], scene: Scene, *, shortest: float = 0.6
) -> dict[str, Vector]:
    """No bar is under the `shortest` share of the longest, and one of unknown length is average."""
    known = [scene[bar.axes.length] for bar in bars if scene.knows(bar.axes.length)] or [1.0]
    places: dict[str, Vector] = {model.fixed[0]: (0.0, 0.0, 0.0)}
    for bar in reversed(bars):
        length = scene[bar.axes.length] if scene.knows(bar.axes.length) else math.fsum(known) / len(known)
        length = max(length, shortest * max(known))
        x, y, z = (
            end - length * scene[part] for end, part in zip(places[bar.link.end], bar.axes.along, strict=True)
        )
        places[bar.link.start] = (x, y, z)
    return places


def components(
    symbol: str, parts: Sequence[Formula], kind: Kind, scene: Scene
) -> Iterator[tuple[Vector, str, str]]:
    """Each component that is not zero: its direction, its label, and its signed axis such as "−y"."""
    for rank, part in enumerate(parts):
        if not part.is_zero and (value := drawn_value(part, scene)):
            x, y, z = (math.copysign(1, value) * (rank == other) for other in range(3))
            label = scene.label(f"{symbol}_{{{AXES[rank]}}}", part, kind, magnitude=True)
            yield (x, y, z), label, ("+" if value > 0 else "−") + AXES[rank]


def frame_figure(model: Frame, bars: Sequence[Solved], scene: Scene) -> Figure:
    canvas, language = Canvas(), scene.language
    places = node_places(model, bars, scene)
    lines = [(places[bar.link.start], places[bar.link.end]) for bar in bars]
    view = Axonometry(canvas, lines, size=_SIZES[min(len(bars), len(_SIZES)) - 1])
    view.clamp(places[model.fixed[0]], places[bars[-1].link.start])
    members, loads = [], []
    for bar in bars:
        label = scene.label("", bar.axes.length)
        view.bar(places[bar.link.start], places[bar.link.end], label)
        heading = ", ".join(
            axis for _, _, axis in components("", bar.axes.along, kinds.NUMBER, replace(scene, solved=True))
        )
        members.append(f"{bar.link.start}{bar.link.end}, {label}, {_ALONG[language]} {heading}")
    for bar in bars:
        for towards, label, axis in components("q", bar.load, kinds.LINE_LOAD, scene):
            view.line_load(places[bar.link.start], places[bar.link.end], towards, label)
            loads.append(f"{label} {ON.format(name=bar.link.bar.name)[language]}, {_ALONG[language]} {axis}")
    for draw, symbol, applied, kind, word in (
        (view.force, "F", model.forces, kinds.FORCE, _ALONG),
        (view.couple, "C", model.couples, kinds.MOMENT, _ABOUT),
    ):
        for node, parts in applied.items():
            for towards, label, axis in components(symbol, parts, kind, scene):
                draw(places[node], towards, label)
                loads.append(f"{label} {AT.format(name=node)[language]}, {word[language]} {axis}")
    for node, place in places.items():
        view.node(place, node)
    view.triad()
    semicolon = Text("; ", " ; ")
    alt = _FRAME.format(fixed=model.fixed[0], bars=semicolon.join(members), loads=semicolon.join(loads))
    return canvas.figure(plain(alt[language]))


def sections_figure(bars: Sequence[Solved], shapes: Mapping[str, Outlined], scene: Scene) -> Figure:
    """One drawing for each different section, with the global axes that lie in its plane."""
    groups: dict[tuple[str, tuple[str, str] | None], list[str]] = {}
    for bar in bars:
        if (shape := shapes.get(name := bar.link.bar.name)) is not None:
            axes = None if isinstance(shape, Round) else bar.efforts.axes
            groups.setdefault((describe(shape, scene), axes), []).append(name)
    canvas, left, level = Canvas(), 0.0, 0.0
    for (_, axes), names in groups.items():
        section = cross_section(shapes[names[0]], scene, axes=axes and (f"${axes[0]}$", f"${axes[1]}$"))
        caption = " — ".join(filter(None, (", ".join(names), section.caption)))
        draw_section(canvas, replace(section, caption=caption), (left, level), size=90)
        _, bottom, right, _ = canvas.extent(labelled=True)
        left, level = (right + 24, level) if right < _ROW_WIDTH and not level else (0.0, bottom - 100)
    return canvas.figure(" ".join(f"{', '.join(names)} — {text}" for (text, _), names in groups.items()))
