"""Sections against the worked examples, published tables and sectionproperties."""

import math
import random
from pathlib import Path

import pytest
from sectionproperties.analysis import Section
from sectionproperties.pre import CompoundGeometry, Geometry, library
from shapely import Polygon, box

from grader.api import draw_variant, exercise_from_text, load_exercise
from grader.marking import mark_variant
from grader.plugin import Model
from rdm_mechanics import shapes
from rdm_mechanics.profiles import series


def solved(solver, model):
    source = 'format = 1\ntitle = "t"\nstatement = "s"\nquestions = [{ ask = "S" }]\n'
    source += f'[model]\nsolver = "sections.{solver}"\n{model}'
    return draw_variant(exercise_from_text(source, Path("x.toml")), 0).values


def in_bank(name, **millimetres):
    held = {key: value / 1000 for key, value in millimetres.items()}
    return draw_variant(load_exercise(f"sections/{name}"), 0, held)


def analysed(geometry):
    section = Section(geometry.create_mesh(0, coarse=True))
    section.calculate_geometric_properties()
    return section


def test_the_courses_rectangle():
    values = in_bank("rectangle", b=50, h=200).values
    found = [values[name] for name in ("I_Ox", "I_Gx", "I_Oy", "I_Gy")]
    assert found == pytest.approx(
        [0.05 * 0.2**3 / 3, 0.05 * 0.2**3 / 12, 0.2 * 0.05**3 / 3, 0.2 * 0.05**3 / 12]
    )


def test_the_courses_l_section():
    variant = in_bank("l-section", a=20, h=80, c=40, e=20)
    moments = {"I_Ox_1": 3.41333e6, "I_Ox_2": 106667, "I_Ox": 3.52e6, "I_Oy_1": 213333, "I_Oy_2": 1.38667e6}
    moments |= {"I_Oy": 1.6e6, "I_Gx": 1.36e6, "I_Gy": 640000, "I_Gxy": -480000}
    assert {name: variant.values[name] * 1e12 for name in moments} == pytest.approx(moments, rel=1e-5)
    printed = {"S": "2400", "x_G": "20", "y_G": "30", "I_Ox": "351.99e4 mm4", "I_Oy": "159.99e4 mm4"}
    assert mark_variant(variant, printed).score == 4.5


def test_the_courses_disc():
    values = in_bank("disc-and-tube", D=30, d=24).values
    assert (values["solid_I0"] * 1e12, values["solid_I_Gx"] * 1e12) == pytest.approx(
        (79521.6, 39760.8), rel=1e-5
    )


def test_the_bench_girder_of_the_1984_thesis():
    variant = in_bank("box-girder-section", h=120, b=60, ef=4, ew=3, l=2500, lt=1000)
    expected = {"S": 1152e-6, "I_Gx": 2.31782e-6, "W_x": 38630.4e-9, "volume": 2.88e-3 + 2.304e-3}
    expected |= {"mass": 40.4352, "weight": 396.669}
    assert {name: variant.values[name] for name in expected} == pytest.approx(expected, rel=1e-5)
    assert mark_variant(variant, {"mass": "40.435", "weight": "404"}).score == 1.5


@pytest.mark.parametrize(
    ("name", "published"),
    [
        # Mass, area, both second moments and both moduli (kg/m and cm), as tables of EN 10365 profiles
        # list them. They are rounded, and some tables give 933 for the last modulus of the HEA 1000.
        ("IPE 80", (6.0, 7.64, 80.1, 8.49, 20.0, 3.69)),
        ("IPE 200", (22.4, 28.5, 1943, 142, 194, 28.5)),
        ("IPE 300", (42.2, 53.8, 8356, 604, 557, 80.5)),
        ("IPE 600", (122, 156, 92080, 3387, 3069, 308)),
        ("HEA 100", (16.7, 21.2, 349, 134, 72.8, 26.8)),
        ("HEA 300", (88.3, 112.5, 18260, 6310, 1260, 421)),
        ("HEA 1000", (272, 347, 553800, 14000, 11190, 934)),
    ],
)
def test_published_profiles(name, published):
    p = next(each for each in series(name[:3]) if each.name == name)
    found = (p.mass, p.area * 1e4, p.I_x * 1e8, p.I_y * 1e8, p.W_x * 1e6, p.W_y * 1e6)
    assert found == pytest.approx(published, rel=4e-3)


