import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.quantities import parse_unit
from grader.working.dimensions import Nature, nature_of
from grader.working.formula import Name, total
from grader.working.latex import Printer, symbol_for
from grader.working.parser import parse_formula

KNOWN = {
    name: Nature("number", parse_unit(unit).dimension)
    for name, unit in {"d": "mm", "F": "N", "a": "", "b": "", "c": "", "pi": ""}.items()
}


def value(text, **names):
    return parse_formula(text).compiled({"pi": math.pi, **names})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2+3*4", 14),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("-2^2", -4),
        ("8/4/2", 1),
        ("10-4-3", 3),
        ("3² × 2 − 1", 17),
        ("[1,5 kN] * [2 mm]", 3),
        ("sin([30 deg])", 0.5),
        ("if(1 < 2 < 3, 5, 6)", 5),
        ("if(1 < 2 and not 2 < 3 or 1 = 1, 5, 6)", 5),
        ("round(2.5) + round(-2.5) + round(3.5)", 4),
        ("ceil([29.42 mm], [1 mm])", 0.030),
        ("ceil(0.1*3, 0.1)", 0.3),
        ("floor(0.7/0.1)", 7),
        ("max(1; 7; 3) + min(4, 2)", 9),
        ("mod(7, 3) + hypot(3, 4) + cbrt(-8)", 4),
    ],
)
def test_arithmetic(text, expected):
    assert value(text) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("text", ["0.1 + 0.2 - 0.3", "cos([90 deg])", "sin(pi)"])
def test_what_cancels_is_exactly_zero(text):
    assert value(text) == 0


def test_comparisons_ignore_binary_rounding():
    assert value("0.1*3 <= 0.3") is True
    assert value("0.1*3 > 0.3") is False
    assert value("0.1*3 = 0.3") is True


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 d", "product with *"),
        ("d < 120 MPa", "in brackets"),
        ("0,5*d", "decimals take a point"),
        ("max(1,5*a, b)", "ambiguous"),
        ("8.10^4", "8e4"),
        ("(a + b", "unfinished"),
        ("sqr(a)", "sqrt"),
        ("log(a)", "ln or log10"),
        ("sqrt(a, b)", "2 argument"),
        ("1e999", "too large"),
        ("(" * 100 + "1" + ")" * 100, "nested too deeply"),
        ("-" * 3000 + "1", "nested too deeply"),
        ("a" + "*a" * 2000, "nested too deeply"),
        ("1+" * 3000 + "1", "longer than"),
        ("__import__('os')", "no function"),
        ("a.b.c", "not expected"),
        ("a[0]", "not expected"),
    ],
)
def test_refused_formulas(text, cause):
    with pytest.raises(GraderError) as refusal:
        parse_formula(text)
    assert cause in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("F/d^2", "MPa"),
        ("(F*d/[1 MPa])^(1/3)", "mm"),
        ("sqrt(d*d) + 0", "m"),
        ("atan2(F, F)", ""),
        ("a^b", ""),
    ],
)
def test_dimensions(text, unit):
    assert nature_of(parse_formula(text), KNOWN).dimension == parse_unit(unit).dimension


@pytest.mark.parametrize(
    "text", ["F + d", "d < 120", "sin(d)", "d^a", "a^d", "ceil(d)", "if(a, b, c)", "(a < b) + 1", "max(F, d)"]
)
def test_wrong_dimensions(text):
    with pytest.raises(GraderError):
        nature_of(parse_formula(text), KNOWN)


def latex(formula):
    return Printer(lambda name, place: name, "en")(formula)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("pi*d^4/32", r"\frac{\pi\,d^{4}}{32}"),
        ("a - (b + c)", r"a - \left(b + c\right)"),
        ("(a + b)*c", r"\left(a + b\right)\,c"),
        ("a*(-b)", r"a\,\left(-b\right)"),
        ("(-a)^2", r"\left(-a\right)^{2}"),
        ("(a/b)^2", r"\left(\frac{a}{b}\right)^{2}"),
        ("a^(1/3)", r"\sqrt[3]{a}"),
        ("a*2", r"a \times 2"),
        ("-(a + b)*c", r"-\left(a + b\right)\,c"),
        ("a - -b", "a + b"),
    ],
)
def test_latex_keeps_the_meaning(text, expected):
    assert latex(parse_formula(text)) == expected


@pytest.mark.parametrize(
    ("name", "symbol"),
    [("I0", "I_{0}"), ("Mt", "M_{t}"), ("tau_max", r"\tau_{\mathrm{max}}"), ("alpha", r"\alpha"), ("L", "L")],
)
def test_symbols_from_names(name, symbol):
    assert symbol_for(name) == symbol


def test_python_operators_drop_what_a_teacher_would_not_write():
    a, b = Name("a"), Name("b")
    assert latex(total([0 * a, 1 * b, -a * -b])) == r"b + a\,b"


def test_a_formula_has_no_truth_value():
    with pytest.raises(TypeError):
        max(Name("a"), Name("b"))


ARITHMETIC = st.recursive(
    st.sampled_from(["a", "b", "c", "2", "0.5", "0", "1"]),
    lambda inner: (
        st.tuples(inner, st.sampled_from("+-*/"), inner).map(lambda parts: f"({''.join(parts)})")
        | st.tuples(inner, st.sampled_from("+-*/"), inner).map("".join)
        | inner.map(lambda text: f"(-{text})")
    ),
    max_leaves=12,
)


@given(ARITHMETIC)
def test_parsed_and_built_formulas_agree_with_python(text):
    numbers = {"a": 1.7, "b": -2.3, "c": 0.9}
    try:
        expected, parsed = eval(text, {}, numbers), value(text, **numbers)
    except ZeroDivisionError:
        return
    built = total([eval(text, {}, {name: Name(name) for name in numbers})]).compiled(numbers)
    assert parsed == pytest.approx(expected, abs=1e-9)
    assert built == pytest.approx(expected, abs=1e-9)


PIECES = [
    *"abdF0123456789.,;+-*/^()[]<>= '\"",
    "sqrt(",
    "if(",
    "max(",
    "list(",
    " and ",
    " not ",
    " mm",
    "e",
    "²",
]


@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_gives_a_formula_or_our_own_error(text):
    try:
        formula = parse_formula(text)
        nature_of(formula, KNOWN)
    except GraderError as error:
        assert error.cause.en and error.cause.fr
    else:
        assert callable(formula.compiled) and latex(formula)
