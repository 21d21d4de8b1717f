"""The stresses in a section under combined loading, and their equivalents."""

from __future__ import annotations

from dataclasses import dataclass

from grader.plugin import (
    PI,
    ZERO,
    Alternative,
    Convention,
    Formula,
    Method,
    Text,
    as_formula,
    choose,
    kinds,
    maximum,
)
from rdm_combined import slips
from rdm_combined.efforts import Efforts, Measure, resultant
from rdm_combined.torsion import Coefficients, write_rectangle_modulus, write_thin_walled_modulus
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.criteria import CRITERIA, Criterion
from rdm_mechanics.outline import Outlined
from rdm_mechanics.shapes import Box, Circle, Profile, Rectangle, Round
from rdm_mechanics.strength import B_AND_H_SWAPPED, POLAR_FOR_AXIAL, I_for_W

_WITH_TRANSVERSE_SHEAR = Convention(
    "with-transverse-shear",
    Text(
        "the shear force’s stress added to the torque’s",
        "la contrainte due à l’effort tranchant ajoutée à celle de la torsion",
    ),
)
_NORMAL = Text("Largest normal stress", "Contrainte normale maximale")
_TORSION = Text("Shear stress due to torsion", "Contrainte tangentielle de torsion")
_TRANSVERSE = Text("Shear stress due to the shear force", "Contrainte tangentielle due à l’effort tranchant")
_ALL_SHEAR = Text("Largest shear stress", "Contrainte tangentielle maximale")
MID_SIDES = {
    "long": ("1", Text("at the middle of a long side", "au milieu d’un grand côté")),
    "short": ("2", Text("at the middle of a short side", "au milieu d’un petit côté")),
}
_NORMAL_HINT = Text(
    "Add the stress due to the axial force to those due to bending, "
    "at the point where all have the same sign.",
    "Ajoutez la contrainte due à l’effort normal à celles de flexion, "
    "au point où elles sont toutes de même signe.",
)
_TORSION_HINT = Text(
    "Divide the torque by the section’s torsion modulus.",
    "Divisez le moment de torsion par le module de torsion de la section.",
)
_SHEAR_HINT = Text(
    "Look at the neutral axis, where the shear force’s stress is largest.",
    "Placez-vous sur l’axe neutre, où la contrainte due à l’effort tranchant est maximale.",
)


@dataclass(frozen=True)
class Stresses:
    sigma: Formula
    equivalents: dict[str, Formula]
    """By criterion. Without torsion, each is `sigma` itself."""
    tau_max: Formula
    area: Formula
    moduli: tuple[Formula, Formula]


def write_stresses(
    efforts: Efforts, shape: Outlined, Meq: Formula, criterion: Criterion, coefficients: Coefficients | None
) -> Stresses:
    sheet = efforts.sheet
    unit = "cm^2" if isinstance(shape, Profile) else None
    area = sheet.step("S", "S", kinds.AREA, Text("Area", "Aire de la section"), shape.area, unit=unit)
    if isinstance(shape, Round):
        return _round(efforts, shape, area, Meq, criterion)
    moduli = _write_moduli(efforts, shape)
    sigma = _write_corner(efforts, area, moduli)
    if isinstance(shape, Rectangle):
        equivalents, tau_max = _rectangle(efforts, shape, area, moduli, sigma, coefficients)
    else:
        equivalents, tau_max = _thin_walled(efforts, shape, area, sigma)
    return Stresses(sigma, equivalents, tau_max, area, moduli)


def _write_equivalents(
    efforts: Efforts, sigma: Formula, tau: Formula, more: dict[str, Alternative]
) -> dict[str, Formula]:
    where = efforts.sheet.where
    equivalents = {}
    for name, criterion in CRITERIA.items():
        extra = [more[name]] if name in more else []
        step = criterion.write(
            efforts.sheet.board,
            sigma,
            tau,
            *extra,
            index=where,
            where=Text.same(f"({where})") if where else None,
        )
        equivalents[name] = sigma if tau.is_zero else step
    return equivalents


def _write_torsion(efforts: Efforts, modulus: Formula) -> Formula:
    return efforts.sheet.step(
        "tau", r"\tau_t", kinds.STRESS, _TORSION, efforts.Mt / modulus, hint=_TORSION_HINT
    )


def _write_transverse(efforts: Efforts, rule: Formula, area: Formula, force: Formula) -> Formula:
    mean = slips.MEAN_SHEAR.gives(force / area)
    return efforts.sheet.step("tau_shear", r"\tau_T", kinds.STRESS, _TRANSVERSE, rule, mean, hint=_SHEAR_HINT)


def _write_all_shear(efforts: Efforts, rule: Formula, *more: Alternative) -> Formula:
    hint = Text(
        "Add the stresses due to the torque and to the shear force, where they have the same direction.",
        "Ajoutez les contraintes dues à la torsion et à l’effort tranchant, "
        "là où elles ont la même direction.",
    )
    return efforts.sheet.step("tau_max", r"\tau_{\max}", kinds.STRESS, _ALL_SHEAR, rule, *more, hint=hint)


