"""The choice of a rolled profile from a table."""

from __future__ import annotations

import re
from fractions import Fraction

from grader.plugin import RIGHT, Answer, Asked, ChoiceChecker, Expected, Judgement, Text
from rdm_mechanics.profiles import name_key

_TOO_LIGHT = Text(
    "This profile is not adequate: keep the first one that meets the condition, not the nearest.",
    "Ce profilé ne suffit pas : on retient le premier qui vérifie la condition, et non le plus proche.",
)
_TOO_HEAVY = Text("A lighter profile is adequate.", "Un profilé plus léger convient.")
_FROM_TO = Text("a profile, from {first} to {last}", "un profilé, de {first} à {last}")


class ProfileChoice(ChoiceChecker):
    """The lightest adequate profile, however its name is spelt: "HEA 200", "HE200A" or just "200"."""

    name = "profile"

    follow: bool = False

    def instruction(self, asked: Asked) -> Text | None:
        names = list(self.options(asked).values())
        return _FROM_TO.format(first=names[0], last=names[-1])

    def find(self, typed: str, asked: Asked) -> str | None:
        wanted = name_key(typed)
        keys = {name: name_key(name) for name in self.options(asked)}
        found = [name for name, key in keys.items() if key == wanted]
        found = found or [name for name, key in keys.items() if re.sub(r"^\D+", "", key) == wanted]
        return found[0] if len(found) == 1 else None

    def judge(self, answer: Answer, expected: Expected) -> Judgement:
        if answer.value == expected.value:
            return RIGHT
        order = list(self.options(expected.asked))
        lighter = order.index(answer.value) < order.index(expected.value)
        return Judgement(Fraction(0), _TOO_LIGHT if lighter else _TOO_HEAVY)
