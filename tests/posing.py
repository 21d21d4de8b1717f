"""Poses a bare model as an exercise, for the tests of solvers."""

from pathlib import Path

import pytest

from grader.api import draw_variant, exercise_from_text, mark_variant


class Posed:
    """A model with fixed values, and questions on some of its steps."""

    def __init__(self, model, *asked, folder=Path()):
        questions = "".join(f'[[questions]]\nask = "{name}"\n' for name in asked)
        text = f'format = 1\ntitle = "t"\nstatement = "s"\n[model]\n{model}\n{questions}'
        self.variant = draw_variant(exercise_from_text(text, folder / "posed.toml"), 0)

    def __getitem__(self, name):
        return self.variant.values[name]

    def marks(self, **answers):
        return mark_variant(self.variant, answers).questions

    def outcomes(self, **answers):
        """For each answer, its slip if it has one, and else its verdict."""
        marks = self.marks(**answers)
        return [marks[name].slip or marks[name].verdict for name in answers]

    def assert_methods_agree(self):
        """Every other right way to a step must give that step's own value."""
        values = self.variant.values
        for step in self.variant.exercise.working.steps.values():
            for method in (each for each in step.alternatives if each.equivalent):
                other = values.under((method.key,))[step.name]
                margin = 1e-7 * values.scale(step.name)
                assert other == pytest.approx(values[step.name], abs=margin, nan_ok=True), (
                    step.name,
                    method.key,
                )
