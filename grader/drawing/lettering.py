r"""The markup of labels, and the room that they take.

`M_{t}` or `M_t` is a subscript, `mm^{4}` a superscript, `\tau` a Greek letter, `$x$` italics and a newline
a new line. A lone letter that bears a subscript, or opens "F = 3 kN" or "N (kN)", is italic by itself.
"""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from html import escape

FONTS = "'Times New Roman','Liberation Serif','Libertinus Serif',Times,serif"
SIZE = 14.0
SMALL = 12.0
ASCENT, DESCENT = 0.72, 0.22

_SCRIPT_SIZE = 0.75
_SCRIPT_DROP = {"": 0.0, "_": 0.22, "^": -0.36}
_LONGEST_LINE = 200.0

# Advances in ems: the wider of the roman and the italic of Times.
_ADVANCES = {
    character: advance
    for advance, characters in {
        0.25: " ,.·'|\u00a0\u202f\u2009",
        0.28: "ijlt/\\",
        0.34: "fI!()-:;`’¹²³",
        0.40: "rs[]°τ⁰⁴⁵⁶⁷⁸⁹⁻",
        0.45: "cezJγεν",
        0.50: "0123456789abdghknopquvxy#$*?_^{}«»–βδθλπρ",
        0.58: "Sασφµμ≈≤≥",
        0.62: "EFLPTZΣ",
        0.68: "BCR+<=>×−Δψ",
        0.73: "wADGHKNOQUVXYØω",
        0.84: "m&%",
        0.95: "MW@",
        1.00: "‰—…",
    }.items()
    for character in characters
}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
_COMMANDS = {
    **{name: chr(ord("α") + rank) for rank, name in enumerate(_GREEK.split())},
    **{name.title(): chr(ord("α") + rank).upper() for rank, name in enumerate(_GREEK.split())},
    **{"varepsilon": "ε", "varphi": "φ", "ell": "ℓ", "cdot": "·", "times": "×", "circ": "°"},
    **{"max": "max", "min": "min", ",": "\u00a0", ";": " "},
}
_UPRIGHT = re.compile(r"\\(?:mathrm|text)\{([^{}]*)\}")
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|[_^${}]|[^\\_^${}]+|\\")
_SYMBOL = re.compile(r"(?<![\w\\])(\\[A-Za-z]+|[^\W\d_])(?=_)|^(\\[A-Za-z]+|[^\W\d_])(?=\s[=(])")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Lettering:
    """A label set in type: the content of each `<text>` with its baseline's depth under the top."""

    lines: tuple[tuple[str, float], ...]
    width: float
    height: float
    size: float


@dataclass(slots=True)
class _Run:
    text: str
    script: str
    italic: bool


def literal(text: str) -> str:
    """A user's text, protected so that none of it is read as markup."""
    return re.sub(r"([\\_^${}])", r"\\\1", " ".join(text.split()))


def xml_text(text: str) -> str:
    return escape(_NOT_IN_XML.sub("", text), quote=False)


def advance(text: str, size: float) -> float:
    """The estimated width of plain text, with a little to spare for another serif font."""
    return 1.03 * size * sum([_ADVANCES.get(character) or _rare_advance(character) for character in text])


def text_width(label: str, size: float = SIZE) -> float:
    """The estimated width of a label, in pixels."""
    return typeset(label, size).width if label else 0.0


def text_height(label: str, size: float = SIZE) -> float:
    return typeset(label, size).height if label else 0.0


@lru_cache(maxsize=4096)
def typeset(label: str, size: float) -> Lettering:
    lines: list[tuple[str, float]] = []
    width = depth = 0.0
    for line in label.split("\n"):
        for runs in _wrapped(_runs(line.strip()), size):
            scripts = {run.script for run in runs}
            depth += size * (ASCENT + (0.18 if "^" in scripts else 0) + (0.16 if lines else 0))
            lines.append((_spans(runs, size), depth))
            depth += size * (DESCENT + (0.17 if "_" in scripts else 0))
            width = max(width, sum(_run_width(run, size) for run in runs))
    return Lettering(tuple(lines), width, depth, size)


def _rare_advance(character: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    return _ADVANCES.get(unicodedata.normalize("NFD", character)[0], 0.75)


def _run_width(run: _Run, size: float) -> float:
    return advance(run.text, size * _SCRIPT_SIZE if run.script else size)


def _runs(line: str) -> list[_Run]:
    if "$" not in line:
        line = _SYMBOL.sub(r"$\g<0>$", line)
    line = _UPRIGHT.sub(r"{\1}", line)
    runs: list[_Run] = []
    groups = [""]
    pending = ""
    maths = False
    for token in _TOKEN.findall(line):
        if token == "$":
            maths = not maths
        elif token in ("_", "^"):
            pending = token
        elif token == "{":
            groups.append(pending or groups[-1])
            pending = ""
        elif token == "}":
            groups = groups[:-1] or [""]
        else:
            is_command = token[0] == "\\" and len(token) > 1
            text = _COMMANDS.get(token[1:], token[1:]) if is_command else token
            if pending:
                cut = len(text) if is_command else 1
                runs.append(_Run(text[:cut], pending, False))
                text, pending = text[cut:], ""
            if maths and len(groups) == 1:
                runs += [_Run(part, "", part.isalpha()) for part in re.split(r"([^\W\d_]+)", text) if part]
            elif text:
                runs.append(_Run(text, groups[-1], False))
    return runs


def _wrapped(runs: list[_Run], size: float) -> list[list[_Run]]:
    """Break a long line at its spaces, but keep a number with its unit."""
    if sum(_run_width(run, size) for run in runs) <= _LONGEST_LINE:
        return [runs]
    lines: list[list[_Run]] = [[]]
    used = 0.0
    for run in runs:
        for text in [run.text] if run.script else re.split(r"(?<!\d)(?= [^=:])", run.text):
            word = _Run(text, run.script, run.italic)
            if used + _run_width(word, size) > _LONGEST_LINE and re.match(" [^=:]", text) and lines[-1]:
                lines.append([])
                word.text, used = text[1:], 0.0
            lines[-1].append(word)
            used += _run_width(word, size)
    return lines


def _spans(runs: list[_Run], size: float) -> str:
    # `dy` rather than `baseline-shift`, which not every renderer knows.
    parts = []
    drop = 0.0
    for run in runs:
        wanted = round(_SCRIPT_DROP[run.script] * size, 1)
        attributes = f' dy="{wanted - drop:g}"' if wanted != drop else ""
        if run.script:
            attributes += f' font-size="{size * _SCRIPT_SIZE:g}"'
        if run.italic:
            attributes += ' font-style="italic"'
        text = xml_text(run.text)
        if attributes:
            # rsvg drops a space that opens a span.
            lead = " " if text[:1].isspace() and not run.script else ""
            text = f"{lead}<tspan{attributes}>{text[len(lead) :]}</tspan>"
        parts.append(text)
        drop = wanted
    return "".join(parts)
