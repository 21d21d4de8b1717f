"""The types of a model's values. Each takes a number, a quantity or a formula, and computes as a formula."""

from __future__ import annotations

from typing import Annotated

from grader.plugin import Datum, Of, kinds

Length = Annotated[Datum, Of(kinds.LENGTH, positive=True)]
Coordinate = Annotated[Datum, Of(kinds.LENGTH)]
Area = Annotated[Datum, Of(kinds.AREA, positive=True)]
Angle = Annotated[Datum, Of(kinds.ANGLE)]
Force = Annotated[Datum, Of(kinds.FORCE)]
PositiveForce = Annotated[Datum, Of(kinds.FORCE, positive=True)]
Moment = Annotated[Datum, Of(kinds.MOMENT)]
LineLoad = Annotated[Datum, Of(kinds.LINE_LOAD)]
LineMoment = Annotated[Datum, Of(kinds.LINE_MOMENT)]
Strength = Annotated[Datum, Of(kinds.STRESS, positive=True)]
Modulus = Annotated[Datum, Of(kinds.MODULUS, positive=True)]
Strain = Annotated[Datum, Of(kinds.STRAIN)]
Ratio = Annotated[Datum, Of(kinds.NUMBER)]
Factor = Annotated[Datum, Of(kinds.NUMBER, positive=True)]
