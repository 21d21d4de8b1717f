"""`results/results.json` and `results/marks.csv`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from grader import limits
from grader.assignment import stored_json
from grader.assignment.marks_table import marks_table
from grader.assignment.results import ClassResults, Status, StoredMark, StoredResults, StudentResult
from grader.assignment.submissions import LmsAnswer, LmsMark, Submission, Work
from grader.errors import GraderError
from grader.files import read_bytes, write_atomic
from grader.language import Text

FORMAT = 1
RESULTS = "results"
MARKS = f"{RESULTS}/marks.csv"
_FILE = "results.json"
_ADVICE = Text(
    "Run “grader grade” with --fresh to make it again.",
    "Lancez « grader grade » avec --fresh pour le refaire.",
)

_fraction = lru_cache(maxsize=4096)(Fraction)


@dataclass(frozen=True, slots=True)
class Received:
    """A submission, and the file that it came in: from the assignment's folder if it lies there."""

    submission: Submission
    origin: str


@dataclass(frozen=True, slots=True)
class LastRun:
    """What grading again needs: the marks to compare with, and the work that it may not read again."""

    marks: Mapping[str, StoredMark]
    received: Mapping[str, Sequence[Received]]
    fresh: bool
    table_digest: str = ""


def load_results(folder: Path | str) -> StoredResults:
    """The marks that `grade` last gave in an assignment's folder."""
    path = Path(folder, RESULTS, _FILE)
    if not path.exists():
        cause = Text(
            "there are no marks here yet. Run “grader grade” first.",
            "il n’y a pas encore de notes ici. Lancez d’abord « grader grade ».",
        )
        raise GraderError(cause, file=folder)
    with stored_json.reading(path, FORMAT, _ADVICE) as data:
        students = tuple(_mark_in(*item) for item in data["students"].items())
        edited = bool(_edited_table(Path(folder), data.get("table", "")))
        return StoredResults(data["title"], data["language"], Fraction(data["out_of"]), students, edited)


def load_last_run(folder: Path, read_again: Sequence[Path], fresh: bool = False) -> LastRun:
    """Leaves out the work that came from the files and folders in `read_again`, or all if `fresh`."""
    path = folder / RESULTS / _FILE
    marks: dict[str, StoredMark] = {}
    received: dict[str, list[Received]] = {}
    if not path.exists():
        return LastRun(marks, received, fresh)
    files = {origin_of(each, folder) for each in read_again}
    folders = tuple(f"{origin}/" for origin in files)
    table_digest = ""
    try:
        with stored_json.reading(path, FORMAT, _ADVICE) as data:
            table_digest = data.get("table", "")
            for student_id, stored in data["students"].items():
                marks[student_id] = _mark_in(student_id, stored)
                for each in () if fresh else stored["submissions"]:
                    if each["origin"] not in files and not each["origin"].startswith(folders):
                        received.setdefault(student_id, []).append(_received_in(student_id, each))
    except stored_json.Damaged:
        if not fresh:
            raise
    return LastRun(marks, received, fresh, table_digest)


def origin_of(path: Path, folder: Path) -> str:
    path, folder = path.resolve(), folder.resolve()
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def save_results(
    results: ClassResults, received: Mapping[str, Iterable[Received]], last: LastRun
) -> Path | None:
    """Gives the copy that it makes of `marks.csv`, if somebody has edited that since the last run."""
    folder, settings = results.assignment.folder / RESULTS, results.assignment.settings
    table, copy = marks_table(results), None
    if (edited := _edited_table(results.assignment.folder, last.table_digest)) and edited != table:
        copy = folder / f"marks-edited-{_digest(edited)[:6]}.csv"
        write_atomic(copy, edited)
    # The table goes first: a spreadsheet may hold it, and nothing else has then changed.
    write_atomic(results.assignment.folder / MARKS, table)
    fields = {
        "title": settings.title,
        "language": settings.language,
        "out_of": str(settings.out_of),
        "table": _digest(table),
    }
    students = ((each.student.id, _result_out(each, received, results)) for each in results.students)
    stored_json.write(folder / _FILE, FORMAT, fields, {"students": students})
    return copy


def _edited_table(folder: Path, written: str) -> bytes:
    """What `marks.csv` holds, if that is not what was `written`."""
    if not (written and (folder / MARKS).is_file()):
        return b""
    table = read_bytes(folder / MARKS, limits.STORED_BYTES)
    return b"" if _digest(table) == written else table


def _digest(table: bytes) -> str:
    # Version control may change the ends of lines.
    return sha256(table.replace(b"\r\n", b"\n")).hexdigest()[:16]


def _mark_in(student_id: str, data: Mapping[str, Any]) -> StoredMark:
    return StoredMark(
        stored_json.student_in(student_id, data),
        Status(data["status"]),
        None if data["mark"] is None else _fraction(data["mark"]),
        {name: (_fraction(score), _fraction(out_of)) for name, (score, out_of) in data["scores"].items()},
        tuple(data["notes"]),
    )


def _result_out(
    result: StudentResult, received: Mapping[str, Iterable[Received]], results: ClassResults
) -> dict[str, Any]:
    language = results.assignment.settings.language
    return stored_json.student_out(result.student) | {
        "status": result.status.value,
        "mark": None if result.mark is None else str(result.mark),
        "scores": {each.name: (str(each.score), str(each.exercise.points)) for each in result.exercises},
        "notes": [note[language] for note in result.notes],
        "submissions": [_received_out(each) for each in received.get(result.student.id, ())],
    }


def _received_out(received: Received) -> dict[str, Any]:
    submission = received.submission
    data: dict[str, Any] = {
        "origin": received.origin,
        "source": submission.source,
        "time": submission.time,
        "work": {name: _work_out(work) for name, work in submission.work.items()},
    }
    if submission.attempt:
        data["attempt"] = True
    if not submission.finished:
        data["finished"] = False
    if lms := submission.lms:
        data["lms"] = (str(lms.mark), str(lms.out_of), lms.notes)
    return data


def _received_in(student_id: str, data: Mapping[str, Any]) -> Received:
    lms = None
    if "lms" in data:
        mark, out_of, notes = data["lms"]
        lms = LmsMark(Fraction(mark), Fraction(out_of), tuple(map(stored_json.text_in, notes)))
    submission = Submission(
        student_id,
        stored_json.text_in(data["source"]),
        {name: _work_in(work) for name, work in data["work"].items()},
        time=float(data["time"]),
        attempt=data.get("attempt", False),
        finished=data.get("finished", True),
        lms=lms,
    )
    return Received(submission, data["origin"])


def _work_out(work: Work) -> dict[str, Any]:
    data: dict[str, Any] = {"answers": dict(work.answers)}
    if work.parameters is not None:
        data["parameters"] = dict(work.parameters)
    if work.stamp:
        data["stamp"] = work.stamp
    if work.lms is not None:
        data["lms"] = {key: (str(answer.credit), answer.note) for key, answer in work.lms.items()}
    if work.unmarkable:
        data["unmarkable"] = work.unmarkable
    return data


def _work_in(data: Mapping[str, Any]) -> Work:
    lms = None
    if "lms" in data:
        lms = {
            key: LmsAnswer(_fraction(credit), note and stored_json.text_in(note))
            for key, (credit, note) in data["lms"].items()
        }
    return Work(
        {key: str(typed) for key, typed in data["answers"].items()},
        stored_json.parameters_in(data["parameters"]) if "parameters" in data else None,
        data.get("stamp", ""),
        lms,
        stored_json.text_in(data["unmarkable"]) if "unmarkable" in data else None,
    )
