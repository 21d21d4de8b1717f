"""Shares a long job between the machine's cores.

Workers only help. This process never waits for one, and does itself whatever they have not delivered,
so that results, their order and any error are those of a plain loop.
"""

from __future__ import annotations

import gc
import io
import os
import pickle
import signal
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from grader.errors import GraderError
from grader.language import Text

if TYPE_CHECKING:
    from multiprocessing.process import BaseProcess

    from grader.exercise import Exercise

Item = TypeVar("Item")
Result = TypeVar("Result")

_SETTING = "GRADER_JOBS"
_MOST_PROCESSES = 8
# The first item fills caches. The next few tell how long the job will be.
_TIMED = range(1, 7)
_SECONDS_WORTH_A_WORKER = 1.0
_BATCH = 8
_BATCHES_AHEAD = 4


def spread(function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """As `map`, for a function without side effects. Only what can be pickled goes to workers."""
    most_workers = _processes() - 1
    start = 0.0
    with closing(_Crew(function, items)) as crew:
        for position in range(len(items)):
            if position == _TIMED.start:
                start = time.process_time()
            elif position == _TIMED.stop:
                seconds_left = (time.process_time() - start) / len(_TIMED) * (len(items) - position)
                crew.hire(min(most_workers, int(seconds_left / _SECONDS_WORTH_A_WORKER)))
            yield crew.result(position)


def _processes() -> int:
    if setting := os.environ.get(_SETTING, "").strip():
        if not (setting.isdecimal() and len(setting) < 5 and int(setting)):
            raise GraderError(_NOT_A_COUNT.format(text=setting[:40]), place=_SETTING)
        return int(setting)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_PROCESSES)


class _Crew(Generic[Item, Result]):
    """Workers, by their end of a pipe, with the positions of the items that each has."""

    def __init__(self, function: Callable[[Item], Result], items: Sequence[Item]) -> None:
        self._function, self._items = function, items
        self._processes: list[BaseProcess] = []
        self._batches: dict[Any, range] = {}
        self._done: dict[int, Result] = {}
        self._wanted = self._untaken = 0

    def hire(self, count: int) -> None:
        from grader.plugin.registry import registry

        if not count or not registry().is_all_installed:
            return
        from multiprocessing import get_context

        context = get_context("spawn")
        with suppress(Exception), _deaf_to_interruption():
            for _ in range(count):
                ours, theirs = context.Pipe()
                process = context.Process(target=_serve, args=(theirs, gc.get_threshold()[0]), daemon=True)
                with theirs:
                    process.start()
                self._processes.append(process)
                self._batches[ours] = range(0)

    def result(self, position: int) -> Result:
        self._wanted, self._untaken = position, max(self._untaken, position + 1)
        self._exchange()
        while any(position in batch for batch in self._batches.values()) and (spare := self._take(1)):
            with suppress(Exception):  # It is raised again in its turn.
                self._done[spare.start] = self._function(self._items[spare.start])
            self._exchange()
        return self._done.pop(position) if position in self._done else self._function(self._items[position])

    def close(self) -> None:
        for process in self._processes:
            process.kill()
            process.join()
        for pipe in self._batches:
            pipe.close()

    def _take(self, count: int) -> range:
        """The next items that nobody has, but never so far ahead that their results would fill the memory."""
        limit = self._wanted + _BATCHES_AHEAD * _BATCH * (len(self._batches) + 1)
        taken = range(self._untaken, min(self._untaken + count, limit, len(self._items)))
        self._untaken += len(taken)
        return taken

    def _exchange(self) -> None:
        """A worker that has finished hands in its results and gets more. One that fails is let go."""
        for pipe, batch in list(self._batches.items()):
            try:
                if pipe.poll():
                    results = zip(batch, pipe.recv(), strict=True)
                    self._done.update(each for each in results if each[0] >= self._wanted)
                    batch = self._batches[pipe] = self._take(_BATCH)
                    pipe.send_bytes(_pickled((self._function, [self._items[each] for each in batch])))
            except Exception:
                del self._batches[pipe]
                pipe.close()


@contextmanager
def _deaf_to_interruption() -> Iterator[None]:
    """A worker started meanwhile inherits this, and so is silent even if Ctrl-C comes as it loads."""
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)


def _serve(pipe: Any, objects_between_collections: int) -> None:
    """A worker's life. It says nothing: Ctrl-C and errors are for the main process to report."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Windows passes no such setting on.
    gc.set_threshold(objects_between_collections)
    with suppress(Exception):
        pipe.send([])
        while True:
            function, items = pipe.recv()
            pipe.send([function(item) for item in items])


def _pickled(task: object) -> bytes:
    """An exercise holds compiled formulas, so it travels as its text."""
    from grader.exercise import Exercise

    stream = io.BytesIO()
    pickler = pickle.Pickler(stream)
    pickler.dispatch_table = {Exercise: lambda exercise: (_exercise, (exercise.source, exercise.path))}
    pickler.dump(task)
    return stream.getvalue()


@cache
def _exercise(source: str, path: Path) -> Exercise:
    from grader.exercise import exercise_from_text

    return exercise_from_text(source, path)


_NOT_A_COUNT = Text(
    "“{text}” is not a number of processes: write 1 or more.",
    "« {text} » n’est pas un nombre de processus : écrivez 1 ou davantage.",
)
