"""Steps for a point of a free surface: from stresses to readings, and from strains to all the rest."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from string import ascii_lowercase

from grader.plugin import (
    ZERO,
    Alternative,
    Convention,
    Figure,
    Formula,
    Method,
    Scene,
    Slip,
    Text,
    Unit,
    as_formula,
    call,
    cos,
    kinds,
    maximum,
    sin,
    sqrt,
)
from rdm_bench import slips
from rdm_bench.scope import Scope

EPS_X = Text("Strain along $x$", "Dilatation selon $x$")
EPS_Y = Text("Strain along $y$", "Dilatation selon $y$")
GAMMA_XY = Text("Shear strain", "Glissement")
SIGMA_X = Text("Normal stress along $x$", "Contrainte normale selon $x$")
SIGMA_Y = Text("Normal stress along $y$", "Contrainte normale selon $y$")
TAU_XY = Text("Shear stress", "Contrainte tangentielle")

_HOOKE = Text(
    "Apply Hooke’s law in plane stress: both directions count.",
    "Appliquez la loi de Hooke en contraintes planes : les deux directions interviennent.",
)
_HOOKE_IN_SHEAR = Text("Apply Hooke’s law in shear.", "Appliquez la loi de Hooke en cisaillement.")
_ON_THE_CIRCLE = Text(
    "Find the centre and the radius of Mohr’s circle of strain.",
    "Cherchez le centre et le rayon du cercle de Mohr des déformations.",
)


@dataclass(frozen=True)
class State:
    """Stresses, or strains with the engineering shear strain."""

    x: Formula
    y: Formula
    xy: Formula


@dataclass(frozen=True)
class Elastic:
    E: Formula
    nu: Formula
    G: Formula
    separate_G: bool

    @property
    def other_moduli(self) -> list[tuple[Slip | Convention, Formula]]:
        """What students put in place of G."""
        isotropic = [(slips.ISOTROPIC_G, self.E / (2 * (1 + self.nu)))] if self.separate_G else []
        return [(slips.E_FOR_G, self.E), *isotropic]


def write_material(scope: Scope, E: Formula, nu: Formula, G: Formula | None) -> Elastic:
    board = scope.board
    E = board.given("E", "E", kinds.MODULUS, Text("Young’s modulus", "Module d’Young"), E)
    nu = write_poisson(scope, nu)
    label = Text("Shear modulus", "Module de Coulomb")
    if G is not None:
        return Elastic(E, nu, board.given("G", "G", kinds.MODULUS, label, G), separate_G=True)
    return Elastic(E, nu, board.step("G", "G", kinds.MODULUS, label, E / (2 * (1 + nu))), separate_G=False)


def write_poisson(scope: Scope, nu: Formula) -> Formula:
    scope.board.require(
        (nu >= 0) & (nu <= 0.5),
        Text("Poisson’s ratio nu lies from 0 to 0.5.", "le coefficient de Poisson nu va de 0 à 0,5."),
    )
    return scope.board.given(
        "nu", r"\nu", kinds.NUMBER, Text("Poisson’s ratio", "Coefficient de Poisson"), nu
    )


def degrees(angle: Formula) -> float | None:
    """A literal angle modulo 180°, or None for one that is drawn."""
    return None if angle.inputs else round(math.degrees(as_formula(angle).compiled({})), 9) % 180


def seen(strain: State, angle: Formula) -> Formula:
    """The strain along a gauge, in the form in which a course writes it."""
    total = strain.x + strain.y
    usual = {0: strain.x, 45: (total + strain.xy) / 2, 90: strain.y, 135: (total - strain.xy) / 2}
    if (known := degrees(angle)) in usual:
        return usual[int(known or 0)]
    return total / 2 + (strain.x - strain.y) / 2 * cos(2 * angle) + strain.xy / 2 * sin(2 * angle)


def gauge_label(letter: str) -> Text:
    return Text(f"Strain of gauge {letter}", f"Dilatation de la jauge {letter}")


def write_strains(scope: Scope, stress: State, material: Elastic) -> State:
    E, nu = material.E, material.nu
    uniaxial = stress.y.is_zero

    def normal(name: str, label: Text, along: Formula, across: Formula) -> Formula:
        wrong = [
            slips.UNIAXIAL_HOOKE.gives(along / E),
            slips.POISSON_SIGN_LOST.gives((along + nu * across) / E),
        ]
        rule = (along - nu * across) / E
        wrong = [] if across.is_zero else wrong
        return scope.step(
            f"eps_{name}", rf"\varepsilon_{name}", kinds.STRAIN, label, rule, *wrong, hint=_HOOKE
        )

    x = normal("x", EPS_X, stress.x, stress.y)
    if uniaxial:
        hint = Text(
            "The material contracts across the direction in which it is stretched.",
            "Le matériau se contracte dans la direction perpendiculaire à celle où il s’allonge.",
        )
        lost = slips.POISSON_SIGN_LOST.gives(nu * x)
        y = scope.step("eps_y", r"\varepsilon_y", kinds.STRAIN, EPS_Y, -nu * x, lost, hint=hint)
    else:
        y = normal("y", EPS_Y, stress.y, stress.x)
    xy = scope.step(
        "gamma_xy",
        r"\gamma_{xy}",
        kinds.SHEAR_STRAIN,
        GAMMA_XY,
        stress.xy / material.G,
        slips.GAMMA_FOR_HALF.gives(stress.xy / (2 * material.G), case="strain"),
        *(habit.gives(stress.xy / modulus) for habit, modulus in material.other_moduli),
        hint=_HOOKE_IN_SHEAR,
    )
    return State(x, y, ZERO if stress.xy.is_zero else xy)


def write_gauges(scope: Scope, strain: State, angles: Sequence[Formula], *, uniaxial: bool) -> list[Formula]:
    """What ideal gauges at these angles read."""
    hint = Text(
        "Turn the state of strain to the gauge’s direction, keeping the sign of each term.",
        "Projetez l’état de déformation sur la direction de la jauge, en gardant le signe de chaque terme.",
    )
    readings = []
    for letter, angle in zip(ascii_lowercase, angles, strict=False):
        right = seen(strain, angle)
        wrong: list[Alternative] = []
        if degrees(angle) not in (0, 90):
            if not strain.xy.is_zero:
                wrong.append(
                    slips.GAMMA_FOR_HALF.gives(seen(State(strain.x, strain.y, 2 * strain.xy), angle))
                )
                if len(angles) == 3 and letter != "a":
                    wrong.append(slips.GAUGES_SWAPPED.gives(seen(strain, angles[1 if letter == "c" else 2])))
            # In a uniaxial state this gives the same number as losing Poisson's sign.
            if not uniaxial:
                wrong.append(slips.MOHR_CENTRE.gives(right - strain.y))
        symbol, label = rf"\varepsilon_{letter}", gauge_label(letter)
        readings.append(scope.step(f"eps_{letter}", symbol, kinds.STRAIN, label, right, *wrong, hint=hint))
    return readings


def write_principal_strains(scope: Scope, strain: State) -> tuple[Formula, Formula]:
    half_difference = (strain.x - strain.y) / 2
    centre = scope.step(
        "eps_centre",
        r"C_\varepsilon",
        kinds.STRAIN,
        Text("Centre of Mohr’s circle of strain", "Centre du cercle de Mohr des déformations"),
        (strain.x + strain.y) / 2,
        slips.MOHR_CENTRE.gives(half_difference),
    )
    radius = scope.step(
        "eps_radius",
        r"R_\varepsilon",
        kinds.STRAIN,
        Text("Radius of Mohr’s circle of strain", "Rayon du cercle de Mohr des déformations"),
        sqrt(half_difference**2 + (strain.xy / 2) ** 2),
        slips.GAMMA_FOR_HALF.gives(sqrt(half_difference**2 + strain.xy**2)),
        positive=True,
    )
    label = Text("Larger principal strain", "Dilatation principale maximale")
    first = scope.step("eps_1", r"\varepsilon_1", kinds.STRAIN, label, centre + radius, hint=_ON_THE_CIRCLE)
    label = Text("Smaller principal strain", "Dilatation principale minimale")
    by_sum = Method("invariant-sum").gives(strain.x + strain.y - first)
    second = scope.step(
        "eps_2", r"\varepsilon_2", kinds.STRAIN, label, centre - radius, by_sum, hint=_ON_THE_CIRCLE
    )
    label = Text("Largest shear strain in the plane", "Glissement maximal dans le plan")
    halved = slips.GAMMA_FOR_HALF.gives((first - second) / 2, case="largest")
    scope.step(
        "gamma_max", r"\gamma_{\max}", kinds.SHEAR_STRAIN, label, first - second, halved, positive=True
    )
    twice = call("atan2", strain.xy, strain.x - strain.y)
    scope.step(
        "angle_1",
        r"\theta_1",
        kinds.ANGLE,
        Text(
            "Angle from $x$ to the first principal direction, anticlockwise",
            "Angle de $x$ vers la première direction principale, dans le sens trigonométrique",
        ),
        twice / 2,
        slips.DOUBLE_ANGLE.gives(twice),
        slips.GAMMA_FOR_HALF.gives(call("atan2", 2 * strain.xy, strain.x - strain.y) / 2),
        checker=scope.direction(),
        hint=Text(
            "The tangent of twice the angle leaves two directions: keep the one with the larger strain.",
            "La tangente de l’angle double laisse deux directions : gardez celle de la plus "
            "grande dilatation.",
        ),
    )
    return first, second


def _normal_stress(
    scope: Scope,
    name: str,
    label: Text,
    along: Formula,
    across: Formula,
    material: Elastic,
    *more: Alternative,
) -> Formula:
    E, nu = material.E, material.nu
    wrong = [slips.HOOKE_SIGN.gives(E * (along - nu * across) / (1 - nu**2)), *more]
    if not any(each.id == slips.UNIAXIAL_STATE.id for each in more):
        wrong.insert(0, slips.UNIAXIAL_HOOKE.gives(E * along))
    rule = E * (along + nu * across) / (1 - nu**2)
    return scope.step(f"sigma_{name}", rf"\sigma_{name}", kinds.STRESS, label, rule, *wrong, hint=_HOOKE)


def write_stresses(scope: Scope, strain: State, material: Elastic, *, on_a_beam: bool = False) -> State:
    """`on_a_beam`, nothing presses across the fibres, so that σ = Eε along them is no mistake."""
    habits = [slips.UNIAXIAL_STATE.gives(material.E * strain.x)] if on_a_beam else []
    return State(
        _normal_stress(scope, "x", SIGMA_X, strain.x, strain.y, material, *habits),
        _normal_stress(scope, "y", SIGMA_Y, strain.y, strain.x, material),
        scope.step(
            "tau_xy",
            r"\tau_{xy}",
            kinds.STRESS,
            TAU_XY,
            material.G * strain.xy,
            slips.GAMMA_FOR_HALF.gives(2 * material.G * strain.xy, case="stress"),
            *(habit.gives(modulus * strain.xy) for habit, modulus in material.other_moduli),
            hint=_HOOKE_IN_SHEAR,
        ),
    )


def write_principal_stresses(
    scope: Scope,
    strains: tuple[Formula, Formula],
    stress: State,
    material: Elastic,
    *,
    on_a_beam: bool = False,
) -> dict[str, Formula]:
    """The principal and the equivalent stresses, by the name of their steps."""
    centre = (stress.x + stress.y) / 2
    radius = sqrt(((stress.x - stress.y) / 2) ** 2 + stress.xy**2)
    # With a G of its own, the material is not quite isotropic and the two routes part a little.
    by_circle = slips.STRESS_CIRCLE if material.separate_G else Method(slips.STRESS_CIRCLE.id)
    routes = [[by_circle.gives(centre + sign * radius)] for sign in (1, -1)]
    if on_a_beam:
        reach = sqrt((stress.x / 2) ** 2 + stress.xy**2)
        for route, sign in zip(routes, (1, -1), strict=True):
            route.append(slips.BEAM_CIRCLE.gives(stress.x / 2 + sign * reach))
    label = Text("Larger principal stress", "Contrainte principale maximale")
    first = _normal_stress(scope, "1", label, *strains, material, *routes[0])
    label = Text("Smaller principal stress", "Contrainte principale minimale")
    second = _normal_stress(scope, "2", label, strains[1], strains[0], material, *routes[1])
    label = Text("Largest shear stress in the plane", "Contrainte tangentielle maximale dans le plan")
    scope.step("tau_max", r"\tau_{\max}", kinds.STRESS, label, (first - second) / 2, positive=True)
    tresca = maximum([first - second, abs(first), abs(second)])
    mises = sqrt(first**2 - first * second + second**2)
    hint = Text(
        "Work from the three principal stresses; the one normal to the surface is zero.",
        "Partez des trois contraintes principales ; celle qui est normale à la surface est nulle.",
    )
    return {
        "sigma_1": first,
        "sigma_2": second,
        "tresca": scope.step(
            "tresca",
            r"\sigma_{\mathrm{Tr}}",
            kinds.STRESS,
            Text("Equivalent stress (Tresca)", "Contrainte équivalente de Tresca"),
            tresca,
            slips.THIRD_STRESS_FORGOTTEN.gives(first - second),
            slips.WRONG_CRITERION.gives(mises),
            positive=True,
            hint=hint,
        ),
        "mises": scope.step(
            "mises",
            r"\sigma_{\mathrm{VM}}",
            kinds.STRESS,
            Text("Equivalent stress (von Mises)", "Contrainte équivalente de von Mises"),
            mises,
            slips.WRONG_CRITERION.gives(tresca),
            positive=True,
            hint=hint,
        ),
    }


def write_circles(scope: Scope, strain: State, stress: State | None = None) -> None:
    """Mohr’s circles, for the solution."""

    def draw(state: State, unit: Unit, scene: Scene) -> Figure:
        from rdm_bench.plots import mohr_figure

        where = Text.same(", ").join(scope.qualifiers)[scene.language]
        return mohr_figure((scene[state.x], scene[state.y], scene[state.xy]), unit, scene.language, where)

    scope.board.diagram(partial(draw, strain, scope.unit))
    if stress is not None:
        scope.board.diagram(partial(draw, stress, kinds.STRESS.unit))
