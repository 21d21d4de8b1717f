"""The reactions of a beam: by equilibrium, after the force method has given any redundant ones."""

from __future__ import annotations

from collections.abc import Sequence

from grader.plugin import (
    Board,
    Formula,
    Slip,
    Text,
)
from rdm_bending.force_method import ForceMethod
from rdm_bending.model import Beam
from rdm_bending.restraints import Base, Restraint
from rdm_mechanics.beam import Loading

_REACTIONS_SWAPPED = Slip(
    "reactions-swapped",
    Text(
        "This is the other support’s reaction. Moments about one support give the reaction of the other.",
        "C’est la réaction de l’autre appui. "
        "L’équation des moments en un appui donne la réaction de l’autre.",
    ),
)
_BY_MOMENTS = Text(r"Moments about {name}: $\sum M_{name} = 0$.", r"Moments en {name} : $\sum M_{name} = 0$.")
_BY_FORCES = Text(r"Vertical forces: $\sum F_y = 0$.", r"Forces verticales : $\sum F_y = 0$.")
_EQUILIBRIUM = Text(
    "Isolate the whole beam and write its equilibrium. Replace each distributed load by its resultant.",
    "Isolez la poutre entière et écrivez son équilibre. Remplacez chaque charge répartie par sa résultante.",
)


def write_reactions(model: Beam, board: Board, loading: Loading, stiffnesses: Sequence[Formula]) -> Loading:
    """The loading with its reactions. `stiffnesses` are the segments' second moments, or all 1."""
    layout = loading.layout
    restraints = [Restraint(layout, at) for at in model.held]
    restraints += [Restraint(layout, at, turns=True) for at in model.clamped]
    if model.clamped:
        base = Base(Restraint(layout, model.clamped[0], turns=True), Restraint(layout, model.clamped[0]))
    else:
        base = Base(restraints[0], restraints[-1])
    redundants = [each for each in restraints if each not in (base.by_moments, base.by_forces)]
    if redundants:
        loading = ForceMethod(board, loading, base, redundants, stiffnesses).solved(model.held)
    board.heading(Text("Equilibrium of the beam", "Équilibre de la poutre"))
    cases = ["reactions"]
    slips = loading.slips(base.first, "reactions")
    if not base.by_moments.turns:
        # A misplaced resultant gives another number to a student who takes moments about the other support.
        cases.append("other-pivot")
        slips += loading.slips(
            lambda wrong: wrong.resultant(-1) - base.other(wrong), "other-pivot", arms_only=True
        )
        slips.append(_REACTIONS_SWAPPED.gives(base.other(loading)))
    note = _BY_MOMENTS.format(name=base.by_forces.station)
    loading = loading.holding(base.by_moments.write(board, base.first(loading), slips, note, _EQUILIBRIUM))
    slips = [
        slip
        for case in cases
        for slip in loading.slips(lambda wrong: wrong.resultant(-1), case, arms_only=case != "reactions")
    ]
    return loading.holding(
        base.by_forces.write(board, loading.resultant(-1), slips, _BY_FORCES, _EQUILIBRIUM)
    )
