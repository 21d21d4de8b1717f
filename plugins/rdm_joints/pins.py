"""A pin in a fork, and the eye that it passes through."""

from __future__ import annotations

from typing import Self

from pydantic import Field, model_validator

from grader.plugin import (
    PI,
    ZERO,
    Alternative,
    Board,
    Formula,
    Method,
    Model,
    Solver,
    Text,
    kinds,
    maximum,
    root,
    sqrt,
)
from rdm_joints import design, slips
from rdm_joints.checkers import Sizes
from rdm_joints.design import BEARING_HINT, SHEAR_HINT, Check, Planes, given, least_size, stress
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.values import Coordinate, Factor, Length, PositiveForce, Strength

_PIN_DIAMETERS = design.millimetres(
    3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36, 40, 45, 50, 55, 60
)
_NEGATIVE_GAP = Text("the gap must not be negative.", "le jeu ne doit pas être négatif.")


class Pin(Model):
    """A round pin through an eye, held by the two cheeks of a fork (double shear) or by one (single).

    The load is spread over the eye. In a fork each cheek reacts at its mid-thickness, so that
    M = (F/2)(cheek/2 + gap + eye/4); a pin held on one side is clamped there, and M = F (gap + eye/2).
    """

    force: PositiveForce = Field(description="The force on the eye.")
    planes: Planes = Field(default=2, description="The number of shear planes, 1 or 2.")
    d: Length | None = Field(default=None, description="The diameter; left out, the next standard one.")
    eye: Length | None = Field(default=None, description="The thickness of the eye, or of a roller.")
    cheek: Length | None = Field(default=None, description="The thickness of one cheek.")
    gap: Coordinate | None = Field(default=None, description="The clearance between the eye and each cheek.")
    tau_allow: Strength | None = Field(default=None, description="The pin's allowable shear stress.")
    sigma_allow: Strength | None = Field(default=None, description="The pin's allowable bending stress.")
    p_allow: Strength | None = Field(default=None, description="The allowable bearing pressure.")
    sizes: Sizes = Field(default=_PIN_DIAMETERS, description="The standard diameters; by default 3 to 60 mm.")

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        design.check_sizable(
            self.d, "d", tau_allow=self.tau_allow, sigma_allow=self.sigma_allow, p_allow=self.p_allow
        )
        spans = {"eye": self.eye, "cheek": self.cheek} if self.planes == 2 else {"eye": self.eye}
        design.check_given(self.gap, "gap", **spans)
        design.check_given(self.sigma_allow, "sigma_allow", **spans)
        design.check_given(self.p_allow, "p_allow", eye=self.eye)
        return self


