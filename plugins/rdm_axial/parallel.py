"""Bars side by side between a fixed base and a rigid plate."""

from __future__ import annotations

from dataclasses import replace
from typing import Self

from pydantic import Field, model_validator

from grader.plugin import (
    ZERO,
    Board,
    Figure,
    Formula,
    GraderError,
    Method,
    Model,
    Scene,
    Slip,
    Solver,
    Text,
    Words,
    kinds,
    maximum,
    total,
)
from rdm_axial import terms
from rdm_axial.bar_model import NO_EXPANSION, Heating, Rod
from rdm_axial.heating import write_free_expansion
from rdm_axial.slips import HEATING_FORGOTTEN
from rdm_mechanics.bar_strength import write_verdict
from rdm_mechanics.bar_terms import LENGTH, OTHER_ROUTE, Term
from rdm_mechanics.values import Force, Strength

SHARED_EQUALLY = Slip(
    "load-shared-equally",
    Text(
        "The bars do not share the load equally. They lengthen by the same amount, so "
        "the stiffer takes more.",
        "Les barres ne se partagent pas la charge à égalité. Elles s’allongent d’autant, donc la plus raide "
        "en reprend davantage.",
    ),
)
SHARED_BY_AREA = Slip(
    "load-shared-by-area",
    Text(
        "The load was shared by the areas alone. It is the elongation that is common, not the stress: "
        "the moduli and the lengths count too.",
        "La charge a été répartie d’après les seules aires. C’est l’allongement qui est commun, et non la "
        "contrainte : les modules et les longueurs comptent aussi.",
    ),
)
IN_SERIES = Slip(
    "bars-in-series",
    Text(
        "The bars were treated as if end to end, each under the whole load. Side by side, they share it "
        "and their stiffnesses add.",
        "Les barres ont été traitées comme mises bout à bout, chacune sous toute la charge. Côte à côte, "
        "elles se la partagent et leurs raideurs s’ajoutent.",
    ),
)
COUNT_FORGOTTEN = Slip(
    "count-forgotten",
    Text(
        "Several identical bars were counted as one: each of them takes its share.",
        "Plusieurs barres identiques ont été comptées pour une seule : chacune reprend sa part.",
    ),
)
_NO_LOAD = Text("give a force or a heating.", "donnez une force ou un échauffement (heating).")
_OF_BAR = Text(" of bar ", " de la barre ")
_IN_BAR = Text(" in bar ", " dans la barre ")
_BY_THE_OTHERS = Method("from-the-other-bars")
_LOAD = replace(
    terms.APPLIED,
    symbol="F_x",
    label=Text("Force on the plate, positive if it pulls", "Force sur la plaque, positive si elle tire"),
)
_STIFFNESS = Term(
    "k",
    "k",
    kinds.STIFFNESS,
    Text("Stiffness", "Raideur"),
    Text(
        "It is the force that lengthens the bar by one unit.",
        "C’est l’effort qui allonge la barre d’une unité.",
    ),
    _OF_BAR,
    positive=True,
)
_ELONGATION = replace(
    terms.ELONGATION,
    label=Text("Common change of length", "Variation de longueur commune"),
    hint=Text(
        "Write each force in terms of the common elongation, then balance the plate.",
        "Exprimez chaque effort en fonction de l’allongement commun, puis équilibrez la plaque.",
    ),
)
_FORCE = replace(
    terms.WORDING.force,
    link=_IN_BAR,
    hint=Text(
        "The bars lengthen by the same amount, and together they balance the load.",
        "Les barres ont le même allongement, et équilibrent ensemble la charge.",
    ),
)


class ParallelRod(Rod):
    name: Words | None = Field(default=None, description="What the figure calls it, such as its material.")
    count: int = Field(default=1, ge=1, le=1000, strict=True, description="How many such bars there are.")


class Parallel(Model):
    """Bars 1, 2… joined by a rigid plate that moves without turning: a bolt in a sleeve, steel in concrete.

    The force is positive if it pulls the plate away. Tension and lengthening are positive, and `N_1` is the
    force in one bar of the first kind.
    """

    bars: list[ParallelRod] = Field(min_length=2, max_length=5, description="The kinds of bar.")
    force: Force | None = Field(default=None, description="The force on the plate.")
    heating: Heating | None = Field(default=None, description="The rise in temperature of all the bars.")
    allowable: Strength | None = Field(default=None, description="The allowable stress.")

    @model_validator(mode="after")
    def _makes_sense(self) -> Self:
        heated = {
            rank: bar for rank, bar in enumerate(self.bars, 1) if bar.warmed_by(self.heating) is not None
        }
        if self.force is None and not heated:
            raise GraderError(_NO_LOAD, place="force")
        for rank, bar in heated.items():
            if bar.expansion is None:
                raise GraderError(NO_EXPANSION, place=f"bars[{rank}]")
        return self


