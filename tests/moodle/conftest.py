import csv
import json

import pytest
from click.testing import CliRunner

from grader.cli.main import main

TIE = """
format = 1
title = { fr = "Tirant", en = "Tie rod" }
tags = ["axial"]
statement = 'A rod of diameter $d$ = {{ d }} carries {{ N }}. Check $\\sigma<\\sigma_e$ and I(y).'
conventions = ["rough"]
redraw = false

[parameters]
d = { choices = ["10 mm", "20 mm", "40 mm"] }
N = "10 kN"

[steps.S]
formula = "pi*d^2/4"
conventions.rough = { formula = "0.8*d^2", message = "$S = 0.8 d^2$" }
slips.radius = { formula = "pi*d^2", credit = 0.25, message = 'Use $\\frac{d}{2}$ ~ the radius {r}.' }

[steps.sigma]
formula = "N/S"

[steps.state]
choices = { tension = { en = "tension; pulled", fr = "traction" }, compression = "compression" }
answer = "tension"

[[questions]]
ask = "S"
unit = "mm^2"

[[questions]]
ask = "sigma"
unit = "MPa"
points = 1.5

[[questions]]
ask = "state"
points = 0.5
"""


@pytest.fixture
def grader(tmp_path, monkeypatch):
    """Runs a command in an empty folder, and gives its JSON, or else all that it printed."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return json.loads(result.stdout) if "--json" in arguments and not status else result.output

    return run


@pytest.fixture
def assignment(tmp_path):
    def write(exercises, more=""):
        text = f'format = 1\ntitle = "TD 1/2"\nlanguage = "en"\nout_of = 12\n{more}\n'
        (tmp_path / "assignment.toml").write_text(f"{text}exercises = {json.dumps(exercises)}\n", "utf-8")

    return write


@pytest.fixture
def tie(tmp_path, assignment):
    assignment(["tie.toml"])
    (tmp_path / "tie.toml").write_text(TIE, "utf-8")
    return tmp_path / "tie.toml"


@pytest.fixture
def bank(tmp_path):
    """Writes bank.xml from questions, each (type, name, text, other elements)."""

    def write(*questions, category="$module$/top/RDM/N//mm"):
        elements = [
            f'<question type="{kind}"><name><text>{name}</text></name>'
            f'<questiontext format="html"><text><![CDATA[{text}]]></text></questiontext>{rest}</question>'
            for kind, name, text, rest in questions
        ]
        head = f'<question type="category"><category><text>{category}</text></category></question>'
        (tmp_path / "bank.xml").write_text(f"<quiz>{head}{''.join(elements)}</quiz>", "utf-8")
        return "bank.xml"

    return write


@pytest.fixture
def download(tmp_path):
    """Writes responses.csv from attempts, each a dict of the cells that matter."""

    def write(*attempts):
        usual = {"Last name": "Roy", "First name": "Ana", "Email address": "ana@example.org"}
        usual |= {"Status": "Finished", "Started": "3 May 2026  9:05 AM", "Grade/12.00": "-"}
        rows = [usual | each for each in attempts]
        with (tmp_path / "responses.csv").open("w", encoding="utf-8-sig", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
        return "responses.csv"

    return write
