"""Shafts against PyNiteFEA, and Bredt's formulas against the 1984 bench's girder.

The tutorial's, the exam's and the course's values are in test_printed_column.py.
"""

import math
import random

import pytest

from tests.bars import circle, finite_elements, keys_of, tube

STATIONS = "ABCDEFG"


@pytest.mark.parametrize("seed", range(40))
def test_random_shafts_agree_with_finite_elements(seed):
    draw = random.Random(seed)
    count = draw.randint(1, 6)
    lengths = [draw.randint(2, 15) / 10 for _ in range(count)]
    makes = [(draw.choice([27, 37, 80]), draw.randint(30, 90), draw.choice([0, 0, 20])) for _ in lengths]
    makes = makes[:1] * count if seed % 4 == 0 else makes
    spread = [draw.choice([0, 0, draw.randint(-400, 400)]) for _ in lengths]
    fixed = draw.sample(range(count + 1), 2 if seed % 3 else 1)
    torques = {rank: draw.randint(-900, 900) for rank in range(count + 1) if rank < 2 or draw.random() < 0.6}
    cut = draw.randrange(count)
    model = {
        "solver": "torsion.shaft",
        "fixed": [STATIONS[rank] for rank in fixed],
        "torques": {STATIONS[rank]: f"{value} N.m" for rank, value in torques.items()},
        "cuts": {"K": {"x": f"{sum(lengths[:cut]) + lengths[cut] / 2} m"}},
        "segments": [
            {"length": f"{length} m", "G": f"{G} GPa", "section": tube(D, d) if d else circle(D)}
            | ({"distributed": f"{m} N.m/m"} if m else {})
            for length, (G, D, d), m in zip(lengths, makes, spread, strict=True)
        ],
    } | ({"redundant": STATIONS[fixed[0]]} if len(fixed) == 2 else {})
    properties = [(G * 1e9, math.pi * (D**4 - d**4) / 32e12) for G, D, d in makes]
    reactions, twists, forces, middles = finite_elements(
        lengths, properties, fixed, torques.items(), spread, "torsion"
    )

    moments = {f"reaction_{STATIONS[rank]}": value for rank, value in reactions.items()}
    for rank, value in enumerate(forces):
        moments[f"torque_{STATIONS[rank : rank + 2]}{'_start' if spread[rank] else ''}"] = value
    moments["torque_K"] = forces[cut] - spread[cut] * lengths[cut] / 2
    angles = {f"twist_{STATIONS[rank]}": value for rank, value in enumerate(twists) if rank not in fixed}
    angles["twist_K"] = middles[cut]
    assert keys_of(model, dict.fromkeys(moments, "N.m")) == pytest.approx(moments, rel=1e-6, abs=1e-7)
    assert keys_of(model, dict.fromkeys(angles, "rad")) == pytest.approx(angles, rel=1e-6, abs=1e-12)


def test_the_benchs_box_girder():
    """bench-torsion-deflection: a 60 × 120 box whose webs are set in, 49 mm apart."""
    sizes = {"b": "60 mm", "h": "120 mm", "flange": "4 mm", "web": "3 mm", "web_spacing": "49 mm"}
    walls = [{"length": "49 mm", "thickness": "4 mm"}, {"length": "116 mm", "thickness": "3 mm"}] * 2
    expected = {"tau_AB": 58.6441, "contour_AB": 101.833, "theta_AB": 2.02049e-5, "twist_B": 2.89414}
    units = {"tau_AB": "MPa", "contour_AB": "", "theta_AB": "rad/mm", "twist_B": "deg"}

    def girder(section):
        segments = [{"length": "2500 mm", "G": "78000 MPa", "section": section}]
        return {"solver": "torsion.shaft", "fixed": ["A"], "torques": {"B": "2000 N.m"}, "segments": segments}

    box, cell = {"shape": "box", **sizes}, {"shape": "thin-walled", "enclosed": "5684 mm^2", "walls": walls}
    assert keys_of(girder(box), units) == pytest.approx(expected, rel=1e-5)
    assert keys_of(girder(cell), units) == pytest.approx(expected, rel=1e-5)
    assert keys_of(girder(box), {"tau_flange_AB": "MPa", "tau_web_AB": "MPa"}) == pytest.approx(
        {"tau_flange_AB": 43.9831, "tau_web_AB": 58.6441}, rel=1e-5
    )
