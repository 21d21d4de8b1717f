"""The shape of an exercise file, format 1."""

from __future__ import annotations

from fractions import Fraction
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    PlainValidator,
    StrictBool,
    StrictInt,
    WithJsonSchema,
    model_validator,
)

from grader import limits
from grader.errors import GraderError
from grader.language import Language, Text
from grader.plugin.models import Model, Words
from grader.quantities import Unit, parse_unit

FORMAT = 1
Verdict = Literal["correct", "carried", "imprecise", "slip", "unit", "wrong", "blank", "unreadable"]
Credited = Literal[Verdict, "repeated"]
"""What a credit can be set for: a verdict, or a slip that has already cost an earlier question."""

_NOT_A_NUMBER = Text("expected a number, such as 1.5.", "il faut un nombre, par exemple 1.5.")
_NEGATIVE = Text("must not be negative.", "ne doit pas être négatif.")
_NOT_A_SHARE = Text(
    "a credit is a share of the points, from 0 to 1.", "un crédit est une part des points, entre 0 et 1."
)
_NOT_A_UNIT = Text('expected a unit, such as "MPa".', 'il faut une unité, par exemple "MPa".')
_NOT_A_SCALAR = Text(
    "expected a number, or a quantity or a formula in quotes.",
    "il faut un nombre, ou bien une grandeur ou une formule entre guillemets droits.",
)
_ONLY_ONE = Text("give only one of: {keys}.", "ne donnez qu’une de ces clés : {keys}.")
_ONE_NEEDED = Text("give one of: {keys}.", "donnez l’une de ces clés : {keys}.")
_NEEDS = Text("“{key}” goes with “{other}”.", "« {key} » s’emploie avec « {other} ».")


def _read_points(written: object) -> Fraction:
    """Exactly what was written: 0.1 is one tenth, and "1/3" a third."""
    if isinstance(written, bool) or not isinstance(written, int | float | str | Fraction):
        raise GraderError(_NOT_A_NUMBER)
    text = str(written).replace(",", ".")
    try:
        if len(text) > 30 or (isinstance(written, str) and "e" in text.lower()):
            raise ValueError(text)
        points = Fraction(text)
    except (ValueError, ZeroDivisionError):
        raise GraderError(_NOT_A_NUMBER) from None
    if points < 0:
        raise GraderError(_NEGATIVE)
    return points


def _check_share(share: Fraction) -> Fraction:
    if share > 1:
        raise GraderError(_NOT_A_SHARE)
    return share


def _read_unit(written: object) -> Unit:
    if not isinstance(written, str):
        raise GraderError(_NOT_A_UNIT)
    return parse_unit(written)


def _read_scalar(written: object) -> str | float:
    if isinstance(written, bool) or not isinstance(written, str | int | float):
        raise GraderError(_NOT_A_SCALAR)
    return written


_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})
Points = Annotated[Fraction, PlainValidator(_read_points), _NUMBER_OR_TEXT]
Share = Annotated[Fraction, PlainValidator(_read_points), AfterValidator(_check_share), _NUMBER_OR_TEXT]
Scalar = Annotated[str | float, PlainValidator(_read_scalar), _NUMBER_OR_TEXT]
WrittenUnit = Annotated[Unit, PlainValidator(_read_unit), WithJsonSchema({"type": "string"})]


class _Table(Model):
    def _one_of(self, *keys: str, required: bool = True) -> None:
        given = [key for key in keys if key in self.model_fields_set]
        if len(given) > 1:
            raise GraderError(_ONLY_ONE.format(keys=", ".join(given)))
        if required and not given:
            raise GraderError(_ONE_NEEDED.format(keys=", ".join(keys)))

    def _goes_with(self, key: str, *others: str) -> None:
        if key in self.model_fields_set and self.model_fields_set.isdisjoint(others):
            raise GraderError(_NEEDS.format(key=key.rstrip("_"), other=" / ".join(others)))


