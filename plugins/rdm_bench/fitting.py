"""Least squares on arrays, for the commands."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from grader.plugin import GraderError, Text
from rdm_bench.logs.reader import Floats

_TOO_FEW = Text(
    "the fit needs at least {count} different loads.",
    "l’ajustement demande au moins {count} charges différentes.",
)


@dataclass(frozen=True)
class Fit:
    """A polynomial, its constant term first. With no spare point there is no scatter, and no uncertainty."""

    coefficients: tuple[float, ...]
    uncertainties: tuple[float | None, ...]
    deviation: float | None
    residuals: Floats


def fit(loads: Floats, readings: Floats, degree: int = 1) -> Fit:
    terms = degree + 1
    if len(np.unique(loads)) < terms:
        raise GraderError(_TOO_FEW.format(count=terms))
    # Loads are brought within ±1, or their powers would drown the small coefficients.
    centre, half = (loads.max() + loads.min()) / 2, (loads.max() - loads.min()) / 2
    design = np.vander((loads - centre) / half, terms, increasing=True)
    covariance = np.linalg.inv(design.T @ design)
    scaled = covariance @ (design.T @ readings)
    residuals = readings - design @ scaled
    residuals[np.abs(residuals) < 1e-13 * np.abs(readings).max()] = 0
    back = np.zeros((terms, terms))
    for power in range(terms):
        back[: power + 1, power] = (Polynomial([-centre / half, 1 / half]) ** power).coef
    coefficients = tuple((back @ scaled).tolist())
    if len(loads) == terms:
        return Fit(coefficients, (None,) * terms, None, residuals)
    deviation = float(np.sqrt(residuals @ residuals / (len(loads) - terms)))
    uncertainties = deviation * np.sqrt(np.diag(back @ covariance @ back.T))
    return Fit(coefficients, tuple(uncertainties.tolist()), deviation, residuals)


def widest_loop(loads: Floats, readings: Floats) -> float | None:
    """The largest difference between the mean readings on the way up and on the way down, at one load."""
    falls = np.sign(np.diff(loads, prepend=loads[0] - 1))
    # A repeated load keeps the sense in which it was reached.
    falling = falls[np.maximum.accumulate(np.where(falls != 0, np.arange(len(loads)), 0))] < 0
    # A drop straight from the top to the bottom only starts a new run.
    falling[1:-1] &= ~((loads[:-2] == loads.max()) & (loads[1:-1] == loads.min()) & (loads[2:] > loads[1:-1]))
    _, level = np.unique(loads, return_inverse=True)
    counts = [np.bincount(level, way) for way in (~falling, falling)]
    sums = [np.bincount(level, way * readings) for way in (~falling, falling)]
    both = (counts[0] > 0) & (counts[1] > 0)
    if not both.any():
        return None
    return float(np.abs(sums[1][both] / counts[1][both] - sums[0][both] / counts[0][both]).max())
