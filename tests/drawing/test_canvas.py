import math
import random
import re
import subprocess
import sys
from dataclasses import replace

import pytest
from defusedxml import ElementTree

from grader.drawing.geometry import crosses, hatch_lines
from grader.plugin.drawing import ABOVE, BELOW, Canvas, Fill, Pen, literal, overlapping_labels, text_width

SVG = "{http://www.w3.org/2000/svg}"


def texts(figure):
    return list(ElementTree.fromstring(figure.svg).iter(SVG + "text"))


def words(element):
    return "".join(element.itertext()).replace("\u00a0", " ")


def written(label):
    canvas = Canvas()
    canvas.text(label, (0, 0))
    return texts(canvas.figure("A label."))


def test_the_view_box_fits_the_drawing_and_y_points_up():
    canvas = Canvas()
    canvas.line((100, 200), (300, 250))
    figure = canvas.figure("A line. It slopes.")
    root = ElementTree.fromstring(figure.svg)
    assert root.get("viewBox") == "94 -256 212 62"
    assert (figure.width, figure.height) == (212, 62)
    assert (root.find(SVG + "title").text, root.find(SVG + "desc").text) == ("A line", "A line. It slopes.")
    assert canvas.figure("A line. It slopes.") == figure
    assert not re.search(r" (id|class|style|href)=", figure.svg)


@pytest.mark.parametrize(
    ("label", "reads", "italic", "small"),
    [
        ("M_{t} = 3 N·m", "Mt = 3 N·m", ["M"], ["t"]),
        (r"\tau_{\max}", "τmax", ["τ"], ["max"]),
        (r"\sigma_1 + \Delta", "σ1 + Δ", ["σ"], ["1"]),
        ("12 m^{4}", "12 m4", [], ["4"]),
        ("N (kN)", "N (kN)", ["N"], []),
        (r"$2x_{\mathrm{G}}$ m", "2xG m", ["x"], ["G"]),
        ("} a { b _", " a  b ", [], []),
    ],
)
def test_markup(label, reads, italic, small):
    (text,) = written(label)
    assert words(text) == reads
    assert [span.text for span in text if span.get("font-style")] == italic
    assert [span.text for span in text if span.get("font-size")] == small


@pytest.mark.parametrize("name", ["<script>&\"'", r"strain_a ^2 $x$ {b} \tau", "é_1 محمد \\"])
def test_users_text_stays_text(name):
    assert [words(text) for text in written(literal(name))] == [name]
    root = ElementTree.fromstring(Canvas().figure(name + "\x00\x1b").svg)
    assert root.find(SVG + "desc").text == name


def test_a_long_label_wraps_but_keeps_a_number_with_its_unit():
    lines = [words(text) for text in written("Couple résistant du récepteur de 1 500 N·m en régime établi")]
    assert len(lines) > 1
    assert any("1 500 N·m" in line for line in lines)


def test_widths_are_those_of_times_with_a_little_to_spare():
    # In Times, a digit is 0.5 em wide, a space 0.25 and an m 0.778.
    assert 1 < text_width("120 mm", 10) / (15 + 2.5 + 15.56) < 1.1


def test_a_label_takes_its_first_clear_side():
    canvas = Canvas()
    canvas.line((-50, 10), (50, 10))
    canvas.label("here", (0, 0), ABOVE, BELOW)
    figure = canvas.figure("")
    assert float(texts(figure)[0].get("y")) > 0
    assert Pen.THIN not in figure.svg


def test_a_label_leaves_a_filled_area_on_a_leader_unless_it_may_lie_inside():
    for inside in (False, True):
        canvas = Canvas()
        square = [(-40, -40), (40, -40), (40, 40), (-40, 40)]
        canvas.hatch(square)
        canvas.label("G", (0, 0), inside=inside)
        figure = canvas.figure("")
        assert (abs(float(texts(figure)[0].get("y"))) < 40) == inside
        assert (Pen.THIN in figure.svg) != inside
        assert not overlapping_labels(figure)


@pytest.mark.parametrize("seed", range(30))
def test_labels_stay_apart_in_a_tangle(seed):
    draw = random.Random(seed)
    canvas = Canvas()
    for rank in range(8):
        start, end = [(draw.uniform(0, 300), draw.uniform(0, 200)) for _ in range(2)]
        canvas.arrow(start, end)
        canvas.circle(start, draw.uniform(2, 30), fill=Fill.TINT)
        canvas.label(f"F_{{{rank}}} = {draw.randrange(9999)} daN", end)
    figure = canvas.figure("")
    assert len(texts(figure)) == 8
    assert not overlapping_labels(figure)


def test_overlaps_strikes_and_cuts_are_found():
    canvas = Canvas()
    canvas.text("one", (0, 0))
    canvas.text("two", (12, 4))
    canvas.text("struck", (0, 50))
    canvas.line((0, 30), (5, 70))
    canvas.text("ringed", (100, 0))
    canvas.circle((100, 30), 30)
    canvas.text("clear", (200, 0))
    canvas.line((200, -20), (200, 20), pen=Pen.GRID)
    figure = canvas.figure("")
    assert overlapping_labels(figure) == [("one", "two"), ("struck", ""), ("ringed", "")]
    moved_out = replace(figure, svg=figure.svg.replace('<text x="200.0"', '<text x="900.0"'))
    assert ("clear", "") in overlapping_labels(moved_out)


def test_a_slanting_line_misses_a_box_within_its_bounds():
    assert not crosses([(0, 0), (10, 10)], (6, 0, 10, 4))
    assert crosses([(0, 0), (10, 10)], (4, 0, 10, 6))


@pytest.mark.parametrize("angle", [0, math.pi / 4, math.pi / 2, 2.0])
def test_hatching_covers_the_area_less_its_hole(angle):
    outer, hole = [(0, 0), (200, 0), (200, 100), (0, 100)], [(50, 20), (150, 20), (100, 80)]
    lines = hatch_lines([outer, hole], angle, 1)
    assert sum(math.dist(line[:2], line[2:]) for line in lines) == pytest.approx(20000 - 3000, rel=0.01)


def test_a_figure_can_be_named_without_loading_the_canvas():
    script = "import sys, grader.drawing.figure; sys.exit('grader.drawing.canvas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
