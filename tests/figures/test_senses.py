"""Arrows follow signs, and diagrams say what their data say."""

import math
import re
from itertools import pairwise

import pytest

from grader.plugin.drawing import Canvas, Pen
from rdm_mechanics.figures import (
    Axonometry,
    CrossSection,
    Diagram,
    Member,
    PointLoad,
    Polygon,
    Segment,
    SpreadLoad,
    chained_dimensions,
    diagrams_figure,
    draw_member,
    member_figure,
    sample,
    section_figure,
    standard_section,
)

SIGNS = pytest.mark.parametrize("sign", [1, -1])


def paths(figure, style):
    """The broken lines drawn in a style, with y upwards."""
    data = "".join(re.findall(f'<path{re.escape(style)} d="([^"]*)"', figure.svg))
    parts = [part.rstrip("Z") for part in data.split("M")[1:] if "a" not in part]
    lines = [[float(number) for number in part.split()] for part in parts]
    return [[(x, -y) for x, y in zip(line[::2], line[1::2], strict=True)] for line in lines]


def heads(figure):
    """Each arrowhead's tip and direction."""
    found = []
    for tip, left, right in paths(figure, ' stroke="none" fill="#000" fill-rule="nonzero"'):
        dx, dy = (tip[axis] - (left[axis] + right[axis]) / 2 for axis in (0, 1))
        found.append((tip, (dx / math.hypot(dx, dy), dy / math.hypot(dx, dy))))
    return found


def headings(figure):
    return {(round(dx), round(dy)) for _, (dx, dy) in heads(figure)}


def labels(figure):
    return [re.sub("<[^>]*>", "", text) for text in re.findall("<text[^>]*>(.*?)</text>", figure.svg)]


def loaded(kind, load, **more):
    return member_figure(Member(kind, [Segment(1), Segment(1)], loads=[load], **more), "", convention=False)


@SIGNS
@pytest.mark.parametrize("station", "ABC")
@pytest.mark.parametrize("supports", [{}, {"A": "fixed", "C": "fixed"}])
def test_forces(sign, station, supports):
    assert headings(loaded("beam", PointLoad("force", station, sign), supports=supports)) == {(0, sign)}
    assert headings(loaded("bar", PointLoad("axial", station, sign), supports=supports)) == {(sign, 0)}


@SIGNS
def test_spread_loads(sign):
    assert headings(loaded("beam", SpreadLoad("force", "A", "C", sign))) == {(0, sign)}
    assert headings(loaded("bar", SpreadLoad("axial", "A", "C", sign))) == {(sign, 0)}
    assert headings(loaded("shaft", SpreadLoad("torque", "A", "C", sign))) == {(0, -sign)}


def test_a_linear_load_turns_over_where_it_is_zero():
    arrows = heads(loaded("beam", SpreadLoad("force", "A", "C", -1, end_value=3)))
    assert {(x > 460 / 4, round(dy)) for (x, _), (_, dy) in arrows} == {(False, -1), (True, 1)}


@SIGNS
def test_a_positive_couple_is_anticlockwise(sign):
    (((x, y), (dx, dy)),) = heads(loaded("beam", PointLoad("couple", "A", sign)))
    assert sign * (x * dy - y * dx) > 0


@SIGNS
def test_a_positive_torque_runs_down_the_near_side_and_its_vector_is_along_x(sign):
    # The near side is +z, and x × z = −y.
    assert headings(loaded("shaft", PointLoad("torque", "B", sign))) == {(0, -sign), (sign, 0)}


def test_a_load_of_zero_is_not_drawn():
    for load in (PointLoad("force", "B", 0, "F"), SpreadLoad("force", "A", "B", 0, "q")):
        figure = loaded("beam", load)
        assert (heads(figure), labels(figure)) == ([], ["A", "B", "C"])


@SIGNS
@pytest.mark.parametrize("axis", range(3))
def test_space_loads_follow_the_right_hand_rule(sign, axis):
    vector = tuple(sign * (rank == axis) for rank in range(3))
    for draw in (Axonometry.force, Axonometry.couple):
        canvas = Canvas()
        view = Axonometry(canvas, [((0, 0, 0), (1, 0, 0))])
        draw(view, (0, 0, 0), vector, "")
        figure = canvas.figure("")
        x, y = view.at(vector)
        assert heads(figure)[0][1] == pytest.approx((x / math.hypot(x, y), y / math.hypot(x, y)), abs=0.02)
    # All three axes come towards the eye, from where a positive turn is anticlockwise.
    (x0, y0), (x1, y1), (x2, y2) = map(view.at, [(1, 0, 0), (0, 1, 0), (0, 0, 1)])
    assert min(x0 * y1 - x1 * y0, x1 * y2 - x2 * y1, x2 * y0 - x0 * y2) > 0
    (ring,) = paths(figure, Pen.OUTLINE)
    assert sign * sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise([*ring, ring[0]])) > 0


