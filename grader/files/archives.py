"""ZIP members read in memory, within the limits. Nothing is ever unpacked to disk."""

from __future__ import annotations

import io
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from grader import limits
from grader.errors import GraderError
from grader.files.reading import read_bytes, too_large
from grader.language import Text

if TYPE_CHECKING:
    from zipfile import ZipInfo

_CLUTTER = re.compile(r"(?i)(^|/)(__MACOSX/|(\._[^/]*|\.DS_Store|Thumbs\.db|desktop\.ini)$)")
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_STORED, _DEFLATED = 0, 8
_CHUNK_BYTES = limits.MEGABYTE


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


class Archive:
    """A ZIP, from a path or from bytes. One unreadable member does not affect the others."""

    def __init__(self, source: Path | str | bytes, file: Path | str | None = None) -> None:
        import zipfile

        if not isinstance(source, bytes):
            file = file or source
            source = read_bytes(source, limits.ZIP_EXPANDED_BYTES)
        self.file = file
        # Counted on the bytes, since listing millions of members would already exhaust memory.
        if source.count(b"PK\x01\x02") > limits.ZIP_MEMBERS:
            cause = Text("the archive holds more than {n} files.", "l’archive contient plus de {n} fichiers.")
            raise GraderError(cause.format(n=limits.ZIP_MEMBERS), file=file)
        with _damage_reported(file):
            self._zip = zipfile.ZipFile(io.BytesIO(source))
        entries = self._zip.infolist()
        if sum(entry.file_size for entry in entries) > limits.ZIP_EXPANDED_BYTES:
            cause = Text(
                "the archive is too large: it expands to more than {n} MB.",
                "l’archive est trop volumineuse : elle dépasse {n} Mo une fois décompressée.",
            )
            raise GraderError(cause.format(n=limits.ZIP_EXPANDED_BYTES // limits.MEGABYTE), file=file)
        self._entries: dict[str, ZipInfo] = {}
        for position, entry in enumerate(entries, 1):
            name = _name(entry)
            if name in self._entries:
                folder, slash, last = name.rpartition("/")
                name = f"{folder}{slash}({position}) {last}"
            if not name.endswith("/") and not _CLUTTER.search(name):
                self._entries[name] = entry

    @property
    def names(self) -> list[str]:
        """The files, without folders and system clutter. They are labels: never use one as a path."""
        return list(self._entries)

    def label(self, name: str) -> str:
        """How to name a member in a message."""
        return f"{self.file}/{name}" if self.file else name

    def modified(self, name: str) -> float:
        """When a member was last saved, in seconds since the epoch; 0 if its date is not one."""
        try:
            return datetime(*self._entries[name].date_time).timestamp()
        except (ValueError, OverflowError, OSError):
            return 0.0

    def read(self, name: str, limit: int) -> bytes:
        entry, label = self._entries[name], self.label(name)
        if entry.file_size > limit:
            raise too_large(limit, label)
        if entry.flag_bits & _ENCRYPTED:
            cause = Text(
                "the file is protected by a password.", "le fichier est protégé par un mot de passe."
            )
            raise GraderError(cause, file=label)
        # Only these two methods can be expanded a bounded amount at a time.
        if entry.compress_type not in (_STORED, _DEFLATED):
            cause = Text(
                "the compression method is unusual: unzip the archive and give the folder.",
                "la méthode de compression est inhabituelle : décompressez l’archive et donnez le dossier.",
            )
            raise GraderError(cause, file=label)
        with _damage_reported(label), self._zip.open(entry) as stream:
            return b"".join(iter(lambda: stream.read(_CHUNK_BYTES), b""))


@contextmanager
def _damage_reported(file: Path | str | None) -> Iterator[None]:
    import zipfile
    import zlib

    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, OverflowError, RuntimeError):
        cause = Text(
            "the file is damaged or incomplete. Download or save it again.",
            "le fichier est endommagé ou incomplet. Téléchargez-le ou enregistrez-le de nouveau.",
        )
        raise GraderError(cause, file=file) from None


def _name(entry: ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & _UTF8_NAME:
        # macOS writes UTF-8 without saying so.
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return unicodedata.normalize("NFC", name).replace("\\", "/")
