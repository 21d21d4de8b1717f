"""Bars against PyNiteFEA. The exam's stepped bar is in test_printed_column.py."""

import random

import pytest

from tests.bars import area, finite_elements, keys_of

STATIONS = "ABCDEFG"


@pytest.mark.parametrize("seed", range(48))
def test_random_bars_agree_with_finite_elements(seed):
    """For the reference, heating is two end forces E·S·α·ΔT, and a closed gap a set displacement."""
    draw = random.Random(seed)
    count, has_gap = draw.randint(1, 6), seed % 3 == 2
    lengths = [draw.randint(2, 15) / 10 for _ in range(count)]
    makes = [(draw.choice([70, 100, 210]), draw.randint(300, 1500)) for _ in lengths]
    makes = makes[:1] * count if seed % 4 == 0 else makes
    heating = [draw.choice([0, draw.randint(-30, 80)]) if seed % 2 else 0 for _ in lengths]
    density = [draw.choice([0, 0, 7850]) for _ in lengths]
    fixed = [draw.choice([0, count])] if has_gap else draw.sample(range(count + 1), 1 + seed % 3)
    forces = {rank: draw.randint(-90, 90) * 1000 for rank in range(count + 1)}
    cut = draw.randrange(count)
    model = {
        "solver": "axial.bar",
        "fixed": [STATIONS[rank] for rank in fixed],
        "forces": {STATIONS[rank]: f"{value} N" for rank, value in forces.items()},
        "cuts": {"K": {"x": f"{sum(lengths[:cut]) + lengths[cut] / 2} m"}},
        "segments": [
            {"length": f"{length} m", "E": f"{E} GPa", "section": area(S)}
            | ({"heating": f"{rise} K", "expansion": "12e-6 /K"} if rise else {})
            | ({"density": f"{rho} kg/m^3"} if rho else {})
            for length, (E, S), rise, rho in zip(lengths, makes, heating, density, strict=True)
        ],
    } | ({"gap": "0.05 mm"} if has_gap else {})
    properties = [(E * 1e9, S * 1e-6) for E, S in makes]
    spread = [rho * 9.81 * S for rho, (_, S) in zip(density, properties, strict=True)]
    thermal = [E * S * 12e-6 * rise for (E, S), rise in zip(properties, heating, strict=True)]
    loads = [*forces.items()]
    loads += [pair for rank, each in enumerate(thermal) for pair in ((rank, -each), (rank + 1, each))]
    reactions, moved, pulls, middles = finite_elements(lengths, properties, fixed, loads, spread, "axial")
    if has_gap:
        stop, outwards = (count, 1) if fixed == [0] else (0, -1)
        reactions[stop] = 0
        if outwards * moved[stop] > 5e-5:
            reactions, moved, pulls, middles = finite_elements(
                lengths, properties, [*fixed, stop], loads, spread, "axial", {stop: outwards * 5e-5}
            )

    newtons = {f"reaction_{STATIONS[rank]}": value for rank, value in reactions.items()}
    for rank, value in enumerate(pulls):
        newtons[f"N_{STATIONS[rank : rank + 2]}{'_start' if spread[rank] else ''}"] = value - thermal[rank]
    metres = {f"u_{STATIONS[rank]}": value for rank, value in enumerate(moved) if rank not in fixed}
    metres |= {"u_K": middles[cut], "dL_total": moved[-1] - moved[0]}
    assert keys_of(model, dict.fromkeys(newtons, "N")) == pytest.approx(newtons, rel=1e-6, abs=1e-5)
    assert keys_of(model, dict.fromkeys(metres, "m")) == pytest.approx(metres, rel=1e-6, abs=1e-13)