@pytest.mark.parametrize("p", [*series("IPE")[::3], *series("HEA")[::4]], ids=lambda p: p.name)
def test_profiles_against_sectionproperties(p):
    geometry = library.i_section(*(1000 * each for each in (p.h, p.b, p.flange, p.web, p.radius)), n_r=64)
    section = analysed(geometry)
    half = geometry.geom.intersection(box(-1e4, 500 * p.h, 1e4, 1e4))
    expected = (section.get_area(), *section.get_ic()[:2], half.area * (half.centroid.y - 500 * p.h))
    assert (p.area * 1e6, p.I_x * 1e12, p.I_y * 1e12, p.half_static_moment * 1e9) == pytest.approx(
        expected, rel=6e-4
    )


def random_shape(kind, rng):
    """Its sizes in metres, and its outline made by other means than ours."""
    b, h = rng.uniform(40, 120), rng.uniform(40, 120)
    flange, web = rng.uniform(2, 19), rng.uniform(2, 12)
    walls = {"b": b, "h": h, "flange": flange, "web": web}
    whole, apex, spacing = box(0, 0, b, h), rng.uniform(-30, 150), rng.uniform(web + 2, b - web)
    flanges = box(0, 0, b, flange) | box(0, h - flange, b, h)

    def upright(x):
        return box(x - web / 2, 0, x + web / 2, h)

    def disc(d):
        return library.circular_section(d, 400).shift_section(b / 2, b / 2).geom

    return {
        "rectangle": lambda: ({"b": b, "h": h}, whole),
        "triangle": lambda: ({"b": b, "h": h, "apex": apex}, Polygon([(0, 0), (b, 0), (apex, h)])),
        "circle": lambda: ({"d": b}, disc(b)),
        "tube": lambda: ({"D": b, "d": b - 2 * web}, disc(b) - disc(b - 2 * web)),
        "I": lambda: (walls, flanges | upright(b / 2)),
        "U": lambda: (walls, flanges | box(0, 0, web, h)),
        "T": lambda: (walls, box(0, h - flange, b, h) | upright(b / 2)),
        "L": lambda: (walls, box(0, 0, b, flange) | box(0, 0, web, h)),
        "box": lambda: (walls, whole - box(web, flange, b - web, h - flange)),
        "box set in": lambda: (
            walls | {"web_spacing": spacing},
            flanges | upright((b - spacing) / 2) | upright((b + spacing) / 2),
        ),
    }[kind]()


KINDS = ["rectangle", "triangle", "circle", "tube", "I", "U", "T", "L", "box", "box set in"]


def keys(kind, sizes):
    return f'shape = "{kind.split()[0]}", ' + ", ".join(
        f'{key} = "{size!r} m"' for key, size in sizes.items()
    )


def assert_agrees(values, section, *, about_origin=True):
    I_x, I_y, I_xy = section.get_ic()
    top, bottom, right, left = section.get_z()
    expected = {"S": section.get_area(), "I_Gx": I_x, "I_Gy": I_y, "I0": I_x + I_y}
    expected |= dict(zip(("I_1", "I_2", "i_x", "i_y"), (*section.get_ip(), *section.get_rc()), strict=True))
    expected |= {"W_top": top, "W_bottom": bottom, "W_x": min(top, bottom), "W_y": min(right, left)}
    if about_origin:
        names = ("x_G", "y_G", "Q_x", "Q_y", "I_Ox", "I_Oy", "I_Oxy")
        expected |= dict(zip(names, (*section.get_c(), *section.get_q(), *section.get_ig()), strict=True))
    assert {name: values[name] for name in expected} == pytest.approx(expected, rel=3e-4)
    assert values["I_Gxy"] == pytest.approx(I_xy, abs=1e-4 * (I_x + I_y))
    if abs(I_xy) > 1e-3 * (I_x + I_y):
        assert math.remainder(math.degrees(values["angle_1"]) - section.get_phi(), 180) == pytest.approx(
            0, abs=0.05
        )


