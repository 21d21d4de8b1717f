"""Finding the files handed in, in folders and ZIPs. Nothing here writes to them."""

from __future__ import annotations

import html
import os
import re
from collections.abc import Iterator
from pathlib import Path

from grader import limits
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.submissions import Upload
from grader.errors import GraderError
from grader.files import Archive, is_zip, read_bytes
from grader.language import Text

# Hidden files, and those that systems and office programs leave beside a user's own.
_LITTER = re.compile(r"(?i)\..*|~\$.*|.*~|__MACOSX|Thumbs\.db|desktop\.ini")
_DOCUMENT_MEMBERS = ("[Content_Types].xml", "mimetype")
_DIGITS = re.compile("[0-9]+")
_LINE_END = re.compile(r"(?i)<(?:br|/p|/div|/li|/tr|/h\d)\b[^<>]*>")
_EXPONENT = re.compile(r"(?i)<sup\b[^<>]*>")
_TAG = re.compile(r"<[a-zA-Z/!][^<>]*>")
_STUDENT_ZIP_BYTES = 20 * limits.MEGABYTE
# Counted for each member, so that a great many empty ones use up an allowance too.
_MEMBER_COST = 10_000


def find_files(path: Path) -> list[str | Problem]:
    """The file itself, or the files under a folder, in the same order on every system."""
    if not path.is_dir():
        return [str(path)]
    found: list[str | Problem] = []
    seen = set()

    def refused(error: OSError) -> None:
        cause = Text("the folder cannot be read ({why}).", "le dossier est illisible ({why}).")
        found.append(Problem.at(ProblemKind.BAD_FILE, str(error.filename), cause.format(why=error.strerror)))

    for folder, folders, files in os.walk(path, onerror=refused, followlinks=True):
        if (real := os.path.realpath(folder)) in seen:
            folders.clear()
            continue
        seen.add(real)
        folders[:] = sorted((name for name in folders if not _LITTER.fullmatch(name)), key=_order)
        found += [
            f"{folder}{os.sep}{name}" for name in sorted(files, key=_order) if not _LITTER.fullmatch(name)
        ]
    return found


def open_file(path: str, label: str) -> Iterator[Upload | Problem]:
    """The file, or each file in it if it is a ZIP."""
    file = Path(path)
    limit = limits.ZIP_EXPANDED_BYTES if path.lower().endswith(".zip") else limits.TABLE_BYTES
    try:
        upload = Upload(label, read_bytes(file, limit), file.stat().st_mtime)
    except GraderError as error:
        yield Problem.at(ProblemKind.BAD_FILE, label, error.cause)
    except OSError as error:
        yield Problem.at(ProblemKind.BAD_FILE, label, Text.same(f"{error.strerror}."))
    else:
        yield from _unpacked(upload) if is_zip(upload.data) else (upload,)


def is_online_text(label: str) -> bool:
    """Whether this is what a student pasted into the text box of a Moodle assignment."""
    return "_assignsubmission_onlinetext" in label and label.lower().endswith(".html")


def online_text(page: str) -> str:
    """The text that Moodle's editor showed. An exponent keeps its meaning: 10^4, not 104."""
    text = _TAG.sub("", _LINE_END.sub("\n", _EXPONENT.sub("^", page)))
    return html.unescape(text)


def _unpacked(upload: Upload) -> Iterator[Upload | Problem]:
    """An LMS's ZIP may hold students' own. These share an allowance, which plain files do not draw on."""
    allowance = limits.ZIP_EXPANDED_BYTES
    for member in _members(upload, limits.TABLE_BYTES):
        if isinstance(member, Problem) or member is upload or not is_zip(member.data):
            yield member
            continue
        own_allowance = min(allowance, _STUDENT_ZIP_BYTES)
        for inner in _members(member, _STUDENT_ZIP_BYTES):
            cost = _MEMBER_COST + (len(inner.data) if isinstance(inner, Upload) else 0)
            allowance -= cost
            own_allowance -= cost
            if own_allowance < 0:
                yield Problem.at(ProblemKind.BAD_FILE, member.label, _TOO_MUCH)
                break
            yield inner


def _members(upload: Upload, limit: int) -> Iterator[Upload | Problem]:
    try:
        archive = Archive(upload.data, upload.label)
    except GraderError as error:
        yield Problem.of(ProblemKind.BAD_FILE, error)
        return
    names = [name for name in archive.names if not _LITTER.fullmatch(name.rpartition("/")[2])]
    if any(member in names for member in _DOCUMENT_MEMBERS):
        yield upload  # A workbook or a text document.
        return
    if not names:
        yield Problem.at(ProblemKind.BAD_FILE, upload.label, _EMPTY)
    for name in sorted(names, key=_order):
        try:
            yield Upload(archive.label(name), archive.read(name, limit), archive.modified(name))
        except GraderError as error:
            yield Problem.of(ProblemKind.BAD_FILE, error)


def _order(name: str) -> tuple[str, str]:
    """Puts “a.txt” before “a (2).txt”, and that before “a (10).txt”."""
    stem = name.rpartition(".")[0] or name
    return _DIGITS.sub(lambda digits: digits[0].zfill(12), stem.casefold()), name


_EMPTY = Text("the archive is empty.", "l’archive est vide.")
_TOO_MUCH = Text(
    "the archive expands to too much, and the rest of it was not read. Unzip it and give the folder.",
    "l’archive décompressée est trop volumineuse, et la suite n’a pas été lue. "
    "Décompressez-la et donnez le dossier.",
)
