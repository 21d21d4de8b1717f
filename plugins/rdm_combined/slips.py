"""The usual mistakes under combined loading. Those of the criteria are in `rdm_mechanics.criteria`."""

from __future__ import annotations

from grader.plugin import Slip, Text

NEIGHBOURS_LENGTH = Slip(
    "wrong-lever-arm",
    Text(
        "The length of {other} was used as a lever arm along {bar}. Along a bar, the moment grows with the "
        "length of that bar itself.",
        "La longueur de {other} a servi de bras de levier le long de {bar}. Le long d’une barre, "
        "le moment croît "
        "avec la longueur de cette barre elle-même.",
    ),
)
MOMENT_NOT_HANDED_ON = Slip(
    "moment-not-handed-on",
    Text(
        "The moment that reaches {bar} from the bars before it is missing: "
        "a rigid joint hands on moments as well as forces.",
        "Il manque le moment que les barres précédentes transmettent à {bar} : "
        "un nœud rigide transmet les moments comme les forces.",
    ),
)
MOMENTS_ADDED = Slip(
    "moments-added",
    Text(
        "These moments act about perpendicular axes: they do not add, "
        "but combine as the root of a sum of squares.",
        "Ces moments agissent autour d’axes perpendiculaires : ils ne s’additionnent pas, "
        "on prend la racine de la somme de leurs carrés.",
    ),
)
ONE_PLANE_ONLY = Slip(
    "one-plane-only",
    Text(
        "The member bends in two planes, and only one of them was counted.",
        "La pièce fléchit dans deux plans, et un seul a été pris en compte.",
    ),
)
RESULTANT_ON_A_CORNER = Slip(
    "resultant-moment-used",
    Text(
        "The resultant moment serves only for a round section. Here each moment has its own modulus, "
        "and the two stresses add at a corner.",
        "Le moment résultant ne sert que pour une section circulaire. "
        "Ici chaque moment a son propre module, et les deux contraintes s’ajoutent dans un coin.",
    ),
)
AXIAL_LEFT_OUT = Slip(
    "load-effect-omitted",
    Text(
        "The axial force is left out: $N/S$ adds to the bending stress.",
        "L’effort normal est oublié : $N/S$ s’ajoute à la contrainte de flexion.",
    ),
)
TORQUE_LEFT_OUT = Slip(
    "load-effect-omitted",
    Text(
        "The torque is left out: it acts in the same section as the bending moment.",
        "Le moment de torsion est oublié : il agit dans la même section que le moment fléchissant.",
    ),
)
W_FOR_WP = Slip(
    "bending-modulus",
    Text(
        r"Torsion takes the polar modulus $W_p = \pi d^3/16$, which is twice the bending modulus $W$.",
        r"En torsion, on prend le module polaire $W_p = \pi d^3/16$, "
        r"qui est le double du module de flexion $W$.",
    ),
)
AS_IF_ROUND = Slip(
    "polar-formula-on-rectangle",
    Text(
        "The polar formula holds only for round sections. A rectangle warps: "
        "use Saint-Venant’s coefficients.",
        "La formule du moment polaire ne vaut que pour les sections circulaires. "
        "Un rectangle gauchit : il faut les coefficients de Saint-Venant.",
    ),
)
SIDES_SWAPPED = Slip(
    "b-h-swapped",
    Text(
        "In the torsion modulus of a rectangle, it is the short side that is squared.",
        "Dans le module de torsion d’un rectangle, c’est le petit côté qui est au carré.",
    ),
)
MEAN_SHEAR = Slip(
    "mean-shear-stress",
    Text(
        "$T/S$ is only the mean. On the neutral axis the stress is 3/2 of it in a rectangle, "
        "4/3 in a disc, and more in a web.",
        "$T/S$ n’est que la valeur moyenne. Sur l’axe neutre, la contrainte en vaut les 3/2 dans un "
        "rectangle, les 4/3 dans un disque, et davantage dans une âme.",
    ),
)
DIAMETER_FOR_RADIUS = Slip(
    "diameter-for-radius",
    Text(
        "The lever arm of the tangential force is the wheel’s radius, not its diameter.",
        "Le bras de levier de l’effort tangentiel est le rayon de la roue, et non son diamètre.",
    ),
)
STRANDS_SUBTRACTED = Slip(
    "strands-subtracted",
    Text(
        "The difference of the belt’s tensions gives the torque, but both strands pull on the shaft: "
        "their sum bends it.",
        "La différence des tensions de la courroie donne le couple, "
        "mais les deux brins tirent sur l’arbre : c’est leur somme qui le fléchit.",
    ),
)
