import csv
import io
from fractions import Fraction

import pytest

from grader.adapters.gradebooks.canvas import Canvas
from grader.adapters.gradebooks.plugin import register_gradebook_formats
from grader.adapters.gradebooks.transfer import Remark, write_upload
from grader.assignment.results import Status, StoredMark, StoredResults
from grader.assignment.roster import Student, read_roster
from grader.errors import GraderError, PluginError

LAYOUTS = list(register_gradebook_formats())


def result(student_id, name, mark, status=Status.MARKED, notes=()):
    student = Student(student_id, name, f"{name.split()[0].lower()}@example.org")
    return StoredMark(student, status, mark, {"shaft": (Fraction(5, 2), Fraction(4))}, notes)


CLASS = (
    result("001", "Ana Roux", Fraction(25, 2)),
    result("002", "Bo Li", Fraction(0)),
    result("003", "Cy Noir", None, Status.MISSING),
    result("004", "Di Gris", Fraction(9), Status.WITHHELD),
    result("005", "Ed Vert", None, Status.EXCUSED),
    result("006", "Flo Bleu", Fraction(20)),
)
PEOPLE = [*((each.student.id, *each.student.name.split()) for each in CLASS), ("099", "Gus", "Autre")]


def export(header, row, cells=(), before=""):
    """A row for each student, and one for a stranger; `cells` are the item's, by student."""
    rows = [
        row.format(id=id, first=first, last=last, login=first.lower(), n=n, cell=dict(cells).get(first, ""))
        for n, (id, first, last) in enumerate(PEOPLE, 1)
    ]
    return "\n".join(filter(None, [header, before, *rows])) + "\n"


def moodle(cells=(), items="Assignment: TD 7 (Real)"):
    return export(
        f"First name,Last name,ID number,Email address,{items},Course total (Real),"
        "Last downloaded from this course",
        "{first},{last},{id},{login}@example.org,{cell},0.00,1797729984",
        cells,
    )


def worksheet(cells=(), feedback=""):
    return export(
        "Identifiant,Nom complet,Adresse de courriel,Note,Note maximale,La note peut être modifiée,"
        "Dernière modification (note),Feedback par commentaires",
        'Participant{n},{first} {last},{login}@example.org,{cell},"10,00",Oui,-,' + feedback,
        cells,
    )


def canvas(cells=(), heading="TD 7 (41)", maximum="10.00"):
    return export(
        f"Student,ID,SIS User ID,SIS Login ID,Section,Notes,Other (40),{heading},Final Score (2026)",
        '"{last}, {first}",9{n},{id},{login},A,,3.00,{cell},50.00',
        cells,
        f",,,,,,,Manual Posting,\n    Points Possible,,,,,,5.00,{maximum},(read only)",
    )


def blackboard(cells=(), heading="TD [7] [Total Pts: 10 Score] |31"):
    return export(
        f"Last Name,First Name,Username,Student ID,Total [Total Pts: up to 30 Score] |30,{heading}",
        "{last},{first},{login},{id},,{cell}",
        cells,
    )


def brightspace(cells=()):
    return export(
        "OrgDefinedId,Username,Last Name,First Name,TD 7 Points Grade <Numeric MaxPoints:10 Weight:5>,"
        "Calculated Final Grade Numerator,End-of-Line Indicator",
        "#{id},#{login},{last},{first},{cell},,#",
        cells,
    )


@pytest.fixture
def upload(tmp_path):
    def run(text, title="TD 7", students=CLASS, name="upload.csv", layouts=LAYOUTS, **options):
        source, output = tmp_path / "export.csv", tmp_path / name
        source.write_bytes(text if isinstance(text, bytes) else text.encode())
        results = StoredResults("TD 7", "en", Fraction(20), tuple(students))
        transfer = write_upload(results, source, output, layouts, title=title, **options)
        remarks = {remark: [each.en for each in texts] for remark, texts in transfer.remarks.items()}
        content = output.read_bytes().decode("utf-16" if name.endswith(".xls") else "utf-8-sig")
        return content.splitlines(), remarks, transfer

    return run


