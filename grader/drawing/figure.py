"""A finished drawing."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Figure:
    """One self-contained `<svg>` element, its alternative text, and its natural size in CSS pixels."""

    svg: str
    alt: str
    width: float
    height: float
