"""Runs Typst, which the extra `pdf` installs."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Iterable, Mapping
from functools import cache
from importlib import resources
from pathlib import Path
from types import ModuleType
from typing import Any

from grader.errors import GraderError
from grader.language import Language, Text
from grader.render.markup.pictures import attachments
from grader.render.markup.typst import string

# Typst brings the first. It has no Arabic, for which its only other resort is a typewriter font.
_TEXT_FONT = "Libertinus Serif"
_ARABIC_FONTS = ("Noto Naskh Arabic", "Amiri", "Geeza Pro", "Times New Roman", "Arial", "DejaVu Sans")

# Typst frees what it cached for a document only after this many others.
_REMEMBERED_COMPILATIONS = 11
_PAGE = re.compile(rb"\n\d+ 0 obj\s*<<\s*/Type\s*/Page\b")

_NOT_INSTALLED = Text(
    'PDF output needs the extra “pdf”. In the project’s folder, run: pip install ".[pdf]"',
    'La sortie PDF demande l’option « pdf ». Dans le dossier du projet, lancez : pip install ".[pdf]"',
)
_NO_FONTS = Text(
    "this is not a folder that holds fonts (.ttf or .otf).",
    "ce n’est pas un dossier contenant des polices (.ttf ou .otf).",
)
_NO_PAGES = Text(
    "the pages that this version of Typst writes cannot be counted.",
    "les pages écrites par cette version de Typst ne peuvent pas être comptées.",
)
_FAILED = Text("The PDF could not be made: {cause}", "Le PDF n’a pas pu être produit : {cause}")


def require_pdf(fonts: Path | None = None) -> None:
    """Raise now what would stop any PDF later."""
    _fonts(fonts)


def typeset(
    body: str, title: str, language: Language, fonts: Path | None = None, *, tagged: bool = True
) -> bytes:
    """A PDF of `body`, which calls the functions of `page.typ`. The same text gives the same bytes.

    Tags serve screen readers, and make the file six times the size.
    """
    book, families = _fonts(fonts)
    setup = f'#show: setup.with(title: {string(title)}, lang: "{language}", fonts: ({families},))'
    return _compile(f"{_functions()}\n{setup}\n{body}", attachments(body), book, tagged)


def bind(parts: Iterable[bytes], title: str, two_sided: bool) -> bytes:
    """One PDF from several made by `typeset`; if `two_sided`, each starts on an odd page.

    Typst needs megabytes for each page that it lays out, so a class is typeset a part at a time.
    """
    book, _ = _fonts(None)
    files: dict[str, bytes] = {}
    for part in parts:
        files[f"{len(files)}.pdf"] = part
        for _ in range(_REMEMBERED_COMPILATIONS):
            _compile("", {}, book, tagged=False)
    if len(files) == 1:
        return files["0.pdf"]
    pages = []
    for name, part in files.items():
        if not (count := len(_PAGE.findall(part))):
            raise GraderError(_FAILED.format(cause=_NO_PAGES))
        pages += [f'#page(image("{name}", page: {number + 1}))' for number in range(count)]
        pages += ["#page[]"] * (two_sided and count % 2)
    setup = f'#set document(title: {string(title)})\n#set page(paper: "a4", margin: 0pt)\n'
    return _compile(setup + "\n".join(pages), files, book, tagged=False)


def _compile(source: str, files: Mapping[str, bytes], book: Any, tagged: bool) -> bytes:
    typst = _typst()
    # Typst reads no file outside its root, which holds nothing but `files`.
    with tempfile.TemporaryDirectory() as root:
        for name, data in files.items():
            (Path(root) / name).write_bytes(data)
        try:
            pdf: bytes = typst.compile(
                source.encode(), root=root, font_paths=book, timestamp=0, pdf_tags=tagged
            )
        except typst.TypstError as error:
            raise GraderError(_FAILED.format(cause=error.message)) from None
    return pdf


def _typst() -> ModuleType:
    try:
        import typst
    except ImportError:
        raise GraderError(_NOT_INSTALLED) from None
    return typst


@cache
def _functions() -> str:
    return (resources.files("grader.render") / "templates" / "page.typ").read_text(encoding="utf-8")


@cache
def _fonts(folder: Path | None) -> tuple[Any, str]:
    """Typst's index of the fonts, which is slow to build, and the families to try in turn."""
    typst = _typst()
    paths = [folder] if folder else []
    own = typst.Fonts(False, False, paths).families()
    if folder and not own:
        raise GraderError(_NO_FONTS, file=folder)
    book = typst.Fonts(True, True, paths)
    installed = set(book.families())
    families = [_TEXT_FONT, *own, *(family for family in _ARABIC_FONTS if family in installed)]
    return book, ", ".join(map(string, families))
