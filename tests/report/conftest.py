import json
import math

import pytest

from grader.assignment.folder import open_assignment
from grader.assignment.grading import grade
from tests.assignment.conftest import Course
from tests.exercises import HEAD, asking

TIE = """
[parameters]
d = { min = "10 mm", max = "49 mm", step = "1 mm" }
F = { min = "10 kN", max = "59 kN", step = "1 kN" }
L = { min = "1 m", max = "4.9 m", step = "0.1 m" }
E = { min = "70 GPa", max = "210 GPa", step = "10 GPa" }

[steps.S]
formula = "pi*d^2/4"
slips.radius = { formula = "pi*d^2", message = "That is a diameter." }

[steps.sigma]
formula = "F/S"

[steps.dL]
formula = "sigma*L/E"
"""


class Class(Course):
    """Students 0, 1, 2… with a tie rod each."""

    def __init__(self, folder, size, settings="", names=()):
        super().__init__(folder)
        units = {"S": 'unit = "mm^2"', "sigma": 'unit = "MPa"', "dL": 'unit = "mm"'}
        self.write("tie.toml", HEAD + TIE + asking(*units, **units))
        names = dict(enumerate(names))
        rows = (f'{each},"{names.get(each, f"Name {each}")}",G{each % 2}\n' for each in range(size))
        self.write("roster.csv", "id,name,group\n" + "".join(rows))
        self.set(settings, exercises='"tie.toml"')
        self.run("assign")
        # Chosen here, so that no test rests on the luck of a draw.
        self.data = [
            {"d": (11 + 7 * n % 37) / 1e3, "F": (13 + 11 * n % 43) * 1e3, "L": 1 + 3 * n % 31 / 10, "E": 7e10}
            for n in range(size)
        ]
        self.give(0, self.data[0])

    def give(self, student, data):
        self.data[student] = data
        record = json.loads(self.read("issued.json"))
        for each, parameters in enumerate(self.data):
            record["students"][str(each)]["variants"]["tie"] = parameters
        self.write("issued.json", json.dumps(record))

    def solved(self, student, **misread):
        """The keys by hand formula, in the questions' units."""
        data = self.data[student] | misread
        area = math.pi * data["d"] ** 2 / 4
        stress = data["F"] / area
        return {"S": area * 1e6, "sigma": stress / 1e6, "dL": stress * data["L"] / data["E"] * 1e3}

    def results(self, scripts):
        for student, answers in scripts.items():
            lines = (
                f"{key} = {each if isinstance(each, str) else f'{each:.5g}'}\n"
                for key, each in answers.items()
            )
            self.write(f"submissions/{student}.txt", f"student = {student}\n[tie]\n" + "".join(lines))
        return grade(open_assignment(self.folder), [], [])


@pytest.fixture
def a_class(tmp_path):
    return lambda size, settings="", names=(): Class(tmp_path, size, settings, names)