def _write(model: Parallel, board: Board) -> None:
    bars = {str(rank): bar for rank, bar in enumerate(model.bars, 1)}
    load = ZERO if model.force is None else _LOAD.given(board, "", model.force)
    board.heading(Text("Each bar alone", "Chaque barre seule"))
    areas, stiffness, free = {}, {}, {}
    for name, bar in bars.items():
        length = LENGTH.given(board, name, bar.length)
        areas[name] = terms.write_area(board, bar.section, name, replace(terms.AREA, link=_OF_BAR))
        stiffness[name] = _STIFFNESS.write(
            board, name, terms.YOUNG_MODULUS.given(board, name, bar.E) * areas[name] / length
        )
        free[name] = write_free_expansion(board, name, bar, length, model.heating, _OF_BAR)

    board.heading(Text("Compatibility and equilibrium", "Compatibilité et équilibre"))
    whole = total(bar.count * stiffness[name] for name, bar in bars.items())
    thermal = total(bar.count * stiffness[name] * free[name] for name, bar in bars.items())
    alternatives = []
    if thermal.is_zero:
        alternatives.append(IN_SERIES.gives(total(load / each for each in stiffness.values())))
    elif not load.is_zero:
        alternatives.append(HEATING_FORGOTTEN.gives(load / whole))
    if any(bar.count > 1 for bar in model.bars):
        once = total(stiffness[name] * free[name] for name in bars)
        alternatives.append(COUNT_FORGOTTEN.gives((load + once) / total(stiffness.values())))
    note = Text(
        "The plate is rigid, so all the bars lengthen alike; their forces add up to the load.",
        "La plaque est rigide : toutes les barres s’allongent d’autant, et la somme de "
        "leurs efforts vaut la charge.",
    )
    common = _ELONGATION.write(board, "", (load + thermal) / whole, *alternatives, note=note)
    forces: dict[str, Formula] = {}
    for name, bar in bars.items():
        alternatives = []
        if thermal.is_zero:
            whole_area = total(each.count * areas[other] for other, each in bars.items())
            alternatives += [
                SHARED_EQUALLY.gives(load / sum(each.count for each in model.bars)),
                SHARED_BY_AREA.gives(load * areas[name] / whole_area),
                IN_SERIES.gives(load),
            ]
        if len(forces) == len(bars) - 1:
            others = total(bars[other].count * force for other, force in forces.items())
            alternatives.append(OTHER_ROUTE.gives((load - others) / bar.count))
        elif not forces:
            rest = [other for other in bars if other != name]
            others = total(bars[each].count * stiffness[each] * (common - free[each]) for each in rest)
            alternatives.append(_BY_THE_OTHERS.gives((load - others) / bar.count))
        forces[name] = _FORCE.write(board, name, stiffness[name] * (common - free[name]), *alternatives)
        terms.write_state(board, name, forces[name], _IN_BAR)

    board.heading(Text("Stresses", "Contraintes"))
    stress = replace(terms.STRESS, link=_IN_BAR)
    stresses = {name: abs(stress.write(board, name, forces[name] / areas[name])) for name in bars}
    peak = terms.LARGEST_STRESS.write(board, "", maximum(stresses.values()))
    limits = {name: model.allowable if bar.allowable is None else bar.allowable for name, bar in bars.items()}
    write_verdict(board, peak, stresses, {name: each for name, each in limits.items() if each is not None})

    def figure(scene: Scene) -> Figure:
        from rdm_axial.figures import parallel_figure

        return parallel_figure(scene, model)

    board.figure(figure)


PARALLEL = Solver(
    "axial.parallel",
    Text("Bars in parallel", "Barres en parallèle"),
    Parallel,
    _write,
    example="""\
force = "80 kN"
heating = "30 K"
allowable = "160 MPa"

[[model.bars]]
name = { en = "steel", fr = "acier" }
count = 2
length = "0.6 m"
E = "210 GPa"
expansion = "12e-6 /K"
section = { shape = "circle", d = "18 mm" }

[[model.bars]]
name = "aluminium"
length = "0.6 m"
E = "70 GPa"
expansion = "23e-6 /K"
section = { shape = "tube", D = "40 mm", d = "30 mm" }
""",
)
