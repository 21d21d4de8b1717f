import math
import random
import re

import pytest

from grader.drawing.scales import Scale
from grader.plugin.drawing import Circle, Plot, Series, bar_chart, overlapping_labels, plot_figure


def numbers(low, high, language):
    return [number for _, number in Scale.covering(low, high, 5).ticks(language)]


def test_ticks_are_round_and_in_the_readers_language():
    assert numbers(-0.13, 0.31, "fr") == ["−0,2", "−0,1", "0,0", "0,1", "0,2", "0,3", "0,4"]
    assert numbers(0.1, 0.3, "en") == ["0.10", "0.15", "0.20", "0.25", "0.30"]
    assert numbers(0, 21000, "en")[1:3] == ["5000", "10\u00a0000"]
    assert numbers(0, 4e-7, "en")[:2] == ["0", "1×10^{−7}"]


@pytest.mark.parametrize("seed", range(40))
def test_plots_of_any_magnitude_are_legible(seed):
    draw = random.Random(seed)
    x_size, y_size = (10 ** draw.uniform(-9, 9) for _ in range(2))
    offset = draw.choice([0, -0.5, 1000])
    points = [((offset + draw.random()) * x_size, draw.gauss(offset, 1) * y_size) for _ in range(12)]
    fit = Plot(
        "F (N)", [Series(points, name="jauge longitudinale, en montée"), Series(points[:2], "line", "loi")]
    )
    residuals = Plot("Résidu (N)", [Series(points, "stems")], height=80)
    assert not overlapping_labels(plot_figure(fit, residuals, x_title="x", language="fr", alt=""))


@pytest.mark.parametrize("points", [[], [(3, 3)], [(0, 0), (0, 0)], [(1, math.nan), (2, 5), (math.inf, 1)]])
def test_degenerate_data_still_make_a_plot(points):
    figure = plot_figure(
        Plot("y", [Series(points), Series(points, "line")]), x_title="x", language="en", alt=""
    )
    assert not re.search("nan|inf", figure.svg)
    assert not overlapping_labels(figure)


@pytest.mark.parametrize(("centre", "radius"), [(70, 64), (0, 3e-4), (-500, 20), (100, 0), (0, 0)])
def test_mohrs_circle_passes_through_its_points(centre, radius):
    points = [(centre + radius, 0), (centre, radius), (centre - 0.6 * radius, -0.8 * radius)]
    plot = Plot("τ", [Series(points, labels=["σ_1", "τ_{max}", "X"])], [Circle((centre, 0), radius)])
    figure = plot_figure(plot, x_title="σ", language="en", alt="")
    found = re.findall(r"M([-\d.]+) ([-\d.]+)a([\d.]+)", figure.svg)
    (middle, drawn), *markers = [((float(x) + float(r), float(y)), float(r)) for x, y, r in found]
    assert markers
    for marker, _ in markers:
        assert math.dist(marker, middle) == pytest.approx(drawn, abs=0.3)
    assert max(figure.width, figure.height) < 600
    assert not overlapping_labels(figure)


def test_a_long_log_stays_small_and_keeps_its_spike():
    points = [(rank, 100.0 if rank == 23_456 else rank % 2) for rank in range(50_000)]
    figure = plot_figure(Plot("y", [Series(points, "line")]), x_title="t", language="en", alt="")
    assert len(figure.svg) < 30_000
    curve = max(re.findall(r' d="M([^"]*)"', figure.svg), key=len).split()
    levels = [float(y) for y in curve[1::2]]
    assert max(levels) - min(levels) == pytest.approx(250, abs=0.2)


@pytest.mark.parametrize("name", ["8–10", "Rayon pris pour le diamètre dans le moment quadratique polaire"])
@pytest.mark.parametrize("values", [[], [0, 0], [1, 2], [3000, -12.5, 0, 9000], list(range(40))])
def test_bar_charts_are_legible(name, values):
    bars = [(name, value) for value in values]
    assert not overlapping_labels(
        bar_chart(bars, language="fr", alt="", name_title="Note", value_title="Copies")
    )


def test_bars_are_as_tall_as_their_values():
    figure = bar_chart([("a", 1), ("b", 3)], language="en", alt="")
    bars = [data.split() for data in re.findall(r'fill="#bbb" d="M([^"]*)Z"', figure.svg)]
    first, second = (float(bar[1]) - float(bar[5]) for bar in bars)
    assert second == pytest.approx(3 * first)
    assert ">0.5<" not in figure.svg
