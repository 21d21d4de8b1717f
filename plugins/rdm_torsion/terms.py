"""The names, symbols and labels of the steps in torsion."""

from __future__ import annotations

from grader.plugin import Text, kind_of, kinds, parse_unit
from rdm_mechanics.bar_terms import AT, IN, Term, Wording
from rdm_mechanics.checkers import DiagramChecker, Magnitude, SafeSide
from rdm_torsion.slips import STRESS_AT_LARGEST_TORQUE

_ADD_TWISTS = Text(
    "Add the segments’ twists, with their signs, from the section that does not turn.",
    "Ajoutez les angles de torsion des tronçons, avec leur signe, depuis la section qui ne tourne pas.",
)
_CUT = Text(
    "Cut the shaft there, and add all the torques on one side, with their signs.",
    "Coupez l’arbre à cet endroit et ajoutez, avec leur signe, tous les couples situés d’un même côté.",
)
_FROM_MODULUS = Text(
    "The stress is largest at the surface: it follows from the torque and the torsion modulus.",
    "La contrainte est maximale en surface : elle se déduit du moment de torsion et du module de torsion.",
)

SHEAR_MODULUS = Term("G", "G", kinds.MODULUS, Text("Shear modulus", "Module de Coulomb"))
APPLIED = Term(
    "applied",
    "M",
    kinds.MOMENT,
    Text("Torque applied", "Couple appliqué"),
    Text(
        "A power is a torque times an angular speed in radians per second.",
        "Une puissance est le produit d’un couple par une vitesse angulaire en radians par seconde.",
    ),
    link=AT,
)
SPREAD = Term(
    "distributed",
    "m",
    kinds.LINE_MOMENT,
    Text("Distributed torque", "Couple réparti"),
    link=Text(" on ", " sur "),
)
POWER = Term("power", "P", kinds.POWER, Text("Power", "Puissance"), link=AT)
CONCENTRATION = Term(
    "kt",
    "K_t",
    kinds.NUMBER,
    Text("Stress concentration factor", "Coefficient de concentration de contraintes"),
)
ALLOWABLE = Term(
    "tau_allow",
    "R_{pg}",
    kinds.STRESS,
    Text("Allowable shear stress", "Résistance pratique au glissement"),
    Text(
        "The safety factor lowers the elastic limit.",
        "Le coefficient de sécurité minore la limite élastique.",
    ),
    positive=True,
)
TWIST_LIMIT = Term(
    "theta_allow",
    r"\theta_{\lim}",
    kinds.UNIT_TWIST,
    Text("Allowable twist per unit length", "Angle unitaire limite"),
)
STRESS = Term(
    "tau",
    r"\tau",
    kinds.STRESS,
    Text("Largest shear stress", "Contrainte tangentielle maximale"),
    _FROM_MODULUS,
    IN,
    positive=True,
    checker=Magnitude(),
)
NOMINAL_STRESS = Term(
    "tau_nominal",
    r"\tau_{\mathrm{nom}}",
    kinds.STRESS,
    Text("Nominal shear stress", "Contrainte tangentielle nominale"),
    _FROM_MODULUS,
    IN,
    positive=True,
    checker=Magnitude(),
)
LARGEST_STRESS = Term(
    "tau_max",
    r"\tau_{\max}",
    kinds.STRESS,
    Text("Largest shear stress in the shaft", "Contrainte tangentielle maximale dans l’arbre"),
    Text(
        "Find the stress in every segment, and keep the largest.",
        "Calculez la contrainte dans chaque tronçon, et gardez la plus grande.",
    ),
    positive=True,
)
CAPACITY = Term(
    "torque_allow",
    r"M_{t,\mathrm{adm}}",
    kinds.MOMENT,
    Text("Allowable torque", "Moment de torsion admissible"),
    Text("Write the strength condition at its limit.", "Écrivez la condition de résistance à sa limite."),
    IN,
    positive=True,
    checker=SafeSide(side="at-most"),
)
UNIT_TWIST = Term(
    "theta",
    r"\theta",
    kinds.UNIT_TWIST,
    Text("Twist per unit length", "Angle unitaire de torsion"),
    Text(
        "It grows with the torque, and falls with the shear modulus and the polar moment.",
        "Il croît avec le moment de torsion, et décroît avec le module de Coulomb et le moment polaire.",
    ),
    IN,
)
LARGEST_UNIT_TWIST = Term(
    "theta_max",
    r"\theta_{\max}",
    kinds.UNIT_TWIST,
    Text("Largest twist per unit length, in absolute value", "Angle unitaire maximal, en valeur absolue"),
    Text("Compare the segments.", "Comparez les tronçons."),
    positive=True,
)
STIFF_ENOUGH = Term(
    "stiff_enough",
    "",
    kinds.NUMBER,
    Text("Is the stiffness condition met?", "La condition de rigidité est-elle vérifiée ?"),
    Text(
        "Compare the largest twist per unit length with its limit, in the same unit.",
        "Comparez l’angle unitaire maximal à sa limite, dans la même unité.",
    ),
)
SEGMENT_TWIST = Term(
    "twist",
    r"\alpha",
    kinds.ANGLE,
    Text("Twist of segment", "Angle de torsion du tronçon"),
    Text(
        "It is the twist per unit length times the length, and has the torque’s sign.",
        "C’est l’angle unitaire multiplié par la longueur ; il a le signe du moment de torsion.",
    ),
    Text.same(" "),
    unit="rad",
)

