"""The bank as one page to browse, or as a PDF."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from grader.exercise import Variant
from grader.files import write_atomic
from grader.language import Language, Text
from grader.plugin.registry import registry
from grader.render.contents import Contents
from grader.render.pages import render_page
from grader.render.variant import unknown_suffix


def write_catalogue(variants: Mapping[str, Variant], language: Language, path: Path) -> None:
    """`variants` has one variant of each exercise, by bank id."""
    match path.suffix.lower():
        case ".html" | ".htm":
            write_atomic(path, catalogue_html(variants, language))
        case ".pdf":
            from grader.render.pdf import variants_pdf

            write_atomic(path, variants_pdf(variants.values(), language, ids=list(variants)))
        case _:
            raise unknown_suffix(path, Text(".html or .pdf", ".html ou .pdf"))


def catalogue_html(variants: Mapping[str, Variant], language: Language) -> str:
    by_topic: dict[str, dict[str, Contents]] = {}
    for bank_id, variant in variants.items():
        by_topic.setdefault(bank_id.partition("/")[0], {})[bank_id] = Contents(variant, language)
    topics = [(topic, registry().topic_title(topic), entries) for topic, entries in by_topic.items()]
    return render_page("catalogue.html", language, topics=topics)
