"""Rivets or fitted bolts that share a force equally."""

from __future__ import annotations

from typing import Self

from pydantic import Field, model_validator

from grader.plugin import PI, Board, Formula, GraderError, Model, Solver, Text, kinds, minimum, sqrt
from rdm_joints import design, slips
from rdm_joints.checkers import Sizes
from rdm_joints.design import BEARING_HINT, SHEAR_HINT, Check, Count, Planes, given, plane_slip, stress
from rdm_mechanics.values import Length, PositiveForce, Strength

_RIVET_DIAMETERS = design.millimetres(3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36)
_NEITHER = Text("give d or count, or both.", "donnez d ou count, ou les deux.")
_NO_PLATE_LEFT = Text(
    "the holes of one row take up the plate’s whole width.",
    "les trous d’une rangée occupent toute la largeur de la tôle.",
)
_ROW_TOO_LONG = Text(
    "a row holds more rivets than the joint has.", "une rangée compte plus de rivets que l’assemblage."
)
_COUNT_HINT = Text(
    "Divide the force by what one rivet can carry.",
    "Divisez l’effort par ce qu’un seul rivet peut transmettre.",
)


class Rivets(Model):
    """A lap joint (single shear), or a plate between two cover plates (double shear).

    Give the diameter, the count or both: the one left out is found. The count is that of the rivets
    which hold one plate, and they fill their holes.
    """

    force: PositiveForce = Field(description="The pull on the plate.")
    planes: Planes = Field(description="The number of shear planes of each rivet, 1 or 2.")
    d: Length | None = Field(default=None, description="The rivets' diameter.")
    count: Count | None = Field(default=None, description="Their number n.")
    plate: Length | None = Field(default=None, description="The plate's thickness e.")
    cover: Length | None = Field(
        default=None, description="That of each cover, or of the other plate; by default, no weaker."
    )
    width: Length | None = Field(default=None, description="The plate's width b, for its net section.")
    per_row: Count | None = Field(default=None, description="The holes across that width; by default 1.")
    tau_allow: Strength | None = Field(default=None, description="The rivets' allowable shear stress.")
    p_allow: Strength | None = Field(default=None, description="The allowable bearing pressure.")
    sigma_allow: Strength | None = Field(default=None, description="The plate's allowable normal stress.")
    sizes: Sizes = Field(
        default=_RIVET_DIAMETERS, description="The standard diameters; by default 3 to 36 mm."
    )

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        if self.d is None and self.count is None:
            raise GraderError(_NEITHER)
        for key in ("d", "count"):
            design.check_sizable(getattr(self, key), key, tau_allow=self.tau_allow, p_allow=self.p_allow)
        for key in ("p_allow", "cover", "width"):
            design.check_given(getattr(self, key), key, plate=self.plate)
        design.check_given(self.sigma_allow, "sigma_allow", width=self.width)
        return self


def write_rivets(model: Rivets, board: Board) -> None:
    board.heading(design.DATA)
    F, planes = given(board, "F", model.force), model.planes
    d = given(board, "d", model.d, "d", Text("Diameter of a rivet", "Diamètre d’un rivet"))
    n = per_row = None
    if model.count is not None:
        n = design.given_count(board, "n", model.count, "n", Text("Number of rivets", "Nombre de rivets"))
    if model.per_row is not None:
        per_row = design.given_count(
            board, "per_row", model.per_row, "n_r", Text("Rivets in a row", "Rivets par rangée")
        )
        if n is not None:
            board.require(per_row <= n, _ROW_TOO_LONG)
    e = given(board, "e", model.plate, "e", Text("Thickness of the plate", "Épaisseur de la tôle"))
    cover = given(board, "e1", model.cover, "e_1", _COVERS[planes])
    b = given(board, "b", model.width, "b", Text("Width of the plate", "Largeur de la tôle"))
    tau_allow, p_allow = given(board, "tau_allow", model.tau_allow), given(board, "p_allow", model.p_allow)
    sigma_allow = given(board, "sigma_allow", model.sigma_allow)

    board.heading(design.SIZING)
    thinnest = e
    if e is not None and cover is not None:
        label = Text("Thickness that governs in bearing", "Épaisseur déterminante pour le matage")
        wrong = [slips.LOAD_NOT_SHARED.gives(minimum([e, cover]), case="covers")] if planes > 1 else []
        thinnest = board.step("e_bearing", "e_p", kinds.LENGTH, label, minimum([e, planes * cover]), *wrong)
    if d is None:
        assert n is not None
        d = _diameter(board, model, F / n, thinnest, tau_allow, p_allow)
    S = design.disc_area(board, d, Text("Section of a rivet", "Section d’un rivet"))
    if (
        model.d is not None
        and (n_min := _least_count(board, F, planes, d, S, thinnest, tau_allow, p_allow)) is not None
        and n is None
    ):
        n = design.adopted_count(board, "n", "n", Text("Number of rivets", "Nombre de rivets"), n_min)
    assert n is not None

    board.heading(design.STRESSES)
    label = Text("Mean shear stress in the rivets", "Contrainte moyenne de cisaillement dans les rivets")
    miscounted = plane_slip(planes, lambda count: F / (count * n * S))
    unshared = slips.LOAD_NOT_SHARED.gives(F / (planes * S))
    tau = stress(board, "tau", r"\tau", label, F / (planes * n * S), miscounted, unshared, hint=SHEAR_HINT)
    checks = [Check(tau, tau_allow)]
    if thinnest is not None:
        p = stress(
            board,
            "p",
            "p",
            Text("Largest bearing pressure", "Pression de matage maximale"),
            F / (n * d * thinnest),
            slips.CURVED_BEARING_AREA.gives(2 * F / (n * PI * d * thinnest)),
            slips.LOAD_NOT_SHARED.gives(F / (d * thinnest)),
            hint=BEARING_HINT,
        )
        checks.append(Check(p, p_allow))
    if b is not None and e is not None and thinnest is not None:
        holes = d if per_row is None else per_row * d
        board.require(holes < b, _NO_PLATE_LEFT)
        label = Text("Weakest net section", "Section nette la plus faible")
        gross = slips.GROSS_SECTION.gives(b * thinnest)
        net = board.step("S_net", "S_n", kinds.AREA, label, (b - holes) * thinnest, gross)
        label = Text("Normal stress in the net section", "Contrainte normale dans la section nette")
        checks.append(
            Check(stress(board, "sigma", r"\sigma", label, F / net, hint=design.NET_HINT), sigma_allow)
        )
    design.conclude(board, checks, F)
    design.illustrate(board, "rivets", planes, F=F, d=d, n=n, e=e, e1=cover, b=b, per_row=per_row)


