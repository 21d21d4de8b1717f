"""The reduction of `bench.rosette` on whole columns of readings, under the names of its steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rdm_bench.gauges import CALIBRATION_POISSON, shares, weights
from rdm_bench.logs.reader import Floats

_STRAINS = ("eps_x", "eps_y", "gamma_xy", "eps_1", "eps_2")
_STRESSES = ("sigma_x", "sigma_y", "tau_xy", "sigma_1", "sigma_2", "tresca", "mises")


@dataclass(frozen=True)
class Reducer:
    """Everything is in SI."""

    angles: tuple[float, ...]
    E: float
    nu: float
    G: float
    Kt: float = 0.0
    W: float | None = None
    Wt: float | None = None

    @property
    def units(self) -> dict[str, str]:
        """The results, and the unit in which to give each."""
        units = {**dict.fromkeys(_STRAINS, "µm/m"), "angle_1": "deg", **dict.fromkeys(_STRESSES, "MPa")}
        optional = (("misfit", "µm/m", len(self.angles) > 3), ("M", "N.m", self.W), ("Mt", "N.m", self.Wt))
        return units | {name: unit for name, unit, wanted in optional if wanted}

    def __call__(self, readings: Sequence[Floats]) -> dict[str, Floats]:
        strains, solve = np.array(readings), np.array(weights(self.angles))
        if Kt := self.Kt:
            invariant = (solve[0] + solve[1]) @ strains
            strains = (1 - CALIBRATION_POISSON * Kt) * ((1 + Kt) * strains - Kt * invariant) / (1 - Kt**2)
        state = solve @ strains
        dust = 1e-12 * np.abs(strains).max(axis=0)
        state[np.abs(state) <= dust] = 0
        x, y, gamma = state
        centre, radius = (x + y) / 2, np.hypot(x - y, gamma) / 2
        first, second = centre + radius, centre - radius
        sigma_x, tau = self._stress(x, y), self.G * gamma
        major, minor = self._stress(first, second), self._stress(second, first)
        residuals = strains - np.array([shares(angle) for angle in self.angles]) @ state
        misfit = np.abs(residuals).max(axis=0)
        return {
            **dict(zip(_STRAINS, (x, y, gamma, first, second), strict=True)),
            "angle_1": np.where(radius > dust, np.arctan2(gamma, x - y) / 2, 0),
            "sigma_x": sigma_x,
            "sigma_y": self._stress(y, x),
            "tau_xy": tau,
            "sigma_1": major,
            "sigma_2": minor,
            "tresca": np.maximum(major, 0) - np.minimum(minor, 0),
            "mises": np.sqrt(major**2 - major * minor + minor**2),
            "misfit": np.where(misfit > 10 * dust, misfit, 0),
            "M": sigma_x * (self.W or 0),
            "Mt": tau * (self.Wt or 0),
        }

    def _stress(self, along: Floats, across: Floats) -> Floats:
        return self.E * (along + self.nu * across) / (1 - self.nu**2)
