"""Small exercises written in place, for the core's tests."""

from pathlib import Path

from grader.exercise import draw_variant, exercise_from_text
from grader.marking import Rules, mark_variant

HEAD = 'format = 1\ntitle = "Test"\nstatement = "Text."\n'

SHANK = """
[parameters]
d = "7 mm"
L = "200 mm"
Mt = "24 N.m"
G = "80 GPa"

[steps.I0]
formula = "pi*d^4/32"
slips.bending = { formula = "pi*d^4/64", message = "About a diameter." }
conventions.tenth = { formula = "0.1*d^4", message = "0.1 d⁴" }

[steps.tau]
formula = "Mt/I0 * d/2"

[steps.theta]
formula = "Mt/(G*I0)"

[steps.alpha]
formula = "theta*L"
"""
"""By hand: I0 = 235.72 mm⁴, tau = 356.36 MPa, theta = 1.2727 rad/m, alpha = 14.584°."""

UNITS = {"I0": "mm^4", "tau": "MPa", "theta": "rad/m", "alpha": "deg"}


def asking(*keys, **options):
    """`[[questions]]` tables; an option named after a key holds more TOML for that question."""
    units = {key: f'unit = "{UNITS[key]}"\n' if key in UNITS else "" for key in keys}
    return "".join(f'\n[[questions]]\nask = "{key}"\n{units[key]}{options.get(key, "")}\n' for key in keys)


def exercise(body, top=""):
    return exercise_from_text(HEAD + top + "\n" + body, Path("test.toml"))


def variant(body, top="", seed=0):
    return draw_variant(exercise(body, top), seed)


def marks(body, answers, *, top="", language="en", **rules):
    return mark_variant(variant(body, top), answers, language, Rules(**rules)).questions


def verdicts(body, answers, **options):
    return {key: mark.verdict for key, mark in marks(body, answers, **options).items() if key in answers}
