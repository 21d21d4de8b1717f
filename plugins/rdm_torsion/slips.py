"""The usual mistakes in torsion."""

from __future__ import annotations

from grader.plugin import Slip, Text

RADIUS_FOR_DIAMETER = Slip(
    "radius-for-diameter",
    Text(
        r"The radius was taken for the diameter: $I_0 = \pi d^4/32$ and $W_p = \pi d^3/16$ use the diameter.",
        r"Rayon et diamètre sont confondus : $I_0 = \pi d^4/32$ et $W_p = \pi d^3/16$ "
        "s’écrivent avec le diamètre.",
    ),
)
DIAMETER_FOR_RADIUS = Slip(
    "diameter-for-radius",
    Text(
        r"The diameter was put in a formula for the radius: $I_0 = \pi r^4/2 = \pi d^4/32$.",
        r"Le diamètre a été mis dans une formule écrite pour le rayon : $I_0 = \pi r^4/2 = \pi d^4/32$.",
    ),
)
BENDING_INERTIA = Slip(
    "bending-inertia",
    Text(
        r"$\pi d^4/64$ is the second moment about a diameter, for bending. Torsion takes the polar one, "
        r"$I_0 = \pi d^4/32$.",
        r"$\pi d^4/64$ est le moment quadratique par rapport à un diamètre, celui de la flexion. En torsion, "
        r"il faut le moment polaire $I_0 = \pi d^4/32$.",
    ),
)
BENDING_MODULUS = Slip(
    BENDING_INERTIA.id,
    Text(
        r"The torsion modulus is half what it should be. It is $I_0/v$, with the polar moment "
        r"$I_0 = \pi d^4/32$ (not $\pi d^4/64$) and the radius $v = d/2$.",
        r"Le module de torsion est deux fois trop petit. Il vaut $I_0/v$, avec le moment polaire "
        r"$I_0 = \pi d^4/32$ (et non $\pi d^4/64$) et le rayon $v = d/2$.",
    ),
)
BORE_FORGOTTEN = Slip(
    "bore-forgotten",
    Text(
        r"The shaft is hollow: take the bore away, $I_0 = \pi (D^4 - d^4)/32$.",
        r"L’arbre est creux : il faut retrancher l’alésage, $I_0 = \pi (D^4 - d^4)/32$.",
    ),
)
POWER_OF_DIFFERENCE = Slip(
    "power-of-difference",
    Text(
        "$D^4 - d^4$ is not $(D - d)^4$: raise each diameter to the power, then subtract.",
        "$D^4 - d^4$ n’est pas $(D - d)^4$ : élevez chaque diamètre à la puissance avant de soustraire.",
    ),
)
MODULI_SUBTRACTED = Slip(
    "moduli-subtracted",
    Text(
        "Polar moments subtract, but moduli do not: divide the tube’s $I_0$ by its outer radius.",
        "Les moments polaires se retranchent, pas les modules : divisez le $I_0$ du tube "
        "par son rayon extérieur.",
    ),
)
MIXED_UNITS = Slip(
    "mixed-units",
    Text(
        "A factor of 1000 is lost: with lengths in mm and stresses in MPa, "
        "the torque must be in N·mm, not N·m.",
        "Il manque un facteur 1000 : avec des longueurs en mm et des contraintes en MPa, "
        "le couple s’exprime en N·mm, et non en N·m.",
    ),
)
DEGREES_FOR_RADIANS = Slip(
    "degrees-for-radians",
    Text(
        "The twist per unit length was left in degrees: the formula needs radians.",
        "L’angle unitaire est resté en degrés : la formule demande des radians.",
    ),
)
CONCENTRATION_FORGOTTEN = Slip(
    "concentration-forgotten",
    Text(
        "The stress concentration was left out: the real stress is $K_t$ times the nominal one.",
        "La concentration de contraintes a été oubliée : la contrainte réelle "
        "vaut $K_t$ fois la contrainte nominale.",
    ),
)
STRESS_AT_LARGEST_TORQUE = Slip(
    "stress-at-largest-torque",
    Text(
        "The segment with the largest torque does not govern here: a thinner one is more stressed. "
        "Work out each segment, and keep the largest value.",
        "Le tronçon où le moment est le plus grand n’est pas ici le plus sollicité : un tronçon plus "
        "mince l’est davantage. Calculez chaque tronçon, puis gardez la plus grande valeur.",
    ),
)
WRONG_CONDITION = Slip(
    "wrong-condition-governs",
    Text(
        "Strength and stiffness must both be met: keep the larger of the two diameters.",
        "Il faut satisfaire la résistance et la rigidité : gardez le plus grand des deux diamètres.",
    ),
)
WRONG_LOAD_CASE = Slip(
    "wrong-load-case",
    Text(
        "The two torques are mixed up: one goes with the measured angle, the other with the elastic limit.",
        "Les deux couples sont confondus : l’un va avec l’angle mesuré, l’autre avec la limite élastique.",
    ),
)
OUTER_AREA = Slip(
    "outer-area",
    Text(
        "Bredt’s formulas take the area inside the wall’s mid-line, not inside the outer contour.",
        "Les formules de Bredt utilisent l’aire intérieure à la ligne moyenne de la paroi, "
        "et non au contour extérieur.",
    ),
)
FACTOR_TWO_DROPPED = Slip(
    "factor-two-dropped",
    Text(
        r"A factor 2 is lost in Bredt’s formula, $\tau = M_t/(2 A_m e)$.",
        r"Il manque un facteur 2 dans la formule de Bredt, $\tau = M_t/(2 A_m e)$.",
    ),
)
THICKEST_WALL = Slip(
    "thickest-wall",
    Text(
        "The shear flow is the same all round, so the stress is largest in the thinnest wall.",
        "Le flux de cisaillement est le même sur tout le contour : la contrainte est maximale dans la paroi "
        "la plus mince.",
    ),
)
