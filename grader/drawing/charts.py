"""Bar charts."""

from __future__ import annotations

from collections.abc import Sequence

from grader.drawing.canvas import Canvas, Fill, Pen
from grader.drawing.figure import Figure
from grader.drawing.geometry import ABOVE, ABOVE_RIGHT, BELOW, LEFT, RIGHT
from grader.drawing.lettering import SMALL, text_width, typeset
from grader.drawing.scales import Scale, short_number
from grader.language import Language

_WIDTH, _HEIGHT = 480.0, 180.0


def bar_chart(
    bars: Sequence[tuple[str, float]],
    *,
    language: Language,
    alt: str,
    name_title: str = "",
    value_title: str = "",
) -> Figure:
    """A bar for each `(name, value)`: upright if the names fit under them, and else lying down."""
    canvas = Canvas()
    values = [0.0, *(value for _, value in bars)]
    whole = all(value == round(value) for value in values)
    scale = Scale.covering(min(values), max(values) if any(values) else 1, 6, smallest_step=1 if whole else 0)
    widest = max(
        (text_width(text, SMALL) for name, value in bars for text in (name, short_number(value, language))),
        default=0.0,
    )
    if (widest + 4) * len(bars) <= 1.3 * _WIDTH and widest < 80:
        width = max(_WIDTH, (widest + 4) * len(bars))
        _draw_upright(canvas, bars, scale, width, language)
        canvas.text(value_title, (-24, canvas.extent()[3] + 4), ABOVE_RIGHT)
        canvas.text(name_title, (width / 2, canvas.extent()[1] - 4), BELOW)
    else:
        _draw_lying(canvas, bars, scale, language)
        canvas.text(name_title, (0, 4), ABOVE)
        canvas.text(value_title, (0.4 * _WIDTH, canvas.extent()[1] - 4), BELOW)
    return canvas.figure(alt)


def _draw_upright(
    canvas: Canvas, bars: Sequence[tuple[str, float]], scale: Scale, width: float, language: Language
) -> None:
    for share, number in scale.ticks(language):
        canvas.line((0, share * _HEIGHT), (width, share * _HEIGHT), pen=Pen.GRID)
        canvas.text(number, (-3, share * _HEIGHT), LEFT, size=SMALL)
    zero = scale.share(0) * _HEIGHT
    for rank, (name, value) in enumerate(bars):
        room = width / len(bars)
        x, y, half = (rank + 0.5) * room, scale.share(value) * _HEIGHT, min(0.42 * room, 30)
        canvas.text(name, (x, -4), BELOW, size=SMALL)
        if value:
            canvas.rectangle((x - half, zero), (x + half, y), pen=Pen.THIN, fill=Fill.GREY)
            canvas.text(short_number(value, language), (x, max(y, zero)), ABOVE, size=SMALL)
    canvas.line((0, 0), (0, _HEIGHT), pen=Pen.THIN)
    canvas.line((0, zero), (width, zero))


def _draw_lying(canvas: Canvas, bars: Sequence[tuple[str, float]], scale: Scale, language: Language) -> None:
    length = 0.8 * _WIDTH
    heights = [typeset(name, SMALL).height + 10 for name, _ in bars]
    bottom = -sum(heights)
    for share, number in scale.ticks(language):
        canvas.line((share * length, 0), (share * length, bottom), pen=Pen.GRID)
        canvas.text(number, (share * length, bottom - 2), BELOW, size=SMALL)
    zero, top = scale.share(0) * length, 0.0
    for (name, value), height in zip(bars, heights, strict=True):
        x, y = scale.share(value) * length, top - height / 2
        canvas.text(name, (-4, y), LEFT, size=SMALL)
        canvas.rectangle((zero, y - 7), (x, y + 7), pen=Pen.THIN, fill=Fill.GREY)
        canvas.text(short_number(value, language), (max(x, zero) + 1, y), RIGHT, size=SMALL)
        top -= height
    canvas.line((zero, 0), (zero, bottom))