def write_pin(model: Pin, board: Board) -> None:
    board.heading(design.DATA)
    F = given(board, "F", model.force)
    d = given(board, "d", model.d, "d", Text("Diameter of the pin", "Diamètre de l’axe"))
    eye = given(board, "l", model.eye, "l", Text("Thickness of the eye", "Épaisseur de la pièce portée"))
    cheek = given(board, "l1", model.cheek, "l_1", Text("Thickness of a cheek", "Épaisseur d’une joue"))
    gap = given(board, "e", model.gap, "e", Text("Clearance", "Jeu"))
    tau_allow, p_allow = given(board, "tau_allow", model.tau_allow), given(board, "p_allow", model.p_allow)
    sigma_allow = given(board, "sigma_allow", model.sigma_allow)
    if gap is not None:
        board.require(gap >= 0, _NEGATIVE_GAP)

    board.heading(Text("Forces in the pin", "Sollicitations de l’axe"))
    T = design.shear_force(board, F, model.planes)
    M = _moment(board, F, T, eye, cheek, ZERO if gap is None else gap, model.planes)
    # A clamped pin's pressure on its one cheek is far from uniform, and is not offered.
    bearings = {"eye": (F, eye), "cheek": (T, cheek if model.planes == 2 else None)}
    contacts = {name: (force, width) for name, (force, width) in bearings.items() if width is not None}

    board.heading(design.SIZING)
    minima = []
    if tau_allow is not None:
        label = Text("Diameter needed against shear", "Diamètre exigé par le cisaillement")
        radius = slips.DIAMETER_FOR_RADIUS.gives(sqrt(T / (PI * tau_allow)))
        minima.append(
            least_size(board, "d_shear", r"d_{\tau}", label, sqrt(4 * T / (PI * tau_allow)), radius)
        )
    if sigma_allow is not None and M is not None:
        minima.append(
            least_size(
                board,
                "d_bending",
                r"d_{\sigma}",
                Text("Diameter needed against bending", "Diamètre exigé par la flexion"),
                root(32 * M / (PI * sigma_allow), 3),
                slips.POLAR_MODULUS.gives(root(16 * M / (PI * sigma_allow), 3)),
                ROUND_SECTION_RULES.gives(root(M / (0.1 * sigma_allow), 3)),
            )
        )
    if p_allow is not None:
        label = Text("Diameter needed against bearing", "Diamètre exigé par le matage")
        needed = maximum(force / (width * p_allow) for force, width in contacts.values())
        minima.append(
            least_size(
                board, "d_bearing", "d_p", label, needed, slips.CURVED_BEARING_AREA.gives(2 * needed / PI)
            )
        )
    if minima:
        d_min = design.governing(board, "d", kinds.LENGTH, Text("Least diameter", "Diamètre minimal"), minima)
        if d is None:
            label = Text("Standard diameter adopted", "Diamètre normalisé retenu")
            d = design.adopted_size(board, "d", label, d_min, model.sizes)
    assert d is not None

    board.heading(design.STRESSES)
    S = design.disc_area(board, d, Text("Section of the pin", "Section de l’axe"))
    label = Text("Mean shear stress in the pin", "Contrainte moyenne de cisaillement dans l’axe")
    checks = [Check(stress(board, "tau", r"\tau", label, T / S, hint=SHEAR_HINT), tau_allow)]
    if M is not None:
        checks.append(Check(_bending_stress(board, M, d), sigma_allow))
    for name, (force, width) in contacts.items():
        symbol, label = _PRESSURES[name]
        wrong = [slips.CURVED_BEARING_AREA.gives(2 * force / (PI * d * width))]
        if name == "cheek":
            wrong += [
                slips.LOAD_NOT_SHARED.gives(F / (d * width)),
                Method("from-the-force").gives(F / (2 * d * width)),
            ]
        p = stress(board, f"p_{name}", symbol, label, force / (d * width), *wrong, hint=BEARING_HINT)
        checks.append(Check(p, p_allow))
    design.conclude(board, checks, F)
    design.illustrate(board, "pin", model.planes, F=F, d=d, l=eye, l1=cheek, e=gap)


_PRESSURES = {
    "eye": ("p", Text("Bearing pressure in the eye", "Pression de matage dans la pièce portée")),
    "cheek": ("p_1", Text("Bearing pressure in a cheek", "Pression de matage dans une joue")),
}


def _moment(
    board: Board,
    F: Formula,
    T: Formula,
    eye: Formula | None,
    cheek: Formula | None,
    gap: Formula,
    planes: int,
) -> Formula | None:
    if eye is None or (planes == 2 and cheek is None):
        return None
    support = cheek / 2 if planes == 2 and cheek is not None else ZERO
    load = eye / (2 * planes)
    wrong = [slips.POINT_LOAD.gives(support + gap + eye / 2)] if planes == 2 else []
    if not gap.is_zero:
        wrong.append(slips.CLEARANCE_DROPPED.gives(support + load))
        wrong += [slips.CLEARANCE_DROPPED.gives(support + gap / 2 + load, case="half")] if planes == 2 else []
    label = Text("Lever arm", "Bras de levier")
    arm = board.step("arm", "a", kinds.LENGTH, label, support + gap + load, *wrong, positive=True)
    return board.step(
        "M",
        "M_f",
        kinds.MOMENT,
        Text("Largest bending moment in the pin", "Moment fléchissant maximal dans l’axe"),
        F / planes * arm,
        Method("from-the-shear").gives(T * arm),
        *([slips.LOAD_NOT_SHARED.gives(F * arm)] if planes == 2 else []),
        unit="N.mm",
        positive=True,
        hint=Text(
            "Cut the pin where it is most bent, and take the moment of the forces on one side.",
            "Coupez l’axe là où il est le plus fléchi, et prenez le moment des efforts situés d’un côté.",
        ),
    )


def _bending_stress(board: Board, M: Formula, d: Formula) -> Formula:
    W = board.step(
        "W",
        "W",
        kinds.SECTION_MODULUS,
        Text("Section modulus of the pin", "Module de flexion de l’axe"),
        PI * d**3 / 32,
        slips.POLAR_MODULUS.gives(PI * d**3 / 16),
        ROUND_SECTION_RULES.gives(0.1 * d**3),
    )
    hint = Text("Divide the moment by the section modulus.", "Divisez le moment par le module de flexion.")
    label = Text("Bending stress in the pin", "Contrainte de flexion dans l’axe")
    return stress(board, "sigma", r"\sigma", label, M / W, hint=hint)