class ParameterTable(_Table):
    value: Scalar | None = None
    text: Words | None = None
    min: Scalar | None = None
    max: Scalar | None = None
    step: Scalar | None = None
    choices: list[Any] | None = Field(default=None, min_length=1, description="Values to draw one from.")
    rows: list[dict[str, Any]] | None = Field(
        default=None, min_length=1, description="Tables of parameters that are drawn together."
    )
    formula: Scalar | None = None
    unit: WrittenUnit | None = None
    symbol: str | None = Field(default=None, description="LaTeX.")
    hidden: StrictBool = False

    @model_validator(mode="after")
    def _is_one_sort(self) -> Self:
        for key, other in (("min", "max"), ("max", "min"), ("min", "step")):
            self._goes_with(key, other)
        self._goes_with("step", "min", "formula")
        self._one_of("value", "text", "min", "choices", "rows", "formula")
        return self


class ConventionTable(_Table):
    formula: Scalar | None = None
    answer: str | list[str] | None = None
    message: Words | None = None
    tolerance: Scalar | None = None

    @model_validator(mode="after")
    def _has_a_value(self) -> Self:
        self._one_of("formula", "answer")
        return self


class SlipTable(ConventionTable):
    credit: Share | None = None


class StepTable(_Table):
    formula: Scalar | None = None
    solve: str | None = Field(default=None, description='An equation, such as "twist_C = [2 deg]".')
    answer: str | list[str] | None = Field(
        default=None, description="The right choice or choices, or the right text."
    )
    vary: str | None = Field(
        default=None, description="The parameter that `solve` varies; else the step itself."
    )
    between: tuple[Scalar, Scalar] | None = None
    with_: dict[str, Scalar] = Field(
        default={}, alias="with", description="Values imposed while computing this step."
    )
    choices: dict[str, Words] | None = Field(default=None, min_length=2)
    entries: list[str] = []
    unit: WrittenUnit | None = None
    symbol: str | None = Field(default=None, description="LaTeX.")
    label: Words | None = None
    heading: Words | None = None
    hint: Words | None = None
    note: Words | None = None
    positive: StrictBool | None = None
    hidden: StrictBool = False
    slips: dict[str, SlipTable] = {}
    conventions: dict[str, ConventionTable] = {}
    methods: list[Scalar] = Field(default=[], description="Other right formulas, for follow-through.")

    @model_validator(mode="after")
    def _is_one_sort(self) -> Self:
        self._one_of("formula", "solve", "answer", required=False)
        self._goes_with("vary", "solve")
        self._goes_with("between", "solve")
        self._goes_with("with_", "formula")
        self._goes_with("choices", "formula", "answer")
        self._goes_with("entries", "formula")
        return self

    @property
    def defines(self) -> bool:
        """False for a table that only adds to a solver's step."""
        return not self.model_fields_set.isdisjoint(("formula", "solve", "answer"))


class FeedbackTable(Model):
    right: Words | None = None
    wrong: Words | None = None


class QuestionTable(Model):
    ask: str = Field(description="The step that is the answer.")
    unit: WrittenUnit | None = None
    points: Points = Fraction(1)
    prompt: Words | None = None
    tolerance: Scalar | None = Field(default=None, description='"1 %" of the key, or an absolute quantity.')
    checker: str | dict[str, Any] | None = None
    significant_figures: Annotated[StrictInt, Field(ge=1, le=15)] | None = None
    unit_required: StrictBool | None = None
    credit: dict[Credited, Share] = {}
    hint: Words | None = None
    feedback: FeedbackTable | None = None


class ExerciseFile(Model):
    """An exercise of rdm-grader."""

    format: Literal[1]
    title: Words
    statement: Words
    language: Language | None = Field(
        default=None, description="The language of texts that are plain strings."
    )
    level: Annotated[StrictInt, Field(ge=1, le=3)] | None = None
    tags: list[str] = []
    parameters: dict[str, ParameterTable | Scalar] = Field(default={}, max_length=limits.PARAMETERS)
    require: list[str] = []
    model: dict[str, Any] | None = None
    models: dict[str, dict[str, Any]] = Field(
        default={}, description="Several models; each name prefixes its steps."
    )
    steps: dict[str, StepTable] = Field(default={}, max_length=limits.STEPS)
    questions: list[QuestionTable] = Field(min_length=1, max_length=limits.QUESTIONS)
    solution: Words | None = Field(default=None, description="Markdown that follows the worked solution.")
    conventions: list[str] | None = Field(
        default=None, description="The conventions accepted; by default all."
    )
    redraw: StrictBool = Field(default=True, description="Whether unfair variants are drawn again.")
    origin: dict[str, Any] = Field(default={}, description="Where an imported exercise came from.")
