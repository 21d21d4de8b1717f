"""What an instructor changes once the sheets are out."""

import pytest

from grader.assignment.store import load_results

POOL = '["bar.toml", "lever.toml"]'


def told(problems, words):
    return any(words in each for each in problems)


def hand_in_sheet(course, student="0042"):
    course.write(f"submissions/{student}.txt", course.filled_sheet(student, course.right(student)))


def redraw_until(course, changed, who="0042"):
    before = course.right("0042")
    while not changed(before, course.right("0042")):
        course.run("assign", "--redraw", who)


def all_differ(before, after):
    return all(abs(float(before[key].split()[0]) / float(after[key].split()[0]) - 1) > 0.1 for key in before)


def test_an_old_file_filled_in_from_the_new_sheet(issued):
    old = issued.read("sheets/0042.txt")
    redraw_until(issued, all_differ)
    issued.write("sheets/0042.txt", old)
    hand_in_sheet(issued)
    marks, problems = issued.marks()
    assert marks[0] == 20
    assert told(problems, "marked on the numbers now in issued.json")


def test_answers_that_do_not_say_their_variant_are_marked_on_the_new_one_and_pointed_out(issued):
    issued.hand_in("0042")
    redraw_until(issued, all_differ)
    marks, problems = issued.marks()
    assert marks[0] < 20
    assert told(problems, "fit the numbers from before the redraw")
    issued.hand_in("0042")
    assert issued.marks() == ([20, None, None], [])


def test_a_redraw_that_gives_the_other_exercise_of_a_pool(course):
    course.set(exercises=POOL)
    course.run("assign")
    hand_in_sheet(course)
    redraw_until(course, lambda before, after: before.keys() != after.keys())
    assert course.marks()[0] == [20, None, None]


def test_another_students_file_never_brings_their_numbers(issued):
    issued.run("assign", "--redraw", "0043")
    borrowed = issued.filled_sheet("0043", issued.right("0042"))
    issued.write("submissions/a.txt", borrowed.replace("student = 0043", "student = 0042"))
    marks, problems = issued.marks()
    assert marks == [20, None, None]
    assert told(problems, "another variant")


def test_a_renamed_file_does_not_give_everyone_new_numbers(issued):
    hand_in_sheet(issued)
    record = issued.read("issued.json")
    (issued.folder / "bar.toml").rename(issued.folder / "tie.toml")
    issued.set(exercises='"tie.toml", "lever.toml"')
    marks, problems = issued.marks()
    assert marks[0] is None
    assert told(problems, "“tie” seems to be “bar” renamed")
    assert "renamed" in issued.refusal("assign")
    assert issued.read("issued.json") == record
    issued.run("assign", "--accept-changes")
    assert told(issued.marks()[1], "tie: this exercise is not in the files of 1 student(s)")


def test_a_renamed_parameter_does_not_lower_marks(issued):
    hand_in_sheet(issued)
    source = issued.read("lever.toml")
    issued.edit("lever.toml", "\nP = {", '\nQ = { choices = ["7 N", "9 N"] }\n# {')
    issued.write("lever.toml", issued.read("lever.toml").replace("P*L", "Q*L").replace("{ P }", "{ Q }"))
    assert told(issued.marks()[1], "If you only renamed P")
    assert "3 got new numbers" in issued.run("assign").stdout
    marks, problems = issued.marks()
    assert marks[0] is None
    assert told(problems, "before a parameter was added or renamed")
    issued.write("lever.toml", source)
    assert issued.marks()[0][0] == 20


def test_an_exercise_added_after_the_work_came_in(course):
    course.set(exercises='"bar.toml"')
    course.run("assign")
    hand_in_sheet(course)
    course.set()
    course.run("assign")
    marks, problems = course.marks()
    assert marks[0] == 15
    assert ["lever: this exercise is not in the files" in each for each in problems] == [True]


def test_an_exercise_put_in_the_place_of_another(course):
    course.set(exercises='"bar.toml"')
    course.run("assign")
    course.hand_in("0042")
    course.set(exercises='"lever.toml"')
    course.run("assign")
    assert ["lever: this exercise is not in the files" in each for each in course.marks()[1]] == [True]


@pytest.mark.parametrize("content", ['<svg xmlns="http://www.w3.org/2000/svg"><g/></svg>', None])
def test_a_picture_changed_or_removed(course, content):
    picture = course.write("mon schéma.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>')
    course.edit("bar.toml", "carries", "![a](<mon schéma.svg>) carries")
    course.run("assign")
    assert course.marks()[1] == []
    course.write(picture.name, content) if content else picture.unlink()
    assert ["a picture or a table" in each for each in course.marks()[1]] == [True]


def test_a_table_of_profiles_edited(course):
    course.write("p.csv", "name,h (mm),b (mm),web (mm),flange (mm),A (cm2)\nP1,200,100,6,9,29\n")
    course.write(
        "e.toml",
        'format = 1\ntitle = "E"\nstatement = "S"\n[model]\nsolver = "sections.standard"\n'
        'section = { shape = "profile", table = "p.csv", name = "P1" }\n'
        '[[questions]]\nask = "profile_area"\n',
    )
    course.set(exercises='"e.toml"')
    course.run("assign")
    course.edit("p.csv", ",29", ",30")
    assert ["a picture or a table" in each for each in course.marks()[1]] == [True]


def test_someone_who_changes_group_does_not_pass_their_numbers_on(course):
    course.set('variants = "group"')
    course.run("assign")
    course.edit("roster.csv", "bob@example.org,G1", "bob@example.org,G2")
    assert "not their present group’s: Bob Deux" in course.run("assign").stdout
    course.write("roster.csv", course.read("roster.csv") + "0045,Late,,g 2\n")
    course.run("assign")
    issued = course.issued()
    assert issued["0042"] == issued["0043"] != issued["0044"] == issued["0045"]


def test_an_edited_table_of_marks_is_kept(issued):
    issued.hand_in("0042")
    issued.grade()
    assert not load_results(issued.folder).table_edited
    issued.edit("results/marks.csv", "G1,20", "G1,18")
    edited = issued.read("results/marks.csv")
    assert load_results(issued.folder).table_edited
    marks, problems = issued.marks()
    (copy,) = (issued.folder / "results").glob("marks-edited-*.csv")
    assert (marks[0], issued.read(copy)) == (20, edited)
    assert [copy.name in each for each in problems] == [True]
    assert issued.marks()[1] == []


def test_a_repeated_slip_may_cost_once(course):
    course.write(
        "e.toml",
        'format = 1\ntitle = "E"\nstatement = "S"\n[model]\nsolver = "axial.bar"\nfixed = ["A"]\n'
        'forces = { C = "1 kN" }\nsegments = [\n'
        '{ length = "1 m", E = "200 GPa", section = { shape = "circle", d = "10 mm" } },\n'
        '{ length = "1 m", E = "200 GPa", section = { shape = "circle", d = "30 mm" } }]\n'
        '[[questions]]\nask = "S_AB"\nunit = "mm^2"\n[[questions]]\nask = "S_BC"\nunit = "mm^2"\n',
    )
    course.set(exercises='"e.toml"')
    course.run("assign")
    course.write("submissions/a.txt", "student = 0042\n[e]\nS_AB = 314.2\nS_BC = 2827")
    assert course.marks()[0][0] == 0
    course.set("[credit]\nrepeated = 1", '"e.toml"')
    assert course.marks()[0][0] == 10
