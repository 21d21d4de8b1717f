"""The Jinja environment of every HTML page.

A page extends `page.html`, which inlines `style.css`; it is given `language`, and every `Text` that
it prints comes out in that language. All else is escaped, and its control characters made visible.
"""

from __future__ import annotations

import base64
import hashlib
import re
from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import cache, lru_cache
from importlib import resources
from pathlib import Path

from jinja2 import Environment, FunctionLoader, StrictUndefined
from markupsafe import Markup

from grader.assignment.marks import write_mark
from grader.language import Language, Text
from grader.render import wording
from grader.render.markup.html import markdown_to_html, maths_to_html, message_to_html
from grader.render.markup.plain import bind_punctuation, printable


def render_page(template: str, language: Language, **context: object) -> str:
    return environment(language).get_template(template).render(context)


@cache
def environment(language: Language) -> Environment:
    def local(text: Text | str) -> str:
        return text[language] if isinstance(text, Text) else text

    def finalise(value: object) -> object:
        if isinstance(value, Markup):
            return value
        if isinstance(value, str):
            return printable(value)
        if isinstance(value, Text):
            return _printed(value[language])
        return write_mark(value, language) if isinstance(value, Fraction) else value

    def markdown(text: Text | str, folder: Path | None = None) -> Markup:
        return Markup(markdown_to_html(local(text), folder))

    def inline(text: Text | str, folder: Path | None = None) -> Markup:
        return _inline(local(text), folder)

    jinja = Environment(
        loader=FunctionLoader(_asset),
        autoescape=True,
        auto_reload=False,
        finalize=finalise,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    filters: dict[str, Callable[..., Markup]] = {
        "markdown": markdown,
        "inline": inline,
        "message": lambda text: Markup(message_to_html(local(text))),
        "formula": lambda tex: Markup(maths_to_html(tex, display=True)),
    }
    jinja.filters.update(filters)
    jinja.globals.update(
        language=language, words=wording, Text=Text, asset=_inlined, digest=_digest, once=_once
    )
    return jinja


@lru_cache(maxsize=4096)
def _inline(text: str, folder: Path | None) -> Markup:
    return Markup(markdown_to_html(text, folder, inline=True))


@lru_cache(maxsize=64)
def _once(macro: Callable[..., Markup], *arguments: Hashable) -> Markup:
    """For a part that is long and often the same for every student, such as a table of profiles."""
    return macro(*arguments)


@lru_cache(maxsize=1024)
def _printed(text: str) -> str:
    return bind_punctuation(printable(text))


@cache
def _asset(name: str) -> str:
    return (resources.files("grader.render") / "templates" / name).read_text(encoding="utf-8")


@cache
def _inlined(name: str) -> Markup:
    """A stylesheet or a script of ours, without the comments and indents that every student would get."""
    return Markup(re.sub(r"(?m)^\s*(?:/\*.*\*/\n\s*|//.*\n\s*)*", "", _asset(name)))


@cache
def _digest(name: str) -> str:
    """What lets one script of ours, and no other, through the page's content security policy."""
    return "sha256-" + base64.b64encode(hashlib.sha256(_inlined(name).encode()).digest()).decode()