def _round(efforts: Efforts, shape: Round, area: Formula, Meq: Formula, criterion: Criterion) -> Stresses:
    sheet, variation = efforts.sheet, efforts.variation
    power, over = (
        (shape.power(3), as_formula(1)) if isinstance(shape, Circle) else (shape.power(4), shape.width)
    )
    cube = power / over
    W = sheet.step(
        "W",
        "W",
        kinds.SECTION_MODULUS,
        Text("Section modulus", "Module de flexion"),
        PI * power / (32 * over),
        ROUND_SECTION_RULES.gives(0.1 * cube),
        POLAR_FOR_AXIAL.gives(PI * cube / 16),
        *I_for_W(shape.I_x),
    )
    Wp = sheet.step(
        "Wp",
        "W_p",
        kinds.SECTION_MODULUS,
        Text("Polar modulus", "Module de torsion"),
        PI * power / (16 * over),
        ROUND_SECTION_RULES.gives(0.2 * cube),
        slips.W_FOR_WP.gives(PI * cube / 32),
        Method("from-bending-modulus").gives(2 * W),
    )
    rule = abs(efforts.N) / area + efforts.Mf / W
    if not variation.rate[0].is_zero:

        def stress(N: Formula, M1: Formula, M2: Formula) -> Formula:
            return abs(N) / area + resultant([M1, M2]) / W

        rule = variation.largest(sheet, "sigma", stress, round=True)(stress)
    omitted = (
        []
        if efforts.N.is_zero or efforts.Mf.is_zero
        else [slips.AXIAL_LEFT_OUT.gives(efforts.Mf / W, case="N")]
    )
    sigma = sheet.step("sigma", r"\sigma", kinds.STRESS, _NORMAL, rule, *omitted, hint=_NORMAL_HINT)
    tau = _write_torsion(efforts, Wp)
    direct = {criterion.name: Method("by-equivalent-moment").gives(Meq / W)} if efforts.N.is_zero else {}
    equivalents = _write_equivalents(efforts, sigma, tau, direct)
    if isinstance(shape, Circle):
        rule = 4 * efforts.T / (3 * area)
    else:
        rule = efforts.T * shape.half_static_moment / (shape.I_x * shape.neutral_width)
    transverse = _write_transverse(efforts, rule, area, efforts.T)
    omitted = (
        [] if tau.is_zero or transverse.is_zero else [slips.TORQUE_LEFT_OUT.gives(transverse, case="shear")]
    )
    return Stresses(sigma, equivalents, _write_all_shear(efforts, tau + transverse, *omitted), area, (W, W))


def _write_moduli(efforts: Efforts, shape: Outlined) -> tuple[Formula, Formula]:
    rules, second_moments = (shape.W_x, shape.W_y), (shape.I_x, shape.I_y)
    if isinstance(shape, Rectangle):
        rules = shape.b * shape.h**2 / 6, shape.h * shape.b**2 / 6
    label = Text("Section modulus about ${axis}$", "Module de flexion autour de ${axis}$")
    first, second = (
        efforts.sheet.step(
            f"W{rank + 1}",
            f"W_{rank + 1}",
            kinds.SECTION_MODULUS,
            label.format(axis=efforts.axes[rank]),
            rules[rank],
            *([] if isinstance(shape, Profile) else [B_AND_H_SWAPPED.gives(rules[1 - rank])]),
            *I_for_W(second_moments[rank]),
            unit="cm^3",
        )
        for rank in (0, 1)
    )
    return first, second


def _normal(area: Formula | None, W1: Formula | None, W2: Formula | None) -> Measure:
    """|N|/S + |M₁|/W₁ + |M₂|/W₂, without the terms whose divisor is None."""

    def stress(*efforts: Formula) -> Formula:
        terms = zip(efforts, (area, W1, W2), strict=True)
        return sum((abs(effort) / divisor for effort, divisor in terms if divisor is not None), start=ZERO)

    return stress


def _write_corner(efforts: Efforts, area: Formula, moduli: tuple[Formula, Formula]) -> Formula:
    W1, W2 = moduli
    largest = efforts.variation.largest(efforts.sheet, "sigma", _normal(area, W1, W2))
    rule = largest(_normal(area, W1, W2))
    mistakes = [
        slips.AXIAL_LEFT_OUT.gives(largest(_normal(None, W1, W2)), case="N"),
        slips.ONE_PLANE_ONLY.gives(largest(_normal(area, W1, None)), case="1"),
        slips.ONE_PLANE_ONLY.gives(largest(_normal(area, None, W2)), case="2"),
        slips.RESULTANT_ON_A_CORNER.gives(
            largest(lambda N, M1, M2: abs(N) / area + resultant([M1, M2]) / W1)
        ),
    ]
    _, M1, M2 = efforts.variation.near
    if M1.is_zero or M2.is_zero:
        mistakes = mistakes[:1]
        if efforts.variation.rate[0].is_zero:
            stress = abs(efforts.N) / area + efforts.Mf / (W1 if M2.is_zero else W2)
            mistakes.append(Method("from-the-resultant").gives(stress))
    kept = [each for each in mistakes if each.rule not in (rule, ZERO)]
    return efforts.sheet.step("sigma", r"\sigma", kinds.STRESS, _NORMAL, rule, *kept, hint=_NORMAL_HINT)


