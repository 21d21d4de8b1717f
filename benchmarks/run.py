"""Measures whole processes against two yardsticks taken in the same run, and prints ratios.

    python benchmarks/run.py [check] [marks] [export] [scaling] [--keep FOLDER]

It needs the `test` extra (for pint) and a system with `os.wait4`, and takes about a quarter of an hour.
Times are by the clock, and long jobs use every core. Memory is the sum of the peaks of a job's processes.
"""

from __future__ import annotations

import argparse
import csv
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from random import Random
from threading import Event, Thread
from typing import NamedTuple

EXERCISES = ("torsion/stepped-shaft", "torsion/torsion-test", "axial/tensile-test", "bending/stepped-spindle")
ANSWERS = 20
# An installed package has its bytecode, so a checkout is allowed to write its own.
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name not in ("PYTHONDONTWRITEBYTECODE", "GRADER_JOBS")
}
CAN_WATCH = Path("/proc/thread-self/children").exists()
IMPORTS = "import click, pluggy, numpy; from pydantic import BaseModel"
PINT = """
import time, pint
registry = pint.UnitRegistry()
texts = [f"{47 + n / 1000} {unit}" for n in range(2000) for unit in ("MPa", "N/mm**2")]
start = time.perf_counter()
for text in texts:
    registry.Quantity(text).to("MPa")
print((time.perf_counter() - start) / len(texts))
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    processor_seconds: float


def run(*arguments: object, **variables: str) -> Cost:
    start = time.perf_counter()
    command = [sys.executable, *map(str, arguments)]
    process = subprocess.Popen(command, env=ENVIRONMENT | variables, stdout=subprocess.DEVNULL)
    children: dict[str, float] = {}
    ended = Event()
    Thread(target=watch_children, args=(process.pid, children, ended), daemon=True).start()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    ended.set()
    if status:
        raise SystemExit(f"failed: {command}")
    largest = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    # Where workers cannot be watched, every core is taken to have had a process as large as the largest.
    megabytes = largest + sum(children.values()) if CAN_WATCH else largest * (os.cpu_count() or 1)
    return Cost(seconds, megabytes, usage.ru_utime + usage.ru_stime)


def watch_children(parent: int, peaks: dict[str, float], ended: Event) -> None:
    """Notes each one's peak memory, since `wait4` tells only of the largest process of a family."""
    while not ended.wait(0.1):
        with suppress(OSError):
            for child in Path(f"/proc/{parent}/task/{parent}/children").read_text().split():
                if peak := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{child}/status").read_text()):
                    peaks[child] = int(peak[1]) / 1e3


def grader(*arguments: object, **variables: str) -> Cost:
    return run("-m", "grader", *arguments, **variables)


def against_imports(job: Callable[[], Cost], repeats: int) -> tuple[float, float]:
    """The medians of a job and of the yardstick, run in turn so that a busy machine slows both."""
    pairs = [(job().seconds, run("-c", IMPORTS).seconds) for _ in range(repeats + 1)][1:]
    return statistics.median(each for each, _ in pairs), statistics.median(each for _, each in pairs)


def report(job: str, ratio: float, target: float, detail: str) -> None:
    print(
        f"{job}: {ratio:.2f} (at most {target:g}: {'met' if ratio <= target else 'MISSED'}); {detail}",
        flush=True,
    )


def new_class(folder: Path, students: int) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "submissions").mkdir(parents=True)
    roster = "".join(f"{n:06},Simulated student {n}\n" for n in range(students))
    (folder / "roster.csv").write_text("id,name\n" + roster)
    settings = 'format = 1\ntitle = "Benchmark"\nlanguage = "fr"\nroster = "roster.csv"\n'
    (folder / "assignment.toml").write_text(f"{settings}exercises = {list(EXERCISES)}\n")
    return folder


def hand_in(folder: Path, as_files: bool) -> None:
    # In a process of its own: a child's peak memory starts from its parent's.
    process = get_context("spawn").Process(target=_simulate, args=(folder, as_files))
    process.start()
    process.join()
    if process.exitcode:
        raise SystemExit("the class could not be simulated")


