"""Measures the report's copying leads on simulated classes: false alarms, and planted copiers found.

    python benchmarks/false_alarms.py [--sizes 30 300 3000 10000] [--students 10000] [--seed 2]

Each assignment's students are simulated once, and split into classes of each size.
Exits with 1 if any line has one false alarm or more in 1,000 honest students.
"""

from __future__ import annotations

import argparse
import sys
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from random import Random

from grader.assignment.class_numbers import ClassNumbers, Paper, Script
from grader.assignment.copying import copying_leads
from grader.assignment.roster import Student
from grader.assignment.simulation import Habits, simulate_answers
from grader.errors import GraderError
from grader.exercise import Exercise, Variant, load_exercise
from grader.exercise.dealing import Dealer
from grader.marking import mark_variant
from grader.quantities import format_quantity
from grader.working.values import is_finite

ASSIGNMENTS = (
    "torsion/stepped-shaft",
    "torsion/line-shaft",
    "joints/cotter",
    "axial/stepped-bar",
    "bending/two-point-loads",
    "torsion/screwdriver+axial/tie-rod+bending/balcony-cantilever",
)
# Each student has one of these chances of getting an answer wrong; half of those are named slips.
WEAKNESSES = (0.05, 0.2, 0.4, 0.8)
# For each exercise, the chances of misreading the data and of a stray factor in one step.
MISREADS, FACTOR = 0.15, 0.15
FACTORS = (2, 0.5, 4, 0.25, 1.5, 3, 8, 3.14159, 9.81, 1.41421)
COPIERS = 0.02
# A copier takes the other's right answers, the other's script with its mistakes, or half the right answers.
WAYS = ("key", "script", "half")

Answers = Mapping[str, str]


def honest_answers(variant: Variant, classmate: Variant, weakness: float, random: Random) -> Answers:
    worked = variant
    if random.random() < MISREADS:
        worked = misread(variant, classmate, random)
        if random.random() < MISREADS:
            worked = misread(worked, classmate, random)
    habits = Habits(wrong=weakness, blank=0.05)
    try:
        answers = simulate_answers(variant if worked.fault() else worked, random, habits)
        return answers | (with_a_factor(variant, random) if random.random() < FACTOR else {})
    except GraderError:
        return simulate_answers(variant, random, habits)


def misread(variant: Variant, classmate: Variant, random: Random) -> Variant:
    """The worst case for a false alarm comes first: a value that others really have."""
    data = dict(variant.parameters)
    names = [name for name in variant.exercise.space.drawn if isinstance(data[name], float)]
    if not names:
        return variant
    name, how = random.choice(names), random.random()
    kinds = variant.exercise.working.kinds
    alike = [other for other in names if other != name and kinds[other] == kinds[name]]
    if how < 0.5:
        data[name] = classmate.parameters[name]
    elif how < 0.75 and alike:
        other = random.choice(alike)
        data[name], data[other] = data[other], data[name]
    else:
        data[name] = float(f"{data[name] * random.uniform(0.6, 1.6):.2g}")  # type: ignore[operator]
    return Variant(variant.exercise, data)


def with_a_factor(variant: Variant, random: Random) -> dict[str, str]:
    """A mistake that has no name, in any step, and what follows from it."""
    exercise = variant.exercise
    steps = [name for name, step in exercise.working.steps.items() if step.role == "step"]
    name = random.choice([name for name in steps if isinstance(variant.values[name], float)])
    imposed = {name: variant.values[name] * random.choice(FACTORS)}
    changed = ((question, variant.expected(question, (), imposed)) for question in exercise.questions)
    return {
        question.key: variant.typed(question, "en", expected)
        for question, expected in changed
        if is_finite(expected.value) and expected.value != variant.key(question)
    }


def right_answers(variant: Variant, random: Random) -> dict[str, str]:
    """As a good student gives them: to three or four figures, after rounding on the way."""
    figures = random.choice((3, 4))
    answers = {}
    for question in variant.exercise.questions:
        expected = variant.expected(question)
        if question.checker.name == "number":
            value = expected.value * (1 + random.gauss(0, 2e-4))
            answers[question.key] = format_quantity(value, question.unit, "en", figures)
        else:
            answers[question.key] = variant.typed(question, "en")
    return answers


