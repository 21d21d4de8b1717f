"""Bytes to text, for the encodings in which Windows and spreadsheets save files."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from grader.errors import GraderError
from grader.language import Text

# UTF-32 comes first: its little-endian mark starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_DOCUMENTS = {
    b"%PDF-": Text("a PDF document", "un document PDF"),
    b"PK\x03\x04": Text("an office document or a ZIP", "un document bureautique ou un ZIP"),
    b"\xd0\xcf\x11\xe0": Text("an office document", "un document bureautique"),
    b"{\\rtf": Text("a word processor’s RTF document", "un document RTF de traitement de texte"),
    b"\x89PNG": Text("a picture", "une image"),
    b"\xff\xd8\xff": Text("a picture", "une image"),
}
_SAVE_AS_UTF8 = Text(
    " Save the file as UTF-8 (in a spreadsheet: “CSV UTF-8” or XLSX).",
    " Enregistrez le fichier en UTF-8 (dans un tableur : « CSV UTF-8 » ou XLSX).",
)
_SAMPLE_BYTES = 65536
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
# French, Greek and Arabic letters and punctuation in UTF-8, which no text in a code page spells.
_UTF8_SEQUENCE = re.compile(
    rb"\xc3[\x80-\x84\x86-\x91\x93\x94\xa2-\xb9]|\xc2[\xb0\xb2\xb5]|\xe2\x80[\x80-\xbf]"
    rb"|\xcf[\x80\x83\x84]|\xce[\xb1-\xb8]|(?:[\xd8\xd9][\x80-\xbf]){2}"
)
# Runs of rare signs among accented letters: the two-byte code pages of East Asia look like this.
_TWO_BYTE = re.compile(
    rb"(?=[\xa2-\xff]{4})[\xa2-\xff]{0,3}[\xa2\xa4-\xa6\xa8\xac\xaf\xb6\xb8\xb9]"
    rb"|[\xa2-\xff]{2}[\xb0-\xbe]{3}|(?:\x83.){3}"
)
_WORD = re.compile(rb"[A-Za-z\x81-\x83\x87-\x8a\x8c-\x90\x9a\x9c-\x9f\xc0-\xd6\xd8-\xf6\xf8-\xff]+")
# What é, è and ç of the old Macintosh and MS-DOS code pages become after a small letter.
_MAC_OR_DOS = re.compile(rb"[a-z][\x82\x87\x8a\x8d\x8e\x8f][a-z]|[a-z][\x8e\x8f]|[A-Z][\x82\x8e][a-z]")
_ARABIC_WORD = re.compile("[\u0621-\u0652\u0679-\u06d2]+")
_ASCII_LETTER = re.compile(rb"[A-Za-z]")
# One letter that is a word or a unit in Arabic (م, ن, و), or an Arabic comma inside a number.
_EITHER = re.compile(rb"(?<![A-Za-z])[\xe3\xe4\xe6](?![A-Za-z])|[0-9]\xa1")


def line_place(number: int) -> Text:
    return Text(f"line {number}", f"ligne {number}")


def decode(data: bytes, file: Path | str | None = None) -> str:
    """The text in `data`: composed (NFC), with `\\n` for every line end and no byte-order mark."""
    try:
        text = _decode(data)
    except GraderError as error:
        raise error.at(file=file) from None
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    # Joined files carry marks in the middle; old Windows tools end a file with Ctrl-Z.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if _CONTROL.search(text, 0, _SAMPLE_BYTES) and len(_CONTROL.findall(text, 0, _SAMPLE_BYTES)) > 2:
        raise _not_text().at(file=file)
    return unicodedata.normalize("NFC", text)


def _decode(data: bytes) -> str:
    for start, document in _DOCUMENTS.items():
        if data.startswith(start):
            cause = Text("this is {what}, not plain text.", "ce fichier est {what}, pas du texte brut.")
            raise GraderError(cause.format(what=document))
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _decode_as(data[len(mark) :], encoding)
    if b"\x00" in data[:_SAMPLE_BYTES].rstrip(b"\x00") or data[1:] == b"\x00":
        return _decode_unmarked_utf16(data)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return _decode_as(data, "utf-8") if _UTF8_SEQUENCE.search(data) else _decode_code_page(data)


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = Text(
            "the file is in {encoding}, but this line is cut short or in another encoding.",
            "le fichier est en {encoding}, mais cette ligne est tronquée ou dans un autre encodage.",
        ).format(encoding=encoding.upper())
        raise GraderError(cause + _SAVE_AS_UTF8, place=line_place(line)) from None


def _decode_unmarked_utf16(data: bytes) -> str:
    even, odd = data[0:_SAMPLE_BYTES:2].count(0), data[1:_SAMPLE_BYTES:2].count(0)
    if max(even, odd) * 50 < min(len(data), _SAMPLE_BYTES) or min(even, odd) * 10 > max(even, odd):
        raise _not_text()
    return _decode_as(data, "utf-16-le" if odd > even else "utf-16-be")


def _decode_code_page(data: bytes) -> str:
    """Windows-1252 or Windows-1256. They share the small French letters, so other words decide."""
    latin: list[bytes] = []
    arabic: list[bytes] = []
    neither: list[bytes] = []
    for word in dict.fromkeys(_WORD.findall(data)):
        as_arabic = word.decode("cp1256")
        if len(word) == 1 or word.decode("cp1252", "replace") == as_arabic:
            continue
        if _ARABIC_WORD.fullmatch(as_arabic):
            arabic.append(word)
        elif _ASCII_LETTER.search(word):
            latin.append(word)
        elif len(word) > 2:
            neither.append(word)
    if foreign := _TWO_BYTE.search(data) or (None if arabic else _MAC_OR_DOS.search(data)):
        raise _unknown_code_page(data, foreign.start())
    if len(neither) > len(arabic) // 10:
        raise _unknown_code_page(data, data.index(neither[0]))
    if arabic and len(arabic) > 3 * len(latin):
        return data.decode("cp1256")
    if arabic:
        raise _ambiguous(data, latin[0])
    if not latin and (either := _EITHER.search(data)):
        raise _ambiguous(data, either.group(), either.start())
    try:
        return data.decode("cp1252")
    except UnicodeDecodeError as error:
        raise _unknown_code_page(data, error.start) from None


def _not_text() -> GraderError:
    return GraderError(Text("this is not a text file.", "ce fichier n’est pas un fichier texte."))


def _unknown_code_page(data: bytes, offset: int) -> GraderError:
    cause = Text(
        "the encoding is none of UTF-8, UTF-16, Windows-1252 and Windows-1256.",
        "l’encodage n’est ni UTF-8, ni UTF-16, ni Windows-1252, ni Windows-1256.",
    )
    return GraderError(cause + _SAVE_AS_UTF8, place=line_place(data.count(b"\n", 0, offset) + 1))


def _ambiguous(data: bytes, word: bytes, offset: int | None = None) -> GraderError:
    cause = Text(
        "the encoding is ambiguous: this reads “{latin}” in Windows-1252 and “{arabic}” in Windows-1256.",
        "l’encodage est ambigu : on lit « {latin} » en Windows-1252 et « {arabic} » en Windows-1256.",
    ).format(latin=word[:40].decode("cp1252", "replace"), arabic=word[:40].decode("cp1256"))
    line = data.count(b"\n", 0, data.index(word) if offset is None else offset) + 1
    return GraderError(cause + _SAVE_AS_UTF8, place=line_place(line))
