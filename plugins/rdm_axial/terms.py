"""The names, symbols and labels of the steps in tension and compression."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from grader.plugin import PI, Alternative, Board, Formula, Text, choose, kind_of, kinds, parse_unit
from rdm_axial import slips
from rdm_axial.checkers import STATES, AxialDiagram, AxialState, AxialValue
from rdm_mechanics.bar_terms import AT, IN, Term, Wording
from rdm_mechanics.checkers import DiagramChecker, SafeSide
from rdm_mechanics.shapes import Round, Shape, Tube

_CUT = Text(
    "Cut the bar there and balance one side: the force is positive if it pulls on the cut.",
    "Coupez la barre à cet endroit et équilibrez un côté : l’effort est positif s’il tire sur la coupure.",
)
_ADD_ELONGATIONS = Text(
    "Add the segments’ changes of length, with their signs, from the section that does not move.",
    "Ajoutez les allongements des tronçons, avec leur signe, depuis la section qui ne bouge pas.",
)

YOUNG_MODULUS = Term("E", "E", kinds.MODULUS, Text("Young’s modulus", "Module de Young"))
APPLIED = Term("applied", "F", kinds.FORCE, Text("Force applied", "Force appliquée"), link=AT)
HEATING = Term("heating", r"\Delta T", kinds.TEMPERATURE, Text("Rise in temperature", "Échauffement"))
EXPANSION = Term(
    "expansion", r"\alpha", kinds.EXPANSION, Text("Coefficient of expansion", "Coefficient de dilatation")
)
AREA = Term(
    "S",
    "S",
    kinds.AREA,
    Text("Cross-sectional area", "Aire de la section"),
    Text(
        "Count only the material: a bore is taken away.",
        "Ne comptez que la matière : un alésage se retranche.",
    ),
)
ALLOWABLE = Term(
    "sigma_allow",
    "R_{pe}",
    kinds.STRESS,
    Text("Allowable stress", "Résistance pratique à l’extension"),
    Text(
        "The safety factor lowers the elastic limit.",
        "Le coefficient de sécurité minore la limite élastique.",
    ),
    positive=True,
)
STRESS = Term(
    "sigma",
    r"\sigma",
    kinds.STRESS,
    Text("Normal stress", "Contrainte normale"),
    Text(
        "The axial force spreads evenly over the section, and gives the stress its sign.",
        "L’effort normal se répartit uniformément sur la section, et donne son signe à la contrainte.",
    ),
    IN,
    checker=AxialValue(),
)
LARGEST_STRESS = Term(
    "sigma_max",
    r"\left|\sigma\right|_{\max}",
    kinds.STRESS,
    Text("Largest stress, in absolute value", "Contrainte maximale, en valeur absolue"),
    Text(
        "Find every stress, and keep the largest.",
        "Calculez toutes les contraintes, et gardez la plus grande.",
    ),
    positive=True,
)
CAPACITY = Term(
    "N_allow",
    r"N_{\mathrm{adm}}",
    kinds.FORCE,
    Text("Allowable force", "Effort normal admissible"),
    Text("Write the strength condition at its limit.", "Écrivez la condition de résistance à sa limite."),
    IN,
    positive=True,
    checker=SafeSide(side="at-most"),
)
STRAIN = Term(
    "eps",
    r"\varepsilon",
    kinds.STRAIN,
    Text("Strain", "Allongement relatif"),
    Text("It is the change of length per unit length.", "C’est l’allongement par unité de longueur."),
)
FREE_EXPANSION = Term(
    "dL_thermal",
    r"\Delta L_T",
    kinds.DISPLACEMENT,
    Text("Free thermal expansion", "Dilatation libre"),
    Text(
        "It is proportional to the length and to the rise in temperature.",
        "Elle est proportionnelle à la longueur et à l’échauffement.",
    ),
    checker=AxialValue(),
)
ELONGATION = Term(
    "dL",
    r"\Delta L",
    kinds.DISPLACEMENT,
    Text("Change of length", "Variation de longueur"),
    Text(
        "Hooke’s law gives the strain from the stress; a compressed bar shortens.",
        "La loi de Hooke donne l’allongement relatif à partir de la contrainte ; une "
        "barre comprimée raccourcit.",
    ),
    checker=AxialValue(),
)
_STATE = Term(
    "state",
    "",
    kinds.NUMBER,
    Text("Tension or compression", "Traction ou compression"),
    Text("The sign of the axial force tells.", "Le signe de l’effort normal l’indique."),
    IN,
    checker=AxialState(),
)

WORDING = Wording(
    reaction=Term(
        "reaction",
        "R",
        kinds.FORCE,
        Text("Reaction", "Réaction"),
        Text(
            "The forces on the whole bar add up to zero.",
            "La somme des forces sur la barre entière est nulle.",
        ),
        AT,
    ),
    force=Term("N", "N", kinds.FORCE, Text("Axial force", "Effort normal"), _CUT, IN, checker=AxialValue()),
    diagram=Term(
        "N_diagram",
        "N",
        kinds.FORCE,
        Text("Axial force diagram", "Diagramme de l’effort normal"),
        _CUT,
        checker=AxialDiagram(),
    ),
    free_movement=Term(
        "free_u",
        "u_0",
        kinds.DISPLACEMENT,
        Text("Displacement without the support", "Déplacement en l’absence de l’appui"),
        _ADD_ELONGATIONS,
        AT,
    ),
    flexibility=Term(
        "flexibility",
        "c",
        kind_of(parse_unit("mm/N")),
        Text("Displacement under a unit reaction", "Déplacement sous une réaction unité"),
        Text(
            "Add each segment’s elongation under a unit force.",
            "Ajoutez les allongements des tronçons sous un effort unité.",
        ),
        positive=True,
    ),
    movement=Term(
        "u",
        "u",
        kinds.DISPLACEMENT,
        Text("Displacement of section", "Déplacement de la section"),
        _ADD_ELONGATIONS,
        Text.same(" "),
    ),
    movements=Term(
        "u_diagram",
        "u",
        kinds.DISPLACEMENT,
        Text("Diagram of displacements", "Diagramme des déplacements"),
        _ADD_ELONGATIONS,
        checker=DiagramChecker(),
    ),
    largest_movement=Term(
        "u_max",
        r"u_{\max}",
        kinds.DISPLACEMENT,
        Text("Largest displacement, in absolute value", "Déplacement maximal, en valeur absolue"),
        Text(
            "The displacement peaks at an end, or where the strain changes sign.",
            "Le déplacement est extrémal à une extrémité, ou là où l’allongement relatif change de signe.",
        ),
        positive=True,
    ),
    total_change=Term(
        "dL_total",
        r"\Delta L",
        kinds.DISPLACEMENT,
        Text("Total change of length", "Variation totale de longueur"),
        Text(
            "Add the segments’ changes of length, with their signs.",
            "Ajoutez les allongements des tronçons, avec leur signe.",
        ),
        checker=AxialValue(),
    ),
    compatibility=Text(
        "A fixed section does not move: the reaction cancels the displacement that it would have if free.",
        "Une section encastrée ne bouge pas : la réaction annule le déplacement "
        "qu’elle aurait si elle était libre.",
    ),
    uniform_compatibility=Text(
        r"Between two fixed sections the changes of length add up to zero. $E S$ is the same all along, so "
        r"$\sum N L = 0$, with each $N$ written in terms of this reaction.",
        r"Entre deux encastrements, la somme des allongements est nulle. $E S$ étant constant, "
        r"$\sum N L = 0$, où chaque $N$ s’écrit en fonction de cette réaction.",
    ),
    largest_force_governs=slips.STRESS_AT_LARGEST_FORCE,
)


def area_slips(section: Shape) -> Iterator[Alternative]:
    if isinstance(section, Round):
        yield slips.QUARTER_FORGOTTEN.gives(PI * section.power(2))
        yield slips.RADIUS_FOR_DIAMETER.gives(PI * section.power(2) / 16)
    if isinstance(section, Tube):
        yield slips.BORE_FORGOTTEN.gives(PI * section.D**2 / 4)
        yield slips.POWER_OF_DIFFERENCE.gives(PI * section.power(1) ** 2 / 4)


def write_area(board: Board, section: Shape, where: str = "", term: Term = AREA) -> Formula:
    """`section` is as the model gives it: its sizes are put on the board first."""
    if "S" in section.sizes:
        return term.given(board, where, section.area)
    written = section.written(board, where)
    return term.write(board, where, written.area, *area_slips(written))


def write_state(board: Board, where: str, force: Formula, link: Text = IN) -> None:
    rule = choose(force > 0, "tension", choose(force < 0, "compression", "none"))
    replace(_STATE, link=link).write(board, where, rule, choices=STATES)
