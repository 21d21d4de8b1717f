"""The choice of the most loaded section, or bar."""

from __future__ import annotations

from collections.abc import Mapping

from grader.plugin import (
    Alternative,
    Board,
    ChoiceChecker,
    Convention,
    Formula,
    Function,
    Text,
    function,
    kinds,
)

BY_MOMENT = Text("It has the largest equivalent moment.", "C’est là que le moment idéal est le plus grand.")
BY_STRESS = Text(
    "It has the largest equivalent stress.", "C’est là que la contrainte équivalente est la plus grande."
)

_NEAR_TIE = 0.01
_RUNNER_UP = Convention(
    "near-tie",
    Text("a place that is within 1 % of the worst", "un endroit à moins de 1 % du plus défavorable"),
)


def worst_of(values: Mapping[str, Formula], rank: int = 0) -> Function:
    """The name of the largest value; or of the one at that `rank`, if it is nearly as large."""
    names = list(values)

    def pick(*numbers: float) -> str:
        order = sorted(range(len(names)), key=lambda index: -abs(numbers[index]))
        near = abs(numbers[order[rank]]) >= (1 - _NEAR_TIE) * abs(numbers[order[0]])
        return names[order[rank if near else 0]]

    return function(pick, *values.values())


def write_dangerous(
    board: Board, name: str, label: Text, values: Mapping[str, Formula], *slips: Alternative, note: Text
) -> Formula:
    # Symmetry may tie several places, and each of them is then right.
    ties = [
        Convention(_RUNNER_UP.id + (f"-{rank}" if rank > 1 else ""), _RUNNER_UP.message).gives(
            worst_of(values, rank)
        )
        for rank in range(1, min(len(values), 4))
    ]
    return board.step(
        name,
        "",
        kinds.NUMBER,
        label,
        worst_of(values),
        *ties,
        *slips,
        choices={place: Text.same(place) for place in values},
        checker=ChoiceChecker(follow=False),
        note=note,
        hint=Text(
            "Combine bending and torsion at each candidate, and compare.",
            "Combinez flexion et torsion à chaque endroit possible, puis comparez.",
        ),
    )
