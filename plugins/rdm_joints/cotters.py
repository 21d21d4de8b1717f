"""Cotters and keys: flat parts that work in shear and in bearing."""

from __future__ import annotations

from typing import Self

from pydantic import Field, model_validator

from grader.plugin import PI, Board, Formula, Method, Model, Solver, Text, ceil, kinds, quantity
from rdm_joints import design, slips
from rdm_joints.checkers import Sizes
from rdm_joints.design import BEARING_HINT, SHEAR_HINT, Check, Torque, given, stress
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.values import Length, PositiveForce, Strength

_KEY_LENGTHS = design.millimetres(
    *(6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90, 100),
    *(110, 125, 140, 160, 180, 200, 220, 250, 280, 320, 360, 400),
)
_SLOT_TOO_WIDE = Text(
    "the cotter is too thick for the rod: its slot would leave no section.",
    "la clavette est trop épaisse pour la tige : sa mortaise ne laisserait aucune section.",
)
_TUBE_TOO_NARROW = Text(
    "the tube must be wider than the rod within it.", "le tube doit être plus large que la tige qu’il reçoit."
)
_KEY_TOO_LARGE = Text("the key is too large for the shaft.", "la clavette est trop grande pour l’arbre.")


class Cotter(Model):
    """A flat cotter through a rod and the tube round it, which a force pulls apart: double shear.

    Its width a lies along the rod, and its thickness e across it.
    """

    force: PositiveForce = Field(description="The pull on the rod.")
    thickness: Length = Field(description="The cotter's thickness e.")
    width: Length | None = Field(default=None, description="Its width a; left out, a_min to the next mm.")
    rod: Length | None = Field(default=None, description="The rod's diameter d, for p_rod and sigma_rod.")
    tube: Length | None = Field(default=None, description="The tube's outer diameter D, with `rod`.")
    tau_allow: Strength | None = Field(default=None, description="The cotter's allowable shear stress.")
    p_allow: Strength | None = Field(default=None, description="The allowable bearing pressure.")
    sigma_allow: Strength | None = Field(default=None, description="The allowable stress in rod and tube.")

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        design.check_sizable(self.width, "width", tau_allow=self.tau_allow)
        design.check_given(self.tube, "tube", rod=self.rod)
        return self


def write_cotter(model: Cotter, board: Board) -> None:
    board.heading(design.DATA)
    F = given(board, "F", model.force)
    e = given(board, "e", model.thickness, "e", Text("Thickness of the cotter", "Épaisseur de la clavette"))
    a = given(board, "a", model.width, "a", Text("Width of the cotter", "Largeur de la clavette"))
    d = given(board, "d", model.rod, "d", Text("Diameter of the rod", "Diamètre de la tige"))
    D = given(board, "D", model.tube, "D", Text("Outer diameter of the tube", "Diamètre extérieur du tube"))
    tau_allow, p_allow = given(board, "tau_allow", model.tau_allow), given(board, "p_allow", model.p_allow)
    sigma_allow = given(board, "sigma_allow", model.sigma_allow)

    board.heading(Text("Shear of the cotter", "Cisaillement de la clavette"))
    T = design.shear_force(board, F, 2)
    if tau_allow is not None:
        S_min = design.least_area(
            board,
            Text("Least area of one sheared section", "Aire minimale d’une section cisaillée"),
            T / tau_allow,
        )
        label = Text("Least width of the cotter", "Largeur minimale de la clavette")
        a_min = design.least_size(
            board, "a_min", r"a_{\min}", label, S_min / e, Method("from-the-force").gives(T / (e * tau_allow))
        )
        if a is None:
            label = Text("Width adopted, in whole millimetres", "Largeur retenue, en millimètres entiers")
            rounded = ceil(a_min, quantity("1 mm"))
            a = board.step(
                "a", "a", kinds.LENGTH, label, rounded, positive=True, checker=SafeSide(adopted=True)
            )
    assert a is not None
    S = board.step(
        "S", "S", kinds.AREA, Text("Area of one sheared section", "Aire d’une section cisaillée"), a * e
    )
    label = Text("Mean shear stress in the cotter", "Contrainte moyenne de cisaillement dans la clavette")
    checks = [Check(stress(board, "tau", r"\tau", label, T / S, hint=SHEAR_HINT), tau_allow)]

    board.heading(Text("Rod and tube", "Tige et tube"))
    if d is not None:
        board.require(4 * e < PI * d, _SLOT_TOO_WIDE)
        rod = Text("the rod", "la tige"), Text("in the rod", "dans la tige")
        checks += _slotted(board, "rod", "1", rod, F, PI * d**2 / 4, d * e, p_allow, sigma_allow)
    if d is not None and D is not None:
        board.require(d < D, _TUBE_TOO_NARROW)
        tube = Text("the tube", "le tube"), Text("in the tube", "dans le tube")
        checks += _slotted(
            board, "tube", "2", tube, F, PI * (D**2 - d**2) / 4, (D - d) * e, p_allow, sigma_allow
        )
    design.conclude(board, checks, F)
    design.illustrate(board, "cotter", F=F, a=a, e=e, d=d, D=D)


