"""Moodle's texts as our Markdown, with their maths and pictures."""

from __future__ import annotations

import base64
import html
import re
from dataclasses import dataclass, field
from urllib.parse import quote, unquote, unquote_to_bytes

from grader.adapters.moodle.importing.document import RichText
from grader.adapters.moodle.importing.mathml import tex_of, text_in_tex
from grader.adapters.moodle.importing.pictures import Picture, leaves_folder, picture_of
from grader.adapters.moodle.importing.symbol_font import with_symbols
from grader.adapters.moodle.importing.tree import EMBEDDED, Node, parse_html
from grader.adapters.moodle.wording import ANYTHING
from grader.errors import GraderError
from grader.language import Text

# Private characters carry gaps, variables and maths through the conversions.
_PRIVATE = re.compile("[\ue000-\ue005]")
_PRIVATE_ENTITY = re.compile("&#(?:x0*e00[0-5]|0*5734[4-9]);?", re.IGNORECASE)
_KEPT = re.compile("\ue000([0-9]+)\ue001")
_VARIABLE = re.compile("\ue002([^\ue003]*)\ue003")
GAP = re.compile("\ue004([0-9]+)\ue005")

_SET_ASIDE = re.compile(
    r"(?P<svg><svg\b(?:(?!<svg\b).)*?</svg\s*>)|\\\((?P<inline>(?:(?!\\\().)+?)\\\)"
    r"|(?<!\\)\\\[(?P<display>(?:(?!(?<!\\)\\\[).)+?)\\\]|\$\$(?P<dollars>.+?)\$\$",
    re.DOTALL | re.IGNORECASE,
)
_EDITOR_TAG = re.compile(r"</?(?:br|span|p|div|b|i|em|strong|sub|sup)(?:\s[^<>]*=[^<>]*|\s*/)?>")
_EMBEDDED = re.compile(rf"<({'|'.join(sorted(EMBEDDED))})\b", re.IGNORECASE)
_SPECIAL = re.compile(r"[\\`*\[\]$|]|(?<![^\W_])_|_(?![^\W_])|<(?=[A-Za-z/])|&(?=#?\w+;)")
_LINE_START = re.compile(r"^(?:[0-9]+(?=[.)](?: |$))|(?=[#>]|[-+](?: |$)|[-=~]{3}))")
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden|\b(?:sr-only|accesshide|visually-hidden)\b")
_EMOTICON = re.compile(r"\((?:y|n|h|heart|martin|grr)\)|[8B:;]-[)(.\]/|oP]|:\)", re.IGNORECASE)
_HEADINGS = {f"h{level}": level for level in range(1, 7)}
_BLOCKS = frozenset({"p", "div", "ul", "ol", "li", "table", "blockquote", "pre", "hr", *_HEADINGS}) | {
    *("dl", "dt", "dd", "figure", "figcaption", "center", "article", "details", "summary"),
    *("thead", "tbody", "tfoot", "tr", "td", "th", "caption"),
}
_MARKS = {"b": "**", "strong": "**", "i": "*", "em": "*"}
_SCRIPTS = {
    "sub": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
    "sup": str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"),
}
_STRUCK = ("s", "del", "strike")
_PLUGIN_FILE = "@@PLUGINFILE@@/"


def variable(name: str) -> str:
    """Put in a source text, this becomes `{{ name }}`."""
    return f"\ue002{name}\ue003"


def gap(index: int) -> str:
    """Put in a source text, this comes out unchanged, for `GAP` to find."""
    return f"\ue004{index}\ue005"


def without_marks(text: str) -> str:
    return _PRIVATE_ENTITY.sub("\ufffd", _PRIVATE.sub("\ufffd", text))


@dataclass
class Converter:
    """Converts the texts of one question, and gathers their pictures and whatever was left out."""

    pictures: dict[str, Picture] = field(default_factory=dict)
    notes: list[Text] = field(default_factory=list)

    def markdown(self, source: RichText) -> str:
        return _Writer(self, source, plain=False).write()

    def message(self, source: RichText) -> str:
        """One line of plain text, in which only `$…$` has a meaning."""
        return " ".join(_Writer(self, source, plain=True).write().split(" "))

    def wording(self, source: RichText) -> str:
        """The text as a Responses download gives it, hidden parts included."""
        writer = _Writer(Converter(), source, plain=True)
        text = _KEPT.sub(lambda kept: writer.as_worded(int(kept[1])), _bare_text(writer.root))
        return _finished(" ".join(_EMOTICON.sub(ANYTHING, text).split()))


