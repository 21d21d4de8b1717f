"""What every cross-section offers. The shapes themselves are in `shapes` and `profiles_shape`."""

from __future__ import annotations

from typing import ClassVar, Self

from grader.plugin import ZERO, Board, Datum, Formula, Model, Text, maximum
from rdm_mechanics.stations import subscript, suffixed

SIZES = {
    "d": ("d", Text("Diameter", "Diamètre")),
    "D": ("D", Text("Outer diameter", "Diamètre extérieur")),
    "b": ("b", Text("Width", "Largeur")),
    "h": ("h", Text("Depth", "Hauteur")),
    "flange": ("e_f", Text("Thickness of a flange", "Épaisseur d’une semelle")),
    "web": ("e_w", Text("Thickness of a web", "Épaisseur d’une âme")),
    "web_spacing": ("c", Text("Distance between the webs’ mid-lines", "Entraxe des âmes")),
    "apex": ("a", Text("Abscissa of the apex", "Abscisse du sommet")),
    "S": ("S", Text("Area", "Aire")),
}
_BORE = Text("Inner diameter", "Diamètre intérieur")
_OF = Text("{label} of {where}", "{label} de {where}")
_OF_PART = Text("{label} of part {where}", "{label} de la partie {where}")


def label_of(label: Text, where: str) -> Text:
    """A label for one segment ("AB") or one numbered part ("2"), if any."""
    return (_OF_PART if where.isdigit() else _OF).format(label=label, where=where) if where else label


class Shape(Model):
    @property
    def sizes(self) -> dict[str, Datum]:
        return {key: value for key, value in self if isinstance(value, Datum) and key in SIZES}

    def written(self, board: Board, where: str = "") -> Self:
        """Put the sizes on the board (d_AB…), require that they fit, and return the shape in those terms."""
        named = {}
        for key, size in self.sizes.items():
            symbol, label = SIZES[key]
            label = _BORE if key == "d" and "D" in self.sizes else label
            label = label_of(label, where)
            formula = board.given(suffixed(key, where), subscript(symbol, where), size.kind, label, size)
            named[key] = Datum(formula, size.kind)
        self.require_fit(board)
        return self.model_copy(update=named)

    def require_fit(self, board: Board) -> None:
        """Refuse variants whose sizes contradict each other."""

    @property
    def area(self) -> Formula:
        raise NotImplementedError


class Outlined(Shape):
    """A shape whose outline is known, so that it can be bent."""

    symmetric_about_x: ClassVar[bool] = True
    symmetric_about_y: ClassVar[bool] = True

    @property
    def width(self) -> Formula:
        return self.sizes["b"]

    @property
    def depth(self) -> Formula:
        return self.sizes["h"]

    @property
    def x_G(self) -> Formula:
        return self.width / 2

    @property
    def y_G(self) -> Formula:
        return self.depth / 2

    @property
    def I_x(self) -> Formula:
        raise NotImplementedError

    @property
    def I_y(self) -> Formula:
        raise NotImplementedError

    @property
    def I_xy(self) -> Formula:
        return ZERO

    @property
    def v_x(self) -> Formula:
        """The distance from the centroidal x axis to the farthest fibre."""
        return self.depth / 2 if self.symmetric_about_x else maximum([self.y_G, self.depth - self.y_G])

    @property
    def v_y(self) -> Formula:
        return self.width / 2 if self.symmetric_about_y else maximum([self.x_G, self.width - self.x_G])

    @property
    def W_x(self) -> Formula:
        """The elastic modulus I_x / v_x."""
        return self.I_x / self.v_x

    @property
    def W_y(self) -> Formula:
        return self.I_y / self.v_y

    @property
    def half_static_moment(self) -> Formula:
        """The first moment, about the centroidal x axis, of the part above that axis."""
        raise NotImplementedError

    @property
    def neutral_width(self) -> Formula:
        """The thickness of material along the centroidal x axis."""
        raise NotImplementedError
