import math
from pathlib import Path

import pytest

from grader.adapters.moodle.importing.importer import import_file
from grader.exercise import Variant, load_exercise
from grader.marking import mark_variant


def answer(text, fraction=100, feedback="", **others):
    rest = "".join(f"<{tag}>{value}</{tag}>" for tag, value in others.items())
    rest += f"<feedback><text>{feedback}</text></feedback>"
    return f'<answer fraction="{fraction}"><text>{text}</text>{rest}</answer>'


def datasets(**columns):
    def items(values):
        return "".join(
            f"<dataset_item><number>{n}</number><value>{value}</value></dataset_item>"
            for n, value in enumerate(values, 1)
        )

    return "".join(
        f"<dataset_definition><name><text>{name}</text></name>{items(values)}</dataset_definition>"
        for name, values in columns.items()
    )


def formulas(random, variables, *parts):
    def texts(**values):
        return "".join(f"<{tag}><text><![CDATA[{value}]]></text></{tag}>" for tag, value in values.items())

    written = "".join(
        f"<answers>{texts(**{'correctness': '_relerr < 0.01', **part})}</answers>" for part in parts
    )
    return texts(varsrandom=random, varsglobal=variables) + written


def variant_of(path, row=0):
    exercise = load_exercise(path)
    return Variant(exercise, exercise.space.at([row] * len(exercise.space.axes), {}))


def shares(variant, *typed, question=0):
    asked = variant.exercise.questions[question]
    return [float(mark_variant(variant, {asked.key: str(each)}).score / asked.points) for each in typed]


@pytest.fixture
def imported(grader, bank):
    def run(*questions):
        return grader("moodle", "import", bank(*questions), "-o", "out", "--json")

    return run


@pytest.fixture
def one(imported):
    def run(kind, text, rest, row=0):
        report = imported((kind, "Question", text, rest))
        assert not report["skipped"]
        return variant_of(report["imported"][0], row)

    return run


def test_numerical_with_units_several_answers_and_feedback(one):
    units = "".join(
        f"<unit><multiplier>{by}</multiplier><unit_name>{name}</unit_name></unit>"
        for name, by in [("kN", 1), ("N", 1000)]
    )
    variant = one(
        "numerical",
        r"<p>Find \(N\).</p>",
        answer(1.5, 100, "Good.", tolerance=0.015)
        + answer(3, 100)
        + answer(-1.5, 33.33333, "Sign.", tolerance=-0.1)
        + answer("*", 10, "Look again.")
        + f"<units>{units}</units><unitgradingtype>1</unitgradingtype><unitpenalty>0.25</unitpenalty>"
        + "<defaultgrade>0.25</defaultgrade><tags><tag><text>RDM</text></tag></tags>"
        + "<generalfeedback><text>Cut the bar.</text></generalfeedback>",
    )
    exercise = variant.exercise
    assert exercise.path.parts[-3:] == ("rdm", "n-mm", "question.toml")
    assert (exercise.tags, exercise.points, variant.closing("en")) == (("RDM",), 0.25, "Cut the bar.")
    assert variant.statement("en") == "Find $N$."
    typed = ["1500 N", "1.515 kN", "1.5", "1.5 m", "3 kN", "-1.6 kN", "1.52 kN", "150 kN"]
    assert shares(variant, *typed) == [1, 1, 0.75, 0.75, 1, 1 / 3, 0.1, 0.1]
    for text, feedback in [("1.5 kN", "Good."), ("-1.5 kN", "Sign."), ("7 kN", "Look again.")]:
        assert feedback in mark_variant(variant, {"answer": text}).questions["answer"].message.en


def test_a_wider_band_keeps_its_credit_for_a_rounded_answer(one):
    variant = one(
        "numerical", "Root of 2", answer(1.41421, tolerance=0.001) + answer(1.41421, 50, tolerance=0.1)
    )
    assert shares(variant, 1.414, 1.4, 1.45, 1) == [1, 0.5, 0.5, 0]


