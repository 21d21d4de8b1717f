"""The strength condition of a shaft or a bar: what is allowed, which segment governs, which size to take."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial, reduce
from operator import and_
from typing import Self, TypeVar

from pydantic import Field, model_validator

from grader.plugin import (
    Alternative,
    Board,
    Formula,
    GraderError,
    Model,
    Slip,
    Text,
    as_formula,
    ceil,
    choose,
    function,
    kinds,
    maximum,
    quantity,
)
from rdm_mechanics.bar_statics import YES_OR_NO
from rdm_mechanics.bar_terms import Term, Wording
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.shapes import Shape
from rdm_mechanics.values import Factor, Length, Strength

SAFETY_FORGOTTEN = Slip(
    "safety-factor-forgotten",
    Text(
        "The safety factor was forgotten: the allowable stress is the elastic limit divided by it.",
        "Le coefficient de sécurité a été oublié : la résistance pratique est la limite élastique "
        "divisée par ce coefficient.",
    ),
)
WRONG_SEGMENT = Slip(
    "wrong-segment-governs",
    Text(
        "This is the value for {segment}, which does not govern: work out each one, and keep the largest.",
        "C’est la valeur du tronçon {segment}, qui n’est pas le plus défavorable : calculez chaque tronçon, "
        "puis gardez la plus grande.",
    ),
)
_TWO_LIMITS = Text(
    "give either allowable, or elastic_limit with safety.",
    "donnez soit allowable, soit elastic_limit et safety.",
)
_NOT_A_NAME = Text(
    "this must be the name of a parameter or a step.", "il faut un nom de paramètre ou d’étape."
)
_NOT_PROPORTIONAL = Text(
    'every size of this section must be a multiple of “{name}”, such as "2*{name}".',
    'chaque dimension de cette section doit être un multiple de « {name} », par exemple "2*{name}".',
)
_TIE = 0.01

_LIMIT = Term("elastic_limit", "R_e", kinds.STRESS, Text("Elastic limit", "Limite élastique"))
_SAFETY = Term("safety", "s", kinds.NUMBER, Text("Safety factor", "Coefficient de sécurité"))
_ACTUAL_SAFETY = Term(
    "safety_factor",
    r"s_{\mathrm{eff}}",
    kinds.NUMBER,
    Text("Actual safety factor", "Coefficient de sécurité effectif"),
    Text(
        "Compare the elastic limit with the largest stress.",
        "Comparez la limite élastique à la contrainte maximale.",
    ),
    positive=True,
)
_CRITICAL = Term(
    "critical",
    "",
    kinds.NUMBER,
    Text("Most stressed segment", "Tronçon le plus sollicité"),
    Text("Compare the stresses, not the internal forces.", "Comparez les contraintes, et non les efforts."),
)
_STRONG_ENOUGH = Term(
    "strong_enough",
    "",
    kinds.NUMBER,
    Text("Is the strength condition met?", "La condition de résistance est-elle vérifiée ?"),
    Text(
        "Compare the largest stress with the allowable one.",
        "Comparez la contrainte maximale à la résistance pratique.",
    ),
)
LEAST_SIZE = Term(
    "d_min",
    r"d_{\min}",
    kinds.LENGTH,
    Text("Smallest value of $d$", "Valeur minimale de $d$"),
    Text(
        "Write each condition at its limit, and keep the most demanding.",
        "Écrivez chaque condition à sa limite, et gardez la plus exigeante.",
    ),
    link=Text(" for ", " pour "),
    positive=True,
)
CHOSEN_SIZE = Term(
    "d_chosen",
    "d",
    kinds.LENGTH,
    Text("Value of $d$ adopted", "Valeur de $d$ retenue"),
    Text("A minimum is rounded up.", "Un minimum s’arrondit par excès."),
    link=Text(" for ", " pour "),
    positive=True,
)

S = TypeVar("S", bound=Shape)


class Limited(Model):
    allowable: Strength | None = Field(
        default=None, description="The allowable stress (Rpe, or Rpg in shear)."
    )
    elastic_limit: Strength | None = Field(default=None, description="Re, or Reg in shear.")
    safety: Factor | None = Field(default=None, description="The safety factor that divides `elastic_limit`.")
    size_step: Length | None = Field(
        default=None, description="Adopted sizes are multiples of this: 1 mm by default."
    )

    @model_validator(mode="after")
    def _has_one_limit(self) -> Self:
        if self.safety is not None and (self.elastic_limit is None or self.allowable is not None):
            raise GraderError(_TWO_LIMITS, place="safety")
        return self

    def write_allowable(self, board: Board, term: Term) -> Formula | None:
        if self.elastic_limit is None or self.safety is None:
            return None if self.allowable is None else term.given(board, "", self.allowable)
        limit = _LIMIT.given(board, "", self.elastic_limit)
        rule = limit / _SAFETY.given(board, "", self.safety)
        return term.write(board, "", rule, SAFETY_FORGOTTEN.gives(limit))

    @property
    def least(self) -> SafeSide:
        return SafeSide(step=self.size_step)

    def write_chosen(self, board: Board, where: str, least: Formula, term: Term = CHOSEN_SIZE) -> Formula:
        step = quantity("1 mm") if self.size_step is None else self.size_step
        return term.write(
            board, where, ceil(least, step), checker=SafeSide(step=self.size_step, adopted=True)
        )

    def write_sizes(
        self, board: Board, words: Wording, sizes: Mapping[str, Formula], forces: Mapping[str, Formula]
    ) -> None:
        """From each segment's least size: the one to adopt, and the same for the whole member."""
        for name, size in sizes.items():
            self.write_chosen(board, name, size)
        if sizes:
            slips = _misread(words, sizes, forces)
            self.write_chosen(
                board, "", LEAST_SIZE.write(board, "", maximum(sizes.values()), *slips, checker=self.least)
            )

    def write_check(
        self,
        board: Board,
        words: Wording,
        largest: Term,
        stresses: Mapping[str, Formula],
        forces: Mapping[str, Formula],
        allowed: Mapping[str, Formula],
        *methods: Alternative,
    ) -> Formula:
        """From the magnitudes of each segment's stress and force: the largest, and whether it will do."""
        peak = largest.write(
            board, "", maximum(stresses.values()), *_misread(words, stresses, forces), *methods
        )
        if len(stresses) > 1:
            rule = function(partial(_clear_winner, tuple(stresses)), *stresses.values())
            _CRITICAL.write(board, "", rule, choices={name: Text.same(name) for name in stresses})
        if self.elastic_limit is not None:
            _ACTUAL_SAFETY.write(board, "", self.elastic_limit / peak)
        write_verdict(board, peak, stresses, allowed)
        return peak


