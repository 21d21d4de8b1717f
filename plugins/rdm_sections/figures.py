"""A section with its dimensions for the statement, and with its centroid and axes for the solution."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from grader.plugin import ZERO, Figure, Formula, Scene, Text, format_number, format_quantity, kinds
from grader.plugin.drawing import RIGHT, Canvas, Pen, Point, bounds, literal, moved
from rdm_mechanics import shapes
from rdm_mechanics.figures import (
    CrossSection,
    Disc,
    Polygon,
    chained_dimensions,
    draw_section,
    section_figure,
)
from rdm_mechanics.shape_figures import NAMES, cross_section, describe
from rdm_sections.derived import Axis, principal_angle
from rdm_sections.geometry import Region, extent
from rdm_sections.moments import Central
from rdm_sections.pieces import Piece

_AXES = ("$x$", "$y$")
_IN = Text("Dimensions in {unit}", "Cotes en {unit}")
_MADE_OF = Text(
    "A section in the axes Oxy, lengths in {unit}.", "Une section dans le repère Oxy, longueurs en {unit}."
)
_PART = Text("Part {number}{hole}: {what}.", "Partie {number}{hole} : {what}.")
_HOLE = Text(" (a hole)", " (un trou)")
_CORNERS = Text("corners at {points}", "sommets en {points}")
_ROUND = Text("diameter {diameters}, centred at {point}", "diamètre {diameters}, centre en {point}")
_SPAN = Text("{name}, from {start} to {end}", "{name}, de {start} à {end}")
_POLYGON = Text("Polygon", "Polygone")
_SOLVED = Text(
    "The section with its centroid G and its central axes.",
    "La section avec son centre de gravité G et ses axes centraux.",
)
_PRINCIPAL = Text(" The principal axis 1 is at {angle}° from x.", " L’axe principal 1 est à {angle}° de x.")


def standard_figure(shape: shapes.Outlined, axis: Axis | None, scene: Scene) -> Figure:
    section = replace(cross_section(shape, scene), axes=_AXES)
    return _with_axis(section, axis, scene, describe(shape, scene), 190)


def composite_figure(pieces: Sequence[Piece], axis: Axis | None, scene: Scene) -> Figure:
    regions = _regions(pieces, scene)
    lengths = (
        each for piece in pieces for each in (piece.shape.sizes.values() if piece.shape else piece.data)
    )
    unit = scene.unit(next(each for each in lengths if not each.is_zero), kinds.LENGTH)
    known = _are_data(pieces, scene)

    def write(length: float) -> str:
        return format_number(unit.from_si(round(length, 12)), scene.language, 5)

    parts = list(_parts(regions, (lambda diameter: f"Ø {write(diameter)}") if known else None))
    section = CrossSection(parts, axes=_AXES, marks=list(_profile_names(pieces, regions, scene)))
    if known:
        dimensions = chained_dimensions(list(_dimensioned(pieces, regions)), write, origin=(0, 0))
        caption = _IN.format(unit=unit.text(scene.language))[scene.language]
        section = replace(section, dimensions=dimensions, caption=caption)
    alt = _MADE_OF.format(unit=unit.text(scene.language))
    for number, (piece, region) in enumerate(zip(pieces, regions, strict=True), 1):
        what = _in_words(piece, region, write, scene) if known else _name(piece, scene)
        alt += Text.same(" ") + _PART.format(number=number, hole=_HOLE if piece.hole else "", what=what)
    return _with_axis(section, axis, scene, alt[scene.language], _size(regions))


def solved_figure(pieces: Sequence[Piece], section: Central, scene: Scene) -> Figure:
    centroid = (scene[section.centroid[0]], scene[section.centroid[1]])
    regions = _regions(pieces, scene)
    parts = list(_parts(regions, None))
    centres = [(scene[x], scene[y]) for x, y in section.centroids] if len(pieces) > 1 else []
    names: dict[Point, list[str]] = {}
    for number, (x, y) in enumerate(centres, 1):
        names.setdefault((round(x, 9), round(y, 9)), []).append(f"G_{{{number}}}")
    drawn = CrossSection(
        parts,
        axes=None if centroid == (0, 0) else _AXES,
        centroid=centroid,
        centroid_axes=("$Gx$", "$Gy$"),
        marks=[(", ".join(each), point) for point, each in names.items()],
    )
    alt = _SOLVED
    I_x, I_y, I_xy = scene[section.I_x], scene[section.I_y], scene[section.I_xy]
    if abs(I_xy) > 1e-6 * (I_x + I_y):
        angle = principal_angle(I_x, I_y, I_xy)
        drawn = replace(drawn, principal_angle=angle)
        alt += _PRINCIPAL.format(angle=format_number(math.degrees(angle), scene.language, 3))
    return section_figure(drawn, alt[scene.language], size=_size(regions))


def _regions(pieces: Sequence[Piece], scene: Scene) -> list[Region]:
    return [piece.region(*(scene[each] for each in piece.data)) for piece in pieces]


def _size(regions: Sequence[Region]) -> float:
    """In pixels, along the longer side. A page has more room across than down."""
    left, bottom, right, top = extent(regions)
    return min(420, 230 * max(1, (right - left) / (top - bottom)))


def _are_data(pieces: Sequence[Piece], scene: Scene) -> bool:
    """Whether every size may be shown. What is read from a named profile's row is data too."""
    profiles = [piece.shape for piece in pieces if isinstance(piece.shape, shapes.Profile)]
    read: dict[str, Formula] = {
        size.inputs[0]: ZERO for profile in profiles for size in profile.sizes.values()
    }

    def is_data(formula: Formula) -> bool:
        return scene.knows(formula.replaced(read))

    return all(is_data(each) for piece in pieces for each in piece.data)


