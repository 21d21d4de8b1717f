"""The mistakes and the accepted habits of strain measurement."""

from __future__ import annotations

from grader.plugin import Convention, Slip, Text

ZERO_NOT_SUBTRACTED = Slip(
    "zero-not-subtracted",
    Text(
        "The reading was used as it stands: subtract the one taken without load first.",
        "La lecture a été utilisée telle quelle : il faut d’abord retrancher celle faite à vide.",
    ),
)
STRAIN_SCALE = Slip(
    "strain-scale",
    Text(
        "The scale was misread: 1 ‰ is one thousandth (1000 µm/m), not one hundredth.",
        "L’échelle est mal lue : 1 ‰ vaut un millième (1000 µm/m), et non un centième.",
    ),
)
GRADUATION_AS_PERMILLE = Slip(
    STRAIN_SCALE.id,
    Text(
        "This is the force for 1 ‰, and one graduation is only a fraction of that.",
        "C’est la force pour 1 ‰, alors qu’une graduation n’en est qu’une fraction.",
    ),
)
BRIDGE_FACTOR_FORGOTTEN = Slip(
    "bridge-factor-forgotten",
    Text(
        "The bridge adds up the effects of all its active gauges: it does not show the strain of one gauge.",
        "Le pont additionne les effets de toutes ses jauges actives : "
        "il n’indique pas la déformation d’une seule jauge.",
    ),
)
POISSON_GAUGES_AS_AXIAL = Slip(
    "transverse-gauges-counted-whole",
    Text(
        r"A transverse gauge sees only $-\nu\,\varepsilon$: it counts for $\nu$ in the bridge, not for 1.",
        r"Une jauge transversale ne voit que $-\nu\,\varepsilon$ : elle compte pour $\nu$ dans le pont, "
        "et non pour 1.",
    ),
)
POISSON_SIGN_LOST = Slip(
    "poisson-sign-lost",
    Text(
        r"The transverse strain has lost its sign: it is $-\nu\,\varepsilon_x$, "
        "and keeps that sign in every sum.",
        r"La déformation transversale a perdu son signe : elle vaut $-\nu\,\varepsilon_x$, "
        "et garde ce signe dans toutes les sommes.",
    ),
)
MOHR_CENTRE = Slip(
    "mohr-centre",
    Text(
        "The centre of Mohr’s circle is the half-sum of the normal strains, not their half-difference.",
        "Le centre du cercle de Mohr est la demi-somme des dilatations, et non leur demi-différence.",
    ),
)
UNIAXIAL_HOOKE = Slip(
    "uniaxial-hooke",
    Text(
        r"$\sigma = E\,\varepsilon$ holds only in a uniaxial state: here the stress and the strain "
        "at right angles count too, through Poisson’s ratio.",
        r"$\sigma = E\,\varepsilon$ ne vaut qu’en état uniaxial : ici la direction perpendiculaire "
        "intervient aussi, par le coefficient de Poisson.",
    ),
)
HOOKE_SIGN = Slip(
    "hooke-sign",
    Text(
        r"Poisson’s term has the wrong sign: "
        r"$\sigma_x = E\,(\varepsilon_x + \nu\,\varepsilon_y)/(1 - \nu^2)$.",
        r"Le terme de Poisson a le mauvais signe : "
        r"$\sigma_x = E\,(\varepsilon_x + \nu\,\varepsilon_y)/(1 - \nu^2)$.",
    ),
)
GAMMA_FOR_HALF = Slip(
    "gamma-for-half-gamma",
    Text(
        r"$\gamma$ and $\gamma/2$ are mixed up: Mohr’s circle and the gauges see $\gamma/2$, "
        r"whereas $\tau = G\,\gamma$.",
        r"$\gamma$ et $\gamma/2$ sont confondus : le cercle de Mohr et les jauges font "
        r"intervenir $\gamma/2$, "
        r"alors que $\tau = G\,\gamma$.",
    ),
)
DOUBLE_ANGLE = Slip(
    "angle-not-halved",
    Text(
        "This is the angle on Mohr’s circle, which is twice the angle on the part.",
        "C’est l’angle lu sur le cercle de Mohr, qui est le double de l’angle sur la pièce.",
    ),
)
GAUGES_SWAPPED = Slip(
    "gauges-swapped",
    Text(
        "Gauges b and c are swapped: look again at the angle of each, and at its sign.",
        "Les jauges b et c sont permutées : revoyez l’angle de chacune, et son signe.",
    ),
)
WRONG_ROSETTE = Slip(
    "wrong-rosette",
    Text(
        "These are the formulas of a {angles} rosette, whose gauges lie at other angles.",
        "Ce sont les formules d’une rosette {angles}, dont les jauges sont orientées autrement.",
    ),
)
TRANSVERSE_SENSITIVITY_IGNORED = Slip(
    "transverse-sensitivity-ignored",
    Text(
        "The readings were not corrected for the gauges’ transverse sensitivity.",
        "Les lectures n’ont pas été corrigées de la sensibilité transversale des jauges.",
    ),
)
THIRD_STRESS_FORGOTTEN = Slip(
    "third-principal-stress",
    Text(
        "The third principal stress, zero on a free surface, counts too: "
        "Tresca takes the largest of the three differences.",
        "La troisième contrainte principale, nulle sur une surface libre, compte aussi : "
        "Tresca retient la plus grande des trois différences.",
    ),
)
WRONG_CRITERION = Slip(
    "wrong-criterion",
    Text(
        "This is the other criterion: Tresca’s and von Mises’ are mixed up.",
        "C’est l’autre critère : ceux de Tresca et de von Mises sont confondus.",
    ),
)
E_FOR_G = Slip(
    "e-for-g",
    Text(
        "Shear is governed by the shear modulus $G$, not by Young’s modulus $E$.",
        "Le glissement fait intervenir le module de Coulomb $G$, et non le module d’Young $E$.",
    ),
)
WRONG_SECTION_MODULUS = Slip(
    "wrong-section-modulus",
    Text(
        "The section moduli in bending and in torsion are mixed up.",
        "Les modules de flexion et de torsion de la section sont confondus.",
    ),
)

ISOTROPIC_G = Convention("isotropic-g", Text.same(r"$G = E/(2(1 + \nu))$"))
STRESS_CIRCLE = Convention(
    "stress-circle", Text("Mohr’s circle of stress", "le cercle de Mohr des contraintes")
)
UNIAXIAL_STATE = Convention(
    "uniaxial-state", Text(r"$\sigma_y = 0$, as in a beam", r"$\sigma_y = 0$, comme dans une poutre")
)
BEAM_CIRCLE = Convention(
    "beam-stress-circle",
    Text(
        r"Mohr’s circle of stress for $\sigma_y = 0$",
        r"le cercle de Mohr des contraintes pour $\sigma_y = 0$",
    ),
)