WORDING = Wording(
    reaction=Term(
        "reaction",
        "M_r",
        kinds.MOMENT,
        Text("Reaction torque", "Moment d’encastrement"),
        Text(
            "The torques on the whole shaft add up to zero.",
            "La somme des couples sur l’arbre entier est nulle.",
        ),
        AT,
    ),
    force=Term("torque", "M_t", kinds.MOMENT, Text("Internal torque", "Moment de torsion"), _CUT, IN),
    diagram=Term(
        "torque_diagram",
        "M_t",
        kinds.MOMENT,
        Text("Torque diagram", "Diagramme du moment de torsion"),
        _CUT,
        checker=DiagramChecker(),
    ),
    free_movement=Term(
        "free_twist",
        r"\alpha_0",
        kinds.ANGLE,
        Text("Rotation without the support", "Rotation en l’absence de l’encastrement"),
        _ADD_TWISTS,
        AT,
        unit="rad",
    ),
    flexibility=Term(
        "flexibility",
        "c",
        kind_of(parse_unit("rad/(N.m)")),
        Text("Rotation under a unit reaction", "Rotation sous un moment d’encastrement unité"),
        positive=True,
    ),
    movement=Term(
        "twist",
        r"\alpha",
        kinds.ANGLE,
        Text("Rotation of section", "Rotation de la section"),
        _ADD_TWISTS,
        Text.same(" "),
        unit="rad",
    ),
    movements=Term(
        "twist_diagram",
        r"\alpha",
        kinds.ANGLE,
        Text("Diagram of rotations", "Diagramme des rotations"),
        _ADD_TWISTS,
        checker=DiagramChecker(),
    ),
    largest_movement=Term(
        "twist_max",
        r"\alpha_{\max}",
        kinds.ANGLE,
        Text("Largest rotation, in absolute value", "Rotation maximale, en valeur absolue"),
        Text(
            "The rotation peaks at an end, or where the torque changes sign.",
            "La rotation est extrémale à une extrémité, ou là où le moment de torsion change de signe.",
        ),
        unit="rad",
        positive=True,
    ),
    total_change=Term(
        "twist_total",
        r"\alpha_{\mathrm{tot}}",
        kinds.ANGLE,
        Text("Rotation of the last section relative to A", "Rotation de la dernière section par rapport à A"),
        _ADD_TWISTS,
        unit="rad",
    ),
    compatibility=Text(
        "A fixed section does not turn: the reaction cancels the rotation that it would have if free.",
        "Une section encastrée ne tourne pas : le moment d’encastrement annule la rotation qu’elle aurait "
        "si elle était libre.",
    ),
    uniform_compatibility=Text(
        r"Between two fixed sections the twists add up to zero. $G I_0$ is the same all along, so "
        r"$\sum M_t L = 0$, with each $M_t$ written in terms of this reaction.",
        r"Entre deux encastrements, la somme des angles de torsion est nulle. $G I_0$ étant constant, "
        r"$\sum M_t L = 0$, où chaque $M_t$ s’écrit en fonction de ce moment d’encastrement.",
    ),
    largest_force_governs=STRESS_AT_LARGEST_TORQUE,
)
