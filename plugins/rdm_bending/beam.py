"""The solver of straight beams."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from grader.plugin import Board, Figure, Formula, Scene, Solver, Text, as_formula, kinds, maximum
from rdm_bending import deflection
from rdm_bending.extremes import Extremes, largest
from rdm_bending.internal_forces import InternalForces
from rdm_bending.model import Beam
from rdm_bending.reactions import write_reactions
from rdm_bending.section import Bent, write_face_stresses, write_section, write_shear_stress, write_stress
from rdm_bending.strength import LARGEST_STRESS, SECTION, SIZING, STRESSES, Limits
from rdm_mechanics.beam import AT, Layout, Loading
from rdm_mechanics.strength import located

_STRESS = Text("Normal stress on the extreme fibre ", "Contrainte normale sur la fibre extrême ")


def write(model: Beam, board: Board) -> None:
    layout = Layout(board, [segment.length for segment in model.segments])
    limits = Limits(model, board)
    # The sections of a stepped beam bear on its reactions, whereas a uniform one may be sized from them.
    sections = _write_stepped_sections(model, board, layout) if model.is_stepped else []
    stiffnesses = [each.I for each in sections if each.I is not None] or [as_formula(1)] * layout.last
    loading = write_reactions(model, board, Loading(layout, model.loads), stiffnesses)
    forces = InternalForces(board, loading)
    cuts = {name: forces.write_cut(name, x) for name, x in model.cuts.items()}
    extremes = Extremes(board, forces)
    if model.is_stepped:
        _write_stepped_stresses(board, extremes, sections, limits)
    else:
        board.heading(SIZING)
        rigid = deflection.write_rigid_deflection(model, board, forces.spans)
        sections = [limits.write_uniform_section(extremes.M_max, rigid)] * layout.last
        moments = {**forces.at_stations, **{name: moment for name, (_, moment) in cuts.items()}}
        _write_stresses(board, extremes, sections[0], moments, limits)
    rigidities = [limits.E * each.I for each in sections if limits.E is not None and each.I is not None]
    if rigidities:
        deflections = deflection.Deflections(model, board, forces, rigidities)
        for name, (x, _) in cuts.items():
            deflections.write_cut(name, x)
        limits.conclude_on_deflection(deflections.write_largest())

    def statement(scene: Scene) -> Figure:
        from rdm_bending.figures import beam_figure

        return beam_figure(model, layout, sections, scene)

    def diagrams(scene: Scene) -> Figure:
        from rdm_bending.figures import beam_diagrams

        return beam_diagrams(model, forces, extremes, rigidities, scene)

    board.figure(statement)
    board.diagram(diagrams)


def _write_stepped_sections(model: Beam, board: Board, layout: Layout) -> list[Bent]:
    board.heading(SECTION)
    common = None if model.section is None else write_section(board, model.section.written(board))
    sections = []
    for name, segment in zip(layout.segments, model.segments, strict=True):
        if segment.section is not None:
            sections.append(write_section(board, segment.section.written(board, name), name))
        elif common is not None:
            sections.append(common)
    return sections


def _write_stresses(
    board: Board, extremes: Extremes, section: Bent, moments: dict[str, Formula], limits: Limits
) -> None:
    board.heading(STRESSES)
    sigma = None
    if section.W is not None:
        for index, moment in moments.items():
            name = index.replace("_left", "^-").replace("_right", "^+")
            label = _STRESS + AT.format(name=index.partition("_")[0])
            write_stress(board, f"sigma_{index}", rf"\sigma_{{{name}}}", label, abs(moment), section.W)
        sigma = write_stress(board, "sigma_max", r"\sigma_{\max}", LARGEST_STRESS, extremes.M_max, section.W)
        write_face_stresses(board, section, extremes.sagging, extremes.hogging)
    limits.conclude_on_stresses(sigma, write_shear_stress(board, section, extremes.T_max))


def _write_stepped_stresses(
    board: Board, extremes: Extremes, sections: Sequence[Bent], limits: Limits
) -> None:
    board.heading(STRESSES)
    normal, shear = [], []
    for span, section in zip(extremes.spans, sections, strict=True):
        name = span.name
        rule, slips = extremes.largest_moment([span])
        label = located(Text("Largest bending moment", "Moment fléchissant maximal"), name)
        moment = board.step(
            f"M_max_{name}", f"|M|_{{{name}}}", kinds.MOMENT, label, rule, *slips, positive=True
        )
        if section.W is not None:
            label = located(LARGEST_STRESS, name)
            normal.append(
                write_stress(board, f"sigma_{name}", rf"\sigma_{{{name}}}", label, moment, section.W)
            )
        if (tau := write_shear_stress(board, replace(section, where=name), largest(span.T))) is not None:
            shear.append(tau)
    sigma = board.step(
        "sigma_max", r"\sigma_{\max}", kinds.STRESS, LARGEST_STRESS, maximum(normal), positive=True
    )
    label = Text("Largest shear stress", "Contrainte tangentielle maximale")
    tau = board.step("tau_max", r"\tau_{\max}", kinds.STRESS, label, maximum(shear), positive=True)
    limits.conclude_on_stresses(sigma, tau)


BEAM = Solver(
    "bending.beam",
    Text("Straight beam in bending", "Poutre droite en flexion"),
    Beam,
    write,
    example="""
E = "210 GPa"
section = { shape = "I", b = "100 mm", h = "200 mm", flange = "9 mm", web = "6 mm" }
supports = { A = "pin", C = "roller" }
forces = { B = "-2 kN" }
couples = { B = "3 kN.m" }
segments = [
  { length = "3 m", distributed = "-6 kN/m" },
  { length = "1.5 m" },
  { length = "1 m", distributed = ["-6 kN/m", 0] },
]
cuts = { S = "2 m" }
allowable = "160 MPa"
allowable_shear = "90 MPa"
yield_strength = "235 MPa"
deflection_limit = "15 mm"
""",
)
