"""Reading a Moodle XML file safely, into its questions."""

from __future__ import annotations

import base64
import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import XMLParser

from grader import limits
from grader.errors import GraderError
from grader.files import decode, read_bytes
from grader.language import Text

_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding=[\"']([\w-]{1,30})[\"']")
_CONTEXT = re.compile(r"\$\w+\$")


@dataclass(frozen=True, slots=True)
class RichText:
    """A text in one of Moodle's formats, with the files that it may show, by path."""

    text: str
    format: str = "html"
    files: tuple[tuple[str, str], ...] = ()

    def file(self, path: str) -> bytes | None:
        encoded = dict(self.files).get(path)
        try:
            return None if encoded is None else base64.b64decode(encoded)
        except ValueError:
            return None


@dataclass(frozen=True, slots=True)
class SourceQuestion:
    type: str
    name: str
    category: tuple[str, ...]
    element: Element


def read_questions(path: Path) -> list[SourceQuestion]:
    try:
        root = parse_xml(read_bytes(path, limits.XML_BYTES))
    except GraderError as error:
        raise error.at(file=path) from None
    if root.tag != "quiz":
        cause = Text(
            "this is not Moodle XML: it opens with <{tag}>, not <quiz>. "
            "Export the question bank in the “Moodle XML” format.",
            "ce n’est pas du XML Moodle : il commence par <{tag}>, et non <quiz>. "
            "Exportez la banque de questions au « format XML Moodle ».",
        )
        raise GraderError(cause.format(tag=root.tag[:40]), file=path)
    questions: list[SourceQuestion] = []
    category: tuple[str, ...] = ()
    for element in root.iter("question"):
        kind = element.get("type", "").strip().lower()
        if kind == "category":
            category = _category(value_of(element, "category"))
        else:
            name = " ".join(value_of(element, "name").split()) or f"question {len(questions) + 1}"
            questions.append(SourceQuestion(kind, name, category, element))
    if not questions:
        raise GraderError(Text("it holds no question.", "il ne contient aucune question."), file=path)
    return questions


def parse_xml(data: bytes) -> Element:
    parser = XMLParser(target=_ShallowBuilder())
    try:
        parser.feed(_decoded(data).lstrip())
        root: Element = parser.close()
    except DefusedXmlException:
        cause = Text(
            "it declares XML entities, which Moodle never writes and which are not safe to read.",
            "il déclare des entités XML, que Moodle n’écrit jamais et qu’il n’est pas sûr de lire.",
        )
        raise GraderError(cause) from None
    except ParseError as error:
        cause = Text("the XML is damaged or incomplete ({why}).", "le XML est abîmé ou incomplet ({why}).")
        place = Text("line {n}", "ligne {n}").format(n=error.position[0])
        raise GraderError(cause.format(why=str(error).partition(":")[0]), place=place) from None
    return root


def value_of(element: Element, tag: str, default: str = "") -> str:
    """The content of a child, whether or not it is wrapped in `<text>`."""
    child = element.find(tag)
    return (_content(child) if child is not None else "") or default


def rich_text(element: Element | None, format: str = "html") -> RichText:
    if element is None:
        return RichText("")
    files = tuple(
        ((file.get("path", "/").strip("/") + "/" + file.get("name", "")).removeprefix("/"), file.text or "")
        for file in element.findall("file")
    )
    return RichText(_content(element), element.get("format", format).strip(), files)


def _content(element: Element) -> str:
    inner = element if element.tag == "text" else element.find("text")
    if inner is not None and len(inner):
        cause = Text(
            "a text holds HTML outside CDATA, which Moodle refuses too.",
            "un texte contient du HTML hors CDATA, ce que Moodle refuse aussi.",
        )
        raise GraderError(cause)
    return ((element if inner is None else inner).text or "").strip()


def _category(path: str) -> tuple[str, ...]:
    names = [name.replace("\0", "/").strip() for name in path.replace("//", "\0").split("/")]
    if _CONTEXT.fullmatch(names[0]):
        del names[0]
    if names[:1] == ["top"]:
        del names[0]
    return tuple(name for name in names if name)


def _decoded(data: bytes) -> str:
    """Editors change a file's encoding and leave its declaration, so valid UTF-8 is taken as such."""
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        try:
            data.decode("utf-8")
        except UnicodeDecodeError:
            name = declared[1].decode().lower()
            try:
                return data.decode("cp1252" if name == "iso-8859-1" else name)
            except (LookupError, UnicodeError):
                pass
    return decode(data)


class _ShallowBuilder(TreeBuilder):
    depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        self.depth += 1
        if self.depth > limits.XML_DEPTH:
            raise too_deep()
        return super().start(tag, attrs)

    def end(self, tag: str, /) -> Element:
        self.depth -= 1
        return super().end(tag)


def too_deep() -> GraderError:
    cause = Text(
        "elements are nested more than {n} deep.", "des éléments sont imbriqués sur plus de {n} niveaux."
    )
    return GraderError(cause.format(n=limits.XML_DEPTH))
