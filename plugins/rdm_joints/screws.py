"""A screw and its nut: the core, the torque, the threads in contact and the efficiency."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, StrictBool, model_validator

from grader.plugin import (
    PI,
    Board,
    Convention,
    Formula,
    GraderError,
    Method,
    Model,
    Solver,
    Text,
    atan,
    choose,
    cos,
    function,
    kinds,
    sqrt,
    tan,
)
from rdm_joints import design, slips, threads
from rdm_joints.checkers import Sizes, next_size
from rdm_joints.design import Check, given, stress
from rdm_joints.threads import Thread
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.criteria import MISES
from rdm_mechanics.values import Angle, Factor, Length, PositiveForce, Strength

_AT_PITCH_DIAMETER = Convention("area-at-pitch-diameter", Text.same(r"$S_f \approx \pi d_2 (d - D_1)/2$"))
_SMALL_ANGLES = Convention(
    "tangents-added", Text.same(r"$\tan(\alpha + \varphi) \approx \tan\alpha + \tan\varphi$")
)
_DISORDER = Text(
    "the thread’s diameters must go d3 ≤ D1 < d2 < d.",
    "les diamètres du filetage doivent vérifier d3 ≤ D1 < d2 < d.",
)
_JAMMED = Text(
    "the helix and friction angles reach 90° together: no torque can turn this screw.",
    "les angles d’hélice et de frottement atteignent 90° à eux deux : la vis ne peut pas tourner.",
)


class Screw(Model):
    """A screw that raises or holds an axial load as it, or its nut, is turned.

    The thread is ISO metric unless its diameters are given. Stresses are in the core, which carries the
    load and the thread's torque; they are magnitudes.
    """

    force: PositiveForce = Field(description="The axial load.")
    friction: Factor = Field(description="The coefficient of friction f in the threads.")
    d: Length | None = Field(
        default=None, description="The nominal diameter; left out, the first whose core is enough."
    )
    pitch: Length | None = Field(default=None, description="By default the coarse one.")
    d2: Length | None = Field(default=None, description="The pitch diameter.")
    d3: Length | None = Field(default=None, description="The screw's core diameter.")
    D1: Length | None = Field(default=None, description="The nut's minor diameter.")
    starts: Annotated[int, Field(strict=True, ge=1, le=12)] = Field(
        default=1, description="The number of starts."
    )
    flank_angle: Angle | None = Field(
        default=None,
        description="Half the thread's angle, by whose cosine f is divided; else f is the apparent one.",
    )
    sigma_allow: Strength | None = Field(default=None, description="The allowable stress in the core.")
    p_allow: Strength | None = Field(default=None, description="The allowable pressure on the threads.")
    washer_radius: Length | None = Field(default=None, description="The mean radius of the thrust face.")
    washer_friction: Factor | None = Field(
        default=None, description="Its friction; by default that of the threads."
    )
    spanner: Length | None = Field(default=None, description="The length of the spanner or the handle.")
    sizes: Sizes = Field(default=threads.METRIC_SIZES, description="The diameters to choose from; M6 to M36.")
    show_table: StrictBool = Field(
        default=True, description="Whether the statement gives the metric thread's sizes."
    )

    @model_validator(mode="after")
    def _can_be_sized(self) -> Self:
        design.check_sizable(self.d, "d", sigma_allow=self.sigma_allow)
        for key in threads.LABELS:
            design.check_given(getattr(self, key), key, d=self.d)
        design.check_given(self.washer_friction, "washer_friction", washer_radius=self.washer_radius)
        try:
            for size in self.sizes:
                threads.coarse_pitch(size)
        except GraderError as error:
            raise error.at(place="sizes") from None
        return self


def write_screw(model: Screw, board: Board) -> None:
    board.heading(design.DATA)
    F = given(board, "F", model.force)
    f = given(board, "f", model.friction, "f", Text("Coefficient of friction", "Coefficient de frottement"))
    d = given(board, "d", model.d, "d", Text("Nominal diameter", "Diamètre nominal"))
    known = {name: given(board, name, getattr(model, name), *words) for name, words in threads.LABELS.items()}
    sigma_allow, p_allow = (
        given(board, "sigma_allow", model.sigma_allow),
        given(board, "p_allow", model.p_allow),
    )

    board.heading(Text("Screw", "Vis"))
    if sigma_allow is not None:
        label = Text(
            "Least core area, under the axial load alone",
            "Section minimale du noyau, sous l’effort axial seul",
        )
        S_min = design.least_area(board, label, F / sigma_allow)
        if d is None:
            label = Text("Nominal diameter adopted", "Diamètre nominal retenu")
            by_nominal = function(lambda least: next_size(least, model.sizes), sqrt(4 * S_min / PI))
            d = design.adopted_size(
                board,
                "d",
                label,
                S_min,
                model.sizes,
                slips.NOMINAL_FOR_CORE.gives(by_nominal),
                measure=threads.core_area,
            )
    assert d is not None
    thread = threads.write_thread(board, d, known)
    board.require(
        (thread.d3 > 0) & (thread.d3 <= thread.D1) & (thread.d2 > thread.D1) & (thread.d2 < d), _DISORDER
    )
    if model.show_table and any(each is None for each in known.values()):
        board.table(threads.series_table(model.sizes) if model.d is None else threads.thread_table(thread))

    helix, friction, torque = _thread_torque(board, model, F, f, thread)
    equivalent = _core(board, F, torque, thread)
    if p_allow is not None:
        _nut(board, F, p_allow, thread)
    spanner = _turning(board, model, F, f, torque)
    _efficiency(board, helix, friction, F * model.starts * thread.pitch / (2 * PI * torque))
    design.conclude(board, [Check(equivalent, sigma_allow)], F)
    design.illustrate(board, "screw", F=F, d=d, P=thread.pitch, L=spanner, washer=model.washer_radius)


def _thread_torque(
    board: Board, model: Screw, F: Formula, f: Formula, thread: Thread
) -> tuple[Formula, Formula, Formula]:
    board.heading(Text("Torque in the threads", "Couple dans le filetage"))
    lead = model.starts * thread.pitch
    one_start = (
        [slips.PITCH_FOR_LEAD.gives(atan(thread.pitch / (PI * thread.d2)))] if model.starts > 1 else []
    )
    helix = board.step(
        "helix_angle",
        r"\alpha",
        kinds.ANGLE,
        Text("Helix angle", "Angle d’hélice"),
        atan(lead / (PI * thread.d2)),
        slips.NOMINAL_FOR_PITCH.gives(atan(lead / (PI * thread.d))),
        *one_start,
        positive=True,
        hint=Text(
            "Unroll one turn of the thread at the pitch diameter: it is a ramp.",
            "Déroulez un tour de filet sur le diamètre sur flancs : c’est un plan incliné.",
        ),
    )
    flank = given(board, "beta", model.flank_angle, r"\beta", Text("Flank angle", "Demi-angle du filet"))
    friction = board.step(
        "friction_angle",
        r"\varphi",
        kinds.ANGLE,
        Text("Friction angle", "Angle de frottement"),
        atan(f if flank is None else f / cos(flank)),
        positive=True,
        hint=Text(
            "Its tangent is the apparent coefficient of friction.",
            "Sa tangente est le coefficient de frottement apparent.",
        ),
    )
    board.require((friction > 0) & (helix + friction < PI / 2), _JAMMED)
    arm = F * thread.d2 / 2
    torque = board.step(
        "thread_torque",
        "M_v",
        kinds.MOMENT,
        Text("Torque in the threads, raising the load", "Couple dans le filetage, à la montée de la charge"),
        arm * tan(helix + friction),
        slips.DIAMETER_AS_ARM.gives(F * thread.d2 * tan(helix + friction)),
        slips.NOMINAL_FOR_PITCH.gives(F * thread.d / 2 * tan(helix + friction)),
        slips.FRICTION_DROPPED.gives(arm * tan(helix)),
        slips.LOWERING_TORQUE.gives(arm * abs(tan(friction - helix))),
        _SMALL_ANGLES.gives(arm * (tan(helix) + tan(friction))),
        unit="N.mm",
        positive=True,
        hint=Text(
            "Push the load up a ramp with friction, at the pitch radius.",
            "Faites monter la charge sur un plan incliné avec frottement, au rayon sur flancs.",
        ),
    )
    return helix, friction, torque


def _core(board: Board, F: Formula, torque: Formula, thread: Thread) -> Formula:
    board.heading(Text("Stresses in the core", "Contraintes dans le noyau"))
    d, d3 = thread.d, thread.d3
    S = board.step(
        "S_core",
        "S_3",
        kinds.AREA,
        Text("Area of the core", "Section du noyau"),
        PI * d3**2 / 4,
        slips.NOMINAL_FOR_CORE.gives(PI * d**2 / 4),
        slips.DIAMETER_FOR_RADIUS.gives(PI * d3**2),
    )
    hint = Text("Divide the load by the area of the core.", "Divisez la charge par la section du noyau.")
    sigma = stress(
        board,
        "sigma",
        r"\sigma",
        Text("Normal stress in the core", "Contrainte normale dans le noyau"),
        F / S,
        hint=hint,
    )
    Wp = board.step(
        "Wp",
        "W_p",
        kinds.SECTION_MODULUS,
        Text("Polar modulus of the core", "Module de torsion du noyau"),
        PI * d3**3 / 16,
        slips.NOMINAL_FOR_CORE.gives(PI * d**3 / 16),
        slips.BENDING_MODULUS.gives(PI * d3**3 / 32),
        ROUND_SECTION_RULES.gives(0.2 * d3**3),
    )
    hint = Text(
        "Only the torque in the threads twists the core.", "Seul le couple dans le filetage tord le noyau."
    )
    label = Text("Torsional stress in the core", "Contrainte de torsion dans le noyau")
    return MISES.write(board, sigma, stress(board, "tau", r"\tau", label, torque / Wp, hint=hint))


def _nut(board: Board, F: Formula, p_allow: Formula, thread: Thread) -> None:
    board.heading(Text("Nut", "Écrou"))
    ring = thread.d**2 - thread.D1**2
    label = Text("Contact area of one thread", "Aire de contact d’un filet")
    one = board.step(
        "thread_area",
        "S_f",
        kinds.AREA,
        label,
        PI * ring / 4,
        slips.DIAMETER_FOR_RADIUS.gives(PI * ring),
        _AT_PITCH_DIAMETER.gives(PI * thread.d2 * (thread.d - thread.D1) / 2),
    )
    needed = board.step(
        "contact_area",
        "S_c",
        kinds.AREA,
        Text("Contact area needed", "Aire de contact nécessaire"),
        F / p_allow,
    )
    least = board.step(
        "threads_min",
        r"n_{\min}",
        kinds.NUMBER,
        Text("Threads needed, not rounded", "Nombre de filets nécessaire, non arrondi"),
        needed / one,
        positive=True,
        hint=Text(
            "Each thread bears on a flat ring, between the nominal diameter and the nut’s minor one.",
            "Chaque filet porte sur une couronne, du diamètre intérieur de l’écrou au diamètre nominal.",
        ),
    )
    count = design.adopted_count(
        board, "threads", "n", Text("Threads in contact", "Nombre de filets en prise"), least
    )
    board.step(
        "nut_height",
        "H",
        kinds.LENGTH,
        Text("Height of the nut", "Hauteur de l’écrou"),
        count * thread.pitch,
        positive=True,
    )


def _turning(board: Board, model: Screw, F: Formula, f: Formula, torque: Formula) -> Formula | None:
    """Returns the spanner's length."""
    board.heading(Text("Turning", "Manœuvre"))
    radius = given(
        board, "r", model.washer_radius, "r", Text("Mean radius of the thrust face", "Rayon moyen d’appui")
    )
    own = given(
        board,
        "f_washer",
        model.washer_friction,
        "f'",
        Text("Friction on the thrust face", "Frottement de l’appui"),
    )
    whole, wrong = torque, []
    if radius is not None:
        label = Text("Friction torque on the thrust face", "Couple de frottement sur l’appui")
        rubbing = (f if own is None else own) * F * radius
        whole += board.step("washer_torque", "M_a", kinds.MOMENT, label, rubbing, unit="N.mm", positive=True)
        wrong = [slips.WASHER_FORGOTTEN.gives(torque)]
    label = Text("Torque to apply", "Couple de manœuvre")
    whole = board.step("torque", "M", kinds.MOMENT, label, whole, *wrong, unit="N.mm", positive=True)
    spanner = given(board, "L", model.spanner, "L", Text("Length of the lever", "Longueur du levier"))
    if spanner is not None:
        hint = Text(
            "Add every torque that resists, and divide by the lever’s length.",
            "Additionnez les couples résistants, puis divisez par la longueur du levier.",
        )
        label = Text("Force at the end of the lever", "Effort au bout du levier")
        board.step("spanner_force", "F_m", kinds.FORCE, label, whole / spanner, positive=True, hint=hint)
    return spanner


