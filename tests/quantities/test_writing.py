import math
from xml.etree import ElementTree

import pytest

from grader.quantities import format_number, format_quantity, latex_number, latex_quantity, parse_unit
from grader.render.markup.html import maths_to_html
from grader.render.markup.typst import maths_to_typst


@pytest.mark.parametrize(
    ("number", "figures", "english"),
    [
        (47.5312, 4, "47.53"),
        (1.5, 4, "1.5"),
        (1500, 4, "1500"),
        (-123456.7, 4, "-123 457"),
        (1234567, 2, "1 234 567"),
        (2.675, 3, "2.68"),
        (0.125, 2, "0.13"),
        (9.9996, 4, "10"),
        (999.6, 3, "1000"),
        (9999999.7, 4, "1×10⁷"),
        (12345678, 4, "1.235×10⁷"),
        (12345678, 12, "12 345 678"),
        (0.00055, 4, "0.00055"),
        (-0.000012, 4, "-1.2×10⁻⁵"),
        (0.1 + 0.2, 12, "0.3"),
        (-0.0, 4, "0"),
        (math.inf, 4, "∞"),
        (math.nan, 4, "?"),
    ],
)
def test_numbers(number, figures, english):
    english = english.replace(" ", "\u00a0")
    assert format_number(number, "en", figures) == english
    assert format_number(number, "fr", figures) == english.replace(".", ",")


@pytest.mark.parametrize(("number", "text"), [(1.5, "1.500"), (9.9996, "10.00"), (2e-7, "2.000×10⁻⁷")])
def test_kept_zeros(number, text):
    assert format_number(number, "en", keep_zeros=True) == text


@pytest.mark.parametrize(
    ("symbol", "english", "french"),
    [
        ("N.m", "2.5 N·m", "2,5 N·m"),
        ("daNm", "2.5 daN·m", "2,5 daN·m"),
        ("mm^4", "2.5 mm⁴", "2,5 mm⁴"),
        ("N/mm2", "2.5 N/mm²", "2,5 N/mm²"),
        ("deg", "2.5°", "2,5°"),
        ("deg/m", "2.5 °/m", "2,5 °/m"),
        ("rpm", "2.5 rpm", "2,5 tr/min"),
        ("tr/min", "2.5 rpm", "2,5 tr/min"),
        ("tr/s", "2.5 rev/s", "2,5 tr/s"),
        ("1/K", "2.5 K⁻¹", "2,5 K⁻¹"),
        ("um/m", "2.5 µm/m", "2,5 µm/m"),
        ("", "2.5", "2,5"),
    ],
)
def test_quantities(symbol, english, french):
    unit = parse_unit(symbol)
    assert format_quantity(unit.to_si(2.5), unit, "en") == english.replace(" ", "\u00a0")
    assert format_quantity(unit.to_si(2.5), unit, "fr") == french.replace(" ", "\u00a0")


def test_latex():
    assert latex_number(-0.3, "fr") == r"-\text{0,3}"
    assert latex_number(12345.67, "fr", 6) == r"12\,\text{345,7}"
    assert latex_number(2.1e11, "en") == r"2.1 \times 10^{11}"
    assert latex_quantity(40, parse_unit("N.m"), "en") == r"40\,\mathrm{N}\cdot \mathrm{m}"
    assert latex_quantity(math.pi, parse_unit("rpm"), "fr") == r"30\,\mathrm{tr}/\mathrm{min}"


@pytest.mark.parametrize(
    "symbol", ["N.m", "mm^4", "deg", "deg/m", "°C", "/°C", "%", "‰", "µm/m", "µε/N", "Ω", "rpm", "m^(1/2)"]
)
def test_latex_is_understood_by_the_page_and_pdf_converters(symbol):
    typst = pytest.importorskip("typst", reason="the extra pdf is not installed")
    unit = parse_unit(symbol)
    latex = latex_quantity(unit.to_si(12345.6), unit, "fr", 6)
    shown = "".join(ElementTree.fromstring(maths_to_html(latex)).itertext())
    assert "345,6" in shown
    assert "\\" not in shown
    source = maths_to_typst(latex).encode()
    assert typst.compile(source, ignore_system_fonts=True).startswith(b"%PDF")
