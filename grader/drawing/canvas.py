"""A sheet to draw on, in pixels, with y upwards. It grows to fit and places its own labels."""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import StrEnum
from itertools import groupby

from grader.drawing.figure import Figure
from grader.drawing.geometry import (
    ABOVE,
    CENTRED,
    RIGHT,
    Box,
    Point,
    arc_points,
    between,
    direction,
    hatch_lines,
    moved,
)
from grader.drawing.lettering import FONTS, SIZE, typeset, xml_text
from grader.drawing.placement import Layout, Place, Placed, Wish, all_round, set_beside

_MARGIN = 6


class Pen(StrEnum):
    """How a line is drawn. Labels keep clear of every line but those of the GRID."""

    THIN = ' stroke-width=".7"'
    OUTLINE = ' stroke-width="1.3"'
    CONTOUR = ' stroke-width="1.6" stroke-linecap="round"'
    BOLD = ' stroke-width="1.9"'
    HEAVY = ' stroke-width="3.2" stroke-linecap="round"'
    HIDDEN = ' stroke-width=".9" stroke-dasharray="5 3"'
    DASHED = ' stroke-width="1.9" stroke-dasharray="7 4"'
    DOTTED = ' stroke-width="1.6" stroke-dasharray="1.6 3"'
    AXIS = ' stroke-width=".6" stroke-dasharray="12 3 2 3"'
    GUIDE = ' stroke-width=".6" stroke="#666" stroke-dasharray="3 3"'
    HATCH = ' stroke-width=".5"'
    GRID = ' stroke-width=".6" stroke="#ccc"'
    NONE = ' stroke="none"'


class Fill(StrEnum):
    NONE = ""
    WHITE = ' fill="#fff"'
    TINT = ' fill="#ebebeb"'
    GREY = ' fill="#bbb"'
    BLACK = ' fill="#000"'


_HEAD_STYLE = Pen.NONE + Fill.BLACK


