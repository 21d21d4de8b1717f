from pathlib import Path

import pytest

from grader.api import draw_variant, exercise_from_text


@pytest.fixture
def section():
    """A variant of an exercise on one section, which asks for the steps named."""

    def variant(model, *asked, parameters="", folder=Path()):
        solver = "composite" if "parts =" in model else "standard"
        questions = "".join(f'[[questions]]\nask = "{name}"\n' for name in asked or ["S"])
        source = (
            f'format = 1\ntitle = "t"\nstatement = "s"\n[parameters]\n{parameters}\n'
            f'[model]\nsolver = "sections.{solver}"\n{model}\n{questions}'
        )
        return draw_variant(exercise_from_text(source, folder / "x.toml"), 0)

    return variant
