"""The class report: what needs the instructor's eye, then how the class did."""

from __future__ import annotations

from grader.assignment.results import ClassResults
from grader.assignment.summary import tally
from grader.render.pages import render_page


def report_html(results: ClassResults) -> str:
    settings = results.assignment.settings
    return render_page(
        "report.html", settings.language, settings=settings, results=results, tally=tally(results)
    )