def _slotted(
    board: Board,
    name: str,
    index: str,
    words: tuple[Text, Text],
    F: Formula,
    gross: Formula,
    slot: Formula,
    p_allow: Formula | None,
    sigma_allow: Formula | None,
) -> list[Check]:
    label = Text("Bearing pressure on ", "Pression de matage sur ") + words[0]
    p = stress(board, f"p_{name}", f"p_{index}", label, F / slot, hint=BEARING_HINT)
    label = Text("Net section ", "Section nette ") + words[1]
    net = board.step(
        f"S_{name}", f"S_{index}", kinds.AREA, label, gross - slot, slips.GROSS_SECTION.gives(gross)
    )
    label = Text("Normal stress at the slot, ", "Contrainte normale au droit de la mortaise, ") + words[1]
    sigma = stress(board, f"sigma_{name}", rf"\sigma_{index}", label, F / net, hint=design.NET_HINT)
    return [Check(p, p_allow), Check(sigma, sigma_allow)]


class Key(Model):
    """A parallel key between a shaft and a hub, sunk to half its height. Its whole length bears."""

    torque: Torque = Field(description="The torque transmitted.")
    shaft: Length = Field(description="The shaft's diameter d.")
    width: Length = Field(description="The key's width a, round the shaft.")
    height: Length = Field(description="The key's height b, along a radius.")
    length: Length | None = Field(default=None, description="Its length l; left out, the next standard one.")
    tau_allow: Strength | None = Field(default=None, description="The key's allowable shear stress.")
    p_allow: Strength | None = Field(default=None, description="The allowable bearing pressure.")
    sizes: Sizes = Field(default=_KEY_LENGTHS, description="The standard lengths; by default 6 to 400 mm.")

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        design.check_sizable(self.length, "length", tau_allow=self.tau_allow, p_allow=self.p_allow)
        return self


def write_key(model: Key, board: Board) -> None:
    board.heading(design.DATA)
    Mt = given(board, "Mt", model.torque)
    d = given(board, "d", model.shaft, "d", Text("Diameter of the shaft", "Diamètre de l’arbre"))
    a = given(board, "a", model.width, "a", Text("Width of the key", "Largeur de la clavette"))
    b = given(board, "b", model.height, "b", Text("Height of the key", "Hauteur de la clavette"))
    l = given(board, "l", model.length, "l", Text("Length of the key", "Longueur de la clavette"))
    tau_allow, p_allow = given(board, "tau_allow", model.tau_allow), given(board, "p_allow", model.p_allow)
    board.require((a < d) & (b < d), _KEY_TOO_LARGE)

    board.heading(Text("Force on the key", "Effort sur la clavette"))
    F = board.step(
        "F",
        "F",
        kinds.FORCE,
        Text("Tangential force on the key", "Effort tangentiel sur la clavette"),
        2 * Mt / d,
        slips.DIAMETER_AS_ARM.gives(Mt / d),
        positive=True,
        hint=Text(
            "The torque is that of a force at the surface of the shaft.",
            "Le couple est celui d’un effort appliqué à la surface de l’arbre.",
        ),
    )
    board.heading(design.SIZING)
    minima = []
    if tau_allow is not None:
        label = Text("Length needed against shear", "Longueur exigée par le cisaillement")
        swapped = slips.WRONG_KEY_SIDE.gives(F / (b * tau_allow))
        minima.append(design.least_size(board, "l_shear", r"l_{\tau}", label, F / (a * tau_allow), swapped))
    if p_allow is not None:
        label = Text("Length needed against bearing", "Longueur exigée par le matage")
        whole = slips.WHOLE_KEY_HEIGHT.gives(F / (b * p_allow))
        minima.append(design.least_size(board, "l_bearing", "l_p", label, 2 * F / (b * p_allow), whole))
    if minima:
        l_min = design.governing(board, "l", kinds.LENGTH, Text("Least length", "Longueur minimale"), minima)
        if l is None:
            label = Text("Standard length adopted", "Longueur normalisée retenue")
            l = design.adopted_size(board, "l", label, l_min, model.sizes)
    assert l is not None

    board.heading(design.STRESSES)
    label = Text("Mean shear stress in the key", "Contrainte moyenne de cisaillement dans la clavette")
    tau = stress(
        board, "tau", r"\tau", label, F / (a * l), slips.WRONG_KEY_SIDE.gives(F / (b * l)), hint=SHEAR_HINT
    )
    label = Text("Bearing pressure on the key’s side", "Pression de matage sur le flanc de la clavette")
    p = stress(
        board, "p", "p", label, 2 * F / (b * l), slips.WHOLE_KEY_HEIGHT.gives(F / (b * l)), hint=BEARING_HINT
    )
    design.conclude(board, [Check(tau, tau_allow), Check(p, p_allow)], Mt, torque=True)
    design.illustrate(board, "key", Mt=Mt, d=d, a=a, b=b, l=l)


COTTER = Solver(
    "joints.cotter",
    Text("Cotter in double shear", "Clavette transversale en double cisaillement"),
    Cotter,
    write_cotter,
    example="""\
force = "35 kN"
thickness = "5 mm"
rod = "30 mm"
tube = "60 mm"
tau_allow = "150 MPa"
p_allow = "250 MPa"
sigma_allow = "160 MPa"
""",
)
KEY = Solver(
    "joints.key",
    Text("Parallel key", "Clavette parallèle"),
    Key,
    write_key,
    example="""\
torque = "250 N.m"
shaft = "40 mm"
width = "12 mm"
height = "8 mm"
tau_allow = "80 MPa"
p_allow = "90 MPa"
sizes = ["25 mm", "32 mm", "40 mm", "50 mm"]
""",
)
