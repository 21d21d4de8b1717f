"""Thermal expansion, and the elongation of a rod that is both heated and loaded."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.plugin import ZERO, Alternative, Board, Formula, Text
from rdm_axial import slips, terms
from rdm_axial.bar_model import Heating, Rod
from rdm_mechanics.bar_terms import OF


def write_free_expansion(
    board: Board, where: str, rod: Rod, length: Formula, common: Heating | None, link: Text = OF
) -> Formula:
    heating = rod.warmed_by(common)
    if heating is None or rod.expansion is None:
        return ZERO
    rule = (
        terms.EXPANSION.given(board, where, rod.expansion)
        * length
        * terms.HEATING.given(board, where, heating)
    )
    return replace(terms.FREE_EXPANSION, link=link).write(board, where, rule)


def thermal_slips(elastic: Formula, free: Formula) -> Iterator[Alternative]:
    if not free.is_zero and not elastic.is_zero:
        yield slips.HEATING_FORGOTTEN.gives(elastic)
        yield slips.EXPANSION_ALONE.gives(free)
