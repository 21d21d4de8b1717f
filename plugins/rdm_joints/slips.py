"""The usual mistakes with joints."""

from __future__ import annotations

from grader.plugin import Slip, Text
from rdm_joints import checkers

ROUNDED_DOWN = Slip("rounded-down", checkers.ROUNDED_DOWN)
SIZE_TOO_SMALL = Slip("unsafe-side", checkers.SIZE_TOO_SMALL)
ONE_PLANE = Slip(
    "one-plane-for-two",
    Text(
        "Only one shear plane is counted. Count the sections that must be cut for the parts to come apart: "
        "they share the force.",
        "Un seul plan de cisaillement est compté. Comptez les sections à trancher pour séparer les pièces : "
        "elles se partagent l’effort.",
    ),
)
TWO_PLANES = Slip(
    "two-planes-for-one",
    Text(
        "This is single shear: one section carries the whole force.",
        "Il s’agit d’un cisaillement simple : une seule section transmet tout l’effort.",
    ),
)
DIAMETER_FOR_RADIUS = Slip(
    "diameter-for-radius",
    Text(
        r"The diameter was taken for the radius: a disc’s area is $\pi r^2 = \pi d^2/4$.",
        r"Le diamètre a été pris pour le rayon : l’aire d’un disque vaut $\pi r^2 = \pi d^2/4$.",
    ),
)
DIAMETER_AS_ARM = Slip(
    "diameter-as-arm",
    Text(
        "The force acts at a radius from the axis: its lever arm is half the diameter.",
        "L’effort agit à un rayon de l’axe : son bras de levier est la moitié du diamètre.",
    ),
)
CURVED_BEARING_AREA = Slip(
    "curved-bearing-area",
    Text(
        "Bearing is taken on the projected area, diameter times thickness, not on the half cylinder.",
        "La pression de matage se calcule sur la surface projetée, diamètre fois épaisseur, et non sur "
        "le demi-cylindre.",
    ),
)
LOAD_NOT_SHARED = Slip(
    "load-not-shared",
    Text(
        "The whole force was put on one part, although several share it.",
        "Tout l’effort a été mis sur une seule pièce, alors que plusieurs se le partagent.",
    ),
)
GROSS_SECTION = Slip(
    "gross-section",
    Text(
        "The holes or the slot are not taken away: the part breaks where it is weakest, on its net section.",
        "Les trous ou la mortaise ne sont pas déduits : la pièce rompt là où elle est affaiblie, "
        "dans sa section nette.",
    ),
)
WRONG_CONDITION = Slip(
    "wrong-condition-governs",
    Text(
        "This meets one condition but not all of them: the most demanding one governs.",
        "Cette valeur vérifie une condition, mais pas toutes : c’est la plus exigeante qui l’emporte.",
    ),
)
WHOLE_KEY_HEIGHT = Slip(
    "whole-key-height",
    Text(
        "Only half of the key’s height bears on the hub; the other half is in the shaft.",
        "Seule la moitié de la hauteur de la clavette porte sur le moyeu ; l’autre est dans l’arbre.",
    ),
)
WRONG_KEY_SIDE = Slip(
    "b-h-swapped",
    Text(
        "A key shears across its width, between shaft and hub, and not across its height.",
        "Une clavette se cisaille suivant sa largeur, entre l’arbre et le moyeu, et non suivant sa hauteur.",
    ),
)
CLEARANCE_DROPPED = Slip(
    "clearance-dropped",
    Text(
        "The clearance is missing from the lever arm, wholly or in part: all of it lies between the load "
        "and its support.",
        "Le jeu manque dans le bras de levier, en tout ou en partie : il sépare tout entier la charge "
        "de son appui.",
    ),
)
POINT_LOAD = Slip(
    "point-load-on-pin",
    Text(
        "The load was concentrated at mid-span. It is spread over the eye: each half acts a quarter of "
        "the eye’s thickness from its face.",
        "La charge a été concentrée au milieu. Elle est répartie sur l’épaisseur de l’œil : chaque moitié "
        "agit au quart de cette épaisseur, à partir de sa face.",
    ),
)
POLAR_MODULUS = Slip(
    "polar-inertia",
    Text(
        r"$\pi d^3/16$ is the modulus for torsion. In bending, it is $\pi d^3/32$.",
        r"$\pi d^3/16$ est le module de torsion. En flexion, c’est $\pi d^3/32$.",
    ),
)
BENDING_MODULUS = Slip(
    "bending-inertia",
    Text(
        r"$\pi d^3/32$ is the modulus for bending. In torsion, it is $\pi d^3/16$.",
        r"$\pi d^3/32$ est le module de flexion. En torsion, c’est $\pi d^3/16$.",
    ),
)
ONE_LIGAMENT = Slip(
    "factor-two-dropped",
    Text(
        "A factor 2 is lost: there is material on both sides of the hole.",
        "Il manque un facteur 2 : il reste de la matière des deux côtés du trou.",
    ),
)
ONE_EDGE = Slip(
    "factor-two-dropped",
    Text(
        "A factor 2 is lost: the roller is rounded on both of its edges.",
        "Il manque un facteur 2 : le galet est arrondi sur ses deux bords.",
    ),
)
EDGES_IGNORED = Slip(
    "edges-ignored",
    Text(
        "The rounded edges do not touch the track: take them off the width.",
        "Les bords arrondis ne portent pas sur le chemin de roulement : retranchez-les de la largeur.",
    ),
)
ROLLER_RADIUS = Slip(
    "radius-for-diameter",
    Text(
        "The radius went into a formula that is written for the roller’s diameter.",
        "Le rayon a été mis dans une formule écrite pour le diamètre du galet.",
    ),
)
BREDT_TWO = Slip(
    "factor-two-dropped",
    Text(
        r"A factor 2 is lost: the shear flow round a closed contour is $M_t/(2 A_m)$.",
        r"Il manque un facteur 2 : le flux de cisaillement d’un contour fermé vaut $M_t/(2 A_m)$.",
    ),
)
OUTER_AREA = Slip(
    "outer-area",
    Text(
        "$A_m$ is the area within the walls’ mid-lines, not within the section’s overall sizes.",
        "$A_m$ est l’aire limitée par la ligne moyenne des parois, et non par les cotes extérieures.",
    ),
)
ONE_WELD = Slip(
    "one-weld-for-two",
    Text(
        "Only one weld is counted, although several share the force.",
        "Un seul cordon est compté, alors que plusieurs se partagent l’effort.",
    ),
)
LEG_FOR_THROAT = Slip(
    "leg-for-throat",
    Text(
        r"A fillet weld breaks across its throat, which is its leg divided by $\sqrt{2}$.",
        r"Un cordon d’angle rompt dans sa gorge, égale à son côté divisé par $\sqrt{2}$.",
    ),
)
HALF_SECTION = Slip(
    "half-section-moment",
    Text(
        "The first moment is that of what the welds hold, the flange alone, and not of half the section.",
        "Le moment statique est celui de ce que les cordons retiennent, la semelle seule, et non celui de "
        "la demi-section.",
    ),
)
EXTREME_FIBRE = Slip(
    "extreme-fibre",
    Text(
        "The weld lies under the flange: its distance from the neutral axis is less than half the depth.",
        "Le cordon est sous la semelle : sa distance à l’axe neutre est inférieure à la demi-hauteur.",
    ),
)
TORSION_OMITTED = Slip(
    "load-effect-omitted",
    Text(
        "The torque is left out: its shear flow goes round the box, and so through the welds.",
        "La torsion est oubliée : son flux de cisaillement fait le tour du caisson, et traverse donc "
        "les cordons.",
    ),
)
NOMINAL_FOR_CORE = Slip(
    "nominal-for-core",
    Text(
        "The nominal diameter was used. The thread is cut into the screw: only its core carries the load.",
        "Le diamètre nominal a été utilisé. Le filet entame la vis : seul le noyau résiste.",
    ),
)
NOMINAL_FOR_PITCH = Slip(
    "nominal-for-pitch-diameter",
    Text(
        "The threads bear on each other at the pitch diameter $d_2$, not at the nominal diameter.",
        "Les filets portent l’un sur l’autre au diamètre sur flancs $d_2$, et non au diamètre nominal.",
    ),
)
PITCH_FOR_LEAD = Slip(
    "pitch-for-lead",
    Text(
        "The screw has several starts: in one turn it advances by that many pitches.",
        "La vis a plusieurs filets : en un tour, elle avance d’autant de pas.",
    ),
)
FRICTION_DROPPED = Slip(
    "friction-dropped",
    Text(
        "Friction is left out: the friction angle adds to the helix angle.",
        "Le frottement est oublié : l’angle de frottement s’ajoute à l’angle d’hélice.",
    ),
)
LOWERING_TORQUE = Slip(
    "lowering-torque",
    Text(
        "This is the torque that lowers the load. To raise it, the two angles add.",
        "C’est le couple de descente. Pour monter la charge, les deux angles s’ajoutent.",
    ),
)
WASHER_FORGOTTEN = Slip(
    "washer-forgotten",
    Text(
        "Friction under the nut is left out: its torque adds to that in the threads.",
        "Le frottement sous l’écrou est oublié : son couple s’ajoute à celui du filetage.",
    ),
)
