"""A screw's thread: the ISO metric one, read from its table, or any other from its own diameters."""

from __future__ import annotations

import math
from dataclasses import dataclass

from grader.plugin import Board, Formula, GraderError, Table, Text, format_number, function, kinds
from rdm_joints import design

# The coarse pitches of ISO 261, in mm, for the diameters of first and second choice.
_PITCHES = {3: 0.5, 4: 0.7, 5: 0.8, 6: 1, 8: 1.25, 10: 1.5, 12: 1.75, 14: 2, 16: 2, 18: 2.5, 20: 2.5, 22: 2.5}
_PITCHES |= {
    24: 3,
    27: 3,
    30: 3.5,
    33: 3.5,
    36: 4,
    39: 4,
    42: 4.5,
    45: 4.5,
    48: 5,
    52: 5,
    56: 5.5,
    60: 5.5,
    64: 6,
}
# How much smaller than the nominal diameter each one is, in heights of the thread's triangle.
_DEPTHS = {"d2": 3 / 4, "d3": 17 / 12, "D1": 5 / 4}

METRIC_SIZES = design.millimetres(*(size for size in _PITCHES if 6 <= size <= 36))
LABELS = {
    "pitch": ("P", Text("Pitch", "Pas")),
    "d2": ("d_2", Text("Pitch diameter", "Diamètre sur flancs")),
    "d3": ("d_3", Text("Core diameter of the screw", "Diamètre du noyau de la vis")),
    "D1": ("D_1", Text("Minor diameter of the nut", "Diamètre intérieur de l’écrou")),
}
_TITLE = Text("ISO metric thread (mm)", "Filetage métrique ISO (mm)")
_FROM_TABLE = Text(" (from the table)", " (d’après le tableau)")
_NOT_METRIC = Text(
    "no coarse metric thread has this diameter: give its pitch.",
    "aucun filetage métrique à pas gros n’a ce diamètre : donnez son pas (pitch).",
)


@dataclass(frozen=True)
class Thread:
    d: Formula
    pitch: Formula
    d2: Formula
    d3: Formula
    D1: Formula


def coarse_pitch(d: float) -> float:
    size = round(d * 1000, 6)
    if size not in _PITCHES:
        raise GraderError(_NOT_METRIC)
    return _PITCHES[int(size)] / 1000


def metric_diameter(name: str, d: float, pitch: float) -> float:
    """To the micrometre, as tables give it."""
    return round(d - _DEPTHS[name] * math.sqrt(3) / 2 * pitch, 6)


def core_area(d: float) -> float:
    return math.pi * metric_diameter("d3", d, coarse_pitch(d)) ** 2 / 4


def write_thread(board: Board, d: Formula, known: dict[str, Formula | None]) -> Thread:
    """What is not `known` is that of a metric thread."""
    found: dict[str, Formula] = {}
    for name, (symbol, label) in LABELS.items():
        if (value := known[name]) is not None:
            found[name] = value
            continue
        if name == "pitch":
            rule = function(coarse_pitch, d)
        else:
            rule = function(metric_diameter, name, d, found["pitch"])
        found[name] = board.step(name, symbol, kinds.LENGTH, label + _FROM_TABLE, rule, positive=True)
    return Thread(d, **found)


def thread_table(thread: Thread) -> Table:
    return Table(_TITLE, _header(), ((thread.d, thread.pitch, thread.d2, thread.d3, thread.D1),))


def series_table(sizes: tuple[float, ...]) -> Table:
    def row(d: float) -> tuple[Text, ...]:
        pitch = coarse_pitch(d)
        lengths = (d, pitch, *(metric_diameter(name, d, pitch) for name in _DEPTHS))
        numbers = map(kinds.LENGTH.unit.from_si, lengths)
        return tuple(Text(format_number(each, "en", 6), format_number(each, "fr", 6)) for each in numbers)

    return Table(_TITLE, _header(), tuple(map(row, sorted(sizes))))


def _header() -> tuple[Text, ...]:
    columns = [("d", Text("Nominal diameter", "Diamètre nominal")), *LABELS.values()]
    return tuple(label + f" ${symbol}$" for symbol, label in columns)