def copied_answers(way: str, own: Variant, other: Paper, random: Random) -> Answers:
    if way == "script":
        return {key: mark.typed for key, mark in other.marks.items()}
    answers = right_answers(other.variant, random)
    if way == "half":
        mine = right_answers(own, random)
        answers |= {key: mine[key] for key in random.sample(list(mine), len(mine) // 2)}
    return answers


def script(student: Student, variants: Sequence[Variant], answers: Sequence[Answers]) -> Script:
    papers = {
        variant.exercise.name: Paper(
            variant.exercise, variant.parameters, mark_variant(variant, typed).questions
        )
        for variant, typed in zip(variants, answers, strict=True)
    }
    return Script(student, papers)


def honest_students(exercises: Sequence[Exercise], count: int, seed: str) -> list[Script]:
    random = Random(seed)
    dealers = [Dealer(exercise) for exercise in exercises]
    dealt = [[dealer.deal((seed, number)) for dealer in dealers] for number in range(count)]
    scripts = []
    for number, variants in enumerate(dealt):
        weakness, pairs = random.choice(WEAKNESSES), zip(variants, random.choice(dealt), strict=True)
        answers = [honest_answers(*pair, weakness, random) for pair in pairs]
        scripts.append(script(Student(str(number), str(number)), variants, answers))
    return scripts


def measure_class(scripts: list[Script], random: Random) -> Counter[str]:
    """An honest class, then the same class with some students turned into copiers."""
    start = time.process_time()
    alarms = copying_leads(ClassNumbers(scripts))
    counts = Counter(honest=len(scripts), alarms=len(alarms), ms=round(1000 * (time.process_time() - start)))
    count = max(len(WAYS), round(COPIERS * len(scripts)))
    chosen = random.sample(range(len(scripts)), 2 * count)
    planted = {}
    for rank, (row, source) in enumerate(zip(chosen[:count], chosen[count:], strict=True)):
        way, (student, papers), other = WAYS[rank % len(WAYS)], scripts[row], scripts[source]
        variants = [paper.variant for paper in papers.values()]
        answers = [copied_answers(way, own, other.papers[own.exercise.name], random) for own in variants]
        scripts[row] = script(student, variants, answers)
        planted[student] = (way, other.student)
        counts[way] += 1
    for lead in copying_leads(ClassNumbers(scripts)):
        if lead.student in planted:
            way, source_student = planted[lead.student]
            counts[f"{way} found" if source_student in lead.others else "misnamed"] += 1
    return counts


def line(name: str, size: int | str, counts: Counter[str]) -> str:
    found = (f"{counts[f'{way} found']}/{counts[way]}" for way in WAYS)
    rate, pace = 1000 * counts["alarms"] / counts["honest"], counts["ms"] / counts["honest"]
    cells = (
        name,
        size,
        counts["honest"],
        counts["alarms"],
        f"{rate:.2f}",
        *found,
        counts["misnamed"],
        f"{pace:.2f}",
    )
    return "| " + " | ".join(map(str, cells)) + " |"


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("assignments", nargs="*", default=ASSIGNMENTS, help="bank ids, joined by +")
    parser.add_argument("--sizes", type=int, nargs="+", default=[30, 300, 3000, 10_000])
    parser.add_argument("--students", type=int, default=10_000, help="for each assignment")
    parser.add_argument("--seed", default="2")
    options = parser.parse_args()
    titles = ("Assignment", "Class", "Honest", "False alarms", "In 1,000", *WAYS, "Misnamed", "ms a student")
    print("| " + " | ".join(titles) + " |\n" + "|---" * len(titles) + "|")
    by_size: dict[int, Counter[str]] = {size: Counter() for size in options.sizes}
    failed = False
    for name in options.assignments:
        exercises = [load_exercise(reference) for reference in name.split("+")]
        students = honest_students(exercises, max(options.students, *options.sizes), options.seed)
        random = Random(options.seed)
        for size in options.sizes:
            classes = (students[start : start + size] for start in range(0, len(students) - size + 1, size))
            counts = sum((measure_class(each, random) for each in classes), Counter[str]())
            by_size[size] += counts
            failed |= 1000 * counts["alarms"] >= counts["honest"]
            print(line(name, size, counts), flush=True)
    for size, counts in by_size.items():
        print(line("all", size, counts))
    print(line("all", "all", sum(by_size.values(), Counter[str]())))
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
