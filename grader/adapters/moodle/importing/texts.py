"""What all types of question share: their texts, with or without variables, and their marks."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from xml.etree.ElementTree import Element

from grader.adapters.moodle.cloze import read_key
from grader.adapters.moodle.importing.document import RichText, SourceQuestion, rich_text, value_of
from grader.adapters.moodle.importing.draft import Draft, Part
from grader.adapters.moodle.importing.markup import Converter, without_marks
from grader.language import Text
from grader.working.parser import RESERVED

_OUTCOMES = ("correctfeedback", "partiallycorrectfeedback", "incorrectfeedback")
_STOCK_FEEDBACK = re.compile(
    r"(Your answer is (in|partially )?correct|Votre réponse est (in|partiellement )?correcte)\.?"
)
LEFT_OUT = Text(
    "this combined feedback has no place here: “{feedback}”",
    "ce feedback combiné n’a pas d’équivalent ici : « {feedback} »",
)
_HINTS = Text(
    "the hints for further tries are put at the end of the solution.",
    "les indices des tentatives multiples sont placés à la fin du corrigé.",
)


@dataclass
class Texts:
    """Converts the texts of one question. `fill` marks the variables in a text, if the type has any."""

    source: SourceQuestion
    fill: Callable[[str], str] = str
    converter: Converter = field(default_factory=Converter)

    def rich(self, element: Element | None, format: str = "html") -> RichText:
        text = rich_text(element, format)
        return replace(text, text=self.fill(without_marks(text.text)))

    def markdown(self, element: Element | None) -> str:
        return self.converter.markdown(self.rich(element))

    def message(self, element: Element | None) -> str:
        return self.converter.message(self.rich(element))

    def outcomes(self, element: Element) -> list[str]:
        """The feedback for a right, a partly right and a wrong answer, less Moodle's own phrases."""
        messages = (self.message(element.find(tag)) for tag in _OUTCOMES)
        return ["" if _STOCK_FEEDBACK.fullmatch(message) else message for message in messages]

    def note(self, text: Text) -> None:
        self.converter.notes.append(text)

    def draft(self, statement: str, parts: Sequence[Part], wording: str) -> Draft:
        element = self.source.element
        hints = [hint for each in element.findall("hint") if (hint := self.markdown(each))]
        if hints:
            self.note(_HINTS)
        solution = "\n\n".join(filter(None, [self.markdown(element.find("generalfeedback")), *hints]))
        pictures, notes = tuple(self.converter.pictures.values()), tuple(self.converter.notes)
        return Draft(
            (self.source,), statement, tuple(parts), wording, solution, pictures=pictures, notes=notes
        )


def number_of(element: Element, tag: str, default: float) -> float:
    text = value_of(element, tag)
    return read_key(text) if text else default


def exact(number: float) -> Fraction:
    """Moodle keeps seven decimals of a third."""
    fraction = Fraction(str(number))
    near = fraction.limit_denominator(12)
    return near if abs(near - fraction) < 1e-5 else fraction


def credit_of(answer: Element) -> Fraction:
    return exact(float(f"{read_key(answer.get('fraction', '').strip() or '0') / 100:.12g}"))


def is_set(element: Element, tag: str, default: bool) -> bool:
    return value_of(element, tag, str(default)).lower() in ("1", "true")


def free_name(wanted: str, taken: set[str]) -> str:
    """A name that our formulas accept, which is then taken."""
    base = re.sub(r"[^A-Za-z0-9]+", "_", wanted).strip("_")
    name = base = base if base[:1].isalpha() else f"x{base}"
    count = 1
    while name in taken or name in RESERVED:
        count += 1
        name = f"{base}_{count}"
    taken.add(name)
    return name
