"""Units, kinds of quantity, and the reading and writing of numbers. Values are floats in SI."""

from grader.quantities import kinds
from grader.quantities.answers import Reading, read_answer
from grader.quantities.dimensions import DIMENSIONLESS, Dimension
from grader.quantities.kinds import Kind, describe, kind_for, kind_of
from grader.quantities.lists import read_answers
from grader.quantities.numbers import read_number
from grader.quantities.quantity import Quantity, parse_quantity
from grader.quantities.unit_reading import parse_unit
from grader.quantities.units import Unit
from grader.quantities.writing import format_number, format_quantity, latex_number, latex_quantity

__all__ = [
    "DIMENSIONLESS",
    "Dimension",
    "Kind",
    "Quantity",
    "Reading",
    "Unit",
    "describe",
    "format_number",
    "format_quantity",
    "kind_for",
    "kind_of",
    "kinds",
    "latex_number",
    "latex_quantity",
    "parse_quantity",
    "parse_unit",
    "read_answer",
    "read_answers",
    "read_number",
]
