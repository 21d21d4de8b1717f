"""Reading a quiz's Responses download, in French, English or both."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from fractions import Fraction
from functools import lru_cache

from grader.errors import GraderError
from grader.language import Language, Text
from grader.tables import Identity, Row, Table, find_column, header_key, identity_columns, read_table

_TITLES = {
    "question": "text",
    "rightanswer": "right",
    "reponsecorrecte": "right",
    "rponsecorrecte": "right",
    "response": "response",
    "reponse": "response",
    "rponse": "response",
}
_TITLE = re.compile(f"({'|'.join(_TITLES)})(.+)")
_STATUS = ("Status", "State", "Statut", "État")
_STARTED = ("Started", "Started on", "Commencé", "Commencé le")
_FINISHED = ("finished", "terminee", "termine", "submitted", "envoyee")
_UNFINISHED = ("inprogress", "encours", "neversubmitted", "jamaisenvoyee", "overdue", "enretard")
_NOT_STARTED = ("", "notstarted", "pascommencee")
_GRADE = re.compile(r"(?:grade|note)([0-9]*)")
_NUMBER = re.compile(r"-?[0-9]{1,9}(?:[.,][0-9]{1,20})?")
_MONTHS = "jan f[eé][bv] mar a[pv]r ma[iy] june|juin july|juil a(ug|o[uû]) sep oct nov d[eé]c"
_DATE = re.compile(r"(\d{1,2}) +(\w+) +(\d{4}),? +(\d{1,2}):(\d\d)(?::\d\d)? *([ap]m)?", re.IGNORECASE)
_MONTH_FIRST = re.compile(r"^([^\W\d]+) +(\d{1,2}),?")
_LABEL = r"(?:^|; )part(?:ie)? ?{n}[\u00a0\u202f ]?:(?: |$|(?=;))"

_GRADES_REPORT = Text(
    "this is a quiz’s Grades report, which holds no answers. In the quiz, open Results, "
    "choose “Responses”, tick “question text” and download that.",
    "c’est le rapport « Notes » d’un test, qui ne contient pas les réponses. Dans le test, ouvrez Résultats, "
    "choisissez « Réponses », cochez « texte de la question » et téléchargez ce rapport.",
)
_NO_RESPONSES = Text(
    "this download has no responses. Tick “response” and “question text”, and download it again.",
    "ce téléchargement ne contient pas les réponses. Cochez « réponse » et « texte de la question », "
    "puis téléchargez-le de nouveau.",
)
_CUT = Text(
    "the cell ends at part {n} of {count}: Moodle cuts it at a “<”, or the question has changed.",
    "la cellule s’arrête à la partie {n} sur {count} : Moodle la coupe au signe « < », "
    "ou la question a changé.",
)
_TANGLED = Text(
    "the cell cannot be split for certain into {count} parts.",
    "la cellule ne se découpe pas avec certitude en {count} parties.",
)


@dataclass(frozen=True, slots=True)
class Slot:
    """One question of one attempt. `text` and `right` are None unless their box was ticked."""

    label: str
    response: str
    text: str | None
    right: str | None


@dataclass(frozen=True, slots=True)
class Attempt:
    """A student who never began has no slots. `started` is None if the date is not understood."""

    who: Identity
    place: Text
    finished: bool
    started: float | None
    grade: Fraction | None
    slots: tuple[Slot, ...]


@dataclass(frozen=True, slots=True)
class Download:
    attempts: tuple[Attempt, ...]
    out_of: Fraction | None
    language: Language
    rejected: tuple[GraderError, ...]


def read_responses(data: bytes, file: str) -> Download | None:
    """None if this is not a quiz report. The other reports are refused, saying what to download."""
    try:
        table = read_table(data, file=file, is_header=_is_report, tolerant=True)
    except GraderError:
        return None
    columns = _slot_columns(table.header)
    if not columns:
        grades = any(re.fullmatch(r"q[0-9]+", header_key(title)) for title in table.header)
        raise GraderError(_GRADES_REPORT if grades else _NO_RESPONSES, file=file)
    identities = identity_columns(table.header)
    status, started = table.column(*_STATUS), table.column(*_STARTED)
    grade = next((at for at, title in enumerate(table.header) if _GRADE.fullmatch(header_key(title))), None)
    attempts, rejected = [], list(table.rejected)
    for row in table.rows:
        if (who := identities.read(row)) is None or not (who.identifiers or row[status]):
            continue
        state = header_key(row[status])
        if state not in (*_FINISHED, *_UNFINISHED, *_NOT_STARTED):
            cause = Text("the status “{status}” is not known.", "le statut « {status} » est inconnu.")
            rejected.append(table.error(cause.format(status=row[status][:40]), row))
            continue
        slots = () if state in _NOT_STARTED else tuple(_slot(row, *each) for each in columns.items())
        when = read_date(row[started])
        attempts.append(Attempt(who, table.place(row), state in _FINISHED, when, _number(row[grade]), slots))
    french = table.column("Statut", "État") is not None
    out_of = None if grade is None else _out_of(table, grade)
    return Download(tuple(attempts), out_of, "fr" if french else "en", tuple(rejected))


@lru_cache(maxsize=64)  # A cell of right answers is tried against every variant.
def split_parts(cell: str, count: int) -> Sequence[str]:
    """The texts in a cloze cell, `part 1: 4.5; part 2: a; b`. Moodle escapes nothing there."""
    if cell in ("", "-"):
        return [""] * count
    labels = [list(re.finditer(_LABEL.format(n=number), cell)) for number in range(1, count + 2)]
    if labels.pop() or any(len(found) > 1 for found in labels):
        raise GraderError(_TANGLED.format(count=count))
    spans = [found[0].span() for found in labels if found]
    if not spans or spans[0][0] or spans != sorted(spans) or not all(labels[: len(spans)]):
        raise GraderError(_TANGLED.format(count=count))
    if len(spans) < count:
        raise GraderError(_CUT.format(n=len(spans), count=count))
    ends = [start for start, _ in spans[1:]] + [len(cell)]
    return [cell[start:end].strip() for (_, start), end in zip(spans, ends, strict=True)]


def cell_language(cell: str) -> Language | None:
    """The language of a cloze cell's labels: the student's, unless the quiz was regraded."""
    return "fr" if cell.startswith("partie") else "en" if cell.startswith("part") else None


def read_date(cell: str) -> float | None:
    """`10 février 2026  09:05` or `10 February 2026  9:05 AM`, as seconds. Only the order matters."""
    try:
        found = _DATE.fullmatch(_MONTH_FIRST.sub(r"\2 \1", " ".join(cell.split())))
        if found is None:
            return datetime.fromisoformat(cell).replace(tzinfo=UTC).timestamp()
        day, name, year, hour, minute, half = found.groups()
        month = [bool(re.match(each, name.lower())) for each in _MONTHS.split()].index(True) + 1
        hours = int(hour) % 12 + 12 * (half.lower() == "pm") if half else int(hour)
        return datetime(int(year), month, int(day), hours, int(minute), tzinfo=UTC).timestamp()
    except ValueError:
        return None


def _is_report(header: Sequence[str]) -> bool:
    if find_column(header, *_STATUS) is None:
        return False
    return find_column(header, *_STARTED) is not None or bool(_slot_columns(header))


def _slot_columns(header: Sequence[str]) -> dict[str, dict[str, int]]:
    """By the question's label, which the teacher may have changed or given twice."""
    slots: dict[str, dict[str, int]] = {}
    for column, title in enumerate(header):
        if found := _TITLE.fullmatch(header_key(title)):
            role, label = _TITLES[found[1]], found[2]
            while role in slots.get(label, ()):
                label += "′"
            slots.setdefault(label, {})[role] = column
    return {label: columns for label, columns in slots.items() if "response" in columns}


def _slot(row: Row, label: str, columns: dict[str, int]) -> Slot:
    text, right = (row[columns[role]] if role in columns else None for role in ("text", "right"))
    return Slot(label, row[columns["response"]], text, right)


def _number(cell: str) -> Fraction | None:
    return Fraction(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else None


def _out_of(table: Table, column: int) -> Fraction | None:
    title = table.header[column]
    if "/" in title:
        return _number(title.partition("/")[2].strip())
    # JSON keeps only the digits of "Grade/20.00"; the marks show how many are decimals.
    marks = (row[column] for row in table.rows if _NUMBER.fullmatch(row[column]))
    digits, mark = re.sub(r"\D", "", title)[:12], next(marks, None)
    if not digits or mark is None:
        return None
    return Fraction(int(digits), 10 ** len(mark.replace(",", ".").partition(".")[2]))
