"""What beam theory and Bredt’s formulas predict for the bench."""

from __future__ import annotations

from dataclasses import dataclass, replace

from grader.plugin import (
    ZERO,
    Alternative,
    Board,
    Formula,
    Method,
    Text,
    as_formula,
    choose,
    kinds,
    minimum,
    total,
)
from rdm_bench import plane_stress
from rdm_bench.girder import slips
from rdm_bench.girder.model import ANGLES, HANGERS, Girder, Place
from rdm_bench.instrument import unit_of
from rdm_bench.plane_stress import Elastic, State
from rdm_bench.scope import Scope
from rdm_mechanics.trolley import WRONG_AXLE_ABSCISSA, Trolley

_OFF_THE_SPAN = Text(
    "both axles must be on the girder: 0 ≤ x and x + a ≤ L.",
    "les deux essieux doivent être sur la poutre : 0 ≤ x et x + a ≤ L.",
)
_SLACK = Text(
    "V exceeds V_lim: a hanger would have to push.", "V dépasse V_lim : une suspente devrait pousser."
)
_OFF_THE_GIRDER = Text(
    "the gauged section must lie between A and B.", "la section instrumentée doit être entre A et B."
)
_OFF_THE_WALL = Text(
    "rosette {name} must lie on a web between the flanges, or on a flange between the webs.",
    "la rosette {name} doit être sur une âme entre les semelles, ou sur une semelle entre les âmes.",
)
_FROM_THE_RIGHT = Method("from-the-right")
_BREDT = Text(
    "Use Bredt’s formula, with the thickness of this wall.",
    "Utilisez la formule de Bredt, avec l’épaisseur de cette paroi.",
)


@dataclass(frozen=True)
class Gauged:
    """What is expected at one rosette. `bending` is its strain while V is 0."""

    stress: State
    strain: State
    bending: State
    has_transverse: bool


@dataclass(frozen=True)
class Theory:
    scope: Scope
    material: Elastic
    L: Formula
    r: Formula
    V: Formula
    Ix: Formula
    Am: Formula
    trolley: Trolley | None
    levelled: tuple[Formula, ...]
    """The hangers' forces while V is 0."""
    hangers: tuple[Formula, ...]
    Mt: Formula
    phi: Formula
    lift: Formula
    rosettes: dict[str, Gauged]


def rosette_scope(scope: Scope, name: str) -> Scope:
    return scope.within(Text.same(f"rosette {name}"), prefix=f"r{name}_", index=name)


def write_theory(model: Girder, board: Board) -> Theory:
    graduation = model.instrument.graduation if model.instrument else model.graduation
    scope = Scope(board, unit_of([graduation], kinds.STRAIN))
    L = board.given("L", "L", kinds.LENGTH, Text("Span", "Portée"), model.L)
    r = board.given(
        "r", "r", kinds.LENGTH, Text("Half a cross beam", "Demi-longueur d’une traverse"), model.r
    )
    V = board.given(
        "V", "V", kinds.FORCE, Text("Force gained by hanger I", "Surcharge de la suspente I"), model.V
    )
    V = ZERO if model.V.is_zero else V
    material = plane_stress.write_material(scope, model.E, model.nu, model.G)
    Ix, Am, J = _write_section(model, board)
    board.heading(Text("Forces in the hangers", "Efforts dans les suspentes"))
    trolley, R_A, R_B = _write_reactions(model, board, L, V)
    levelled = (R_A / 2, R_B / 2, R_B / 2, R_A / 2)
    hangers = _write_hangers(board, levelled, V)
    board.heading(Text("Bending", "Flexion"))
    M, T = _write_bending(model, board, trolley, (R_A, R_B), material.E * Ix)
    board.heading(Text("Torsion", "Torsion"))
    Mt, in_flange, in_web = _write_shear_flow(model, board, V, r, Am)
    phi, lift = _write_twist(board, material, Mt, J, L, V, r, Ix)
    predicting = replace(
        scope, graduations={}, graduation=None if graduation.is_zero else as_formula(graduation)
    )
    rosettes = {}
    for name, place in model.rosettes.items():
        board.heading(Text(f"Predictions for rosette {name}", f"Prévisions pour la rosette {name}"))
        room = model.section.clear_depth if place.on_web else model.section.mid_width + model.section.web
        board.require(2 * abs(place.offset) <= room, _OFF_THE_WALL.format(name=name))
        torsion = ZERO if V.is_zero else in_web if place.on_web else in_flange
        rosettes[name] = _write_rosette(
            model, rosette_scope(predicting, name), place, material, M / Ix, T / Ix, torsion
        )
    return Theory(scope, material, L, r, V, Ix, Am, trolley, levelled, hangers, Mt, phi, lift, rosettes)