def write_verdict(
    board: Board, peak: Formula, stresses: Mapping[str, Formula], allowed: Mapping[str, Formula]
) -> None:
    """Whether the strength condition is met, if every part has an allowable stress."""
    if allowed.keys() == stresses.keys():
        first, *others = dict.fromkeys(allowed.values())
        pairs = [(stresses[name], allowed[name]) for name in stresses] if others else [(peak, first)]
        _STRONG_ENOUGH.write(board, "", all_within(pairs), choices=YES_OR_NO)


def all_within(pairs: Sequence[tuple[Formula, Formula]]) -> Formula:
    """Whether each value is within its limit: yes or no. For a no, a solution shows the first that is not."""
    refusal = as_formula("no")
    for found, limit in reversed(pairs):
        refusal = choose(found > limit, "no", refusal)
    return choose(reduce(and_, (found <= limit for found, limit in pairs)), "yes", refusal)


def in_multiples(section: S, size: Formula, place: str) -> S:
    """The section with each of its sizes as a multiple of `size`."""
    name = name_of(size)
    multiples = {}
    for key, value in section.sizes.items():
        power = 2 if key == "S" else 1
        once, thrice = (
            value.compiled(dict.fromkeys(value.inputs, 0.7) | {name: each}) for each in (1.0, 3.0)
        )
        if not math.isclose(thrice, 3**power * once):
            raise GraderError(_NOT_PROPORTIONAL.format(name=name), place=f"{place}.{key}")
        multiples[key] = (
            as_formula(once) if value.inputs == (name,) else value.replaced({name: as_formula(1)})
        )
    return section.model_copy(update=multiples)


def name_of(size: Formula) -> str:
    marker = as_formula(1)
    if len(size.inputs) != 1 or size.replaced({size.inputs[0]: marker}) != marker:
        raise GraderError(_NOT_A_NAME, place="size")
    return size.inputs[0]


def _misread(
    words: Wording, values: Mapping[str, Formula], forces: Mapping[str, Formula]
) -> Iterator[Alternative]:
    """The ways of taking, for the largest of `values`, another segment's. Each is NaN where it is no slip."""
    if len(values) < 2:
        return
    paired = [*values.values(), *(forces[name] for name in values)]
    yield words.largest_force_governs.gives(function(_at_largest_force, *paired))
    for rank, name in enumerate(values):
        yield WRONG_SEGMENT.gives(function(partial(_lesser, rank), *values.values()), case=name, segment=name)


def _at_largest_force(*paired: float) -> float:
    values, forces = paired[: len(paired) // 2], paired[len(paired) // 2 :]
    ranks = [rank for rank, force in enumerate(forces) if math.isclose(force, max(forces))]
    return _lesser(max(ranks, key=values.__getitem__), *values)


def _lesser(rank: int, *values: float) -> float:
    return math.nan if not values[rank] or math.isclose(values[rank], max(values)) else values[rank]


def _clear_winner(names: Sequence[str], *values: float) -> str | float:
    """A tie has no one right answer, and so no key: the variant is drawn again."""
    second, first = sorted(values)[-2:]
    return names[values.index(first)] if second < (1 - _TIE) * first else math.nan
