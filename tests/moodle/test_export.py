import base64
import json
import math
import re
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import pytest

from grader.adapters.moodle.cloze import Gap, GapKind, split_cloze
from grader.adapters.moodle.fields import fields_of
from grader.adapters.moodle.question_xml import category_xml, whole_weights
from grader.adapters.moodle.scoring import number_credit
from grader.exercise import bank as bank_ids
from grader.exercise import draw_variant, exercise_from_text, load_exercise
from grader.marking import Rules, mark_variant
from grader.plugin.checker import Checker, Gaps, NumberGap


def questions(file="quiz.xml"):
    return [each for each in ElementTree.parse(file).getroot() if each.get("type") == "cloze"]


def text_of(question):
    return question.findtext("questiontext/text")


def gaps_at_20_mm(file="quiz.xml"):
    (text,) = [text_of(each) for each in questions(file) if "20\u00a0mm" in text_of(each)]
    return split_cloze(text)[1]


def one_question(step, question=""):
    source = (
        f'format = 1\ntitle = "T"\nstatement = "S"\n[steps.x]\n{step}\n[[questions]]\nask = "x"\n{question}'
    )
    return exercise_from_text(source, Path("t.toml"))


def only_gap(exercise, question=None):
    fields = fields_of(draw_variant(exercise), question or exercise.questions[0], "en", Rules())
    return Gap(fields.fields[0].kind, 1, fields.fields[0].alternatives), fields.approximated


def test_an_export_is_frozen_repeatable_and_says_what_to_set(grader, tie):
    said = grader("moodle", "export", ".", "--variants", 5, "-o", "quiz.xml")
    assert "only 3 distinct" in said
    assert all(words in said for words in ("TD 1/2 / Tie rod: 12", "French", "“question text”"))
    first = Path("quiz.xml").read_bytes()
    assert b"$course$/top/TD 1//2/Tie rod" in first
    record = json.dumps(json.loads(Path("issued.json").read_text("utf-8")))
    references = [re.match(r"<p><small>\[ref:(\w+)/", text_of(each))[1] for each in questions()]
    assert len(set(references)) == 3
    assert all(reference in record for reference in references)
    grader("moodle", "export", ".", "--variants", 5, "-o", "quiz.xml")
    assert Path("quiz.xml").read_bytes() == first


def test_exercises_are_exported_without_a_folder_or_a_record(grader, tie):
    said = grader("moodle", "export", tie, "--variants", 4, "-o", "quiz.xml", "--lang", "fr")
    assert "n’a que 3" in said
    assert "RDM / Tirant" in said
    grader("moodle", "export", tie, "--variants", 2, "-o", "two.xml", "--lang", "fr")
    assert list(map(text_of, questions("two.xml"))) == list(map(text_of, questions()[:2]))
    assert not Path("issued.json").exists()


def test_gaps_hold_the_key_conventions_roundings_and_slips_in_order(grader, tie):
    grader("moodle", "export", tie, "-o", "quiz.xml")
    area, stress, state = gaps_at_20_mm()
    assert [gap.weight for gap in (area, stress, state)] == [2, 3, 1]
    key, convention, rounded, _, radius, sign = area.alternatives[:6]
    assert (key.answer, key.tolerance) == pytest.approx((100 * math.pi, math.pi), rel=1e-4)
    assert (convention.answer, convention.credit) == (320, 1)
    assert (rounded.answer, rounded.credit, rounded.tolerance) == (300, 0.5, 0)
    assert (radius.answer, radius.credit) == (pytest.approx(400 * math.pi), 0.25)
    assert "<i>d</i>" in radius.feedback
    assert radius.feedback.endswith("~ the radius {r}.")
    assert "\\" not in radius.feedback
    assert (sign.answer, sign.credit) == (-key.answer, 0)
    assert number_credit(stress, 10_000 / 320) == 1
    assert [(each.answer, each.credit) for each in state.alternatives] == [
        ("tension; pulled", 1),
        ("compression", 0),
    ]


def test_the_text_avoids_moodles_traps(grader, tie):
    grader("moodle", "export", tie, "-o", "quiz.xml")
    question = questions()[0]
    between, _ = split_cloze(text_of(question))
    assert question.find("questiontext").get("format") == "html"
    assert r"\(d\)" in between[0]
    assert not re.search(r"&lt;\S|sigma<", between[0])
    assert re.search(r'<span class="nolink">[^<]*I\(y\)', between[0])
    assert [each.split("<")[0] for each in between[1:3]] == ["\u00a0mm²", "\u00a0MPa"]
    assert r"\frac" in question.findtext("generalfeedback/text")
    assert question.findtext("tags/tag/text") == "axial"


@pytest.mark.parametrize("key", ["6", "66666700", "-1.234567e-12", "-123456789012345", "0"])
def test_every_box_has_the_same_width(key):
    gap, _ = only_gap(one_question(f"formula = {key}"))
    assert max(len(f"{each.answer:.14g}") for each in gap.alternatives) == 15


@pytest.mark.parametrize("tolerance", ['"1 %"', '"0.001 %"', "0.05", "0"])
def test_moodle_accepts_what_we_accept_and_little_more(tolerance):
    gap, _ = only_gap(one_question('formula = "1000/7"', f"tolerance = {tolerance}\ncredit.imprecise = 0"))
    key = 1000 / 7
    margin = {'"1 %"': key / 100, '"0.001 %"': key / 1e5, "0.05": 0.05, "0": 0}[tolerance]
    for side in (-1, 1):
        assert number_credit(gap, key + side * margin) == 1
        assert number_credit(gap, key + side * (margin * 1.001 + 1e-9)) == 0


