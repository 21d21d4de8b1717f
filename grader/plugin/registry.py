"""Finds plugins, loads them as they are needed, and keeps one's failure from stopping the others."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from importlib.metadata import entry_points
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pluggy

from grader.errors import GraderError, PluginError, suggestion
from grader.language import Text, as_text
from grader.plugin import hooks
from grader.plugin.board import Solver
from grader.plugin.builtin_checkers import BUILTIN_CHECKERS
from grader.plugin.checker import Checker

if TYPE_CHECKING:
    import click

    from grader.plugin.gradebooks import GradebookFormat

_FAILED = Text("the plugin “{name}” failed: {error}", "le greffon « {name} » a échoué : {error}")
_NO_SOLVER = Text("there is no solver “{name}”.", "le solveur « {name} » n’existe pas.")
_NO_CHECKER = Text("there is no checker “{name}”.", "le correcteur « {name} » n’existe pas.")


class Registry:
    def __init__(self) -> None:
        self._manager = pluggy.PluginManager(hooks.GROUP)
        self._manager.add_hookspecs(hooks)
        self._entry_points = {entry.name: entry for entry in entry_points(group=hooks.GROUP)}
        self._results: dict[tuple[str, str], list[Any]] = {}
        self.failures: dict[str, PluginError] = {}
        """By plugin name, those found to be broken so far."""

    def register(self, name: str, plugin: object) -> None:
        """Add a plugin that has no entry point, as a test or a script may."""
        try:
            self._manager.register(plugin, name)
            self._manager.check_pending()
        except pluggy.PluginValidationError as error:
            self._manager.unregister(plugin)
            self._fail(name, error)

    @property
    def is_all_installed(self) -> bool:
        """Whether another process would find the same plugins."""
        return all(name in self._entry_points for name, _ in self._manager.list_name_plugin())

    def solver(self, name: str) -> Solver[Any]:
        topic = name.partition(".")[0]
        known = []
        solvers: Iterator[Solver[Any]] = self._provided("register_solvers", topic)
        for solver in solvers:
            if solver.name == name:
                return solver
            known.append(solver.name)
        self.raise_if_failed(topic)
        raise GraderError(_NO_SOLVER.format(name=name) + suggestion(name, known))

    def solvers(self) -> list[Solver[Any]]:
        return list(self._provided("register_solvers"))

    def checker(self, name: str, topic: str = "") -> type[Checker]:
        known = []
        for checker in self.checkers(topic):
            if checker.name == name:
                return checker
            known.append(checker.name)
        cause = _NO_CHECKER.format(name=name) + suggestion(name, known)
        if self.failures:
            raise PluginError(Text.same(" ").join([cause, *(error.text for error in self.failures.values())]))
        raise GraderError(cause)

    def checkers(self, first: str = "") -> Iterator[type[Checker]]:
        yield from BUILTIN_CHECKERS
        yield from self._provided("register_checkers", first)

    def exercise_folders(self, first: str = "") -> Iterator[tuple[str, Path]]:
        return self._provided("register_exercise_folders", first)

    def topic_title(self, topic: str) -> Text:
        titles = (title for each, title in self._provided("register_topic_titles", topic) if each == topic)
        return as_text(next(titles, topic))

    def commands(self, first: str = "") -> Iterator[click.Command]:
        return self._provided("register_commands", first)

    def gradebook_formats(self) -> list[GradebookFormat]:
        return list(self._provided("register_gradebook_formats"))

    def raise_if_failed(self, name: str) -> None:
        if name in self.failures:
            raise PluginError(self.failures[name].cause)

    def _provided(self, hook: str, first: str = "") -> Iterator[Any]:
        registered = (name for name, _ in self._manager.list_name_plugin())
        for name in sorted({*self._entry_points, *registered}, key=lambda name: (name != first, name)):
            yield from self.provided_by(name, hook)

    def provided_by(self, name: str, hook: str) -> list[Any]:
        """What one plugin returns from one hook."""
        if (name, hook) not in self._results:
            known = name in self._entry_points or self._manager.has_plugin(name)
            self._results[name, hook] = self._call(name, hook) if known else []
        return self._results[name, hook]

    def _call(self, name: str, hook: str) -> list[Any]:
        # Implementations are called one by one: pluggy's own loop would stop at the first that raises.
        results: list[Any] = []
        try:
            if not self._manager.has_plugin(name) and name not in self.failures:
                self.register(name, self._entry_points[name].load())
            for implementation in getattr(self._manager.hook, hook).get_hookimpls():
                if implementation.plugin_name == name:
                    result = implementation.function()
                    results.extend(result.items() if isinstance(result, Mapping) else result)
            _check_types(hook, results)
        except (Exception, SystemExit) as error:
            self._fail(name, error)
            return []
        return results

    def _fail(self, name: str, error: BaseException) -> None:
        self.failures[name] = PluginError(_FAILED.format(name=name, error=f"{type(error).__name__}: {error}"))


def _check_types(hook: str, results: list[Any]) -> None:
    for result in results:
        if hook == "register_solvers" and not isinstance(result, Solver):
            raise TypeError(f"{hook} must return Solver objects, not {result!r}")
        if hook == "register_checkers" and not (issubclass(result, Checker) and result.name):
            raise TypeError(f"{hook} must return Checker classes, not {result!r}")
        if hook == "register_exercise_folders" and not isinstance(result[1], Path):
            raise TypeError(f"{hook} must return a mapping of topics to paths, not {result!r}")


@cache
def registry() -> Registry:
    return Registry()
