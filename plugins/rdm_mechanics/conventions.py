"""Habits of RDM courses that are accepted in every topic. The core itself accepts π ≈ 3.14."""

from __future__ import annotations

from grader.plugin import Board, Convention, Formula, Text, kinds, quantity

ROUND_SECTION_RULES = Convention(
    "round-section-rules",
    Text(
        r"the usual rules for round sections ($I_0 \approx 0.1\,d^4$, $W_p \approx 0.2\,d^3$, "
        r"$W \approx 0.1\,d^3$)",
        r"les formules approchées des sections circulaires ($I_0 \approx \text{0,1}\,d^4$, "
        r"$W_p \approx \text{0,2}\,d^3$, $W \approx \text{0,1}\,d^3$)",
    ),
)
"""π/32 taken as 0.1, π/16 as 0.2 and π/64 as 0.05."""

G_AS_10 = Convention("g-10", Text("g = 10 m/s²", "g = 10 m/s²"))


def gravity(board: Board) -> Formula:
    return board.step(
        "g",
        "g",
        kinds.ACCELERATION,
        Text("Acceleration of gravity", "Accélération de la pesanteur"),
        quantity("9.81 m/s^2"),
        G_AS_10.gives(quantity("10 m/s^2")),
    )
