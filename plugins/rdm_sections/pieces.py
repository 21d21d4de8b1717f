"""A section cut into pieces whose own properties are known, each with the slips that it invites."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from grader.plugin import PI, ZERO, Alternative, Board, Datum, Formula, Function, as_formula, function, kinds
from rdm_mechanics import shapes
from rdm_mechanics.contours import contours_of, profile_contour
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_sections import slips
from rdm_sections.geometry import Region, Ring, polygon_integrals
from rdm_sections.parts import Placed, PolygonPart

Pair = tuple[Formula, Formula]

_GREEN = {
    "area": r"\iint \mathrm{d}S",
    "x": r"\frac{1}{S} \iint x \,\mathrm{d}S",
    "y": r"\frac{1}{S} \iint y \,\mathrm{d}S",
    "I_x": r"\iint (y - \bar{y})^2 \,\mathrm{d}S",
    "I_y": r"\iint (x - \bar{x})^2 \,\mathrm{d}S",
    "I_xy": r"\iint (x - \bar{x})(y - \bar{y}) \,\mathrm{d}S",
}


class Own(NamedTuple):
    """The rule for a property of one piece, with its slips and conventions."""

    rule: Formula | Function
    alternatives: tuple[Alternative, ...] = ()


@dataclass(frozen=True)
class Piece:
    """Second moments are about the piece's own centroid. Its `region` is a function of its `data`."""

    area: Own
    centroid: tuple[Formula | Function, Formula | Function]
    second_moments: tuple[Own, Own]
    product: Own
    data: tuple[Formula, ...]
    region: Callable[..., Region]
    hole: bool = False
    shape: shapes.Outlined | None = None
    """None for a polygon."""
    centroid_is_given: bool = False


def part_piece(part: Placed | PolygonPart, board: Board, where: str) -> Piece:
    if isinstance(part, PolygonPart):
        return _polygon_piece(part)
    assert isinstance(part, shapes.Outlined)
    shape = part.written(board, where)
    piece = _placed(part, shape)
    if isinstance(shape, shapes.Walled):
        # The outline must rest on data alone, for the statement to draw it.
        return replace(_placed(part, shape.with_centroid_steps(board, where)), data=piece.data)
    return piece


def _placed(part: Placed, shape: shapes.Outlined) -> Piece:
    if part.corner is None:
        return shape_piece(shape, part.at or (ZERO, ZERO), part.quarter_turns, hole=part.hole, given=True)
    x, y = from_corner(shape, part.quarter_turns)
    return shape_piece(shape, (part.corner[0] + x, part.corner[1] + y), part.quarter_turns, hole=part.hole)


def from_corner(shape: shapes.Outlined, turns: int = 0) -> Pair:
    """The centroid of a turned shape, from the lower left corner of the box round it."""
    left, below = shape.x_G, shape.y_G
    right = left if shape.symmetric_about_y else shape.width - left
    above = below if shape.symmetric_about_x else shape.depth - below
    return [(left, below), (above, left), (right, above), (below, right)][turns]


def shape_piece(
    shape: shapes.Outlined, centroid: Pair, turns: int = 0, *, hole: bool = False, given: bool = False
) -> Piece:
    about_x, about_y = (
        _second_moment(shape, shape.I_x, shape.I_y),
        _second_moment(shape, shape.I_y, shape.I_x),
    )
    sizes = [shape.designation] if isinstance(shape, shapes.Profile) else list(shape.sizes.values())
    return Piece(
        _area(shape),
        (as_formula(centroid[0]), as_formula(centroid[1])),
        (about_y, about_x) if turns % 2 else (about_x, about_y),
        Own(-shape.I_xy if turns % 2 else shape.I_xy),
        (*centroid, shape.x_G, shape.y_G, *sizes),
        partial(_shape_region, shape, turns, hole),
        hole,
        shape,
        given,
    )


def plates(shape: shapes.Walled) -> list[Piece]:
    """A walled shape as a student cuts it: its flanges from the bottom up, then its webs."""
    b, h, flange, web = shape.b, shape.h, shape.flange, shape.web
    if isinstance(shape, shapes.Box) and shape.web_spacing is None:
        hollow = _plate(b - 2 * web, shape.clear_depth, b / 2, h / 2, hole=True)
        return [_plate(b, h, b / 2, h / 2), hollow]
    bottom, top = _plate(b, flange, b / 2, flange / 2), _plate(b, flange, b / 2, h - flange / 2)
    if isinstance(shape, shapes.Tee):
        return [top, _plate(web, shape.clear_depth, b / 2, shape.clear_depth / 2)]
    if isinstance(shape, shapes.AngleSection):
        return [_plate(web, h, web / 2, h / 2), _plate(b - web, flange, (b + web) / 2, flange / 2)]
    if isinstance(shape, shapes.Box):
        abscissas = [(b - shape.mid_width) / 2, (b + shape.mid_width) / 2]
    else:
        abscissas = [b / 2 if shape.symmetric_about_y else web / 2]
    return [bottom, top, *(_plate(web, shape.clear_depth, x, h / 2) for x in abscissas)]


