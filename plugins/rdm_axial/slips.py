"""The usual mistakes in tension and compression."""

from __future__ import annotations

from grader.plugin import Slip, Text

QUARTER_FORGOTTEN = Slip(
    "quarter-forgotten",
    Text(
        r"The area of a disc is $\pi d^2/4$, not $\pi d^2$: $\pi r^2$ takes the radius.",
        r"L’aire d’un disque vaut $\pi d^2/4$, et non $\pi d^2$ : $\pi r^2$ s’écrit avec le rayon.",
    ),
)
RADIUS_FOR_DIAMETER = Slip(
    "radius-for-diameter",
    Text(
        r"The radius was put in $\pi d^2/4$, which takes the diameter.",
        r"Le rayon a été mis dans $\pi d^2/4$, qui s’écrit avec le diamètre.",
    ),
)
BORE_FORGOTTEN = Slip(
    "bore-forgotten",
    Text(
        r"The section is hollow: take the bore away, $S = \pi (D^2 - d^2)/4$.",
        r"La section est creuse : il faut retrancher l’alésage, $S = \pi (D^2 - d^2)/4$.",
    ),
)
POWER_OF_DIFFERENCE = Slip(
    "power-of-difference",
    Text(
        "$D^2 - d^2$ is not $(D - d)^2$: square each diameter, then subtract.",
        "$D^2 - d^2$ n’est pas $(D - d)^2$ : élevez chaque diamètre au carré avant de soustraire.",
    ),
)
STRESS_AT_LARGEST_FORCE = Slip(
    "wrong-segment-governs",
    Text(
        "The segment with the largest force does not govern here: a thinner one is more stressed. "
        "Work out each segment, and keep the largest value.",
        "Le tronçon où l’effort est le plus grand n’est pas ici le plus sollicité : un tronçon plus mince "
        "l’est davantage. Calculez chaque tronçon, puis gardez la plus grande valeur.",
    ),
)
HEATING_FORGOTTEN = Slip(
    "heating-forgotten",
    Text(
        "The thermal expansion is missing: it adds to the elongation that the force causes.",
        "Il manque la dilatation thermique : elle s’ajoute à l’allongement dû à l’effort normal.",
    ),
)
EXPANSION_ALONE = Slip(
    "expansion-alone",
    Text(
        "Only the free expansion was counted: the axial force changes the length too.",
        "Seule la dilatation libre a été comptée : l’effort normal modifie lui aussi la longueur.",
    ),
)
MASS_FOR_WEIGHT = Slip(
    "mass-for-weight",
    Text(
        "A mass was used as a force: multiply it by $g$.",
        "Une masse a été prise pour une force : il faut la multiplier par $g$.",
    ),
)