def test_moodle_gradebook_holds_only_rows_that_cannot_erase_or_be_refused(upload):
    lines, remarks, transfer = upload(moodle({"Ana": "3.00", "Cy": "15.00", "Bo": "-"}), feedback=False)
    assert lines == [
        "Email address,Assignment: TD 7 (Real)",
        "ana@example.org,12.50",
        "bo@example.org,0.00",
        "flo@example.org,20.00",
    ]
    assert remarks == {
        Remark.ONLY_THERE: ["Gus Autre (099)"],
        Remark.WITHHELD: ["Di Gris (004)"],
        Remark.TO_EXCUSE: ["Ed Vert (005)"],
        Remark.MISSING: ["Cy Noir (003)"],
        Remark.REPLACED: ["Ana Roux (001), 3 → 12.5"],
    }
    assert "“Map to” to “Email address”" in transfer.instructions.en
    assert "does not state" in transfer.scale.en


@pytest.mark.parametrize(
    "title", ["Contrôle : flexion", "controle: FLEXION", "Test Contrôle : flexion (Brut)"]
)
def test_a_french_title_with_its_no_break_space(upload, title):
    lines, _, _ = upload(moodle(items="Test\u00a0Contrôle : flexion (Brut)"), title, feedback=False)
    assert lines[:2] == ["Email address,Test\u00a0Contrôle : flexion (Brut)", "ana@example.org,12.50"]


def test_moodle_is_given_ids_with_their_zeros_when_an_address_is_missing(upload):
    lines, _, transfer = upload(moodle().replace("bo@example.org", ""), feedback=False)
    assert lines[:3] == ["ID number,Assignment: TD 7 (Real)", "001,12.50", "002,0.00"]
    assert "“Map to” to “ID number”" in transfer.instructions.en


def test_moodles_maximum_comes_from_percentages_or_from_the_instructor(upload):
    cells = {first: "-,-" for _, first, _ in PEOPLE} | {"Cy": "30.87,61.73 %"}
    assert upload(moodle(cells, "TD 7 (Real),TD 7 (Percentage)"), feedback=False)[0][1].endswith(",31.25")
    assert upload(moodle(), out_of=Fraction(100), feedback=False)[0][1].endswith(",62.50")
    assert "already holds a mark of 85" in upload(moodle({"Cy": "85.00"}))[2].scale.en
    with pytest.raises(GraderError, match="out of 10, not 100"):
        upload(canvas(), out_of=Fraction(100))


def test_a_bonus_does_not_make_moodle_refuse_the_file(upload):
    bonus = [result("001", "Ana Roux", Fraction(21))]
    lines, remarks, _ = upload(moodle(), students=bonus, feedback=False)
    assert (lines[1], remarks[Remark.CAPPED]) == ("ana@example.org,20.00", ["Ana Roux (001), 21 → 20"])
    assert upload(canvas(), students=bonus)[0][2].endswith(",10.50")


def test_feedback_is_html_without_a_backslash(upload):
    lines, _, _ = upload(moodle(), students=[result("001", "Ana Roux", Fraction(1), notes=("<b> a, b\\",))])
    assert next(csv.reader(lines[1:]))[2] == "Points by exercise: shaft 2.5/4. [&lt;b&gt; a, b&#92;]"


def test_worksheet_keeps_its_language_and_takes_a_decimal_point(upload):
    lines, _, transfer = upload(worksheet(), "any title")
    assert lines[:2] == [
        "Identifiant,Nom complet,Adresse de courriel,Note,Note maximale,Dernière modification (note),"
        "Feedback par commentaires",
        'Participant1,Ana Roux,ana@example.org,6.25,"10,00",-,Points by exercise: shaft 2.5/4.',
    ]
    assert len(lines) == 4
    assert "Allow updating" in transfer.instructions.en


def test_the_instructors_own_feedback_is_kept_and_ours_is_not_repeated(upload):
    lines, _, _ = upload(worksheet(feedback="Bien ! Points by exercise: shaft 1/4."))
    assert lines[1].endswith(",Bien !<br>Points by exercise: shaft 2.5/4.")
    assert "Feedback" not in upload(worksheet(feedback="Bien !"), feedback=False)[0][0]


