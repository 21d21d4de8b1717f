from pathlib import Path

import openpyxl
import pytest

from grader.api import draw_variant, exercise_from_text
from grader.errors import GraderError
from grader.marking import mark_variant
from grader.plugin import Model, Solver, Text, kinds, quantity
from grader.plugin.registry import registry
from rdm_mechanics.profiles_file import read_profiles
from rdm_mechanics.shape_figures import shape_figure
from rdm_mechanics.shapes import Profile
from rdm_mechanics.values import Moment

HEADER = "name,h (mm),b (mm),web (mm),flange (mm)"


@pytest.fixture
def table(tmp_path):
    def write(text):
        (tmp_path / "own.csv").write_text(text, encoding="utf-8")
        return tmp_path / "own.csv"

    return write


@pytest.mark.parametrize("name", ["HEA 200", "hea200", "HE 200 A", "HE200A"])
def test_a_profile_by_any_spelling(section, name):
    variant = section(f'section = {{ shape = "profile", name = "{name}" }}')
    assert variant.values["I_Gx"] == pytest.approx(3692e-8)
    assert "HEA 200" in variant.figures("en")[0].svg and not variant.tables("en")


def test_a_profile_drawn_for_each_student(section):
    variant = section(
        'section = { shape = "profile", name = "beam", show_table = true }',
        parameters='beam = { text = "IPE 300" }',
    )
    assert variant.values["W_x"] == pytest.approx(557e-6, rel=1e-3)
    assert "8356" in [cell.text for cell in variant.tables("en")[0].rows[0]]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('name = "IPE 210"', "no profile “IPE 210”. Did you mean"),
        ("name = 200", "a profile’s name"),
        ('name = "length"', "a profile’s name"),
        ('name = "HEA 200", family = "IPE"', "no profile"),
        ('family = "IPE"', "give its name"),
        ("show_table = true", "family or table"),
        ('name = "A", table = "absent.csv"', "does not exist"),
    ],
)
def test_refusals(section, keys, message):
    with pytest.raises(GraderError, match=message):
        section(f'section = {{ shape = "profile", {keys} }}', parameters='length = "2 m"')


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER},A (cm2),Ix (cm4),Iy (cm4),Wx (cm3),Sx (cm3)\nI 36,360,145,7.5,12.3,61.9,13380,516,743,423",
        "Poutrelles\nNom;h [cm];b [cm];Âme [mm];Semelle [mm];S [cm²];Iy [cm⁴];Iz [cm⁴];Iz/v [cm³];Q [cm³]\n"
        "I 36;36;14,5;7,5;12,3;61,9;516;13 380;743;423\nD’après le catalogue",
        "Size\th mm\tb mm\ttw mm\ttf mm\tA cm2\tIy cm4\tIz cm4\tiy cm\tWel,y cm3\tWpl,y cm3\tSy cm3\n"
        "I 36\t360\t145\t7.5\t12.3\t61.9\t13380\t516\t14.7\t743\t846\t423",
    ],
)
def test_an_instructors_table_whatever_it_calls_the_axes(table, text):
    (profile,) = read_profiles(table(text))
    found = (profile.h, profile.area, profile.I_x, profile.I_y, profile.W_x, profile.half_static_moment)
    assert found == pytest.approx((0.36, 61.9e-4, 13380e-8, 516e-8, 743e-6, 423e-6))
    assert (profile.W_y, profile.mass) == pytest.approx((71.17e-6, 48.59), rel=1e-3)


