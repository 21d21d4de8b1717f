from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.adapters.moodle.cloze import Alternative, Gap, GapKind, split_cloze, write_gap
from grader.errors import GraderError

ONE, HALF, NONE = Fraction(1), Fraction(1, 2), Fraction(0)


def only_gap(text):
    (gap,) = split_cloze(text)[1]
    return gap


def test_a_numerical_gap_is_written_with_points_and_absolute_tolerances():
    alternatives = (
        Alternative(12.5, ONE, "Oui", 0.125),
        Alternative(-1.5e-20, HALF),
        Alternative("*", NONE, "Non"),
    )
    assert (
        write_gap(Gap(GapKind.NUMBER, 2, alternatives))
        == "{2:NUMERICAL:=12.5:0.125#Oui~%50%-1.5e-20:0~%0%*#Non}"
    )


@pytest.mark.parametrize(
    ("feedback", "written"),
    [
        ("a}b{", "a&#125;b&#123;"),
        ("a~b", "a&#126;b"),
        ("a#b", "a&#35;b"),
        ("ends with \\", "ends with &#92;"),
        ("a &lt; b", "a &amp;lt; b"),
    ],
)
def test_feedback_cannot_end_or_split_its_gap(feedback, written):
    assert (
        write_gap(Gap(GapKind.NUMBER, 1, (Alternative(1.0, ONE, feedback),)))
        == f"{{1:NUMERICAL:=1:0#{written}}}"
    )


def test_a_choice_that_opens_like_a_credit_keeps_its_text():
    gap = Gap(GapKind.MENU, 1, (Alternative("a", ONE), Alternative("=b", NONE), Alternative("%50%c", NONE)))
    assert write_gap(gap) == "{1:MULTICHOICE:=a~%0%=b~%0%%50%c}"


def test_braces_of_maths_are_not_gaps():
    texts, gaps = split_cloze(
        r"\( I_{0} = \frac{1}{2} \) = {:NM:=.5:-2e-2#\( \frac{FL\}{4\} \) \# \~ &#126;} m"
    )
    assert texts == [r"\( I_{0} = \frac{1}{2} \) = ", " m"]
    assert gaps == [Gap(GapKind.NUMBER, 1, (Alternative(0.5, ONE, r"\( \frac{FL}{4} \) # \~ ~", 0.02),))]


def test_any_percentage_and_a_weight_of_zero_are_read():
    gap = only_gap("{0:SA:%100%a~%33.3%b~%150%c~%-25%d~e}")
    assert gap.weight == 0
    assert [each.credit * 1000 for each in gap.alternatives] == [1000, 333, 1500, -250, 0]


def test_boxes_share_the_mark_as_in_moodle():
    assert [each.credit for each in only_gap("{1:MR:=a~=b~c}").alternatives] == [HALF, HALF, -HALF]
    assert [each.credit for each in only_gap("{1:MR:%25%a~%25%b~c}").alternatives] == [HALF, HALF, 0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{0.25:NUMERICAL:=1}", "whole weight"),
        ("{1:NM:=1} {1,5:NUMERICAL:=1}", "whole weight"),
        ("{1:numerical:=1}", "capitals"),
        ("{1: NUMERICAL:=1}", "no space"),
        ("{1:NUMERICAL:=1,5}", "write a point"),
        ("{1:NUMERICAL:=1:5%}", "not a number"),
        ("{1:NUMERICAL:=+5:0.1}", "not a number"),
        ("{1:NUMERICAL:=5 :0.1}", "not a number"),
        ("{1:NUMERICAL:=5 mm}", "not a number"),
        ("{1:NUMERICAL:=nan}", "not a number"),
        ("{1:NUMERICAL:=1e999}", "not a number"),
        ("{1:NUMERICAL:=−5}", "not a number"),
        ("{1:NUMERICAL:=1#oops\\}", "closing brace"),
    ],
)
def test_what_moodle_refuses_or_misreads_is_refused(text, cause):
    with pytest.raises(GraderError, match=cause):
        split_cloze(text)


texts = st.lists(st.sampled_from([*"ab é{}~#\\&;=%:<*1\n", "&amp;", "&#35;", "{1:NM:=1}"]), max_size=8).map(
    "".join
)
credits = st.integers(-1000, 1000).map(lambda n: Fraction(n, 1000))
numbers = st.floats(-1e200, 1e200).map(lambda x: float(f"{x:.14g}"))
number_gaps = st.builds(
    Gap,
    st.just(GapKind.NUMBER),
    st.integers(0, 999),
    st.lists(st.builds(Alternative, numbers, credits, texts, numbers.map(abs)), min_size=1).map(tuple),
)
word_gaps = st.builds(
    Gap,
    st.sampled_from([GapKind.TEXT, GapKind.TEXT_WITH_CASE, GapKind.MENU, GapKind.BUTTONS]),
    st.integers(0, 999),
    st.lists(st.builds(Alternative, texts.map(str.strip).filter(bool), credits, texts), min_size=1).map(
        tuple
    ),
)


@given(st.lists(number_gaps | word_gaps, max_size=3))
def test_written_then_read_is_the_same(gaps):
    assert split_cloze(" ".join(map(write_gap, gaps)))[1] == gaps


@given(st.lists(st.sampled_from([*"{}~#\\&=%:-.,e19a *", "{1:NM:", "{:MR:", "{2:SA:", "%50%"])).map("".join))
def test_any_text_gives_gaps_or_our_own_error(text):
    try:
        between, gaps = split_cloze(text)
    except GraderError as error:
        assert error.text.fr
    else:
        assert len(between) == len(gaps) + 1