class Canvas:
    """What is drawn later covers what was drawn earlier; labels come last. Empty labels are left out."""

    def __init__(self) -> None:
        self._paths: list[tuple[str, str]] = []
        self._layout = Layout()
        self._texts: list[Placed] = []
        self._labels: list[Wish] = []

    def add(self, other: Canvas) -> None:
        """Draw here all that is on another canvas, at the same coordinates."""
        self._paths += other._paths
        self._texts += other._texts
        self._labels += other._labels
        self._layout.extend(other._layout)

    def line(self, *points: Point, pen: Pen = Pen.OUTLINE) -> None:
        """A straight or broken line."""
        if len(points) > 1:
            self._paths.append((pen, _path(points)))
            if pen is not Pen.GRID:
                self._layout.add_stroke(points)

    def strokes(self, lines: Sequence[tuple[Point, Point]], *, pen: Pen = Pen.THIN, head: float = 0) -> None:
        """Many straight lines at once, arrowed if `head` is a length."""
        for start, end in lines:
            if head:
                along = direction(start, end)
                self.arrowhead(end, along, head)
                end = moved(end, along, -0.8 * head)
            self._paths.append((pen, f"M{start[0]:.1f} {-start[1]:.1f} {end[0]:.1f} {-end[1]:.1f}"))
            self._layout.add_stroke((start, end))

    def polygon(
        self,
        points: Sequence[Point],
        *,
        holes: Sequence[Sequence[Point]] = (),
        pen: Pen = Pen.OUTLINE,
        fill: Fill = Fill.NONE,
    ) -> None:
        rings = [points, *holes]
        self._paths.append((pen + fill, "".join([_path(ring) + "Z" for ring in rings])))
        for ring in rings:
            self._layout.add_stroke([*ring, ring[0]])
        if fill:
            self._layout.add_area(rings)

    def rectangle(
        self, corner: Point, opposite: Point, *, pen: Pen = Pen.OUTLINE, fill: Fill = Fill.NONE
    ) -> None:
        self.polygon(
            [corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], pen=pen, fill=fill
        )

    def circle(self, centre: Point, radius: float, *, pen: Pen = Pen.OUTLINE, fill: Fill = Fill.NONE) -> None:
        x, y = centre
        half = f"a{radius:.1f} {radius:.1f} 0 0 0 "
        across = 2 * round(radius, 1)
        self._paths.append(
            (pen + fill, f"M{x - radius:.1f} {-y:.1f}{half}{across:.1f} 0{half}{-across:.1f} 0Z")
        )
        if radius <= 8:
            self._layout.add_spot(centre, radius)
            return
        ring = arc_points(centre, radius)
        self._layout.add_stroke(ring)
        if fill:
            self._layout.add_area([ring])

    def dot(self, centre: Point, radius: float = 2.4) -> None:
        self.circle(centre, radius, pen=Pen.NONE, fill=Fill.BLACK)

    def arc(self, centre: Point, radius: float, start: float, end: float, *, pen: Pen = Pen.OUTLINE) -> None:
        self.line(*arc_points(centre, radius, start, end), pen=pen)

    def hatch(self, *rings: Sequence[Point], angle: float = math.pi / 4, spacing: float = 6) -> None:
        """Hatch what is inside an odd number of the rings, whose edges are not drawn."""
        lines = hatch_lines(rings, angle, spacing)
        if angle == math.pi / 2:
            data = [f"M{x0:.0f} {-y0:.1f}V{-y1:.1f}" for x0, y0, _, y1 in lines]
        else:
            data = [f"M{x0:.1f} {-y0:.1f} {x1:.1f} {-y1:.1f}" for x0, y0, x1, y1 in lines]
        if data:
            self._paths.append((Pen.HATCH, "".join(data)))
        self.reserve(*rings)

    def reserve(self, *rings: Sequence[Point]) -> None:
        """Keep labels out of an area."""
        self._layout.add_area(rings)
        for ring in rings:
            self._layout.add_stroke([*ring, ring[0]])

    def arrowhead(self, tip: Point, along: Point, length: float = 10) -> None:
        """A solid head that points along a unit vector."""
        x, y = tip
        dx, dy = along[0] * length, along[1] * length
        x0, y0, x1, y1 = x - dx - 0.33 * dy, y - dy + 0.33 * dx, x - dx + 0.33 * dy, y - dy - 0.33 * dx
        self._paths.append((_HEAD_STYLE, f"M{x:.1f} {-y:.1f} {x0:.1f} {-y0:.1f} {x1:.1f} {-y1:.1f}Z"))
        self._layout.add_spot((x - 0.67 * dx, y - 0.67 * dy), 0.4 * length)

    def arrow(self, *points: Point, pen: Pen = Pen.BOLD, head: float = 11, heads: int = 1) -> None:
        """A straight or curved arrow with its head at the last point; a moment's vector has two heads."""
        tip = points[-1]
        kept = len(points) - 1
        while kept > 1 and math.dist(points[kept - 1], tip) < head:
            kept -= 1
        along = direction(points[kept - 1], tip)
        self.line(*points[:kept], moved(tip, along, -0.8 * head), pen=pen)
        for rank in range(heads):
            self.arrowhead(moved(tip, along, -0.8 * head * rank), along, head)

    def dimension(
        self, start: Point, end: Point, label: str, *, offset: float = 0, side: Point | None = None
    ) -> None:
        """A dimension line, `offset` to the left of start → end, with extension lines if it is not zero.

        The label lies on the given `side`; by default above a level line, and else away from the object.
        """
        along = direction(start, end)
        first, last = moved(start, along, 0, offset), moved(end, along, 0, offset)
        outwards = -1 if offset < 0 else 1
        if abs(offset) > 3:
            for point in (start, end):
                foot, head = (
                    moved(point, along, 0, 3 * outwards),
                    moved(point, along, 0, offset + 4 * outwards),
                )
                self.line(foot, head, pen=Pen.THIN)
        if side is None:
            side = ABOVE if abs(along[1]) < 0.01 else (-along[1] * outwards, along[0] * outwards)
        back = (-along[0], -along[1])
        middle = between(first, last)
        places = [(middle, side), (moved(middle, side, 2), side), (middle, (-side[0], -side[1]))]
        if math.dist(start, end) >= 18:
            self.line(first, last, pen=Pen.THIN)
            self.arrowhead(first, back, 7)
            self.arrowhead(last, along, 7)
            places += [(between(first, last, share), side) for share in (0.3, 0.7)]
            places += [(last, along), (first, back)]
        else:
            before, after = moved(first, along, -14), moved(last, along, 14)
            self.line(before, after, pen=Pen.THIN)
            self.arrowhead(first, along, 7)
            self.arrowhead(last, back, 7)
            places += [(after, along), (before, back)]
        self.label_among(label, places, gap=4.5)

    def angle(self, centre: Point, radius: float, start: float, end: float, label: str) -> None:
        """An angle's arc, arrowed from `start` to `end`."""
        points = arc_points(centre, radius, start, end)
        if abs(end - start) * radius > 9:
            self.arrow(*points, pen=Pen.THIN, head=7)
        else:
            self.line(*points, pen=Pen.THIN)
        outwards = (math.cos((start + end) / 2), math.sin((start + end) / 2))
        self.label(label, moved(centre, outwards, radius), outwards)

    def axis(self, start: Point, end: Point, label: str, *, pen: Pen = Pen.THIN) -> None:
        """An arrowed axis, named at its tip."""
        along = direction(start, end)
        self.arrow(start, end, pen=pen, head=8)
        self.label(label, end, along, (-along[1], along[0]), (along[1], -along[0]))

    def axes(self, origin: Point, length: float = 32, names: tuple[str, str] = ("$x$", "$y$")) -> None:
        self.axis(origin, moved(origin, RIGHT, length), names[0])
        self.axis(origin, moved(origin, ABOVE, length), names[1])

    def text(
        self, text: str, at: Point, side: Point = CENTRED, *, size: float = SIZE, gap: float = 3
    ) -> None:
        """Text that stays where it is put."""
        if text:
            lettering = typeset(text, size)
            box = set_beside(lettering, at, side, gap)
            self._layout.add_label(box)
            self._texts.append(Placed(lettering, box, side))

    def label(
        self, text: str, at: Point, *sides: Point, size: float = SIZE, gap: float = 4, inside: bool = False
    ) -> None:
        """Text on the first of the `sides` of a point that is clear (any, by default), or else on a leader.

        Earlier labels choose first. With `inside` it may lie on hatching, which is blanked behind it.
        """
        places = [(at, side) for side in sides] or all_round(at)
        self.label_among(text, places, size=size, gap=gap, inside=inside)

    def label_among(
        self, text: str, places: Sequence[Place], *, size: float = SIZE, gap: float = 4, inside: bool = False
    ) -> None:
        """A label that may take any of several `(point, side)`; a leader would start at the first."""
        if text:
            self._labels.append(Wish(typeset(text, size), places, gap, inside))

    def extent(self, *, labelled: bool = False) -> Box:
        """Left, bottom, right and top of what is drawn; if `labelled`, with the labels as well."""
        return self._layout.arrange(self._labels)[1] if labelled else self._layout.extent()

    def figure(self, alt: str, *, title: str = "") -> Figure:
        """Place the labels and write the SVG. `alt` tells someone who cannot see it what it shows."""
        labels, (left, bottom, right, top) = self._layout.arrange(self._labels)
        paths = self._paths + [(Pen.THIN, _path(label.leader)) for label in labels if label.leader]
        texts = self._texts + labels
        blanks = [
            _blank(label.box)
            for label, wish in zip(labels, self._labels, strict=True)
            if wish.inside and not label.leader
        ]
        x, y = math.floor(left) - _MARGIN, math.floor(-top) - _MARGIN
        width, height = math.ceil(right) + _MARGIN - x, math.ceil(-bottom) + _MARGIN - y
        description = f"<desc>{xml_text(alt)}</desc>"
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="{x} {y} {width} {height}" role="img" font-family="{FONTS}" font-size="{SIZE:g}" '
            'font-weight="normal" font-style="normal">'
            f"<title>{xml_text(title or alt.partition('. ')[0])}</title>{description}"
            f'<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="#fff"/>'
            f'<g fill="none" fill-rule="evenodd" stroke="#000" stroke-linejoin="round">{_merged(paths)}</g>'
            f'{"".join(blanks)}<g fill="#000" text-anchor="middle">{"".join(map(_text, texts))}</g></svg>'
        )
        return Figure(svg, alt, width, height)


