"""What every joint's working shares: its data, the size or count adopted, and the final check."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Annotated, NamedTuple, overload

from pydantic import Field

from grader.plugin import (
    PI,
    Alternative,
    Board,
    Convention,
    Datum,
    Figure,
    Formula,
    GraderError,
    Kind,
    Of,
    Scene,
    Text,
    call,
    ceil,
    format_quantity,
    function,
    kinds,
    maximum,
    minimum,
)
from rdm_joints import slips
from rdm_joints.checkers import StandardSize, WholeCount, next_size
from rdm_mechanics.bar_strength import all_within
from rdm_mechanics.checkers import SafeSide

Torque = Annotated[Datum, Of(kinds.MOMENT, positive=True)]
Count = Annotated[Datum, Of(kinds.NUMBER, positive=True)]
Planes = Annotated[int, Field(strict=True, ge=1, le=2)]

DATA = Text("Data", "Données")
SIZING = Text("Sizing", "Dimensionnement")
STRESSES = Text("Stresses", "Contraintes")
SHEAR_HINT = Text(
    "Divide the force on one sheared section by that section’s area.",
    "Divisez l’effort qui passe par une section cisaillée par l’aire de cette section.",
)
BEARING_HINT = Text(
    "Divide the force by the contact area, as projected at right angles to the force.",
    "Divisez l’effort par l’aire de contact, projetée perpendiculairement à l’effort.",
)
NET_HINT = Text(
    "Divide the force by the area that is left where the part is pierced.",
    "Divisez l’effort par l’aire qui reste là où la pièce est percée.",
)
LIMIT_HINT = Text(
    "Write that the stress just reaches its allowable value, and solve for the size.",
    "Écrivez que la contrainte atteint juste sa valeur admissible, puis isolez la dimension.",
)

_EARLY_ROUNDING = 1.002
_BORDERLINE = Convention(
    "borderline",
    Text("a minimum that is met to within rounding", "un minimum atteint aux arrondis près"),
)
_DATA = {
    "F": ("F", Text("Force", "Effort")),
    "Mt": ("M_t", Text("Torque", "Couple")),
    "tau_allow": (
        r"\tau_{\mathrm{adm}}",
        Text("Allowable shear stress", "Contrainte tangentielle admissible"),
    ),
    "sigma_allow": (
        r"\sigma_{\mathrm{adm}}",
        Text("Allowable normal stress", "Contrainte normale admissible"),
    ),
    "p_allow": (r"p_{\mathrm{adm}}", Text("Allowable pressure", "Pression admissible")),
}
_NEEDS = Text(
    "give {size}, or else {limits} to find it.", "donnez {size}, ou bien {limits} pour le calculer."
)
_GOES_WITH = Text("“{key}” goes with “{other}”.", "« {key} » s’emploie avec « {other} ».")
_NOT_WHOLE = Text("“{name}” must be a whole number.", "« {name} » doit être un nombre entier.")
_BEYOND_SERIES = Text(
    "no standard size is large enough: the series ends at {size}.",
    "aucune dimension normalisée ne suffit : la série s’arrête à {size}.",
)
YES_NO = {"yes": Text("yes", "oui"), "no": Text("no", "non")}


def millimetres(*sizes: float) -> tuple[float, ...]:
    return tuple(kinds.LENGTH.unit.to_si(size) for size in sizes)


@overload
def given(board: Board, name: str, value: Datum, symbol: str = "", label: Text | None = None) -> Formula: ...
@overload
def given(
    board: Board, name: str, value: Datum | None, symbol: str = "", label: Text | None = None
) -> Formula | None: ...
def given(
    board: Board, name: str, value: Datum | None, symbol: str = "", label: Text | None = None
) -> Formula | None:
    """A datum, if the model has it. Loads and allowable stresses have their usual symbol and label."""
    if value is None:
        return None
    symbol, label = _DATA[name] if label is None else (symbol, label)
    return board.given(name, symbol, value.kind, label, value)


def given_count(board: Board, name: str, value: Datum, symbol: str, label: Text) -> Formula:
    """A count that is written as 1 stays so, and drops out of the formulas."""
    if not value.inputs and value.compiled({}) == 1:
        return value.formula
    count = given(board, name, value, symbol, label)
    board.require(call("==", count, ceil(count)), _NOT_WHOLE.format(name=name))
    return count


def check_sizable(size: object, key: str, **limits: object) -> None:
    """For a validator: a size that is left out needs an allowable value to be found from."""
    if size is None and all(limit is None for limit in limits.values()):
        raise GraderError(_NEEDS.format(size=key, limits=" / ".join(limits)), place=key)


def check_given(value: object, key: str, **needed: object) -> None:
    """For a validator: a key that would have no effect without others."""
    if value is not None and (missing := [name for name, other in needed.items() if other is None]):
        raise GraderError(_GOES_WITH.format(key=key, other=missing[0]), place=key)


def plane_slip(planes: int, rule: Callable[[int], Formula]) -> Alternative:
    """What `rule` gives for the other number of shear planes."""
    return slips.ONE_PLANE.gives(rule(1)) if planes > 1 else slips.TWO_PLANES.gives(rule(2))


def shear_force(board: Board, force: Formula, planes: int) -> Formula:
    return board.step(
        "T",
        "T",
        kinds.FORCE,
        Text("Shear force on one section", "Effort tranchant dans une section cisaillée"),
        force / planes,
        plane_slip(planes, lambda count: force / count),
        positive=True,
        hint=Text(
            "Count the sections that would have to be cut for the parts to come apart.",
            "Comptez les sections qu’il faudrait trancher pour séparer les pièces.",
        ),
    )


def least_area(board: Board, label: Text, rule: Formula) -> Formula:
    return board.step("S_min", r"S_{\min}", kinds.AREA, label, rule, checker=SafeSide(), hint=LIMIT_HINT)


def disc_area(board: Board, d: Formula, label: Text) -> Formula:
    return board.step("S", "S", kinds.AREA, label, PI * d**2 / 4, slips.DIAMETER_FOR_RADIUS.gives(PI * d**2))


def stress(
    board: Board,
    name: str,
    symbol: str,
    label: Text,
    rule: Formula,
    *alternatives: Alternative,
    hint: Text | None = None,
) -> Formula:
    return board.step(name, symbol, kinds.STRESS, label, rule, *alternatives, positive=True, hint=hint)


def least_size(
    board: Board, name: str, symbol: str, label: Text, rule: Formula, *alternatives: Alternative
) -> Formula:
    return board.step(
        name,
        symbol,
        kinds.LENGTH,
        label,
        rule,
        *alternatives,
        positive=True,
        checker=SafeSide(),
        hint=LIMIT_HINT,
    )


def governing(board: Board, letter: str, kind: Kind, label: Text, minima: Sequence[Formula]) -> Formula:
    """The step `<letter>_min`: the largest of what the conditions ask for."""
    weakest = [slips.WRONG_CONDITION.gives(minimum(minima))] if len(minima) > 1 else []
    return board.step(
        f"{letter}_min",
        rf"{letter}_{{\min}}",
        kind,
        label,
        maximum(minima),
        *weakest,
        positive=True,
        checker=SafeSide() if kind == kinds.LENGTH else None,
        hint=Text(
            "Find what each strength condition asks for, and keep the most demanding.",
            "Cherchez ce qu’exige chaque condition de résistance, et gardez la plus exigeante.",
        ),
    )


def adopted_size(
    board: Board,
    name: str,
    label: Text,
    least: Formula,
    sizes: tuple[float, ...],
    *alternatives: Alternative,
    measure: Callable[[float], float] = float,
) -> Formula:
    """The first of the `sizes` whose `measure`, by default the size itself, reaches `least`."""
    by_measure = {measure(size): size for size in sizes}
    measures = tuple(by_measure)

    def first(needed: float) -> float:
        if math.isnan(enough := next_size(needed, measures)):
            largest = Text(*(format_quantity(max(sizes), kinds.LENGTH.unit, each) for each in ("en", "fr")))
            raise GraderError(_BEYOND_SERIES.format(size=largest))
        return by_measure[enough]

    def previous(needed: float) -> float:
        return max((size for size in sizes if size < first(needed)), default=math.nan)

    return board.step(
        name,
        name,
        kinds.LENGTH,
        label,
        function(first, least),
        _BORDERLINE.gives(function(first, least / _EARLY_ROUNDING)),
        *alternatives,
        slips.SIZE_TOO_SMALL.gives(function(previous, least)),
        positive=True,
        checker=StandardSize.model_construct(sizes=sizes),
        hint=Text(
            "Take the first size of the series that is enough.",
            "Prenez la première dimension de la série qui suffit.",
        ),
        note=Text(
            "The first size of the series that is enough.", "Première dimension de la série qui suffit."
        ),
    )


def adopted_count(board: Board, name: str, symbol: str, label: Text, least: Formula) -> Formula:
    return board.step(
        name,
        symbol,
        kinds.NUMBER,
        label,
        ceil(least),
        _BORDERLINE.gives(ceil(least / _EARLY_ROUNDING)),
        slips.ROUNDED_DOWN.gives(call("floor", least)),
        positive=True,
        checker=WholeCount(),
        hint=Text("Round the minimum up to a whole number.", "Arrondissez le minimum à l’entier supérieur."),
    )


class Check(NamedTuple):
    """A stress and its allowable value. It is no condition if the model lacks either."""

    stress: Formula | None
    allowed: Formula | None


def conclude(
    board: Board, checks: Sequence[Check], load: Formula | None = None, *, torque: bool = False
) -> None:
    """The choice `holds` and, where every stress is in proportion to one `load`, F_max or Mt_max."""
    pairs = [(found, allowed) for found, allowed in checks if found is not None and allowed is not None]
    if not pairs:
        return
    board.heading(Text("Check", "Vérification"))
    board.step(
        "holds",
        "",
        kinds.NUMBER,
        Text(
            "Is every strength condition met?", "Toutes les conditions de résistance sont-elles vérifiées ?"
        ),
        all_within(pairs),
        choices=YES_NO,
        hint=Text(
            "Compare each stress with its own allowable value.",
            "Comparez chaque contrainte à sa propre limite.",
        ),
    )
    if load is None:
        return
    limits = [load * allowed / found for found, allowed in pairs]
    board.step(
        "Mt_max" if torque else "F_max",
        r"M_{t,\max}" if torque else r"F_{\max}",
        kinds.MOMENT if torque else kinds.FORCE,
        Text("Largest allowable torque", "Couple maximal admissible")
        if torque
        else Text("Largest allowable force", "Effort maximal admissible"),
        minimum(limits),
        *([slips.WRONG_CONDITION.gives(maximum(limits))] if len(limits) > 1 else []),
        positive=True,
        checker=SafeSide(side="at-most"),
        hint=Text(
            "Stresses are in proportion to the load: find which of them reaches its limit first.",
            "Les contraintes sont proportionnelles à la charge : laquelle atteint sa limite la première ?",
        ),
    )


def illustrate(board: Board, drawing: str, variant: int = 0, /, **values: Formula | None) -> None:
    """Add one of the `figures`, labelled with those of the values that the model has."""

    def draw(scene: Scene) -> Figure:
        from rdm_joints.figures import figure

        return figure(
            drawing, scene, variant, {key: each for key, each in values.items() if each is not None}
        )

    board.figure(draw)
