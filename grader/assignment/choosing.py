"""Which work counts when a student hands in more than once."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from grader.assignment.settings import RepeatRule, Settings
from grader.assignment.store import Received
from grader.assignment.submissions import Submission, Work
from grader.language import Text

RULES: dict[RepeatRule, Text] = {
    "last": Text("the last counts", "le dernier envoi compte"),
    "first": Text("the first counts", "le premier envoi compte"),
    "best": Text("the best counts", "le meilleur envoi compte"),
}


@dataclass(frozen=True, slots=True)
class Choice:
    """`work` comes from `used`, the foremost first. `rule` is set if it had to put something aside."""

    work: dict[str, Work]
    used: Sequence[Received]
    set_aside: Sequence[Received] = ()
    rule: RepeatRule | None = None


def choose(
    received: Sequence[Received],
    fallback: Sequence[Received],
    settings: Settings,
    score: Callable[[Submission], Fraction | None],
) -> Choice:
    """Each exercise is taken whole from one submission, so that answers are never mixed.

    An exercise that the foremost file leaves blank comes from the next that answers it, and failing
    that from `fallback`. An attempt at a quiz counts with its blanks.
    """
    if len(received) == 1 and not fallback:
        return Choice(dict(received[0].submission.work), received)
    only_attempts = all(each.submission.attempt for each in (received or fallback))
    rule = settings.attempts if only_attempts else settings.second_submission
    candidates = [*_ranked(received, rule, score), *fallback]
    work: dict[str, Work] = {}
    used: set[int] = set()
    beaten: set[int] = set()
    for entry in settings.entries:
        names = entry.names
        offers = [
            (position, each.submission)
            for position, each in enumerate(candidates)
            if any(name in each.submission.work for name in names)
        ]
        answered = [offer for offer in offers if _answers(offer[1], names)]
        for position, submission in (answered or offers)[:1]:
            used.add(position)
            work.update((name, submission.work[name]) for name in names if name in submission.work)
        beaten.update(position for position, _ in answered[1:])
    used = used or {0}
    set_aside = [
        each
        for position, each in enumerate(candidates[: len(received)])
        if position in beaten or position not in used
    ]
    return Choice(
        work, [candidates[position] for position in sorted(used)], set_aside, rule if set_aside else None
    )


def _answers(submission: Submission, names: Sequence[str]) -> bool:
    return submission.attempt or any(
        submission.work[name].touched for name in names if name in submission.work
    )


def _ranked(
    received: Sequence[Received], rule: RepeatRule, score: Callable[[Submission], Fraction | None]
) -> list[Received]:
    ranked = sorted(received, key=lambda each: each.submission.time)
    if rule != "first":
        ranked.reverse()
    if rule == "best" and len(ranked) > 1:
        # Work that cannot be marked may be the best, so it comes first and withholds the mark.
        ranked.sort(
            key=lambda each: (False, 0) if (mark := score(each.submission)) is None else (True, -mark)
        )
    return sorted(ranked, key=lambda each: not each.submission.finished)
