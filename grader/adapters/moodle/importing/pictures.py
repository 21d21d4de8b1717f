"""The pictures of imported questions: checked, made inert, and named by us."""

from __future__ import annotations

import hashlib
import re
from dataclasses import dataclass
from xml.etree.ElementTree import register_namespace, tostring

from grader import limits
from grader.adapters.moodle.importing.document import parse_xml
from grader.adapters.moodle.importing.names import slug
from grader.errors import GraderError
from grader.language import Text

FOLDER = "pictures"
_SVG = "http://www.w3.org/2000/svg"
_SIGNATURES = {b"\x89PNG": "png", b"\xff\xd8\xff": "jpg", b"GIF8": "gif"}
_ACTIVE = frozenset({"script", "foreignobject", "iframe", "set", "animate", "handler"})
_INERT_LINK = re.compile(r"\s*(#|data:image/(png|jpeg|gif)[;,])")


@dataclass(frozen=True, slots=True)
class Picture:
    """`path` is relative to the exercise. It holds a digest, so that one name means one picture."""

    path: str
    data: bytes


def picture_of(name: str, data: bytes) -> Picture:
    if len(data) > limits.PICTURE_BYTES:
        raise GraderError(Text("it is too large", "elle est trop volumineuse"))
    suffix = next((suffix for start, suffix in _SIGNATURES.items() if data.startswith(start)), "svg")
    if data[:4] == b"RIFF" and data[8:12] == b"WEBP":
        suffix = "webp"
    if suffix == "svg":
        data = _inert_svg(data)
    stem = slug(name.rpartition("/")[2].rsplit(".", 1)[0], "picture")
    return Picture(f"{FOLDER}/{stem}-{hashlib.sha256(data).hexdigest()[:8]}.{suffix}", data)


def leaves_folder(path: str) -> bool:
    return ".." in re.split(r"[/\\]", path) or bool(re.match(r"[/\\]|[A-Za-z]:[/\\]", path))


def _inert_svg(data: bytes) -> bytes:
    unknown = GraderError(
        Text("it is not PNG, JPEG, GIF, WebP or SVG", "elle n’est ni en PNG, JPEG, GIF, WebP, ni en SVG")
    )
    try:
        root = parse_xml(data)
    except GraderError:
        raise unknown from None
    if _local(root.tag) != "svg":
        raise unknown
    for element in list(root.iter()):
        element[:] = [child for child in element if _local(child.tag) not in _ACTIVE]
        element.attrib = {
            name: value
            for name, value in element.attrib.items()
            if not _local(name).startswith("on") and (_local(name) != "href" or _INERT_LINK.match(value))
        }
        if "}" not in element.tag:
            element.tag = f"{{{_SVG}}}{element.tag}"
    register_namespace("", _SVG)
    register_namespace("xlink", "http://www.w3.org/1999/xlink")
    return tostring(root, encoding="unicode").encode()


def _local(name: str) -> str:
    return name.rpartition("}")[2].lower()
