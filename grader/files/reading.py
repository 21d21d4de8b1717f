"""Reading a file of bounded size."""

from __future__ import annotations

from pathlib import Path

from grader import limits
from grader.errors import GraderError, suggestion
from grader.files.decoding import decode
from grader.language import Text


def read_bytes(path: Path | str, limit: int) -> bytes:
    """The whole file, refused before it is read if it holds more than `limit` bytes."""
    path = Path(path)
    try:
        size = path.stat().st_size
        with path.open("rb") as stream:
            data = stream.read(size + 1) if size <= limit else b""
            if len(data) > size:  # A pipe, or a file that is still growing.
                data += stream.read(limit + 1 - len(data))
    except (OSError, ValueError) as error:
        raise GraderError(_why_unreadable(path, error), file=path) from None
    if max(size, len(data)) > limit:
        raise too_large(limit, path)
    return data


def read_text(path: Path | str, limit: int) -> str:
    """The text of a file in any usual encoding; see `decode`."""
    return decode(read_bytes(path, limit), path)


def too_large(limit: int, file: Path | str | None) -> GraderError:
    if limit >= limits.MEGABYTE:
        size = Text("{n} MB", "{n} Mo").format(n=limit // limits.MEGABYTE)
    else:
        size = Text("{n} bytes", "{n} octets").format(n=limit)
    cause = Text(
        "the file is too large: the limit is {size}.",
        "le fichier est trop volumineux : la limite est de {size}.",
    )
    return GraderError(cause.format(size=size), file=file)


def _why_unreadable(path: Path, error: OSError | ValueError) -> Text:
    if isinstance(error, FileNotFoundError | NotADirectoryError | ValueError):
        return Text("there is no such file.", "ce fichier n’existe pas.") + _near_name(path)
    # Windows answers "permission denied" for a folder.
    if isinstance(error, IsADirectoryError) or (isinstance(error, PermissionError) and _is_folder(path)):
        return Text("this is a folder, where a file is expected.", "c’est un dossier, et non un fichier.")
    if isinstance(error, PermissionError):
        return Text(
            "the file cannot be read: access is denied. If it is open in another program, close it.",
            "lecture impossible : l’accès est refusé. S’il est ouvert dans un autre programme, fermez-le.",
        )
    return Text("the file cannot be read ({why}).", "lecture impossible ({why}).").format(why=error.strerror)


def _is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except OSError:
        return False


def _near_name(path: Path) -> Text:
    try:
        names = [each.name for each in path.parent.iterdir() if each.name != path.name]
    except (OSError, ValueError):
        names = []
    return suggestion(path.name, names[:1000])
