"""The `[model]` table of a bar."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from grader.plugin import Datum, GraderError, Model, Of, Text, kinds, limits
from rdm_mechanics.bar import BarModel
from rdm_mechanics.bar_strength import Limited, in_multiples, name_of
from rdm_mechanics.shapes import AnyArea, Box, Circle, Rectangle, Tube
from rdm_mechanics.stations import check_stations, station_names
from rdm_mechanics.values import Force, Length, LineLoad, Modulus, Strength

Heating = Annotated[Datum, Of(kinds.TEMPERATURE)]
BarSection = Annotated[Circle | Tube | Rectangle | Box | AnyArea, Field(discriminator="shape")]

NO_EXPANSION = Text(
    "a bar that is heated needs its coefficient of expansion.",
    "une barre chauffée demande son coefficient de dilatation (expansion).",
)
_NO_LOAD = Text(
    "nothing loads this bar: give forces, a heating, a density or a distributed load.",
    "rien ne charge cette barre : donnez des forces, un échauffement (heating), une masse volumique "
    "(density) ou une charge répartie.",
)
_GAP = Text(
    "a gap needs a bar that is fixed at one end only: the stop faces the other.",
    "un jeu demande une barre encastrée à une seule extrémité : la butée fait face à l’autre.",
)
_NOT_SIZEABLE = Text(
    "this bar’s forces change with its size (self-weight, a gap or restrained heating): "
    "find the size with a `solve` step instead.",
    "les efforts de cette barre dépendent de sa section (poids propre, jeu ou dilatation gênée) : "
    "cherchez plutôt la dimension par une étape `solve`.",
)


class Rod(Model):
    length: Length = Field(description="Its length.")
    E: Modulus = Field(description="Its Young’s modulus.")
    section: BarSection = Field(description="A circle, a tube, a rectangle, a box, or just an area.")
    expansion: Annotated[Datum, Of(kinds.EXPANSION)] | None = Field(
        default=None, description="Its coefficient of thermal expansion."
    )
    heating: Heating | None = Field(
        default=None, description="Its own rise in temperature, if not the model’s."
    )
    allowable: Strength | None = Field(
        default=None, description="Its own allowable stress, if not the model’s."
    )

    def warmed_by(self, common: Heating | None) -> Heating | None:
        return common if self.heating is None else self.heating


class BarSegment(Rod):
    distributed: LineLoad | None = Field(default=None, description="A uniform axial load per unit length.")
    density: Annotated[Datum, Of(kinds.DENSITY, positive=True)] | None = Field(
        default=None, description="Its density, to count its own weight. The bar is then upright, A on top."
    )


class AxialBar(BarModel, Limited):
    """A stepped bar loaded along its axis: fixed at one station, at two, or facing a stop across a gap.

    x runs from A, downwards if the bar has weight. Forces, reactions and displacements are positive along +x.
    Tension and lengthening are positive; a student may say so in words.

    With an allowable stress, `S_min_AB` is the least area of AB and `d_min_AB` its least outer diameter (a
    tube keeps its proportions); `d_min` is the largest of them, and `d_chosen` its rounding. A section may
    use these steps. They exist only where the forces do not depend on the size.
    """

    segments: list[BarSegment] = Field(
        min_length=1, max_length=limits.SEGMENTS, description="AB, BC… in order."
    )
    forces: dict[str, Force] = Field(default={}, description="The force applied at each station.")
    heating: Heating | None = Field(default=None, description="The rise in temperature of the whole bar.")
    gap: Length | None = Field(
        default=None, description="The clearance between the free end and a rigid stop."
    )
    size: Length | None = Field(
        default=None,
        description="A parameter or step of which every size is a multiple: `d_min` is its least value.",
    )

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        count = len(self.segments)
        self.check_layout(count)
        check_stations(self.forces, count, "forces")
        for rank, segment in enumerate(self.segments, 1):
            if segment.warmed_by(self.heating) is not None and segment.expansion is None:
                raise GraderError(NO_EXPANSION, place=f"segments[{rank}]")
        if not (
            self.forces
            or self.heated
            or self.weighs
            or any(each.distributed is not None for each in self.segments)
        ):
            raise GraderError(_NO_LOAD, place="forces")
        if self.gap is not None and self.fixed not in (["A"], station_names(count)[-1:]):
            raise GraderError(_GAP, place="gap")
        if self.size is not None:
            name_of(self.size)
            if not self.sizeable:
                raise GraderError(_NOT_SIZEABLE, place="size")
            for rank, segment in enumerate(self.segments, 1):
                in_multiples(segment.section, self.size, f"segments[{rank}].section")
        return self

    @property
    def heated(self) -> bool:
        return any(each.warmed_by(self.heating) is not None for each in self.segments)

    @property
    def weighs(self) -> bool:
        return any(each.density is not None for each in self.segments)

    @property
    def stop(self) -> str | None:
        """The end that faces the stop."""
        if self.gap is None:
            return None
        return station_names(len(self.segments))[-1] if self.fixed == ["A"] else "A"

    @property
    def uniform(self) -> bool:
        return self.released is not None and self.is_uniform(
            [(each.E, each.section) for each in self.segments]
        )

    @property
    def sizeable(self) -> bool:
        """Whether the forces stay as they are when the bar is resized."""
        if self.weighs or self.gap is not None:
            return False
        return self.released is None or (not self.heated and (self.uniform or self.size is not None))
