"""Checks a finished figure for labels that cannot be read."""

from __future__ import annotations

import re
from collections.abc import Iterator
from html import unescape

from grader.drawing.canvas import Pen
from grader.drawing.figure import Figure
from grader.drawing.geometry import Box, Point, arc_points, boxes_meet, crosses
from grader.drawing.lettering import ASCENT, DESCENT, SIZE, advance

_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_TEXT = re.compile(r"<text\b([^>]*)>(.*?)</text>", re.DOTALL)
_SPAN = re.compile(r"<tspan([^>]*)>([^<]*)</tspan>|([^<]+)")
_PATH = re.compile(r'<path([^>]*) d="([^"]*)"')
_RECTANGLE = re.compile(r'<rect x="([-\d.]+)" y="([-\d.]+)" width="([\d.]+)" height="([\d.]+)"')
_NUMBER = re.compile(r"-?[\d.]+")
_SLACK = 0.5


def overlapping_labels(figure: Figure) -> list[tuple[str, str]]:
    """The pairs of labels that overlap in a canvas's figure; empty when all can be read.

    A label that is struck through by a line, or cut by the figure's edge, is paired with "".
    """
    labels = [_measured(*match) for match in _TEXT.findall(figure.svg)]
    rectangles = [[float(number) for number in match] for match in _RECTANGLE.findall(figure.svg)]
    backgrounds = [(x, y, x + width, y + height) for x, y, width, height in rectangles]
    lines: list[list[Point]] = []
    hatching: list[list[Point]] = []
    for style, data in _PATH.findall(figure.svg):
        if style != Pen.GRID:
            (hatching if style == Pen.HATCH else lines).extend(_polylines(data))
    faults = []
    for index, (text, box) in enumerate(labels):
        faults += [(text, other) for other, its_box in labels[index + 1 :] if boxes_meet(box, its_box)]
        blanked = any(_holds(blank, box) for blank in backgrounds[1:])
        cut = bool(backgrounds) and not _holds(backgrounds[0], box)
        if cut or any(crosses(line, box) for line in (lines if blanked else lines + hatching)):
            faults.append((text, ""))
    return faults


def _holds(outer: Box, inner: Box) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and inner[2] <= outer[2] and inner[3] <= outer[3]


def _measured(attributes: str, content: str) -> tuple[str, Box]:
    given = dict(_ATTRIBUTE.findall(attributes))
    size = float(given.get("font-size", SIZE))
    baseline = top = bottom = float(given.get("y", 0))
    text, width = "", 0.0
    for span_attributes, span, bare in _SPAN.findall(content):
        own = dict(_ATTRIBUTE.findall(span_attributes))
        own_size = float(own.get("font-size", size))
        baseline += float(own.get("dy", 0))
        top, bottom = min(top, baseline - ASCENT * own_size), max(bottom, baseline + DESCENT * own_size)
        text += unescape(span or bare)
        width += advance(unescape(span or bare), own_size)
    left = float(given.get("x", 0)) - width * {"start": 0, "end": 1}.get(given.get("text-anchor", ""), 0.5)
    return text, (left + _SLACK, top + _SLACK, left + width - _SLACK, bottom - _SLACK)


def _polylines(data: str) -> Iterator[list[Point]]:
    for part in data.split("M")[1:]:
        numbers = [float(number) for number in _NUMBER.findall(part)]
        if "a" in part:
            x, y, radius = numbers[:3]
            yield arc_points((x + radius, y), radius)
        elif "V" in part:
            yield [(numbers[0], numbers[1]), (numbers[0], numbers[2])]
        else:
            points = list(zip(numbers[::2], numbers[1::2], strict=False))
            yield [*points, points[0]] if part.endswith("Z") else points
