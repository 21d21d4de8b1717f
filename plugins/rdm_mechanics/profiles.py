"""Rolled I and H profiles: the IPE and HEA series, computed from their nominal dimensions.

The web stands along y, so x is the strong axis (the axis y-y of the Eurocodes).
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cache

from grader.plugin import folded

_STEEL_DENSITY = 7850.0

# The sizes of EN 10365, in mm: depth, width, web, flange and root radius.
_NOMINAL = {
    "IPE": {
        80: (80, 46, 3.8, 5.2, 5),
        100: (100, 55, 4.1, 5.7, 7),
        120: (120, 64, 4.4, 6.3, 7),
        140: (140, 73, 4.7, 6.9, 7),
        160: (160, 82, 5, 7.4, 9),
        180: (180, 91, 5.3, 8, 9),
        200: (200, 100, 5.6, 8.5, 12),
        220: (220, 110, 5.9, 9.2, 12),
        240: (240, 120, 6.2, 9.8, 15),
        270: (270, 135, 6.6, 10.2, 15),
        300: (300, 150, 7.1, 10.7, 15),
        330: (330, 160, 7.5, 11.5, 18),
        360: (360, 170, 8, 12.7, 18),
        400: (400, 180, 8.6, 13.5, 21),
        450: (450, 190, 9.4, 14.6, 21),
        500: (500, 200, 10.2, 16, 21),
        550: (550, 210, 11.1, 17.2, 24),
        600: (600, 220, 12, 19, 24),
    },
    "HEA": {
        100: (96, 100, 5, 8, 12),
        120: (114, 120, 5, 8, 12),
        140: (133, 140, 5.5, 8.5, 12),
        160: (152, 160, 6, 9, 15),
        180: (171, 180, 6, 9.5, 15),
        200: (190, 200, 6.5, 10, 18),
        220: (210, 220, 7, 11, 18),
        240: (230, 240, 7.5, 12, 21),
        260: (250, 260, 7.5, 12.5, 24),
        280: (270, 280, 8, 13, 24),
        300: (290, 300, 8.5, 14, 27),
        320: (310, 300, 9, 15.5, 27),
        340: (330, 300, 9.5, 16.5, 27),
        360: (350, 300, 10, 17.5, 27),
        400: (390, 300, 11, 19, 27),
        450: (440, 300, 11.5, 21, 27),
        500: (490, 300, 12, 23, 27),
        550: (540, 300, 12.5, 24, 27),
        600: (590, 300, 13, 25, 27),
        650: (640, 300, 13.5, 26, 27),
        700: (690, 300, 14.5, 27, 27),
        800: (790, 300, 15, 28, 30),
        900: (890, 300, 16, 30, 30),
        1000: (990, 300, 16.5, 31, 30),
    },
}
FAMILIES = tuple(_NOMINAL)


@dataclass(frozen=True, slots=True)
class RolledProfile:
    """One row of a profile table, in SI. `mass` is per metre."""

    name: str
    h: float
    b: float
    web: float
    flange: float
    radius: float
    area: float
    I_x: float
    I_y: float
    W_x: float
    W_y: float
    half_static_moment: float
    mass: float


def from_dimensions(name: str, h: float, b: float, web: float, flange: float, radius: float) -> RolledProfile:
    """A steel profile with parallel flanges. Its properties have four figures, as a table prints them."""
    clear = h - 2 * flange
    # A root fillet is a square less a quarter of a disc; its moments are about its straight sides.
    fillet = (1 - math.pi / 4) * radius**2
    fillet_first = (5 / 6 - math.pi / 4) * radius**3
    fillet_second = (1 - 5 * math.pi / 16) * radius**4
    area = 2 * b * flange + clear * web + 4 * fillet
    I_x = (b * h**3 - (b - web) * clear**3) / 12
    I_x += 4 * (fillet * clear**2 / 4 - fillet_first * clear + fillet_second)
    I_y = (2 * flange * b**3 + clear * web**3) / 12
    I_y += 4 * (fillet * web**2 / 4 + fillet_first * web + fillet_second)
    half = b * flange * (h - flange) / 2 + web * clear**2 / 8 + fillet * clear - 2 * fillet_first
    properties = (area, I_x, I_y, 2 * I_x / h, 2 * I_y / b, half, _STEEL_DENSITY * area)
    return RolledProfile(name, h, b, web, flange, radius, *(float(f"{each:.4g}") for each in properties))


@cache
def series(family: str) -> tuple[RolledProfile, ...]:
    """The profiles of one of the FAMILIES, the lightest first."""
    return tuple(
        from_dimensions(f"{family} {size}", *(each / 1000 for each in dimensions))
        for size, dimensions in _NOMINAL[family].items()
    )


def name_key(name: str) -> str:
    """What the spellings of a name share: "HEA 200", "hea200" and "HE 200 A" are one profile."""
    key = re.sub(r"[\s_-]|n[o°]\.?(?=\s*\d)", "", folded(name)).replace(",", ".").replace("×", "x")
    return re.sub(r"^he(\d+)(aa|[abm])$", r"he\2\1", key)
