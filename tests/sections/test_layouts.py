import math

import pytest

from grader.errors import GraderError
from grader.exercise import draw_variant, load_exercise
from grader.exercise.bank import bank
from grader.plugin.drawing import overlapping_labels


def part(shape, hole=False, turns=0, **lengths):
    def mm(value):
        return f"[{', '.join(map(mm, value))}]" if isinstance(value, list | tuple) else f'"{value} mm"'

    keys = [f'shape = "{shape}"', *(f"{key} = {mm(value)}" for key, value in lengths.items())]
    return "{ " + ", ".join(keys + ["hole = true"] * hole + [f"quarter_turns = {turns}"] * bool(turns)) + " }"


def parts(*written):
    return f"parts = [{', '.join(written)}]"


PLATE = part("rectangle", b=100, h=60, corner=(0, 0))
WALLS = {"b": 60, "h": 80, "flange": 10, "web": 10}
IPE = '{ shape = "profile", name = "IPE 200" }'


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ([PLATE, part("rectangle", b=20, h=20, corner=(99.5, 10))], "parts 1 and 2 overlap"),
        ([PLATE, PLATE], "parts 1 and 2 overlap"),
        ([PLATE, part("circle", d=10, at=(50, 30))], "parts 1 and 2 overlap"),
        ([PLATE, part("circle", d=20, at=(106, 66))], "parts 1 and 2 overlap"),
        ([part("rectangle", b=100, h=10), part("rectangle", b=10, h=100)], "parts 1 and 2 overlap"),
        ([part("circle", d=20), part("circle", d=20, at=(14, 14))], "parts 1 and 2 overlap"),
        ([part("tube", D=40, d=30), part("circle", d=31)], "parts 1 and 2 overlap"),
        ([PLATE, part("triangle", b=30, h=30, corner=(0, 55))], "parts 1 and 2 overlap"),
        *(([PLATE, part(each, **WALLS, corner=(0, 55))], "overlap") for each in ("I", "T", "U", "L", "box")),
        ([IPE, part("rectangle", b=10, h=183, corner=(2.8, -91.5))], "parts 1 and 2 overlap"),
        ([PLATE, part("circle", True, d=10, at=(200, 30))], "part 2 is a hole that lies outside"),
        ([PLATE, part("circle", True, d=20, at=(90.1, 30))], "part 2 is a hole that lies outside"),
        ([part("circle", d=100), part("rectangle", True, b=72, h=72)], "lies outside"),
        ([part("tube", D=40, d=30), part("circle", True, d=10)], "lies outside"),
        ([part("L", **WALLS, corner=(0, 0)), part("circle", True, d=8, at=(30, 40))], "lies outside"),
        (
            [PLATE, part("circle", True, d=20, at=(30, 30)), part("circle", True, d=20, at=(45, 30))],
            "holes 2 and 3",
        ),
        ([part("polygon", points=[(0, 0), (10, 10), (10, 0), (0, 10)])], "crosses itself"),
        ([part("polygon", points=[(0, 0), (30, 20), (30, 0), (0, 5)])], "crosses itself"),
        ([part("polygon", points=[(0, 10), (6, -8), (-9, 3), (9, 3), (-6, -8)])], "crosses itself"),
        ([part("polygon", points=[(0, 0), (10, 10), (30, 30)])], "has no area"),
        ([PLATE, part("rectangle", True, b=100, h=60, corner=(0, 0))], "leave nothing"),
        ([part("circle", True, d=10)], "every part is a hole"),
        ([part("tube", D=30, d=30)], "bore"),
        ([part("I", b=60, h=20, flange=10, web=5)], "do not fit"),
        ([part("circle", d=10, at=(0, 0), corner=(0, 0))], "either at or corner"),
    ],
)
def test_an_impossible_section_says_why(section, written, message):
    with pytest.raises(GraderError, match=message):
        section(parts(*written))


@pytest.mark.parametrize(
    ("written", "area"),
    [
        ([PLATE, part("circle", d=20, at=(50, 70))], 6000 + 100 * math.pi),
        ([PLATE, part("circle", True, d=60, at=(50, 30))], 6000 - 900 * math.pi),
        ([part("tube", D=40, d=30), part("circle", d=30)], 400 * math.pi),
        ([part("circle", d=20), part("circle", d=20, at=(12, 16))], 200 * math.pi),
        (
            [PLATE, part("rectangle", b=50, h=60, corner=(100, 0)), part("circle", True, d=20, at=(100, 30))],
            9000 - 100 * math.pi,
        ),
        ([part("U", **WALLS, corner=(0, 0)), part("rectangle", b=50, h=60, corner=(10, 10))], 4800),
        (
            [
                part("triangle", b=30, h=60, corner=(0, 0)),
                part("triangle", turns=2, b=30, h=60, corner=(0, 0)),
            ],
            1800,
        ),
        ([part("polygon", points=[(0, 0), (0, 10), (10, 10), (10, 0), (0, 0)])], 100),
    ],
)
def test_parts_may_touch(section, written, area):
    assert section(parts(*written)).values["S"] == pytest.approx(area * 1e-6)


def test_a_notch_may_take_the_extreme_fibre_away(section):
    values = section(parts(PLATE, part("rectangle", True, b=100, h=20, corner=(0, 40)))).values
    assert values["W_x"] == pytest.approx(100 * 40**2 / 6 * 1e-9)


def test_no_principal_angle_is_asked_of_a_square(section):
    with pytest.raises(GraderError, match="every axis"):
        section(parts(part("rectangle", b=30, h=30)), "angle_1")
    assert section(parts(part("rectangle", b=30, h=30)), "I_1").diagrams("en")


def test_an_unknown_size_is_not_dimensioned(section):
    model = 'parts = [{ shape = "rectangle", b = "37 mm", h = "depth" }]\n'
    model += '[steps.depth]\nsolve = "S = [3071 mm^2]"\nunit = "mm"'
    variant = section(model, "depth")
    (figure,) = variant.figures("en")
    assert variant.values["depth"] == pytest.approx(0.083)
    assert ">41.5<" not in figure.svg and "41.5" not in figure.alt


@pytest.mark.parametrize("id", [id for id in bank() if id.startswith(("sections/", "joints/"))])
def test_the_banks_figures_are_legible(id):
    exercise = load_exercise(id)
    for seed in range(3):
        variant = draw_variant(exercise, seed)
        for figure in variant.figures("fr") + variant.diagrams("en"):
            assert figure.alt and not overlapping_labels(figure)
        assert not any(">G<" in figure.svg for figure in variant.figures("en"))
