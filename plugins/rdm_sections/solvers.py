"""The two solvers: a section made of parts, and one standard shape."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from grader.plugin import (
    ZERO,
    Board,
    Datum,
    Figure,
    Formula,
    GraderError,
    Model,
    Of,
    Scene,
    Solver,
    Text,
    function,
    kinds,
    limits,
)
from rdm_mechanics import shapes
from rdm_mechanics.values import Length
from rdm_sections.derived import Axis, write_axis, write_mass, write_moduli, write_principal_axes
from rdm_sections.geometry import Region, check_layout, extent
from rdm_sections.moments import Moments
from rdm_sections.parts import Part, Placed
from rdm_sections.pieces import Piece, from_corner, part_piece, plates, shape_piece

_ONLY_HOLES = Text(
    "every part is a hole: the section needs a solid one.",
    "toutes les parties sont des trous : la section demande une partie pleine.",
)
_NO_AXIS = Text(
    "give the axis a point (through) or an angle.", "donnez à l’axe un point (through) ou un angle."
)
_NO_MATERIAL = Text("the section has no area.", "la section a une aire nulle.")


class _Options(Model):
    first: Literal["origin", "centroid"] = Field(
        default="origin",
        description="Which second moments students find first. The others then follow from their own "
        "answers by Huygens' theorem.",
    )
    axis: Axis | None = Field(default=None, description="A further axis, for the steps I_u, I_v and I_uv.")
    density: Annotated[Datum, Of(kinds.DENSITY, positive=True)] | None = Field(
        default=None, description="For line_mass and line_weight."
    )
    length: Length | None = Field(
        default=None, description="For volume and, with a density, mass and weight."
    )

    @model_validator(mode="after")
    def _axis_is_somewhere(self) -> Self:
        if self.axis is not None and self.axis.through is None and self.axis.angle is None:
            raise GraderError(_NO_AXIS, place="axis")
        return self


class Composite(_Options):
    """A section made of any shapes, rolled profiles, polygons and holes.

    x is to the right and y upwards. I_Ox is the integral of y², I_Oxy that of +x·y, and Q_x that of y;
    I_Gx and the like are about the centroid G. Angles are anticlockwise from x, and axis 1 is that of
    the larger principal moment. Parts count from 1 in their steps (S_1, I_Gx_2), where a hole's
    values are positive.
    """

    parts: list[Part] = Field(
        min_length=1,
        max_length=limits.SEGMENTS,
        description="They may touch but not overlap, and holes lie within the solid parts.",
    )

    @model_validator(mode="after")
    def _has_a_solid(self) -> Self:
        if all(part.hole for part in self.parts):
            raise GraderError(_ONLY_HOLES, place="parts")
        return self


class Standard(_Options):
    """One standard shape or rolled profile, drawn with its named sizes.

    The steps and signs are those of sections.composite. O is the centre of a round section, and else the
    lower left corner of the box round it. I, T, U, L and box sections are cut into rectangles.
    A profile's table holds the answers here, so it is shown only with `show_table = true`.
    """

    section: shapes.Section = Field(description="The shape and its sizes.")


def write_composite(model: Composite, board: Board) -> None:
    board.heading(Text("Data", "Données"))
    alone = len(model.parts) == 1
    pieces = [part_piece(part, board, "" if alone else str(n)) for n, part in enumerate(model.parts, 1)]
    regions = _regions(pieces)
    layout = board.step(
        "layout",
        "S",
        kinds.NUMBER,
        Text("Layout", "Disposition"),
        function(lambda *values: check_layout(regions(*values)), *_data(pieces)),
        hidden=True,
    )
    board.require(layout > 0, _NO_MATERIAL)
    first = model.parts[0]
    upright = alone and isinstance(first, Placed) and not first.quarter_turns
    _write(model, board, pieces, pieces[0].shape if upright else None, (None, None))

    def figure(scene: Scene) -> Figure:
        from rdm_sections.figures import composite_figure

        return composite_figure(pieces, model.axis, scene)

    board.figure(figure)


def write_standard(model: Standard, board: Board) -> None:
    board.heading(Text("Data", "Données"))
    shape = model.section
    if isinstance(shape, shapes.Profile) and "show_table" not in shape.model_fields_set:
        shape = shape.model_copy(update={"show_table": False})
    shape = shape.written(board)
    x, y = (ZERO, ZERO) if isinstance(shape, shapes.Round) else from_corner(shape)
    pieces = plates(shape) if isinstance(shape, shapes.Walled) else [shape_piece(shape, (x, y))]
    symmetry = (x if shape.symmetric_about_y else None, y if shape.symmetric_about_x else None)
    _write(model, board, pieces, shape, symmetry)

    def figure(scene: Scene) -> Figure:
        from rdm_sections.figures import standard_figure

        return standard_figure(shape, model.axis, scene)

    board.figure(figure)


def _write(
    model: _Options,
    board: Board,
    pieces: Sequence[Piece],
    shape: shapes.Outlined | None,
    symmetry: tuple[Formula | None, Formula | None],
) -> None:
    section = Moments(board, pieces, symmetry).write(centroid_first=model.first == "centroid")
    regions = _regions(pieces)
    bounds = board.step(
        "extent",
        "e",
        kinds.NUMBER,
        Text("Extent", "Encombrement"),
        function(lambda *values: extent(regions(*values)), *_data(pieces)),
        hidden=True,
    )
    write_moduli(board, section, bounds, shape)
    write_principal_axes(board, section)
    if model.axis is not None:
        write_axis(board, section, model.axis)
    write_mass(board, section.area, model.density, model.length)

    def diagram(scene: Scene) -> Figure:
        from rdm_sections.figures import solved_figure

        return solved_figure(pieces, section, scene)

    board.diagram(diagram)


def _data(pieces: Sequence[Piece]) -> list[Formula]:
    return [formula for piece in pieces for formula in piece.data]


def _regions(pieces: Sequence[Piece]) -> Callable[..., list[Region]]:
    def regions(*values: Any) -> list[Region]:
        rest = iter(values)
        return [piece.region(*islice(rest, len(piece.data))) for piece in pieces]

    return regions


COMPOSITE = Solver(
    "sections.composite",
    Text("Composite section", "Section composée"),
    Composite,
    write_composite,
    example="""\
parts = [
  { shape = "rectangle", b = "120 mm", h = "60 mm", at = ["60 mm", "30 mm"] },
  { shape = "triangle", b = "60 mm", h = "45 mm", corner = [0, "60 mm"] },
  { shape = "circle", d = "30 mm", at = ["80 mm", "30 mm"], hole = true },
  { shape = "polygon", points = [["120 mm", 0], ["150 mm", 0], ["120 mm", "60 mm"]] },
]
first = "centroid"
axis = { through = [0, "-20 mm"], angle = "15 deg" }
density = "7850 kg/m^3"
length = "2 m"
""",
)
STANDARD = Solver(
    "sections.standard",
    Text("Standard section", "Section usuelle"),
    Standard,
    write_standard,
    example="""\
section = { shape = "L", b = "60 mm", h = "80 mm", flange = "10 mm", web = "10 mm" }
first = "origin"
axis = { angle = "30 deg" }
density = "7850 kg/m^3"
length = "2 m"
""",
)
