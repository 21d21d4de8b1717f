"""The working of a stepped bar."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from grader.plugin import (
    PI,
    ZERO,
    Board,
    Figure,
    Formula,
    Scene,
    Solver,
    Text,
    as_formula,
    kinds,
    maximum,
    sqrt,
)
from rdm_axial import slips, terms
from rdm_axial.bar_model import AxialBar
from rdm_axial.heating import thermal_slips, write_free_expansion
from rdm_mechanics.bar import Bar, Span
from rdm_mechanics.bar_movements import at_one_end, write_movements
from rdm_mechanics.bar_statics import Force, at_end, largest_within, write_statics
from rdm_mechanics.bar_strength import LEAST_SIZE, in_multiples
from rdm_mechanics.bar_terms import FROM_STRESS, LENGTH, OTHER_ROUTE, Term
from rdm_mechanics.checkers import SafeSide
from rdm_mechanics.conventions import gravity
from rdm_mechanics.shapes import Circle, Shape, Tube
from rdm_mechanics.stations import segment_names

_FOR = Text(" for ", " pour ")
_GAP = Term("gap", "j", kinds.LENGTH, Text("Gap", "Jeu"))
_DENSITY = Term("density", r"\rho", kinds.DENSITY, Text("Density", "Masse volumique"))
_SPREAD = Term(
    "distributed",
    "q",
    kinds.LINE_LOAD,
    Text("Distributed load", "Charge répartie"),
    link=Text(" on ", " sur "),
)
_LINE_WEIGHT = Term(
    "line_weight",
    "p",
    kinds.LINE_LOAD,
    Text("Weight per unit length", "Poids linéique"),
    Text("Weigh one metre of it.", "Calculez le poids d’un mètre de barre."),
    positive=True,
)
_LEAST_AREA = Term(
    "S_min",
    r"S_{\min}",
    kinds.AREA,
    Text("Smallest area", "Aire minimale"),
    Text(
        "Set the stress, in absolute value, equal to the allowable one.",
        "Écrivez que la contrainte atteint, en valeur absolue, la résistance pratique.",
    ),
    _FOR,
    checker=SafeSide(),
)
_AREA_FACTOR = Term(
    "area_factor", "k", kinds.NUMBER, Text("Ratio $S/d^2$", "Rapport $S/d^2$"), link=_FOR, positive=True
)


class _Working:
    def __init__(self, model: AxialBar, board: Board) -> None:
        self.model, self.board = model, board
        self.segments = dict(zip(segment_names(len(model.segments)), model.segments, strict=True))
        self.E = self._given(terms.YOUNG_MODULUS, {name: each.E for name, each in self.segments.items()})

    def write(self) -> None:
        model, board = self.model, self.board
        bar = self._bar()
        statics = write_statics(board, terms.WORDING, bar)
        forces = dict(zip(self.segments, statics.forces, strict=True))
        peaks = {name: force.peak for name, force in forces.items()}
        for name, force in forces.items():
            if not force.varies:
                terms.write_state(board, name, force.mean)
        board.heading(Text("Strength condition", "Condition de résistance"))
        common = model.write_allowable(board, terms.ALLOWABLE)
        allowed = {} if common is None else dict.fromkeys(self.segments, common)
        allowed |= self._given(
            terms.ALLOWABLE, {name: each.allowable for name, each in self.segments.items()}
        )
        if model.sizeable:
            sizes = {
                name: self._least_size(name, peaks[name], allowed[name])
                for name in self.segments
                if name in allowed
            }
            model.write_sizes(
                board, terms.WORDING, {name: each for name, each in sizes.items() if each is not None}, peaks
            )

        areas = self._areas
        board.heading(Text("Stresses", "Contraintes"))
        stresses = {span.name: self._stresses(span, forces[span.name]) for span in bar.spans}
        magnitudes = {span.name: self._largest(span, stresses[span.name]) for span in bar.spans}
        model.write_check(board, terms.WORDING, terms.LARGEST_STRESS, magnitudes, peaks, allowed)
        for name, allowable in allowed.items():
            terms.CAPACITY.write(board, name, allowable * areas[name])

        board.heading(Text("Deformation", "Déformation"))
        changes = [self._elongation(span, forces[span.name], stresses[span.name][0]) for span in bar.spans]
        movements = write_movements(board, terms.WORDING, bar, statics, changes)

        def figure(scene: Scene) -> Figure:
            from rdm_axial.figures import bar_figure

            return bar_figure(scene, model, movements)

        def diagrams(scene: Scene) -> Figure:
            from rdm_axial.figures import bar_diagrams

            return bar_diagrams(scene, model, bar, statics, movements)

        board.figure(figure)
        board.diagram(diagrams)

    def _given(self, term: Term, values: Mapping[str, Formula | None]) -> dict[str, Formula]:
        return {name: term.given(self.board, name, each) for name, each in values.items() if each is not None}

    @cached_property
    def _areas(self) -> dict[str, Formula]:
        self.board.heading(Text("Sections", "Sections"))
        return {
            name: terms.write_area(self.board, each.section, name) for name, each in self.segments.items()
        }

    def _bar(self) -> Bar:
        model, board = self.model, self.board
        loads = self._given(terms.APPLIED, model.forces)
        gap = None if model.gap is None else _GAP.given(board, "", model.gap)
        lengths = self._given(LENGTH, {name: each.length for name, each in self.segments.items()})
        spread = self._given(_SPREAD, {name: each.distributed for name, each in self.segments.items()})
        if model.weighs:
            areas = self._areas
            board.heading(Text("Self-weight", "Poids propre"))
            g = gravity(board)
            for name, density in self._given(
                _DENSITY, {name: each.density for name, each in self.segments.items()}
            ).items():
                mass = density * areas[name]
                as_mass = slips.MASS_FOR_WEIGHT.gives(mass * g / 9.81)
                spread[name] = spread.get(name, ZERO) + _LINE_WEIGHT.write(
                    board, name, density * g * areas[name], as_mass
                )
        board.heading(Text("Thermal expansion", "Dilatation"))
        spans = [
            Span(
                name,
                lengths[name],
                spread.get(name, ZERO),
                write_free_expansion(board, name, each, lengths[name], model.heating),
            )
            for name, each in self.segments.items()
        ]
        return Bar(
            spans,
            loads,
            supports=model.fixed if model.stop is None else [*model.fixed, model.stop],
            origin=min(model.fixed, default="A"),
            rigidities=lambda: [self.E[name] * area for name, area in self._areas.items()],
            released=model.stop or model.released,
            uniform=model.uniform,
            gap=gap,
            cuts=model.cuts,
        )

    def _least_size(self, name: str, force: Formula, allowable: Formula) -> Formula | None:
        board, model = self.board, self.model
        area = _LEAST_AREA.write(board, name, force / allowable)
        section: Shape = self.segments[name].section
        if model.size is not None:
            section = in_multiples(section, model.size, "section")
        elif isinstance(section, Tube):
            section = section.model_copy(update={"D": as_formula(1), "d": section.d / section.D})
        elif isinstance(section, Circle):
            section = section.model_copy(update={"d": as_formula(1)})
        else:
            return None
        if isinstance(section, Circle) and section.d == as_formula(1):
            wrong = slips.QUARTER_FORGOTTEN.gives(sqrt(area / PI))
            return LEAST_SIZE.write(board, name, sqrt(4 * area / PI), wrong, checker=model.least)
        factor = _AREA_FACTOR.write(board, name, section.area, *terms.area_slips(section))
        return LEAST_SIZE.write(board, name, sqrt(area / factor), checker=model.least)

    def _stresses(self, span: Span, force: Force) -> list[Formula]:
        area = self._areas[span.name]
        if not force.varies:
            return [terms.STRESS.write(self.board, span.name, force.mean / area)]
        ends = zip(span.name, (force.start, force.end), strict=True)
        return [
            at_end(terms.STRESS, span, station).write(self.board, "", each / area) for station, each in ends
        ]

    def _largest(self, span: Span, stresses: list[Formula]) -> Formula:
        rule = maximum(map(abs, stresses))
        return rule if len(stresses) == 1 else largest_within(terms.STRESS, span).write(self.board, "", rule)

    def _elongation(self, span: Span, force: Force, stress: Formula) -> Formula:
        name, E = span.name, self.E[span.name]
        rigidity = E * self._areas[name]
        elastic = force.mean * span.length / rigidity
        alternatives = [
            *thermal_slips(elastic, span.free),
            *at_one_end(force, span.length / rigidity, span.free),
        ]
        if not force.varies:
            term = (
                terms.STRAIN
                if span.free.is_zero
                else replace(terms.STRAIN, label=Text("Elastic strain", "Allongement relatif élastique"))
            )
            strain = term.write(self.board, name, stress / E)
            # Between two fixed stations, the other route also counts the displacements from the far one.
            routes = [OTHER_ROUTE, FROM_STRESS] if self.model.released else [OTHER_ROUTE]
            alternatives += [each.gives(strain * span.length + span.free) for each in routes]
        return terms.ELONGATION.write(self.board, name, elastic + span.free, *alternatives)


def _write(model: AxialBar, board: Board) -> None:
    _Working(model, board).write()


BAR = Solver(
    "axial.bar",
    Text("Bar in tension or compression", "Barre en traction ou en compression"),
    AxialBar,
    _write,
    example="""\
fixed = ["A"]
forces = { B = "60 kN" }
heating = "45 K"
gap = "0.3 mm"
elastic_limit = "235 MPa"
safety = 1.5
cuts = { K = { x = "0.3 m", segment = "AB" } }

[[model.segments]]
length = "0.8 m"
E = "210 GPa"
expansion = "12e-6 /K"
section = { shape = "tube", D = "50 mm", d = "30 mm" }

[[model.segments]]
length = "0.5 m"
E = "70 GPa"
expansion = "23e-6 /K"
section = { shape = "area", S = "700 mm^2" }
""",
)
