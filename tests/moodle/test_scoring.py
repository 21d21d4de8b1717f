import json
from fractions import Fraction

import pytest

from grader.adapters.moodle.cloze import split_cloze
from grader.adapters.moodle.scoring import choice_credit, moodle_number, number_credit, text_credit


def gap(text):
    return split_cloze(text)[1][0]


@pytest.mark.parametrize(
    ("typed", "english", "french"),
    [
        ("1,5", 15, 1.5),
        ("3/2", 3, 3),
        ("=1.5", None, None),
        ("١٫٥", None, None),
        ("−12", None, None),
        ("- 12", -12, -12),
        ("1\u00a0500", 1, 1500),
        ("1\u202f500", 1, 1),
        ("1,500,000", 1.5e6, 1.5e6),
        ("8.10^4", 8.1, 8.1),
        ("8 x 10^4", 8e4, 8e4),
        ("8X10^4", 8, 8),
        ("12,5 kN.m", 125, 125),
        ("12,5 kN·m", 125, 12.5),
    ],
)
def test_numbers_are_read_as_moodle_reads_them(typed, english, french):
    assert (moodle_number(typed, "en")[0], moodle_number(typed, "fr")[0]) == (english, french)


def test_every_recorded_answer_gets_the_mark_that_moodle_gave(shared):
    rows = json.loads((shared / "moodle/files/expected/typed_responses.json").read_text("utf-8"))
    assert len(rows) > 40
    for row in rows:
        for language in ("en", "fr"):
            value = moodle_number(row["typed"], language)[0]
            assert value == pytest.approx(row[language]["read_as"]), row
            credit = number_credit(gap(f"{{1:NM:={row['key']}:{row['tolerance']}}}"), value)
            assert credit == (row[language]["cloze_mark"] or 0), row


def test_the_first_match_wins_and_bounds_are_included():
    numbers = gap("{1:NM:%50%10:1~=10:0.1~%-50%20~%10%*}")
    credits = [number_credit(numbers, value) for value in (10, 11, 20, 99, None)]
    assert credits == [0.5, 0.5, 0, Fraction(1, 10), 0]
    assert number_credit(gap("{1:NM:=0.3:0.1}"), 0.4) == 1


def test_a_negative_choice_subtracts_but_boxes_stop_at_zero():
    assert choice_credit(gap("{1:MC:=a~%-50%b}"), [1]) == -0.5
    assert choice_credit(gap("{1:MR:=a~b}"), [1]) == 0


def test_short_answers_have_wildcards_and_keep_their_accents():
    words = gap(r"{1:SA:=flèche~%50%fl*ch*~%25%a\*b}")
    assert [text_credit(words, typed) for typed in ("FLÈCHE", "fleche", "a*b", "axb")] == [1, 0.5, 0.25, 0]
