r"""What a plugin draws with. Lengths are pixels, y is upwards, and angles are radians, anticlockwise.

    canvas = Canvas()
    canvas.rectangle((0, 0), (200, 30), fill=Fill.TINT)
    canvas.arrow((200, 15), (250, 15))
    canvas.label("F_{1} = 12 kN", (250, 15), RIGHT, ABOVE)
    canvas.dimension((0, 0), (200, 0), "L = 1,2 m", offset=-28)
    figure = canvas.figure("Une barre tendue.")
    assert not overlapping_labels(figure)

    fit = Plot("F (N)", [Series(readings, name="mesures"), Series(ends, "line", name="droite ajustée")])
    residuals = Plot("Résidu (N)", [Series(errors, "stems")], height=90)
    figure = plot_figure(fit, residuals, x_title=r"\epsilon (µm/m)", language="fr", alt="Étalonnage.")

Labels know `M_{t}`, `mm^{4}`, `\tau`, `$italics$` and newlines; pass users' text through `literal`.
"""

from grader.drawing.canvas import Canvas, Fill, Pen
from grader.drawing.charts import bar_chart
from grader.drawing.figure import Figure
from grader.drawing.geometry import (
    ABOVE,
    ABOVE_LEFT,
    ABOVE_RIGHT,
    BELOW,
    BELOW_LEFT,
    BELOW_RIGHT,
    CENTRED,
    LEFT,
    RIGHT,
    Point,
    arc_points,
    between,
    bounds,
    direction,
    moved,
)
from grader.drawing.legibility import overlapping_labels
from grader.drawing.lettering import SMALL, literal, text_height, text_width
from grader.drawing.plots import Circle, Plot, Series, plot_figure
from grader.drawing.scales import short_number

__all__ = [
    "ABOVE",
    "ABOVE_LEFT",
    "ABOVE_RIGHT",
    "BELOW",
    "BELOW_LEFT",
    "BELOW_RIGHT",
    "CENTRED",
    "LEFT",
    "RIGHT",
    "SMALL",
    "Canvas",
    "Circle",
    "Figure",
    "Fill",
    "Pen",
    "Plot",
    "Point",
    "Series",
    "arc_points",
    "bar_chart",
    "between",
    "bounds",
    "direction",
    "literal",
    "moved",
    "overlapping_labels",
    "plot_figure",
    "short_number",
    "text_height",
    "text_width",
]
