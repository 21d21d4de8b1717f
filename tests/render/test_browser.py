"""The pages, in a real Chromium at the width of a phone."""

import json
import math
import re

from grader.exercise import draw_variant
from grader.render.catalogue import write_catalogue
from grader.render.variant import variant_html

HOSTILE = """</script><img src=x onerror="document.title='hit'"> {{ 7*7 }} #read("x") $a_b$ *c* \\ "q\""""


def save(page, folder, name="Save my answers"):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    path = folder / "submissions" / download.value.suggested_filename
    download.value.save_as(path)
    return path


def verdicts(grader, folder, student="0042"):
    graded = json.loads(grader("grade", folder, "--json"))["students"][student]
    questions = next(iter(graded["exercises"].values()))["questions"]
    return graded["mark"], {key: question["verdict"] for key, question in questions.items()}


def overflows(page):
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


def test_a_sheet_is_filled_in_reloaded_saved_and_marked(grader, assignment, page):
    folder = assignment()
    grader("assign", folder)
    page.goto((folder / "sheets" / "0042.html").as_uri())
    statement = page.locator(".statement").inner_text()
    d, force = (float(re.search(rf"([\d.]+)\s{unit}", statement)[1]) for unit in ("mm", "kN"))
    area = math.pi * d**2 / 4

    page.get_by_label("Area,").fill(f"{area / 100:.3f} cm²")
    page.keyboard.press("Enter")
    page.keyboard.type(f"{1000 * force / area:.2f}")
    page.get_by_role("radio", name="Yes").check()
    page.get_by_role("checkbox", name="force; axial").check()
    page.get_by_role("checkbox", name="area #1").check()
    page.get_by_role("textbox", name="one kN").fill(str(force))
    page.get_by_role("textbox", name="two kN").fill(f"{500 * force} N")
    page.get_by_label("Name the loading").fill("Tension")
    page.reload()

    assert page.get_by_role("status").inner_text() == "Answered: 6 of 6."
    assert not overflows(page)
    assert save(page, folder).name == "0042.txt"
    mark, by_key = verdicts(grader, folder)
    assert by_key == dict.fromkeys(("S", "sigma", "holds", "matters", "shares", "loading"), "correct")
    assert mark == 20


def test_an_empty_sheet_saves_the_answer_file_that_was_handed_out(grader, assignment, page):
    folder = assignment(more='language = "fr"')
    grader("assign", folder)
    page.goto((folder / "sheets" / "0042.html").as_uri())
    page.get_by_role("radio", name="Non").check()
    page.get_by_role("button", name="Effacer mon choix").click()
    saved = save(page, folder, "Enregistrer mes réponses")
    handed_out = folder / "sheets" / "0042.txt"
    assert saved.read_text(encoding="utf-8-sig") == handed_out.read_text(encoding="utf-8-sig")


def test_a_draft_belongs_to_one_student_assignment_and_variant(grader, assignment, page):
    first, second = assignment(), assignment(title="TD 2")
    for folder in (first, second):
        grader("assign", folder)

    def draft(folder, student):
        page.goto((folder / "sheets" / f"{student}.html").as_uri())
        return page.get_by_label("Area,")

    draft(first, "0042").fill("12")
    assert draft(first, "0043").input_value() == draft(second, "0042").input_value() == ""
    assert draft(first, "0042").input_value() == "12"
    grader("assign", first, "--redraw", "0042")
    assert draft(first, "0042").input_value() == ""

    draft(first, "0042").fill("13")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Erase all").click()
    assert draft(first, "0042").input_value() == ""


def test_a_sheet_saves_where_no_draft_can_be_kept(grader, assignment, page):
    folder = assignment()
    grader("assign", folder)
    page.add_init_script("Object.defineProperty(window, 'localStorage', {get() { throw new Error('off') }})")
    page.goto((folder / "sheets" / "0042.html").as_uri())
    page.get_by_label("Area,").fill("12")
    assert "keeps no draft" in page.get_by_role("status").inner_text()
    assert "\nS = 12\n" in save(page, folder).read_text(encoding="utf-8")


def test_names_titles_and_answers_stay_text(grader, assignment, page):
    folder = assignment(students=[("0042", HOSTILE)], title=HOSTILE)
    grader("assign", folder)
    page.goto((folder / "sheets" / "0042.html").as_uri())
    assert page.locator("h1").inner_text() == page.locator("header strong").inner_text() == HOSTILE
    page.get_by_label("Area,").fill(HOSTILE)
    page.get_by_label("Name the loading").fill(HOSTILE)
    save(page, folder)
    assert verdicts(grader, folder)[1]["S"] == "unreadable"

    page.goto((folder / "results" / "feedback" / "0042.html").as_uri())
    assert page.locator("samp").all_inner_texts() == [HOSTILE, HOSTILE]
    assert page.locator(".marked dd").all_inner_texts().count(HOSTILE) == 3
    assert page.title() == f"{HOSTILE} — {HOSTILE}"
    assert page.locator("script, img[src=x]").count() == 0
    assert not overflows(page)


def test_a_student_enters_lab_readings_and_is_marked_on_them(grader, assignment, page, lab):
    folder = assignment(exercises='[{ exercise = "bench/shaft-rosette", readings = "student" }]')
    grader("assign", folder)
    page.goto((folder / "sheets" / "0042.html").as_uri())
    assert "simulated readings" not in page.inner_text("main")
    exercise = lab.exercise
    assert page.locator("table input").count() == len(exercise.measured)
    readings = {
        name: f"{exercise.working.units[name].from_si(lab.values[name]):g}" for name in exercise.measured
    }
    for name, reading in readings.items():
        page.locator(f'input[name$="/reading/{name}"]').fill(reading)
    save(page, folder)
    assert verdicts(grader, folder)[0] == 0

    page.goto((folder / "results" / "feedback" / "0042.html").as_uri())
    cells = {cell.replace("\u00a0", "") for cell in page.locator(".data td").all_text_contents()}
    assert set(readings.values()) <= cells


def test_the_longest_formulas_of_the_bank_do_not_widen_a_phone_s_page(page, variants):
    by_length = sorted(
        variants.values(), key=lambda each: max(len(line.latex) for line in each.solution("fr"))
    )
    for variant in by_length[-5:]:
        page.set_content(variant_html(variant, "fr", solved=True))
        assert not overflows(page), variant.exercise.name


def test_the_catalogue_is_searched_without_accents(page, tie, lab, tmp_path):
    write_catalogue({"mine/tie": draw_variant(tie), "bench/shaft-rosette": lab}, "fr", tmp_path / "bank.html")
    page.goto((tmp_path / "bank.html").as_uri())
    assert page.locator("article:visible").count() == 2
    page.get_by_role("searchbox").fill("RESISTE mine/")
    assert page.locator("article:visible h3").all_inner_texts() == ["Tirant rond"]
