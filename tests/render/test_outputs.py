"""Statements, solutions and feedback, as text, HTML and PDF."""

import html
import re
import sys

import pytest
from click.testing import CliRunner

from grader.cli.main import main
from grader.errors import GraderError
from grader.exercise import Variant, draw_variant, exercise_from_text
from grader.language import LANGUAGES
from grader.render import pdf, typesetting
from grader.render.catalogue import catalogue_html
from grader.render.markup import symbols
from grader.render.markup.faults import maths_faults
from grader.render.markup.typst import markdown_to_typst, maths_to_typst
from grader.render.moodle import data_to_moodle, solution_to_moodle
from grader.render.variant import solution_text, statement_text, variant_html, write_variant

HOSTILE = '#panic("x") ] $a_b$ *c* \\ "q" <b> @ref // d'


def words(page):
    return " ".join(html.unescape(re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", page)).split())


@pytest.fixture
def variant(tie):
    """S = π × 20²/4 = 314.2 mm², and σ = 10 000/314.2 = 31.83 MPa."""
    return Variant(tie, {**draw_variant(tie).parameters, "d": 0.02, "F": 10_000.0})


def test_a_statement_gives_no_answer_away(variant):
    for shown in (statement_text(variant, "en"), words(variant_html(variant, "en"))):
        assert "20 mm" in shown.replace("\u00a0", " ")
        assert "314" not in shown
        assert "31.8" not in shown


def test_a_solution_shows_formula_numbers_and_result(variant):
    assert "S = π d²/4 = π × (20 mm)²/4 = 314,2 mm²" in solution_text(variant, "fr")
    assert "<mn>31,83</mn>" in variant_html(variant, "fr", solved=True)
    assert r"\(\displaystyle {} = 31.83\,\mathrm{MPa}\)" in solution_to_moodle(variant, "en")


def test_a_step_without_a_label_is_headed_by_its_question(tmp_path):
    source = 'format = 1\ntitle = "T"\nstatement = "S"\n[steps.N]\nformula = "2*3"\n[[questions]]\nask = "N"'
    drawn = draw_variant(exercise_from_text(source, tmp_path / "t.toml"))
    assert "\nQuestion 1\n    N = 2 × 3 = 6" in solution_text(drawn, "en")


def test_a_long_step_goes_on_under_its_equals_sign(variant):
    assert "    S = π d²/4\n      = π × (20 mm)²/4\n      = 314.2 mm²" in solution_text(variant, "en", 30)


def test_the_suffix_picks_the_format(variant, tmp_path, pdf_pages):
    for name in ("a.HTML", "a.txt", "a.pdf"):
        write_variant(variant, "en", tmp_path / name, solved=True)
    assert (tmp_path / "a.HTML").read_text(encoding="utf-8").startswith("<!doctype html>")
    assert (tmp_path / "a.txt").read_text(encoding="utf-8").startswith("Round tie\n")
    assert "31.83" in "".join(pdf_pages(tmp_path / "a.pdf"))
    with pytest.raises(GraderError, match=r"a\.docx: the name must end in"):
        write_variant(variant, "en", tmp_path / "a.docx")


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_bank_renders_to_text_and_html(variants, language):
    assert variants
    catalogue = catalogue_html(variants, language)
    for bank_id, variant in variants.items():
        assert f"<code>{bank_id}</code>" in catalogue
        text = statement_text(variant, language) + solution_text(variant, language)
        page = words(variant_html(variant, language, solved=True))
        # Maths that a renderer cannot set is shown as its source.
        assert not re.search(r"[\\$\ufffd\ue000-\uefff]|\{\{", text + page), bank_id
        moodle = data_to_moodle(variant, language) + solution_to_moodle(variant, language)
        assert not re.search("&lt;[^ ]", moodle), bank_id


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_bank_renders_to_pdf(variants, language, pdf_pages, tmp_path):
    (tmp_path / "bank.pdf").write_bytes(pdf.variants_pdf(variants.values(), language, True, list(variants)))
    text = "".join(pdf_pages(tmp_path / "bank.pdf"))
    assert [bank_id for bank_id in variants if bank_id not in text] == []


def test_typst_sets_the_whole_subset(pdf_pages, tmp_path):
    signs = (symbols.LETTERS, symbols.UPRIGHT, symbols.OPERATORS, symbols.RELATIONS, symbols.OPENING)
    more = (
        symbols.CLOSING,
        symbols.LARGE,
        symbols.FUNCTIONS,
        symbols.SPACES,
        symbols.ACCENTS,
        symbols.STYLES,
    )
    formulas = [rf"a \{name} {{x}} \{name} y_1^2" for table in (*signs, *more) for name in table]
    formulas += [rf"\begin{{{name}}}{{cc}} a & \\ , & ; \end{{{name}}}_G" for name in symbols.MATRICES]
    formulas += ["", "{}", r"\frac{}{}", "^2", "x^{}", r"\left.\right)", r'\text{"#x\$} @ " \, (', r"\,^2"]
    assert [fault for tex in formulas for fault in maths_faults(tex)] == []
    body = "".join(maths_to_typst(tex, display=True) + maths_to_typst(tex) for tex in formulas)
    body += markdown_to_typst(
        f"# a\n\n> b<br>c\n\n- d\n\n3. e\n\n---\n\n|f|\n|-|\n|`g`|\n\n```\n{HOSTILE}\n```"
    )
    (tmp_path / "all.pdf").write_bytes(typesetting.typeset(body, "all", "en"))
    assert HOSTILE in "".join(pdf_pages(tmp_path / "all.pdf"))


def test_a_wide_formula_stays_on_the_paper(pdf_pages, tmp_path):
    terms = [str(number) for number in range(100_000, 100_040)]
    wide = rf"x = {' + '.join(terms)} = 100099 = \frac{{{' + '.join(terms)}}}{{2}}"
    (tmp_path / "a.pdf").write_bytes(typesetting.typeset(maths_to_typst(wide, display=True), "a", "en"))
    assert re.findall(r"1000\d\d", "".join(pdf_pages(tmp_path / "a.pdf"))) == [*terms, "100099", *terms]


@pytest.mark.parametrize("paragraphs", [0, 40, 80])
def test_the_class_file_prints_two_sided(grader, assignment, pdf_pages, paragraphs, monkeypatch):
    monkeypatch.setattr(pdf, "_STUDENTS_AT_ONCE", 2)
    folder = assignment(students=[("1", "Ada"), ("2", "Bo"), ("3", "Cy")])
    source = (folder / "tie.toml").read_text(encoding="utf-8")
    (folder / "tie.toml").write_text(source.replace("![The", "More.\n\n" * paragraphs + "![The"), "utf-8")
    grader("assign", folder, "--pdf")
    owners = [set(re.findall("Ada|Bo|Cy", page)) for page in pdf_pages(folder / "print" / "sheets.pdf")]
    leaves = [set().union(*owners[first : first + 2]) for first in range(0, len(owners), 2)]
    each = 1 if paragraphs < 80 else 2
    assert leaves == [{"Ada"}] * each + [{"Bo"}] * each + [{"Cy"}] * each


def test_paper_is_headed_and_keeps_the_keys_apart(grader, assignment, pdf_pages):
    heading = 'institution = "ENIT"\ncourse = "RDM 2"\ndate = "12 May"\n'
    folder = assignment(students=[("0042", HOSTILE), ("0043", "سلمى")], title=HOSTILE, more=heading)
    grader("assign", folder, "--pdf")
    [sheet] = pdf_pages(folder / "sheets" / "0042.pdf")
    assert all(each in sheet for each in ("ENIT", "RDM 2", "12 May", "0042"))
    assert " ".join(sheet.split()).count(HOSTILE) == 3
    assert "tension" not in sheet
    assert "tension" in pdf_pages(folder / "print" / "solutions.pdf")[0]
    assert re.search("[\u0600-\u06ff\ufe70-\ufeff]", pdf_pages(folder / "sheets" / "0043.pdf")[0])


def test_a_missing_extra_or_font_folder_is_explained(monkeypatch, tmp_path):
    pytest.importorskip("typst", reason="the extra pdf is not installed")
    with pytest.raises(GraderError, match="holds fonts"):
        pdf.require_pdf(tmp_path)
    monkeypatch.setitem(sys.modules, "typst", None)
    with pytest.raises(GraderError, match=r"pip install \"\.\[pdf\]\""):
        pdf.require_pdf(tmp_path)


def test_a_required_unit_is_not_printed_after_the_field(grader, assignment):
    free, strict = assignment(), assignment(more="require_units = true")
    for folder in (free, strict):
        grader("assign", folder)
    assert "<span>mm²</span>" in (free / "sheets" / "0042.html").read_text(encoding="utf-8")
    page = (strict / "sheets" / "0042.html").read_text(encoding="utf-8")
    assert "<span>mm²</span>" not in page
    assert "give the unit" in page


def feedback(grader, folder, answers, exercise="tie"):
    (folder / "submissions" / "a.txt").write_text(
        f"student = 0042\n[{exercise}]\n{answers}", encoding="utf-8"
    )
    grader("grade", folder)
    return (folder / "results" / "feedback" / "0042.html").read_text(encoding="utf-8")


@pytest.fixture
def fixed(grader, assignment):
    """An issued assignment in which d is 20 mm and F is 10 kN."""
    folder = assignment(students=[("0042", "Ada")])
    source = (folder / "tie.toml").read_text(encoding="utf-8")
    source = re.sub(r"(?m)^F = .*", 'F = "10 kN"', re.sub(r"(?m)^d = .*", 'd = "20 mm"', source))
    (folder / "tie.toml").write_text(source, encoding="utf-8")
    grader("assign", folder)
    return folder


def test_feedback_tells_what_was_typed_read_and_why(grader, fixed):
    # The diameter taken for the radius gives 1257 mm², and then 10 000/1257 = 7.96 MPa.
    page = words(feedback(grader, fixed, "S = 12.57 cm2\nsigma = 7.96\nshares = 10 ; 3"))
    assert "0 / 1 You typed 12.57 cm2 Read as 1257 mm² Expected 314.2 mm² ✗ d is the diameter." in page
    assert "2 / 2 You typed 7.96 Read as 7.96 MPa Expected 31.83 MPa ✓ Right method, with your own S" in page
    assert "0.5 / 1 You typed 10 ; 3" in page
    assert "Ada · 0042 7.14 / 20" in page
    assert "Worked solution" in page


def test_feedback_keeps_the_verdicts_when_a_picture_has_gone(grader, fixed):
    (fixed / "tie.svg").unlink()
    page = words(feedback(grader, fixed, "S = 314.2"))
    assert "You typed 314.2 Read as 314.2 mm² ✓ Correct." in page
    assert "Worked solution" in page


def test_a_sheet_names_the_exercise_whose_picture_has_gone(assignment):
    folder = assignment(exercises='["torsion/stepped-shaft", "tie.toml"]')
    (folder / "tie.svg").unlink()
    result = CliRunner().invoke(main, ["assign", str(folder)])
    assert result.exit_code == 2
    assert f"{folder / 'tie.toml'}: The picture “tie.svg”" in result.stderr


def test_simulated_readings_are_labelled(lab):
    for shown in (statement_text(lab, "fr"), variant_html(lab, "fr"), data_to_moodle(lab, "fr")):
        assert "mesures simulées" in shown


def test_a_student_s_diagram_is_drawn_over_the_right_one(grader, assignment):
    folder = assignment(students=[("0042", "Ada")], exercises='["bending/overhanging-beam"]')
    grader("assign", folder)
    assert "Your diagram" not in feedback(grader, folder, "reaction_A = 5", "overhanging-beam")
    assert "Your diagram" in feedback(grader, folder, "T_diagram = 5 ; -5 ; 2", "overhanging-beam")