class _Writer:
    def __init__(self, converter: Converter, source: RichText, plain: bool) -> None:
        self.converter, self.source, self.plain = converter, source, plain
        self.kept: list[re.Match[str]] = []
        text = _as_html(_SET_ASIDE.sub(self.keep, source.text), source.format)
        for tag in dict.fromkeys(found.lower() for found in _EMBEDDED.findall(text)):
            self.note(Text("a <{tag}> element is left out.", "un élément <{tag}> est écarté."), tag=tag)
        self.root = parse_html(text)

    def keep(self, found: re.Match[str]) -> str:
        self.kept.append(found)
        return f"\ue000{len(self.kept) - 1}\ue001"

    def note(self, text: Text, **fields: object) -> None:
        self.converter.notes.append(text.format(**fields))

    def write(self) -> str:
        blocks = self.blocks(with_symbols(self.root))
        return _finished(" ".join(blocks).replace("\n", " ") if self.plain else "\n\n".join(blocks))

    def as_worded(self, index: int) -> str:
        kept = self.kept[index]
        return ANYTHING if kept["svg"] else f" {_tex(kept)} "

    def blocks(self, parent: Node) -> list[str]:
        blocks: list[str] = []
        run: list[Node | str] = []
        for child in parent.children:
            if isinstance(child, Node) and _is_block(child):
                blocks += [self.paragraph(run), *self.block(child)]
                run = []
            else:
                run.append(child)
        return [block for block in (*blocks, self.paragraph(run)) if block]

    def block(self, node: Node) -> list[str]:
        if self.is_hidden(node):
            return []
        if self.plain:
            return self.blocks(node)
        if node.tag in _HEADINGS:
            title = " ".join(self.blocks(node)).replace("\n", " ")
            return [f"{'#' * _HEADINGS[node.tag]} {title}"] if title else []
        match node.tag:
            case "hr":
                return ["***"]
            case "ul" | "ol":
                return [self.items(node)]
            case "table":
                return self.table(node)
            case "pre" if not _PRIVATE.search(node.text):
                return ["```\n" + node.text.strip("\n").replace("```", "'''") + "\n```"]
            case "blockquote":
                return [re.sub("(?m)^", "> ", "\n\n".join(self.blocks(node)))]
        return self.blocks(node)

    def items(self, node: Node) -> str:
        start = node.attributes.get("start", "")
        first = int(start) if re.fullmatch("[0-9]{1,4}", start) else 1
        lines = []
        for number, item in enumerate(node.elements, first):
            bullet = f"{number}. " if node.tag == "ol" else "- "
            body = "\n\n".join(self.block(item))
            lines.append(bullet + re.sub(r"\n(?=.)", "\n" + " " * len(bullet), body))
        return "\n".join(lines)

    def table(self, node: Node) -> list[str]:
        captions = [text for each in node.elements if each.tag == "caption" for text in self.blocks(each)]
        rows = [row.elements for section in node.elements for row in section.elements if row.tag == "tr"]
        # A table of one column, or of tables, is there for the layout.
        if max(map(len, rows), default=0) < 2 or any(each.tag == "table" for each in node.descendants()):
            return self.blocks(node)
        grid: dict[tuple[int, int], str] = {}
        for top, row in enumerate(rows):
            left = 0
            for cell in row:
                while (top, left) in grid:
                    left += 1
                for down in range(min(_span(cell, "rowspan"), len(rows) - top)):
                    grid.update({(top + down, left + across): "" for across in range(_span(cell, "colspan"))})
                text = "<br>".join(self.blocks(cell)).replace("<br>\n", "<br>").replace("\n", "<br>")
                grid[top, left] = re.sub(r"(?<!\\)\|", r"\\|", text)
        width = 1 + max(left for _, left in grid)
        lines = [[grid.get((top, left), "") for left in range(width)] for top in range(len(rows))]
        lines.insert(1, ["---"] * width)
        return [*captions, "\n".join(f"| {' | '.join(line)} |" for line in lines)]

    def paragraph(self, run: list[Node | str]) -> str:
        lines = [re.sub(" +", " ", line).strip(" \u00a0") for line in self.inline(run).split("\n")]
        if self.plain:
            return " ".join(filter(None, lines))
        # Maths between $$ is displayed only if it has its line to itself.
        lines = [line if re.fullmatch(r"\$\$[^$]+\$\$", line) else _in_line(line) for line in lines]
        paragraphs = re.split(r"\n{2,}", "\n".join(lines).strip("\n"))
        return "\n\n".join(paragraph.replace("\n", "<br>\n") for paragraph in paragraphs)

    def inline(self, run: list[Node | str]) -> str:
        pieces = [self.text(child) if isinstance(child, str) else self.element(child) for child in run]
        text = ""
        for piece in filter(None, pieces):
            if text.endswith("**") and piece.startswith("**"):
                text = text[:-2] + piece[2:]
            else:
                text += f" {piece}" if text.endswith("$") and piece.startswith("$") else piece
        return text

    def text(self, text: str) -> str:
        text = re.sub(r"[ \t\r\n]+", " ", text).replace("\u2060", "").replace("\ue001\ue000", "\ue001 \ue000")
        pieces = re.split("(\ue002[^\ue003]*\ue003)", text)
        pieces[::2] = [
            piece.replace("$", r"\$") if self.plain else _SPECIAL.sub(r"\\\g<0>", piece)
            for piece in pieces[::2]
        ]
        return _KEPT.sub(lambda kept: self.restored(self.kept[int(kept[1])]), "".join(pieces))

    def restored(self, kept: re.Match[str]) -> str:
        if kept["svg"]:
            return self.picture("figure", "", _VARIABLE.sub(r"\1", self.flagged(kept["svg"])).encode())
        return self.maths(_tex(kept), displayed=not kept["inline"])

    def flagged(self, svg: str) -> str:
        if _PRIVATE.search(svg):
            self.note(
                Text(
                    "a drawing holds variables or gaps: it shows their names, not their values.",
                    "un dessin contient des variables ou des champs : il montre leur nom, pas leur valeur.",
                )
            )
        return svg

    def maths(self, tex: str, displayed: bool) -> str:
        tex = re.sub(r"(?<!\\)\$", r"\\$", tex.strip())
        tex += " " * (tex.endswith("\\") and not tex.endswith("\\\\"))
        fence = "$$" if displayed and not self.plain else "$"
        # A gap inside maths comes after it, where it can be found.
        gaps = "".join(f" {found[0]}" for found in GAP.finditer(tex))
        return fence + GAP.sub(r"\\ldots ", tex) + fence + gaps if tex else ""

    def element(self, node: Node) -> str:
        if self.is_hidden(node):
            return ""
        match node.tag:
            case "br":
                return "\n"
            case "img":
                return self.image(node)
            case "math":
                return self.maths(tex_of(node), node.attributes.get("display") == "block")
        inner = self.inline(node.children)
        if not inner.strip() or "\n" in inner:
            return inner
        if node.tag in ("sub", "sup"):
            if not self.plain:
                return f"<{node.tag}>{inner}</{node.tag}>"
            if inner.isascii() and inner.isdigit():
                return inner.translate(_SCRIPTS[node.tag])
            return f"${{}}{'_' if node.tag == 'sub' else '^'}{{{_all_maths(inner)}}}$"
        if node.tag in _STRUCK or "line-through" in node.attributes.get("style", ""):
            text = Text("“{words}” is no longer struck out.", "« {words} » n’est plus barré.")
            self.note(text, words=_PRIVATE.sub("", node.text).strip()[:80])
        address = node.attributes.get("href", "")
        if node.tag == "a" and re.match("https?://|mailto:", address):
            address = quote(address, safe="%/:?#=&@+,;~")
            return f"{inner} ({address})" if self.plain else f"[{inner}]({address})"
        if node.tag == "a" and address and not address.startswith("#"):
            text = Text("the link to “{to}” is left out.", "le lien vers « {to} » est écarté.")
            self.note(text, to=unquote(address).removeprefix(_PLUGIN_FILE)[:80])
        mark = "" if self.plain else _MARKS.get(node.tag, "")
        core = inner.strip()
        return inner.replace(core, f"{mark}{core}{mark}", 1)

    def is_hidden(self, node: Node) -> bool:
        looks = f"{node.attributes.get('style', '')} {node.attributes.get('class', '')}"
        if "hidden" not in node.attributes and not _HIDDEN.search(looks):
            return False
        self.note(Text("text hidden from students is left out.", "un texte caché aux étudiants est écarté."))
        return True

    def image(self, node: Node) -> str:
        address, alt = node.attributes.get("src", ""), node.attributes.get("alt", "")
        if address.startswith("data:"):
            return self.picture("picture", alt, _data_of(address))
        path = unquote(address.removeprefix(_PLUGIN_FILE).partition("?")[0])
        if not address.startswith(_PLUGIN_FILE):
            return self.missing(address, Text("it is not in the file", "elle n’est pas dans le fichier"))
        if leaves_folder(path):
            return self.missing(path, Text("its name leaves the folder", "son nom sort du dossier"))
        return self.picture(path, alt, self.source.file(path))

    def picture(self, name: str, alt: str, data: bytes | None) -> str:
        if data is None:
            return self.missing(name, Text("it is absent or damaged", "elle est absente ou abîmée"))
        if self.plain:
            why = Text(
                "a choice or a feedback holds only text", "un choix ou un feedback est un simple texte"
            )
            return self.missing(name, why) + alt
        try:
            picture = picture_of(name, data)
        except GraderError as error:
            return self.missing(name, error.cause)
        self.converter.pictures[picture.path] = picture
        alt = self.text(GAP.sub("", _KEPT.sub("", alt)))
        return f"![{alt}]({picture.path})"

    def missing(self, name: str, why: Text) -> str:
        text = Text("the picture “{name}” is left out: {why}.", "l’image « {name} » est écartée : {why}.")
        self.note(text, name=name[:80], why=why)
        return ""


