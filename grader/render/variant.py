"""One variant's statement, with or without its solution, as a file of the kind that its suffix names."""

from __future__ import annotations

from pathlib import Path

from grader.errors import GraderError
from grader.exercise import Variant
from grader.files import write_atomic
from grader.language import Language, Text
from grader.render.contents import Contents
from grader.render.text import solution_text, statement_text

__all__ = ["solution_text", "statement_text", "variant_html", "write_variant"]

_SUFFIX = Text("the name must end in {suffixes}.", "le nom doit se terminer par {suffixes}.")


def write_variant(variant: Variant, language: Language, path: Path, solved: bool = False) -> None:
    content: str | bytes
    match path.suffix.lower():
        case ".html" | ".htm":
            content = variant_html(variant, language, solved)
        case ".pdf":
            from grader.render.pdf import variants_pdf

            content = variants_pdf([variant], language, solved)
        case ".txt":
            content = statement_text(variant, language, 100) + "\n"
            content += f"\n{solution_text(variant, language, 100)}\n" if solved else ""
        case _:
            raise unknown_suffix(path, Text(".html, .pdf or .txt", ".html, .pdf ou .txt"))
    write_atomic(path, content)


def variant_html(variant: Variant, language: Language, solved: bool = False) -> str:
    from grader.render.pages import render_page

    return render_page("variant.html", language, contents=Contents(variant, language), solved=solved)


def unknown_suffix(path: Path, suffixes: Text) -> GraderError:
    return GraderError(_SUFFIX.format(suffixes=suffixes), file=path)
