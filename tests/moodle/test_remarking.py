import json
import re
from pathlib import Path

import pytest

ANA = "ana@example.org"
RIGHT = "part 1: 314.16; part 2: 31.83; part 3: tension; pulled"
KEYS = "part 1: 314.1593; part 2: 31.83099; part 3: tension; pulled"


@pytest.fixture
def exported(grader, tie):
    """Exports the tie rod, and gives the text of its 20 mm variant as a download has it."""

    def export(source="."):
        grader("moodle", "export", source, "-o", "quiz.xml")
        found = re.search(
            r"(\[ref:[^]]*\])</small></p>\n[^\n]*20\u00a0mm", Path("quiz.xml").read_text("utf-8")
        )
        return f"{found[1]}      A rod of diameter"

    return export


@pytest.fixture
def grade(grader, download):
    return lambda *attempts: grader("grade", ".", download(*attempts), "--marks-only", "--json")


def verdicts(results, name="tie"):
    return [each["verdict"] for each in results["students"][ANA]["exercises"][name]["questions"].values()]


def withheld(results, cause):
    return results["students"][ANA]["mark"] is None and any(cause in each for each in results["problems"])


@pytest.mark.parametrize("source", [".", "tie.toml"])
def test_our_reader_and_follow_through_mend_moodles_mark(exported, grade, source):
    response = "part 1: 4.10^2; part 2: 25; part 3: tension; pulled"
    results = grade({"Question 1": exported(source), "Response 1": response, "Grade/12.00": "2.00"})
    assert verdicts(results) == ["wrong", "carried", "correct"]
    student = results["students"][ANA]
    assert (student["mark"], student["moodle"]["mark"]) == (8, 2)
    (difference,) = student["moodle"]["differences"]
    assert "tie.sigma" in difference
    assert "following on" in difference


@pytest.mark.parametrize(
    ("response", "moodles", "why"),
    [
        ("part 1: 314,16; part 2: ; part 3:", 0, "Moodle read “314,16” as 31"),
        ("partie 1\u00a0: 314,16; partie 2\u00a0: ; partie 3\u00a0:", 0, "Moodle read “314,16” as 31"),
        ("partie 1\u00a0: 3,14 cm²; partie 2\u00a0: ; partie 3\u00a0:", 0, "ignored the unit"),
        ("part 1: 314 m²; part 2: ; part 3:", 4, "ignored the unit"),
        ("part 1: =314; part 2: ; part 3:", 0, "could not read"),
        ("part 1: 314; part 2: ; part 3:", 9, "does not follow"),
    ],
)
def test_each_difference_is_explained(exported, grade, response, moodles, why):
    results = grade({"Question 1": exported(), "Response 1": response, "Grade/12.00": moodles})
    (difference,) = results["students"][ANA]["moodle"]["differences"]
    assert why in difference


def test_a_student_working_in_french_means_decimals_by_a_comma(exported, grade):
    response = "partie 1\u00a0: 314,159; partie 2\u00a0: 31,831 MPa; partie 3\u00a0: traction"
    assert verdicts(grade({"Question 1": exported(), "Response 1": response})) == ["correct"] * 3


def test_right_answers_are_enough_when_the_keys_differ(exported, grade):
    exported()
    assert grade({"Response 1": RIGHT, "Right answer 1": KEYS})["students"][ANA]["mark"] == 12
    assert withheld(
        grade({"Response 1": RIGHT, "Right answer 1": KEYS.replace("31.8", "32.8")}), "question text"
    )


def test_a_download_that_cannot_tell_says_which_box_to_tick(exported, grade):
    exported()
    results = grade({"Response 1": RIGHT})
    assert "tick “question text”" in results["problems"][0]
    assert not results["students"]


@pytest.mark.parametrize(
    ("response", "cause"),
    [
        ("part 1: 314.16; part 2:", "cuts it"),
        ("part 1: 1; part 2: 2; part 2: 3; part 3:", "cannot be split"),
        ("part 1: 1; part 2: 2; part 3: bending", "one of the choices"),
    ],
)
def test_a_doubtful_cell_withholds_the_mark(exported, grade, response, cause):
    assert withheld(grade({"Question 1": exported(), "Response 1": response}), cause)


def test_a_foreign_reference_is_never_guessed(exported, grade):
    exported()
    attempt = {"Question 1": "[ref:BBBBBBB/AAA] A rod", "Response 1": RIGHT, "Right answer 1": KEYS}
    assert withheld(grade(attempt), "not one of this assignment’s")


@pytest.mark.parametrize(
    ("source", "old", "new", "cause"),
    [
        (".", '"MPa"', '"kPa"', "no longer has the questions"),
        ("tie.toml", "10 kN", "11 kN", "parameters changed"),
    ],
)
def test_an_exercise_that_changed_since_the_export(exported, grade, tie, source, old, new, cause):
    text = exported(source)
    tie.write_text(tie.read_text("utf-8").replace(old, new), "utf-8")
    assert withheld(grade({"Question 1": text, "Response 1": RIGHT}), cause)


