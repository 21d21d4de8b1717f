"""A cylindrical roller on a flat track."""

from __future__ import annotations

from typing import Self

from pydantic import Field, model_validator

from grader.plugin import PI, Board, Model, Solver, Text, as_formula, kinds, sqrt
from rdm_joints import design, slips
from rdm_joints.checkers import Sizes
from rdm_joints.design import Check, given, stress
from rdm_mechanics.values import Factor, Length, Modulus, PositiveForce, Strength

# The outer diameters of ball bearings, which often serve as rollers.
_ROLLER_DIAMETERS = design.millimetres(16, 19, 22, 26, 30, 32, 35, 40, 47, 52, 62, 72, 80, 90, 100, 110, 120)
_ALL_EDGE = Text(
    "the rounded edges take up the roller’s whole width.", "les arrondis occupent toute la largeur du galet."
)
_NOT_POISSON = Text(
    "Poisson’s ratio must not exceed 0.5.", "le coefficient de Poisson ne doit pas dépasser 0,5."
)


class Roller(Model):
    """A roller on a flat track: the conventional pressure F/(D b), and Hertz's peak pressure."""

    force: PositiveForce = Field(description="The load on one roller.")
    width: Length = Field(description="The roller's whole width k.")
    edge_radius: Length | None = Field(default=None, description="The radius r of each rounded edge.")
    D: Length | None = Field(default=None, description="The diameter; left out, the next standard one.")
    p_allow: Strength | None = Field(default=None, description="The allowable conventional pressure.")
    E: Modulus | None = Field(
        default=None, description="Young's modulus of both roller and track, for p_hertz."
    )
    nu: Factor | None = Field(default=None, description="Their Poisson's ratio; by default 0.3.")
    sizes: Sizes = Field(
        default=_ROLLER_DIAMETERS, description="The standard diameters; by default 16 to 120 mm."
    )

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        design.check_sizable(self.D, "D", p_allow=self.p_allow)
        design.check_given(self.nu, "nu", E=self.E)
        return self


def write_roller(model: Roller, board: Board) -> None:
    board.heading(design.DATA)
    F, p_allow = given(board, "F", model.force), given(board, "p_allow", model.p_allow)
    k = given(board, "k", model.width, "k", Text("Width of the roller", "Largeur du galet"))
    r = given(board, "r", model.edge_radius, "r", Text("Radius of its edges", "Rayon de ses arrondis"))
    D = given(board, "D", model.D, "D", Text("Diameter of the roller", "Diamètre du galet"))
    E = given(board, "E", model.E, "E", Text("Young’s modulus", "Module de Young"))
    nu = given(board, "nu", model.nu, r"\nu", Text("Poisson’s ratio", "Coefficient de Poisson"))

    board.heading(Text("Contact of the roller", "Contact du galet"))
    b = k
    if r is not None:
        board.require(2 * r < k, _ALL_EDGE)
        wrong = slips.ONE_EDGE.gives(k - r, case="edge"), slips.EDGES_IGNORED.gives(k)
        b = board.step(
            "b",
            "b",
            kinds.LENGTH,
            Text("Width in contact", "Largeur de contact"),
            k - 2 * r,
            *wrong,
            positive=True,
        )
    if p_allow is not None:
        label = Text("Least diameter of the roller", "Diamètre minimal du galet")
        D_min = design.least_size(board, "D_min", r"D_{\min}", label, F / (p_allow * b))
        if D is None:
            D = design.adopted_size(
                board, "D", Text("Standard diameter adopted", "Diamètre normalisé retenu"), D_min, model.sizes
            )
    assert D is not None
    label = Text("Conventional pressure", "Pression diamétrale conventionnelle")
    p = stress(
        board,
        "p",
        "p",
        label,
        F / (D * b),
        slips.ROLLER_RADIUS.gives(2 * F / (D * b)),
        hint=design.BEARING_HINT,
    )
    if E is not None:
        if nu is not None:
            board.require(nu <= 0.5, _NOT_POISSON)
        squared = F * E / (PI * (1 - as_formula(0.3 if nu is None else nu) ** 2) * b * D)
        label = Text("Hertz’s peak pressure", "Pression maximale de Hertz")
        stress(board, "p_hertz", "p_0", label, sqrt(squared), slips.ROLLER_RADIUS.gives(sqrt(2 * squared)))
    design.conclude(board, [Check(p, p_allow)], F)
    design.illustrate(board, "roller", F=F, D=D, k=k, r=r)


ROLLER = Solver(
    "joints.roller",
    Text("Roller on a track", "Galet sur un chemin de roulement"),
    Roller,
    write_roller,
    example="""\
force = "2500 N"
width = "15 mm"
edge_radius = "2 mm"
p_allow = "8 MPa"
E = "210 GPa"
nu = 0.3
sizes = ["26 mm", "32 mm", "40 mm", "52 mm"]
""",
)