def _efficiency(board: Board, helix: Formula, friction: Formula, from_torque: Formula) -> None:
    board.heading(Text("Efficiency", "Rendement"))
    board.step(
        "efficiency",
        r"\eta",
        kinds.NUMBER,
        Text("Efficiency of the threads", "Rendement du filetage"),
        tan(helix) / tan(helix + friction),
        Method("from-the-torque").gives(from_torque),
        _SMALL_ANGLES.gives(tan(helix) / (tan(helix) + tan(friction))),
        possible=(0, 1),
        hint=Text(
            "Compare the torque that would be enough without friction with the real one.",
            "Comparez au couple réel celui qui suffirait sans frottement.",
        ),
    )
    board.step(
        "self_locking",
        "",
        kinds.NUMBER,
        Text("Is the screw self-locking?", "Le système vis-écrou est-il irréversible ?"),
        choose(helix < friction, "yes", "no"),
        choices=design.YES_NO,
        hint=Text(
            "Compare the helix angle with the friction angle.",
            "Comparez l’angle d’hélice à l’angle de frottement.",
        ),
    )


SCREW = Solver(
    "joints.screw",
    Text("Screw and nut", "Système vis-écrou"),
    Screw,
    write_screw,
    example="""\
force = "6000 N"
friction = 0.1
flank_angle = "30 deg"
starts = 1
sigma_allow = "100 MPa"
p_allow = "27 MPa"
washer_radius = "8 mm"
washer_friction = 0.12
spanner = "160 mm"
sizes = ["8 mm", "10 mm", "12 mm", "16 mm"]
""",
)