@pytest.mark.parametrize(("rule", "mark"), [("best", 12), ("first", 0), ("last", 4)])
def test_several_attempts_follow_the_rule_by_date_not_by_row(exported, grade, assignment, rule, mark):
    text = exported()
    assignment(["tie.toml"], f'attempts = "{rule}"')
    attempts = [
        ("1 December 2026  2:00 PM", "Finished", "part 1: 314; part 2: ; part 3:"),
        ("9 February 2026  9:00 AM", "Finished", "-"),
        ("10 February 2026  9:00 AM", "Finished", RIGHT),
        ("2 December 2026  2:00 PM", "In progress", "-"),
    ]
    rows = [
        {"Started": when, "Status": status, "Question 1": text, "Response 1": cell}
        for when, status, cell in attempts
    ]
    assert grade(*rows)["students"][ANA]["mark"] == mark


def test_an_unfinished_attempt_has_no_mark(exported, grade):
    results = grade({"Question 1": exported(), "Response 1": "-", "Status": "Never submitted"})
    assert withheld(results, "did not submit")


def test_a_roster_is_joined_by_email_and_the_printed_unit_counts(exported, grade, assignment):
    Path("roster.csv").write_text("id,name,email\n0042,A. Roy,ANA@example.org\n", "utf-8")
    assignment(["tie.toml"], 'roster = "roster.csv"\nrequire_units = true')
    assert grade({"Question 1": exported(), "Response 1": RIGHT})["students"]["0042"]["mark"] == 12


def test_a_list_is_one_gap_a_value(grader, grade, assignment):
    Path("list.toml").write_text(
        'format = 1\ntitle = "L"\nstatement = "S"\n[steps.N]\nformula = "list([2 kN], [0 kN], [-3 kN])"\n'
        'entries = ["AB", "BC", "CD"]\n[[questions]]\nask = "N"\nunit = "kN"\n',
        "utf-8",
    )
    assignment(["list.toml"])
    grader("moodle", "export", ".", "-o", "quiz.xml")
    text = re.search(r"\[ref:.*?\]", Path("quiz.xml").read_text("utf-8"))[0]
    results = grade(
        {"Question 1": text, "Response 1": "part 1: ; part 2: 0; part 3: -3", "Grade/12.00": "8.00"}
    )
    assert (results["students"][ANA]["mark"], results["students"][ANA]["moodle"]["differences"]) == (8, [])


@pytest.fixture
def family(grader, bank, assignment):
    def cloze(force, key, words="carries"):
        return (
            "cloze",
            f"Rod {force}",
            rf"<b>Rod</b> {words} {force} kN, \(a&lt;b\): {{1:NM:={key}:0.1}} kN·m",
            "",
        )

    file = bank(cloze(10, 12.5), cloze(20, 25), cloze(30, 25), cloze(40, 50, "bears"))
    paths = grader("moodle", "import", file, "-o", ".", "--json")["imported"]
    assignment([paths])
    return paths


def test_imported_variants_are_found_by_their_text(family, grade):
    attempt = {"Question 1": r"ROD carries 10 kN, \(a < b\): _____ kN·m", "Response 1": "part 1: 12,5 kN.m"}
    assert grade(attempt)["students"][ANA]["mark"] == 12
    assert withheld(grade(attempt | {"Question 1": attempt["Question 1"].replace("10", "15")}), "no exercise")


def test_a_cut_text_needs_right_answers_that_differ(family, grade):
    attempt = {"Question 1": r"ROD carries 10 kN, \(a", "Response 1": "part 1: 12.5"}
    assert withheld(grade(attempt), "Tick “right answer”")
    assert grade(attempt | {"Right answer 1": "part 1: 12,5"})["students"][ANA]["mark"] == 12
    assert withheld(
        grade({"Response 1": "part 1: 25", "Right answer 1": "part 1: 25"}), "several variants fit"
    )


def test_exercises_drawn_in_one_slot_must_be_a_pool(family, grade, grader, download, assignment):
    attempts = [
        {"Email address": email, "Response 1": f"part 1: {key}", "Right answer 1": f"part 1: {key}"}
        for email, key in [(ANA, 12.5), ("bo@example.org", 50)]
    ]
    assert [each["mark"] for each in grade(*attempts)["students"].values()] == [12, 12]
    assignment(family)
    assert "one pool" in grader("grade", ".", download(*attempts), "--marks-only", status=2)


def test_one_exercise_in_two_slots_is_withheld(family, grade):
    attempt = {f"{title} {n}": "part 1: 12.5" for n in (1, 2) for title in ("Response", "Right answer")}
    assert withheld(grade(attempt), "--separate")


