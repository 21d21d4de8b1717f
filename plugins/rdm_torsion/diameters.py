"""The least diameter of a round section, by strength and by stiffness."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Annotated

from grader.plugin import (
    PI,
    ZERO,
    Alternative,
    Board,
    Datum,
    Formula,
    Of,
    Text,
    as_formula,
    kinds,
    maximum,
    minimum,
    root,
)
from rdm_mechanics.bar_strength import LEAST_SIZE
from rdm_mechanics.bar_terms import Term
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_torsion import slips

UnitTwist = Annotated[Datum, Of(kinds.UNIT_TWIST, positive=True)]
ONE = as_formula(1)

BY_STRENGTH = replace(
    LEAST_SIZE,
    name="d_strength",
    symbol=r"d_{\tau}",
    label=Text("Diameter required by strength", "Diamètre imposé par la résistance"),
    hint=Text(
        "Set the largest stress equal to the allowable one.",
        "Écrivez que la contrainte maximale atteint la résistance pratique.",
    ),
)
BY_STIFFNESS = replace(
    LEAST_SIZE,
    name="d_stiffness",
    symbol=r"d_{\theta}",
    label=Text("Diameter required by stiffness", "Diamètre imposé par la rigidité"),
    hint=Text(
        "Set the twist per unit length equal to its limit, in radians.",
        "Écrivez que l’angle unitaire atteint sa limite, exprimée en radians.",
    ),
)


@dataclass(frozen=True)
class Duty:
    """What a section must bear. `torque` is a magnitude; a limit that is None is not a condition."""

    torque: Formula
    allowable: Formula | None
    unit_twist: Formula | None
    G: Formula | None
    kt: Formula = ONE


def write_least_diameter(
    board: Board,
    where: str,
    duty: Duty,
    checker: SafeSide,
    outer: Formula = ONE,
    bore: Formula = ZERO,
    terms: tuple[Term, Term, Term] = (BY_STRENGTH, BY_STIFFNESS, LEAST_SIZE),
) -> Formula:
    """The least d for a section whose diameters are `outer`·d and `bore`·d."""
    conditions = []
    if duty.allowable is not None:
        conditions.append((terms[0], _by_strength(duty, duty.allowable, outer, bore)))
    if duty.unit_twist is not None and duty.G is not None:
        conditions.append((terms[1], _by_stiffness(duty.torque, duty.G * duty.unit_twist, outer, bore)))
    if len(conditions) == 1:
        rule, alternatives = conditions[0][1]
        return terms[2].write(board, where, rule, *alternatives, checker=checker)
    sizes = [term.write(board, where, rule, *others, checker=checker) for term, (rule, others) in conditions]
    return terms[2].write(
        board, where, maximum(sizes), slips.WRONG_CONDITION.gives(minimum(sizes)), checker=checker
    )


def _power(multiple: Formula, exponent: int) -> Formula:
    return multiple if multiple in (ZERO, ONE) else multiple**exponent


def _by_strength(
    duty: Duty, allowable: Formula, outer: Formula, bore: Formula
) -> tuple[Formula, list[Alternative]]:
    full = _power(outer, 3)
    shape = full if bore.is_zero else (_power(outer, 4) - _power(bore, 4)) / outer

    def size(divisor: Formula = PI, *, kt: Formula = duty.kt, shape: Formula = shape) -> Formula:
        return root(16 * kt * duty.torque / (divisor * allowable * shape), 3)

    alternatives = [
        slips.RADIUS_FOR_DIAMETER.gives(size() / 2),
        slips.BENDING_MODULUS.gives(size(PI / 2)),
        slips.MIXED_UNITS.gives(size() / 10),
        ROUND_SECTION_RULES.gives(size(as_formula(3.2))),
    ]
    if duty.kt != ONE:
        alternatives.append(slips.CONCENTRATION_FORGOTTEN.gives(size(kt=ONE)))
    if not bore.is_zero:
        alternatives.append(slips.BORE_FORGOTTEN.gives(size(shape=full)))
        alternatives.append(slips.MODULI_SUBTRACTED.gives(size(shape=full - _power(bore, 3))))
    return size(), alternatives


def _by_stiffness(
    torque: Formula, limit: Formula, outer: Formula, bore: Formula
) -> tuple[Formula, list[Alternative]]:
    full = _power(outer, 4)
    hollow = full - _power(bore, 4)

    def size(divisor: Formula = PI, shape: Formula = hollow) -> Formula:
        return root(32 * torque / (divisor * limit * shape), 4)

    alternatives = [
        slips.RADIUS_FOR_DIAMETER.gives(size() / 2),
        slips.BENDING_INERTIA.gives(size(PI / 2)),
        slips.MIXED_UNITS.gives(size(1000 * PI)),
        slips.DEGREES_FOR_RADIANS.gives(size(math.degrees(1) * PI)),
        ROUND_SECTION_RULES.gives(size(as_formula(3.2))),
    ]
    if not bore.is_zero:
        alternatives.append(slips.BORE_FORGOTTEN.gives(size(shape=full)))
    return size(), alternatives