def _write_section(model: Girder, board: Board) -> tuple[Formula, Formula, Formula]:
    box = model.section
    box.require_fit(board)
    board.heading(Text("Section", "Section"))
    label = Text("Second moment of area", "Moment quadratique")
    hint = Text(
        "Take the empty rectangles from the one that encloses the section.",
        "Retranchez les rectangles vides du rectangle qui enveloppe la section.",
    )
    Ix = board.step("I", "I", kinds.SECOND_MOMENT, label, box.I_x, hint=hint)
    board.step("W", "W", kinds.SECTION_MODULUS, Text("Section modulus", "Module de flexion"), 2 * Ix / box.h)
    label = Text("Height of the walls’ mid-line", "Hauteur de la ligne moyenne des parois")
    depth = board.step(
        "h_m", "h_m", kinds.LENGTH, label, box.mid_depth, slips.WALL_LENGTH.gives(box.h - box.web, case="web")
    )
    label = Text("Width of the walls’ mid-line", "Largeur de la ligne moyenne des parois")
    short = slips.WALL_LENGTH.gives(box.mid_width + box.web - box.flange, case="flange")
    width = board.step("b_m", "b_m", kinds.LENGTH, label, box.mid_width, short)
    Am = board.step(
        "Am",
        "A_m",
        kinds.AREA,
        Text("Area inside the walls’ mid-line", "Aire intérieure à la ligne moyenne des parois"),
        width * depth,
        slips.OUTER_AREA.gives(box.b * box.h),
        hint=Text("Measure to the middle of each wall.", "Mesurez jusqu’à mi-épaisseur de chaque paroi."),
    )
    contour = board.step(
        "sum_s_over_t",
        r"\Sigma",
        kinds.NUMBER,
        Text(
            "Sum of length over thickness for the walls",
            "Somme des rapports longueur sur épaisseur des parois",
        ),
        2 * depth / box.web + 2 * width / box.flange,
        slips.WRONG_WALL_THICKNESS.gives(2 * depth / box.flange + 2 * width / box.web, case="contour"),
        positive=True,
    )
    label = Text("Torsion constant (Bredt)", "Constante de torsion (Bredt)")
    return Ix, Am, board.step("J", "J", kinds.SECOND_MOMENT, label, 4 * Am**2 / contour)


def _write_reactions(
    model: Girder, board: Board, L: Formula, V: Formula
) -> tuple[Trolley | None, Formula, Formula]:
    if model.P is None or model.a is None:
        return None, ZERO, ZERO
    P = board.given("P", "P", kinds.FORCE, Text("Load of the trolley", "Charge du chariot"), model.P)
    a = board.given("a", "a", kinds.LENGTH, Text("Wheelbase", "Empattement"), model.a)
    label = Text("Abscissa of the first axle", "Abscisse du premier essieu")
    x = board.given("x", "x", kinds.LENGTH, label, (L - a) / 2 if model.x is None else model.x)
    board.require((x >= 0) & (x + a <= L), _OFF_THE_SPAN)
    hint = Text(
        "Take moments about the other end.", "Écrivez l’équilibre des moments autour de l’autre extrémité."
    )
    R_B = board.step(
        "R_B",
        "R_B",
        kinds.FORCE,
        Text("Reaction at B", "Réaction en B"),
        P * (x + a / 2) / L,
        slips.ONE_POINT_LOAD.gives(P * x / L),
        WRONG_AXLE_ABSCISSA.gives(P * (x - a / 2) / L),
        positive=True,
        hint=hint,
    )
    R_A = board.step(
        "R_A", "R_A", kinds.FORCE, Text("Reaction at A", "Réaction en A"), P - R_B, positive=True, hint=hint
    )
    limit = board.step(
        "V_lim",
        r"V_{\lim}",
        kinds.FORCE,
        Text(
            "Largest $V$ that keeps every hanger in tension",
            "Plus grand $V$ qui laisse toutes les suspentes tendues",
        ),
        minimum([R_A, R_B]) / 2,
        slips.ONE_HANGER.gives(minimum([R_A, R_B])),
        positive=True,
        hint=Text(
            "Find which of the hangers that are relieved goes slack first.",
            "Cherchez laquelle des suspentes soulagées se détend la première.",
        ),
    )
    if not V.is_zero:
        board.require(abs(V) <= limit, _SLACK)
    return Trolley(L, a, P / 2, P / 2, x), R_A, R_B