class Holder(Model):
    section: shapes.Section


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("kind", KINDS)
def test_each_shapes_formulas_and_its_working(kind, seed):
    sizes, outline = random_shape(kind, random.Random(f"{kind}{seed}"))
    section = analysed(Geometry(outline))
    shape = Holder(
        section={"shape": kind.split()[0]} | {key: f"{size!r} m" for key, size in sizes.items()}
    ).section
    x, y = section.get_c()
    above = outline & box(-1e3, y, 1e3, 1e3)
    top, bottom, right, left = section.get_z()
    expected = {
        "area": section.get_area(),
        "x_G": x,
        "y_G": y,
        "W_x": min(top, bottom),
        "W_y": min(right, left),
    }
    expected |= dict(zip(("I_x", "I_y", "I_xy"), section.get_ic(), strict=True))
    expected["half_static_moment"] = above.area * (above.centroid.y - y)
    expected["neutral_width"] = (outline & box(-1e3, y - 1e-4, 1e3, y + 1e-4)).area / 2e-4
    found = {name: getattr(shape, name).compiled({"pi": math.pi}) for name in expected}
    assert found == pytest.approx(expected, rel=3e-4, abs=1e-4)
    values = solved("standard", f"section = {{ {keys(kind, sizes)} }}")
    assert_agrees(values, section, about_origin=kind not in ("circle", "tube"))


@pytest.mark.parametrize("seed", range(8))
def test_random_composite_sections(seed):
    rng = random.Random(seed)
    corners = [(n * math.tau / 7, rng.uniform(50, 90)) for n in range(7)][:: rng.choice((1, -1))]
    points = [(radius * math.cos(angle) - 40, radius * math.sin(angle) + 25) for angle, radius in corners]
    written = ", ".join(f'["{x!r} m", "{y!r} m"]' for x, y in points)
    parts = [
        f'{{ shape = "polygon", points = [{written}] }}',
        '{ shape = "circle", d = "50 m", at = ["-35 m", "30 m"], hole = true }',
    ]
    geometries = [Geometry(Polygon(points) - library.circular_section(50, 400).shift_section(-35, 30).geom)]
    for rank, kind in enumerate(rng.sample(KINDS, 3), 1):
        sizes, outline = random_shape(kind, rng)
        turns, x, y = rng.randrange(4), 300.0 * rank, rng.uniform(-200, 200)
        turned = Geometry(outline).rotate_section(90 * turns)
        key = "at" if kind == "triangle" else rng.choice(("at", "corner"))
        x0, y0 = turned.geom.centroid.coords[0] if key == "at" else turned.geom.bounds[:2]
        geometries.append(turned.shift_section(x - x0, y - y0))
        parts.append(f'{{ {keys(kind, sizes)}, quarter_turns = {turns}, {key} = ["{x} m", "{y!r} m"] }}')
    angle, first = rng.uniform(-90, 90), rng.choice(("origin", "centroid"))
    axis = f'axis = {{ through = ["30 m", "-70 m"], angle = "{angle!r} deg" }}'
    values = solved("composite", f'parts = [{", ".join(parts)}]\nfirst = "{first}"\n{axis}')
    assert_agrees(values, analysed(CompoundGeometry(geometries)))
    moved = [each.shift_section(-30, 70).rotate_section(-angle, (0, 0)) for each in geometries]
    about_axis = [values[name] for name in ("I_u", "I_v", "I_uv")]
    assert about_axis == pytest.approx(analysed(CompoundGeometry(moved)).get_ig(), rel=3e-4)
