"""The pictures of a statement, read from the exercise's folder and from nowhere else."""

from __future__ import annotations

import base64
import hashlib
import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

from grader import limits
from grader.errors import GraderError
from grader.files import read_bytes
from grader.language import Text

_SIGNATURES = {
    "png": rb"\x89PNG",
    "jpeg": rb"\xff\xd8\xff",
    "gif": rb"GIF8",
    "webp": rb"RIFF....WEBP",
    "svg": rb"(?:\xef\xbb\xbf)?\s*(?:<[?!].*)?<svg\b",
}
# Kept as long as the cached conversions that name them.
_ATTACHED: dict[str, bytes] = {}

_ELSEWHERE = Text(
    "The picture “{source}” is not in the exercise’s folder. Copy it there and give its name.",
    "L’image « {source} » n’est pas dans le dossier de l’exercice. Placez-y le fichier et donnez son nom.",
)
_NOT_A_PICTURE = Text(
    "“{source}” is not a PNG, JPEG, GIF, WebP or SVG picture.",
    "« {source} » n’est pas une image PNG, JPEG, GIF, WebP ou SVG.",
)


@dataclass(frozen=True, slots=True)
class Picture:
    format: str
    data: bytes

    @property
    def uri(self) -> str:
        media = "svg+xml" if self.format == "svg" else self.format
        return f"data:image/{media};base64,{base64.b64encode(self.data).decode('ascii')}"

    def attach(self) -> str:
        """A file name by which a converted text can refer to the picture; see `attachments`."""
        name = f"picture-{hashlib.sha256(self.data).hexdigest()[:16]}.{self.format}"
        _ATTACHED[name] = self.data
        return name


def attachments(converted: str) -> dict[str, bytes]:
    """The files that a text converted for Moodle or Typst refers to, by name."""
    return {name: data for name, data in _ATTACHED.items() if name in converted}


def read_picture(source: str, folder: Path) -> Picture:
    name = unquote(source).replace("\\", "/")
    # Refused before any look at the disk: on Windows, to resolve //host/share is to contact the host.
    if name.startswith("/") or ":" in name or "\0" in name:
        raise GraderError(_ELSEWHERE.format(source=name[:80]))
    try:
        path = (folder / name).resolve()
        inside = path.is_relative_to(folder.resolve()) and path.is_file()
    except (OSError, RuntimeError):
        inside = False
    if not inside:
        raise GraderError(_ELSEWHERE.format(source=name[:80]))
    data = read_bytes(path, limits.PICTURE_BYTES)
    for format, signature in _SIGNATURES.items():
        if re.match(signature, data[:4096], re.DOTALL):
            return Picture(format, data)
    raise GraderError(_NOT_A_PICTURE.format(source=name))