def _plate(b: Formula, h: Formula, x: Formula, y: Formula, *, hole: bool = False) -> Piece:
    width, depth = (Datum(as_formula(size), kinds.LENGTH) for size in (b, h))
    return shape_piece(shapes.Rectangle(shape="rectangle", b=width, h=depth), (x, y), hole=hole)


def round_slips(shape: shapes.Round, exponent: int, divisor: int) -> tuple[Alternative, ...]:
    """What goes wrong with π dⁿ / divisor, for a disc or a tube."""
    power = shape.power(exponent)
    found = [
        slips.RADIUS_FOR_DIAMETER.gives(PI * power / (divisor * 2**exponent)),
        slips.DIAMETER_FOR_RADIUS.gives(PI * power * 2**exponent / divisor),
    ]
    if isinstance(shape, shapes.Tube):
        found += [
            slips.HOLE_ADDED.gives(PI * (shape.D**exponent + shape.d**exponent) / divisor),
            slips.HOLE_FORGOTTEN.gives(PI * shape.D**exponent / divisor),
            slips.POWER_OF_DIFFERENCE.gives(PI * (shape.D - shape.d) ** exponent / divisor),
        ]
    return tuple(found)


def _area(shape: shapes.Outlined) -> Own:
    if isinstance(shape, shapes.Round):
        return Own(shape.area, round_slips(shape, 2, 4))
    if isinstance(shape, shapes.Triangle):
        return Own(shape.area, (slips.TRIANGLE_NOT_HALVED.gives(shape.b * shape.h),))
    return Own(shape.area)


def _second_moment(shape: shapes.Outlined, right: Formula, other: Formula) -> Own:
    if isinstance(shape, shapes.Round):
        polar = slips.POLAR_FOR_DIAMETRAL.gives(2 * right)
        return Own(
            right, (polar, *round_slips(shape, 4, 64), ROUND_SECTION_RULES.gives(0.05 * shape.power(4)))
        )
    if isinstance(shape, shapes.Profile):
        return Own(right)
    swapped = slips.B_H_SWAPPED.gives(other)
    if isinstance(shape, shapes.Rectangle):
        return Own(right, (swapped, slips.THIRD_FOR_TWELFTH.gives(4 * right)))
    if isinstance(shape, shapes.Triangle):
        return Own(right, (swapped, slips.TRIANGLE_ABOUT_BASE.gives(3 * right)))
    return Own(right, (swapped,))


def _polygon_piece(part: PolygonPart) -> Piece:
    data = tuple(coordinate for point in part.points for coordinate in point)

    def integral(name: str) -> Function:
        return function(
            lambda *values: getattr(polygon_integrals(_paired(values)), name), *data, latex=_GREEN[name]
        )

    return Piece(
        Own(integral("area")),
        (integral("x"), integral("y")),
        (Own(integral("I_x")), Own(integral("I_y"))),
        Own(integral("I_xy")),
        data,
        lambda *values: Region([Ring(_paired(values))], part.hole),
        part.hole,
    )


def _paired(values: Sequence[float]) -> list[tuple[float, float]]:
    return list(zip(values[::2], values[1::2], strict=True))


def _shape_region(
    shape: shapes.Outlined, turns: int, hole: bool, x: float, y: float, x_G: float, y_G: float, *sizes: float
) -> Region:
    if isinstance(shape, shapes.Round):
        return Region([Ring([(x, y)], diameter / 2) for diameter in sizes], hole)
    if isinstance(shape, shapes.Profile):
        contours, x_G, y_G = [profile_contour(shape.find(sizes[0]))], 0, 0
    else:
        contours = contours_of(dict(shape)["shape"], dict(zip(shape.sizes, sizes, strict=True)))
    cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[turns]
    rings = [
        Ring(
            [
                (x + cos * (u - x_G) - sin * (v - y_G), y + sin * (u - x_G) + cos * (v - y_G))
                for u, v in points
            ]
        )
        for points in contours
    ]
    return Region(rings, hole)
