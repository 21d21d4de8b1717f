import io
import math
import zipfile
from fractions import Fraction

import pytest

from grader.assignment.folder import open_assignment
from grader.assignment.grading import grade
from grader.assignment.results import Status
from grader.assignment.store import load_results
from grader.assignment.submissions import LmsAnswer, LmsMark, Submission, Work
from grader.errors import GraderError
from grader.language import Text
from grader.plugin import hookimpl
from grader.plugin.registry import registry

WRONG_MOMENT = {"lever.M": "0.001 N.m"}


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def one(problems, *words):
    assert len(problems) == 1, problems
    assert all(each in problems[0] for each in words), problems


def test_the_json_of_a_slip_carried_forward(issued):
    bar = issued.issued()["0042"]["bar"]
    area = math.pi * bar["d"] ** 2
    issued.hand_in("0042", {"bar.S": f"{area * 1e6:.5g}", "bar.sigma": f"{bar['F'] / area / 1e6:.5g}"})
    graded = issued.grade()
    assert graded.keys() == {"students", "problems"}
    assert graded["students"]["0043"] == {"mark": None, "exercises": {}}
    student = graded["students"]["0042"]
    assert (student.keys(), student["mark"]) == ({"mark", "exercises"}, 15)
    marked = student["exercises"]["bar"]
    assert (marked["score"], marked["out_of"]) == (2, 3)
    assert [(each["verdict"], each["points"], each["slip"]) for each in marked["questions"].values()] == [
        ("slip", 0, "radius"),
        ("carried", 2, None),
    ]
    issued.set("[credit]\ncarried = 0.5\nslip = 0.25")
    assert issued.marks()[0][0] == 11.25
    issued.set("require_units = true")
    assert issued.marks()[0][0] == 5


def test_every_output_shows_the_same_total(issued):
    issued.set(
        'language = "fr"\nout_of = 10\nrounding = 0.25', '{ exercise = "bar.toml", weight = 1 }, "lever.toml"'
    )
    issued.edit("roster.csv", "Ada Un", "=Ada Un")
    issued.hand_in("0042", {"bar.sigma": ""})
    # 5 × 1/3 + 5 = 6.67, to the nearest quarter.
    assert issued.marks()[0] == [6.75, None, None]
    assert "6,75/10" in issued.run("grade").stdout
    assert issued.read("results/marks.csv").splitlines()[:3] == [
        "\ufeffid;nom;courriel;groupe;note;sur;état;bar (/3);lever (/1);remarques",
        "0042;'=Ada Un;ada@example.org;G1;6,75;10;noté;1;1;",
        "0043;Bob Deux;bob@example.org;G1;;10;non rendu;;;",
    ]
    assert "6,75" in issued.read("results/feedback/0042.html")
    stored = load_results(issued.folder).students
    assert (stored[0].mark, stored[0].scores["bar"], stored[1].status) == (
        Fraction(27, 4),
        (1, 3),
        Status.MISSING,
    )


