import hashlib
from collections import Counter

import pytest

from grader.errors import GraderError
from grader.exercise import Dealer, draw_variant
from tests.exercises import asking, exercise

PAIR = """
[parameters]
a = { min = "0.1 m", max = "1 m", step = "0.1 m" }
b = { min = "0.1 m", max = "0.5 m", step = "0.1 m" }
[steps.x]
formula = "a + b"
"""


def dealt(loaded, count, taken=()):
    dealer = Dealer(loaded, taken)
    return [dealer.deal(("secret", student)).parameters for student in range(count)], dealer


def test_a_draw_is_the_documented_hash():
    digest = hashlib.sha256(b"6:secret4:00424:test1:a1:0").digest()
    index = int.from_bytes(digest[:8], "big") % 10
    drawn = draw_variant(exercise(PAIR + asking("x")), ("secret", "0042"))
    assert drawn.parameters["a"] == (index + 1) / 10


def test_numbers_are_round_and_reach_both_ends():
    parameters, _ = dealt(exercise(PAIR + asking("x")), 50)
    assert {each["a"] for each in parameters} == {0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0}


def test_variants_are_distinct_to_the_very_last_then_repeat_evenly():
    loaded = exercise(PAIR + asking("x"), 'require = ["a > b"]')
    parameters, dealer = dealt(loaded, 35)
    assert len({tuple(each.values()) for each in parameters}) == 35 and not dealer.exhausted
    assert all(each["a"] > each["b"] for each in parameters)
    parameters, dealer = dealt(loaded, 105)
    assert set(Counter(tuple(each.values()) for each in parameters).values()) == {3} and dealer.exhausted


def test_a_late_student_gets_what_is_left():
    loaded = exercise(PAIR + asking("x"))
    everyone, _ = dealt(loaded, 50)
    assert Dealer(loaded, everyone[1:]).deal(("late",)).parameters == everyone[0]


def all_dealt(body, top=""):
    dealer = Dealer(exercise(body, top))
    seen = []
    while (parameters := dealer.deal((len(seen),)).parameters) and not dealer.exhausted:
        seen.append(parameters)
    return seen


def test_a_key_that_is_not_finite_is_drawn_again():
    body = '[parameters]\na = { min = 0, max = 9, step = 1 }\n[steps.x]\nformula = "sqrt(a - 2)/(a - 5)"'
    assert {each["a"] for each in all_dealt(body + asking("x"), "redraw = false")} == {2, 3, 4, 6, 7, 8, 9}


CANCELS = '[parameters]\na = { min = 10, max = 300, step = 5 }\n[steps.x]\nformula = "3*(a - 101)"' + asking(
    "x"
)


def test_a_key_that_nearly_cancels_by_accident_is_drawn_again():
    drawn = {each["a"] for each in all_dealt(CANCELS)}
    assert not drawn & {100, 105} and {85, 120} <= drawn


def test_redrawing_can_be_switched_off():
    assert len(all_dealt(CANCELS, "redraw = false")) == 59


@pytest.mark.parametrize("formula", ["a^4 - (0.995*a)^4", "a - a"])
def test_a_key_that_always_cancels_is_no_accident(formula):
    body = f'[parameters]\na = {{ min = 10, max = 29, step = 1 }}\n[steps.x]\nformula = "{formula}"'
    assert len(all_dealt(body + asking("x"))) == 20


def test_a_slip_that_usually_differs_may_not_land_within_tolerance():
    body = """
[parameters]
a = { min = 1, max = 10, step = 1 }
[steps.square]
formula = "a^2"
slips.doubled = { formula = "2*a" }
slips.harmless = { formula = "a^2*1.001" }
[steps.x]
formula = "3*square"
"""
    assert {each["a"] for each in all_dealt(body + asking("x"))} == {1, 3, 4, 5, 6, 7, 8, 9, 10}


def test_a_slip_may_not_land_on_a_convention_either():
    body = """
[parameters]
a = { min = 1, max = 10, step = 1 }
[steps.x]
formula = "a"
conventions.more = { formula = "1.5*a" }
slips.added = { formula = "a + 2" }
"""
    assert {each["a"] for each in all_dealt(body + asking("x"))} == set(range(1, 11)) - {4}


def test_a_convention_may_not_tip_a_conclusion():
    body = """
[parameters]
a = { min = 1, max = 10, step = 1 }
[steps]
x = { formula = "a", conventions.more = { formula = "1.02*a" } }
holds = { formula = "if(x <= 5, 'y', 'n')", choices = { y = "yes", n = "no" } }
"""
    assert {each["a"] for each in all_dealt(body + asking("holds"))} == set(range(1, 11)) - {5}


def test_an_impossible_requirement_is_named():
    with pytest.raises(GraderError, match=r"test\.toml: require\[1\]: no variant.*x > \[9 m\]"):
        draw_variant(exercise(PAIR + asking("x"), 'require = ["x > [9 m]"]'))


def test_held_values_are_kept_even_against_require():
    loaded = exercise(PAIR + asking("x"), 'require = ["a > b"]')
    assert draw_variant(loaded, 0, {"a": 0.2}).parameters == {"a": 0.2, "b": 0.1}
    assert draw_variant(loaded, 0, {"a": 0.05, "b": 7.0}).values["x"] == pytest.approx(7.05)
