from fractions import Fraction

import pytest

from grader.assignment.folder import open_assignment
from grader.assignment.marks import round_mark, write_mark


@pytest.mark.parametrize(
    ("more", "told"),
    [
        ("out_off = 20", "out_off: unknown key. Did you mean “out_of”?"),
        ("out_of = 0", "out_of: must be greater than 0"),
        ("out_of = nan", "out_of: "),
        ('out_of = "20"', "out_of: expected a number"),
        ('self_check = "verdict"', "Did you mean “verdicts”?"),
        ("rounding = 0.3", "rounding: the step must divide out_of"),
        ("[credit]\ncarried = 2", "credit.carried: must be at most 1"),
        ("[credit]\ncaried = 1", "Did you mean “carried”?"),
        ('[columns]\n"Stress" = "bar.sigm"', "Did you mean “bar.sigma”?"),
    ],
)
def test_a_mistake_names_file_key_and_cause(course, more, told):
    course.set(more)
    refusal = course.refusal("assign")
    assert "assignment.toml" in refusal
    assert told in refusal


@pytest.mark.parametrize(
    ("exercises", "told"),
    [
        ("", "at least 1"),
        ('"bar.toml", "other/Bar.toml"', "two exercises are named “bar”"),
        ('"bar.toml", "levre.toml"', "exercises[2]: “levre.toml” is neither"),
        ("{ weight = 2 }", "exercises[1]: give either"),
        ('{ exercise = "bar.toml", wieght = 2 }', "Did you mean “weight”?"),
        ('{ exercise = "bar.toml", readings = "students" }', "Did you mean “student”?"),
        ('{ exercise = "bar.toml", readings = "student" }', "bar is not a lab"),
    ],
)
def test_a_bad_entry(course, exercises, told):
    course.set(exercises=exercises)
    assert told in course.refusal("assign")


@pytest.mark.parametrize(
    ("exercises", "bar", "lever"),
    [
        ('"bar.toml", "lever.toml"', 15, 5),
        (
            '{ exercise = "bar.toml", weight = 0.1 }, { exercise = "lever.toml", weight = 0.2 }',
            "20/3",
            "40/3",
        ),
        ('["bar.toml", "lever.toml"]', 20, 20),
    ],
)
def test_what_each_exercise_is_worth(course, exercises, bar, lever):
    course.set(exercises=exercises)
    assignment = open_assignment(course.folder)
    assert (assignment.worth("bar"), assignment.worth("lever")) == (Fraction(bar), Fraction(lever))


def test_a_date_may_be_written_as_one(course):
    course.set('date = 2027-01-15\nlanguage = "FR"')
    settings = open_assignment(course.folder).settings
    assert (settings.date, settings.language) == ("2027-01-15", "fr")


@pytest.mark.parametrize(
    ("mark", "step", "written"),
    [
        ("2.675", "0.01", "2,68"),
        ("12.125", "0.25", "12,25"),
        ("12.124", "0.25", "12"),
        ("40/3", "0.5", "13,5"),
        ("10", "1", "10"),
        ("0", "1", "0"),
    ],
)
def test_a_half_is_rounded_up_exactly(mark, step, written):
    assert write_mark(round_mark(Fraction(mark), Fraction(step)), "fr") == written
