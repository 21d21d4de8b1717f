"""Measures `grader bench reduce` on a long log, against yardsticks taken in the same run.

    python benchmarks/long_log.py [--rows N]

Time is the whole process's, over that of one which only calls `numpy.loadtxt` on the same four columns.
Memory is the peak beyond that of the same command on a short log, over the size of those columns as floats.
It needs a system with `os.wait4`.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

COLUMNS_USED = 4
REPEATS = 3
SHORT = 2000
# In a process of its own: a child's peak memory starts from its parent's.
WRITE = """
import sys, numpy as np
path, rows, spare = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
loads = np.repeat([0, 1, 2, 3, 4, 3, 2, 1, 0, 0], rows // 10 + 1)[:rows]
noise = np.random.default_rng(0).normal(0, 1, (rows, 3 + spare))
noise[:, :3] += np.outer(loads, [136, 196, 10])
titles = ",".join(["t", "a", "b", "c", *(f"spare{n}" for n in range(spare))])
np.savetxt(path, np.column_stack([np.arange(rows) / 100, noise]), "%.2f", ",", header=titles, comments="")
"""
LOADTXT = "import sys, numpy; numpy.loadtxt(sys.argv[1], delimiter=',', skiprows=1, usecols=range(4))"
ROSETTE = "--gauge a=0 --gauge b=45 --gauge c=90 --unit ue --young 70GPa --poisson 0.33 --time t"


def run(*arguments: object) -> tuple[float, float]:
    """Seconds of processor time, and peak bytes."""
    command = [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def measure(*arguments: object) -> tuple[float, float]:
    seconds, peaks = zip(*(run(*arguments) for _ in range(REPEATS)), strict=True)
    return statistics.median(seconds), max(peaks)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    rows = parser.parse_args().rows
    with tempfile.TemporaryDirectory() as scratch:
        short, long, output = (Path(scratch) / name for name in ("short.csv", "long.csv", "output.csv"))
        jobs = {"plateaus": ["--find-plateaus"], "every row to CSV": ["-o", output]}
        print(
            f"{'columns':>7}  {'job':<16}  {'seconds':>7}  {'x loadtxt':>9}  {'peak MB':>7}  {'x columns':>9}"
        )
        for spare in (0, 12):
            run("-c", WRITE, short, SHORT, spare)
            run("-c", WRITE, long, rows, spare)
            yardstick, _ = measure("-c", LOADTXT, long)
            for job, options in jobs.items():
                command = ["-m", "grader", "bench", "reduce", *ROSETTE.split(), *options]
                (seconds, peak), (_, base) = measure(*command, long), run(*command, short)
                print(
                    f"{COLUMNS_USED + spare:7}  {job:<16}  {seconds:7.2f}  {seconds / yardstick:9.1f}  "
                    f"{peak / 1e6:7.0f}  {(peak - base) / (8 * COLUMNS_USED * rows):9.1f}"
                )


if __name__ == "__main__":
    main()
