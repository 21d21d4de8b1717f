"""The exercises that plugins ship, by id: `topic/name`."""

from __future__ import annotations

from pathlib import Path

from grader.errors import GraderError, suggestion
from grader.language import Text
from grader.plugin.registry import registry

_NOT_FOUND = Text(
    "“{reference}” is neither a file nor an exercise of the bank.",
    "« {reference} » n’est ni un fichier ni un exercice de la banque.",
)
_SEE_LIST = Text(" `grader list` shows the bank.", " `grader list` affiche la banque.")


def bank() -> dict[str, Path]:
    """The file of each bank exercise, by id, in order."""
    found = {
        f"{topic}/{path.stem}": path
        for topic, folder in registry().exercise_folders()
        for path in folder.glob("*.toml")
    }
    return dict(sorted(found.items()))


def find_exercise(reference: str | Path, base: Path | None = None) -> Path:
    """The file that a path or a bank id stands for. A file of that very name wins."""
    written = str(reference).strip().replace("\\", "/")
    for path in ((base or Path()) / reference, (base or Path()) / written):
        if _is_file(path):
            return path
    topic, _, name = written.partition("/")
    if name and "/" not in name:
        for each, folder in registry().exercise_folders(topic):
            if each == topic and _is_file(path := folder / f"{name}.toml"):
                return path
        registry().raise_if_failed(topic)
    ids = list(bank())
    missing = (base or Path()) / written
    neighbours = [written.removesuffix(missing.name) + each.name for each in _toml_files(missing.parent)]
    same_name = [each for each in ids if each.endswith(f"/{written}")]
    near = suggestion(same_name[0] if same_name else written, [*ids, *neighbours])
    raise GraderError(_NOT_FOUND.format(reference=reference) + (near if near.en else _SEE_LIST))


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):
        return False


def _toml_files(folder: Path) -> list[Path]:
    try:
        return list(folder.glob("*.toml"))
    except (OSError, ValueError):
        return []
