"""The mistakes that the bench invites."""

from __future__ import annotations

from grader.plugin import Convention, Slip, Text

WRONG_WALL_THICKNESS = Slip(
    "wrong-wall-thickness",
    Text(
        "The shear flow is the same all round, but the stress is not: divide by the thickness of this wall.",
        "Le flux de cisaillement est le même sur tout le contour, mais pas la contrainte : "
        "divisez par l’épaisseur de cette paroi-ci.",
    ),
)
WALL_LENGTH = Slip(
    "wall-length",
    Text(
        "The wrong thickness was subtracted: a wall’s mid-line stops in the middle of the two walls "
        "that it joins, so it is their thickness that counts.",
        "Ce n’est pas la bonne épaisseur qui a été retranchée : la ligne moyenne d’une paroi s’arrête "
        "au milieu des deux parois qu’elle relie, et c’est leur épaisseur qui compte.",
    ),
)
OUTER_AREA = Slip(
    "outer-area",
    Text(
        "Bredt’s area is the one inside the walls’ mid-line, not inside the outer contour.",
        "L’aire de Bredt est celle qu’entoure la ligne moyenne des parois, et non le contour extérieur.",
    ),
)
BREDT_FACTOR = Slip(
    "factor-two-dropped",
    Text(
        r"A factor 2 is missing from Bredt’s formula, $\tau = M_t/(2\,A_m\,t)$.",
        r"Il manque le facteur 2 de la formule de Bredt, $\tau = M_t/(2\,A_m\,t)$.",
    ),
)
HALF_ARM = Slip(
    "wrong-lever-arm",
    Text(
        "The two forces $V$ of a cross beam are $2r$ apart, not $r$.",
        "Les deux forces $V$ d’une traverse sont distantes de $2r$, et non de $r$.",
    ),
)
BOTH_ENDS = Slip(
    "both-couples-added",
    Text(
        "The couples of the two cross beams balance each other: the girder carries one of them, "
        "not their sum.",
        "Les couples des deux traverses s’équilibrent : la poutre transmet l’un d’eux, et non leur somme.",
    ),
)
ONE_HANGER = Slip(
    "reaction-not-shared",
    Text(
        "The reaction at each end is shared between two hangers.",
        "La réaction de chaque extrémité se partage entre deux suspentes.",
    ),
)
WRONG_DIAGONAL = Slip(
    "wrong-diagonal",
    Text(
        "Raising hanger I loads its diagonal, I and III, and relieves II and IV.",
        "Relever la suspente I charge sa diagonale, I et III, et soulage II et IV.",
    ),
)
ONE_POINT_LOAD = Slip(
    "wheelbase-ignored",
    Text(
        "The load acts midway between the two axles, and $x$ is the abscissa of the first one.",
        "La charge agit à mi-distance des deux essieux, et $x$ est l’abscisse du premier.",
    ),
)
WHOLE_LOAD_PER_AXLE = Slip(
    "whole-load-on-each-axle",
    Text("Each axle carries only half of the load.", "Chaque essieu ne porte que la moitié de la charge."),
)
TRANSVERSE_SHEAR_IGNORED = Slip(
    "transverse-shear-ignored",
    Text(
        "The shear force also causes a shear stress here, which combines with that of torsion.",
        "L’effort tranchant produit lui aussi un cisaillement ici, qui se compose avec celui de torsion.",
    ),
)
ONE_WEB = Slip(
    "one-web",
    Text("The two webs share the shear force.", "Les deux âmes se partagent l’effort tranchant."),
)
ROTATION_SENSES = Slip(
    "rotation-senses",
    Text(
        "Hangers I and III are on opposite sides, so the two rotations are counted in opposite senses: "
        "they add.",
        "Les suspentes I et III sont de part et d’autre de la poutre : les deux rotations sont comptées "
        "en sens contraires, et s’ajoutent.",
    ),
)
DIFFERENCE_NOT_HALVED = Slip(
    "difference-not-halved",
    Text(
        "One hanger gains $V$ and its neighbour loses as much: they differ by $2V$.",
        "Une suspente gagne $V$ et sa voisine perd autant : leur différence vaut $2V$.",
    ),
)

ONE_CROSS_BEAM = {
    end: Convention(
        f"cross-beam-{end.lower()}",
        Text(f"the cross beam at {end} alone", f"la seule traverse de l’extrémité {end}"),
    )
    for end in "AB"
}
GAIN_OF_HANGER_I = Convention(
    "gain-of-hanger-i",
    Text(
        "what hanger I has gained since bending alone", "ce que la suspente I a gagné depuis la flexion seule"
    ),
)
MEAN_CHANGE = Convention(
    "mean-change-of-hangers",
    Text(
        "the mean change of the four hangers since bending alone",
        "la variation moyenne des quatre suspentes depuis la flexion seule",
    ),
)
