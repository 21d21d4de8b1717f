import math

import pytest

from grader.adapters.moodle.importing.expressions import Dialect, translate
from grader.errors import GraderError
from grader.working.parser import parse_formula


def value(expression, php=True):
    formula = parse_formula(translate(expression, Dialect(str, php)))
    return formula.compiled({"a": -3.0, "b": 7.5, "pi": math.pi})


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("-{a}**2", -9),
        ("2**3**2", 512),
        ("2**-1", 0.5),
        ("pow(-2, 2)", 4),
        ("pow(pow(2,3),2)", 64),
        ("2.10**2", 4.41),
        ("10.0 + 100. + 0.0", 110),
        ("1-({a}-{b})", 11.5),
        ("12/({a}*2)/2", -1),
        ("{b} % 2.9", 1),
        ("-{b} % 4", -3),
        ("fmod(-{b}, 2)", -1.5),
        ("{a} < 0 && {b} > 9 ? 1 : 2", 2),
        ("({a} < 0 || 0) * 5 + !{a}", 5),
        ("round(2.5) - round(-2.5)", 6),
        ("round(1234.567, 2) + round(1250, -2)", 2534.57),
        ("round(0.12345, -{a})", 0.123),
        ("010", 8),
        ("SQRT(16) + Pi()", 4 + math.pi),
        ("log(exp(2)) + 6/log(8, 2) + log10(100)", 6),
        ("max(1,5,2) + min({a},0)", 2),
        ("rad2deg(atan2(1, 1)) + sin(deg2rad(10 + 20))", 45.5),
        ("expm1(log1p(2))", 2),
    ],
)
def test_php_rules_are_kept(expression, expected):
    assert value(expression) == pytest.approx(expected)


def test_the_result_is_readable():
    php = "{F}*pow({L},3)/(3*210000*pi()*pow({d},4)/64)"
    assert translate(php, Dialect(str, php=True)) == "F*L^3/(3*210000*pi*d^4/64)"


def test_a_caret_is_a_power_with_a_note_in_php_and_refused_in_formulas():
    dialect = Dialect(str, php=True)
    assert translate("{a}^2", dialect) == "a^2"
    assert "power" in dialect.notes[0].en
    with pytest.raises(GraderError, match="not expected"):
        value("a^2", php=False)


@pytest.mark.parametrize(
    "expression",
    [
        "2{a}",
        "decbin(5)",
        "system('ls')",
        "1 +",
        "",
        "(1",
        "max(1",
        "a",
        "09",
        "(" * 500 + "1",
        "1" + "%{a}" * 99,
    ],
)
def test_anything_else_is_refused(expression):
    with pytest.raises(GraderError, match="not plain arithmetic"):
        value(expression)
