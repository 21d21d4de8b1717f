import datetime

import openpyxl
import pytest

TITLES = ["bar.S", "bar.sigma", "lever.M"]


def numbers(course, student):
    return [float(typed.split()[0]) for typed in course.right(student).values()]


def row(course, student, separator=","):
    return separator.join(course.right(student).values())


def test_an_empty_row_is_not_a_zero(issued):
    issued.write(
        "submissions/t.csv",
        f"TD 7\n\nid,name,{','.join(TITLES)}\n42,A,{row(issued, '0042')}\n0043,B,,,\n0044,C,1,,",
    )
    assert issued.marks() == ([20, None, 0], [])


def test_a_student_noted_absent_has_no_mark_and_a_row_of_dashes_is_pointed_out(issued):
    issued.write("submissions/t.csv", f"id,{','.join(TITLES)}\n42,ABS,ABS,ABS\n43,absent,,\n44,-,-,-")
    marks, problems = issued.marks()
    assert marks == [None, None, 0]
    assert ["holds no answer" in each for each in problems] == [True]


def test_a_mistyped_id_does_not_replace_a_classmates_row(issued):
    rows = f"0043,Bob Deux,{row(issued, '0043')}\n0043,UN Ada,{row(issued, '0042')}"
    issued.write("submissions/t.csv", f"id,name,{','.join(TITLES)}\n{rows}")
    marks, problems = issued.marks()
    assert marks == [None, 20, None]
    assert ["but the name is that of Ada Un" in each for each in problems] == [True]


@pytest.mark.parametrize(
    ("upper", "lower", "mark"),
    [
        ("20/03/2025 09:00:00", "19/03/2025 10:00:00", 5),
        ("4/1/2025 9:00:00", "3/31/2025 10:00:00", 5),
        ("2025/03/04 1:00:00 PM GMT+1", "2025/03/04 11:00:00 AM GMT+1", 5),
        ("2025-03-04T10:00:01", "2025-03-04T10:00:00", 5),
        ("04/03/2025 09:00", "04/03/2025 09:00", 0),
        ("03/04/2025 09:00", "04/03/2025 09:00", 0),
        ("04/03/2025 09:00", "", 0),
    ],
)
def test_the_later_response_counts_wherever_its_row_is(issued, upper, lower, mark):
    moment = issued.right("0042")["lever.M"]
    issued.write("submissions/t.csv", f"Timestamp,id,lever.M\n{upper},42,{moment}\n{lower},42,0.001")
    assert issued.marks()[0][0] == mark


def test_a_table_saved_as_unicode_text(issued):
    text = "Matricule\t" + "\t".join(TITLES) + "\r\n0042\t" + row(issued, "0042", "\t") + "\r\n"
    issued.write("submissions/t.txt", text.encode("utf-16"))
    assert issued.marks() == ([20, None, None], [])


def test_a_workbook_with_numbers_and_a_cell_turned_into_a_date(issued, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["id", *TITLES])
    book.active.append([42, *numbers(issued, "0042")])
    book.active.append([43, *numbers(issued, "0043")[:2], datetime.date(2026, 5, 1)])
    book.save(tmp_path / "t.xlsx")
    graded = issued.grade(tmp_path / "t.xlsx")
    assert graded["students"]["0042"]["mark"] == 20
    assert graded["students"]["0043"]["exercises"]["lever"]["questions"]["M"]["verdict"] == "unreadable"
    assert "row 3, column “lever.M”: the spreadsheet turned this cell into a date" in graded["problems"][0]


@pytest.mark.parametrize(
    "title",
    [
        "lever.M (kN.m)",
        "Moment [kN.m]",
        "lever.M (KN.M)",
        "3. Moment M, in kN.m",
        "What is lever.M? (en kN.m)",
    ],
)
def test_a_unit_in_a_title_is_that_of_bare_numbers(issued, title):
    moments = [numbers(issued, student)[2] for student in ("0042", "0043")]
    issued.write("submissions/t.csv", f'id,"{title}"\n0042,{moments[0] / 1000}\n0043,{moments[1]} N.m\n')
    assert issued.marks() == ([5, 5, None], [])


