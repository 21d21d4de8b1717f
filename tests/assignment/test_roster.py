import io

import openpyxl
import pytest

from grader.assignment.roster import Roster, Student, read_roster
from grader.errors import GraderError
from grader.tables import Identity, NumberCell, identity_columns, read_table


def students(text):
    return list(read_roster(text.encode(), file="class.csv"))


@pytest.mark.parametrize(
    "text",
    [
        "id,name,email,group\n0042,Zoé Roux,z@example.org,A",
        "Groupe;A\nN°;Matricule;NOM;PRENOM;E-mail;Groupe\n1;0042;Roux;Zoé;z@example.org;A\n;Total : 1;;;;",
        "N° étudiant\tNom et prénom\tCourriel\tTD\n'0042\tZoé  Roux\tz@example.org\tA",
        "student,name,email,group\n0042,Zoé Roux,z@example.org,A",
        "رقم التسجيل,اللقب,الاسم,البريد الإلكتروني,الفوج\n0042,Roux,Zoé,z@example.org,A",
        "OrgDefinedId,Last Name,First Name,Email,Section,End-of-Line Indicator\n"
        "#0042,Roux,Zoé,z@example.org,A,#",
        '[[{"nomdefamille": "Roux", "prnom": "Zoé", "numrodidentification": "0042",'
        ' "adressedecourriel": "z@example.org", "groupes": "A"}]]',
    ],
)
def test_class_lists_as_people_make_them(text):
    assert students(text) == [Student("0042", "Zoé Roux", "z@example.org", "A")]


def test_namesakes_stay_apart_and_a_student_without_id_goes_by_email():
    roster = Roster(students("id,name,email\n1,Jean Martin,a@example.org\n,Jean Martin,b@example.org"))
    assert [student.id for student in roster] == ["1", "b@example.org"]
    assert len(roster.named("MARTIN, Jean")) == 2


def test_a_quiz_download_lists_each_student_once():
    text = (
        "Nom de famille,Prénom,Adresse de courriel,Statut,Commencé\n"
        "Roux,Zoé,z@example.org,Terminée,lundi\nRoux,Zoé,z@example.org,Terminée,mardi\nMoyenne globale,,,,"
    )
    assert students(text) == [Student("z@example.org", "Zoé Roux", "z@example.org")]


def test_canvas_rows_that_are_nobody():
    text = (
        "Student,ID,SIS User ID,SIS Login ID,Section,TD (7)\n"
        ",,,,,Manual Posting\n    Points Possible,,,,,20\n"
        '"Roux, Zoé",91,0042,zroux,A,\n"Student, Test",99,,5f3a,A,'
    )
    assert students(text) == [Student("0042", "Roux, Zoé", "", "A", ("zroux", "91"))]


def test_one_sheet_a_group():
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for number, name in enumerate(("Zoé", "Li"), 1):
        sheet = book.create_sheet()
        sheet.append(["Matricule", "Nom"])
        sheet.append([number, name])
    book.save(buffer := io.BytesIO())
    assert list(read_roster(buffer.getvalue())) == [Student("1", "Zoé"), Student("2", "Li")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,name\nab1,Zoé\n2,Li\nAB1,Max", "row 4: “AB1” is listed twice: see also row 2"),
        ("id,name\n1,Zoé\n1,Zoé", "row 3: “1” is listed twice"),
        ("id,name,email\n1,Zoé,z@example.org\n,Zoé,Z@example.org", "listed twice"),
        ("id,name\n1,Zoé\n,Li", "row 3: “Li” has neither"),
        ("id;name\n2,02501E+11;Zoé", "rounded the id"),
        ("Nom,Prénom\nRoux,Zoé", "no column identifies.*Nom, Prénom"),
        ("id,name\n", "no student"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(GraderError, match=f"class.csv.*{cause}"):
        students(text)


ROSTER = Roster(
    [
        Student("0042", "Zoé Roux", "z@example.org", aliases=("zroux",)),
        Student("07", "Li Wei", "li@example.org"),
        Student("7", "Max Blanc"),
        Student("Ab12", "Ana Gris"),
    ]
)


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        *((typed, "0042") for typed in ("0042", "42", "00042", " 00 42", "٠٠٤٢", "Z@Example.org ", "ZROUX")),
        ("\u200faB12", "Ab12"),
        ("07", "07"),
        ("7", "7"),
        ("007", None),
        (NumberCell("7"), None),
        ("420", None),
        ("", None),
    ],
)
def test_look_up(typed, found):
    student = ROSTER.find(typed)
    assert (student and student.id) == found


def test_the_cells_of_a_row_must_agree():
    assert ROSTER.identify(Identity(("007",), "li@example.org")).id == "07"
    assert ROSTER.identify(Identity(("42",), "private@example.net")).id == "0042"
    with pytest.raises(GraderError, match=r"several students: Zoé Roux \(0042\), Li Wei"):
        ROSTER.identify(Identity(("0042",), "li@example.org"))


def test_an_lms_number_is_not_taken_for_someone_elses_id():
    assert ROSTER.identify(Identity(lms_id="42", name="Roux, Zoé")).id == "0042"
    with pytest.raises(GraderError, match="not in the roster"):
        ROSTER.identify(Identity(lms_id="42", name="Noir, Tom"))


@pytest.mark.parametrize(
    "text",
    [
        "ID,Start time,Completion time,Email,Name,Student ID,Points - Student ID,d\n"
        "7,9:00,9:10,anonymous,,42,0,1",
        "Id;Heure de début;Heure de fin;Adresse de messagerie;Nom;d\n7;9:00;9:10;z@example.org;Zoé;1",
        "Timestamp,Username,Total score,d,d [Score],d [Feedback]\n9:00,z@example.org,0 / 1,1,-- / 1,",
        "Horodateur,Adresse e-mail,Numéro étudiant ,d\n9:00,,0042,1",
    ],
)
def test_form_responses_say_who_answered_and_which_columns_are_answers(text):
    table = read_table(text.encode())
    columns = identity_columns(table.header)
    assert ROSTER.identify(columns.read(table.rows[0])).id == "0042"
    assert [title for at, title in enumerate(table.header) if at not in columns.known] == ["d"]


def test_every_moodle_download_is_a_roster(shared):
    paths = [path for path in (shared / "moodle/files/4.5.6").glob("*/*") if path.suffix != ".xml"]
    assert len(paths) > 60
    for path in paths:
        roster = read_roster(path)
        assert roster.find("etu1@example.org").name == "Élodie Lefèvre", path
        assert all(student.email.startswith("etu") for student in roster), path
        if path.parent.name != "quiz":
            assert len(roster) == 8, path
        if "idnumber" in path.name or path.parent.name == "gradebook":
            assert roster.find("etu5@example.org").id == "012E3", path


def test_every_other_export_is_a_roster(shared):
    for path in (shared / "gradebooks").glob("*-*"):
        roster = read_roster(path)
        assert roster.find("ebreval" if "blackboard" in path.name else "00012345"), path
        assert len(roster) == 5 or "export" not in path.name, path
