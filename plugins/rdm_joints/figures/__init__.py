"""The joints as a textbook sketches them. They are not to scale, and so give no unknown size away."""

from __future__ import annotations

from collections.abc import Mapping

from grader.plugin import Figure, Formula, Scene
from rdm_joints.figures import fasteners, machines, welds
from rdm_joints.figures.sketch import Sketch

_DRAWINGS = {
    "cotter": fasteners.cotter,
    "pin": fasteners.pin,
    "eye": fasteners.eye,
    "rivets": fasteners.rivets,
    "key": machines.key,
    "screw": machines.screw,
    "roller": machines.roller,
    "fillet_welds": welds.fillet_welds,
    "ring_weld": welds.ring_weld,
}


def figure(name: str, scene: Scene, variant: int, values: Mapping[str, Formula]) -> Figure:
    """`variant` is the number of shear planes or of plates, for the drawings that have a choice."""
    sketch = Sketch(scene, values, variant)
    return sketch.finished(_DRAWINGS[name](sketch))
