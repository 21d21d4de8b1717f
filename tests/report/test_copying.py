import runpy
from pathlib import Path
from random import Random

import pytest

from grader.assignment.class_numbers import class_numbers
from grader.assignment.copying import copying_leads
from grader.exercise import load_exercise


@pytest.fixture
def ties(a_class):
    return a_class(20)


def leads(course, scripts):
    found = copying_leads(class_numbers(course.results(scripts)))
    return {lead.student.id: [each.id for each in lead.others] for lead in found}


def test_a_lead_names_the_other_student_and_its_evidence(ties):
    results = ties.results({each: ties.solved(each) for each in range(20)} | {3: ties.solved(8)})
    (lead,) = copying_leads(class_numbers(results))
    assert (lead.student.id, [each.id for each in lead.others]) == ("3", ["8"])
    area = lead.fits[0]
    assert area.own_key * 1e6 == pytest.approx(ties.solved(3)["S"])
    assert area.other_key * 1e6 == pytest.approx(ties.solved(8)["S"])
    assert [fit.column.question.key for fit in lead.fits] == ["S", "sigma", "dL"]


def test_the_other_student_need_not_have_handed_in(ties):
    rounded = {key: f"{value:.3g}" for key, value in ties.solved(8).items()}
    assert leads(ties, {3: rounded}) == {"3": ["8"]}


def test_one_number_is_never_a_lead(ties):
    assert not leads(ties, {3: ties.solved(3) | {"dL": ties.solved(8)["dL"]}})


def test_what_follows_from_one_number_is_no_further_evidence(ties):
    ties.give(8, ties.data[3] | {"d": 0.0235})
    assert not leads(ties, {3: ties.solved(3, d=0.0235)})


def test_one_misread_value_explains_a_variant_that_differs_in_three(ties):
    """Misreading F as 1.37 F gives the stress and the lengthening of a rod that differs in F, L and E."""
    own = ties.data[3]
    ties.give(8, own | {"F": 1.37 * own["F"], "L": 2 * own["L"], "E": 2 * own["E"]})
    assert not leads(ties, {3: {"dL": ties.solved(8)["dL"] * 1.0001, "sigma": ties.solved(8)["sigma"]}})


def test_a_slip_is_no_evidence(ties):
    own = ties.data[3]
    ties.give(8, own | {"d": 2 * own["d"], "F": 7.3 * own["F"]})
    assert not leads(ties, {3: ties.solved(8)})


def test_students_who_share_the_variant_are_all_named(ties):
    ties.give(9, ties.data[8])
    assert leads(ties, {3: ties.solved(8), 9: ties.solved(8)}) == {"3": ["8", "9"]}


@pytest.mark.parametrize("typed", ["0", "1", "1e300", "-1e-300"])
def test_extreme_answers_fit_nobody(ties, typed):
    assert not leads(ties, {each: dict.fromkeys(("S", "sigma", "dL"), typed) for each in range(4)})


def test_simulated_classes_raise_no_alarm_and_copiers_are_found():
    benchmark = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks/false_alarms.py"))
    students = benchmark["honest_students"]([load_exercise("torsion/line-shaft")], 300, "test")
    counts = benchmark["measure_class"](students, Random(0))
    assert counts["alarms"] == counts["misnamed"] == 0
    assert counts["key found"] == counts["key"] > 0
