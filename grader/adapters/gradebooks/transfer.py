"""Which marks go into the upload, on what scale, and who is left out. The same for every LMS."""

from __future__ import annotations

import html
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from pathlib import Path

from grader.adapters.gradebooks.cells import read_mark
from grader.adapters.gradebooks.exports import failures_named, find_item, read_export
from grader.assignment.marks import write_mark
from grader.assignment.results import Status, StoredMark, StoredResults
from grader.assignment.roster import Roster, Student
from grader.errors import GraderError
from grader.files import write_atomic
from grader.language import Text
from grader.plugin.gradebooks import GradebookFormat, GradeEntry, GradeItem
from grader.tables import Identity, Row, Table, header_key

_NOT_CSV = (".xlsx", ".xlsm", ".ods", ".json", ".toml")
_EXPORT_ROUNDING = Fraction(1, 200)
_OPENING = Text("Points by exercise: ", "Points par exercice : ")
# What an earlier upload wrote, which is replaced. The instructor may have written on either side of it.
_OUR_FEEDBACK = re.compile(
    r"Points (?:by exercise|par exercice)\s*:.*?/\d+(?:[.,]\d+)?\.(?!\d)(?:\s\[[^]]*\])?", re.S
)
_NO_BRACKETS = str.maketrans("[]", "()")


class Remark(Enum):
    """What the instructor is told of some students, in the order of telling."""

    ONLY_HERE = Text("Left out, not in the export", "Omis, absents de l’export")
    ONLY_THERE = Text("Left out, not in the assignment", "Omis, absents du devoir")
    AMBIGUOUS = Text("Left out, identity in doubt", "Omis, identité incertaine")
    WITHHELD = Text("Left out, marking incomplete", "Omis, correction incomplète")
    PROTECTED = Text("Left as they are in the gradebook", "Laissés tels quels dans le carnet")
    TO_EXCUSE = Text("Left out, to be excused by hand", "Omis, à dispenser à la main")
    MISSING = Text("Left out, nothing handed in", "Omis, rien rendu")
    EXCUSED = Text("Written as excused", "Inscrits comme dispensés")
    OTHER_NAME = Text(
        "Written, but named otherwise in the export", "Inscrits, mais nommés autrement dans l’export"
    )
    CAPPED = Text("Brought within the item’s range", "Ramenés dans les bornes de l’élément")
    REPLACED = Text("Replacing another mark", "Notes qui en remplacent une autre")


@dataclass(frozen=True, slots=True)
class Transfer:
    """What was written, for the instructor to read before uploading."""

    layout: GradebookFormat
    item: GradeItem
    marks: int
    scale: Text
    remarks: Mapping[Remark, Sequence[Text]]
    instructions: Text


def write_upload(
    results: StoredResults,
    export_path: Path,
    output: Path,
    layouts: Sequence[GradebookFormat],
    *,
    title: str | None = None,
    out_of: Fraction | None = None,
    feedback: bool = True,
) -> Transfer:
    """Write the file to upload. `out_of` is the item's maximum, for an export that does not state it."""
    layout, export = read_export(export_path, layouts)
    _check_output(output, export_path)
    with failures_named(layout):
        item = find_item(layout, export, title)
        maximum, scale = _scale(results.out_of, export, item, out_of)
        draft = _Draft(results, layout, export, item, maximum, feedback)
        draft.fill()
        if not draft.entries:
            cause = Text("there is no mark to write.", "il n’y a aucune note à écrire.")
            lines = [remark_line(remark, names, most=5) for remark, names in draft.sorted_remarks().items()]
            raise GraderError(Text.same("\n").join([cause, *lines]), file=export_path)
        content = layout.upload(export, item, draft.entries, output.suffix.lower())
        instructions = layout.instructions(export, item)
    write_atomic(output, content)
    marks = sum(entry.mark is not None for entry in draft.entries)
    return Transfer(layout, item, marks, scale, draft.sorted_remarks(), instructions)


def remark_line(remark: Remark, students: Sequence[Text], most: int | None = None) -> Text:
    shown = Text("; ", " ; ").join(students[:most]) + ("…" if most and len(students) > most else "")
    line = Text("{remark} ({n}): {shown}", "{remark} ({n}) : {shown}")
    return line.format(remark=remark.value, n=len(students), shown=shown)


