"""The words that the terminal, the pages and the PDFs have in common."""

from __future__ import annotations

from fractions import Fraction

from grader.assignment.marks import write_mark
from grader.language import Text

QUESTIONS = Text("Questions", "Questions")
SOLUTION = Text("Worked solution", "Corrigé")
STATEMENT = Text("Statement", "Énoncé")
ANSWERS = Text("Answers", "Réponses")
SIMULATED = Text("simulated readings", "mesures simulées")
TO_ENTER = Text("enter your own readings", "saisissez vos mesures")
WITH_UNIT = Text("give the unit", "précisez l’unité")
SEVERAL = Text("one or more answers", "une ou plusieurs réponses")
CATALOGUE = Text("Exercise bank", "Banque d’exercices")
QUESTION = Text("question {number}", "question {number}")
GROUP = Text("group {group}", "groupe {group}")
_EXERCISE = Text("Exercise {number} — {title}", "Exercice {number} — {title}")
_SCALED = Text("{points}, scaled to {worth}", "{points}, ramené{s} à {worth}")
_OUT_OF = Text("Marked out of {out_of}", "Noté sur {out_of}")


def amount(value: Fraction) -> Text:
    return Text(write_mark(value, "en"), write_mark(value, "fr"))


def points(count: Fraction, worth: Fraction | None = None) -> Text:
    """Such as "3 points", and what they count for in the assignment if that differs."""
    # French keeps the singular below two.
    plural = Text("" if count == 1 else "s", "" if count < 2 else "s")
    text = amount(count) + "\u00a0point" + plural
    if worth is None or worth == count:
        return text
    return _SCALED.format(points=text, worth=amount(worth), s=plural)


def out_of(total: Fraction) -> Text:
    return _OUT_OF.format(out_of=amount(total))


def exercise(title: str, number: int, count: int) -> Text:
    return _EXERCISE.format(number=number, title=title) if count > 1 else Text.same(title)
