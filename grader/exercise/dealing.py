"""Deals fair variants, distinct for as long as the exercise has any left."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import product

from grader import limits
from grader.errors import GraderError
from grader.exercise.exercise import Exercise
from grader.exercise.fairness import Refusal, referee_of
from grader.exercise.parameters import ParameterValue
from grader.exercise.seeding import Seed, draw_indices, hashed, variant_at
from grader.exercise.variant import Variant
from grader.language import Text

Parameters = Mapping[str, ParameterValue]

_COLLISIONS_BEFORE_LISTING = 12
_LARGEST_LISTED_SPACE = 2_000_000

_NO_VARIANT = Text(
    "no variant was found in {draws} draws. Most often: {cause}",
    "aucune variante trouvée en {draws} tirages. Le plus souvent : {cause}",
)


def draw_variant(exercise: Exercise, seed: Seed | int = 0, held: Parameters | None = None) -> Variant:
    """One fair variant. With `held` values that rule fairness or `require` out, one that can be computed."""
    seed = (seed,) if isinstance(seed, int) else seed
    if not held:
        return Dealer(exercise).deal(seed)
    referee = referee_of(exercise)
    free = not held.keys() >= set(exercise.space.drawn)
    fallbacks: dict[str, tuple[tuple[int, ...], int]] = {}
    refusals = []
    for attempt in range(limits.DRAWS_PER_VARIANT // 10 if free else 1):
        indices = draw_indices(exercise, seed, attempt)
        drawn = referee.drawn(indices, (*seed, attempt), held, fair=free)
        if isinstance(drawn, Variant):
            return drawn
        fallbacks.setdefault(drawn.ground, (indices, attempt))
        refusals.append(drawn)
    if fallback := fallbacks.get("unfair") or fallbacks.get("require"):
        return variant_at(exercise, fallback[0], (*seed, fallback[1]), held)
    raise _no_variant(exercise, refusals)


class Dealer:
    """Gives each seed a variant that nobody has, the `taken` ones included.

    When none is left it starts another round, so that repeats are spread evenly, and sets `exhausted`.
    """

    def __init__(self, exercise: Exercise, taken: Iterable[Parameters] = ()) -> None:
        self.exercise = exercise
        self.exhausted = False
        self._referee = referee_of(exercise)
        self._taken = {self.identity(parameters) for parameters in taken}
        self._refusals: list[Refusal] = []
        self._listable = exercise.space.size <= _LARGEST_LISTED_SPACE and not exercise.written.chances
        self._untried: list[tuple[int, ...]] | None = None
        self._tried: list[tuple[int, ...]] = []
        self._fair: dict[tuple[int, ...], Parameters] = {}

    def identity(self, parameters: Parameters) -> tuple[ParameterValue | None, ...]:
        """Equal for two variants with the same numbers."""
        return tuple(map(parameters.get, (*self.exercise.space.drawn, *self.exercise.measured)))

    def deal(self, seed: Seed) -> Variant:
        variant = self._at_random(seed) if self._untried is None else None
        if variant is None and self._listable:
            variant = self._from_list(seed) or self._next_round(seed)
        if variant is None:
            raise _no_variant(self.exercise, self._refusals)
        self._taken.add(self.identity(variant.parameters))
        return variant

    def _drawn(self, indices: tuple[int, ...], seed: Seed) -> Variant | Refusal:
        """In a small space the same draws come up again and again, and are refereed once."""
        if indices in self._fair:
            return Variant(self.exercise, self._fair[indices])
        drawn = self._referee.drawn(indices, seed, {})
        if self._listable and isinstance(drawn, Variant):
            self._fair[indices] = drawn.parameters
        return drawn

    def _at_random(self, seed: Seed) -> Variant | None:
        self._refusals = []
        repeats = []
        for attempt in range(limits.DRAWS_PER_VARIANT):
            drawn = self._drawn(draw_indices(self.exercise, seed, attempt), (*seed, attempt))
            if isinstance(drawn, Refusal):
                self._refusals.append(drawn)
            elif self.identity(drawn.parameters) not in self._taken:
                return drawn
            else:
                repeats.append(drawn)
            if len(repeats) >= _COLLISIONS_BEFORE_LISTING or (
                self._listable and attempt >= self.exercise.space.size
            ):
                break
        else:
            if not repeats:
                raise _no_variant(self.exercise, self._refusals)
        if self._listable or not repeats:
            return None
        self.exhausted = True
        return repeats[0]

    def _from_list(self, seed: Seed) -> Variant | None:
        """Once free variants are scarce, each is tried at most once a round: dealing stays linear."""
        if self._untried is None:
            self._untried = list(product(*(range(axis.size) for axis in self.exercise.space.axes)))
        untried = self._untried
        while untried:
            position = hashed(*seed, self.exercise.name, len(untried)) % len(untried)
            untried[position], untried[-1] = untried[-1], untried[position]
            indices = untried.pop()
            drawn = self._drawn(indices, seed)
            if isinstance(drawn, Variant):
                self._tried.append(indices)
                if self.identity(drawn.parameters) not in self._taken:
                    return drawn
        return None

    def _next_round(self, seed: Seed) -> Variant | None:
        self.exhausted = True
        self._untried, self._tried = self._tried, []
        self._taken.clear()
        return self._from_list(seed)


def _no_variant(exercise: Exercise, refusals: list[Refusal]) -> GraderError:
    commonest = Counter(refusal.error.text for refusal in refusals).most_common(1)[0][0]
    error = next(refusal.error for refusal in refusals if refusal.error.text == commonest)
    if exercise.space.size == 1 or len(refusals) == 1:
        return error.at(file=exercise.path)
    cause = _NO_VARIANT.format(draws=len(refusals), cause=error.cause)
    return GraderError(cause, file=exercise.path, place=error.place)
