"""Where the bank's exercise files are."""

from __future__ import annotations

from pathlib import Path


def exercise_folders(topic: str) -> dict[str, Path]:
    """A wheel carries the bank inside this package; a checkout keeps it at its root."""
    package = Path(__file__).resolve().parent
    bank = package / "exercises" if (package / "exercises").is_dir() else package.parents[1] / "exercises"
    return {topic: bank / topic}