@dataclass(slots=True)
class _Draft:
    results: StoredResults
    layout: GradebookFormat
    export: Table
    item: GradeItem
    maximum: Fraction
    with_feedback: bool
    entries: list[GradeEntry] = field(default_factory=list)
    remarks: dict[Remark, list[Text]] = field(default_factory=dict)

    def fill(self) -> None:
        stored = {each.student.id: each for each in self.results.students}
        matches = self._match(Roster(each.student for each in self.results.students))
        for student_id, rows in matches.items():
            if len(rows) == 1:
                self._add(stored[student_id], *rows[0])
            else:
                places = Text.same(", ").join(self.export.place(row) for row, _ in rows)
                self._remark(Remark.AMBIGUOUS, stored[student_id].student, places)
        for each in self.results.students:
            if each.student.id not in matches:
                self._remark(Remark.ONLY_HERE, each.student)

    def sorted_remarks(self) -> dict[Remark, list[Text]]:
        return {remark: self.remarks[remark] for remark in Remark if remark in self.remarks}

    def _match(self, roster: Roster) -> dict[str, list[tuple[Row, Identity]]]:
        matches: dict[str, list[tuple[Row, Identity]]] = {}
        for row, identity in self.layout.identities(self.export):
            try:
                matches.setdefault(roster.identify(identity).id, []).append((row, identity))
            except GraderError as error:
                if any(roster.candidates(each) for each in identity.identifiers if each != identity.lms_id):
                    self.remarks.setdefault(Remark.AMBIGUOUS, []).append(error.cause)
                else:
                    self.remarks.setdefault(Remark.ONLY_THERE, []).append(Text.same(identity.label))
        return matches

    def _add(self, result: StoredMark, row: Row, identity: Identity) -> None:
        student, present = result.student, read_mark(row[self.item.column])
        if result.status is Status.WITHHELD:
            self._remark(Remark.WITHHELD, student)
        elif protection := self.layout.protection(self.export, self.item, row):
            self._remark(Remark.PROTECTED, student, protection)
        elif result.status is Status.EXCUSED:
            # Excusing over a mark would erase it.
            if self.layout.can_excuse and not row[self.item.column]:
                self.entries.append(GradeEntry(row, None, self._feedback(result, row)))
                self._remark(Remark.EXCUSED, student)
            else:
                self._remark(Remark.TO_EXCUSE, student)
        elif result.status is not Status.MARKED or result.mark is None:
            self._remark(Remark.MISSING, student)
        else:
            mark = result.mark * self.maximum / self.results.out_of
            if self.layout.is_bounded and not 0 <= mark <= self.maximum:
                bounded = min(max(mark, Fraction(0)), self.maximum)
                self._remark(Remark.CAPPED, student, _written(mark) + " → " + _written(bounded))
                mark = bounded
            if present is not None and abs(present - mark) > _EXPORT_ROUNDING:
                self._remark(Remark.REPLACED, student, _written(present) + " → " + _written(mark))
            if (
                student.name != student.id
                and identity.name
                and not _share_a_word(student.name, identity.name)
            ):
                self._remark(Remark.OTHER_NAME, student, Text.same(identity.name))
            written = Decimal(write_mark(mark, "en")) + Decimal("0.00")
            self.entries.append(GradeEntry(row, written, self._feedback(result, row)))

    def _feedback(self, result: StoredMark, row: Row) -> str:
        """The points by exercise, after whatever the instructor had already written there."""
        if not self.with_feedback:
            return ""
        language = self.results.language
        scores = Text("; ", " ; ").join(
            Text.same(f"{name} ") + _written(score) + "/" + _written(worth)
            for name, (score, worth) in result.scores.items()
        )
        ours = (_OPENING + scores + ".")[language]
        if result.notes:
            ours += f" [{' '.join(result.notes).translate(_NO_BRACKETS)}]"
        theirs = _OUR_FEEDBACK.split(html.unescape(row[self.item.feedback_column]))
        kept = (each.strip().removeprefix("<br>").removesuffix("<br>") for each in theirs)
        return "\n".join(filter(None, (*kept, ours)))

    def _remark(self, remark: Remark, student: Student, detail: Text | None = None) -> None:
        text = Text.same(student.id if student.name == student.id else f"{student.name} ({student.id})")
        self.remarks.setdefault(remark, []).append(text + ", " + detail if detail else text)


def _scale(ours: Fraction, export: Table, item: GradeItem, given: Fraction | None) -> tuple[Fraction, Text]:
    """The maximum to write marks out of, and a sentence that says so."""
    if given and item.maximum and given != item.maximum:
        cause = Text(
            "“{title}” is out of {stated}, not {given}: leave out --out-of.",
            "« {title} » est noté sur {stated}, et non sur {given} : retirez --out-of.",
        ).format(title=item.title, stated=_written(item.maximum), given=_written(given))
        raise GraderError(cause, file=export.file)
    maximum = item.maximum or given
    if maximum is None:
        sentence = Text(
            "Marks are out of {ours}. The export does not state the item’s maximum: "
            "if it differs, use --out-of.",
            "Les notes sont sur {ours}. L’export n’indique pas le maximum de l’élément : "
            "s’il diffère, utilisez --out-of.",
        )
        highest = max(filter(None, (read_mark(row[item.column]) for row in export.rows)), default=Fraction(0))
        if highest > ours:
            sentence += Text(
                " It probably does: the item already holds a mark of {highest}.",
                " C’est probable : l’élément contient déjà une note de {highest}.",
            )
        return ours, sentence.format(ours=_written(ours), highest=_written(highest))
    if maximum == ours:
        sentence = Text("Marks are out of {ours}.", "Les notes sont sur {ours}.")
    else:
        sentence = Text(
            "Marks out of {ours} were scaled to the item’s maximum of {maximum}.",
            "Les notes sur {ours} ont été ramenées sur {maximum}, le maximum de l’élément.",
        )
    return maximum, sentence.format(ours=_written(ours), maximum=_written(maximum))


def _check_output(output: Path, export: Path) -> None:
    if output.exists() and output.samefile(export):
        cause = Text(
            "this is the export itself: give the upload another name.",
            "c’est l’export lui-même : donnez un autre nom au fichier à déposer.",
        )
        raise GraderError(cause, file=output)
    if output.suffix.lower() in _NOT_CSV:
        cause = Text(
            "the upload is a CSV file: give it a name that ends in .csv.",
            "le fichier à déposer est un CSV : donnez-lui un nom qui finit par .csv.",
        )
        raise GraderError(cause, file=output)


def _share_a_word(one: str, other: str) -> bool:
    first, second = ({header_key(word) for word in re.split(r"[\s,-]+", name)} for name in (one, other))
    return bool(first & second - {""})


def _written(mark: Fraction) -> Text:
    return Text(write_mark(mark, "en"), write_mark(mark, "fr"))
