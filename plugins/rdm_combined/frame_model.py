"""The description of a cantilever frame."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Self

from pydantic import Field, model_validator

from grader.plugin import GraderError, Text, limits, suggestion
from rdm_combined.check import Limited, Sectioned
from rdm_mechanics.values import Coordinate, Force, LineLoad, Moment

_NODE = r"[A-Z][0-9]?"
_NODE_NAME = Text(
    "a node’s name is a capital letter, perhaps with a digit: A, B1.",
    "le nom d’un nœud est une majuscule, éventuellement suivie d’un chiffre : A, B1.",
)
_BAR_NAME = Text(
    "a bar is named after its two nodes, such as “AB”.",
    "une barre porte le nom de ses deux nœuds, par exemple « AB ».",
)
_NO_NODE = Text("there is no node “{name}”.", "le nœud « {name} » n’existe pas.")
_NOT_FIXED = Text(
    "the frame is a mechanism: one node must be fixed.",
    "la structure est un mécanisme : il faut encastrer un nœud.",
)
_LOOSE = Text(
    "the frame is a mechanism: no bar joins {names} to the fixed node.",
    "la structure est un mécanisme : aucune barre ne relie {names} au nœud encastré.",
)
_SEVERAL_CLAMPS = Text(
    "with several fixed nodes the frame is indeterminate; this solver takes cantilevers only.",
    "avec plusieurs encastrements, la structure est hyperstatique ; ce solveur ne traite que les consoles.",
)
_LOOP = Text(
    "the bar {name} closes a loop, which makes the frame indeterminate; this solver takes cantilevers only.",
    "la barre {name} ferme une boucle, ce qui rend la structure hyperstatique ; "
    "ce solveur ne traite que les consoles.",
)
_NO_LOAD = Text(
    "the frame carries no load: give forces, couples, or a distributed load on a bar.",
    "la structure n’est pas chargée : donnez des forces, des couples, ou une charge répartie sur une barre.",
)


class Bar(Sectioned):
    name: str = Field(description='Its two nodes, in either order: "AB".')
    distributed: tuple[LineLoad, LineLoad, LineLoad] | None = Field(
        default=None, description="A uniform load per unit length of the bar."
    )

    @property
    def nodes(self) -> list[str]:
        return re.findall(_NODE, self.name)


@dataclass(frozen=True)
class Link:
    """A bar, from its node on the free side to its node on the side of the clamp."""

    bar: Bar
    start: str
    end: str


class Frame(Limited):
    """Straight bars, rigidly joined and fixed at one node. They may branch, and lie in any direction.

    Vectors are global (x, y, z). A section's depth h lies in the plane of its bar and of y, or along x in
    a bar parallel to y. N is positive in tension. Tx, Ty, Tz, Mx, My and Mz are the components of what the
    clamped side applies to the free side, at the bar's end nearer the clamp; questions on them ignore the
    sign. T, Mt, Mf (the resultant bending moment) and the stresses are magnitudes, the largest along the
    bar. sigma, tresca and mises include N and leave out transverse shear, which tau_max includes. A
    rectangle is checked at a corner and at the middle of each side.
    """

    nodes: dict[str, tuple[Coordinate, Coordinate, Coordinate]] = Field(description="Their coordinates.")
    bars: list[Bar] = Field(min_length=1, max_length=limits.SEGMENTS, description="In any order.")
    fixed: list[str] = Field(description="The one fixed node.")
    forces: dict[str, tuple[Force, Force, Force]] = Field(default={}, description="By node.")
    couples: dict[str, tuple[Moment, Moment, Moment]] = Field(
        default={}, description="By node, by the right-hand rule."
    )

    @model_validator(mode="after")
    def _is_a_cantilever(self) -> Self:
        for name in self.nodes:
            if not re.fullmatch(_NODE, name):
                raise GraderError(_NODE_NAME, place=f"nodes.{name}")
        named = {key: list(getattr(self, key)) for key in ("fixed", "forces", "couples")}
        for rank, bar in enumerate(self.bars, 1):
            if "".join(bar.nodes) != bar.name or len(set(bar.nodes)) != 2 or len(bar.nodes) != 2:
                raise GraderError(_BAR_NAME, place=f"bars[{rank}].name")
            named[f"bars[{rank}].name"] = bar.nodes
        for place, names in named.items():
            for name in names:
                if name not in self.nodes:
                    raise GraderError(_NO_NODE.format(name=name) + suggestion(name, self.nodes), place=place)
        if len(set(self.fixed)) != 1:
            raise GraderError(_SEVERAL_CLAMPS if self.fixed else _NOT_FIXED, place="fixed")
        if loose := self.nodes.keys() - {self.fixed[0], *(link.start for link in self.links)}:
            raise GraderError(_LOOSE.format(names=", ".join(sorted(loose))), place="bars")
        if not (self.forces or self.couples or any(bar.distributed for bar in self.bars)):
            raise GraderError(_NO_LOAD)
        return self

    @property
    def links(self) -> list[Link]:
        """From the free ends to the clamp."""
        reached, waiting, links = [self.fixed[0]], list(self.bars), []
        for end in reached:
            for bar in [each for each in waiting if end in each.nodes]:
                waiting = [each for each in waiting if each is not bar]
                start = next(node for node in bar.nodes if node != end)
                if start in reached:
                    raise GraderError(_LOOP.format(name=bar.name), place="bars")
                reached.append(start)
                links.append(Link(bar, start, end))
        return links[::-1]
