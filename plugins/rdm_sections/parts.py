"""The parts of a composite section, as an exercise file gives them."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from grader.plugin import GraderError, Model, Text
from rdm_mechanics import shapes
from rdm_mechanics.values import Coordinate

_MOST_CORNERS = 200
_TWO_PLACES = Text("give either at or corner, not both.", "donnez soit at, soit corner, pas les deux.")

Place = tuple[Coordinate, Coordinate]


class _Part(Model):
    hole: StrictBool = Field(default=False, description="Whether the part is taken away.")


class Placed(_Part):
    at: Place | None = Field(default=None, description="The part's own centroid; by default the origin.")
    corner: Place | None = Field(
        default=None, description="In place of `at`: the lower left corner of the box round the part."
    )
    quarter_turns: Literal[0, 1, 2, 3] = Field(
        default=0, description="Turns the part anticlockwise: 2 sets a T on its flange."
    )

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        if self.at is not None and self.corner is not None:
            raise GraderError(_TWO_PLACES)
        return self


class PolygonPart(_Part):
    """Any polygon that does not cross itself."""

    shape: Literal["polygon"]
    points: list[Place] = Field(
        min_length=3, max_length=_MOST_CORNERS, description="The corners in order, either way round."
    )


class CirclePart(Placed, shapes.Circle): ...


class TubePart(Placed, shapes.Tube): ...


class RectanglePart(Placed, shapes.Rectangle): ...


class TrianglePart(Placed, shapes.Triangle): ...


class IPart(Placed, shapes.ISection): ...


class BoxPart(Placed, shapes.Box): ...


class ChannelPart(Placed, shapes.Channel): ...


class TeePart(Placed, shapes.Tee): ...


class AnglePart(Placed, shapes.AngleSection): ...


class ProfilePart(Placed, shapes.Profile): ...


Part = Annotated[
    CirclePart
    | TubePart
    | RectanglePart
    | TrianglePart
    | IPart
    | BoxPart
    | ChannelPart
    | TeePart
    | AnglePart
    | ProfilePart
    | PolygonPart,
    Field(discriminator="shape"),
]
