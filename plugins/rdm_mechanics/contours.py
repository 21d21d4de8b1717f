"""The true contours of the straight-sided shapes, in numbers."""

from __future__ import annotations

import math
from collections.abc import Mapping

from rdm_mechanics.profiles import RolledProfile

Contour = list[tuple[float, float]]

_FILLET_SIDES = 4


def contours_of(shape: str, sizes: Mapping[str, float]) -> list[Contour]:
    """The outline, then a box's hollow, in the coordinates of `shapes`."""
    b, h = sizes["b"], sizes["h"]
    if shape == "rectangle":
        return [[(0, 0), (b, 0), (b, h), (0, h)]]
    if shape == "triangle":
        return [[(0, 0), (b, 0), (sizes.get("apex", 0), h)]]
    flange, web = sizes["flange"], sizes["web"]
    under = h - flange
    if shape == "L":
        return [[(0, 0), (b, 0), (b, flange), (web, flange), (web, h), (0, h)]]
    if shape == "U":
        return [[(0, 0), (b, 0), (b, flange), (web, flange), (web, under), (b, under), (b, h), (0, h)]]
    face = (b + web + (sizes.get("web_spacing", b - web) if shape == "box" else 0)) / 2
    foot: Contour = [(face, 0)] if shape == "T" else [(b, 0), (b, flange), (face, flange)]
    flush = math.isclose(face, b)
    outline = _mirrored([(b, 0), (b, h)] if flush else [*foot, (face, under), (b, under), (b, h)], b)
    return (
        [outline, _mirrored([(face - web, flange), (face - web, under)], b)] if shape == "box" else [outline]
    )


def profile_contour(profile: RolledProfile) -> Contour:
    """The outline with its root fillets, about the profile's centre."""
    radius, under = profile.radius, profile.h / 2 - profile.flange
    angles = [math.pi / 2 * rank / _FILLET_SIDES for rank in range(_FILLET_SIDES + 1 if radius else 1)]
    fillet = [
        (profile.web / 2 + radius * (1 - math.cos(angle)), under - radius * (1 - math.sin(angle)))
        for angle in angles
    ]
    upper = [*fillet, (profile.b / 2, under), (profile.b / 2, profile.h / 2)]
    return _mirrored([*((x, -y) for x, y in reversed(upper)), *upper], 0)


def _mirrored(right_side: Contour, width: float) -> Contour:
    return [*right_side, *((width - x, y) for x, y in reversed(right_side))]
