import pytest

from grader.plugin.drawing import Canvas
from rdm_mechanics.figures.reuse import reused


def flag(canvas, at, name="A"):
    canvas.line(at, (at[0], at[1] + 30))
    canvas.hatch([at, (at[0] + 20, at[1] + 15), (at[0], at[1] + 30)])
    canvas.text("+", (at[0] - 10, at[1]))
    canvas.label(name, (at[0] + 8, at[1] + 15))


def test_a_reused_symbol_is_drawn_once():
    calls = []
    counted = reused(lambda canvas, at: calls.append(at))
    for at in ((1, 2), (3, 4), (1, 2)):
        counted(Canvas(), at)
    assert calls == [(1, 2), (3, 4)]


@pytest.mark.parametrize("places", [[(5, 8), (5, 8)], [(0, 0), (0.0, 0.0), (-0.0, -0.0)]])
def test_a_reused_symbol_is_the_same_whatever_was_drawn_before(places):
    def svg(draw, at):
        canvas = Canvas()
        draw(canvas, at)
        draw(canvas, (40, 0), name="B")
        return canvas.figure("Two flags.").svg

    kept = reused(flag)
    assert [svg(kept, at) for at in places] == [svg(flag, at) for at in places]