def _write_hangers(board: Board, levelled: tuple[Formula, ...], V: Formula) -> tuple[Formula, ...]:
    hint = Text(
        "Share each reaction between two hangers, then add or take away the effect of raising hanger I.",
        "Partagez chaque réaction entre deux suspentes, puis ajoutez ou retranchez l’effet du relevage de I.",
    )
    forces: list[Formula] = []
    for name, share, change in zip(HANGERS, levelled, (V, -V, V, -V), strict=True):
        wrong = [] if share.is_zero else [slips.ONE_HANGER.gives(2 * share + change)]
        wrong += [] if V.is_zero or name in ("I", "IV") else [slips.WRONG_DIAGONAL.gives(share - change)]
        if name in ("III", "IV"):
            wrong.append(Method("from-its-neighbour").gives(forces[1 if name == "III" else 0] + 2 * change))
        label = Text(f"Force in hanger {name}", f"Effort dans la suspente {name}")
        symbol = rf"R_{{\mathrm{{{name}}}}}"
        forces.append(board.step(f"R_{name}", symbol, kinds.FORCE, label, share + change, *wrong, hint=hint))
    return tuple(forces)


def _write_bending(
    model: Girder,
    board: Board,
    trolley: Trolley | None,
    reactions: tuple[Formula, Formula],
    rigidity: Formula,
) -> tuple[Formula, Formula]:
    if model.gauged is not None:
        board.require((model.gauged >= 0) & (model.gauged <= model.L), _OFF_THE_GIRDER)
    if trolley is None:
        return ZERO, ZERO
    L = trolley.span
    if model.x is None:
        arms = [trolley.position]
        load = 2 * trolley.first
    else:
        label = Text(
            "Distance from axle {rank} to the nearer end",
            "Distance de l’essieu {rank} à l’extrémité la plus proche",
        )
        arms = [
            board.step(f"c_{rank}", f"c_{rank}", kinds.LENGTH, label.format(rank=rank), minimum([at, L - at]))
            for rank, (_, at) in enumerate(trolley.axles, 1)
        ]
        load = trolley.first
    sag = total(load * arm * (3 * L**2 - 4 * arm**2) / (48 * rigidity) for arm in arms)
    board.step(
        "deflection",
        "f",
        kinds.DISPLACEMENT,
        Text("Deflection at midspan, downwards", "Flèche à mi-portée, vers le bas"),
        sag,
        slips.WHOLE_LOAD_PER_AXLE.gives(2 * sag),
        positive=True,
        hint=Text(
            "Add the deflections due to the two axles.", "Superposez les flèches dues aux deux essieux."
        ),
    )
    if model.gauged is None:
        return ZERO, ZERO
    label = Text("Abscissa of the gauged section", "Abscisse de la section instrumentée")
    s = board.given("s", "s", kinds.LENGTH, label, model.gauged)
    hint = Text(
        "Cut the girder there, and keep the forces on the side of A.",
        "Coupez la poutre à cet endroit, et gardez les forces du côté de A.",
    )
    label = Text("Bending moment in the gauged section", "Moment fléchissant dans la section instrumentée")
    R_A, R_B = reactions
    beyond = [(choose(s > at, ZERO, load), at - s) for load, at in trolley.axles]
    moment = _FROM_THE_RIGHT.gives(R_B * (L - s) - total(load * arm for load, arm in beyond))
    M = board.step("M", "M_f", kinds.MOMENT, label, trolley.moment(s, R_A), moment, hint=hint)
    label = Text("Shear force in the gauged section", "Effort tranchant dans la section instrumentée")
    shear = _FROM_THE_RIGHT.gives(total(load for load, _ in beyond) - R_B)
    return M, board.step("T", "T", kinds.FORCE, label, trolley.shear(s, R_A), shear, hint=hint)


def _write_shear_flow(
    model: Girder, board: Board, V: Formula, r: Formula, Am: Formula
) -> tuple[Formula, Formula, Formula]:
    """The torque, and the stress in a flange and in a web."""
    hint = Text("Each cross beam applies a couple.", "Chaque traverse applique un couple.")
    label = Text("Torque", "Moment de torsion")
    Mt = board.step(
        "Mt",
        "M_t",
        kinds.MOMENT,
        label,
        2 * V * r,
        slips.HALF_ARM.gives(V * r),
        slips.BOTH_ENDS.gives(4 * V * r),
        hint=hint,
    )

    def wall(name: str, where: Text, own: Formula, other: Formula, *methods: Alternative) -> Formula:
        return board.step(
            f"tau_{name}",
            rf"\tau_{name[0]}",
            kinds.STRESS,
            Text("Torsional shear stress ", "Contrainte de torsion ") + where,
            Mt / (2 * Am * own),
            slips.WRONG_WALL_THICKNESS.gives(Mt / (2 * Am * other)),
            slips.BREDT_FACTOR.gives(Mt / (Am * own)),
            *methods,
            hint=_BREDT,
        )

    box = model.section
    flange = wall("flange", Text("in the flanges", "dans les semelles"), box.flange, box.web)
    same_flow = Method("same-shear-flow").gives(flange * box.flange / box.web)
    return Mt, flange, wall("web", Text("in the webs", "dans les âmes"), box.web, box.flange, same_flow)


