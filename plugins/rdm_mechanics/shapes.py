"""Standard cross-sections, and their properties as formulas.

The width `b` lies along x and the depth `h` along y. Second moments are about the centroid, and
I_xy is the integral of +x·y. Coordinates count from the lower left corner of the bounding box;
a triangle's, from the left end of its base.
"""

from __future__ import annotations

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, PrivateAttr

from grader.plugin import PI, ZERO, Board, Formula, Text, choose, kinds, maximum, minimum
from rdm_mechanics.outline import Outlined as Outlined
from rdm_mechanics.outline import Shape as Shape
from rdm_mechanics.outline import label_of
from rdm_mechanics.profiles_shape import Profile as Profile
from rdm_mechanics.stations import subscript, suffixed
from rdm_mechanics.values import Area, Coordinate, Length

_OFFSETS = {
    "web": ("c_w", Text("From the back of the web to the centroid", "Du dos de l’âme au centre de gravité")),
    "flange": (
        "c_f",
        Text("From the back of the flange to the centroid", "Du dos de la semelle au centre de gravité"),
    ),
}
_BORE_TOO_WIDE = Text(
    "a tube’s bore d must be smaller than its outer diameter D.",
    "le diamètre intérieur d d’un tube doit être inférieur à son diamètre extérieur D.",
)
_WALLS_TOO_THICK = Text(
    "the section’s flanges and webs do not fit in its width and depth.",
    "les semelles et les âmes de la section ne tiennent pas dans sa largeur et sa hauteur.",
)


class AnyArea(Shape):
    """A section known by its area alone, which is enough in tension."""

    shape: Literal["area"]
    S: Area = Field(description="The area.")

    @property
    def area(self) -> Formula:
        return self.S


class Round(Outlined):
    def power(self, exponent: int) -> Formula:
        """d^n, or D^n − d^n for a tube."""
        raise NotImplementedError

    @property
    def depth(self) -> Formula:
        return self.width

    @property
    def area(self) -> Formula:
        return PI * self.power(2) / 4

    @property
    def I_x(self) -> Formula:
        return PI * self.power(4) / 64

    @property
    def I_y(self) -> Formula:
        return self.I_x

    @property
    def W_x(self) -> Formula:
        return PI * self.power(4) / (32 * self.width)

    @property
    def W_y(self) -> Formula:
        return self.W_x

    @property
    def half_static_moment(self) -> Formula:
        return self.power(3) / 12

    @property
    def neutral_width(self) -> Formula:
        return self.power(1)


class Circle(Round):
    shape: Literal["circle"]
    d: Length = Field(description="The diameter.")

    @property
    def width(self) -> Formula:
        return self.d

    def power(self, exponent: int) -> Formula:
        return self.d**exponent

    @property
    def W_x(self) -> Formula:
        return PI * self.d**3 / 32


class Tube(Round):
    shape: Literal["tube"]
    D: Length = Field(description="The outer diameter.")
    d: Length = Field(description="The bore.")

    @property
    def width(self) -> Formula:
        return self.D

    def power(self, exponent: int) -> Formula:
        return self.D**exponent - self.d**exponent

    def require_fit(self, board: Board) -> None:
        board.require(self.d < self.D, _BORE_TOO_WIDE)


class Rectangle(Outlined):
    shape: Literal["rectangle"]
    b: Length = Field(description="The width, along x.")
    h: Length = Field(description="The depth, along y.")

    @property
    def area(self) -> Formula:
        return self.b * self.h

    @property
    def I_x(self) -> Formula:
        return self.b * self.h**3 / 12

    @property
    def I_y(self) -> Formula:
        return self.h * self.b**3 / 12

    @property
    def W_x(self) -> Formula:
        return self.b * self.h**2 / 6

    @property
    def W_y(self) -> Formula:
        return self.h * self.b**2 / 6

    @property
    def half_static_moment(self) -> Formula:
        return self.b * self.h**2 / 8

    @property
    def neutral_width(self) -> Formula:
        return self.b


class Triangle(Outlined):
    """Its base lies along x. The `apex` is an abscissa from the base's left end: 0 by default."""

    symmetric_about_x = False
    symmetric_about_y = False

    shape: Literal["triangle"]
    b: Length = Field(description="The width, along x.")
    h: Length = Field(description="The depth, along y.")
    apex: Coordinate | None = Field(default=None, description="The abscissa of the apex.")

    @property
    def _apex(self) -> Formula:
        return ZERO if self.apex is None else self.apex

    @property
    def area(self) -> Formula:
        return self.b * self.h / 2

    @property
    def x_G(self) -> Formula:
        return (self.b + self._apex) / 3

    @property
    def y_G(self) -> Formula:
        return self.h / 3

    @property
    def v_x(self) -> Formula:
        return 2 * self.h / 3

    @property
    def v_y(self) -> Formula:
        if self.apex is None:
            return 2 * self.b / 3
        return maximum([self.x_G - minimum([ZERO, self.apex]), maximum([self.b, self.apex]) - self.x_G])

    @property
    def I_x(self) -> Formula:
        return self.b * self.h**3 / 36

    @property
    def I_y(self) -> Formula:
        if self.apex is None:
            return self.h * self.b**3 / 36
        return self.b * self.h * (self.b**2 - self.b * self.apex + self.apex**2) / 36

    @property
    def I_xy(self) -> Formula:
        return self.b * self.h**2 * (2 * self._apex - self.b) / 72

    @property
    def half_static_moment(self) -> Formula:
        return 4 * self.b * self.h**2 / 81

    @property
    def neutral_width(self) -> Formula:
        return 2 * self.b / 3


