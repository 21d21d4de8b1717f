import html
import re
from dataclasses import replace
from fractions import Fraction
from urllib.parse import unquote

import pytest

from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.submissions import LmsMark
from grader.language import Text
from grader.render.report import report_html


def section(page, name):
    found = re.search(rf'<section id="{name}">(.*?)</section>', page, re.S)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", found[1])).split()) if found else ""


def test_it_opens_with_what_needs_attention(a_class):
    ties = a_class(4)
    ties.results({0: ties.solved(0), 1: ties.solved(1)})
    page = report_html(ties.results({1: ties.solved(1) | {"dL": "1 or 2"}, 99: {"S": 1}}))
    assert re.findall(r'<section id="(\w+)"', page) == ["attention", "distribution", "questions", "marks"]
    attention = section(page, "attention")
    assert "Unknown students 1" in attention and "tie.dL = “1 or 2”" in attention
    assert "Missing work 2 Name 2 (2) Name 3 (3)" in attention
    assert "Name 1 (1): 20 → 13.33" in attention
    assert "Mean 16.67 / 20" in section(page, "distribution")
    assert "Name 1 1 G1 13.33 Name 2 2 G0 nothing handed in" in section(page, "marks")


def test_every_problem_is_there_however_many(a_class):
    ties = a_class(1)
    results = ties.results({0: ties.solved(0)})
    assert "nothing needs your attention" in report_html(results)
    problems = [Problem(kind, Text.same(f"({kind} {each})")) for kind in ProblemKind for each in range(12)]
    attention = section(report_html(replace(results, problems=tuple(problems))), "attention")
    assert all(attention.count(each.text.en) == 1 for each in problems)


def test_a_class_that_handed_nothing_in(a_class):
    page = report_html(a_class(2).results({}))
    assert "0 of 2 marked" in page and not section(page, "distribution")


def test_a_lead_shows_its_evidence_and_leaves_the_mark(a_class):
    ties = a_class(12, 'language = "fr"')
    page = report_html(ties.results({each: ties.solved(each) for each in range(12)} | {3: ties.solved(8)}))
    leads = section(page, "leads")
    assert re.search(r"Name 3 \( 3 \) a donné .* variante de Name 8", leads)
    # Diameters of 30 mm and 32 mm.
    assert "706,86 mm² 804,25 mm² 706,86 mm²" in leads
    assert "Name 3 3 G1 0 Name 4" in section(page, "marks")


def test_slips_and_ratios(a_class):
    ties = a_class(8)
    scripts = {
        each: {"S": 4 * ties.solved(each)["S"], "dL": ties.solved(each)["dL"] / 3} for each in range(6)
    }
    page = report_html(ties.results(scripts))
    assert "6 (100 %) S That is a diameter. radius" in section(page, "slips")
    assert "× 0.333 (1/3)" in section(page, "ratios") and "check it" in section(page, "ratios")


def test_moodles_mark_stands_beside_ours_with_the_reason(a_class):
    ties = a_class(1)
    results = ties.results({0: ties.solved(0)})
    lms = LmsMark(Fraction(25, 2), Fraction(20), (Text.same("Moodle misread the comma."),))
    page = report_html(replace(results, students=(replace(results.students[0], lms=lms),)))
    assert "20 12.5 Moodle misread the comma." in section(page, "marks")
    assert "differ from Moodle’s 1" in section(page, "attention")


@pytest.mark.parametrize("language", ["en", "fr"])
def test_names_and_answers_stay_text_and_links_lead_to_feedback(a_class, language):
    ties = a_class(3, f'language = "{language}"', names=["<script>$x$", "محمد"])
    ties.edit("roster.csv", "\n2,", "\n2 #é/%,")
    ties.run("assign")
    ties.results({0: {"S": "<img src=x>"}, 1: ties.solved(1)})
    ties.write("submissions/odd.txt", 'student = "2 #é/%"\n[tie]\nS = 1\n')
    ties.run("grade")
    page = ties.read("results/report.html")
    assert "<script" not in page and "<img" not in page and "&lt;script&gt;$x$" in page
    links = set(re.findall(r'href="([^#][^"]*)"', page))
    assert len(links) == 3 and all((ties.folder / "results" / unquote(each)).is_file() for each in links)
