"""The figures that topics share. They take plain floats, and labels that are already written.

    shaft = Member(
        "shaft",
        [Segment(1.2, "1,2 m", 0.08, size_label="Ø 80"), Segment(0.6, "0,6 m", 0.04, size_label="Ø 40")],
        supports={"A": "fixed"},
        loads=[PointLoad("torque", "C", -500, "M_{C} = 500 N·m")],
    )
    member_figure(shaft, "Arbre étagé ABC encastré en A.")
    diagrams_figure(shaft, [Diagram("M_{t} (N·m)", [(0, -500), (1.8, -500)])], "fr", "Moment de torsion.")

    sizes = {"b": 60, "h": 120, "flange": 4, "web": 3}
    box = standard_section("box", sizes, {name: f"{size} mm" for name, size in sizes.items()})
    section_figure(dataclasses.replace(box, centroid=(30, 60), centroid_axes=("$x$", "$y$")), "Caisson.")

    canvas = Canvas()
    a, b = (0, 0, 0), (0.8, 0, 0)
    view = Axonometry(canvas, [(a, b)])
    view.clamp(a, (1, 0, 0))
    view.bar(a, b, "0,8 m")
    view.force(b, (0, -1, 0), "P = 3 kN")
    view.triad()
    canvas.figure("Console.")

For a figure of your own, `symbols` and `loads` draw on any canvas, as do `draw_member` and `draw_section`.
"""

from rdm_mechanics.figures import loads, symbols
from rdm_mechanics.figures.axonometry import Axonometry, Vector
from rdm_mechanics.figures.diagrams import Diagram, diagrams_figure, sample
from rdm_mechanics.figures.elevation import draw_member, member_figure
from rdm_mechanics.figures.member import Abscissa, Fitting, Member, PointLoad, Segment, SpreadLoad, Support
from rdm_mechanics.figures.sections import draw_section, section_figure
from rdm_mechanics.figures.shapes import (
    CrossSection,
    Dimension,
    Disc,
    Polygon,
    chained_dimensions,
    standard_section,
)

__all__ = [
    "Abscissa",
    "Axonometry",
    "CrossSection",
    "Diagram",
    "Dimension",
    "Disc",
    "Fitting",
    "Member",
    "PointLoad",
    "Polygon",
    "Segment",
    "SpreadLoad",
    "Support",
    "Vector",
    "chained_dimensions",
    "diagrams_figure",
    "draw_member",
    "draw_section",
    "loads",
    "member_figure",
    "sample",
    "section_figure",
    "standard_section",
    "symbols",
]