@pytest.mark.parametrize(
    ("name", "content", "told"),
    [
        ("x.txt", b"\x00\x01\x02\x03" * 50, "not a text file"),
        ("x.txt", b"", "is empty"),
        ("x.txt", b"Dear teacher, here it is.", "neither an answer file"),
        ("x.txt", b"[bar]\nS = 1", "does not name its student"),
        ("x.txt", b"student = 9999\n[bar]\nS = 1", "9999 is not in the roster"),
        ("x.txt", b"student = 0043\n" + b"#" * 2_000_000, "too large"),
        ("x.html", b"<!DOCTYPE html><script>\nstudent = 0043\n[bar]</script>", "its button saves them"),
        ("x.pdf", b"%PDF-1.7 ...", "a PDF document"),
        ("x.docx", zipped({"[Content_Types].xml": "", "word/document.xml": ""}), "an office document"),
        ("x.zip", b"PK\x03\x04 cut short", "damaged"),
        ("x.zip", zipped({"in.zip": zipped({"a.txt": "0" * 30_000_000})}), "too large"),
        ("x.csv", b"id,colour\n0043,red", "no column is a question"),
        ("x.xlsx", b"PK\x03\x04 cut short", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_bad_file_costs_nobody_else_a_mark(issued, name, content, told):
    issued.hand_in("0042")
    issued.write(f"submissions/{name}", content)
    marks, problems = issued.marks()
    assert marks == [20, None, None]
    one(problems, name, told)


@pytest.mark.parametrize(
    ("old", "new", "mark", "told"),
    [
        ("sigma =", "sigmma =", 10, "Did you mean “sigma”?"),
        ("[lever]", "[levier]", 15, "Did you mean “lever”?"),
        ("student = 0042\n", "", 20, "it was taken to be from Ada Un"),
        ("\nM = ", "\nM = 1\nM = ", 20, "given twice"),
        ("\nM = ", "\nm = 1\nM = ", 20, "given twice"),
        (" N.m", " or 3", 15, "is unreadable"),
    ],
)
def test_what_is_doubtful_in_a_file_is_named(issued, old, new, mark, told):
    issued.write("submissions/0042.txt", issued.answers("0042").replace(old, new))
    marks, problems = issued.marks()
    assert marks[0] == mark
    one(problems, "0042", told)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("sigma =", "σ ="),
        ("sigma =", "2) sigma ="),
        ("sigma =", "- sigma (MPa) ="),
        ("sigma =", "sigma ≈"),
        ("sigma =", "sigma = F/S\n  ="),
        ("[lever]\n", "[lever] "),
        ("[lever]", "[Léver]"),
    ],
)
def test_keys_as_students_write_them(issued, old, new):
    issued.write("submissions/a.txt", issued.answers("0042").replace(old, new))
    assert issued.marks() == ([20, None, None], [])


def test_a_unit_beside_the_key_is_that_of_a_bare_number(issued):
    moment = float(issued.right("0042")["lever.M"].split()[0])
    issued.write("submissions/a.txt", f"student = 0042\n[lever]\nM (kN.m) = {moment / 1000}")
    assert issued.marks() == ([5, None, None], [])


@pytest.mark.parametrize(("old", "new"), [("\nM = ", "\n# M = 120"), ("[1 pt]\nM = ", "[1 pt] 120\nM = ")])
def test_an_answer_typed_on_a_comment_line_is_pointed_out(issued, old, new):
    sheet = issued.filled_sheet("0042", issued.right("0042") | {"lever.M": ""})
    issued.write("submissions/a.txt", sheet.replace(old, new))
    marks, problems = issued.marks()
    assert marks[0] == 15
    one(problems, "a.txt", "“M” stands after a #")


@pytest.mark.parametrize("lines", ["[bar]\nS 400", "[barre]\nS = 400", "[bar]\n# S = 400"])
def test_a_file_of_which_nothing_is_understood_is_not_a_zero(issued, lines):
    issued.write("submissions/a.txt", f"student = 0042\n{lines}")
    marks, problems = issued.marks()
    assert marks[0] is None
    one(problems, "a.txt")
    assert load_results(issued.folder).students[0].status == Status.WITHHELD


@pytest.mark.parametrize(
    ("written", "folder", "mark"),
    [
        ("0042 Ada Un", "", 20),
        ("UN Ada (42)", "", 20),
        ("Ada Un", "", 20),
        ("00422", "Ada Un_71_assignsubmission_file_/", 20),
        ("0042 Bob Deux", "", None),
        ("0042, 0043", "", None),
    ],
)
def test_a_student_line_that_is_no_id(issued, written, folder, mark):
    issued.write(f"submissions/{folder}a.txt", issued.answers("0042").replace("0042", written, 1))
    marks, problems = issued.marks()
    assert marks == [mark, None, None]
    one(problems, written)


def test_answers_pasted_into_moodle(issued):
    lines = issued.answers("0042").replace(" mm2", "&nbsp;mm<sup>2</sup>").splitlines()
    page = "<!DOCTYPE html><html><body>" + "".join(f'<p dir="ltr">{line}<br></p>' for line in lines)
    issued.write(
        "submissions/a.zip", zipped({"Ada Un_71_assignsubmission_onlinetext_/onlinetext.html": page})
    )
    assert issued.marks() == ([20, None, None], [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_people_save_it(issued, encoding):
    text = "# Réponses\n" + issued.answers("0042").upper().replace("0042", "42").replace("\n", "\r\n")
    issued.write("submissions/deep/er/réponses.TXT", text.encode(encoding))
    issued.write("submissions/.DS_Store", b"\x00\x01")
    issued.write("submissions/~$answers.xlsx", b"\x00\x01")
    assert issued.marks() == ([20, None, None], [])


@pytest.mark.parametrize(("rule", "mark"), [("last", 10), ("first", 15), ("best", 20)])
def test_the_rule_for_a_second_submission(issued, rule, mark):
    issued.set(f'second_submission = "{rule}"')
    issued.hand_in("0042", WRONG_MOMENT, "submissions/c.txt")
    issued.hand_in("0042", {}, "submissions/b.txt")
    issued.hand_in("0042", {"bar.sigma": ""}, "submissions/a.txt")
    issued.write("submissions/untouched.txt", issued.read("sheets/0042.txt"))
    marks, problems = issued.marks()
    assert marks[0] == mark
    one(problems, "0042", f"the {rule} counts", "a.txt", "b.txt", "c.txt")


def test_a_file_for_each_exercise_is_one_submission(issued):
    issued.hand_in("0042", {"lever.M": ""}, "submissions/a.txt")
    issued.hand_in("0042", {"bar.S": "", "bar.sigma": ""}, "submissions/b.txt")
    assert issued.marks() == ([20, None, None], [])


def test_a_moodle_zip(issued):
    archive = {
        "Ada Un_71_assignsubmission_file_/0042.txt": issued.answers("0042"),
        "__MACOSX/Ada Un_71_assignsubmission_file_/._0042.txt": b"\x00\x05\x16\x07",
        "Bob Deux_72_assignsubmission_file_/work.zip": zipped(
            {"a.txt": issued.answers("0043", WRONG_MOMENT)}
        ),
        "Chloé Trois_73_assignsubmission_file_/copie.pdf": b"%PDF-1.7",
    }
    issued.write("submissions/all.zip", zipped(archive))
    marks, problems = issued.marks()
    assert marks == [20, 15, None]
    one(problems, "copie.pdf")
    assert load_results(issued.folder).students[2].status == Status.WITHHELD


def test_a_file_in_another_students_name_does_not_displace_their_own(issued):
    issued.hand_in("0042", {}, "submissions/Ada Un_71_assignsubmission_file_/a.txt")
    issued.hand_in("0042", WRONG_MOMENT, "submissions/Bob Deux_72_assignsubmission_file_/a.txt")
    marks, problems = issued.marks()
    assert marks == [20, None, None]
    one(problems, "but Bob Deux (0043) handed them in")


def test_a_named_file_keeps_the_others_marks(issued, tmp_path):
    issued.hand_in("0042")
    issued.hand_in("0043", WRONG_MOMENT)
    issued.grade()
    late = issued.hand_in("0044", {}, tmp_path / "late.txt")
    assert issued.marks(late) == ([20, 15, 20], [])
    late.unlink()
    assert issued.marks() == ([20, 15, 20], [])
    (issued.folder / "submissions/0043.txt").unlink()
    told = issued.run("grade", "--marks-only").stdout
    assert "Bob Deux (0043): 15 → no mark" in told
    assert "still counts for 1 student" in told
    assert issued.marks("--fresh") == ([20, None, None], [])
    assert "no such file" in issued.refusal("grade", late)
    assert "the assignment itself" in issued.refusal("grade", tmp_path)


def test_a_corrected_formula_says_whose_marks_moved(course):
    course.edit("lever.toml", '"P*L"', '"P*L*7"')
    course.run("assign")
    course.hand_in("0042")
    course.hand_in("0043", WRONG_MOMENT)
    course.grade()
    course.edit("lever.toml", '"P*L*7"', '"P*L"')
    assert "last run (1):\n  Ada Un (0042): 15 → 20\n" in course.run("grade", "--marks-only").stdout


def test_marks_only_leaves_no_stale_page(issued):
    issued.hand_in("0042")
    issued.run("grade")
    assert sorted(page.name for page in (issued.folder / "results").rglob("*.html")) == [
        "0042.html",
        "report.html",
    ]
    issued.grade()
    assert not list((issued.folder / "results").rglob("*.html"))


def test_a_student_who_left_the_roster_is_listed_only_with_work(issued):
    issued.hand_in("0043")
    issued.write("roster.csv", "id,name\n0042,Ada Un\n")
    marks, problems = issued.marks()
    assert marks == [None, 20]
    one(problems, "0043", "no longer in the roster")


@pytest.mark.parametrize(
    ("adjustment", "marks"),
    [
        ('student = "0042"\nquestion = "lever.M"\npoints = 0.5', [17.5, 20, None]),
        ('student = "*"\nquestion = "lever.M"\npoints = 1', [20, 20, None]),
        ("student = 42\nadd = -2.1", [12.9, 20, None]),
        ('student = "*"\nadd = 2', [17, 20, None]),
        ('student = "chloe@example.org"\nmark = 11', [15, 20, 11]),
        ('student = "0043"\nexcused = true', [15, None, None]),
    ],
)
def test_adjustments_survive_grading_again(issued, adjustment, marks):
    issued.hand_in("0042", WRONG_MOMENT)
    issued.hand_in("0043")
    issued.write("adjustments.toml", f'format = 1\n[[adjustment]]\n{adjustment}\nreason = "Seen in person."')
    assert issued.marks() == issued.marks() == (marks, [])
    assert "Seen in person." in issued.read("results/marks.csv")


def test_adjustments_that_cannot_apply(issued):
    def adjust(text):
        issued.write("adjustments.toml", f"format = 1\n[[adjustment]]\n{text}")

    adjust('student = "9"\nadd = 1')
    one(issued.marks()[1], "adjustment[1]", "no student “9”")
    adjust('student = "0042"\nadd = 1')
    one(issued.marks()[1], "0042", "not applied")
    adjust('student = "0042"\nquestion = "lever.M"\npoints = 2')
    assert "the most that can be given here is 1" in issued.refusal("grade")
    adjust('student = "0042"\nadd = 1\nmark = 3')
    assert "exactly one of" in issued.refusal("grade")


@pytest.mark.parametrize("when", ["loading", "marking"])
def test_a_failing_plugin_withholds_the_mark(course, scales, when):
    course.set(exercises='"lab.toml", "lever.toml"')
    course.run("assign")
    total = sum(course.issued()["0042"]["lab"].values())
    table = course.write("t.csv", f"id,lab.total,lever.M\n0042,{total},{course.right('0042')['lever.M']}")
    scales.broken = True
    if when == "loading":
        registry.cache_clear()
        registry().register("toy", FailsToLoad())
    graded = course.grade(table)
    student = graded["students"]["0042"]
    assert student["mark"] is None
    assert {name: each["score"] for name, each in student["exercises"].items()} == {"lever": 1}
    one(graded["problems"], "Mark withheld for 1 student(s): Ada Un", "KeyError")
    assert load_results(course.folder).students[0].status == Status.WITHHELD
    scales.broken = False
    registry.cache_clear()
    registry().register("toy", scales)
    assert course.marks() == ([13.33, None, None], [])


class FailsToLoad:
    @hookimpl
    def register_solvers(self):
        raise KeyError("scale")


def attempt(email, moment, time, finished=True):
    lms = {"M": LmsAnswer(Fraction(0), Text.same("Moodle read 2."))}
    work = {"lever": Work({"M": moment}, {"P": 100.0, "L": 2.0}, lms=lms)}
    mark = LmsMark(Fraction(0), Fraction(10))
    return Submission("", Text.same(f"row {time}"), work, email, "N", time, True, finished, mark)


@pytest.mark.parametrize(("rule", "mark"), [("best", 20), ("first", 0), ("last", 0)])
def test_attempts_bring_their_own_variant_and_need_no_roster(course, rule, mark):
    attempts = [
        attempt("a@example.org", "1", 1),
        attempt("a@example.org", "2.10^2", 2),
        attempt("a@example.org", "", 3),
        attempt("a@example.org", "200", 4, finished=False),
        attempt("b@example.org", "200", 5, finished=False),
        Submission("", Text.same("row 6"), {}, "c@example.org"),
        Submission("7", Text.same("row 7"), {"lever": Work({}, unmarkable=Text.same("cut."))}, attempt=True),
    ]
    course.set(f'attempts = "{rule}"\nlanguage = "fr"', '"lever.toml"', roster="")
    download = course.write("download.csv", "x")
    first = grade(open_assignment(course.folder), [download], [lambda *_: attempts])
    again = grade(open_assignment(course.folder))
    for results in (first, again):
        assert [(each.student.id, each.status, each.mark) for each in results.students] == [
            ("a@example.org", Status.MARKED, mark),
            ("b@example.org", Status.MARKED, 20),
            ("c@example.org", Status.MISSING, None),
            ("7", Status.WITHHELD, None),
        ]
        lms = results.students[1].lms
        assert (lms.mark, lms.out_of) == (0, 20)
        assert [note.en for note in lms.notes] == ["lever.M: 1 here (correct), 0 in Moodle. Moodle read 2."]
    assert [each.kind for each in first.problems] == ["unmarked", "second_submission", "unfinished"]


def test_a_refused_download_is_not_mistaken_for_a_forgotten_assign(course):
    def refuse(*_):
        raise GraderError(Text.same("tick the box."))

    with pytest.raises(GraderError, match=r"download\.csv: tick the box"):
        grade(open_assignment(course.folder), [course.write("download.csv", "x")], [refuse])
