"""TOML files, with syntax errors told in the words of someone who is not a programmer."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from grader import limits
from grader.errors import GraderError
from grader.files.decoding import line_place
from grader.files.reading import read_text
from grader.language import Text

_DEPTH = 40
_QUOTE_TEXT = Text(
    'a text or a quantity goes between straight quotes, as in "12 mm".',
    'un texte ou une grandeur s’écrit entre guillemets droits, comme "12 mm".',
)
_UNCLOSED_TEXT = Text("a closing quote is missing.", "il manque un guillemet fermant.")
_BACKSLASH = Text(
    "a backslash between double quotes must be doubled; or use single quotes, as in '\\sigma'.",
    "entre guillemets doubles, une barre oblique inverse se double ; "
    "ou utilisez des apostrophes, comme '\\sigma'.",
)
_TWICE = Text("this key or table is given twice.", "cette clé ou cette table est donnée deux fois.")
_CURLY_QUOTES = Text(
    'typographic quotes cannot enclose a text: use straight quotes (").',
    'les guillemets typographiques ne peuvent pas encadrer un texte : utilisez des guillemets droits (").',
)
_DECIMAL_COMMA = Text(
    'a number without quotes takes a decimal point: write 1.5, or "1,5 mm" between quotes.',
    'un nombre sans guillemets prend un point décimal : écrivez 1.5, ou "1,5 mm" entre guillemets.',
)
_ODD_SPACE = Text(
    "there is a no-break or invisible space here: replace it by an ordinary one.",
    "il y a ici une espace insécable ou invisible : remplacez-la par une espace ordinaire.",
)
_BOOLEAN = Text("write true or false, in small letters.", "écrivez true ou false, en minuscules.")
# The start of the parser's message, and what it means.
_CAUSES = {
    "Cannot overwrite": _TWICE,
    "Cannot declare": _TWICE,
    "Cannot redefine": _TWICE,
    "Cannot mutate": _TWICE,
    "Duplicate": _TWICE,
    "Unescaped": _BACKSLASH,
    "Invalid hex": _BACKSLASH,
    "Escaped character": _BACKSLASH,
    "Unterminated": _UNCLOSED_TEXT,
    "Illegal character '\\n'": _UNCLOSED_TEXT,
    "Found invalid character '\\n'": _UNCLOSED_TEXT,
    'Expected "': _UNCLOSED_TEXT,
    "Invalid value": _QUOTE_TEXT,
    "Expected newline": Text("the line goes on after its value; ", "la ligne continue après sa valeur ; ")
    + _QUOTE_TEXT,
    "Expected '='": Text(
        "expected key = value; a key with spaces or accents goes between quotes.",
        "on attend clé = valeur ; une clé avec espaces ou accents s’écrit entre guillemets.",
    ),
    "Expected ']": Text(
        "a table’s name is one word without accents, closed by ].",
        "le nom d’une table est un mot sans accents, fermé par ].",
    ),
    "Unclosed array": Text(
        "a comma or the closing ] is missing from a list.", "il manque une virgule ou le ] final d’une liste."
    ),
    "Unclosed inline": Text(
        "a comma, quotes or the closing } are missing.",
        "il manque une virgule, des guillemets ou le } final.",
    ),
    "Invalid statement": Text(
        "expected key = value, a [table] or a # comment.",
        "on attend clé = valeur, une [table] ou un # commentaire.",
    ),
}


def read_toml(path: Path | str) -> dict[str, Any]:
    return parse_toml(read_text(path, limits.TOML_BYTES), path)


def parse_toml(text: str, file: Path | str | None = None) -> dict[str, Any]:
    import tomli

    too_deep = GraderError(
        Text(
            "lists and tables are nested more than {n} deep.",
            "les listes et les tables sont imbriquées sur plus de {n} niveaux.",
        ).format(n=_DEPTH),
        file=file,
    )
    try:
        document = tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        before, after = text[: error.pos].rpartition("\n")[2], text[error.pos :].partition("\n")[0]
        cause, line, number = _explain(error.msg, before, after), before + after, error.lineno
        if cause is _UNCLOSED_TEXT and error.pos >= len(text):
            # The parser notices at the end of the file; the mistake is where the text opens.
            quote = error.msg.removeprefix("Expected ").strip('"') if "'" in error.msg else '"""'
            number = text.count("\n", 0, text.rfind(quote)) + 1
            line = text.split("\n")[number - 1]
        if line.strip():
            cause += Text(" The line reads: ", " La ligne est : ") + line.strip()[:100]
        raise GraderError(cause, file=file, place=line_place(number)) from None
    except RecursionError:
        raise too_deep from None
    except ValueError:
        cause = Text("a number has too many digits.", "un nombre a trop de chiffres.")
        raise GraderError(cause, file=file) from None
    if _is_too_deep(document):
        raise too_deep
    return document


def check_format(found: object, supported: int, file: Path | str | None = None) -> None:
    """Refuse a stored file unless its `format` is a version from 1 to `supported`."""
    if found is None:
        cause = Text(
            "the format version is missing: add format = {supported} at the top.",
            "la version du format manque : ajoutez format = {supported} en tête.",
        )
    elif type(found) is not int or found < 1:
        cause = Text(
            "the format version must be a whole number, as in format = {supported}.",
            "la version du format doit être un nombre entier, comme format = {supported}.",
        )
    elif found > supported:
        cause = Text(
            "this file has format {found}, newer than this version of rdm-grader reads "
            "(format {supported}). Update rdm-grader.",
            "ce fichier est au format {found}, plus récent que ce que lit cette version de rdm-grader "
            "(format {supported}). Mettez rdm-grader à jour.",
        )
    else:
        return
    raise GraderError(cause.format(found=found, supported=supported), file=file, place="format")


def _explain(message: str, before: str, after: str) -> Text:
    if after.startswith(tuple("“”„«»‘’")):
        return _CURLY_QUOTES
    if after.startswith(tuple("\u00a0\u202f\u2009\u200b\u200e\u200f")):
        return _ODD_SPACE
    if (before[-1:].isdigit() and re.match(r",\d", after)) or re.search(r"=\s*[-+]?\d+,\d+\s*$", before):
        return _DECIMAL_COMMA
    if re.match(r"(?i)(true|false|vrai|faux|yes|no|oui|non)\s*(#|$)", after) and "=" in before:
        return _BOOLEAN
    for start, cause in _CAUSES.items():
        if message.startswith(start):
            curly = cause is _UNCLOSED_TEXT and before.rstrip().endswith(tuple("”“»"))
            return _CURLY_QUOTES if curly else cause
    return Text("this is not valid TOML ({why}).", "ce n’est pas du TOML valide ({why}).").format(why=message)


def _is_too_deep(document: dict[str, Any]) -> bool:
    level: list[Any] = [document]
    for _ in range(_DEPTH):
        members = (each for node in level for each in (node.values() if isinstance(node, dict) else node))
        level = [each for each in members if isinstance(each, dict | list)]
    return bool(level)