@pytest.mark.parametrize(
    ("kind", "inside", "outside"),
    [(1, (90, 110), (89.9, 110.1)), (2, (99.9, 100.1), (99.89, 100.11)), (3, (90.91, 110), (90.9, 110.01))],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_the_three_tolerance_types(one, kind, inside, outside, sign):
    rest = answer("{a}*10", tolerance=0.1, tolerancetype=kind) + datasets(a=[10 * sign])
    variant = one("calculated", "{a}", rest)
    assert shares(variant, *(sign * each for each in inside + outside)) == [1, 1, 0, 0]


def test_calculated_rows_stay_linked_and_fill_the_text(one):
    text = r"F = {F}, r = {={d}/2}, \(\frac{d}{b}\) { d } {other}. Give the stress in MPa."
    rest = answer("4*{F}/(pi()*pow({d},2))", tolerance=0.01) + datasets(F=[200, 350.5, 9], d=[20, 25])
    variant = one("calculatedsimple", text, rest, row=1)
    assert variant.exercise.space.size == 2
    assert variant.statement("en").startswith(r"F = 350.5, r = 12.5, $\frac25{b}$ { d } {other}")
    assert shares(variant, f"{4e3 * 350.5 / math.pi / 625} kPa") == [1]


def test_calculatedmulti_shows_rounded_choices(one):
    choices = answer("{={q}/8} kN", correctanswerformat=1, correctanswerlength=1) + answer(
        "{={q}/3} kN", 0, correctanswerformat=2, correctanswerlength=3
    )
    variant = one("calculatedmulti", "q = {q}", choices + datasets(q=[35]))
    assert list(variant.options(variant.exercise.questions[0], "en").values()) == ["4.4 kN", "11.7 kN"]
    assert shares(variant, "4.4 kN", "11.7 kN") == [1, 0]


def test_choices_and_words(imported):
    report = imported(
        ("multichoice", "One", "?", answer("a") + answer("b", 50, "Nearly.") + answer("c", -25)),
        (
            "multichoice",
            "Many",
            "?",
            "<single>false</single>" + answer("a", 75, "Yes.") + answer("b", 25) + answer("c", -50),
        ),
        ("truefalse", "Truth", "?", answer("true", 0) + answer("false")),
        ("shortanswer", "Word", "?", answer("flambement") + answer("flambage") + answer("flamb*", 50)),
        ("shortanswer", "Case", "?", "<usecase>1</usecase>" + answer("MN")),
    )
    single, many, truth, word, case = map(variant_of, report["imported"])
    assert shares(single, "a", "b", "c") == [1, 0.5, 0]
    assert shares(many, "a; b", "a", "a; c", "c") == [1, 0.75, 0.25, 0]
    assert "Yes." in many.closing("en")
    assert shares(truth, "Faux", "False", "Vrai") == [1, 1, 0]
    assert shares(word, "Flambement", "flambage", "flambe", "torsion") == [1, 1, 0.5, 0]
    assert shares(case, "MN", "mN") == [1, 0]
    assert report["notes"] == [
        {"name": "One", "reason": "a credit of -25 % is brought back between 0 and 100 %."}
    ]


def test_shuffled_choices_do_not_all_open_with_the_right_one(imported):
    rest = "<shuffleanswers>true</shuffleanswers>" + answer("right") + answer("b", 0) + answer("c", 0)
    variants = map(
        variant_of, imported(*(("multichoice", each, each, rest) for each in "abcdefgh"))["imported"]
    )
    assert len({each.key(each.exercise.questions[0]) for each in variants}) > 1


def test_cloze_variants_become_the_rows_of_one_exercise(imported):
    def cloze(n, force, area, margin, right):
        options = "=a~b" if right == "a" else "a~=b"
        text = (
            rf"<p>\(F = 10^{{{force}}}\), v0{n}</p>"
            f"<p>Area: {{2:NM:={area}:{margin}~%50%-{area}:1#Sign}} mm<sup>2</sup></p>"
            f"<p>Pick {{1:MC:{options}}}</p>"
        )
        return "cloze", f"Rod v0{n}", text, ""

    report = imported(
        cloze(1, 3, 100, 1, "a"), cloze(2, 4, 200, 7, "b"), ("cloze", "Other", "{1:NM:=1} + {1:NM:=2}", "")
    )
    assert [Path(each).name for each in report["imported"]] == ["rod.toml", "other.toml"]
    variant = variant_of(report["imported"][0], row=1)
    assert variant.statement("en") == "$F = 10^{ 4 }$, v02"
    assert [variant.prompt(each, "en") for each in variant.exercise.questions] == ["Area", "Pick"]
    assert shares(variant, "2 cm^2", 207, 208, -200) == [1, 1, 0, 0.5]
    assert shares(variant, "a", "b", question=1) == [0, 1]
    assert variant_of(report["imported"][1]).statement("en") == "……(1) + ……(2)"


def test_separate_keeps_one_file_a_question(grader, bank):
    file = bank(*(("numerical", "Sum", f"1 + {n}", answer(1 + n)) for n in (1, 2)))
    report = grader("moodle", "import", file, "-o", "out", "--separate", "--json")
    assert [Path(each).name for each in report["imported"]] == ["sum.toml", "sum-2.toml"]


def test_formulas_with_ranges_lists_and_parts(one):
    rest = formulas(
        "N = {10:30:10}; size = {[3, 4], [6, 8]};  # sides",
        'S = size[0]*size[1]; S = S*10; unused = ["a"];',
        {
            "answer": "1000*N/S",
            "postunit": "MPa",
            "unitpenalty": 1,
            "subqtext": "Stress: {_0}{_u}",
            "placeholder": "#a",
        },
        {
            "vars1": "h = 2*N;",
            "answer": "[h, -h]",
            "answermark": 2,
            "correctness": "_err == 0",
            "subqtext": "{_1} {_0}",
        },
    )
    variant = one("formulas", "<p>N = {N}, S = {S}, {=N + 1}</p><p>{#a}</p>", rest, row=1)
    assert variant.exercise.space.size == 4
    assert variant.statement("en").startswith("N = 20, S = 480, 21")
    assert shares(variant, "41.67 MPa", "41.67") == [1, 0]
    assert shares(variant, -40, 40, question=2) == [1, 0]


@pytest.mark.parametrize(
    ("kind", "text", "rest", "reason"),
    [
        ("essay", "Why?", "", "“essay”"),
        ("cloze", "No gap", "", "no gap"),
        ("cloze", "{0.5:NUMERICAL:=1}", "", "whole weight"),
        ("cloze", "<span hidden>{1:NM:=1}</span>", "", "cannot be shown"),
        pytest.param("cloze", "{1:NM:=1}" * 201, "", "more than 200", id="gaps"),
        ("cloze", "{1:MC:=a}", "", "fewer than two"),
        ("numerical", "?", answer(1, 50), "100 %"),
        ("numerical", "?", answer("1,5"), "write a point"),
        ("numerical", "?", answer("<b>1</b>"), "outside CDATA"),
        ("calculated", "?", answer("{b}") + datasets(a=[1]), "“b” is not defined"),
        ("calculated", "?", answer("1/{a}") + datasets(a=[0]), "division by zero"),
        ("calculated", "?", answer("{a}") + datasets(a=[]), "no values"),
        ("calculated", "?", answer("decbin({a})") + datasets(a=[1]), "decbin"),
        ("formulas", "?", formulas("", "", {"answer": 1, "correctness": "_0 > 1"}), "own criterion"),
        ("formulas", "?", formulas("", "", {"answer": '"x"', "answertype": 1000}), "algebraic"),
        ("formulas", "?", formulas("", "for (i:[0:3]) {a = i;}", {"answer": "a"}), "not plain"),
        ("formulas", "?", formulas("a = {1:1e12};", "", {"answer": "a"}), "values"),
    ],
)
def test_one_bad_question_is_listed_and_the_rest_go_on(imported, kind, text, rest, reason):
    report = imported((kind, "Bad", text, rest), ("numerical", "Good", "1 + 1", answer(2)))
    assert [Path(each).stem for each in report["imported"]] == ["good"]
    ((name, why),) = [each.values() for each in report["skipped"]]
    assert name == "Bad"
    assert reason in why


def test_a_text_cannot_pass_for_our_own_marks(one):
    variant = one("cloze", "a&#xe000;9&#xe001; {1:NM:=1#&amp;#57344;9&amp;#57345;}", "")
    assert variant.prompt(variant.exercise.questions[0], "en") == "a\ufffd9\ufffd"


def test_no_file_is_overwritten(imported):
    question = ("numerical", "Sum", "1 + 1", answer(2))
    (path,) = map(Path, imported(question)["imported"])
    path.write_text("edited", "utf-8")
    assert "exists already" in imported(question)["skipped"][0]["reason"]
    assert path.read_text("utf-8") == "edited"


def test_names_cannot_leave_the_folder(grader, bank, tmp_path):
    file = bank(
        *(("shortanswer", name, "?", answer(name)) for name in ("../../x", "CON", "C:\\y")), category="../.."
    )
    paths = map(Path, grader("moodle", "import", file, "-o", "out", "--json")["imported"])
    assert [each.as_posix() for each in paths] == [
        f"out/category/category/{name}.toml" for name in ("x", "con-question", "c-y")
    ]


@pytest.mark.parametrize(
    ("xml", "cause"),
    [
        ('<!DOCTYPE q [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><quiz>&b;</quiz>', "entities"),
        ('<!DOCTYPE q [<!ENTITY a SYSTEM "bank.xml">]><quiz>&a;</quiz>', "entities"),
        ("<quiz>\n&nbsp;</quiz>", "line 2"),
        ("<quiz><question>", "incomplete"),
        ("<quiz>" + "<a>" * 5000, "nested"),
        ("<html></html>", "not Moodle XML"),
        ("<quiz/>", "no question"),
        ("", "incomplete"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(grader, xml, cause):
    Path("bank.xml").write_text(xml, "utf-8")
    said = grader("moodle", "import", "bank.xml", "-o", "out", status=2)
    assert "bank.xml" in said
    assert cause in said


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [("UTF-8", "utf-8-sig"), ("ISO-8859-1", "latin-1"), ("UTF-8", "utf-16"), ("ISO-8859-1", "utf-8")],
)
def test_encodings(grader, bank, declared, encoding):
    file = Path(bank(("numerical", "Q", "Flèche à 20 °C", answer(2))))
    file.write_bytes(f'<?xml version="1.0" encoding="{declared}"?>{file.read_text("utf-8")}'.encode(encoding))
    (path,) = grader("moodle", "import", file, "-o", "out", "--json")["imported"]
    assert variant_of(path).statement("fr") == "Flèche à 20 °C"


def test_every_question_of_real_banks_is_imported_or_listed(shared, tmp_path):
    expected = {
        **{"export_all_core_types": (11, 2), "export_formulas": (1, 0), "en-formulas-samples": (17, 9)},
        **{"export_cloze_flexion_variants": (4, 0), "export_cloze_traction_variants": (3, 0)},
        **{"fr-cloze-ground-oscillation": (12, 0), "fr-cloze-wall-conduction": (24, 0)},
        **{"fr-export-numerical-calculatedmulti": (11, 2), "en-formulas-titration": (0, 1)},
        **{"pt-calculated-metrology": (12, 12), "pt-cloze-newton-laws": (10, 0)},
        "pt-numerical-acceleration": (200, 0),
    }
    for file in (shared / "moodle").rglob("*.xml"):
        report = import_file(file, tmp_path / file.stem, "en")
        assert (sum(each.questions for each in report.imported), len(report.skipped)) == expected[file.stem]
        for each in report.imported:
            variant = variant_of(each.path)
            key = {
                question.key: variant.key(question)
                if question.asked.choices
                else variant.typed(question, "en")
                for question in variant.exercise.questions
            }
            assert mark_variant(variant, key).score == variant.exercise.points, each.path
    assert shares(variant_of(tmp_path / "fr-cloze-wall-conduction/p01.toml"), -52.5, -53, question=2) == [
        1,
        0,
    ]


@pytest.mark.parametrize("kind", [1, 3])
def test_a_share_of_a_zero_key_accepts_only_zero(one, kind):
    rest = answer("{a}-{b}", tolerance=0.01, tolerancetype=kind) + datasets(a=[5000, 5100], b=[5000, 5000])
    variant = one("calculated", "{a} {b}", rest)
    assert shares(variant, 0, 0.001, 40) == [1, 0, 0]
    assert shares(variant_of(variant.exercise.path, 1), 99.1, 101, 98.9, 101.1) == [1, 1, 0, 0]


def test_a_share_of_a_zero_partial_answer_accepts_only_zero(one):
    rest = (
        answer("{a}", tolerance=0.01) + answer("{a}-{b}", 50, tolerance=0.01) + datasets(a=[5000], b=[5000])
    )
    assert shares(one("calculated", "{a} {b}", rest), 5040, 0, 40) == [1, 0.5, 0]


def test_a_slip_that_rests_on_the_working_survives_export_and_import(grader):
    source = 'format = 1\ntitle = "T"\nstatement = "{{ F }}"\nparameters.F = "30 daN"\n'
    source += 'steps.M.formula = "F*[2 m]"\nquestions = [{ ask = "M", unit = "N.m" }]\n'
    Path("lever.toml").write_text(source, "utf-8")
    grader("moodle", "export", "lever.toml", "-o", "quiz.xml")
    (path,) = grader("moodle", "import", "quiz.xml", "-o", "out", "--json")["imported"]
    assert "Decanewtons" in mark_variant(variant_of(path), {"answer": "60"}).questions["answer"].message.en
