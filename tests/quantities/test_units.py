import pickle
from fractions import Fraction

import pint
import pytest

from grader.errors import GraderError
from grader.quantities import (
    DIMENSIONLESS,
    Kind,
    describe,
    kind_for,
    kind_of,
    kinds,
    parse_quantity,
    parse_unit,
    read_number,
)
from grader.quantities.symbols import SYMBOLS

IN_PINT = {
    "ch": "metric_horsepower",
    "tf": "force_metric_ton",
    "lbm": "pound",
    "psf": "lbf/ft**2",
    "Msi": "megapsi",
    "hbar": "hectobar",
    "°": "degree",
    "gon": "grade",
    "rev": "turn",
    "‰": "permille",
    "ε": "m/m",
    "mε": "mm/m",
    "µε": "um/m",
    "°C": "delta_degC",
    "°F": "delta_degF",
}
NAMED_KINDS = [kind for kind in vars(kinds).values() if isinstance(kind, Kind)]


def test_every_factor_and_dimension_agrees_with_pint():
    registry = pint.UnitRegistry()
    bases = [registry(base) for base in ("N", "m", "s", "K", "V")]
    for symbol in SYMBOLS:
        ours = registry.Quantity(float(symbol.factor))
        for base, exponent in zip(bases, symbol.dimension.exponents, strict=True):
            ours = ours * base**exponent
        theirs = registry.Quantity(1, IN_PINT.get(symbol.en, symbol.en))
        assert (ours / theirs).to("").magnitude == pytest.approx(1, rel=1e-12), symbol.en


@pytest.mark.parametrize(
    ("text", "value", "symbol"),
    [
        ("1.2 m", 1.2, "m"),
        ("1,2 m", 1.2, "m"),
        ("8e5 daN/cm^2", 8e10, "daN/cm^2"),
        ("8.10⁴ N/mm²", 8e10, "N/mm²"),
        ("12e-6 /K", 12e-6, "/K"),
        ("0.55 ‰", 0.00055, "‰"),
        (" -40 N·m/m ", -40, "N·m/m"),
        ("0.3", 0.3, ""),
        ("1 %", 0.01, "%"),
        ("7.85 t/m3", 7850, "t/m3"),
        ("2 N/(µm/m)", 2e6, "N/(µm/m)"),
        ("50 MPa.m^0.5", 5e7, "MPa.m^0.5"),
    ],
)
def test_quantities(text, value, symbol):
    quantity = parse_quantity(text)
    assert (quantity.value, quantity.unit.symbol) == (value, symbol)


def test_equal_quantities_give_the_same_float():
    for tenths in range(1, 500):
        assert parse_quantity(f"{tenths / 10} mm").value == parse_quantity(f"{tenths}e-4 m").value


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("1,500 N", "1500 or 1.500"),
        ("35 Mpa", "Did you mean “MPa”"),
        ("35 KN.m", "Did you mean “kN·m”"),
        ("35 newtn", "Did you mean “newton”"),
        ("25 Hz", "2π"),
        ("mm", "not a quantity"),
        ("", "not a quantity"),
        ("2*D", "not a known unit"),
        ("2 N/", "not a known unit"),
        ("2 (N", "not a known unit"),
        ("2 N/()", "not a known unit"),
        ("2 mm^99", "not a known unit"),
        ("1e400 m", "too large"),
    ],
)
def test_an_author_s_mistake_is_named(text, told):
    with pytest.raises(GraderError, match=told):
        parse_quantity(text)


def test_conversions_leave_no_binary_dust():
    millimetre = parse_unit("mm")
    for tenths in range(1, 2000):
        assert millimetre.to_si(tenths / 10) == float(f"{tenths}e-4")
        assert millimetre.from_si(float(f"{tenths}e-4")) == tenths / 10
    assert parse_unit("deg").from_si(parse_quantity("30°").value) == 30


def test_dimensions():
    length, area = kinds.LENGTH.dimension, kinds.AREA.dimension
    assert kinds.FORCE.dimension / area == kinds.STRESS.dimension
    assert {area ** Fraction(1, 2), length} == {length}
    assert length / length == DIMENSIONLESS == kinds.ANGLE.dimension
    assert kinds.MASS.dimension * kinds.ACCELERATION.dimension == kinds.FORCE.dimension


def test_describe():
    assert describe(kinds.MODULUS.dimension).fr == "une contrainte (MPa)"
    assert describe(DIMENSIONLESS).en == "a pure number"
    assert describe(parse_unit("kN^2/mm").dimension).en == "a quantity in N²·m⁻¹"
    assert describe(kinds.LENGTH.dimension ** Fraction(1, 3)).en == "a quantity in m^(1/3)"


@pytest.mark.parametrize(
    ("symbol", "kind"),
    [
        ("", kinds.NUMBER),
        ("%", kinds.NUMBER),
        ("‰", kinds.STRAIN),
        ("mm/m", kinds.STRAIN),
        ("rd", kinds.ANGLE),
        ("mV/V", kinds.BRIDGE_OUTPUT),
        ("daN.m", kinds.MOMENT),
        ("kJ", kinds.ENERGY),
        ("N.m/m", kinds.LINE_MOMENT),
        ("N/(µm/m)", kinds.FORCE),
        ("N.m/deg", kinds.TORSIONAL_STIFFNESS),
        ("°/m", kinds.UNIT_TWIST),
        ("rpm", kinds.ROTATION_SPEED),
        ("bar", kinds.STRESS),
    ],
)
def test_kind_of(symbol, kind):
    assert kind_of(parse_unit(symbol)) == kind


def test_any_unit_and_any_dimension_have_a_kind():
    sensitivity = kind_of(parse_unit("µε/N"))
    assert sensitivity.accepts(parse_unit("‰/kN"))
    assert sensitivity.accepts(parse_unit("µε.N-1"))
    assert not sensitivity.accepts(parse_unit("rad/N"))
    assert kind_for(kinds.ENERGY.dimension) == kinds.MOMENT
    assert kind_for(sensitivity.dimension).unit.factor == 1


def test_named_kinds_are_distinct_and_survive_pickling():
    assert len(set(NAMED_KINDS)) == len(NAMED_KINDS)
    for kind in NAMED_KINDS:
        assert kind.accepts(kind.unit)
        assert {pickle.loads(pickle.dumps(kind))} == {kind}


@pytest.mark.parametrize(
    ("text", "language", "value"),
    [
        ("-1.5E-03", None, -0.0015),
        (" 12,5 ", None, 12.5),
        ("1,500", "fr", 1.5),
        ("1.500", "fr", 1.5),
        ("1\u00a0500,25", "en", 1500.25),
        ("'−3", "en", -3),
    ],
)
def test_cells(text, language, value):
    assert read_number(text, language) == value


@pytest.mark.parametrize("text", ["", "ABS", "nan", "inf", "12 mm", "1,500", "1e999", "2026-01-02", "1_0"])
def test_cells_that_are_not_numbers(text):
    for language in ("en", None):
        with pytest.raises(GraderError):
            read_number(text, language)
