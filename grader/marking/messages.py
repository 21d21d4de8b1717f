"""What a student is told about each verdict."""

from __future__ import annotations

from functools import lru_cache

from grader.language import Text
from grader.working.graph import Working

CORRECT = Text("Correct.", "Réponse juste.")
WRONG = Text("This is not the expected value.", "Ce n’est pas la valeur attendue.")
WRONG_CHOICE = Text("This is not the expected answer.", "Ce n’est pas la réponse attendue.")
BLANK = Text("No answer.", "Pas de réponse.")
UNREADABLE = Text("This answer could not be read.", "Cette réponse n’a pas pu être lue.")
UNIT_MISSING = Text("The unit is missing.", "Il manque l’unité.")
UNIT_WRONG = Text("This unit is not of the right kind.", "Cette unité ne convient pas à cette grandeur.")
IMPRECISE = Text(
    "The value is right but rounded too coarsely: keep more significant figures.",
    "La valeur est bonne mais trop arrondie : gardez plus de chiffres significatifs.",
)
FIGURES = Text(
    "The value is right, but it should be written with {count} significant figure(s).",
    "La valeur est bonne, mais il fallait l’écrire avec {count} chiffre(s) significatif(s).",
)
REPEATED = Text(
    " It is the same mistake as in another question.", " C’est la même erreur qu’à une autre question."
)
_QUOTED = Text("“{label}”", "« {label} »")
_CONVENTION = Text("Correct, with {conventions}.", "Réponse juste, avec {conventions}.")
_OWN_ACCEPTED = Text("Correct, with your own {names}.", "Réponse juste, avec votre valeur de {names}.")
_CARRIED = Text("Right method, with your own {names}.", "Bonne méthode, avec votre valeur de {names}.")
_CONTRADICTS = Text(
    "This conclusion does not follow from your own {names}.",
    "Cette conclusion ne découle pas de votre valeur de {names}.",
)


@lru_cache(maxsize=4096)
def with_conventions(working: Working, name: str, keys: tuple[str, ...]) -> Text:
    conventions = working.alternatives(name, True)
    return _CONVENTION.format(conventions=_listed([conventions[key].message for key in keys]))


@lru_cache(maxsize=4096)
def with_own(working: Working, names: tuple[str, ...], *, wrong: bool) -> Text:
    return (_CARRIED if wrong else _OWN_ACCEPTED).format(names=_symbols(working, names))


def contradicts(working: Working, names: tuple[str, ...]) -> Text:
    return _CONTRADICTS.format(names=_symbols(working, names))


def _symbols(working: Working, names: tuple[str, ...]) -> Text:
    steps = (working.steps[name] for name in names)
    return _listed(
        [Text.same(f"${step.symbol}$") if step.symbol else _QUOTED.format(label=step.label) for step in steps]
    )


def _listed(items: list[Text]) -> Text:
    if len(items) < 2:
        return Text.same("").join(items)
    return Text.same(", ").join(items[:-1]) + Text(" and ", " et ") + items[-1]
