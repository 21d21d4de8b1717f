"""Tables of answers: a row a student and a column a question, typed by hand or collected by a form."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from grader.assignment.answer_files import given_twice, shortened
from grader.assignment.cell_units import column_units, split_unit, with_unit
from grader.assignment.folder import Assignment
from grader.assignment.problems import Problem, ProblemKind
from grader.assignment.question_index import QuestionIndex, spelt_out
from grader.assignment.row_order import in_order_of_time
from grader.assignment.submissions import Submission, Upload, Work
from grader.errors import GraderError, suggestion
from grader.language import Text
from grader.tables import Table, cell_fault, header_key, identity_columns, read_tables

_Target = tuple[str, str]
_DOTTED_WORD = re.compile(r"[\w/-]+(?:\.\w+)+")
_MATHS = re.compile(r"\$[^$]*\$")
_NOT_WORDS = re.compile(r"^\d+[.)]\s+|\\(?:mathrm|text)\b")
_ABSENT = re.compile(r"(?i)abs\.?|absente?|ab[ij]|غائبة?")


def read_answer_tables(
    upload: Upload, assignment: Assignment, index: QuestionIndex
) -> Iterator[Submission | Problem]:
    """Raises if the file is no table of answers. Rows come from the earliest to the latest."""
    titles = _Titles(assignment, index)

    def rating(cells: Sequence[str]) -> int:
        return identity_columns(cells).rating

    tables = read_tables(upload.data, file=upload.label, is_header=rating, expected=_NO_ID, tolerant=True)
    targets = [titles.targets(table) for table in tables]
    if not any(targets):
        known = identity_columns(tables[0].header).known
        others = [_one_line(title) for column, title in enumerate(tables[0].header) if column not in known]
        cause = _NO_QUESTION.format(example=titles.example, titles=", ".join(others[:10]) or "—")
        raise GraderError(cause, file=upload.label)
    for table, columns in zip(tables, targets, strict=True):
        # A sheet with no question at all, beside one that has some, is a class list or a summary.
        if columns:
            yield from (Problem.of(ProblemKind.BAD_FILE, error) for error in table.rejected)
            yield from _stray_columns(table, columns, titles)
            yield from _submissions(table, columns, upload)


class _Titles:
    """Which question a column's title stands for. A title that fits two stands for neither."""

    def __init__(self, assignment: Assignment, index: QuestionIndex) -> None:
        self.index = index
        self.names = [f"{name}.{key}" for name, keys in index.keys.items() for key in keys]
        self.example = self.names[0] if self.names else "exercise.key"
        self.stated = {header_key(title): target for title, target in assignment.settings.columns.items()}
        self.prompts: dict[str, set[_Target]] = {}
        for name, exercise in assignment.exercises.items():
            for question in exercise.questions:
                for prompt in (question.prompt.en, question.prompt.fr):
                    for words in (prompt, _MATHS.sub("", prompt)):
                        self.prompts.setdefault(_prompt_key(words), set()).add((name, question.key))
        self.prompts.pop("", None)

    def targets(self, table: Table) -> dict[int, _Target]:
        """The exercise and key of each column that holds answers."""
        who = identity_columns(table.header)
        columns = {}
        for column, title in enumerate(table.header):
            if title and column not in who.known and (target := self._target(title)):
                columns[column] = target
        # “Section” and “Nombre” head groups and names in class lists, but may be questions here.
        for column in who.names if who.group is None else (who.group, *who.names):
            if (target := self._target(table.header[column])) and target not in columns.values():
                columns[column] = target
        return columns

    def _target(self, title: str) -> _Target | None:
        words = split_unit(title)[0]
        find = self.index.question
        if (stated := self.stated.get(header_key(title), self.stated.get(header_key(words)))) is not None:
            return find(stated)
        if target := find(words):
            return target
        mentioned = {target for word in _DOTTED_WORD.findall(words) if (target := find(word))}
        found = (
            mentioned or self.prompts.get(_prompt_key(words)) or self.prompts.get(_prompt_key(title), set())
        )
        return next(iter(found)) if len(found) == 1 else None


def _stray_columns(table: Table, columns: dict[int, _Target], titles: _Titles) -> Iterator[Problem]:
    known = identity_columns(table.header).known
    for column, title in enumerate(table.header):
        if column in known or column in columns or titles.stated.get(header_key(title)) == "":
            continue
        if any(row[column] for row in table.rows):
            cause = _STRAY.format(title=_one_line(title) or column + 1) + suggestion(title, titles.names)
            yield Problem.at(ProblemKind.UNKNOWN_KEY, str(table.file), cause)


def _submissions(table: Table, columns: dict[int, _Target], upload: Upload) -> Iterator[Submission | Problem]:
    who = identity_columns(table.header)
    file = Text.same(upload.label + ", ")
    units, rows = column_units(table, columns)
    for row in in_order_of_time(table.header, rows):
        identity = who.read(row)
        if identity is None or all(_ABSENT.fullmatch(row[column]) for column in columns if row[column]):
            continue  # An empty row is a student who was absent, not one who earned nothing.
        answers: dict[str, dict[str, str]] = {}
        for column, (name, key) in columns.items():
            cell = row[column]
            if not cell:
                continue
            if fault := cell_fault(cell):
                yield Problem.of(ProblemKind.UNREADABLE, table.error(fault, row, column))
            typed = with_unit(cell, units[column])
            given = answers.setdefault(name, {})
            if given.get(key, typed) != typed:
                twice = given_twice(f"{name}.{key}", given[key], typed)
                yield Problem.of(ProblemKind.BAD_FILE, table.error(twice, row))
            given[key] = typed
        yield Submission(
            next((each for each in identity.identifiers if each != identity.email), ""),
            file + table.place(row),
            {name: Work(given) for name, given in answers.items()},
            identity.email,
            identity.name,
            upload.time,
        )


def _prompt_key(text: str) -> str:
    """The same for a prompt and for the way that a sheet prints it: `\\sigma_1` and σ₁."""
    return spelt_out(header_key(_NOT_WORDS.sub("", text)))


def _one_line(title: str) -> str:
    return shortened(" ".join(title.split()))


_NO_ID = Text(
    "this is not a table of answers: no column is titled id (or Matricule, email…).",
    "ce n’est pas un tableau de réponses : aucune colonne n’est intitulée id (ou Matricule, email…).",
)
_NO_QUESTION = Text(
    "no column is a question of this assignment ({titles}). Title them like “{example}”, "
    "or say what each answers under [columns] in assignment.toml.",
    "aucune colonne n’est une question de ce devoir ({titles}). Intitulez-les comme « {example} », "
    "ou indiquez à quoi chacune répond sous [columns] dans assignment.toml.",
)
_STRAY = Text(
    "column “{title}” is no question of this assignment, and was left out; "
    "[columns] in assignment.toml can say what it answers.",
    "la colonne « {title} » n’est pas une question de ce devoir et a été ignorée ; "
    "[columns], dans assignment.toml, peut indiquer à quoi elle répond.",
)