def _simulate(folder: Path, as_files: bool) -> None:
    from grader.assignment.answer_form import answer_file
    from grader.assignment.folder import open_assignment
    from grader.assignment.issuing import handouts, issue
    from grader.assignment.simulation import Habits, simulate_handout
    from grader.render.markup.terminal import readable

    assignment = open_assignment(folder)
    rows = []
    for handout in handouts(assignment, issue(assignment).record):
        student = handout.student.id
        answers = simulate_handout(handout, Random(student), Habits(wrong=0.3))
        assert sum(map(len, answers.values())) == ANSWERS
        if as_files:
            path = folder / "submissions" / f"{student}.txt"
            path.write_text(answer_file(handout, readable, answers), encoding="utf-8")
        else:
            rows.append({"id": student} | {f"{n}.{k}": v for n in answers for k, v in answers[n].items()})
    if rows:
        with (folder / "submissions/answers.csv").open("w", encoding="utf-8", newline="") as table:
            writer = csv.DictWriter(table, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)


def check(work: Path) -> None:
    answer = ("--answer", "tau_max=20,4 MPa")
    seconds, imports = against_imports(lambda: grader("check", "torsion/stepped-shaft", *answer), 21)
    report("check of one answer / imports", seconds / imports, 1.5, f"{seconds:.3f} s and {imports:.3f} s")


def marks(work: Path) -> None:
    for source in ("table", "files"):
        folder = new_class(work / f"marks-{source}", 10_000)
        hand_in(folder, source == "files")
        costs, yardsticks = [], []
        for _ in range(3):
            shutil.rmtree(folder / "results", ignore_errors=True)
            costs.append(grader("grade", folder, "--marks-only"))
            yardsticks.append(float(subprocess.check_output([sys.executable, "-c", PINT], env=ENVIRONMENT)))
        each, pint = sorted(costs)[1].seconds / (10_000 * ANSWERS), statistics.median(yardsticks)
        job = f"grade --marks-only, 10,000 × {ANSWERS} ({source})"
        report(f"{job}, per answer / pint", each / pint, 0.5, f"{each * 1e6:.0f} µs and {pint * 1e6:.0f} µs")
        peak = max(cost.megabytes for cost in costs)
        report(f"{job}, memory / 500 MB", peak / 500, 1, f"{peak:.0f} MB")


def export(work: Path) -> None:
    for exercise in ("torsion/stepped-shaft", "bending/overhanging-beam"):
        for how, variables in ((f"{os.cpu_count()} cores", {}), ("GRADER_JOBS=1", {"GRADER_JOBS": "1"})):
            seconds, imports = against_imports(partial(exported, exercise, work / "quiz.xml", variables), 3)
            job = f"moodle export, 1,000 variants of {exercise} ({how})"
            report(f"{job} / imports", seconds / imports, 12, f"{seconds:.2f} s and {imports:.3f} s")


def exported(exercise: str, file: Path, variables: dict[str, str]) -> Cost:
    file.unlink(missing_ok=True)
    return grader("moodle", "export", exercise, "--variants", 1000, "-o", file, **variables)


def scaling(work: Path) -> None:
    imports = statistics.median(run("-c", IMPORTS).seconds for _ in range(11))
    earlier: dict[str, Cost] = {}
    for students in (300, 3000, 30_000):
        folder = new_class(work / "scaling", students)
        costs = {"assign": grader("assign", folder)}
        hand_in(folder, as_files=True)
        costs["grade"] = grader("grade", folder)
        for name, cost in costs.items():
            job = f"{name}, {students} students"
            detail = (
                f"{cost.seconds:.1f} s ({cost.processor_seconds:.1f} s of processor), {cost.megabytes:.0f} MB"
            )
            if name in earlier:
                report(f"{job}, time / a tenth as many", cost.seconds / earlier[name].seconds, 10, detail)
                report(
                    f"{job}, memory / a tenth as many", cost.megabytes / earlier[name].megabytes, 10, detail
                )
            else:
                report(f"{job}, per exercise / imports", cost.seconds / len(EXERCISES) / imports, 10, detail)
        earlier = costs


JOBS = {job.__name__: job for job in (check, marks, export, scaling)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", nargs="*", help=f"any of {', '.join(JOBS)}; by default all")
    parser.add_argument(
        "--keep", type=Path, help="work in this folder and leave the classes there, to profile"
    )
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        work = options.keep or Path(scratch)
        work.mkdir(exist_ok=True)
        for name in options.jobs or JOBS:
            JOBS[name](work)
