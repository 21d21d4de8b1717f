"""Reads an instructor's own table of I or H profiles: one a row, with units in the column titles.

Catalogues disagree on the names of the axes, and on what S stands for. A property is therefore known
by its unit and by its size, which is compared with what the profile's dimensions give.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from grader.plugin import GraderError, Kind, Text, Unit, format_quantity, kinds, parse_unit, read_number
from grader.plugin.tables import Row, Table, cell_fault, header_key, read_table
from rdm_mechanics.profiles import RolledProfile, from_dimensions, name_key

_MOST_PROFILES = 1000
_PLAUSIBLE = 1.35
"""Sloping flanges and unstated fillets keep a property within this factor of the computed one."""

_NAME = re.compile(r"(name|nom|profile?|profiles?|designation|size|n|no|numero)")
_PLAIN_NAME = re.compile(r"[^\W_](?:[^\W_]|[ .,×/+°-]){0,39}")
_TITLE = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|\s(?:en\s|in\s)?([cdm]?m\S{0,2}|kg/m))\s*", re.DOTALL)
_SIZES = {
    "h": "h|depth|height|hauteur",
    "b": "b|width|largeur",
    "web": "web|ame|tw|ew|a|s",
    "flange": "flange|semelle|aile|tf|ef|e|t",
    "radius": "r|r1|radius|rayon",
}
_PROPERTIES: tuple[tuple[Kind, str, tuple[str, ...]], ...] = (
    (kinds.AREA, "a|s|area|aire|section", ("area",)),
    (kinds.SECOND_MOMENT, "ig?(x|y|z|xx|yy|zz)?", ("I_x", "I_y")),
    (kinds.SECTION_MODULUS, "w(el)?[xyz]?(el)?|ig?[xyz]?v[xyz]?", ("W_x", "W_y")),
    (kinds.STATIC_MOMENT, "(s|q|ms)[xyz]?", ("half_static_moment",)),
    (kinds.LINE_MASS, ".*", ("mass",)),
)

_NO_HEADER = Text(
    "a profile table needs the columns name, h, b, web and flange, each size with its unit: “h (mm)”.",
    "un tableau de profilés demande les colonnes nom, h, b, âme et semelle, "
    "chaque dimension avec son unité : « h (mm) ».",
)
_MISSING = Text(" Missing: {names}.", " Il manque : {names}.")
_FRENCH_TITLES = {"name": "nom", "web": "âme", "flange": "semelle"}
_NO_UNIT = Text(
    "the column “{title}” needs a unit that suits it, in brackets: “h (mm)”, “Ix (cm4)”.",
    "la colonne « {title} » demande une unité qui lui convienne, entre parenthèses : "
    "« h (mm) », « Ix (cm4) ».",
)
_SAME_COLUMN = Text(
    "the columns “{first}” and “{second}” give the same thing.",
    "les colonnes « {first} » et « {second} » donnent la même grandeur.",
)
_NO_ROWS = Text("the table holds no profile.", "le tableau ne contient aucun profilé.")
_TOO_MANY = Text("there are more than {limit} profiles.", "il y a plus de {limit} profilés.")
_BAD_NAME = Text(
    "a profile needs a short name made of letters, digits and spaces, such as “IPN 200”.",
    "un profilé demande un nom court, fait de lettres, de chiffres et d’espaces, comme « IPN 200 ».",
)
_TWICE = Text("the profile “{name}” is listed twice.", "le profilé « {name} » figure deux fois.")
_EMPTY = Text("this value is missing.", "cette valeur manque.")
_NOT_POSITIVE = Text("this value must be positive.", "cette valeur doit être positive.")
_NO_FIT = Text(
    "the web, the flanges and their fillets do not fit in this depth and width.",
    "l’âme, les semelles et leurs congés ne tiennent pas dans cette hauteur et cette largeur.",
)
_IMPLAUSIBLE = Text(
    "an I or H profile of these dimensions would have about {expected}. Check the value and its unit.",
    "un profilé en I ou en H de ces dimensions donnerait environ {expected}. "
    "Vérifiez la valeur et son unité.",
)


@dataclass(frozen=True)
class _Column:
    index: int
    unit: Unit
    fields: tuple[str, ...]
    """What it may hold: one field, or those of the strong and the weak axis."""


def read_profiles(path: Path) -> tuple[RolledProfile, ...]:
    """The profiles of a CSV file or a spreadsheet, the lightest first. Properties left out are computed."""
    table = read_table(path, is_header=_rating, expected=_NO_HEADER)
    name_column, columns = _columns(table)
    rows = [row for row in table.rows if not _is_remark(row, columns)]
    if not rows or len(rows) > _MOST_PROFILES:
        raise GraderError(_TOO_MANY.format(limit=_MOST_PROFILES) if rows else _NO_ROWS, file=path)
    profiles: dict[str, RolledProfile] = {}
    for row in rows:
        name = " ".join(row[name_column].split())
        if (fault := cell_fault(row[name_column])) or not _PLAIN_NAME.fullmatch(name):
            raise table.error(fault or _BAD_NAME, row, name_column)
        if name_key(name) in profiles:
            raise table.error(_TWICE.format(name=name), row, name_column)
        profiles[name_key(name)] = _profile(name, table, row, columns)
    return tuple(sorted(profiles.values(), key=lambda profile: profile.mass))


def _split(title: str) -> tuple[str, str]:
    """A title's letters and digits, and the text of its unit."""
    found = _TITLE.fullmatch(unicodedata.normalize("NFKC", title))
    return (header_key(found[1]), found[2] or found[3] or "") if found else (header_key(title), "")


