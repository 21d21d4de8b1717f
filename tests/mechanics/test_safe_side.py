import pytest

from grader.api import mark_variant
from tests.bars import variant_of


def sized(limit, unit="mm", **options):
    question = {"unit": unit, "checker": {"name": "safe-side", **options}}
    return variant_of(None, {"x": question}, steps={"x": {"formula": f"[{limit} {unit}]"}})


def verdict(limit, typed, unit="mm", language="en", **options):
    mark = mark_variant(sized(limit, unit, **options), {"x": typed}, language).questions["x"]
    assert mark.points == (mark.verdict == "correct")
    return mark.slip or mark.verdict


@pytest.mark.parametrize(
    "typed",
    ["29.42", "29.4", "29.43", "29.5", "29.7", "30", "30.0", "3 cm", "0.03 m", "2.94 cm", "d >= 29.42 mm"],
)
def test_the_limit_or_a_rounding_up_passes(typed):
    assert verdict(29.42, typed) == "correct"


@pytest.mark.parametrize("typed", ["29", "29.0", "29.00", "2.9 cm", "0.029 m", "29.1", "29.2", "28.5"])
def test_a_size_rounded_down_fails_even_within_the_tolerance(typed):
    assert verdict(29.42, typed) == "unsafe-side"


@pytest.mark.parametrize("typed", ["31", "35", "40", "100", "25", "20", "0"])
def test_being_safe_is_not_enough(typed):
    assert verdict(29.42, typed) == "wrong"


@pytest.mark.parametrize(
    ("limit", "typed", "expected"),
    [
        (37.07, "38", "correct"),
        (37.07, "40", "correct"),
        (37.07, "39", "wrong"),
        (37.07, "37", "unsafe-side"),
        (37.07, "37.0", "correct"),
        (120.4, "120", "unsafe-side"),
        (120.4, "121", "correct"),
        (120.4, "125", "correct"),
        (6.308, "6.3", "correct"),
        (6.308, "7", "correct"),
        (6.308, "6.5", "correct"),
        (6.308, "6", "unsafe-side"),
        (6.308, "10", "wrong"),
        (8.486, "8.5", "correct"),
        (2.34, "2.3", "unsafe-side"),
        (30, "30", "correct"),
        (30, "31", "wrong"),
        (30, "29.9", "correct"),
        (30, "29", "unsafe-side"),
        (25.003, "25", "correct"),
        (29.42, "294.2", "power-of-ten"),
        (29.42, "-29.42", "sign"),
        (29.42, "30 MPa", "unit"),
    ],
)
def test_as_a_teacher_would_mark(limit, typed, expected):
    assert verdict(limit, typed) == expected


@pytest.mark.parametrize(
    ("limit", "unit", "typed", "expected"),
    [
        (34.38, "mm", "34", "correct"),
        (34.38, "mm", "34.4", "correct"),
        (34.38, "mm", "35", "unsafe-side"),
        (34.38, "mm", "30", "wrong"),
        (34.8, "mm", "35", "unsafe-side"),
        (1487, "N.m", "1487", "correct"),
        (1487, "N.m", "1480", "correct"),
        (1487, "N.m", "1490", "correct"),
        (1487, "N.m", "1500", "unsafe-side"),
        (1487, "N.m", "1000", "wrong"),
        (46.97, "kN", "47", "correct"),
        (46.6, "kN", "47", "unsafe-side"),
        (46.6, "kN", "46", "correct"),
    ],
)
def test_a_maximum_is_rounded_down(limit, unit, typed, expected):
    assert verdict(limit, typed, unit, side="at-most") == expected


def test_the_authors_step_and_a_decimal_comma():
    assert verdict(31.2, "35", step="5 mm") == "correct"
    assert verdict(31.2, "30", step="5 mm") == "unsafe-side"
    assert verdict(29.42, "29,4 mm", language="fr") == "correct"


@pytest.mark.parametrize(
    ("typed", "expected"),
    [("120", "correct"), ("0.12 m", "correct"), ("119", "unsafe-side"), ("119.6", "wrong"), ("121", "wrong")],
)
def test_only_the_adopted_size_itself_passes(typed, expected):
    assert verdict(120, typed, adopted=True) == expected


@pytest.mark.parametrize("options", [{}, {"side": "at-most"}, {"step": "5 mm"}, {"adopted": True}])
@pytest.mark.parametrize("limit", [2.34, 6.308, 29.42, 30, 37.07, 120.4])
def test_an_lms_gap_agrees_on_every_whole_size(limit, options):
    variant = sized(limit, **options)
    question = variant.exercise.questions[0]
    (gap,) = question.checker.gaps(variant.expected(question)).fields
    for size in range(max(1, int(limit * 0.85)), int(limit * 1.2) + 3):
        in_gap = any(low - 1e-12 <= size / 1000 <= high + 1e-12 for low, high in gap.intervals)
        marked = mark_variant(variant, {"x": str(size)}).questions["x"].verdict == "correct"
        assert in_gap == marked, size