@pytest.mark.parametrize(
    ("points", "counts", "weights"),
    [
        ("2 2", [1, 1], [2, 2]),
        ("1/4 3/2 0", [1, 1, 1], [1, 6, 0]),
        ("1 1/3", [1, 3], [3, 1]),
        ("100000 200000", [1, 1], [1, 2]),
        ("1 0.0000001", [1, 1], [10000, 1]),
    ],
)
def test_weights_are_whole_and_in_proportion(points, counts, weights):
    assert whole_weights(list(map(Fraction, points.split())), counts) == weights


def test_a_key_that_ends_in_five_rounds_either_way():
    gap, _ = only_gap(one_question("formula = 850"))
    assert [number_credit(gap, value) for value in (800, 900, 700)] == [0.5, 0.5, 0]


def test_names_survive_the_import():
    (name,) = ElementTree.fromstring(category_xml(["σ<σe & y\0" + "x" * 400])).itertext()
    assert name.startswith("$course$/top/σ＜σe & y")
    assert len(name) < 255


def test_a_checker_that_does_not_say_is_reported_and_one_that_does_is_followed():
    class Silent(Checker):
        name = "silent"

    class AtLeast(Checker):
        name = "at-least"

        def gaps(self, expected):
            return Gaps((NumberGap(expected.value, ((expected.value, math.inf),)),))

    exercise = one_question("formula = 20")
    _, approximated = only_gap(exercise, replace(exercise.questions[0], checker=Silent()))
    assert "silent" in approximated[0].en
    gap, approximated = only_gap(exercise, replace(exercise.questions[0], checker=AtLeast()))
    assert gap.alternatives[0].answer == 20
    assert [number_credit(gap, value) for value in (19.9, 20, 500)] == [0, 1, 1]
    assert not approximated


def test_a_conclusion_that_a_convention_reverses_is_reported():
    gap, approximated = only_gap(
        one_question(
            """formula = "if(W > 99, 'yes', 'no')"\nchoices = { yes = "yes", no = "no" }\n"""
            "[steps.W]\nformula = 98\nconventions.rough = { formula = 100 }"
        )
    )
    assert [each.credit for each in gap.alternatives] == [1, 1]
    assert "accepts either" in approximated[0].en


def test_significant_figures_are_reported_as_approximated(grader):
    Path("t.toml").write_text(one_question("formula = 1.2345", "significant_figures = 2").source, "utf-8")
    assert "t.x is approximated: Moodle does not count" in grader(
        "moodle", "export", "t.toml", "-o", "quiz.xml"
    )
    assert number_credit(split_cloze(text_of(questions()[0]))[1][0], 1.2) == 1


def test_pictures_are_embedded_and_pools_get_a_category(grader, tie, assignment):
    Path("a b.png").write_bytes(b"\x89PNG data")
    Path("other.toml").write_text(tie.read_text("utf-8").replace("A rod", "![rod](a%20b.png) A rod"), "utf-8")
    assignment([["tie.toml", "other.toml"]])
    assert "Pool 1: 12 (include its" in grader("moodle", "export", ".", "--variants", 1, "-o", "quiz.xml")
    assert "Pool 1/Tie rod (2)<" in Path("quiz.xml").read_text("utf-8")
    file = questions()[1].find("questiontext/file")
    assert base64.b64decode(file.text) == b"\x89PNG data"
    assert f'src="@@PLUGINFILE@@/{file.get("name")}"' in text_of(questions()[1])


@pytest.mark.parametrize("target", ["tie.toml", "assignment.toml", "issued.json"])
def test_an_export_never_replaces_its_own_sources(grader, tie, target):
    assert ".xml" in grader("moodle", "export", ".", "-o", target, status=2)


def test_exporting_then_importing_keeps_keys_tolerances_weights_and_feedback(grader, tie):
    grader("moodle", "export", tie, "-o", "quiz.xml")
    report = grader("moodle", "import", "quiz.xml", "-o", "back", "--json")
    assert (len(report["imported"]), report["skipped"]) == (1, [])
    grader("moodle", "export", *report["imported"], "-o", "again.xml")
    for before, after in zip(gaps_at_20_mm(), gaps_at_20_mm("again.xml"), strict=True):
        assert (before.kind, before.weight) == (after.kind, after.weight)
        for old in before.alternatives:
            (new,) = [each for each in after.alternatives if each.answer == pytest.approx(old.answer)]
            assert (new.credit, new.tolerance) == (old.credit, pytest.approx(old.tolerance, rel=2e-4))
            assert re.sub("<[^>]*>", "", new.feedback).replace("²", "2") == re.sub(
                "<[^>]*>", "", old.feedback
            )


@pytest.mark.parametrize("name", list(bank_ids()))
def test_in_the_bank_a_gap_gives_the_credit_that_marking_gives(name):
    exercise = load_exercise(name)
    variant = draw_variant(exercise, 1)
    for question in exercise.questions:
        fields = fields_of(variant, question, "fr", Rules())
        assert all(any(each.credit > 0 for each in field.alternatives) for field in fields.fields)
        (field, *others) = fields.fields
        if others or fields.approximated or field.kind is not GapKind.NUMBER:
            continue
        for each in field.alternatives[:4]:
            mark = mark_variant(variant, {question.key: f"{each.answer:.12g}"}).questions[question.key]
            ours = mark.points / question.points
            assert number_credit(Gap(field.kind, 1, field.alternatives), each.answer) == ours, question.key


def test_a_convention_does_not_borrow_the_tolerance_of_another():
    step = """formula = 10
    conventions.narrow = { formula = 20, tolerance = 0.1 }
    conventions.wide = { formula = 100, tolerance = 5 }"""
    gap, _ = only_gap(one_question(step))
    assert [number_credit(gap, each) for each in (20.1, 104, 24)] == [1, 1, 0]