def test_a_spreadsheet_with_dimensions_alone(section, tmp_path):
    book = openpyxl.Workbook()
    for row in (HEADER.split(","), ["B 2", 200, 100, 10, 10], ["B 1", 100, 100, 10, 10]):
        book.active.append(row)
    book.save(tmp_path / "own.xlsx")
    assert [each.name for each in read_profiles(tmp_path / "own.xlsx")] == ["B 1", "B 2"]
    variant = section('section = { shape = "profile", name = "b2", table = "own.xlsx" }', folder=tmp_path)
    assert variant.values["I_Gx"] == pytest.approx((100 * 200**3 - 90 * 180**3) / 12e12, rel=3e-4)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,b\n1,2", "needs"),
        ("name,h (mm),b (mm),web (mm)\nA,100,50,5", "Missing: flange"),
        ("name,h,b,web,flange\nA,100,50,5,8", "“h” needs a unit"),
        (f"{HEADER},Ix\nA,100,50,5,8,194", "“Ix” needs a unit"),
        (f"{HEADER},Ix (cm3)\nA,100,50,5,8,194", "needs a unit"),
        (f"{HEADER},Ix (mm4)\nA,100,50,5,8,194", "Check the value and its unit"),
        (f"{HEADER},tw (mm)\nA,100,50,5,8,6", "give the same thing"),
        (HEADER, "no profile"),
        (f"{HEADER}\nA,100,50,5,8\na,120,50,5,8", "row 3.*listed twice"),
        (f"{HEADER}\nA,100,50,,8", "row 2.*web.*missing"),
        (f"{HEADER}\nA,100,wide,5,8", "row 2.*wide"),
        (f"{HEADER}\nA,100,50,-5,8", "positive"),
        (f"{HEADER}\nA,10,50,5,8", "do not fit"),
        (f"{HEADER}\n<b>A</b>,100,50,5,8", "short name"),
    ],
)
def test_a_bad_table_names_the_file_and_the_cause(table, text, message):
    with pytest.raises(GraderError, match=f"own.csv.*{message}"):
        read_profiles(table(text))


class Beam(Model):
    section: Profile
    M: Moment


def write_beam(model, board):
    label = Text.same("x")
    least = board.step("W_min", "W", kinds.SECTION_MODULUS, label, model.M / quantity("100 MPa"))
    chosen = model.section.lightest(board, lambda profile, W: W / profile.W_x, least)
    board.step("sigma", "s", kinds.STRESS, label, model.M / chosen.W_x)
    board.figure(lambda scene: shape_figure(chosen, scene))


@pytest.fixture
def beam(monkeypatch):
    monkeypatch.setattr(
        type(registry()), "solver", lambda *_: Solver("x.beam", Text.same("x"), Beam, write_beam)
    )

    def variant(moment):
        source = f"""format = 1
title = "t"
statement = "s"
questions = [{{ ask = "W_min", unit = "cm^3" }}, {{ ask = "profile" }}, {{ ask = "sigma" }}]
[model]
solver = "x.beam"
M = "{moment} kN.m"
section = {{ shape = "profile", family = "IPE", between = ["IPE 100", "IPE 300"] }}"""
        return draw_variant(exercise_from_text(source, Path("x.toml")), 0)

    return variant


@pytest.mark.parametrize(
    ("moment", "answers", "verdicts"),
    [
        (16, ["160", "ipe200", "82.3"], ["correct"] * 3),
        (16, ["", "200", ""], ["blank", "correct", "blank"]),
        (16, ["160", "IPE 180", "109.4"], ["correct", "wrong", "carried"]),
        (16, ["300", "IPE 240", "49.3"], ["wrong", "carried", "carried"]),
        (16, ["", "HEA 200", "562"], ["blank", "unreadable", "slip"]),
        # The table's 194.3 cm³ is printed elsewhere as 194.
        (19.42, ["", "IPE 220", ""], ["blank", "correct", "blank"]),
    ],
)
def test_the_lightest_profile_and_the_students_own(beam, moment, answers, verdicts):
    marks = mark_variant(beam(moment), dict(zip(("W_min", "profile", "sigma"), answers, strict=True)))
    assert [mark.verdict for mark in marks.questions.values()] == verdicts


def test_the_statement_lists_the_family_and_hides_the_choice(beam):
    variant = beam(16)
    assert len(variant.tables("fr")[0].rows) == 10
    assert variant.figures("en")[0] == beam(40).figures("en")[0]
    with pytest.raises(GraderError, match="not even IPE 300"):
        beam(80)