def _write_twist(
    board: Board, material: Elastic, Mt: Formula, J: Formula, L: Formula, V: Formula, r: Formula, Ix: Formula
) -> tuple[Formula, Formula]:
    theta = board.step(
        "theta",
        r"\theta",
        kinds.UNIT_TWIST,
        Text("Twist per unit length", "Angle unitaire de torsion"),
        Mt / (material.G * J),
        *(habit.gives(Mt / (modulus * J)) for habit, modulus in material.other_moduli),
    )
    label = Text("Twist between A and B", "Angle de torsion entre A et B")
    hint = Text(
        "The torque is the same all along.", "Le moment de torsion est le même sur toute la longueur."
    )
    phi = board.step("phi", r"\varphi", kinds.ANGLE, label, theta * L, hint=hint)
    lift = board.step(
        "lift",
        r"\delta",
        kinds.DISPLACEMENT,
        Text("Rise of hanger I that gives $V$", "Relevage de la suspente I qui produit $V$"),
        2 * r * phi + 4 * V * r**3 / (3 * material.E * Ix),
        note=Text(
            "The girder twists, and each half of a cross beam bends as a cantilever.",
            "La poutre se tord, et chaque demi-traverse fléchit comme une console.",
        ),
    )
    return phi, lift


def _write_rosette(
    model: Girder,
    scope: Scope,
    place: Place,
    material: Elastic,
    M_over_I: Formula,
    T_over_I: Formula,
    torsion: Formula,
) -> Gauged:
    hint = Text(
        "The stress is proportional to the distance from the neutral axis, and tensile below it.",
        "La contrainte est proportionnelle à la distance à la fibre neutre, et positive en dessous.",
    )
    bending = M_over_I * -place.height(model.section)
    sigma = scope.step("sigma_x", r"\sigma_x", kinds.STRESS, plane_stress.SIGMA_X, bending, hint=hint)
    transverse = _write_transverse(model, scope, place, T_over_I) if model.transverse_shear else ZERO
    wrong = [] if transverse.is_zero else [slips.TRANSVERSE_SHEAR_IGNORED.gives(torsion)]
    shear = torsion + transverse
    tau = scope.step("tau_xy", r"\tau_{xy}", kinds.STRESS, plane_stress.TAU_XY, shear, *wrong, hint=_BREDT)
    stress = State(ZERO if bending.is_zero else sigma, ZERO, ZERO if shear.is_zero else tau)
    strain = plane_stress.write_strains(scope, stress, material)
    plane_stress.write_gauges(scope, strain, ANGLES, uniaxial=True)
    principal = plane_stress.write_principal_strains(scope, strain)
    plane_stress.write_principal_stresses(scope, principal, stress, material)
    if model.instrument is None and not (bending.is_zero and shear.is_zero):
        plane_stress.write_circles(scope, strain)
    return Gauged(stress, strain, replace(strain, xy=transverse / material.G), not transverse.is_zero)


def _write_transverse(model: Girder, scope: Scope, place: Place, T_over_I: Formula) -> Formula:
    """Signed as γ is: it adds to torsion in web-I, and opposes it in web-IV."""
    box = model.section
    if T_over_I.is_zero or (place.offset.is_zero and not place.on_web):
        return ZERO
    wrong = []
    if place.on_web:
        Q = scope.step(
            "Q",
            "Q",
            kinds.STATIC_MOMENT,
            Text(
                "First moment of the outer area",
                "Moment statique de l’aire extérieure",
            ),
            box.b * box.flange * box.mid_depth / 2
            + box.web * (box.clear_depth**2 / 4 - place.offset * place.offset),
        )
        rule = (1 if place.face == "web-I" else -1) * T_over_I * Q / (2 * box.web)
        wrong.append(slips.ONE_WEB.gives(2 * rule))
    else:
        rule = T_over_I * place.offset * box.mid_depth / 2
    label = Text("Shear stress due to the shear force", "Contrainte tangentielle due à l’effort tranchant")
    return scope.step("tau_T", r"\tau_T", kinds.STRESS, label, rule, *wrong)
