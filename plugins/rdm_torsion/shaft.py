"""The working of a stepped shaft."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property, partial

from grader.plugin import ZERO, Board, Figure, Formula, Method, Scene, Solver, Text, choose, maximum
from rdm_mechanics.bar import Bar, Span
from rdm_mechanics.bar_movements import at_one_end, write_movements
from rdm_mechanics.bar_statics import YES_OR_NO, Force, write_statics
from rdm_mechanics.bar_strength import in_multiples
from rdm_mechanics.bar_terms import FROM_STRESS, LENGTH, OTHER_ROUTE, Term
from rdm_mechanics.power import write_angular_speed
from rdm_mechanics.shapes import Box, Round, Shape, Tube
from rdm_mechanics.stations import segment_names
from rdm_torsion import slips, terms
from rdm_torsion.diameters import ONE, Duty, write_least_diameter
from rdm_torsion.sections import Cell, Properties, write_properties
from rdm_torsion.shaft_model import Shaft

_FROM_EXTREME = Method("from-the-extreme")
_DRIVEN = replace(terms.WORDING, reaction=replace(terms.APPLIED, hint=terms.WORDING.reaction.hint))
_WALLS = {
    "flange": ("f", Text("Shear stress in the flanges", "Contrainte tangentielle dans les semelles")),
    "web": ("w", Text("Shear stress in the webs", "Contrainte tangentielle dans les âmes")),
}


class _Working:
    def __init__(self, model: Shaft, board: Board) -> None:
        self.model, self.board = model, board
        self.segments = dict(zip(segment_names(len(model.segments)), model.segments, strict=True))
        self.G = {
            name: terms.SHEAR_MODULUS.given(board, name, each.G) for name, each in self.segments.items()
        }
        self.kt = self._given(terms.CONCENTRATION, {name: each.kt for name, each in self.segments.items()})

    def write(self) -> None:
        model, board = self.model, self.board
        bar = self._bar()
        statics = write_statics(board, terms.WORDING if model.drive is None else _DRIVEN, bar)
        forces = dict(zip(self.segments, statics.forces, strict=True))
        peaks = {name: force.peak for name, force in forces.items()}
        board.heading(Text("Conditions to meet", "Conditions à respecter"))
        common = model.write_allowable(board, terms.ALLOWABLE)
        allowed = {} if common is None else dict.fromkeys(self.segments, common)
        allowed |= self._given(
            terms.ALLOWABLE, {name: each.allowable for name, each in self.segments.items()}
        )
        limit = None if model.unit_twist is None else terms.TWIST_LIMIT.given(board, "", model.unit_twist)
        model.write_sizes(board, terms.WORDING, self._least_sizes(peaks, allowed, limit), peaks)

        rigidities = dict(zip(self.segments, bar.rigidities(), strict=True))
        board.heading(Text("Stresses", "Contraintes"))
        stresses = {name: self._stress(name, peak, allowed.get(name)) for name, peak in peaks.items()}
        properties = self._sections["AB"][1]
        # A plain shaft's extremes also follow from one another, without going through its segments.
        plain = not self.kt and all(
            (each.G, each.section) == (model.segments[0].G, model.segments[0].section)
            for each in model.segments
        )
        methods = [_FROM_EXTREME.gives(statics.peak / properties.modulus)] if plain else []
        stress = model.write_check(
            board, terms.WORDING, terms.LARGEST_STRESS, stresses, peaks, allowed, *methods
        )

        board.heading(Text("Twist", "Déformation"))
        twists = [
            self._twist(span, forces[span.name], rigidities[span.name], stresses[span.name])
            for span in bar.spans
        ]
        methods = [_FROM_EXTREME.gives(stress * properties.modulus / rigidities["AB"])] if plain else []
        steepest = terms.LARGEST_UNIT_TWIST.write(
            board, "", maximum(abs(unit) for unit, _ in twists), *methods
        )
        if limit is not None:
            terms.STIFF_ENOUGH.write(board, "", choose(steepest <= limit, "yes", "no"), choices=YES_OR_NO)
        movements = write_movements(board, terms.WORDING, bar, statics, [twist for _, twist in twists])

        def figure(scene: Scene) -> Figure:
            from rdm_torsion.figures import shaft_figure

            return shaft_figure(scene, model, movements)

        def diagrams(scene: Scene) -> Figure:
            from rdm_torsion.figures import shaft_diagrams

            return shaft_diagrams(scene, model, bar, statics, movements)

        board.figure(figure)
        for names, section in model.sections_drawn_apart:
            board.figure(partial(_section_figure, names, section))
        board.diagram(diagrams)

    def _given(self, term: Term, values: Mapping[str, Formula | None]) -> dict[str, Formula]:
        return {name: term.given(self.board, name, each) for name, each in values.items() if each is not None}

    def _bar(self) -> Bar:
        model, board = self.model, self.board
        spread = self._given(terms.SPREAD, {name: each.distributed for name, each in self.segments.items()})
        spans = [
            Span(name, LENGTH.given(board, name, each.length), spread.get(name, ZERO))
            for name, each in self.segments.items()
        ]
        loads = self._given(terms.APPLIED, model.torques)
        if model.speed is not None:
            board.heading(Text("Torques", "Couples"))
            omega = write_angular_speed(board, model.speed)
            for station, power in self._given(terms.POWER, model.powers).items():
                loads[station] = terms.APPLIED.write(board, station, power / omega)
        return Bar(
            spans,
            loads,
            supports=model.fixed if model.drive is None else [model.drive],
            origin=min(model.fixed, default="A"),
            rigidities=lambda: [self.G[name] * each.constant for name, (_, each) in self._sections.items()],
            released=model.released,
            uniform=model.uniform,
            cuts=model.cuts,
        )

    @cached_property
    def _sections(self) -> dict[str, tuple[Shape, Properties]]:
        self.board.heading(Text("Sections", "Sections"))
        sections: dict[str, tuple[Shape, Properties]] = {}
        for name, segment in self.segments.items():
            twins = (
                sections[other][1] for other in sections if self.segments[other].section == segment.section
            )
            section = segment.section.written(self.board, name)
            sections[name] = section, write_properties(self.board, section, name, next(twins, None))
        return sections

    def _least_sizes(
        self, torques: Mapping[str, Formula], allowed: Mapping[str, Formula], limit: Formula | None
    ) -> dict[str, Formula]:
        model = self.model
        # Between two fixed stations, resizing one segment alone would change the torques.
        if model.released is not None and not model.uniform and model.size is None:
            return {}
        sizes = {}
        for name, segment in self.segments.items():
            section = segment.section
            if not isinstance(section, Round) or (name not in allowed and limit is None):
                continue
            bore: Formula
            if model.size is not None:
                multiples = in_multiples(section, model.size, "section")
                outer, bore = multiples.width, multiples.d if isinstance(multiples, Tube) else ZERO
            else:
                outer, bore = ONE, section.d / section.D if isinstance(section, Tube) else ZERO
            duty = Duty(torques[name], allowed.get(name), limit, self.G[name], self.kt.get(name, ONE))
            sizes[name] = write_least_diameter(self.board, name, duty, model.least, outer, bore)
        return sizes

    def _stress(self, name: str, torque: Formula, allowable: Formula | None) -> Formula:
        board, properties = self.board, self._sections[name][1]
        by_flow: list[Formula] = []
        for wall, modulus in properties.walls.items():
            index, label = _WALLS[wall]
            term = replace(
                terms.STRESS, name=f"tau_{wall}", symbol=rf"\tau_{index}", label=label, link=LENGTH.link
            )
            rule = torque / modulus
            stress = term.write(
                board,
                name,
                rule,
                *(FROM_STRESS.gives(each / modulus) for each in by_flow),
                slips.MIXED_UNITS.gives(rule / 1000),
                slips.FACTOR_TWO_DROPPED.gives(2 * rule),
            )
            # The shear flow is the same in every wall.
            by_flow = [stress * modulus]
        rule, kt = torque / properties.modulus, self.kt.get(name)
        term = terms.STRESS if kt is None else terms.NOMINAL_STRESS
        stress = term.write(board, name, rule, slips.MIXED_UNITS.gives(rule / 1000))
        if kt is not None:
            stress = terms.STRESS.write(board, name, kt * stress, slips.CONCENTRATION_FORGOTTEN.gives(stress))
        if allowable is not None:
            plain = allowable * properties.modulus
            capacity = plain / self.kt.get(name, ONE)
            forgotten = [] if kt is None else [slips.CONCENTRATION_FORGOTTEN.gives(plain)]
            in_proportion = FROM_STRESS.gives(choose(stress > 0, torque * allowable / stress, capacity))
            terms.CAPACITY.write(board, name, capacity, in_proportion, *forgotten)
        return stress

    def _twist(self, span: Span, force: Force, rigidity: Formula, stress: Formula) -> tuple[Formula, Formula]:
        """The segment's twist per unit length (the largest, if it varies), and its whole twist."""
        name, section = span.name, self._sections[span.name][0]
        torque = force.peak if force.varies else force.mean
        alternatives = [slips.MIXED_UNITS.gives(torque / rigidity / 1000)]
        # Between two fixed stations, the other route also counts the rotations from the far one.
        routes = [OTHER_ROUTE, FROM_STRESS] if self.model.released else [OTHER_ROUTE]
        if isinstance(section, Round):
            from_stress = stress / self.kt.get(name, ONE) / (self.G[name] * section.width / 2)
            alternatives += [each.gives(choose(torque < 0, -from_stress, from_stress)) for each in routes]
        term = (
            replace(terms.UNIT_TWIST, label=terms.LARGEST_UNIT_TWIST.label)
            if force.varies
            else terms.UNIT_TWIST
        )
        unit_twist = term.write(self.board, name, torque / rigidity, *alternatives)
        rule = force.mean * span.length / rigidity
        alternatives = [slips.MIXED_UNITS.gives(rule / 1000), *at_one_end(force, span.length / rigidity)]
        if not force.varies:
            alternatives += [each.gives(unit_twist * span.length) for each in routes]
        return unit_twist, terms.SEGMENT_TWIST.write(self.board, name, rule, *alternatives)


def _section_figure(names: str, section: Box | Cell, scene: Scene) -> Figure:
    from rdm_torsion.figures import walled_figure

    return walled_figure(scene, names, section)


def _write(model: Shaft, board: Board) -> None:
    _Working(model, board).write()


SHAFT = Solver(
    "torsion.shaft",
    Text("Shaft in torsion", "Arbre en torsion"),
    Shaft,
    _write,
    example="""\
fixed = ["A"]
torques = { B = "-900 N.m", C = "300 N.m" }
elastic_limit = "180 MPa"
safety = 3
unit_twist = "1.5 deg/m"
cuts = { K = { x = "0.5 m", segment = "AB" } }

[[model.segments]]
length = "0.8 m"
G = "80 GPa"
section = { shape = "tube", D = "60 mm", d = "40 mm" }
distributed = "200 N.m/m"

[[model.segments]]
length = "0.6 m"
G = "80 GPa"
section = { shape = "circle", d = "36 mm" }
kt = 1.5
""",
)
