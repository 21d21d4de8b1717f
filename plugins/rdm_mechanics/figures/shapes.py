"""The description of a cross-section to draw, in any unit of length, with y upwards."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from grader.plugin.drawing import Point, bounds

_THINNEST = 0.045


@dataclass(frozen=True, slots=True)
class Polygon:
    points: Sequence[Point]
    hole: bool = False
    name: str = ""


@dataclass(frozen=True, slots=True)
class Disc:
    """`label` gives its diameter, on a leader."""

    centre: Point
    diameter: float
    hole: bool = False
    name: str = ""
    label: str = ""


@dataclass(frozen=True, slots=True)
class Dimension:
    """The width (top, bottom) or height (left, right) between two points, or a thickness `across` them."""

    start: Point
    end: Point
    label: str
    side: Literal["left", "right", "top", "bottom", "across"]


@dataclass(frozen=True, slots=True)
class CrossSection:
    """Parts that do not overlap, and holes within them.

    `axes` names the axes to draw from `origin`. A `centroid` is marked G and carries `centroid_axes`, and the
    principal axes 1 and 2 if there is a `principal_angle`. `marks` are other named points.
    """

    parts: Sequence[Polygon | Disc]
    dimensions: Sequence[Dimension] = ()
    axes: tuple[str, str] | None = None
    origin: Point = (0, 0)
    origin_name: str = "O"
    centroid: Point | None = None
    centroid_axes: tuple[str, str] | None = None
    principal_angle: float | None = None
    marks: Sequence[tuple[str, Point]] = ()
    caption: str = ""


def standard_section(shape: str, sizes: Mapping[str, float], labels: Mapping[str, str]) -> CrossSection:
    """A section as an exercise's model gives it; only the sizes that have `labels` are dimensioned.

    Centred on the origin: circle (d) and tube (D, d). With the origin at their lower left corner: rectangle
    and triangle (b, h; the triangle's `apex` is an abscissa, 0 by default), and box, I, T, U and L (b, h,
    flange, web). The U is a channel, open to the right. Walls too thin to print are drawn thicker.
    """
    if shape == "circle":
        return CrossSection([Disc((0, 0), sizes["d"], label=labels.get("d", ""))])
    if shape == "tube":
        outer = sizes["D"]
        bore = Disc((0, 0), min(sizes["d"], outer * (1 - 2 * _THINNEST)), True, label=labels.get("d", ""))
        return CrossSection([Disc((0, 0), outer, label=labels.get("D", "")), bore])
    b, h = sizes["b"], sizes["h"]
    whole = [(0.0, 0.0), (b, 0.0), (b, h), (0.0, h)]
    dimensions = {"b": ((0.0, 0.0), (b, 0.0)), "h": ((0.0, 0.0), (0.0, h))}
    if shape == "rectangle":
        parts = [Polygon(whole)]
    elif shape == "triangle":
        apex = (sizes.get("apex", 0.0), h)
        parts = [Polygon([*whole[:2], apex])]
        dimensions |= {"h": ((0, 0), apex), "apex": ((0, 0), apex)}
    else:
        thinnest = _THINNEST * max(b, h)
        flange, web = max(sizes["flange"], min(thinnest, h / 4)), max(sizes["web"], min(thinnest, b / 4))
        parts, own = _walled(shape, b, h, flange, web)
        dimensions |= own
    sides: dict[str, Literal["left", "right", "top", "bottom", "across"]] = {
        "b": "top" if shape == "T" else "bottom",
        "h": "left",
        "apex": "top",
        "flange": "right",
        "web": "top" if shape in ("box", "L") else "across",
    }
    return CrossSection(
        parts,
        [Dimension(*ends, labels[key], sides[key]) for key, ends in dimensions.items() if labels.get(key)],
    )


def chained_dimensions(
    parts: Sequence[Polygon | Disc], write: Callable[[float], str], *, origin: Point | None = None
) -> list[Dimension]:
    """One chain below and one on the left, which fix every corner, every disc's centre and the `origin`."""
    points = [origin] if origin else []
    for part in parts:
        points += [part.centre] if isinstance(part, Disc) else part.points
    left, bottom, right, top = bounds(points)
    noise = 1e-9 * max(right - left, top - bottom)
    dimensions = []
    for axis in (0, 1):
        levels: list[Point] = []
        for point in sorted(points, key=lambda point: point[axis]):
            if not levels or point[axis] - levels[-1][axis] > noise:
                levels.append(point)
            elif point[1 - axis] < levels[-1][1 - axis]:
                levels[-1] = point
        dimensions += [
            Dimension(start, end, write(end[axis] - start[axis]), "left" if axis else "bottom")
            for start, end in pairwise(levels)
        ]
    return dimensions


def _walled(
    shape: str, b: float, h: float, flange: float, web: float
) -> tuple[list[Polygon], dict[str, tuple[Point, Point]]]:
    near, far, under = (b - web) / 2, (b + web) / 2, h - flange
    dimensions = {"flange": ((b, under), (b, h)), "web": ((near, 0.35 * h), (far, 0.35 * h))}
    cap: list[Point] = [(far, under), (b, under), (b, h), (0, h), (0, under), (near, under)]
    foot: list[Point] = [(0, 0), (b, 0), (b, flange)]
    if shape == "I":
        return [Polygon([*foot, (far, flange), *cap, (near, flange), (0, flange)])], dimensions
    if shape == "T":
        dimensions |= {"b": ((0, h), (b, h)), "h": ((near, 0), (0, h))}
        return [Polygon([(near, 0), (far, 0), *cap])], dimensions
    if shape == "U":
        dimensions["web"] = ((0, 0.35 * h), (web, 0.35 * h))
        return [Polygon([*foot, (web, flange), (web, under), *cap[1:4]])], dimensions
    if shape == "L":
        dimensions = {"flange": ((b, 0), (b, flange)), "web": ((0, h), (web, h))}
        return [Polygon([*foot, (web, flange), (web, h), (0, h)])], dimensions
    if shape == "box":
        dimensions = {"flange": ((b - web, under), (b, h)), "web": ((0, h), (web, under))}
        hole = Polygon([(web, flange), (b - web, flange), (b - web, under), (web, under)], hole=True)
        return [Polygon([*foot[:2], (b, h), (0, h)]), hole], dimensions
    raise ValueError(f"no drawing of the shape {shape!r}")
