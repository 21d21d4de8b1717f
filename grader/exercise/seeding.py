"""Draws that depend on a hash alone, so that they are the same on every machine and library version."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from hashlib import sha256

from grader.exercise.exercise import Exercise
from grader.exercise.parameters import ParameterValue, for_formulas
from grader.exercise.variant import Variant
from grader.working.values import Values

Seed = Sequence[str | int]
"""What makes a draw its own: an assignment's secret and a student's id, say."""


def hashed(*parts: str | int) -> int:
    """A number below 2**64. Each part carries its length, so that ("ab", "c") differs from ("a", "bc")."""
    message = "".join(f"{len(text)}:{text}" for text in map(str, parts))
    return int.from_bytes(sha256(message.encode("utf-8", "surrogatepass")).digest()[:8], "big")


def draw_indices(exercise: Exercise, seed: Seed, attempt: int) -> tuple[int, ...]:
    return tuple(hashed(*seed, exercise.name, axis.name, attempt) % axis.size for axis in exercise.space.axes)


def variant_at(
    exercise: Exercise, indices: Sequence[int], seed: Seed, held: Mapping[str, ParameterValue]
) -> Variant:
    """The variant at these rows of the parameters' axes, with its readings simulated."""
    parameters = exercise.space.at(indices, held)
    if exercise.measured:
        values = Values(exercise.working, for_formulas(parameters) | _chances(exercise, seed))
        parameters |= {name: values[name] for name in exercise.measured}
    return Variant(exercise, parameters)


def _chances(exercise: Exercise, seed: Seed) -> dict[str, float]:
    from statistics import NormalDist

    chances = {}
    for name, distribution in exercise.written.chances.items():
        uniform = ((hashed(*seed, exercise.name, name) >> 12) + 0.5) / 2**52
        drawn = NormalDist().inv_cdf(uniform) if distribution == "normal" else 2 * uniform - 1
        # Rounding hides the last-digit differences between machines' logarithms.
        chances[name] = round(drawn, 9)
    return chances