def test_feedback_written_after_ours_is_kept_too(upload):
    earlier = "Bien ! Points par exercice : v1.2 1/4. [En retard.] Voyez-moi."
    lines, _, _ = upload(worksheet(feedback=earlier))
    assert lines[1].endswith(",Bien !<br>Voyez-moi.<br>Points by exercise: shaft 2.5/4.")


def test_a_locked_worksheet_row_is_reported(upload):
    lines, remarks, _ = upload(worksheet().replace("Oui", "Non", 1))
    assert not any("Ana" in line for line in lines)
    assert remarks[Remark.PROTECTED] == ["Ana Roux (001), locked or overridden in Moodle"]


def test_participants_give_a_gradebook_import(upload):
    text = export("Prénom,Nom de famille,Adresse de courriel,Groupes", "{first},{last},{login}@example.org,A")
    assert upload(text, feedback=False)[0][:2] == ["Adresse de courriel,TD 7", "ana@example.org,12.50"]


def test_canvas_keeps_blank_zero_and_excused_apart(upload):
    lines, remarks, _ = upload(canvas({"Flo": "EX", "Cy": "7.00"}))
    assert lines == [
        "Student,ID,SIS User ID,SIS Login ID,Section,TD 7 (41)",
        "    Points Possible,,,,,10.00",
        '"Roux, Ana",91,001,ana,A,6.25',
        '"Li, Bo",92,002,bo,A,0.00',
        '"Vert, Ed",95,005,ed,A,EX',
    ]
    assert remarks[Remark.PROTECTED] == ["Flo Bleu (006), excused in the gradebook"]


def test_excusing_never_erases_a_mark(upload):
    lines, remarks, _ = upload(canvas({"Ed": "4.00", "Ana": "N/A"}))
    assert [line.split(",")[0] for line in lines[2:]] == ['"Li', '"Bleu']
    assert remarks[Remark.TO_EXCUSE] == ["Ed Vert (005)"]


def test_a_title_that_canvas_would_take_for_a_total(upload):
    lines, _, _ = upload(canvas(heading="Final Grade quiz (41)", maximum='"1,000.00"'), "Final Grade quiz")
    assert [line.rsplit(",", 1)[1] for line in lines[:3]] == ["Final-Grade quiz (41)", "1000.00", "625.00"]


def test_blackboard_keeps_the_column_number_and_adds_feedback(upload):
    lines, _, _ = upload(blackboard({"Ana": "Needs Grading(3.00)"}), "TD [7]")
    assert lines[:2] == [
        '"Last Name","First Name","Username","TD [7] [Total Pts: 10 Score] |31",'
        '"Grading Notes","Notes Format","Feedback to Learner","Feedback Format"',
        '"Roux","Ana","ana","6.25","","SMART_TEXT","Points by exercise: shaft 2.5/4.","SMART_TEXT"',
    ]


def test_blackboard_in_spanish_and_as_tab_separated_text(upload):
    text = blackboard({"Cy": '"6,4"'}, "TD 7 [Puntos totales: 10 Puntuación] |31")
    assert upload(text, name="upload.xls")[0][1] == '"Roux"\t"Ana"\t"ana"\t"6,25"'


def test_brightspace_has_its_hashes_and_no_names(upload):
    assert upload(brightspace({"Flo": "Exempt"}))[0] == [
        "OrgDefinedId,Username,TD 7 Points Grade,End-of-Line Indicator",
        "#001,#ana,6.25,#",
        "#002,#bo,0.00,#",
    ]


def test_doubtful_identities_get_no_mark(upload):
    text = moodle().replace("Gus,Autre,099", "Gus,Autre,1").replace("002,bo@", "002,cy@")
    lines, remarks, _ = upload(text, feedback=False)
    assert lines[1:] == ["006,20.00"]
    assert len(remarks[Remark.AMBIGUOUS]) == 2
    assert remarks[Remark.ONLY_HERE] == ["Bo Li (002)"]