_COVERS = {
    1: Text("Thickness of the other plate", "Épaisseur de l’autre tôle"),
    2: Text("Thickness of a cover plate", "Épaisseur d’un couvre-joint"),
}


def _diameter(
    board: Board,
    model: Rivets,
    share: Formula,
    thickness: Formula | None,
    tau_allow: Formula | None,
    p_allow: Formula | None,
) -> Formula:
    label = Text("Force on one rivet", "Effort sur un rivet")
    share = board.step("F_rivet", "F_1", kinds.FORCE, label, share, positive=True)
    minima = []
    if tau_allow is not None:

        def sheared(planes: float) -> Formula:
            return sqrt(4 * share / (planes * PI * tau_allow))

        label = Text("Diameter needed against shear", "Diamètre exigé par le cisaillement")
        wrong = plane_slip(model.planes, sheared), slips.DIAMETER_FOR_RADIUS.gives(sheared(model.planes) / 2)
        minima.append(design.least_size(board, "d_shear", r"d_{\tau}", label, sheared(model.planes), *wrong))
    if p_allow is not None and thickness is not None:
        label = Text("Diameter needed against bearing", "Diamètre exigé par le matage")
        curved = slips.CURVED_BEARING_AREA.gives(2 * share / (PI * thickness * p_allow))
        minima.append(
            design.least_size(board, "d_bearing", "d_p", label, share / (thickness * p_allow), curved)
        )
    d_min = design.governing(board, "d", kinds.LENGTH, Text("Least diameter", "Diamètre minimal"), minima)
    return design.adopted_size(
        board, "d", Text("Standard diameter adopted", "Diamètre normalisé retenu"), d_min, model.sizes
    )


def _least_count(
    board: Board,
    F: Formula,
    planes: int,
    d: Formula,
    S: Formula,
    thickness: Formula | None,
    tau_allow: Formula | None,
    p_allow: Formula | None,
) -> Formula | None:
    capacities = {}
    if tau_allow is not None:
        capacities["shear", r"\tau", Text("shear", "cisaillement")] = (
            planes * S * tau_allow,
            plane_slip(planes, lambda count: count * S * tau_allow),
        )
    if p_allow is not None and thickness is not None:
        capacities["bearing", "p", Text("bearing", "matage")] = (
            d * thickness * p_allow,
            slips.CURVED_BEARING_AREA.gives(PI * d * thickness * p_allow / 2),
        )
    minima = []
    for (name, index, mode), (rule, slip) in capacities.items():
        label = Text("Force that one rivet can carry in ", "Effort admissible par rivet, au ") + mode
        capacity = board.step(
            f"F_{name}", f"F_{{{index}}}", kinds.FORCE, label, rule, slip, positive=True, hint=_CAPACITY_HINT
        )
        label = Text("Rivets needed (not rounded) in ", "Nombre de rivets, non arrondi, exigé par le ") + mode
        minima.append(
            board.step(
                f"n_{name}",
                f"n_{{{index}}}",
                kinds.NUMBER,
                label,
                F / capacity,
                positive=True,
                hint=_COUNT_HINT,
            )
        )
    label = Text("Least number of rivets, not rounded", "Nombre minimal de rivets, non arrondi")
    return design.governing(board, "n", kinds.NUMBER, label, minima) if minima else None


_CAPACITY_HINT = Text(
    "Multiply the allowable value by the area on which it acts.",
    "Multipliez la valeur admissible par l’aire sur laquelle elle s’exerce.",
)

RIVETS = Solver(
    "joints.rivets",
    Text("Riveted joint", "Assemblage riveté"),
    Rivets,
    write_rivets,
    example="""\
force = "150 kN"
planes = 2
d = "16 mm"
plate = "12 mm"
cover = "8 mm"
width = "140 mm"
per_row = 2
tau_allow = "90 MPa"
p_allow = "240 MPa"
sigma_allow = "160 MPa"
""",
)
