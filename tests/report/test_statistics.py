import statistics as reference
from fractions import Fraction
from random import Random

import pytest

from grader.assignment.class_numbers import class_numbers
from grader.assignment.statistics import common_ratios, histogram, question_statistics, spread


def ratios(results):
    found = common_ratios(class_numbers(results), question_statistics(results))
    return [
        (each.column.question.key, round(each.ratio, 2), len(each.students), each.outnumber_the_right)
        for each in found
    ]


def test_the_spread_of_marks():
    found = spread([Fraction(each) for each in (9, 2, 4, 4, 4, 5, 5, 7)], Fraction(10))
    assert (found.mean, found.median, found.deviation) == (5, Fraction(9, 2), 2)
    assert (found.lowest, found.highest, found.passed) == (2, 9, 4)


def test_a_band_holds_its_lower_bound_and_the_last_the_full_mark():
    bands = histogram([Fraction(each) for each in ("0", "9.99", "10", "20", "21")], Fraction(20))
    assert [count for *_, count in bands] == [1, 0, 0, 0, 1, 1, 0, 0, 0, 2]
    assert [high for _, high, _ in histogram([Fraction(1)], Fraction(4))] == [1, 2, 3, 4]


def test_success_and_discrimination(a_class):
    ties = a_class(13)
    right = ["111", "111", "111", "110", "110", "101", "100", "100", "010", "001", "000", "110"]
    scripts = {
        student: {
            key: value
            for (key, value), flag in zip(ties.solved(student).items(), row, strict=True)
            if flag == "1"
        }
        for student, row in enumerate(right)
    }
    for place, question in enumerate(question_statistics(ties.results(scripts))):
        own = [int(row[place]) for row in right]
        rest = [row.count("1") - int(row[place]) for row in right]
        assert (question.count, question.success) == (12, pytest.approx(sum(own) / 12))
        assert question.discrimination == pytest.approx(reference.correlation(own, rest))


def test_no_discrimination_where_all_are_alike(a_class):
    ties = a_class(10)
    questions = question_statistics(ties.results({each: ties.solved(each) for each in range(10)}))
    assert [(each.success, each.discrimination) for each in questions] == [(1, None)] * 3


def test_a_common_ratio_is_found_and_a_named_slip_is_not_one(a_class):
    ties = a_class(20)
    scripts = {each: ties.solved(each) for each in range(20)}
    for each in range(4):
        scripts[each]["dL"] /= 3
        scripts[10 + each] = ties.solved(10 + each, d=2 * ties.data[10 + each]["d"])
    results = ties.results(scripts)
    assert ratios(results) == [("dL", 0.33, 4, False)]
    assert [(slip.id, slip.count) for slip in question_statistics(results)[0].slips] == [("radius", 4)]


@pytest.mark.parametrize("factor", [2, -1, 1000])
def test_a_wrong_key_is_suspected_even_behind_a_generic_slip(a_class, factor):
    ties = a_class(6)
    scripts = {each: {"dL": ties.solved(each)["dL"] * (factor if each else 1)} for each in range(6)}
    assert ratios(ties.results(scripts)) == [("dL", factor, 5, True)]


def test_scattered_wrong_answers_have_no_common_ratio(a_class):
    ties, random = a_class(80), Random(1)
    scripts = {each: {"dL": ties.solved(each)["dL"] * random.uniform(1.1, 1.6)} for each in range(80)}
    assert not ratios(ties.results(scripts))
