"""Hints for one question, from the method to the formula. None gives a result away."""

from __future__ import annotations

from grader.exercise import Question, Variant
from grader.language import Language, Text
from grader.render.markup.terminal import maths_to_terminal, readable
from grader.working.solution import Line

_FIRST = Text("Find first:", "Cherchez d’abord\u00a0:")
_FOLLOWS = Text("It follows from {symbols}.", "La réponse se déduit de {symbols}.")
_FORMULA = Text("The formula:", "La formule\u00a0:")
_FORMULAS = Text("The formulas, in order:", "Les formules, dans l’ordre\u00a0:")
# Beyond this a hint is a whole solution; the steps nearest to the answer are kept.
_MOST_STEPS = 6


def hints(variant: Variant, question: Question, language: Language) -> list[str]:
    lines = _leading_to(variant, question, language)
    found = []
    if question.hint:
        found.append(readable(variant.fill(question.hint, language)))
    labels = dict.fromkeys(_named(variant, line) for line in lines if line.name != question.key)
    if labels:
        found.append("\n  ".join([_FIRST[language], *(f"- {label}" for label in labels)]))
    if not found and (symbols := _ingredients(variant, question)):
        found.append(_FOLLOWS[language].format(symbols=", ".join(symbols)))
    if formulas := [formula for line in lines if (formula := _formula(variant, line, language))]:
        title = _FORMULAS if len(formulas) > 1 else _FORMULA
        found.append("\n  ".join([title[language], *formulas]))
    return found


def _leading_to(variant: Variant, question: Question, language: Language) -> list[Line]:
    """The lines of the solution that this question needs and the earlier ones did not."""
    exercise = variant.exercise
    earlier = {each.key for each in exercise.questions[: exercise.questions.index(question)]}
    earlier = earlier.union(*map(exercise.working.upstream, earlier))
    needed = {question.key}
    for name, step in reversed(exercise.working.steps.items()):
        if name in needed and step.role != "measured":
            needed.update(set(step.rule.inputs) - earlier)
    return [line for line in variant.solution(language) if line.name in needed][-_MOST_STEPS:]


def _named(variant: Variant, line: Line) -> str:
    symbol = f"${variant.exercise.working.steps[line.name].symbol}$"
    is_enough = line.words is not None or symbol == "$$" or symbol in line.label
    return readable(line.label if is_enough else f"{line.label}, {symbol}")


def _ingredients(variant: Variant, question: Question) -> list[str]:
    working = variant.exercise.working
    hidden = {name for name, step in working.steps.items() if step.role == "hidden"}
    hidden |= {name for name, parameter in working.parameters.items() if parameter.hidden}
    symbols = (working.symbols.get(name) for name in question.step.rule.inputs if name not in {*hidden, "pi"})
    return list(dict.fromkeys(maths_to_terminal(symbol) for symbol in symbols if symbol))


def _formula(variant: Variant, line: Line, language: Language) -> str:
    """A conclusion has none: the comparison that its line shows is the answer."""
    exercise = variant.exercise
    if line.words is not None or not exercise.solution_writer.formula(line.name, language):
        return ""
    count = 2 if exercise.working.steps[line.name].symbol else 1
    return " = ".join(map(maths_to_terminal, line.parts[:count])) if len(line.parts) > count else ""
