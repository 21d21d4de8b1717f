"""Imports a file: each question, or family of questions, is written, or listed with the reason."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count, islice, product
from pathlib import Path

from grader import limits
from grader.adapters.moodle.importing import simple_types
from grader.adapters.moodle.importing.cloze_type import convert_cloze
from grader.adapters.moodle.importing.document import SourceQuestion, read_questions
from grader.adapters.moodle.importing.draft import Draft
from grader.adapters.moodle.importing.exercise_file import exercise_text, title_of
from grader.adapters.moodle.importing.families import families, merged
from grader.adapters.moodle.importing.formulas_type import convert_formulas
from grader.adapters.moodle.importing.names import slug
from grader.errors import GraderError
from grader.exercise import Variant, exercise_from_text
from grader.files import write_atomic
from grader.files.reading import too_large
from grader.language import Language, Text
from grader.render.markup.faults import markdown_faults
from grader.render.markup.plain import one_line

_CONVERTERS: dict[str, Callable[[SourceQuestion], Draft]] = {
    "cloze": convert_cloze,
    "multianswer": convert_cloze,
    "numerical": simple_types.convert_numerical,
    "calculated": simple_types.convert_calculated,
    "calculatedsimple": simple_types.convert_calculated,
    "calculatedmulti": simple_types.convert_calculatedmulti,
    "multichoice": simple_types.convert_multichoice,
    "truefalse": simple_types.convert_truefalse,
    "shortanswer": simple_types.convert_shortanswer,
    "formulas": convert_formulas,
}
_FOLDER_DEPTH = 3
_VARIANTS_TRIED = 500

_OTHER_TYPE = Text(
    "questions of the type “{type}” have no equivalent here.",
    "les questions de type « {type} » n’ont pas d’équivalent ici.",
)
_EXISTS = Text("{path} exists already, and is left as it is.", "{path} existe déjà, et reste tel quel.")
_FAULTY = Text(
    "{n} of its variants cannot be computed, and will not be drawn: {cause}",
    "{n} de ses variantes ne se calculent pas, et ne seront pas tirées : {cause}",
)


@dataclass(frozen=True, slots=True)
class Remark:
    name: str
    reason: Text


@dataclass(frozen=True, slots=True)
class Imported:
    path: Path
    questions: int


@dataclass(frozen=True, slots=True)
class ImportReport:
    """`skipped` questions have no file. `notes` say what differs in those that have one."""

    imported: list[Imported] = field(default_factory=list)
    skipped: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)

    def as_json(self, language: Language) -> dict[str, object]:
        def listed(remarks: list[Remark]) -> list[dict[str, str]]:
            return [{"name": each.name, "reason": each.reason[language]} for each in remarks]

        imported = [str(each.path) for each in self.imported]
        return {"imported": imported, "skipped": listed(self.skipped), "notes": listed(self.notes)}


def import_file(source: Path, folder: Path, language: Language, *, separate: bool = False) -> ImportReport:
    """`language` is that of the comments. With `separate`, variants are not joined in families."""
    report = ImportReport()
    drafts = []
    for question in read_questions(source):
        try:
            if question.type not in _CONVERTERS:
                raise GraderError(_OTHER_TYPE.format(type=question.type[:40]))
            drafts.append(_CONVERTERS[question.type](question))
        except GraderError as error:
            report.skipped.append(Remark(question.name, error.text))
    writer = _Writer(folder, language, report)
    for family in [[draft] for draft in drafts] if separate else families(drafts):
        writer.add(family)
    return report


class _Writer:
    def __init__(self, folder: Path, language: Language, report: ImportReport) -> None:
        self.folder, self.language, self.report = folder, language, report
        self.names: set[str] = set()
        self.numbers: dict[str, Iterator[int]] = {}

    def add(self, family: list[Draft]) -> None:
        draft = merged(family)
        try:
            text, notes = exercise_text(draft)
            variants = self.variants(text)
            if with_zero := _zero_with_a_share(variants):
                text, notes = exercise_text(draft, with_zero)
                variants = self.variants(text)
            notes += _check(variants)
        except GraderError as error:
            if len(family) == 1:
                self.skip(draft, GraderError(error.cause, place=error.place).text)
            else:  # The fault may be that of one variant, or of their number.
                self.add(family[: len(family) // 2])
                self.add(family[len(family) // 2 :])
            return
        path = self.free_path(draft)
        if os.path.lexists(path):
            self.skip(draft, _EXISTS.format(path=path))
            return
        for picture in draft.pictures:
            if not os.path.lexists(path.parent / picture.path):
                write_atomic(path.parent / picture.path, picture.data, durable=False)
        comments = "".join(f"# {one_line(note[self.language])}\n" for note in notes)
        write_atomic(path, comments + text, durable=False)
        self.report.imported.append(Imported(path, len(draft.sources)))
        self.report.notes.extend(Remark(title_of(draft), note) for note in notes)

    def variants(self, text: str) -> list[Variant]:
        if len(text.encode()) > limits.TOML_BYTES * 0.9:
            raise too_large(limits.TOML_BYTES, None)
        exercise = exercise_from_text(text, self.folder / "exercise.toml")
        rows = islice(product(*(range(axis.size) for axis in exercise.space.axes)), _VARIANTS_TRIED)
        return [Variant(exercise, exercise.space.at(indices, {})) for indices in rows]

    def skip(self, draft: Draft, reason: Text) -> None:
        self.report.skipped.extend(Remark(source.name, reason) for source in draft.sources)

    def free_path(self, draft: Draft) -> Path:
        """Stems differ even between folders, since an assignment knows an exercise by its stem."""
        name = stem = slug(title_of(draft), "question")
        while name in self.names:
            name = f"{stem}-{next(self.numbers.setdefault(stem, count(2)))}"
        self.names.add(name)
        folders = [slug(each, "category") for each in draft.sources[0].category[-_FOLDER_DEPTH:]]
        return self.folder.joinpath(*folders, f"{name}.toml")


def _zero_with_a_share(variants: list[Variant]) -> set[str]:
    """The questions in which a relative tolerance meets an answer of zero."""
    return {
        question.key
        for variant in variants
        if not variant.fault()
        for question in variant.exercise.questions
        for keys in [(), *((each.key,) for each in question.step.alternatives)]
        if (expected := variant.expected(question, keys)).value == 0
        and expected.asked.tolerance.absolute is None
        and expected.asked.tolerance.share
    }


def _check(variants: list[Variant]) -> list[Text]:
    """Moodle imports a division by zero without a word. Raises if no variant can be computed."""
    faults = [fault for variant in variants if (fault := variant.fault())]
    if len(faults) == len(variants):
        raise faults[0]
    variant = variants[0]
    prompts = [variant.prompt(question, "en") for question in variant.exercise.questions]
    texts = [variant.statement("en"), variant.closing("en") or "", *prompts]
    notes = [_FAULTY.format(n=len(faults), cause=faults[0].cause)] if faults else []
    return [*notes, *dict.fromkeys(fault for text in texts for fault in markdown_faults(text))]
