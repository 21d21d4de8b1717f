"""Fillet welds, checked on their throat: straight ones, a ring, and those along a built-up girder."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import Field, model_validator

from grader.plugin import (
    PI,
    ZERO,
    Board,
    Convention,
    Figure,
    Formula,
    GraderError,
    Model,
    Scene,
    Solver,
    Text,
    kinds,
    maximum,
    sqrt,
    total,
)
from rdm_joints import design, slips
from rdm_joints.design import Check, Count, Torque, given, least_size, stress
from rdm_mechanics import shapes
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.criteria import MISES
from rdm_mechanics.values import Length, PositiveForce, Strength

_THROAT = Text("Throat of the weld", "Gorge du cordon")
_THROAT_AS_0_7 = Convention(
    "throat-0.7", Text("a throat of 0.7 times the leg", "une gorge de 0,7 fois le côté")
)
_THROAT_HINT = Text(
    "Divide the force by the throat section: the throat times the whole length of weld.",
    "Divisez l’effort par la section de gorge : la gorge multipliée par la longueur totale de cordon.",
)
_FLOW_HINT = Text(
    "The torque sends a constant shear flow round the closed contour; it passes through the throat.",
    "Le couple crée un flux de cisaillement constant le long du contour fermé ; ce flux traverse la gorge.",
)
_ONE_SIZE = Text("give either throat or leg.", "donnez soit throat, soit leg.")
_NO_LOAD = Text("give at least one load: {keys}.", "donnez au moins une charge : {keys}.")
_OPEN_SECTION = Text(
    "an I section is open, and its welds carry no shear flow: a torque needs a box.",
    "une section en I est ouverte, et aucun flux n’en fait le tour : un couple demande un caisson (box).",
)


class _Welded(Model):
    throat: Length | None = Field(default=None, description="The throat k of a weld.")
    leg: Length | None = Field(default=None, description="In place of `throat`: the leg, √2 times as large.")
    tau_allow: Strength | None = Field(default=None, description="The allowable shear stress.")

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if (self.throat is None) == (self.leg is None):
            raise GraderError(_ONE_SIZE)
        return self

    def written_throat(self, board: Board) -> tuple[Formula, Formula | None]:
        """The throat, and the leg if that is what was given."""
        leg = given(board, "z", self.leg, "z", Text("Leg of the weld", "Côté du cordon"))
        if leg is None:
            assert self.throat is not None
            return given(board, "k", self.throat, "k", _THROAT), None
        wrong, habit = slips.LEG_FOR_THROAT.gives(leg), _THROAT_AS_0_7.gives(0.7 * leg)
        return board.step("k", "k", kinds.LENGTH, _THROAT, leg / sqrt(2), wrong, habit, positive=True), leg


class FilletWelds(_Welded):
    """Equal straight welds that share a force along their length, as on the sides of a lapped plate."""

    force: PositiveForce = Field(description="The force on the plate.")
    count: Count = Field(description="The number n of welds.")
    length: Length | None = Field(default=None, description="The useful length of one; left out, l_min.")

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        design.check_sizable(self.length, "length", tau_allow=self.tau_allow)
        return self


def write_fillet_welds(model: FilletWelds, board: Board) -> None:
    board.heading(design.DATA)
    F, tau_allow = given(board, "F", model.force), given(board, "tau_allow", model.tau_allow)
    n = design.given_count(board, "n", model.count, "n", Text("Number of welds", "Nombre de cordons"))
    l = given(board, "l", model.length, "l", Text("Length of one weld", "Longueur d’un cordon"))
    board.heading(Text("Straight welds", "Cordons droits"))
    k, leg = model.written_throat(board)
    if tau_allow is not None:
        S_min = design.least_area(
            board, Text("Least throat section", "Section de gorge minimale"), F / tau_allow
        )
        label = Text("Least length of one weld", "Longueur minimale d’un cordon")
        l_min = least_size(
            board, "l_min", r"l_{\min}", label, S_min / (n * k), slips.ONE_WELD.gives(S_min / k)
        )
        l = l_min if l is None else l
    assert l is not None
    label = Text("Throat section of the welds", "Section de gorge des cordons")
    S = board.step("S", "S", kinds.AREA, label, n * k * l, slips.ONE_WELD.gives(k * l))
    label = Text("Mean shear stress in the welds", "Contrainte moyenne de cisaillement dans les cordons")
    design.conclude(
        board, [Check(stress(board, "tau", r"\tau", label, F / S, hint=_THROAT_HINT), tau_allow)], F
    )
    design.illustrate(board, "fillet_welds", F=F, n=n, l=l, k=k, z=leg)


class RingWeld(_Welded):
    """A thin weld all round a bar or a tube, where it meets a plate, under a pull and a torque."""

    contour: Annotated[shapes.Circle | shapes.Rectangle, Field(discriminator="shape")] = Field(
        description="The line that the weld follows."
    )
    force: PositiveForce | None = Field(default=None, description="The pull along the bar.")
    torque: Torque | None = Field(default=None, description="The torque about the bar's axis.")
    sigma_allow: Strength | None = Field(default=None, description="The allowable equivalent stress.")

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if self.force is None and self.torque is None:
            raise GraderError(_NO_LOAD.format(keys="force, torque"))
        return self


def write_ring_weld(model: RingWeld, board: Board) -> None:
    board.heading(design.DATA)
    contour = model.contour.written(board)
    F, Mt = given(board, "F", model.force), given(board, "Mt", model.torque)
    tau_allow, sigma_allow = (
        given(board, "tau_allow", model.tau_allow),
        given(board, "sigma_allow", model.sigma_allow),
    )
    board.heading(Text("Ring weld", "Cordon périphérique"))
    k, leg = model.written_throat(board)
    if isinstance(contour, shapes.Circle):
        perimeter, wrong = PI * contour.d, [slips.DIAMETER_FOR_RADIUS.gives(PI * contour.d**2)]
    else:
        perimeter, wrong = 2 * (contour.b + contour.h), []
    sigma = tau = None
    if F is not None:
        l = board.step(
            "l", "l", kinds.LENGTH, Text("Length of the weld", "Longueur du cordon"), perimeter, positive=True
        )
        S = board.step("S", "S", kinds.AREA, Text("Throat section", "Section de gorge"), l * k)
        label = Text("Normal stress in the ring weld", "Contrainte normale dans le cordon périphérique")
        sigma = stress(board, "sigma", r"\sigma", label, F / S, hint=_THROAT_HINT)
    if Mt is not None:
        label = Text("Area within the weld", "Aire intérieure au cordon")
        Am = board.step("Am", "A_m", kinds.AREA, label, contour.area, *wrong)
        label = Text(
            "Shear stress in the ring weld", "Contrainte de cisaillement dans le cordon périphérique"
        )
        tau = stress(
            board,
            "tau",
            r"\tau",
            label,
            Mt / (2 * Am * k),
            slips.BREDT_TWO.gives(Mt / (Am * k)),
            hint=_FLOW_HINT,
        )
    checks = [Check(tau, tau_allow), Check(_equivalent(board, sigma, tau), sigma_allow)]
    _least_throat(board, k, Text("Least throat", "Gorge minimale"), checks)
    design.conclude(board, checks, Mt if F is None else F if Mt is None else None, torque=F is None)
    design.illustrate(board, "ring_weld", F=F, Mt=Mt, k=k, z=leg, **contour.sizes)


class GirderWelds(_Welded):
    """The welds along a built-up I or box girder: two join each flange to the web or the webs.

    Loads are magnitudes. The shear of the shear force and that of the torque add, as they do on one side.
    """

    section: Annotated[shapes.ISection | shapes.Box, Field(discriminator="shape")] = Field(
        description="The girder's section."
    )
    shear: PositiveForce | None = Field(default=None, description="The shear force T.")
    moment: Torque | None = Field(default=None, description="The bending moment in the same section.")
    torque: Torque | None = Field(default=None, description="The torque, for a box.")
    sigma_allow: Strength | None = Field(default=None, description="The allowable equivalent stress.")

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if self.shear is None and self.torque is None:
            raise GraderError(_NO_LOAD.format(keys="shear, torque"))
        if self.torque is not None and not isinstance(self.section, shapes.Box):
            raise GraderError(_OPEN_SECTION, place="torque")
        return self


def write_girder_welds(model: GirderWelds, board: Board) -> None:
    board.heading(design.DATA)
    shape = model.section.written(board)
    T = given(board, "T", model.shear, "T", Text("Shear force", "Effort tranchant"))
    M = given(board, "M", model.moment, "M_f", Text("Bending moment", "Moment fléchissant"))
    Mt = given(board, "Mt", model.torque)
    tau_allow, sigma_allow = (
        given(board, "tau_allow", model.tau_allow),
        given(board, "sigma_allow", model.sigma_allow),
    )
    board.heading(Text("Longitudinal welds", "Cordons longitudinaux"))
    k, leg = model.written_throat(board)
    I = board.step(
        "I",
        "I",
        kinds.SECOND_MOMENT,
        Text("Second moment of the section", "Moment quadratique de la section"),
        shape.I_x,
    )
    from_shear = None if T is None else _shear_in_welds(board, shape, T, I, k)
    from_torque = (
        _torsion_in_welds(board, shape, Mt, k, tau_allow)
        if Mt is not None and isinstance(shape, shapes.Box)
        else None
    )
    parts = [each for each in (from_shear, from_torque) if each is not None]
    omitted = [slips.TORSION_OMITTED.gives(parts[0])] if len(parts) > 1 else []
    label = Text("Whole shear stress in a weld", "Contrainte tangentielle totale dans un cordon")
    tau = stress(board, "tau", r"\tau", label, total(parts), *omitted)
    sigma = None
    if M is not None:
        label = Text("Distance from the welds to the neutral axis", "Distance des cordons à l’axe neutre")
        y = board.step(
            "y",
            "y",
            kinds.LENGTH,
            label,
            shape.h / 2 - shape.flange,
            slips.EXTREME_FIBRE.gives(shape.h / 2),
            positive=True,
        )
        hint = Text(
            "The weld stretches with the fibre of the girder that it lies on.",
            "Le cordon s’allonge comme la fibre de la poutre sur laquelle il se trouve.",
        )
        sigma = stress(
            board,
            "sigma",
            r"\sigma",
            Text("Normal stress in a weld", "Contrainte normale dans un cordon"),
            M * y / I,
            hint=hint,
        )
    label = Text("Least throat against shear alone", "Gorge minimale exigée par le seul cisaillement")
    _least_throat(board, k, label, [Check(tau, tau_allow)])
    design.conclude(board, [Check(tau, tau_allow), Check(_equivalent(board, sigma, tau), sigma_allow)])

    def draw(scene: Scene) -> Figure:
        from rdm_joints.figures.welds import girder_figure

        return girder_figure(shape, scene, scene.label("k", k) if leg is None else scene.label("z", leg))

    board.figure(draw)


def _shear_in_welds(board: Board, shape: shapes.Walled, T: Formula, I: Formula, k: Formula) -> Formula:
    Q = board.step(
        "Q",
        "Q",
        kinds.STATIC_MOMENT,
        Text(
            "First moment of a flange about the neutral axis",
            "Moment statique d’une semelle par rapport à l’axe neutre",
        ),
        shape.b * shape.flange * (shape.h - shape.flange) / 2,
        slips.HALF_SECTION.gives(shape.half_static_moment),
        hint=Text(
            "Multiply the flange’s area by the distance from its centre to the neutral axis.",
            "Multipliez l’aire de la semelle par la distance de son centre à l’axe neutre.",
        ),
    )
    return stress(
        board,
        "tau_shear",
        r"\tau_T",
        Text(
            "Shear stress in a weld, from the shear force", "Cisaillement d’un cordon dû à l’effort tranchant"
        ),
        T * Q / (2 * I * k),
        slips.ONE_WELD.gives(T * Q / (I * k)),
        hint=Text(
            "Use Jourawski’s formula, with the throats of the welds as the width that is cut.",
            "Appliquez la formule de Jourawski, la largeur coupée étant celle des gorges des cordons.",
        ),
    )


def _torsion_in_welds(
    board: Board, box: shapes.Box, Mt: Formula, k: Formula, tau_allow: Formula | None
) -> Formula:
    label = Text("Area within the walls’ mid-lines", "Aire intérieure à la ligne moyenne des parois")
    Am = board.step(
        "Am", "A_m", kinds.AREA, label, box.mid_width * box.mid_depth, slips.OUTER_AREA.gives(box.b * box.h)
    )

    def through(name: str, symbol: str, label: Text, thickness: Formula) -> Formula:
        halved = slips.BREDT_TWO.gives(Mt / (Am * thickness))
        return stress(board, name, symbol, label, Mt / (2 * Am * thickness), halved, hint=_FLOW_HINT)

    through(
        "tau_web",
        r"\tau_w",
        Text("Shear stress in a web, from the torque", "Cisaillement d’une âme dû à la torsion"),
        box.web,
    )
    if tau_allow is not None:
        board.step(
            "Mt_max",
            r"M_{t,\max}",
            kinds.MOMENT,
            Text(
                "Largest torque that the welds allow, alone",
                "Couple maximal admis par les cordons, en torsion seule",
            ),
            2 * Am * k * tau_allow,
            slips.BREDT_TWO.gives(Am * k * tau_allow),
            positive=True,
            checker=SafeSide(side="at-most"),
            hint=_FLOW_HINT,
        )
    label = Text("Shear stress in a weld, from the torque", "Cisaillement d’un cordon dû à la torsion")
    return through("tau_torsion", r"\tau_t", label, k)


def _equivalent(board: Board, sigma: Formula | None, tau: Formula | None) -> Formula:
    if tau is None and sigma is not None:
        return sigma
    return MISES.write(board, ZERO if sigma is None else sigma, ZERO if tau is None else tau)


def _least_throat(board: Board, k: Formula, label: Text, checks: Sequence[Check]) -> None:
    """For stresses that are in inverse proportion to the throat."""
    needed = [k * found / allowed for found, allowed in checks if found is not None and allowed is not None]
    if needed:
        least_size(board, "k_min", r"k_{\min}", label, maximum(needed))


FILLET_WELDS = Solver(
    "joints.fillet_welds",
    Text("Straight fillet welds", "Cordons d’angle droits"),
    FilletWelds,
    write_fillet_welds,
    example='force = "60 kN"\ncount = 2\nleg = "6 mm"\nlength = "80 mm"\ntau_allow = "100 MPa"\n',
)
RING_WELD = Solver(
    "joints.ring_weld",
    Text("Ring weld", "Cordon périphérique"),
    RingWeld,
    write_ring_weld,
    example="""\
contour = { shape = "circle", d = "40 mm" }
throat = "4 mm"
force = "20 kN"
torque = "600 N.m"
tau_allow = "100 MPa"
sigma_allow = "160 MPa"
""",
)
GIRDER_WELDS = Solver(
    "joints.girder_welds",
    Text("Welds along a girder", "Cordons longitudinaux d’une poutre"),
    GirderWelds,
    write_girder_welds,
    example="""\
section = { shape = "box", b = "60 mm", h = "120 mm", flange = "4 mm", web = "3 mm", web_spacing = "49 mm" }
throat = "2 mm"
shear = "4000 N"
moment = "4600 N.m"
torque = "1900 N.m"
tau_allow = "125 MPa"
sigma_allow = "210 MPa"
""",
)