def _rectangle(
    efforts: Efforts,
    shape: Rectangle,
    area: Formula,
    moduli: tuple[Formula, Formula],
    corner: Formula,
    coefficients: Coefficients | None,
) -> tuple[dict[str, Formula], Formula]:
    """As courses do, three points are checked: a corner, and the middle of each side."""
    sheet, upright = efforts.sheet, shape.h >= shape.b
    modulus, eta = write_rectangle_modulus(sheet, shape, coefficients)
    torsion = {"long": _write_torsion(efforts, modulus)}
    label = _TORSION + " " + MID_SIDES["short"][1]
    torsion["short"] = sheet.step("tau_short", r"\tau_{t,2}", kinds.STRESS, label, eta * torsion["long"])
    transverse = _write_transverse(efforts, 3 * efforts.T / (2 * area), area, efforts.T)
    if efforts.Mt.is_zero:
        return _write_equivalents(efforts, corner, ZERO, {}), _write_all_shear(efforts, transverse)
    # The sides of length h are the farthest from the axis of M₂, and lie along the first shear force.
    faces = [
        (efforts.variation.largest(sheet, name, measure)(measure), 3 * force / (2 * area))
        for name, measure, force in (
            ("side_h", _normal(area, None, moduli[1]), efforts.shears[0]),
            ("side_b", _normal(area, moduli[0], None), efforts.shears[1]),
        )
    ]
    points: dict[str, list[Formula]] = {name: [corner] for name in CRITERIA}
    shears = [transverse]
    for (side, (mark, where)), (own, other) in zip(MID_SIDES.items(), (faces, faces[::-1]), strict=True):
        label = Text("Normal stress ", "Contrainte normale ") + where
        rule = choose(upright, own[0], other[0])
        sigma = sheet.step(f"sigma_{side}", rf"\sigma_{mark}", kinds.STRESS, label, rule, hint=_NORMAL_HINT)
        shears.append(torsion[side] + choose(upright, own[1], other[1]))
        for name, criterion in CRITERIA.items():
            step = sheet.step(
                f"{name}_{side}",
                criterion.symbol.removesuffix("}") + f",{mark}}}",
                kinds.STRESS,
                criterion.label + " " + where,
                criterion.stress(sigma, torsion[side]),
                _WITH_TRANSVERSE_SHEAR.gives(criterion.stress(sigma, shears[-1])),
                *criterion.slips(sigma, torsion[side]),
            )
            points[name].append(step)
    note = Text(
        "There is no shear stress at a corner.", "Dans un coin, la contrainte tangentielle est nulle."
    )
    equivalents = {
        name: sheet.step(
            name,
            each.symbol,
            kinds.STRESS,
            each.label,
            choose(efforts.Mt > 0, maximum(points[name]), corner),
            note=note,
        )
        for name, each in CRITERIA.items()
    }
    return equivalents, _write_all_shear(efforts, maximum(shears))


def _thin_walled(
    efforts: Efforts, shape: Outlined, area: Formula, corner: Formula
) -> tuple[dict[str, Formula], Formula]:
    """On the safe side, the largest normal stress and the largest shear stress are taken together."""
    tau = _write_torsion(efforts, write_thin_walled_modulus(efforts.sheet, shape))
    equivalents = _write_equivalents(efforts, corner, tau, {})
    along, across = efforts.shears
    b, h, flange, web = (shape.sizes[key] for key in ("b", "h", "flange", "web"))
    in_web = along * shape.half_static_moment / (shape.I_x * shape.neutral_width)
    if isinstance(shape, Box):
        first_moment = flange * b**2 / 4 + web * (h - 2 * flange) * shape.mid_width / 2
        in_flanges = across * first_moment / (shape.I_y * 2 * flange)
    else:
        in_flanges = 3 * across / (4 * b * flange)
    if not in_web.is_zero:
        in_web = efforts.sheet.step(
            "tau_web",
            r"\tau_w",
            kinds.STRESS,
            _TRANSVERSE + Text(" in the web", " dans l’âme"),
            in_web,
            slips.MEAN_SHEAR.gives(along / area),
            hint=_SHEAR_HINT,
        )
    rule = maximum([each for each in (in_web, in_flanges) if not each.is_zero] or [ZERO])
    return equivalents, _write_all_shear(efforts, tau + _write_transverse(efforts, rule, area, along))