def test_other_imported_types(grader, bank, assignment, grade):
    items = "".join(f"<dataset_item><value>{value}</value></dataset_item>" for value in (3.5, 7))
    file = bank(
        (
            *("calculated", "Third", "A third of {a}?"),
            '<answer fraction="100"><text>{a}/3</text><tolerance>0.01</tolerance></answer>'
            f"<dataset_definition><name><text>a</text></name>{items}</dataset_definition>",
        ),
        (
            *("multichoice", "Sign", "Which?"),
            '<answer fraction="100"><text>a &amp;gt; b</text></answer>'
            '<answer fraction="0"><text>a = b</text></answer>',
        ),
    )
    assignment(grader("moodle", "import", file, "-o", ".", "--json")["imported"])
    attempt = {"Question 1": "A third of 3,5?", "Response 1": "1,17 mm"}
    attempt |= {"Question 2": "Which?   : a = b; a > b", "Response 2": "a > b"}
    attempt |= {"Question 3": "An essay", "Response 3": "Words"}
    results = grade(attempt)
    assert results["students"][ANA]["mark"] == 12
    assert "question 3: it is not marked" in results["problems"][0]
    assert grade(attempt | {"Response 2": "a = b"})["students"][ANA]["mark"] == 6


@pytest.mark.parametrize(("right", "mark"), [("aa", 12), ("ab", None)])
def test_the_same_choices_in_another_order_are_one_question(grader, bank, assignment, grade, right, mark):
    def question(order, key):
        answers = (f'<answer fraction="{100 * (each == key)}"><text>{each}</text></answer>' for each in order)
        return "multichoice", order, "Which?", "".join(answers)

    file = bank(question("ab", right[0]), question("ba", right[1]))
    assignment([grader("moodle", "import", file, "-o", ".", "--json")["imported"]])
    assert grade({"Question 1": "Which? : b; a", "Response 1": "a"})["students"][ANA]["mark"] == mark


# What Moodle misread, by language, student and gap. All of these are right.
MISREAD = {
    "fr": {"etu4": ["flexion.q2", "flexion.q3", "traction.q2"]},
    "en": {
        "etu3": ["flexion.q1", "flexion.q2", "flexion.q4", "traction.q1", "traction.q2"],
        "etu4": ["flexion.q2", "flexion.q3", "traction.q2"],
    },
}


@pytest.mark.parametrize("rule", ["first", "last"])
@pytest.mark.parametrize("language", ["fr", "en"])
@pytest.mark.parametrize("boxes", ["full", "questiontext", "rightanswer"])
def test_real_downloads_get_moodles_marks_but_for_its_misreadings(
    shared, grader, assignment, boxes, language, rule
):
    files = shared / "moodle/files"
    exports = sorted(files.glob("4.5.6/xml/export_cloze_*"))
    paths = [
        path for each in exports for path in grader("moodle", "import", each, "-o", ".", "--json")["imported"]
    ]
    assignment(paths, f'attempts = "{rule}"')
    download = files / f"4.5.6/quiz/responses_{language}_{boxes}.csv"
    students = grader("grade", ".", download, "--marks-only", "--json")["students"]
    attempts = json.loads((files / f"expected/attempts_4.5.6_{language}.json").read_text("utf-8"))
    counted = {each["email"]: each for each in (attempts if rule == "last" else attempts[::-1])}
    assert students.keys() == counted.keys()
    for email, attempt in counted.items():
        if attempt["state"] != "finished":
            assert students[email]["mark"] is None
            continue
        misread = MISREAD[language].get(email[:4], [])
        for name, weights, question in zip(
            ("flexion", "traction"), ([1, 2, 1, 3, 1], [1, 1]), attempt["questions"], strict=True
        ):
            ours = students[email]["exercises"][name]["questions"]
            for (key, mark), weight, share in zip(
                ours.items(), weights, question["gap_fractions"], strict=True
            ):
                assert mark["points"] == weight * (1 if f"{name}.{key}" in misread else share or 0)
        assert [each.partition(":")[0] for each in students[email]["moodle"]["differences"]] == misread


def test_a_real_download_of_every_type(shared, grader, assignment):
    files = shared / "moodle/files/4.5.6"
    exports = [files / "xml/export_all_core_types.xml", files / "xml/export_formulas.xml"]
    assignment(
        [
            path
            for each in exports
            for path in grader("moodle", "import", each, "-o", ".", "--json")["imported"]
        ]
    )
    results = grader(
        "grade", ".", files / "quiz/responses_fr_alltypes_mixedlang.xlsx", "--marks-only", "--json"
    )
    assert [each["mark"] for each in results["students"].values()] == [12, 12, None]


def test_a_download_without_attempts_says_so(grader, tie, download):
    path = tie.with_name(download({"Question 1": "", "Response 1": ""}))
    path.write_bytes(path.read_bytes().splitlines()[0])
    assert "lists no attempt" in grader("grade", ".", path, status=2)


def test_an_imported_question_takes_its_own_unit_though_we_do_not_know_it(grader, bank, assignment, download):
    file = bank(("cloze", "Gauge", "Resistance: {1:NUMERICAL:=120:1} ohms.", ""))
    assignment(grader("moodle", "import", file, "-o", "out", "--json")["imported"])
    attempts = [
        {
            "Email address": f"{n}@example.org",
            "Question 1": "Resistance: _____ ohms.",
            "Response 1": f"part 1: {typed}",
        }
        for n, typed in enumerate(["120 ohms", "120", "120 kohms", "120 ou 350"])
    ]
    students = grader("grade", ".", download(*attempts), "--json")["students"]
    assert [students[f"{n}@example.org"]["mark"] for n in range(4)] == [12, 12, 0, 0]
