"""Exports an assignment or some exercises: a category an exercise, a cloze question a variant."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from itertools import islice
from pathlib import Path

from grader.adapters.moodle.fields import fields_of
from grader.adapters.moodle.question_xml import category_xml, document, plain_name, question_xml
from grader.adapters.moodle.references import unrecorded_variants
from grader.assignment.exporting import export_variants
from grader.assignment.folder import Assignment
from grader.assignment.record import Parameters
from grader.assignment.workers import spread
from grader.errors import GraderError
from grader.exercise import Exercise, Variant
from grader.files import write_atomic
from grader.language import Language, Text
from grader.marking import Rules
from grader.quantities import format_number
from grader.tables import TABLE_SUFFIXES

_CATEGORY = "RDM"
_POOL = Text("Pool {n}", "Groupe {n}")
_WRITTEN = Text("Questions written to {file}: {n}.", "Questions écrites dans {file} : {n}.")
_FEWER = Text(
    "{name}: it has only {n} distinct variant(s) of the {asked} asked for.",
    "{name} : il n’a que {n} variante(s) distincte(s) sur les {asked} demandées.",
)
_APPROXIMATED = Text("{name}.{key} is approximated: {how}", "{name}.{key} est approchée : {how}")
_NOT_XML = Text(
    "the export is XML. Give -o a name that ends in .xml.",
    "l’export est du XML. Donnez à -o un nom qui finit par .xml.",
)
_IMPORT = Text(
    "In Moodle:\n"
    "1. Question bank > Import: choose “Moodle XML format”. Import it once: a second import adds copies.\n"
    "2. In the quiz, add one random question from each category, and set its mark, which starts at 1:",
    "Dans Moodle :\n"
    "1. Banque de questions > Importer : choisissez « Format XML Moodle ». "
    "Un second import ferait des doublons.\n"
    "2. Dans le test, ajoutez une question aléatoire par catégorie et réglez sa note, qui vaut 1 au départ :",
)
_SLOT = Text("     {category}: {mark}", "     {category} : {mark}")
_WITH_SUBCATEGORIES = Text(" (include its subcategories)", " (inclure ses sous-catégories)")
_SETTINGS = Text(
    "3. If students write decimal commas, force the language to French in the course settings "
    "(Appearance): in English, Moodle reads 1,5 as 15.\n"
    "4. After the quiz, open Results > Responses, tick “question text” and download the table.",
    "3. Imposez la langue française dans les paramètres du cours (Apparence) pour la virgule décimale : "
    "en anglais, Moodle lit 1,5 comme 15.\n"
    "4. Après le test, ouvrez Résultats > Réponses, cochez « texte de la question » "
    "et téléchargez le tableau.",
)
_REMARK = Text(
    "Moodle gives no follow-through and reads no units. To mark with both: grader grade {folder} DOWNLOAD",
    "Moodle ne tient compte ni des erreurs reportées ni des unités. Pour corriger avec : "
    "grader grade {folder} TÉLÉCHARGEMENT",
)
_UNRECORDED = Text(
    "\nDIR is any assignment that lists these exercises, with their parameters unchanged.",
    "\nDIR est tout devoir qui liste ces exercices, sans changement de leurs paramètres.",
)


@dataclass(frozen=True, slots=True)
class _Slot:
    """What one random question draws from: an exercise, or the exercises of a pool."""

    mark: Fraction
    exercises: Sequence[tuple[Exercise, Sequence[tuple[str, Parameters]]]]


@dataclass(frozen=True, slots=True)
class ExportReport:
    """`advice` says what to set in Moodle."""

    written: Text
    warnings: list[Text] = field(default_factory=list)
    advice: list[Text] = field(default_factory=list)


def export_assignment(assignment: Assignment, count: int, file: Path, language: Language) -> ExportReport:
    """The variants are frozen in the assignment's record, so a second export gives the same bytes."""
    folder = assignment.folder
    _check_name(file)
    frozen, problems = export_variants(assignment, count)

    def variants(exercise: Exercise) -> tuple[Exercise, list[tuple[str, Parameters]]]:
        return exercise, [(each.reference, each.parameters) for each in frozen[exercise.name]]

    slots = [
        _Slot(
            assignment.worth(entry.names[0]), [variants(assignment.exercises[name]) for name in entry.names]
        )
        for entry in assignment.settings.entries
    ]
    report = _export(slots, assignment.settings.title, file, language, assignment.rules)
    report.warnings[:0] = [problem.text for problem in problems]
    report.advice.append(_REMARK.format(folder=f'"{folder}"' if " " in str(folder) else folder))
    return report


def export_exercises(
    exercises: Sequence[Exercise], count: int, file: Path, language: Language
) -> ExportReport:
    _check_name(file)
    distinct = {exercise.path.resolve(): exercise for exercise in exercises}.values()
    slots = [
        _Slot(each.points, [(each, list(islice(unrecorded_variants(each), count)))]) for each in distinct
    ]
    report = _export(slots, _CATEGORY, file, language, Rules())
    report.warnings[:0] = [
        _FEWER.format(name=exercise.name, n=len(variants), asked=count)
        for slot in slots
        for exercise, variants in slot.exercises
        if len(variants) < count
    ]
    report.advice.append(_REMARK.format(folder="DIR") + _UNRECORDED)
    return report


def _check_name(file: Path) -> None:
    """A slip after -o must not cost an exercise, a roster or the record."""
    if file.suffix.lower() in (".toml", *TABLE_SUFFIXES):
        raise GraderError(_NOT_XML, file=file)


def _export(slots: Sequence[_Slot], title: str, file: Path, language: Language, rules: Rules) -> ExportReport:
    advice: list[Text] = []
    approximated: dict[Text, None] = {}
    titles: Counter[str] = Counter()
    wanted = [
        (exercise, *each) for slot in slots for exercise, variants in slot.exercises for each in variants
    ]
    questions = spread(partial(_question, language, rules), wanted)

    def elements() -> Iterator[str]:
        for number, slot in enumerate(slots, 1):
            pool = [_POOL.format(n=number)[language]] if len(slot.exercises) > 1 else []
            for exercise, variants in slot.exercises:
                # Moodle would put two exercises with one title in the same category.
                name = plain_name(exercise.title[language])[:150]
                titles[name.casefold()] += 1
                name += f" ({rank})" if (rank := titles[name.casefold()]) > 1 else ""
                yield category_xml([title, *pool, name])
                for xml, warnings in islice(questions, len(variants)):
                    approximated.update(dict.fromkeys(warnings))
                    yield xml
            mark = Text(*(format_number(float(slot.mark), each, 5) for each in ("en", "fr")))
            line = _SLOT.format(category=f"{plain_name(title)} / {pool[0] if pool else name}", mark=mark)
            advice.append(line + _WITH_SUBCATEGORIES if pool else line)

    write_atomic(file, document(elements()))
    return ExportReport(
        _WRITTEN.format(file=file, n=len(wanted)), list(approximated), [_IMPORT, *advice, _SETTINGS]
    )


def _question(
    language: Language, rules: Rules, wanted: tuple[Exercise, str, Parameters]
) -> tuple[str, list[Text]]:
    """A variant's XML, and what it only approximates."""
    exercise, reference, parameters = wanted
    variant = Variant(exercise, parameters)
    if fault := variant.fault():
        raise fault
    fields = {each.key: fields_of(variant, each, language, rules) for each in exercise.questions}
    warnings = [
        _APPROXIMATED.format(name=exercise.name, key=key, how=how)
        for key, each in fields.items()
        for how in each.approximated
    ]
    return question_xml(reference, variant, list(fields.values()), language), warnings