def _rating(cells: Sequence[str]) -> int:
    keys = {_split(cell)[0] for cell in cells}
    count = sum(any(re.fullmatch(titles, key) for key in keys) for titles in _SIZES.values())
    return count if count > 1 else 0


def _columns(table: Table) -> tuple[int, list[_Column]]:
    names, columns = [], []
    for index, title in enumerate(table.header):
        key, written_unit = _split(title)
        if _NAME.fullmatch(key):
            names.append(index)
        elif (column := _column(index, key, written_unit, table)) is not None:
            columns.append(column)
    found = {field for column in columns for field in column.fields} | ({"name"} if names else set())
    if missing := [each for each in ("name", "h", "b", "web", "flange") if each not in found]:
        listed = Text(", ".join(missing), ", ".join(_FRENCH_TITLES.get(each, each) for each in missing))
        raise GraderError(_NO_HEADER + _MISSING.format(names=listed), file=table.file)
    return names[0], columns


def _column(index: int, key: str, written_unit: str, table: Table) -> _Column | None:
    """None for a column that is of no use here, such as a plastic modulus or a radius of gyration."""
    known = [(kinds.LENGTH, titles, (field,)) for field, titles in _SIZES.items()]
    matches = [each for each in (*known, *_PROPERTIES) if re.fullmatch(each[1], key)]
    try:
        unit = parse_unit(written_unit.strip().lower())
    except GraderError:
        unit = kinds.NUMBER.unit
    for kind, _, fields in matches:
        if kind.accepts(unit):
            return _Column(index, unit, fields)
    # Ignoring it would put a computed value in place of the instructor's, and say nothing.
    is_gyration = key.startswith("i") and kinds.LENGTH.accepts(unit)
    if not is_gyration and any(kind != kinds.LINE_MASS for kind, _, _ in matches):
        raise GraderError(_NO_UNIT.format(title=table.header[index]), file=table.file)
    return None


def _is_remark(row: Row, columns: Sequence[_Column]) -> bool:
    """A subtitle or a footnote: one cell that is not a number."""
    filled = [cell for cell in row.cells if cell]
    return len(filled) < 2 and not any(row[column.index][:1].isdigit() for column in columns)


def _profile(name: str, table: Table, row: Row, columns: Sequence[_Column]) -> RolledProfile:
    taken: dict[str, int] = {}

    def claim(field: str, column: _Column) -> str:
        if taken.setdefault(field, column.index) != column.index:
            first, second = table.header[taken[field]], table.header[column.index]
            raise GraderError(_SAME_COLUMN.format(first=first, second=second), file=table.file)
        return field

    sizes = {"radius": 0.0}
    for column in columns:
        field = column.fields[0]
        if field in _SIZES and (field != "radius" or row[column.index] not in ("", "0")):
            sizes[claim(field, column)] = _value(table, row, column)
    fillets = 2 * sizes["radius"]
    if 2 * sizes["flange"] + fillets >= sizes["h"] or sizes["web"] + fillets >= sizes["b"]:
        raise table.error(_NO_FIT, row)
    computed = from_dimensions(name, **sizes)
    given: dict[str, Any] = {}
    for column in columns:
        if column.fields[0] not in _SIZES and row[column.index]:
            value = _value(table, row, column)
            off, field = min((abs(math.log(value / getattr(computed, each))), each) for each in column.fields)
            # The mass alone depends on the metal, which need not be steel.
            if off > math.log(_PLAUSIBLE) and field != "mass":
                near = getattr(computed, field)
                expected = Text(*(format_quantity(near, column.unit, each, 3) for each in ("en", "fr")))
                raise table.error(_IMPLAUSIBLE.format(expected=expected), row, column.index)
            given[claim(field, column)] = value
    return replace(computed, **_derived(computed, given) | given)


def _derived(computed: RolledProfile, given: dict[str, float]) -> dict[str, Any]:
    """What follows from the instructor's own values is nearer the truth than what the dimensions give."""
    derived = {"mass": computed.mass * given.get("area", computed.area) / computed.area}
    for second_moment, modulus, reach in (("I_x", "W_x", computed.h / 2), ("I_y", "W_y", computed.b / 2)):
        if second_moment in given:
            derived[modulus] = given[second_moment] / reach
        if modulus in given:
            derived[second_moment] = given[modulus] * reach
    return {field: float(f"{value:.4g}") for field, value in derived.items()}


def _value(table: Table, row: Row, column: _Column) -> float:
    cell = row[column.index]
    if (fault := cell_fault(cell)) or not cell:
        raise table.error(fault or _EMPTY, row, column.index)
    try:
        value = column.unit.to_si(read_number(cell, None))
    except GraderError as error:
        raise table.error(error.cause, row, column.index) from None
    if not 1e-30 < value < 1e30:
        raise table.error(_NOT_POSITIVE, row, column.index)
    return value
