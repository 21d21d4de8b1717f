import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.api import draw_variant, exercise_from_text, mark_variant
from grader.cli.main import main


class Case:
    """One variant of a model, with a question on each of the steps `asked`."""

    def __init__(self, solver, model, *asked, seed=0, head="", **readings):
        questions = "".join(f'[[questions]]\nask = "{name}"\n' for name in asked)
        source = f'format = 1\ntitle = "T"\nstatement = "S"\nredraw = false\n{head}\n'
        source += f'[model]\nsolver = "bench.{solver}"\n{model}\n{questions}'
        self.variant = draw_variant(exercise_from_text(source, Path("case.toml")), seed, readings)

    def __getitem__(self, name):
        return self.variant.values[name]

    def marks(self, **typed):
        """Each answer's slip if it has one, and otherwise its verdict."""
        marks = mark_variant(self.variant, typed).questions
        return [marks[name].slip or marks[name].verdict for name in typed]

    @property
    def flags(self):
        return " ".join(flag.en for flag in self.variant.flags())


class Terminal:
    def __call__(self, *arguments, status=0):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def json(self, *arguments):
        return json.loads(self(*arguments, "--json").stdout)

    def refusal(self, *arguments):
        return self(*arguments, status=2).stderr


@pytest.fixture
def case():
    return Case


@pytest.fixture
def grader():
    return Terminal()


@pytest.fixture
def saved(tmp_path):
    def save(content, name="readings.txt", encoding="utf-8"):
        path = tmp_path / name
        path.write_bytes(content.encode(encoding))
        return path

    return save
