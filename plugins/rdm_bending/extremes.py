"""The peaks of the bending moment inside segments, and the largest internal forces."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Function,
    Kind,
    Slip,
    Text,
    as_formula,
    choose,
    function,
    kinds,
    maximum,
    minimum,
    sqrt,
)
from rdm_bending.curve import roots
from rdm_bending.internal_forces import BY_AREAS, InternalForces, Span
from rdm_bending.position import first_place, largest_places, position_along
from rdm_mechanics.checkers import Magnitude

_PEAK_MISSED = Slip(
    "peak-missed",
    Text(
        "You looked at the stations only. Under a distributed load, $M$ peaks inside the segment, "
        "where the shear force passes through zero.",
        "Vous n’avez regardé qu’aux points remarquables. Sous une charge répartie, $M$ passe par un extremum "
        "à l’intérieur du tronçon, là où l’effort tranchant s’annule.",
    ),
)
_PEAK_IN_THE_MIDDLE = Slip(
    "peak-in-the-middle",
    Text(
        "$M$ peaks where the shear force is zero. That is the middle only if the loading is symmetric.",
        "$M$ est extrémal là où l’effort tranchant s’annule. "
        "Ce n’est au milieu que si le chargement est symétrique.",
    ),
)
_HOGGING_IGNORED = Slip(
    "hogging-ignored",
    Text(
        "This is the largest positive moment. A negative moment is larger in magnitude, and it governs.",
        "C’est le plus grand moment positif. Un moment négatif est plus grand en valeur absolue : "
        "c’est lui qui compte.",
    ),
)


class Extremes:
    def __init__(self, board: Board, forces: InternalForces) -> None:
        self.board, self.layout, self.spans = board, forces.layout, forces.spans
        board.heading(Text("Extreme values", "Valeurs extrêmes"))
        self.T_max = self._write_largest(
            "T_max",
            r"|T|_{\max}",
            kinds.FORCE,
            Text("Largest shear force", "Effort tranchant maximal"),
            largest(value for span in self.spans for value in span.T),
        )
        nowhere = board.step(
            "nowhere", "", kinds.LENGTH, Text.same("?"), function(lambda: math.nan), hidden=True
        )
        self._peaks = {span.name: self._write_peak(span, nowhere) for span in self.spans if span.may_peak}
        self.sagging, self.hogging, self.M_max = self._write_extremes()
        self._write_place()

    def _write_peak(self, span: Span, nowhere: Formula) -> tuple[Formula, Formula]:
        """Where T does not vanish in the segment, there is no such abscissa and it cannot be asked."""
        (first, last), shear = span.q, span.T[0]
        distance: Formula
        if first == last:
            distance = -shear / first
        elif first.is_zero:
            distance = sqrt(-2 * shear * span.length / last)
        else:
            distance = self.board.step(
                f"s_peak_{span.name}",
                f"s_{{{span.name}}}",
                kinds.LENGTH,
                Text("Distance from {name} at which $T = 0$", "Distance de {name} à laquelle $T = 0$").format(
                    name=span.name[0]
                ),
                function(_zero_of_shear, span.length, shear, first, last),
                unit="m",
                note=Text(
                    "$T$ is of the second degree in this segment.", "$T$ est du second degré dans ce tronçon."
                ),
            )
        x = self.board.step(
            f"x_peak_{span.name}",
            f"x_{{0,{span.name}}}",
            kinds.LENGTH,
            Text("Abscissa at which $T$ vanishes in {name}", "Abscisse où $T$ s’annule dans {name}").format(
                name=span.name
            ),
            choose(span.T[0] * span.T[1] <= 0, span.start + distance, nowhere),
            _PEAK_IN_THE_MIDDLE.gives(span.start + span.length / 2),
            unit="m",
            positive=True,
            checker=position_along(self.layout.length),
            hint=Text(
                "Write the shear force along the segment, and find where it is zero.",
                "Écrivez l’effort tranchant le long du tronçon, et cherchez où il s’annule.",
            ),
        )
        s = x - span.start
        moment = self.board.step(
            f"M_peak_{span.name}",
            rf"M_{{\mathrm{{ext}},{span.name}}}",
            kinds.MOMENT,
            Text("Peak of the bending moment in {name}", "Extremum du moment fléchissant dans {name}").format(
                name=span.name
            ),
            span.integral(s, 0),
            *([BY_AREAS.gives(span.M[0] + shear * s / 2)] if first == last else []),
            hint=Text(
                "The bending moment peaks where the shear force is zero.",
                "Le moment fléchissant est extrémal là où l’effort tranchant s’annule.",
            ),
        )
        return x, moment

    def _inside(self, span: Span, sized: Callable[[Formula], Formula] = as_formula) -> list[Formula]:
        return [choose(span.peaks, sized(self._peaks[span.name][1]), ZERO)] if span.may_peak else []

    def largest_moment(self, spans: Sequence[Span]) -> tuple[Formula, list[Alternative]]:
        ends = [value for span in spans for value in span.M if not value.is_zero]
        inside = [value for span in spans for value in self._inside(span, abs)]
        missed = [_PEAK_MISSED.gives(largest(ends))] if ends and inside else []
        return maximum([*map(abs, ends), *inside] or [ZERO]), missed

    def _write_extremes(self) -> tuple[Formula, Formula, Formula]:
        ends = [value for span in self.spans for value in span.M]
        inside = [value for span in self.spans for value in self._inside(span)]
        extremes = []
        for name, symbol, pick, label in (
            (
                "M_sagging",
                r"M_{\max}^+",
                maximum,
                Text("Largest sagging moment", "Plus grand moment positif"),
            ),
            (
                "M_hogging",
                r"M_{\max}^-",
                minimum,
                Text("Largest hogging moment", "Plus grand moment négatif"),
            ),
        ):
            missed = [_PEAK_MISSED.gives(pick([*ends, ZERO]))] if inside else []
            rule = pick([*ends, *inside, ZERO])
            extremes.append(self._write_largest(name, symbol, kinds.MOMENT, label, rule, *missed))
        rule, slips = self.largest_moment(self.spans)
        positive = maximum([*ends, *inside, ZERO])
        slips.append(_HOGGING_IGNORED.gives(choose(positive > 0, positive, rule)))
        label = Text("Largest bending moment", "Moment fléchissant maximal")
        return (
            extremes[0],
            extremes[1],
            self._write_largest("M_max", r"|M|_{\max}", kinds.MOMENT, label, rule, *slips),
        )

    def _write_largest(
        self, name: str, symbol: str, kind: Kind, label: Text, rule: Formula, *slips: Alternative
    ) -> Formula:
        hint = Text(
            "Read it on the diagram: at a station, or at a peak between two of them.",
            "Lisez-le sur le diagramme : en un point remarquable, ou à un extremum entre deux points.",
        )
        return self.board.step(name, symbol, kind, label, rule, *slips, checker=Magnitude(), hint=hint)

    def _write_place(self) -> None:
        def places(*, inside: bool) -> Function:
            numbers: list[Formula] = []
            for span in self.spans:
                numbers += [span.start, span.start, span.M[0], span.end, span.end, span.M[1]]
                if not span.is_loaded:
                    # The whole segment is a tie if M is the same at both its ends.
                    numbers += [span.start, span.end, abs(span.M[0] + span.M[1]) / 2]
                elif span.may_peak and inside:
                    x, moment = (choose(span.peaks, each, ZERO) for each in self._peaks[span.name])
                    numbers += [x, x, moment]
            return function(_places, *numbers)

        ties = self.board.step(
            "M_max_places",
            "",
            kinds.NUMBER,
            Text.same("|M|max"),
            places(inside=True),
            *([_PEAK_MISSED.gives(places(inside=False))] if self._peaks else []),
            hidden=True,
        )
        self.board.step(
            "x_M_max",
            "x_M",
            kinds.LENGTH,
            Text("Abscissa of the dangerous section", "Abscisse de la section dangereuse"),
            function(first_place, ties),
            unit="m",
            checker=position_along(self.layout.length, ties),
            hint=Text(
                "It is where the bending moment is largest in magnitude.",
                "C’est là où le moment fléchissant est le plus grand en valeur absolue.",
            ),
        )


def largest(values: Iterable[Formula]) -> Formula:
    return maximum([abs(value) for value in values if not value.is_zero] or [ZERO])


def _zero_of_shear(length: float, shear: float, first: float, last: float) -> float:
    return next(iter(roots((shear, first, (last - first) / (2 * length)), length * (1 + 1e-9))), math.nan)


def _places(*numbers: float) -> tuple[tuple[float, float], ...]:
    return largest_places(((numbers[k], numbers[k + 1]), numbers[k + 2]) for k in range(0, len(numbers), 3))