def test_an_id_under_another_name_is_pointed_out(upload):
    _, remarks, _ = upload(brightspace().replace("Roux,Ana", "Petit,Max"))
    assert remarks[Remark.OTHER_NAME] == ["Ana Roux (001), Max Petit"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (canvas(), {"title": "TD 8"}, "Did you mean “TD 7”\\? The items are: “Other”, “TD 7”.$"),
        (canvas(heading="TD 11 (41)"), {"title": "TD 1.1"}, "no item is titled"),
        (canvas(), {"title": None}, "choose an item"),
        (
            canvas(heading="Other (41)"),
            {"title": "Other"},
            "several items.*“Other \\(40\\)”, “Other \\(41\\)”",
        ),
        (canvas(maximum="0.00"), {}, "0 points"),
        (moodle(), {"title": "Course total"}, "The items are: “TD 7”.$"),
        (blackboard(), {"title": "Total"}, "no item is titled"),
        (blackboard(heading="TD 7 [Total Pts: 10 Percentage] |31"), {}, "not points"),
        (worksheet().replace("Note maximale", "Barème"), {}, "on a scale"),
        ("id,name\n001,Ana\n", {}, "not a gradebook export"),
        (moodle(), {"students": CLASS[2:4]}, "(?s)no mark to write.*marking incomplete"),
        (moodle(), {"name": "export.csv"}, "the export itself"),
        (moodle(), {"name": "upload.xlsx"}, "ends in .csv"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_refusals_write_nothing(upload, tmp_path, text, options, cause):
    with pytest.raises(GraderError, match=cause):
        upload(text, **options)
    assert [(path.name, path.read_text("utf-8")) for path in tmp_path.iterdir()] == [("export.csv", text)]


def test_a_faulty_format_is_named_and_the_others_go_on(upload):
    class Faulty(Canvas):
        name = "faulty"

        def recognises(self, header):
            return header[0] == "Student" or header[99]

        def items(self, export):
            raise KeyError("oops")

    assert upload(brightspace(), layouts=[Faulty(), *LAYOUTS])[2].layout.name == "brightspace"
    with pytest.raises(PluginError, match="“faulty” failed"):
        upload(canvas(), layouts=[Faulty()])


@pytest.mark.parametrize(
    ("pattern", "title", "layout", "mark", "count"),
    [
        ("moodle/files/4.5.6/gradebook/*", "DM 1 : treillis", "moodle-gradebook", "12.50", 8),
        ("moodle/files/4.5.6/gradebook/*", "TP noté", "moodle-gradebook", "12.50", 8),
        ("moodle/files/4.5.6/participants/*", "TD 7", "moodle-participants", "12.50", 8),
        ("moodle/files/4.5.6/worksheet/*", None, "moodle-worksheet", "12.50", 8),
        ("gradebooks/canvas-export*", "Rosette", "canvas", "6.25", 4),
        ("gradebooks/canvas-export.csv", "Bending, beam (1)", "canvas", "12.50", 4),
        ("gradebooks/canvas-import.csv", "Rosette", "canvas", "6.25", 2),
        ("gradebooks/blackboard-export.csv", "Bending [part 1]", "blackboard", "12.50", 5),
        ("gradebooks/blackboard-export-utf16.xls", "Rosette", "blackboard", "6.25", 5),
        ("gradebooks/blackboard-export-es.csv", "Flexión", "blackboard", "12,50", 5),
        ("gradebooks/blackboard-import*", "Rosette", "blackboard", "6.25", 3),
        ("gradebooks/d2l-export.csv", "Bending", "brightspace", "12.50", 4),
        ("gradebooks/d2l-import.csv", "Rosette", "brightspace", "12.50", 3),
    ],
)
def test_reference_exports(upload, shared, pattern, title, layout, mark, count):
    paths = list(shared.glob(pattern))
    assert paths
    for path in paths:
        marked = [StoredMark(each, Status.MARKED, Fraction(25, 2), {}) for each in read_roster(path)]
        lines, _, transfer = upload(path.read_bytes(), title, marked)
        rows = list(csv.reader(io.StringIO("\n".join(lines))))
        assert (transfer.layout.name, sum(mark in row for row in rows)) == (layout, count), path
        assert len({len(row) for row in rows}) == 1


def test_responses_are_not_gradebooks(upload, shared):
    for path in [*shared.glob("gradebooks/*-forms-*"), *shared.glob("moodle/files/4.5.6/quiz/*")]:
        with pytest.raises(GraderError, match="not a gradebook export"):
            upload(path.read_bytes())
