"""What the figures of beams, shafts and frames share."""

from __future__ import annotations

from grader.plugin import Formula, Scene, unsigned


def drawn_value(formula: Formula, scene: Scene) -> float:
    """A load to draw. One that is still to be found keeps only the sense in which it is written."""
    if scene.knows(formula):
        return float(scene[formula])
    negative, _ = unsigned(formula)
    return -1.0 if negative else 1.0


def plain(label: str) -> str:
    """A figure's label, as alternative text."""
    return label.translate(str.maketrans("", "", "{}$_"))
