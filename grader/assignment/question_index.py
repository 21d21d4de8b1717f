"""Which exercise and question a name stands for, as a student or a form may have spelt it."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping

from grader.assignment.answer_files import IN_COMMENT, AnswerFile, given_twice, shortened
from grader.assignment.cell_units import split_unit, with_unit
from grader.assignment.settings import exercise_name
from grader.assignment.submissions import Work
from grader.errors import suggestion
from grader.language import Text

_STRAYS_TOLD = 20
_NUMBERING = re.compile(r"^(?:[-*•]|[qQ]?\d{1,2}\s?[.):-])\s*")
_ACCENT = re.compile("[\u0300-\u036f]")
_GREEK = re.compile("[α-ω]")


class QuestionIndex:
    """`retired` keys were on the sheets and are no longer asked: answers to them are no fault."""

    def __init__(
        self, keys: Mapping[str, Iterable[str]], retired: Mapping[str, Collection[str]] | None = None
    ) -> None:
        self.keys = {name: dict.fromkeys(each).keys() for name, each in keys.items()}
        self._retired = retired or {}
        self._names: dict[str, list[str]] = {}
        self._questions: dict[str, list[tuple[str, str]]] = {}
        for name, each in self.keys.items():
            self._names.setdefault(_folded(name), []).append(name)
            for key in each:
                self._questions.setdefault(_folded(key), []).append((name, key))

    def exercise(self, written: str) -> str | None:
        if written in self.keys:
            return written
        found = self._names.get(_folded(exercise_name(written)), [])
        return found[0] if len(found) == 1 else None

    def question(self, written: str, within: str | None = None) -> tuple[str, str] | None:
        """`name.key`, or a key alone. Letter case is forgiven unless it tells two keys apart."""
        prefix, _, key = written.rpartition(".")
        if prefix and (within := self.exercise(prefix.strip())) is None:
            return None
        found = [each for each in self._questions.get(_folded(key), ()) if within in (None, each[0])]
        found = [each for each in found if each[1] == key.strip()] or found
        return found[0] if len(found) == 1 else None

    def sort(self, parsed: AnswerFile) -> tuple[dict[str, Work], list[Text]]:
        """An answer file's answers by exercise and key, and what is wrong with the others."""
        answers: dict[str, dict[str, str]] = {}
        stamps = {}
        strays: list[Text] = []
        for section, given in parsed.answers.items():
            name = self.exercise(section)
            if name:
                stamps[name] = parsed.stamps.get(section, "")
                if name not in answers and given.keys() <= self.keys[name]:
                    answers[name] = given
                    continue
                answers.setdefault(name, {})
            elif section:
                if section in self._retired:
                    answers[section] = given
                elif any(given.values()) and len(strays) < _STRAYS_TOLD:
                    strays.append(
                        _NO_EXERCISE.format(name=shortened(section)) + suggestion(section, self.keys)
                    )
                continue
            for written, typed in given.items():
                if name and written not in self.keys[name] and written in self._retired.get(name, ()):
                    continue
                target = self.question(written, name)
                if target is None:
                    words, unit = split_unit(_NUMBERING.sub("", written))
                    if target := self.question(words, name):
                        typed = with_unit(typed, unit)
                if target:
                    known = answers.setdefault(target[0], {})
                    if typed and (earlier := known.get(target[1])) and earlier != typed:
                        strays.append(given_twice(target[1], earlier, typed))
                    known[target[1]] = typed or known.get(target[1], "")
                elif typed and len(strays) < _STRAYS_TOLD:
                    strays.append(self._unknown_key(shortened(written), name))
        for section, written in parsed.commented:
            target = self.question(written, self.exercise(section))
            if target and not answers.get(target[0], {}).get(target[1]) and len(strays) < _STRAYS_TOLD:
                strays.append(IN_COMMENT.format(key=target[1]))
        return {name: Work(given, stamp=stamps.get(name, "")) for name, given in answers.items()}, strays

    def _unknown_key(self, written: str, name: str | None) -> Text:
        if name is None:
            return _NO_SECTION.format(key=written)
        return _NO_KEY.format(key=written, name=name) + suggestion(written, self.keys[name])


def spelt_out(text: str) -> str:
    """With the names of its small Greek letters, as keys are written."""
    named = _GREEK.sub(lambda letter: unicodedata.name(letter[0]).split()[-1].lower(), text)
    return named.replace("lamda", "lambda")  # Unicode's own spelling.


def _folded(name: str) -> str:
    if not name.isascii():
        name = spelt_out(_ACCENT.sub("", unicodedata.normalize("NFKD", name)).casefold())
    return "".join(name.casefold().replace("_", " ").replace("-", " ").split())


_NO_EXERCISE = Text(
    "there is no exercise “{name}”, so its answers were left out.",
    "il n’y a pas d’exercice « {name} » : ses réponses ont été ignorées.",
)
_NO_KEY = Text(
    "{name} has no question “{key}”, so that answer was left out.",
    "{name} n’a pas de question « {key} » : cette réponse a été ignorée.",
)
_NO_SECTION = Text(
    "“{key}” stands under no [exercise] line, and was left out.",
    "« {key} » n’est sous aucune ligne [exercice], et a été ignoré.",
)
