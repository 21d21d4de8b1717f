"""Symbols recur from one student's figure to the next, and are drawn only once."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec

from grader.plugin.drawing import Canvas

P = ParamSpec("P")

_KEPT = 512


def reused(draw: Callable[Concatenate[Canvas, P], None]) -> Callable[Concatenate[Canvas, P], None]:
    """For a function that draws from its arguments alone, which are numbers, points and texts."""
    drawn: dict[str, Canvas] = {}

    @wraps(draw)
    def add(canvas: Canvas, /, *arguments: P.args, **options: P.kwargs) -> None:
        # As text, since 0.0 and -0.0 are equal and yet are not written alike.
        key = repr((arguments, options))
        if (symbol := drawn.get(key)) is None:
            draw(symbol := Canvas(), *arguments, **options)
            if len(drawn) >= _KEPT:
                drawn.clear()
            drawn[key] = symbol
        canvas.add(symbol)

    return add