def _path(points: Sequence[Point]) -> str:
    return "M" + " ".join([f"{x:.1f} {-y:.1f}" for x, y in points])


def _merged(paths: Sequence[tuple[str, str]]) -> str:
    """One element for each style of line between two fills, where order makes no difference to the eye."""
    elements = []
    for covers, group in groupby(paths, key=lambda path: "fill" in path[0] and path[0] != _HEAD_STYLE):
        if covers:
            elements += [f'<path{style} d="{data}"/>' for style, data in group]
            continue
        by_style: dict[str, list[str]] = {}
        for style, data in group:
            by_style.setdefault(style, []).append(data)
        for style, parts in by_style.items():
            rule = ' fill-rule="nonzero"' if style == _HEAD_STYLE else ""
            elements.append(f'<path{style}{rule} d="{"".join(parts)}"/>')
    return "".join(elements).replace(".0 ", " ").replace(".0M", "M").replace(".0V", "V")


def _blank(box: Box) -> str:
    left, bottom, right, top = box
    size = f'width="{right - left + 2:.1f}" height="{top - bottom + 2:.1f}"'
    return f'<rect x="{left - 1:.1f}" y="{-top - 1:.1f}" {size} fill="#fff"/>'


def _text(placed: Placed) -> str:
    left, _, right, top = placed.box
    lettering = placed.lettering
    # Anchored on its point's side, so that any error in the estimated width falls on the other.
    if placed.side[0] > 0.5:
        start = f'<text text-anchor="start" x="{left:.1f}"'
    elif placed.side[0] < -0.5:
        start = f'<text text-anchor="end" x="{right:.1f}"'
    else:
        start = f'<text x="{(left + right) / 2:.1f}"'
    size = "" if lettering.size == SIZE else f' font-size="{lettering.size:g}"'
    return "".join(
        [f'{start} y="{depth - top:.1f}"{size}>{spans}</text>' for spans, depth in lettering.lines]
    )
