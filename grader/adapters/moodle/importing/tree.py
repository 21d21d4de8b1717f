"""Imported HTML as a small tree, once sanitised."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from html.parser import HTMLParser

import nh3

from grader import limits
from grader.adapters.moodle.importing.document import too_deep

# Their content cannot be carried over, and is not text.
EMBEDDED = frozenset({"script", "iframe", "object", "embed", "video", "audio", "applet", "canvas", "form"})
_MATHML = (
    "math mrow mi mn mo mtext ms mspace msub msup msubsup mfrac msqrt mroot mover munder munderover "
    "mfenced mtable mtr mtd mstyle mpadded menclose semantics annotation"
)
_TAGS = nh3.ALLOWED_TAGS | set(_MATHML.split()) | {"tfoot", "font"}
_ATTRIBUTES = {
    "*": {"style", "hidden", "class"},
    "a": {"href"},
    "font": {"face"},
    "img": {"src", "alt"},
    "ol": {"type", "start"},
    "td": {"colspan", "rowspan"},
    "th": {"colspan", "rowspan"},
    "math": {"display"},
    "mfenced": {"open", "close"},
    "annotation": {"encoding"},
}
_VOID = frozenset({"br", "hr", "img", "col", "wbr", "area"})


@dataclass(frozen=True, slots=True)
class Node:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list[Node | str] = field(default_factory=list)

    @property
    def elements(self) -> list[Node]:
        return [child for child in self.children if isinstance(child, Node)]

    @property
    def text(self) -> str:
        return "".join(child if isinstance(child, str) else child.text for child in self.children)

    def descendants(self) -> Iterator[Node]:
        for child in self.elements:
            yield child
            yield from child.descendants()


def parse_html(source: str) -> Node:
    # The sanitiser takes a time that grows with the square of the nesting.
    if source.count("<") - 2 * source.count("</") > 100 * limits.XML_DEPTH:
        raise too_deep()
    clean = nh3.clean(
        source,
        tags=set(_TAGS),
        clean_content_tags=set(EMBEDDED - {"form"}) | {"style", "title", "annotation-xml"},
        attributes=_ATTRIBUTES,
        url_schemes={"http", "https", "mailto", "data"},
        link_rel=None,
    )
    builder = _Builder()
    builder.feed(clean)
    builder.close()
    return builder.open[0]


class _Builder(HTMLParser):
    """The sanitiser's output closes every element, so a stack is enough."""

    def __init__(self) -> None:
        super().__init__()
        self.open = [Node("div")]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        node = Node(tag, {name: value or "" for name, value in attrs})
        self.open[-1].children.append(node)
        if tag not in _VOID:
            self.open.append(node)
        if len(self.open) > limits.XML_DEPTH:
            raise too_deep()

    def handle_endtag(self, tag: str) -> None:
        if len(self.open) > 1 and self.open[-1].tag == tag:
            self.open.pop()

    def handle_data(self, data: str) -> None:
        self.open[-1].children.append(data)