def _parts(regions: Sequence[Region], label: Callable[[float], str] | None) -> Iterator[Polygon | Disc]:
    for region in regions:
        for rank, (points, radius) in enumerate(region.rings):
            hole = region.hole != bool(rank)
            if radius:
                yield Disc(points[0], 2 * radius, hole, label=label(2 * radius) if label else "")
            else:
                yield Polygon(points, hole)


def _dimensioned(pieces: Sequence[Piece], regions: Sequence[Region]) -> Iterator[Polygon | Disc]:
    """A profile is placed by the box round it: its walls are in its table."""
    for piece, region in zip(pieces, regions, strict=True):
        if isinstance(piece.shape, shapes.Profile):
            left, bottom, right, top = bounds(region.rings[0].points)
            yield Polygon([(left, bottom), (right, bottom), (right, top), (left, top)])
        else:
            yield from _parts([region], None)


def _profile_names(
    pieces: Sequence[Piece], regions: Sequence[Region], scene: Scene
) -> Iterator[tuple[str, Point]]:
    for piece, region in zip(pieces, regions, strict=True):
        if isinstance(piece.shape, shapes.Profile):
            left, bottom, right, top = bounds(region.rings[0].points)
            yield literal(_name(piece, scene)), ((left + right) / 2, (bottom + top) / 2)


def _name(piece: Piece, scene: Scene) -> str:
    if isinstance(piece.shape, shapes.Profile) and scene.knows(piece.shape.designation):
        return piece.shape.find(scene[piece.shape.designation]).name
    name = _POLYGON if piece.shape is None else NAMES[dict(piece.shape)["shape"]]
    return name[scene.language].partition(",")[0]


def _in_words(piece: Piece, region: Region, write: Callable[[float], str], scene: Scene) -> Text:
    def place(point: Point) -> str:
        return f"({write(point[0])} ; {write(point[1])})"

    if region.rings[0].radius:
        diameters = " / ".join(write(2 * ring.radius) for ring in region.rings)
        return _ROUND.format(diameters=diameters, point=place(region.rings[0].points[0]))
    if isinstance(piece.shape, shapes.Profile):
        left, bottom, right, top = bounds(region.rings[0].points)
        return _SPAN.format(name=_name(piece, scene), start=place((left, bottom)), end=place((right, top)))
    return _CORNERS.format(points=" / ".join(", ".join(map(place, ring.points)) for ring in region.rings))


def _with_axis(section: CrossSection, axis: Axis | None, scene: Scene, alt: str, size: float) -> Figure:
    canvas = Canvas()
    project = draw_section(canvas, section, (0, 0), size=size)
    if axis is None:
        return canvas.figure(alt)
    angle = 0.0 if axis.angle is None else scene[axis.angle] if scene.knows(axis.angle) else 0.5
    along = (math.cos(angle), math.sin(angle))
    if axis.through is not None and all(map(scene.knows, axis.through)):
        point = project((scene[axis.through[0]], scene[axis.through[1]]))
        left, bottom, right, top = canvas.extent()
        corners = ((left, bottom), (right, bottom), (right, top), (left, top))
        reaches = [(x - point[0]) * along[0] + (y - point[1]) * along[1] for x, y in corners]
        canvas.axis(
            moved(point, along, -20), moved(point, along, max(60, *reaches) + 10), "$u$", pen=Pen.HIDDEN
        )
        canvas.dot(point)
        unit = scene.unit(next((each for each in axis.through if not each.is_zero), ZERO), kinds.LENGTH)
        name = (
            f"P ({' ; '.join(format_quantity(scene[each], unit, scene.language) for each in axis.through)})"
        )
        canvas.label(name, point, inside=True)
        alt += f" u : {name}."
    if axis.angle is not None:
        # Drawn apart: through G, it would give the centroid away.
        origin = (canvas.extent(labelled=True)[2] + 30 - min(0, 80 * along[0]), 0)
        canvas.axis(origin, moved(origin, RIGHT, 80), "$x$")
        canvas.axis(origin, moved(origin, along, 80), "$u$", pen=Pen.HIDDEN)
        label = scene.label("θ", axis.angle)
        canvas.angle(origin, 50, 0, angle, "")
        canvas.label(label, (origin[0] + 40, min(0, 80 * along[1]) - 12), (0, -1))
        alt += f" (x, u) : {label}."
    return canvas.figure(alt)
