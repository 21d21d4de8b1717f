"""The HTML of a Markdown tree, common to offline pages and Moodle."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING

from grader.render.markup import document
from grader.render.markup.pictures import Picture, read_picture

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode


@dataclass(frozen=True, slots=True)
class TagWriter:
    words: Callable[[str], str]
    maths: Callable[[str, bool], str]
    source: Callable[[Picture], str]
    # The start and end of a table, and the CSS of a cell where there is no stylesheet.
    table: tuple[str, str]
    cell_style: str = ""

    def convert(self, text: str, folder: Path | None, inline: bool) -> str:
        return self.node(document.parse_markdown(text, inline), folder)

    def node(self, node: SyntaxTreeNode, folder: Path | None) -> str:
        if node.type in (*document.INLINE_MATHS, *document.DISPLAYED_MATHS):
            return self.maths(node.content.strip(), node.type in document.DISPLAYED_MATHS)
        inside = "".join(self.node(child, folder) for child in node.children)
        match node.type:
            case "root" | "inline":
                return inside
            case "text" | "text_special":
                return self.words(node.content)
            case "softbreak":
                return " "
            case "hardbreak" | "hr":
                return f"<{node.tag}>"
            case "code_inline":
                return f"<code>{self.words(node.content)}</code>"
            case "fence":
                return f"<pre>{self.words(node.content)}</pre>"
            case "paragraph" if node.hidden:
                return inside
            case "heading":
                # The page has its own title, and the exercise too.
                tag = "h3" if node.tag in ("h1", "h2") else "h4"
                return f"<{tag}>{inside}</{tag}>"
            case "ordered_list":
                return f'<ol start="{int(node.attrs.get("start", 1))}">{inside}</ol>'
            case "table":
                return self.table[0] + inside + self.table[1]
            case "th" | "td":
                style = f"{self.cell_style}text-align:{document.alignment(node)}"
                return f'<{node.tag} style="{style}">{inside}</{node.tag}>'
            case "link":
                address = document.link_address(node)
                return f'<a href="{escape(address)}" rel="noreferrer">{inside}</a>' if address else inside
            case "image" if folder is None:
                return f"[{inside or 'image'}]"
            case "image" if folder is not None:
                uri = self.source(read_picture(str(node.attrs["src"]), folder))
                alt = escape(node.content).replace("{", "&#123;").replace("&lt;", "&lt; ")
                return f'<img src="{uri}" alt="{alt}" style="max-width:100%">'
        return f"<{node.tag}>{inside}</{node.tag}>"
