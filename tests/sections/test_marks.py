import pytest

from grader.marking import mark_variant

RECTANGLE = 'section = { shape = "rectangle", b = "20 mm", h = "60 mm" }'
DISC = 'section = { shape = "circle", d = "20 mm" }'
TUBE = 'section = { shape = "tube", D = "20 mm", d = "14 mm" }'
TRIANGLE = 'section = { shape = "triangle", b = "20 mm", h = "60 mm" }'
# S = 2400, G at (20, 30), I_Ox = 352, I_Gx = 136, I_Gy = 64 and I_Gxy = −48 cm⁴.
L = 'section = { shape = "L", b = "60 mm", h = "80 mm", flange = "20 mm", web = "20 mm" }'
HOLLOW = """parts = [
  { shape = "rectangle", b = "60 mm", h = "100 mm" },
  { shape = "rectangle", b = "40 mm", h = "60 mm", hole = true },
]"""


def marked(section, model, **answers):
    return mark_variant(section(model, *answers), answers).questions


@pytest.mark.parametrize(
    ("model", "step", "typed", "slip"),
    [
        (RECTANGLE, "I_Gx", "40000", "b-h-swapped"),
        (RECTANGLE, "I_Gx", "1440000", "third-for-twelfth"),
        (RECTANGLE, "I_Ox", "360000", "transport-missing"),
        (RECTANGLE, "I_Ox", "-720000", "transport-sign"),
        (RECTANGLE, "I_Gx", "2520000", "transport-sign"),
        (RECTANGLE, "W_x", "6000", "whole-depth"),
        (RECTANGLE, "Q_x", "12000", "axes-swapped"),
        (RECTANGLE, "I0", "360000", "bending-inertia"),
        (TRIANGLE, "S", "1200", "triangle-not-halved"),
        (TRIANGLE, "I_Gx", "360000", "triangle-about-base"),
        (DISC, "I0", "7854", "bending-inertia"),
        (DISC, "I_Gx", "15708", "polar-inertia"),
        (DISC, "I0", "981.7", "radius-for-diameter"),
        (DISC, "S", "1256.6", "diameter-for-radius"),
        (TUBE, "I0", "127.2", "power-of-difference"),
        (TUBE, "I0", "19479", "hole-added"),
        (HOLLOW, "S", "8400", "hole-added"),
        (HOLLOW, "I_Gx", "572 cm4", "hole-added"),
        (HOLLOW, "I_Gx", "500 cm4", "hole-forgotten"),
        (L, "y_G", "25", "centroids-averaged"),
        (L, "I_Gx", "88 cm4", "transport-missing"),
        (L, "I_Gx", "40 cm4", "transport-sign"),
        (L, "I_Gx", "48 cm4", "own-moment-missing"),
        (L, "I_Gx", "352 cm4", "about-origin"),
        (L, "W_x", "45333", "nearest-fibre"),
        (L, "W_x", "34000", "half-depth"),
        (L, "I_1", "186.5 cm4", "difference-not-halved"),
        (L, "I_1", "136 cm4", "product-ignored"),
        (L, "angle_1", "53.13", "angle-not-halved"),
        (L, "angle_1", "-26.57", "rotation-sense"),
        (L, "angle_1", "-63.43", "other-principal-axis"),
        (L + '\naxis = { angle = "45 deg" }', "I_u", "52 cm4", "rotation-sense"),
        (L + '\naxis = { through = [0, "80 mm"] }', "I_u", "-464 cm4", "transport-sign"),
    ],
)
def test_slips(section, model, step, typed, slip):
    mark = marked(section, model, **{step: typed})[step]
    assert (mark.verdict, mark.slip) == ("slip", slip)


@pytest.mark.parametrize(
    ("model", "answers"),
    [
        # 880 000 + 1600 × 5² + 800 × 25², part by part; then 3 520 000 − 2400 × 35², for the whole.
        (L, {"y_G": "35", "I_Gx": "1420000"}),
        (L, {"y_G": "35", "I_Gx": "580000"}),
        (L, {"I_Ox": "410 cm4", "I_Gx": "194 cm4"}),
        (L + '\nfirst = "centroid"', {"I_Gx": "150 cm4", "I_Ox": "366 cm4"}),
        (RECTANGLE, {"I_Ox": "150 cm4", "I_Gx": "42 cm4"}),
        (L, {"I_1": "170 cm4", "I_2": "30 cm4"}),
        (L, {"I_Gxy": "-36 cm4", "angle_1": "22.5"}),
        (L, {"y_G": "35", "v_top": "45"}),
        (DISC, {"I0": "21000", "I_Gx": "10500"}),
        (L + '\ndensity = "8000 kg/m^3"\nlength = "2 m"', {"line_mass": "25", "mass": "50"}),
    ],
)
def test_a_wrong_value_is_carried_by_either_route(section, model, answers):
    first, last = marked(section, model, **answers).values()
    assert first.points == 0 and last.verdict == "carried"


@pytest.mark.parametrize(
    ("typed", "right"),
    [
        *((each, True) for each in ("26.57", "27°", "206.6", "-153.4 deg", "0.4636 rad", "-333.4")),
        *((each, False) for each in ("28", "116.6", "386.6", "26.57 rad", "0")),
    ],
)
def test_a_direction_is_judged_modulo_half_a_turn(section, typed, right):
    assert (marked(section, L, angle_1=typed)["angle_1"].verdict == "correct") == right


@pytest.mark.parametrize("typed", ["90", "-90", "89.7", "270"])
def test_an_upright_axis_is_the_same_from_either_side(section, typed):
    flat = 'section = { shape = "rectangle", b = "60 mm", h = "20 mm" }'
    assert marked(section, flat, angle_1=typed)["angle_1"].verdict == "correct"


def test_a_level_axis_has_a_margin_and_a_gap_for_each_half_turn(section):
    variant = section(RECTANGLE, "angle_1")
    (question,) = variant.exercise.questions
    (gap,) = question.checker.gaps(variant.expected(question)).fields

    def accepted(radians):
        return any(low <= radians <= high for low, high in gap.intervals)

    assert [accepted(each) for each in (0.005, 3.1416, -3.1416, 1.5708, 0.02)] == [True] * 3 + [False] * 2
    assert mark_variant(variant, {"angle_1": "180"}).score == 1