def _as_html(text: str, format: str) -> str:
    if format == "markdown":
        from markdown_it import MarkdownIt

        return str(MarkdownIt("commonmark").enable("table").render(text))
    if format == "plain_text":
        text = html.escape(text)
    return text.replace("\n", "<br>") if format in ("plain_text", "moodle_auto_format") else text


def _tex(kept: re.Match[str]) -> str:
    """HTML editors leave tags and entities inside maths."""
    source = kept["inline"] or kept["display"] or kept["dollars"]
    return " ".join(html.unescape(_EDITOR_TAG.sub(" ", source)).split())


def _all_maths(message: str) -> str:
    """A message, which may hold `$…$` of its own, as one formula."""
    pieces = re.split(r"(?<!\\)\$", message)
    words = (piece.replace(r"\$", "$") for piece in pieces[::2])
    pieces[::2] = [rf"\text{{{text_in_tex(each)}}}" if each else "" for each in words]
    return "".join(pieces)


def _in_line(line: str) -> str:
    line = re.sub(r"(?<!\\)\$\$", "$", line)
    return _LINE_START.sub(r"\g<0>\\", line, count=1)


def _finished(text: str) -> str:
    """Only a variable may open with two braces."""
    text = re.sub(r"\{(?=[{\ue002])", "{ ", text).replace("\ue003}", "\ue003 }")
    return _VARIABLE.sub(r"{{ \1 }}", text)


def _is_block(node: Node) -> bool:
    return node.tag in _BLOCKS or any(each.tag in _BLOCKS for each in node.descendants())


def _span(cell: Node, attribute: str) -> int:
    span = cell.attributes.get(attribute, "")
    return int(span) if re.fullmatch("[1-9][0-9]?", span) else 1


def _data_of(address: str) -> bytes | None:
    kind, _, content = address.partition(",")
    try:
        return base64.b64decode(unquote(content)) if kind.endswith(";base64") else unquote_to_bytes(content)
    except ValueError:
        return None


def _bare_text(node: Node) -> str:
    if node.tag in ("img", "hr"):
        return ANYTHING
    text = "".join(child if isinstance(child, str) else _bare_text(child) for child in node.children)
    if node.tag == "a":
        return text + ANYTHING
    return f" {text} " if node.tag in _BLOCKS or node.tag == "br" else text