class Walled(Outlined):
    """Made of flanges along x and webs along y."""

    flanges: ClassVar[int] = 2
    webs: ClassVar[int] = 1

    b: Length = Field(description="The width, along x.")
    h: Length = Field(description="The depth, along y.")
    flange: Length = Field(description="The thickness of a flange.")
    web: Length = Field(description="The thickness of a web.")

    _offsets: dict[str, Formula] = PrivateAttr(default={})

    def with_centroid_steps(self, board: Board, where: str = "") -> Self:
        """The same shape, with shorter formulas: a T's, a U's or an L's centroid is found once, as a step."""
        rules = {}
        if not self.symmetric_about_y:
            rules["web"] = self._x_G_with_web_on_the_left
        if not self.symmetric_about_x:
            rules["flange"] = self._from_flange
        stepped = self.model_copy()
        stepped._offsets = {}
        for wall, rule in rules.items():
            symbol, label = _OFFSETS[wall]
            name, symbol = suffixed(f"from_{wall}", where), subscript(symbol, where)
            stepped._offsets[wall] = board.step(
                name, symbol, kinds.LENGTH, label_of(label, where), rule, positive=True
            )
        return stepped

    @property
    def clear_depth(self) -> Formula:
        return self.h - self.flanges * self.flange

    def require_fit(self, board: Board) -> None:
        board.require((self.clear_depth > 0) & (self.webs * self.web < self.b), _WALLS_TOO_THICK)

    @property
    def area(self) -> Formula:
        return self.flanges * self.b * self.flange + self.webs * self.web * self.clear_depth

    @property
    def I_x(self) -> Formula:
        return (self.b * self.h**3 - (self.b - self.webs * self.web) * self.clear_depth**3) / 12

    @property
    def I_y(self) -> Formula:
        return (self.flanges * self.flange * self.b**3 + self.clear_depth * self.web**3) / 12

    @property
    def half_static_moment(self) -> Formula:
        return (
            self.b * self.flange * (self.h - self.flange) / 2 + self.webs * self.web * self.clear_depth**2 / 8
        )

    @property
    def neutral_width(self) -> Formula:
        return self.webs * self.web

    @property
    def _x_G_with_web_on_the_left(self) -> Formula:
        if "web" in self._offsets:
            return self._offsets["web"]
        return (self.flanges * self.flange * self.b**2 + self.clear_depth * self.web**2) / (2 * self.area)

    @property
    def _from_flange(self) -> Formula:
        """The centroid's distance from the outer face of a lone flange."""
        if "flange" in self._offsets:
            return self._offsets["flange"]
        return (self.web * self.h**2 + (self.b - self.web) * self.flange**2) / (2 * self.area)

    @property
    def _I_y_with_web_on_the_left(self) -> Formula:
        about_edge = (self.flanges * self.flange * self.b**3 + self.clear_depth * self.web**3) / 3
        return about_edge - self.area * self.x_G**2


class ISection(Walled):
    shape: Literal["I"]


class Box(Walled):
    """The webs are flush with the flanges' edges, unless `web_spacing` (between mid-lines) sets them in."""

    webs = 2

    shape: Literal["box"]
    web_spacing: Length | None = Field(default=None, description="Between the webs' mid-lines.")

    @property
    def mid_width(self) -> Formula:
        return self.b - self.web if self.web_spacing is None else self.web_spacing

    @property
    def mid_depth(self) -> Formula:
        return self.h - self.flange

    def require_fit(self, board: Board) -> None:
        super().require_fit(board)
        board.require((self.web < self.mid_width) & (self.mid_width + self.web <= self.b), _WALLS_TOO_THICK)

    @property
    def I_y(self) -> Formula:
        webs = self.clear_depth * self.web * (self.web**2 + 3 * self.mid_width**2)
        return (self.flange * self.b**3 + webs) / 6


class Channel(Walled):
    """A U on its side, open towards +x."""

    symmetric_about_y = False

    shape: Literal["U"]

    @property
    def x_G(self) -> Formula:
        return self._x_G_with_web_on_the_left

    @property
    def I_y(self) -> Formula:
        return self._I_y_with_web_on_the_left


class _OneFlange(Walled):
    flanges = 1
    symmetric_about_x = False

    @property
    def I_x(self) -> Formula:
        about_face = (self.web * self.h**3 + (self.b - self.web) * self.flange**3) / 3
        return about_face - self.area * self._from_flange**2

    @property
    def half_static_moment(self) -> Formula:
        near = self._from_flange
        return choose(near >= self.flange, self.web * (self.h - near) ** 2 / 2, self.b * near**2 / 2)

    @property
    def neutral_width(self) -> Formula:
        return choose(self._from_flange >= self.flange, self.web, self.b)


class Tee(_OneFlange):
    """The flange is on top."""

    shape: Literal["T"]

    @property
    def y_G(self) -> Formula:
        return self.h - self._from_flange


class AngleSection(_OneFlange):
    """An L: the web is the upright on the left, and the flange is the foot."""

    symmetric_about_y = False

    shape: Literal["L"]

    @property
    def x_G(self) -> Formula:
        return self._x_G_with_web_on_the_left

    @property
    def y_G(self) -> Formula:
        return self._from_flange

    @property
    def I_y(self) -> Formula:
        return self._I_y_with_web_on_the_left

    @property
    def I_xy(self) -> Formula:
        about_corner = (self.b**2 * self.flange**2 + self.web**2 * (self.h**2 - self.flange**2)) / 4
        return about_corner - self.area * self.x_G * self.y_G


Section = Annotated[
    Circle | Tube | Rectangle | Triangle | ISection | Box | Channel | Tee | AngleSection | Profile,
    Field(discriminator="shape"),
]
"""Any outlined shape. A solver that takes fewer, or more, makes its own union in the same way."""
