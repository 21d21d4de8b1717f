"""The mistakes that students make with sections, and the other routes that they may rightly take."""

from __future__ import annotations

from grader.plugin import Method, Slip, Text

B_H_SWAPPED = Slip(
    "b-h-swapped",
    Text(
        "Width and depth are swapped: the size that is cubed is the one at right angles to the axis.",
        "La largeur et la hauteur sont interverties : la dimension élevée au cube est celle qui est "
        "perpendiculaire à l’axe.",
    ),
)
THIRD_FOR_TWELFTH = Slip(
    "third-for-twelfth",
    Text(
        "$b\\,h^3/3$ is about a side of the rectangle. About its centroid, it is $b\\,h^3/12$.",
        "$b\\,h^3/3$ vaut par rapport à un côté du rectangle. Par rapport à son centre, c’est $b\\,h^3/12$.",
    ),
)
TRIANGLE_ABOUT_BASE = Slip(
    "triangle-about-base",
    Text(
        "$b\\,h^3/12$ is about the base of the triangle. About its centroid, it is $b\\,h^3/36$.",
        "$b\\,h^3/12$ vaut par rapport à la base du triangle. Par rapport à son centre de gravité, "
        "c’est $b\\,h^3/36$.",
    ),
)
TRIANGLE_NOT_HALVED = Slip(
    "triangle-not-halved",
    Text("The area of a triangle is half of $b\\,h$.", "L’aire d’un triangle est la moitié de $b\\,h$."),
)
RADIUS_FOR_DIAMETER = Slip(
    "radius-for-diameter",
    Text(
        "The radius went into a formula that is written for the diameter.",
        "Le rayon a été mis dans une formule écrite pour le diamètre.",
    ),
)
DIAMETER_FOR_RADIUS = Slip(
    "diameter-for-radius",
    Text(
        "The diameter went into a formula that is written for the radius: $\\pi r^2 = \\pi d^2/4$.",
        "Le diamètre a été mis dans une formule écrite pour le rayon : $\\pi r^2 = \\pi d^2/4$.",
    ),
)
POLAR_FOR_DIAMETRAL = Slip(
    "polar-inertia",
    Text(
        "$\\pi d^4/32$ is the polar moment. About a diameter, it is half of that: $\\pi d^4/64$.",
        "$\\pi d^4/32$ est le moment polaire. Par rapport à un diamètre, c’est la moitié : $\\pi d^4/64$.",
    ),
)
DIAMETRAL_FOR_POLAR = Slip(
    "bending-inertia",
    Text(
        "This is about one axis. The polar moment is the sum of those about two perpendicular axes.",
        "C’est le moment par rapport à un seul axe. Le moment polaire est la somme des moments par rapport "
        "à deux axes perpendiculaires.",
    ),
)
POWER_OF_DIFFERENCE = Slip(
    "power-of-difference",
    Text(
        "Subtract the powers, not the diameters: $D^4 - d^4$ is not $(D - d)^4$. So too for squares.",
        "On soustrait les puissances, pas les diamètres : $D^4 - d^4$ n’est pas $(D - d)^4$, "
        "et de même pour les carrés.",
    ),
)
HOLE_ADDED = Slip(
    "hole-added",
    Text(
        "A hole was added. It counts negatively: in the area and in the first and second moments.",
        "Un trou a été ajouté. Il se compte négativement : dans l’aire, dans les moments statiques et dans "
        "les moments quadratiques.",
    ),
)
HOLE_FORGOTTEN = Slip(
    "hole-forgotten",
    Text(
        "This is for the full section: what is hollow must be taken away.",
        "C’est la valeur de la section pleine : il faut retrancher ce qui est évidé.",
    ),
)
CENTROIDS_AVERAGED = Slip(
    "centroids-averaged",
    Text(
        "This is the plain mean of the parts’ centroids. Each must be weighted by its area.",
        "C’est la moyenne simple des centres de gravité des parties. Chacun doit être pondéré par son aire.",
    ),
)
AXES_SWAPPED = Slip(
    "axes-swapped",
    Text(
        "This is about the other axis. Distances from the $x$ axis are ordinates $y$, and the reverse.",
        "C’est la valeur par rapport à l’autre axe. Les distances à l’axe $x$ sont les ordonnées $y$, "
        "et inversement.",
    ),
)
TRANSPORT_MISSING = Slip(
    "transport-missing",
    Text(
        "The transport term is missing. An area $S$ whose centroid is at $d$ from the axis adds $S\\,d^2$ "
        "(Huygens); for a product, $S$ times its two offsets.",
        "Il manque le terme de transport. Une aire $S$ dont le centre est à la distance $d$ de l’axe ajoute "
        "$S\\,d^2$ (Huygens) ; pour un moment produit, $S$ fois ses deux décalages.",
    ),
)
TRANSPORT_SIGN = Slip(
    "transport-sign",
    Text(
        "The transport term has the wrong sign. A second moment is least about the centroid: add $S\\,d^2$ "
        "going away from it, and subtract it going towards it.",
        "Le terme de transport a le mauvais signe. Un moment quadratique est minimal au centre de gravité : "
        "on ajoute $S\\,d^2$ en s’en éloignant, on le retranche en y revenant.",
    ),
)
ABOUT_ORIGIN = Slip(
    "about-origin",
    Text(
        "This is about the axes through O. Distances must be measured from the centroid G.",
        "C’est la valeur par rapport aux axes passant par O. Les distances se mesurent à partir du centre "
        "de gravité G.",
    ),
)
OWN_MOMENT_MISSING = Slip(
    "own-moment-missing",
    Text(
        "Only the transport terms are there: each part also has a moment about its own centroid.",
        "Seuls les termes de transport sont comptés : chaque partie a aussi son moment propre.",
    ),
)
NEAREST_FIBRE = Slip(
    "nearest-fibre",
    Text(
        "The modulus that governs is that of the fibre farthest from the centroid, not the nearer one.",
        "Le module à retenir est celui de la fibre la plus éloignée de G, pas de la plus proche.",
    ),
)
WHOLE_DEPTH = Slip(
    "whole-depth",
    Text(
        "$v$ is measured from the centroid to the farthest fibre; it is not the section’s whole size.",
        "$v$ se mesure du centre de gravité à la fibre la plus éloignée ; ce n’est pas la dimension totale.",
    ),
)
HALF_DEPTH = Slip(
    "half-depth",
    Text(
        "The centroid is not half-way across this section: measure $v$ from G to the farthest fibre.",
        "Le centre de gravité n’est pas au milieu de cette section : mesurez $v$ de G à la fibre "
        "la plus éloignée.",
    ),
)
DIFFERENCE_NOT_HALVED = Slip(
    "difference-not-halved",
    Text(
        "The radius of Mohr’s circle uses half the difference of the two second moments.",
        "Le rayon du cercle de Mohr fait intervenir la demi-différence des deux moments quadratiques.",
    ),
)
PRODUCT_IGNORED = Slip(
    "product-ignored",
    Text(
        "The product of area is not zero here, so $x$ and $y$ are not principal axes: it must be counted.",
        "Le moment produit n’est pas nul ici : $x$ et $y$ ne sont pas des axes principaux, il faut "
        "en tenir compte.",
    ),
)
ANGLE_NOT_HALVED = Slip(
    "angle-not-halved",
    Text(
        "The formula gives twice the angle: halve it.",
        "La formule donne le double de l’angle : divisez par deux.",
    ),
)
ROTATION_SENSE = Slip(
    "rotation-sense",
    Text(
        "The axis is turned the wrong way. Angles are anticlockwise from $x$, and the product of area "
        "is the integral of $+x\\,y$.",
        "L’axe est tourné dans le mauvais sens. Les angles se comptent depuis $x$ dans le sens "
        "trigonométrique, et le moment produit est l’intégrale de $+x\\,y$.",
    ),
)

BY_HUYGENS = Method("by-huygens")
FROM_FIRST_PRINCIPAL = Method("from-first-principal")
BY_LENGTH = Method("from-line-mass")
