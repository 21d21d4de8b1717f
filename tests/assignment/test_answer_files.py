import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.assignment.answer_files import as_written, parse_answer_file
from grader.errors import GraderError


def test_the_documented_layout():
    parsed = parse_answer_file("student = 0042\n\n[stepped-shaft]\ntwist_C = 0,62 °\n")
    assert parsed.header == {"student": "0042"}
    assert parsed.answers == {"stepped-shaft": {"twist_C": "0,62 °"}}
    assert not parsed.faults


@pytest.mark.parametrize(
    ("line", "typed"),
    [
        ('d = "12 mm"', "12 mm"),
        ("d = '12 mm'  # sure", "12 mm"),
        ("d=12 mm#sure", "12 mm"),
        ("d = « 12 mm »", "12 mm"),
        ("d = “12 mm”", "12 mm"),
        ('d = ""12 mm', "12 mm"),
        ("d : 12 mm", "12 mm"),
        ('"d" = 12 mm', "12 mm"),
        ("\u200f\td\u00a0=\u00a012 mm ", "12 mm"),
        ("d =\n  12 mm", "12 mm"),
        ('d = 0.5"', '0.5"'),
        ("d = 1°30'", "1°30'"),
        ("d = 2 r = 12 mm", "2 r = 12 mm"),
        ("d =\nd = 12 mm", "12 mm"),
        ("d = 12 mm\nd =", "12 mm"),
        ("d = 12 mm\nd = 12 mm", "12 mm"),
        ("d = # no idea", ""),
    ],
)
def test_ways_of_writing_an_answer(line, typed):
    parsed = parse_answer_file(f"Étudiant : 7\n[ bar ] # first\n{line}\n")
    assert (parsed.header, parsed.answers, parsed.faults) == ({"student": "7"}, {"bar": {"d": typed}}, [])


@pytest.mark.parametrize(
    ("lines", "typed", "told"),
    [
        ("d = 12 mm\nd = 13 mm", "13 mm", "line 4: “d” is given twice"),
        ("d = 12 mm\n[bar]\nd = 13 mm", "13 mm", "line 5: “d” is given twice"),
        ("d = 12 mm\n== 2 ==", "12 mm", "line 4: “== 2 ==” is not of the form"),
        ("d = 12 mm\nI think so", "12 mm", "line 4: “I think so” is not of the form"),
        ("d = # 12 mm", "", "line 3: the answer to “d” stands after a #"),
    ],
)
def test_doubtful_lines_are_named(lines, typed, told):
    parsed = parse_answer_file(f"student = 7\n[bar]\n{lines}\n", "a.txt")
    assert parsed.answers == {"bar": {"d": typed}}
    assert [str(fault).startswith(f"a.txt: {told}") for fault in parsed.faults] == [True]


@pytest.mark.parametrize(
    "text", ["student = 1\nstudent = 2", "student = 1\n[bar]\nd = 1\nstudent = 2\n[bar]\nd = 2"]
)
def test_two_students_in_one_file_are_refused(text):
    with pytest.raises(GraderError, match="two students"):
        parse_answer_file(text)


def test_the_student_may_be_named_at_the_end():
    assert parse_answer_file("[bar]\nd = 1\nstudent = 7").header == {"student": "7"}


@pytest.mark.parametrize("line", ["#: format 2", "format = 2"])
def test_a_newer_format_is_refused(line):
    with pytest.raises(GraderError, match="newer"):
        parse_answer_file(f"{line}\nstudent = 1")


_VISIBLE = st.characters(exclude_categories=("Cc", "Cf", "Cs", "Zl", "Zp"))


@given(st.text(_VISIBLE | st.sampled_from("\"'#«»=[] ")))
def test_what_is_written_is_read_back(typed):
    parsed = parse_answer_file(f"student = 1\n[bar]\nd = {as_written(typed)}\ne = 1")
    assert parsed.answers == {"bar": {"d": typed.strip(), "e": "1"}}


@given(
    st.lists(st.text(max_size=5) | st.sampled_from([*"\n=[]#\"':", "#: ", "format ", "student", "check "]))
)
def test_any_text_gives_answers_or_our_own_error(pieces):
    try:
        parsed = parse_answer_file("".join(pieces))
    except GraderError as error:
        assert error.message("fr")
    else:
        assert all("\n" not in typed for given in parsed.answers.values() for typed in given.values())
