import json
import math
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.cli.main import main
from grader.plugin import Model, Solver, Text, function, hookimpl, kinds, quantity
from grader.plugin.registry import registry

EXERCISES = Path(__file__).parent / "fixtures" / "version-1"
ROSTER = """id,name,email,group
0042,Ada Un,ada@example.org,G1
0043,Bob Deux,bob@example.org,G1
0044,Chloé Trois,chloe@example.org,G2
"""


class Course:
    """An assignment's folder, driven through the command line."""

    def __init__(self, folder):
        self.folder = folder
        self._clock = 1_700_000_000
        self.write("roster.csv", ROSTER)
        for name in ("bar.toml", "lever.toml"):
            shutil.copy(EXERCISES / name, folder)
        self.set()

    def set(self, more="", exercises='"bar.toml", "lever.toml"', roster='roster = "roster.csv"'):
        self.write("assignment.toml", f'format = 1\ntitle = "T"\n{roster}\nexercises = [{exercises}]\n{more}')

    def write(self, name, content):
        """Each file is a minute later than the one before."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        self._clock += 60
        os.utime(path, (self._clock, self._clock))
        return path

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def edit(self, name, old, new):
        assert old in self.read(name)
        self.write(name, self.read(name).replace(old, new))

    def run(self, command, *arguments, status=0):
        result = CliRunner().invoke(
            main, [command, str(self.folder), *map(str, arguments)], catch_exceptions=False
        )
        assert result.exit_code == status, result.output
        return result

    def refusal(self, command, *arguments):
        return self.run(command, *arguments, status=2).stderr

    def grade(self, *arguments):
        return json.loads(self.run("grade", *arguments, "--marks-only", "--json").stdout)

    def marks(self, *arguments):
        graded = self.grade(*arguments)
        return [each["mark"] for each in graded["students"].values()], graded["problems"]

    def issued(self):
        return {
            each: data["variants"] for each, data in json.loads(self.read("issued.json"))["students"].items()
        }

    def right(self, student):
        """The answers by hand formula, from the issued numbers."""
        variants, answers = self.issued()[student], {}
        if bar := variants.get("bar"):
            area = math.pi * bar["d"] ** 2 / 4
            answers |= {"bar.S": f"{area * 1e6:.5g} mm2", "bar.sigma": f"{bar['F'] / area / 1e6:.5g} MPa"}
        if lever := variants.get("lever"):
            answers["lever.M"] = f"{lever['P'] * lever['L']:.5g} N.m"
        return answers

    def answers(self, student, changed=None):
        answers = self.right(student) | (changed or {})
        lines = (f"[{key.split('.')[0]}]\n{key.split('.')[1]} = {typed}\n" for key, typed in answers.items())
        return f"student = {student}\n" + "".join(lines)

    def hand_in(self, student, changed=None, name=None):
        return self.write(name or f"submissions/{student}.txt", self.answers(student, changed))

    def filled_sheet(self, student, answers):
        text = self.read(f"sheets/{student}.txt")
        for key, typed in answers.items():
            text = text.replace(f"\n{key.split('.')[1]} = \n", f"\n{key.split('.')[1]} = {typed}\n")
        return text


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path / "TD n°7 été")


@pytest.fixture
def issued(course):
    course.run("assign")
    return course


class Scales:
    """A plugin: a load rests on two scales, and the student adds their readings."""

    broken = False

    class Bench(Model):
        pass

    def write(self, model, board):
        load = quantity("100 N")
        error = board.chance("error", "uniform") * quantity("2 N")
        left = board.measure("left", "R_1", kinds.FORCE, Text.same("Left scale"), load / 2 + error, unit="N")
        right = board.measure("right", "R_2", kinds.FORCE, Text.same("Right scale"), load / 2, unit="N")
        board.step("double", "D", kinds.FORCE, Text.same("Twice the left"), 2 * left)
        board.step("total", "P", kinds.FORCE, Text.same("Total"), function(self.add, left, right))
        board.flag(abs(left + right - load) > load / 10, Text.same("out of equilibrium."))

    def add(self, left, right):
        if self.broken:
            raise KeyError("scale")
        return left + right

    @hookimpl
    def register_solvers(self):
        return [Solver("toy.scales", Text.same("Scales"), self.Bench, self.write)]


@pytest.fixture
def scales(course):
    course.write(
        "lab.toml",
        'format = 1\ntitle = "Lab"\nstatement = "Weigh the load."\n[model]\nsolver = "toy.scales"\n'
        '[[questions]]\nask = "double"\nunit = "N"\n[[questions]]\nask = "total"\nunit = "N"\n',
    )
    plugin = Scales()
    registry.cache_clear()
    registry().register("toy", plugin)
    yield plugin
    registry.cache_clear()
