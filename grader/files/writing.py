"""Writes that happen wholly or not at all, and one command at a time in a folder."""

from __future__ import annotations

import errno
import os
import stat
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from grader.errors import GraderError
from grader.language import Text

_LOCK_NAME = ".grader.lock"
_LOCK_WAIT_SECONDS = 20.0
# On Windows a virus scanner or an indexer holds a new file for a moment.
_RETRY_SECONDS = (0.02, 0.1, 0.3)


def write_atomic(path: Path | str, content: str | bytes | Iterable[bytes], durable: bool = True) -> None:
    """Replace the file by `content` (text as UTF-8, or bytes in pieces), making its folder if need be.

    On any failure the earlier file is left as it was. `durable=False` does not wait for the disk:
    use it for pages that can be made again.
    """
    path = Path(path)
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        _write(path, [data] if isinstance(data, bytes) else data, durable)
    except OSError as error:
        raise GraderError(_why_unwritable(error), file=path) from None


@contextmanager
def folder_lock(folder: Path | str, wait: float = _LOCK_WAIT_SECONDS) -> Iterator[None]:
    """Keep other commands out of `folder`. The system holds the lock, so it ends with the process."""
    import filelock

    if not Path(folder).is_dir():
        raise GraderError(Text("there is no such folder.", "ce dossier n’existe pas."), file=folder)
    # One object a path makes the lock re-entrant within a command.
    lock = filelock.FileLock(Path(folder).resolve() / _LOCK_NAME, is_singleton=True)
    try:
        lock.acquire(timeout=wait)
    except filelock.Timeout:
        cause = Text(
            "another grader command is working in this folder. Try again when it has finished.",
            "une autre commande grader travaille dans ce dossier. Réessayez quand elle aura fini.",
        )
        raise GraderError(cause, file=folder) from None
    except OSError as error:
        raise GraderError(_why_unwritable(error), file=folder) from None
    try:
        yield
    finally:
        lock.release()


def _write(path: Path, pieces: Iterable[bytes], durable: bool) -> None:
    if path.is_symlink() and path.is_file():
        path = path.resolve()
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        if stat.S_ISDIR(mode):
            raise IsADirectoryError(errno.EISDIR, "")
        path.write_bytes(b"".join(pieces))  # A pipe or a device must not be replaced.
        return
    draft = path.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        try:
            stream = draft.open("xb")
        except FileNotFoundError:
            path.parent.mkdir(parents=True, exist_ok=True)
            stream = draft.open("xb")
        with stream:
            for piece in pieces:
                stream.write(piece)
            if durable:
                stream.flush()
                os.fsync(stream.fileno())
        if mode is not None and mode & stat.S_IWUSR:
            with suppress(OSError):  # Some shared drives have no permissions.
                draft.chmod(stat.S_IMODE(mode))
        _replace(draft, path)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise
    if durable:
        _sync_folder(path.parent)


def _replace(draft: Path, path: Path) -> None:
    for pause in _RETRY_SECONDS:
        try:
            draft.replace(path)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    draft.replace(path)


def _sync_folder(folder: Path) -> None:
    # Windows cannot open a folder, and needs no such step.
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _why_unwritable(error: OSError) -> Text:
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        why = Text(
            "the disk is full. Free some space and try again.",
            "le disque est plein. Libérez de la place et réessayez.",
        )
    elif isinstance(error, PermissionError) or error.errno in (errno.EROFS, errno.EBUSY):
        why = Text(
            "it is read-only, or open in another program such as a spreadsheet. Close it and try again.",
            "il est en lecture seule, ou ouvert dans un autre programme, un tableur par exemple. "
            "Fermez-le et réessayez.",
        )
    elif isinstance(error, IsADirectoryError):
        why = Text("a folder has this name.", "un dossier porte ce nom.")
    elif isinstance(error, NotADirectoryError | FileExistsError):
        why = Text("a file has the name of its folder.", "un fichier porte le nom de son dossier.")
    else:
        why = Text.same(f"{error.strerror or error}.")
    return (
        Text("cannot be written, and is left as it was: ", "écriture impossible, rien n’y a changé : ") + why
    )
