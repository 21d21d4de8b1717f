"""Reading an answer file: forgiving plain text, of which no line is ever dropped in silence."""

from __future__ import annotations

import re
import sys
from dataclasses import dataclass, field

from grader import limits
from grader.errors import GraderError
from grader.files import check_format
from grader.language import Text

FORMAT = 1
# Opens the comments that the program writes for itself.
NOTE = "#:"

_QUOTES = {'"': '"', "'": "'", "“": "”", "«": "»", "‘": "’", "”": "”"}
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_SECTION = re.compile(r"\[+([^\[\]]*)\]+\s*(#.*)?")
_SECTION_AND_MORE = re.compile(r"\[+([^\[\]]*)\]+\s*(\w+\s*=.*)")
_OTHER_SEPARATOR = re.compile("[:＝≈≃]")
_COMMENTED_OUT = re.compile(r"#+\s*(\w+)\s*=\s*[^\s\[][^\[]*")
_AFTER_PROMPT = re.compile(r"\d pts?\][^\[]+$")
_NUMBER_START = re.compile(r"[-+−]?\s?[.,]?\d")
_HEADER_KEYS = {
    **dict.fromkeys(("student", "étudiant", "etudiant", "étudiante", "id", "matricule"), "student"),
    **dict.fromkeys(("email", "e-mail", "courriel"), "email"),
    **dict.fromkeys(("name", "nom"), "name"),
    "format": "format",
}
_FAULTS_TOLD = 10
_QUOTED_CHARACTERS = 60


@dataclass(slots=True)
class AnswerFile:
    """Answers and stamps are by section as written; what precedes any section is under ""."""

    header: dict[str, str] = field(default_factory=dict)
    answers: dict[str, dict[str, str]] = field(default_factory=dict)
    stamps: dict[str, str] = field(default_factory=dict)
    # The section and key of what looks like an answer, but stands on a comment's line.
    commented: list[tuple[str, str]] = field(default_factory=list)
    self_check: str = ""
    faults: list[GraderError] = field(default_factory=list)


def parse_answer_file(text: str, file: str = "") -> AnswerFile:
    parsed = AnswerFile()
    section = ""
    answers = parsed.answers[section] = {}
    self_check = []
    left_blank: tuple[int, str] | None = None
    answered: tuple[int, str] | None = None
    after_prompt = False

    def fault(number: int, cause: Text) -> None:
        if len(parsed.faults) < _FAULTS_TOLD:
            place = Text("line {n}", "ligne {n}").format(n=number)
            parsed.faults.append(GraderError(cause, file=file, place=place))

    if not text.isascii():
        text = _INVISIBLE.sub("", text)
    for number, line in enumerate(text.splitlines(), 1):
        line = line.strip()
        if not line:
            continue
        if line[0] == "#":
            if line.startswith(NOTE):
                kind, _, note = line[len(NOTE) :].strip().partition(" ")
                if kind == "check":
                    self_check.append(note.strip())
                elif kind == "variant":
                    parsed.stamps[section] = note.strip()
                elif kind == "format":
                    _check_version(note, file)
            elif line[-1] != "]":
                if match := _COMMENTED_OUT.fullmatch(line):
                    parsed.commented.append((section, match[1]))
                elif "]" in line and _AFTER_PROMPT.search(line):
                    after_prompt = True
            continue
        if line[0] == "[" and (match := _SECTION.fullmatch(line) or _SECTION_AND_MORE.fullmatch(line)):
            section = _unquoted(match[1].strip())
            answers = parsed.answers.setdefault(section, {})
            if match.re is _SECTION:
                continue
            line = match[2]
        goes_on = line[0] == "=" and not line.startswith("==")
        if goes_on and answered and answered[0] == number - 1 and answered[1] in answers:
            # A calculation that goes on below, as on paper.
            if len(answers[answered[1]]) <= limits.ANSWER_CHARACTERS:
                answers[answered[1]] += " " + _unquoted(line)
            answered = (number, answered[1])
            continue
        key, separator, written = line.partition("=")
        if not separator and (other := _OTHER_SEPARATOR.search(line)):
            key, separator, written = line.partition(other[0])
        if not separator and left_blank and left_blank[0] == number - 1 and _NUMBER_START.match(line):
            key, separator, written = left_blank[1], "=", line
        key, written = sys.intern(key.rstrip()), written.lstrip()
        if not (key and separator):
            fault(number, _NOT_UNDERSTOOD.format(line=shortened(line)))
            continue
        if key[0] in _QUOTES:
            key = _unquoted(key)
        value = _unquoted(written) if written and (written[0] in _QUOTES or "#" in written) else written
        target = answers
        if key == "student" or (not section and key.casefold() in _HEADER_KEYS):
            key, target = _HEADER_KEYS[key.casefold()], parsed.header
        if after_prompt:
            parsed.commented.append((section, key))
            after_prompt = False
        if not value:
            target.setdefault(key, "")
            left_blank = (number, key)
            if written.startswith("#") and _NUMBER_START.match(written[1:].strip()):
                fault(number, IN_COMMENT.format(key=shortened(key)))
            continue
        if (earlier := target.get(key)) and earlier != value:
            if target is parsed.header and key == "student":
                raise GraderError(_TWO_STUDENTS.format(a=shortened(earlier), b=shortened(value)), file=file)
            fault(number, given_twice(key, earlier, value))
        target[key] = value
        answered = (number, key)
    if version := parsed.header.pop("format", ""):
        _check_version(version, file)
    if not parsed.answers[""]:
        del parsed.answers[""]
    parsed.self_check = "".join(self_check)
    return parsed


def as_written(value: str) -> str:
    """A value as it must stand after `=` to be read back the same."""
    value = " ".join(value.splitlines()).strip()
    return f'"{value}"' if "#" in value or value[:1] in _QUOTES else value


def given_twice(key: str, earlier: str, later: str) -> Text:
    return Text(
        "“{key}” is given twice, as “{earlier}” and “{later}”; the second counts.",
        "« {key} » est donné deux fois, « {earlier} » puis « {later} » ; c’est le second qui compte.",
    ).format(key=shortened(key), earlier=shortened(earlier), later=shortened(later))


def shortened(text: str) -> str:
    """A user's text, cut to fit in a message."""
    return text if len(text) <= _QUOTED_CHARACTERS else text[:_QUOTED_CHARACTERS] + "…"


def _unquoted(written: str) -> str:
    if closing := _QUOTES.get(written[:1]):
        if len(written) > 1 and written.endswith(closing):
            return written[1:-1].strip()
        if comment := re.search(re.escape(closing) + r"\s*#", written[1:]):
            return written[1 : comment.start() + 1].strip()
        # The template may have had empty quotes, with the answer typed after them.
        if written[1:2] == closing:
            written = written[2:]
    return written.partition("#")[0].strip()


def _check_version(written: str, file: str) -> None:
    written = written.strip()
    check_format(int(written) if re.fullmatch("[0-9]{1,9}", written) else written, FORMAT, file)


_NOT_UNDERSTOOD = Text(
    "“{line}” is not of the form key = answer, and was left out.",
    "« {line} » n’est pas de la forme clé = réponse, et a été ignoré.",
)
IN_COMMENT = Text(
    "the answer to “{key}” stands after a #, which makes it a comment.",
    "la réponse à « {key} » suit un #, ce qui en fait un commentaire.",
)
_TWO_STUDENTS = Text(
    "the file names two students, “{a}” and “{b}”. One file holds one student’s answers.",
    "le fichier nomme deux étudiants, « {a} » et « {b} ». Un fichier porte les réponses d’un seul étudiant.",
)