class Eye(Model):
    """The pierced end of a flat link in tension, or of the two cheeks of a fork."""

    force: PositiveForce = Field(description="The pull on the link.")
    thickness: Length = Field(description="The thickness t of one plate.")
    ligament: Length = Field(description="The width b of material on each side of the hole.")
    pin: Length | None = Field(default=None, description="The pin's diameter d, for the bearing pressure.")
    plates: Planes = Field(default=1, description="1 for a link, 2 for a fork.")
    shank: Length | None = Field(default=None, description="The width w of the link away from the eye.")
    end_factor: Factor | None = Field(
        default=None, description="The material beyond the hole, over the ligament; by default 1.6."
    )
    sigma_allow: Strength | None = Field(default=None, description="The allowable normal stress.")
    p_allow: Strength | None = Field(default=None, description="The allowable bearing pressure.")

    @model_validator(mode="after")
    def _has_its_pin(self) -> Self:
        design.check_given(self.p_allow, "p_allow", pin=self.pin)
        return self


def write_eye(model: Eye, board: Board) -> None:
    board.heading(design.DATA)
    F = given(board, "F", model.force)
    t = given(board, "t", model.thickness, "t", Text("Thickness", "Épaisseur"))
    b = given(
        board,
        "b",
        model.ligament,
        "b",
        Text("Width on each side of the hole", "Largeur de chaque côté du trou"),
    )
    d = given(board, "d", model.pin, "d", Text("Diameter of the pin", "Diamètre de l’axe"))
    w = given(board, "w", model.shank, "w", Text("Width of the shank", "Largeur du corps"))
    sigma_allow, p_allow = (
        given(board, "sigma_allow", model.sigma_allow),
        given(board, "p_allow", model.p_allow),
    )
    plates = model.plates

    def on_one_plate(area: Formula) -> list[Alternative]:
        return [slips.LOAD_NOT_SHARED.gives(F / area)] if plates > 1 else []

    board.heading(Text("Strength of the eye", "Résistance de l’œil"))
    checks = []
    if w is not None:
        label = Text("Normal stress in the shank", "Contrainte normale dans le corps")
        sigma = stress(board, "sigma_shank", r"\sigma_0", label, F / (plates * w * t), *on_one_plate(w * t))
        checks.append(Check(sigma, sigma_allow))
    label = Text("Net section of one plate, at the hole", "Section nette d’une plaque, au droit du trou")
    wrong = [
        slips.ONE_LIGAMENT.gives(b * t),
        *([] if d is None else [slips.GROSS_SECTION.gives((2 * b + d) * t)]),
    ]
    net = board.step("S_net", r"S_n", kinds.AREA, label, 2 * b * t, *wrong)
    label = Text("Mean normal stress at the hole", "Contrainte normale moyenne au droit du trou")
    sigma = stress(
        board, "sigma", r"\sigma", label, F / (plates * net), *on_one_plate(net), hint=design.NET_HINT
    )
    checks.append(Check(sigma, sigma_allow))
    if d is not None:
        label = Text("Bearing pressure in the hole", "Pression de matage dans le trou")
        curved = slips.CURVED_BEARING_AREA.gives(2 * F / (plates * PI * d * t))
        p = stress(
            board, "p", "p", label, F / (plates * d * t), curved, *on_one_plate(d * t), hint=BEARING_HINT
        )
        checks.append(Check(p, p_allow))
    label = Text("Material needed beyond the hole", "Matière nécessaire au-delà du trou")
    factor = 1.6 if model.end_factor is None else model.end_factor
    end = board.step("end_distance", "c", kinds.LENGTH, label, factor * b, positive=True, checker=SafeSide())
    design.conclude(board, checks, F)
    design.illustrate(board, "eye", plates, F=F, t=t, b=b, d=d, w=w, c=end)


PIN = Solver(
    "joints.pin",
    Text("Pin in a fork", "Axe de chape"),
    Pin,
    write_pin,
    example="""\
force = "6000 N"
planes = 2
eye = "6 mm"
cheek = "8 mm"
gap = "1 mm"
tau_allow = "50 MPa"
sigma_allow = "100 MPa"
p_allow = "120 MPa"
sizes = ["10 mm", "12 mm", "14 mm", "16 mm"]
""",
)
EYE = Solver(
    "joints.eye",
    Text("Eye of a link", "Œil d’une biellette"),
    Eye,
    write_eye,
    example="""\
force = "6000 N"
thickness = "2 mm"
ligament = "9 mm"
pin = "12 mm"
plates = 1
shank = "8 mm"
end_factor = 1.6
sigma_allow = "380 MPa"
p_allow = "300 MPa"
""",
)
