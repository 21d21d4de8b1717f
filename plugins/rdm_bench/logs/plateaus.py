"""Steady stretches of a log, and the samples that are not to be believed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from rdm_bench.logs.reader import Floats

Mask = NDArray[np.bool_]

_FEWEST_SAMPLES = 5
_SAMPLED = 50_000
_BLOCKS = 1000
_LEVEL_SHARE = 0.015
"""Within this share of the log's range, a reading has not changed."""
_SPIKE_SHARE = 0.02
_SPIKE_DEVIATIONS = 10
# What converters and displays give beyond their range.
_RAILS = (7999, 9999, 19999, 32767, 32768, 99999, 999999, 8388607, 8388608, 16777215, 2147483647, 2147483648)
_INFINITE = 1e30


def spread(values: Floats) -> float:
    """The range of the values, whatever a few of them do."""
    low, high = np.percentile(values[:: len(values) // _SAMPLED + 1], (2, 98))
    return float(high - low)


def _noise(values: Floats) -> float:
    """A standard deviation from the median step between samples, which load changes hardly move."""
    every = len(values) // _SAMPLED + 1
    return 1.05 * float(np.median(np.abs(values[1::every] - values[:-1:every])))


def spikes(values: Floats, scale: float) -> Mask:
    """The samples that leap away from both their neighbours. `scale` is the `spread` of the whole log."""
    if len(values) < _FEWEST_SAMPLES:
        return np.zeros(len(values), dtype=bool)
    # A sample at either end is compared with the two nearest.
    before = values - np.concatenate((values[2:3], values[:-1]))
    after = values - np.concatenate((values[1:], values[-3:-2]))
    leap = np.minimum(np.abs(before), np.abs(after))
    threshold = max(_SPIKE_DEVIATIONS * _noise(values), _SPIKE_SHARE * scale)
    return (leap > threshold) & (np.abs(before - after) < leap / 2)


def saturated(values: Floats, limit: float | None) -> Mask:
    """The readings at the `limit`, or on a converter's last value and far beyond all the others."""
    size = np.abs(values)
    found = size >= (limit or _INFINITE)
    if size.max() >= min(_RAILS):
        on_rail = np.isin(size, _RAILS)
        found |= on_rail & (size > 1.5 * size.max(initial=0, where=~on_rail & ~found))
    return found


def find_plateaus(channels: Sequence[Floats], shortest: int | None = None) -> list[slice]:
    """The stretches of at least `shortest` samples over which every channel is steady."""
    count = len(channels[0])
    shortest = shortest or max(_FEWEST_SAMPLES, count // 100)
    size = max(3, min(count // _BLOCKS, shortest // 4)) | 1
    if count < max(shortest, 2 * size):
        return []
    whole = count // size * size
    levels = np.column_stack([np.median(each[:whole].reshape(-1, size), axis=1) for each in channels])
    noise = max(map(_noise, levels.T))
    tolerance = max(_LEVEL_SHARE * max(map(spread, levels.T)), 6 * noise)
    found: list[slice] = []
    for run in _steady_runs(levels, tolerance):
        length = (run.stop - run.start) * size
        if length < shortest or (length < 5 * shortest and _slopes(levels[run], tolerance)):
            continue
        # A knock or a slow creep splits one plateau in two: the longer part stands for it.
        if found and np.abs(_level(levels[run]) - _level(levels[found[-1]])).max() < 2 * tolerance:
            found[-1] = max(found[-1], run, key=lambda each: each.stop - each.start)
        else:
            found.append(run)
    return [_trimmed(run.start * size, run.stop * size) for run in found]


def _steady_runs(levels: Floats, tolerance: float) -> Iterator[slice]:
    start, low, high = 0, levels[0], levels[0]
    for index, level in enumerate(levels):
        low, high = np.minimum(low, level), np.maximum(high, level)
        if (high - low).max() > tolerance:
            yield slice(start, index)
            start, low, high = index, level, level
    yield slice(start, len(levels))


def _level(levels: Floats) -> Floats:
    return np.asarray(np.median(levels, axis=0))


def _slopes(levels: Floats, tolerance: float) -> bool:
    """Whether a short run is only a piece of a slow ramp."""
    third = max(1, len(levels) // 3)
    return bool(np.abs(_level(levels[-third:]) - _level(levels[:third])).max() > tolerance / 3)


def _trimmed(start: int, stop: int) -> slice:
    """Without its ends, where the load may still be settling."""
    margin = max(1, (stop - start) // 10)
    return slice(start + margin, stop - margin)