def test_short_segments_are_widened_and_the_others_stay_in_proportion():
    abscissa = draw_member(Canvas(), Member("beam", [Segment(2), Segment(0.001, "1 mm"), Segment(1)]))
    first, short, last = (end - start for start, end in pairwise(abscissa.pixels))
    assert first == pytest.approx(2 * last)
    assert 30 < short < last
    assert abscissa(2.501) == pytest.approx((abscissa["C"] + abscissa["D"]) / 2)


@pytest.mark.parametrize("where", [0.001, 0.3, 0.5, 0.525, 0.99])
def test_sampling_finds_the_true_peak(where):
    points = sample(lambda x: 7 - 100 * (x - where) ** 2, 0, 1)
    assert max(points, key=lambda point: point[1]) == pytest.approx((where, 7), abs=1e-4)
    assert (points[0][0], points[-1][0]) == (0, 1)


def test_diagrams_give_values_at_stations_jumps_and_peaks():
    # 6 kN/m over a span of 4 m and 5 kN on an overhang of 1 m: R = 12 − 5/4, and the peak is R²/2q.
    beam = Member("beam", [Segment(4), Segment(1)])
    shear = Diagram("T", [(0, 10.75), (4, -13.25), (4, 5), (5, 5)])
    moment = Diagram("M", [*sample(lambda x: 10.75 * x - 3 * x * x, 0, 4), (4, -5), (5, 1e-15)])
    figure = diagrams_figure(beam, [shear, moment], "fr", "", loaded=False)
    numbers = [label for label in labels(figure) if label[-1].isdigit()]
    assert numbers == ["10,75", "−13,25", "5", "9,63", "−5"]
    (_, zero), (_, first), (_, second), *_ = paths(figure, Pen.BOLD)[0]
    assert (first - zero) / (second - zero) == pytest.approx(10.75 / -13.25, rel=0.01)
    assert first > zero


def test_a_line_through_a_station_is_read_there_despite_the_widening():
    bar = Member("bar", [Segment(0.01), Segment(0.99)])
    assert "3" in labels(diagrams_figure(bar, [Diagram("u", [(0, 0), (1, 300)])], "en", ""))


def test_a_students_diagram_is_dashed_broken_at_blanks_and_kept_in_bounds():
    shaft = Member("shaft", [Segment(1)] * 3)
    given = [(0, 5000), (1, 5000), (1, math.nan), (2, math.nan), (2, -5), (3, -5)]
    figure = diagrams_figure(shaft, [Diagram("M", [(0, 5), (3, 5)], given)], "fr", "", loaded=False)
    assert {"(5000)", "Votre diagramme", "Diagramme correct"} <= set(labels(figure))
    _, _, _legend = paths(figure, Pen.DASHED)
    assert figure.height < 260


@pytest.mark.parametrize(
    ("shape", "area"),
    [
        ("rectangle", 6000),
        ("triangle", 3000),
        ("box", 2160),
        ("I", 1680),
        ("U", 1680),
        ("T", 1140),
        ("L", 1140),
    ],
)
def test_standard_sections_have_their_area(shape, area):
    section = standard_section(shape, {"b": 60, "h": 100, "flange": 10, "web": 6}, {"h": "h = 100"})
    total = 0
    for part in section.parts:
        twice = sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise([*part.points, part.points[0]]))
        total += abs(twice) / (-2 if part.hole else 2)
    assert total == pytest.approx(area)
    assert labels(section_figure(section, "")) == ["h = 100"]


def test_a_notch_has_no_line_across_its_mouth_and_a_joint_is_dashed():
    def block(x, y, b, h, hole=False):
        return Polygon([(x, y), (x + b, y), (x + b, y + h), (x, y + h)], hole)

    parts = [block(0, 0, 100, 40), block(0, 40, 20, 30), block(50, 30, 20, 10, hole=True)]
    figure = section_figure(CrossSection(parts), "", size=100)
    assert sum(math.dist(*edge) for edge in paths(figure, Pen.CONTOUR)) == pytest.approx(2 * 170 + 2 * 10)
    assert [math.dist(*edge) for edge in paths(figure, Pen.HIDDEN)] == [20]
    chains = chained_dimensions(parts, "{:g}".format, origin=(-5, 0))
    assert [each.label for each in chains] == ["5", "20", "30", "20", "30", "30", "10", "30"]
