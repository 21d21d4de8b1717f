"""Measures how often a wrong answer earns credit by chance, and a rightly carried one misses it.

For every numerical question of the bank, simulated students get 0 to 4 of the earlier answers wrong, by a
random factor of 1.1 to 3 either way. One then carries those values, rounded to four figures; the other
is wrong again by such a factor, from both the key and the carried value.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from random import Random

from grader.api import Question, Variant, bank, draw_variant, load_exercise, mark_variant
from grader.quantities import format_quantity
from grader.working.values import is_finite

VARIANTS = 20
MOST_WRONG = 4


def astray(value: float, random: Random) -> float:
    return float(f"{value * random.uniform(1.1, 3) ** random.choice((-1, 1)):.4g}")


def trial(variant: Variant, question: Question, earlier: list[Question], random: Random) -> dict[str, bool]:
    own = {each.key: astray(variant.key(each), random) for each in earlier}
    for each in earlier:
        low, high = each.step.possible or (-float("inf"), float("inf"))
        if not own[each.key] or not low <= own[each.key] <= high:
            return {}
    typed = {each.key: format_quantity(own[each.key], each.unit, "en", 12) for each in earlier}
    carried = variant.expected(question, (), own)
    if not (is_finite(carried.value) and carried.value and variant.key(question)):
        return {}
    guess = astray(carried.value, random)
    while abs(guess / variant.key(question) - 1) < 0.1:
        guess = astray(carried.value, random)

    def earns(value: float) -> bool:
        answer = variant.typed(question, "en", replace(carried, value=value))
        return mark_variant(variant, typed | {question.key: answer}).questions[question.key].points > 0

    return {"chance": earns(guess), "missed": not earns(carried.value)}


def main() -> None:
    random = Random(0)
    trials: Counter[int] = Counter()
    events: Counter[tuple[int, str]] = Counter()
    for id in bank():
        exercise = load_exercise(id)
        numerical = [each for each in exercise.questions if each.checker.takes == "number"]
        for variant in (draw_variant(exercise, seed) for seed in range(VARIANTS)):
            for question in numerical:
                before = [each for each in numerical if each.key in exercise.working.upstream(question.key)]
                for wrong in range(min(len(before), MOST_WRONG) + 1):
                    if outcome := trial(variant, question, random.sample(before, wrong), random):
                        trials[wrong] += 1
                        events.update((wrong, name) for name, happened in outcome.items() if happened)
    print("earlier wrong answers, trials, wrong answer credited, carried answer refused")
    for wrong, count in sorted(trials.items()):
        print(
            f"{wrong}, {count}, {events[wrong, 'chance'] / count:.2%}, {events[wrong, 'missed'] / count:.2%}"
        )


if __name__ == "__main__":
    main()
