"""The solver `bench.girder`: a model crane girder on four hangers, in theory and as measured."""

from __future__ import annotations

from grader.plugin import Board, Figure, Scene, Solver, Text
from rdm_bench.girder.measurements import write_measurements
from rdm_bench.girder.model import Girder
from rdm_bench.girder.theory import write_theory


def write(model: Girder, board: Board) -> None:
    def bench(scene: Scene) -> Figure:
        from rdm_bench.girder.figures import bench_figure

        return bench_figure(model, scene)

    def section(scene: Scene) -> Figure:
        from rdm_bench.girder.figures import section_figure

        return section_figure(model, scene)

    board.figure(bench)
    only_weighs = model.k is not None and not (model.rosettes or model.ruler or model.rises)
    if not only_weighs:
        board.figure(section)
    write_measurements(model, write_theory(model, board))


GIRDER = Solver(
    "bench.girder",
    Text("Crane girder on four hangers", "Poutre de pont roulant sur quatre suspentes"),
    Girder,
    write,
    example="""L = "2500 mm"
r = "500 mm"
section = { shape = "box", b = "60 mm", h = "120 mm", flange = "4 mm", web = "3 mm", web_spacing = "49 mm" }
E = "210 GPa"
nu = 0.3
G = "78 GPa"
P = "8000 N"
a = "200 mm"
x = "1000 mm"
V = "1200 N"
gauged = "1400 mm"
rosettes.2 = { face = "bottom" }
rosettes.4 = { face = "web-I", offset = "-42 mm" }
transverse_shear = true
k = "1292 kN"
instrument = { graduation = "0.01 ‰", zero = "0.3 ‰", scatter = "1 %", misalignment = "1 deg" }
ruler = { graduation = "0.1 mm", zero = "20 mm" }
bending_first = true
within = "5 %"
""",
)