@pytest.mark.parametrize("key", ["Section", "Nombre"])
def test_a_question_named_like_a_column_of_a_class_list(course, key):
    course.write("bar.toml", course.read("bar.toml").replace("sigma", key))
    course.run("assign")
    course.write("submissions/a.csv", f"id,S,{key},M\n0042,{row(course, '0042')}")
    course.write("submissions/b.csv", f"id,{key},S,bar.{key},M\n0043,G1,{row(course, '0043')}")
    assert course.marks() == ([20, 20, None], [])


def test_a_row_of_units(issued):
    issued.write("submissions/t.csv", f"id,lever.M\n,(kN.m)\n0042,{numbers(issued, '0042')[2] / 1000}\n")
    assert issued.marks() == ([5, None, None], [])


def test_a_separator_that_may_mark_thousands_is_pointed_out(course):
    course.set('language = "fr"', '"lever.toml"')
    course.edit("lever.toml", '"P*L"', '"[1280 N.m]"')
    course.run("assign")
    course.write("submissions/t.csv", "id;M\n0042;1,280\n0043;1.280 N.m\n0044;1,28\n")
    marks, problems = course.marks()
    assert marks == [0, 0, 0]
    assert ["milliers" in each for each in problems] == [True, True]


def test_stray_columns_rows_and_students_are_named(issued):
    issued.write(
        "submissions/t.csv",
        f"id,{','.join(TITLES)},bar.sigmaa\n0042,{row(issued, '0042')},1\n9,1,1,1,\n0043,1,5,2,5,3\n",
    )
    marks, problems = issued.marks()
    assert marks == [20, None, None]
    told = ["row 4: this row has 6 cells", "row 3: 9 is not in the roster", "Did you mean “bar.sigma”?"]
    assert [words in problem for words, problem in zip(told, problems, strict=True)] == [True] * 3


def test_a_form_with_a_response_counter_and_a_second_response(issued):
    issued.set('[columns]\n"Votre résultat" = "lever.M"\n"Un avis ?" = ""')
    moment = issued.right("0043")["lever.M"]
    issued.write(
        "submissions/form.csv",
        "ID;Heure de début;Heure de fin;Adresse de messagerie;Nom;Votre résultat;Points - Votre résultat;Un "
        "avis ?\n"
        "42;04/03/2025 09:00;04/03/2025 09:12;bob@example.org;Bob;1;0;non\n"
        f"43;04/03/2025 09:20;04/03/2025 09:22;bob@example.org;Bob;{moment};0;oui\n".encode("cp1252"),
    )
    marks, problems = issued.marks()
    assert marks == [None, 5, None]
    assert ["form.csv, row 3 was marked" in each for each in problems] == [True]


@pytest.mark.parametrize(
    "name",
    [
        "google-forms-sheet.csv",
        "google-forms-sheet-fr.csv",
        "google-forms-quiz-download.csv",
        "microsoft-forms-quiz.xlsx",
        "microsoft-forms-fr-excel-resaved.csv",
    ],
)
def test_the_reference_forms(course, shared, name):
    ids = ("00012345", "00012346", "00012347", "00012348", "00700001", "01200000")
    course.write("roster.csv", "id,name\n" + "".join(f"{each},A\n" for each in ids))
    course.write(
        "e.toml",
        'format = 1\ntitle = "E"\nstatement = "S"\n[steps]\ns = { formula = "[125.4 MPa]" }\n'
        't = { formula = "[31.5 deg]" }\n'
        '[[questions]]\nask = "s"\nunit = "GPa"\nprompt = { en = "Principal stress σ1", '
        'fr = "Contrainte principale σ1" }\n'
        '[[questions]]\nask = "t"\nunit = "deg"\nprompt = "Angle θ"\n',
    )
    course.set('language = "fr"\n[columns]\n"Contrainte principale" = "e.s"', '"e.toml"')
    course.run("assign")
    graded = course.grade(shared / "gradebooks" / name)
    marked = [each["exercises"]["e"] for each in graded["students"].values() if each["exercises"]]
    assert len(marked) >= 2
    assert {each["questions"]["s"]["verdict"] for each in marked} == {"correct"}
    assert [each for each in graded["problems"] if "second envoi" not in each] == []
