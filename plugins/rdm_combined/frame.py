"""The solver of cantilever space frames."""

from __future__ import annotations

from grader.plugin import Board, Figure, Scene, Solver, Text, kinds, maximum
from rdm_combined.check import Check, Checked
from rdm_combined.dangerous import BY_MOMENT, BY_STRESS, write_dangerous
from rdm_combined.frame_model import Frame
from rdm_combined.frame_statics import Solved, Statics, write_axes
from rdm_mechanics.criteria import CRITERIA


def write(model: Frame, board: Board) -> None:
    links = model.links
    axes = {link.bar.name: write_axes(model, link, board) for link in links}
    check = Check(model, board)
    bars: list[Solved] = []
    for link in links:
        earlier = [each for each in bars if each.link.end == link.start]
        bars.append(Statics(model, board, link, axes, earlier).write())
    checked = {each.link.bar.name: check.write(each.link.bar, each.efforts) for each in bars}
    _write_worst(model, board, checked)
    shapes = {name: each.shape for name, each in checked.items() if each.shape is not None}

    def statement(scene: Scene) -> Figure:
        from rdm_combined.frame_figures import frame_figure

        return frame_figure(model, bars, scene)

    def sections(scene: Scene) -> Figure:
        from rdm_combined.frame_figures import sections_figure

        return sections_figure(bars, shapes, scene)

    def diagrams(scene: Scene) -> Figure:
        from rdm_combined.frame_diagrams import frame_diagrams

        return frame_diagrams(model, bars, scene)

    board.figure(statement)
    if shapes:
        board.figure(sections)
    board.diagram(diagrams)


def _write_worst(model: Frame, board: Board, checked: dict[str, Checked]) -> None:
    """Bars are compared by their stresses or, if none has a section, by their equivalent moments."""
    board.heading(Text("The whole frame", "Ensemble de la structure"))
    stresses = {name: each.stresses for name, each in checked.items() if each.stresses is not None}
    if len(stresses) == len(checked):
        for name, criterion in CRITERIA.items():
            largest = maximum(each.equivalents[name] for each in stresses.values())
            label = criterion.label + Text(", largest in the frame", " maximale dans la structure")
            symbol = criterion.symbol.removesuffix("}") + r",\max}"
            board.step(f"{name}_max", symbol, kinds.STRESS, label, largest, positive=True)
        values = {name: each.equivalents[model.criterion] for name, each in stresses.items()}
    elif not stresses:
        values = {name: each.Meq for name, each in checked.items()}
    else:
        return
    if len(values) > 1:
        label = Text("Most stressed bar", "Barre la plus sollicitée")
        write_dangerous(board, "dangerous_bar", label, values, note=BY_STRESS if stresses else BY_MOMENT)


FRAME = Solver(
    "combined.frame",
    Text("Cantilever space frame", "Structure spatiale en console"),
    Frame,
    write,
    example="""
fixed = ["D"]
nodes = { A = [0, 0, 0], B = ["0.8 m", 0, 0], C = ["0.8 m", 0, "1 m"], D = ["0.8 m", "-1.5 m", "1 m"] }
forces = { A = [0, "-12 kN", 0] }
couples = { B = [0, 0, "-4 kN.m"] }
criterion = "tresca"
allowable = "140 MPa"
tolerated = "5 %"
allowable_shear = "84 MPa"
bars = [
  { name = "AB", distributed = [0, 0, "-6 kN/m"], section = { shape = "profile", family = "IPE" } },
  { name = "BC", sizing = { shape = "rectangle", ratio = 1.5, step = "1 mm" } },
  { name = "CD", section = { shape = "tube", D = "140 mm", d = "110 mm" } },
]
""",
)
