"""The solver of a simply supported girder under a two-axle trolley."""

from __future__ import annotations

from dataclasses import replace

from pydantic import Field

from grader.plugin import (
    Alternative,
    Board,
    Figure,
    Formula,
    Method,
    Scene,
    Slip,
    Solver,
    Text,
    choose,
    function,
    kinds,
    maximum,
)
from rdm_bending.position import Stretch, first_place, largest_places, position_along
from rdm_bending.section import write_shear_stress, write_stress
from rdm_bending.strength import LARGEST_STRESS, RIGIDITY_TIMES_DEFLECTION, SIZING, STRESSES, Limits, Strong
from rdm_mechanics.checkers import Magnitude
from rdm_mechanics.trolley import WRONG_AXLE_ABSCISSA, Trolley
from rdm_mechanics.values import Coordinate, Length, PositiveForce

_CENTRED = Slip(
    "trolley-centred",
    Text(
        "The worst position is not the middle. The moment under an axle peaks when midspan lies halfway "
        "between that axle and the resultant of the two loads (Barré’s theorem).",
        "La position la plus défavorable n’est pas le milieu. "
        "Le moment sous un essieu est maximal quand le milieu "
        "de la poutre est à égale distance de cet essieu et de la résultante des charges "
        "(théorème de Barré).",
    ),
)
_AS_ONE_LOAD = Slip(
    "axles-as-one-load",
    Text(
        "The trolley was taken as a single load at midspan. Its two axles spread the load, "
        "which lowers the result.",
        "Le chariot a été assimilé à une charge unique au milieu. Ses deux essieux répartissent la charge, "
        "ce qui diminue le résultat.",
    ),
)
_WHOLE_LOAD_TWICE = Slip(
    "whole-load-on-each-axle",
    Text(
        "Each axle was given the whole load: the formula over 24 takes the load of one axle.",
        "Toute la charge a été mise sur chaque essieu : la formule en 24 prend la charge d’un seul essieu.",
    ),
)
_FROM_THE_OTHER_END = Method("from-the-other-end")
_MIRRORED = Method("mirrored-position")
_OTHER_REACTION = Method("mirrored-reaction")
_AT_OWN_SECTION = Method("at-own-section")
_TOO_LONG = Text(
    "the wheelbase is too long for this span: an axle would be off the girder in the worst position.",
    "l’empattement est trop grand pour cette portée : "
    "un essieu sortirait de la poutre dans la position la plus défavorable.",
)
_OFF_THE_SPAN = Text(
    "at this position, an axle is off the girder.", "dans cette position, un essieu sort de la poutre."
)
_EQUILIBRIUM = Text(
    "Place the trolley, then write the equilibrium of the girder.",
    "Placez le chariot, puis écrivez l’équilibre de la poutre.",
)
_BARRE = Text(
    "Write the moment under the axle as a function of the trolley’s position, and find its maximum.",
    "Exprimez le moment sous l’essieu en fonction de la position du chariot, et cherchez son maximum.",
)
_WORST = Text("Worst position for axle {axle}", "Position la plus défavorable pour l’essieu {axle}")


class Girder(Strong):
    """A girder AB, simply supported, on which a trolley with two axles travels without leaving it.

    Axle 1 is the nearer to A, and abscissas count from A. The axles' loads are downward magnitudes;
    reactions are positive upwards and moments when sagging. Steps that end in `peak_1` or `peak_2` are for
    the position in which the moment under that axle peaks. `deflection` is a magnitude, at midspan with
    the trolley centred. The girder's own weight is left out.
    """

    span: Length = Field(description="From A to B.")
    wheelbase: Length = Field(description="The distance between the axles.")
    axles: tuple[PositiveForce, PositiveForce] = Field(description="The loads of axles 1 and 2.")
    position: Coordinate | None = Field(
        default=None, description="An abscissa of axle 1, for reaction_A, reaction_B, M_1 and M_2."
    )


def write(model: Girder, board: Board) -> None:
    span = board.given("span", "L", kinds.LENGTH, Text("Span", "Portée"), model.span)
    wheelbase = board.given("wheelbase", "a", kinds.LENGTH, Text("Wheelbase", "Empattement"), model.wheelbase)
    label = Text("Load of axle ", "Charge de l’essieu ")
    first, second = (
        board.given(f"P_{axle}", f"P_{axle}", kinds.FORCE, label + str(axle), load)
        for axle, load in enumerate(model.axles, 1)
    )
    limits = Limits(model, board)
    centred = Trolley(span, wheelbase, first, second, (span - wheelbase) / 2)
    placed = None if model.position is None else _write_given_position(board, centred, model.position)
    moment, worst = _write_worst(board, centred, symmetric=model.axles[0] == model.axles[1])
    shear = _write_largest_shear(board, centred)
    board.heading(SIZING)
    rigid = _write_rigid_deflection(board, centred)
    section = limits.write_uniform_section(moment, rigid)
    board.heading(STRESSES)
    sigma = None
    if section.W is not None:
        sigma = write_stress(board, "sigma_max", r"\sigma_{\max}", LARGEST_STRESS, moment, section.W)
    limits.conclude_on_stresses(sigma, write_shear_stress(board, section, shear))
    if limits.E is not None and section.I is not None:
        board.heading(Text("Deflection", "Flèche"))
        deflection = board.step(
            "deflection",
            "f",
            kinds.DISPLACEMENT,
            Text("Deflection at midspan, the trolley centred", "Flèche à mi-portée, chariot centré"),
            rigid / (limits.E * section.I),
            positive=True,
            checker=Magnitude(),
            hint=Text(
                "Add up the deflections due to each axle.", "Additionnez les flèches dues à chaque essieu."
            ),
        )
        limits.conclude_on_deflection(deflection)

    def statement(scene: Scene) -> Figure:
        from rdm_bending.trolley_figures import trolley_figure

        return trolley_figure(centred, placed, section, scene)

    def diagrams(scene: Scene) -> Figure:
        from rdm_bending.trolley_figures import trolley_diagrams

        return trolley_diagrams(replace(centred, position=worst), moment, scene)

    board.figure(statement)
    board.diagram(diagrams)


def _write_reactions(
    board: Board, trolley: Trolley, axle: str, shifted: Trolley | None, *methods: Alternative
) -> tuple[Formula, Formula]:
    """`shifted` is the trolley that a student gets by taking one axle's abscissa for the other's."""
    suffix, index = (f"_peak_{axle}", f",{axle}") if axle else ("", "")
    when = Text(f" (peak under axle {axle})", f" (maximum sous l’essieu {axle})") if axle else Text("", "")

    def reaction(name: str, rule: Formula, *slips: Alternative) -> Formula:
        label = Text(f"Reaction at {name}", f"Réaction en {name}") + when
        return board.step(
            f"reaction_{name}{suffix}",
            f"R_{{{name}{index}}}",
            kinds.FORCE,
            label,
            rule,
            *slips,
            hint=_EQUILIBRIUM,
        )

    slips = [] if shifted is None else [WRONG_AXLE_ABSCISSA.gives(shifted.reaction_A, case=suffix)]
    left = reaction("A", trolley.reaction_A, *slips, *methods)
    return left, reaction(
        "B", trolley.first + trolley.second - left, _FROM_THE_OTHER_END.gives(trolley.reaction_B)
    )


def _write_moment(
    board: Board,
    name: str,
    symbol: str,
    label: Text,
    trolley: Trolley,
    axle: int,
    reactions: tuple[Formula, Formula],
) -> Formula:
    left, right = reactions
    x = trolley.axles[axle - 1][1]
    from_A, from_B = left * x, right * (trolley.span - x)
    if axle == 1:
        rule, other = from_A, from_B - trolley.second * trolley.wheelbase
    else:
        rule, other = from_B, from_A - trolley.first * trolley.wheelbase
    hint = Text(
        "Cut under the axle, and keep the side that carries only a reaction.",
        "Coupez sous l’essieu, et gardez le côté qui ne porte qu’une réaction.",
    )
    return board.step(
        name, symbol, kinds.MOMENT, label, rule, _FROM_THE_OTHER_END.gives(other), positive=True, hint=hint
    )


def _write_given_position(board: Board, trolley: Trolley, position: Formula) -> Trolley:
    x = board.given(
        "position", "x", kinds.LENGTH, Text("Abscissa of axle 1", "Abscisse de l’essieu 1"), position
    )
    board.require((x >= 0) & (x + trolley.wheelbase <= trolley.span), _OFF_THE_SPAN)
    board.heading(Text("Trolley in the given position", "Chariot dans la position donnée"))
    placed = replace(trolley, position=x)
    reactions = _write_reactions(board, placed, "", replace(trolley, position=x - trolley.wheelbase))
    for axle in (1, 2):
        label = Text(f"Bending moment under axle {axle}", f"Moment fléchissant sous l’essieu {axle}")
        _write_moment(board, f"M_{axle}", f"M_{axle}", label, placed, axle, reactions)
    return placed


def _write_worst(board: Board, trolley: Trolley, *, symmetric: bool) -> tuple[Formula, Formula]:
    """The largest moment, and the abscissa of axle 1 at which it is reached."""
    span, wheelbase, weight = trolley.span, trolley.wheelbase, trolley.first + trolley.second
    peaks: list[tuple[Formula, Formula, Formula]] = []
    far_reactions: list[Formula] = []
    for axle, sign, other in ((1, -1, trolley.second), (2, 1, trolley.first)):
        board.heading(_WORST.format(axle=axle))
        offset = board.step(
            f"offset_{axle}",
            f"e_{axle}",
            kinds.LENGTH,
            Text(
                f"Distance from axle {axle} to the resultant", f"Distance de l’essieu {axle} à la résultante"
            ),
            other * wheelbase / weight,
            positive=True,
        )
        board.require(2 * wheelbase - offset <= span, _TOO_LONG)
        mirrored = symmetric and axle == 2
        x = board.step(
            f"x_peak_{axle}",
            f"x_{axle}",
            kinds.LENGTH,
            Text(
                f"Abscissa of axle {axle} when the moment under it peaks",
                f"Abscisse de l’essieu {axle} quand le moment sous cet essieu est maximal",
            ),
            (span + sign * offset) / 2,
            _CENTRED.gives((span + sign * wheelbase) / 2, case="trolley"),
            _CENTRED.gives(span / 2, case="axle"),
            *(
                [WRONG_AXLE_ABSCISSA.gives((span + offset) / 2 - wheelbase, case="abscissa")]
                if axle == 2
                else []
            ),
            *([_MIRRORED.gives(span - peaks[0][0])] if mirrored else []),
            positive=True,
            checker=position_along(span),
            hint=_BARRE,
            note=Text(
                "Barré’s theorem: the axle and the resultant are symmetric about midspan.",
                "Théorème de Barré : l’essieu et la résultante sont symétriques par rapport au "
                "milieu de la poutre.",
            ),
        )
        placed = (
            replace(trolley, position=x) if axle == 1 else replace(trolley, position=x - wheelbase, ahead=x)
        )
        shifted = replace(trolley, position=x - wheelbase if axle == 1 else x)
        mirror = [_OTHER_REACTION.gives(far_reactions[0])] if mirrored else []
        reactions = _write_reactions(board, placed, str(axle), shifted, *mirror)
        far_reactions.append(reactions[1])
        label = Text(f"Largest moment under axle {axle}", f"Moment maximal sous l’essieu {axle}")
        moment = _write_moment(board, f"M_peak_{axle}", rf"M_{{{axle},\max}}", label, placed, axle, reactions)
        peaks.append((x, placed.position, moment))
    board.heading(Text("Largest internal forces", "Sollicitations maximales"))
    label = Text("Abscissa of the dangerous section", "Abscisse de la section dangereuse")
    x = _write_place(board, "x_M_max", label, span, [(x, moment) for x, _, moment in peaks], symmetric)
    under_first = replace(trolley, position=x).reaction_A * x
    under_second = replace(trolley, position=x - wheelbase).reaction_B * (span - x)
    second_governs = 2 * x > span if symmetric else trolley.second > trolley.first
    there = choose(second_governs, under_second, under_first)
    moment = board.step(
        "M_max",
        r"M_{\max}",
        kinds.MOMENT,
        Text("Largest bending moment", "Moment fléchissant maximal"),
        maximum(moment for _, _, moment in peaks),
        _AS_ONE_LOAD.gives(weight * span / 4),
        _AT_OWN_SECTION.gives(there),
        # With equal axles the two peaks are one, and a student works out only one of them.
        *(Method(f"by-symmetry-{axle}").gives(each[2]) for axle, each in enumerate(peaks, 1) if symmetric),
        positive=True,
        hint=_BARRE,
    )
    label = Text(
        "Abscissa of axle 1 in the worst position",
        "Abscisse de l’essieu 1 dans la position la plus défavorable",
    )
    return moment, _write_place(board, "worst_position", label, span, [each[1:] for each in peaks], symmetric)


def _write_place(
    board: Board, name: str, label: Text, span: Formula, peaks: list[tuple[Formula, Formula]], symmetric: bool
) -> Formula:
    methods = [Method("by-symmetry-1").gives(function(lambda x: ((x, x),), peaks[0][0]))] if symmetric else []
    ties = board.step(
        f"{name}_places",
        "",
        kinds.NUMBER,
        label,
        function(_ties, *peaks[0], *peaks[1]),
        *methods,
        hidden=True,
    )
    symbol, checker = "x_M" if name == "x_M_max" else "x", position_along(span, ties)
    return board.step(
        name, symbol, kinds.LENGTH, label, function(first_place, ties), checker=checker, hint=_BARRE
    )


def _ties(x1: float, M1: float, x2: float, M2: float) -> tuple[Stretch, ...]:
    """The place of the higher peak; if they are equal, both, axle 1's first."""
    places = largest_places([((x1, x1), M1), ((x2, x2), M2)])
    return tuple(sorted(places, key=lambda place: place[0] != x1))


def _write_largest_shear(board: Board, trolley: Trolley) -> Formula:
    first, second, near = trolley.first, trolley.second, (trolley.span - trolley.wheelbase) / trolley.span
    return board.step(
        "T_max",
        r"|T|_{\max}",
        kinds.FORCE,
        Text("Largest shear force", "Effort tranchant maximal"),
        maximum([first + second * near, second + first * near]),
        positive=True,
        checker=Magnitude(),
        hint=Text("Bring the trolley up against a support.", "Amenez le chariot contre un appui."),
        note=Text("The trolley stands against a support.", "Le chariot est contre un appui."),
    )


def _write_rigid_deflection(board: Board, trolley: Trolley) -> Formula:
    span, weight = trolley.span, trolley.first + trolley.second
    label = Text(
        "From a support to the nearer axle, the trolley centred",
        "Distance d’un appui à l’essieu voisin, chariot centré",
    )
    gap = board.step("gap", "c", kinds.LENGTH, label, trolley.position, positive=True)
    return board.step(
        "EI_deflection",
        r"EI\,f",
        RIGIDITY_TIMES_DEFLECTION,
        Text("Deflection at midspan, times $EI$", "Flèche à mi-portée, multipliée par $EI$"),
        weight * gap * (3 * span**2 - 4 * gap**2) / 48,
        _AS_ONE_LOAD.gives(weight * span**3 / 48),
        _WHOLE_LOAD_TWICE.gives(weight * gap * (3 * span**2 - 4 * gap**2) / 24),
        positive=True,
    )


TROLLEY = Solver(
    "bending.trolley",
    Text("Girder under a moving trolley", "Poutre sous un chariot mobile"),
    Girder,
    write,
    example="""
span = "6 m"
wheelbase = "1.2 m"
axles = ["30 kN", "18 kN"]
position = "1.5 m"
E = "210 GPa"
section = { shape = "profile", family = "IPE", between = ["IPE 240", "IPE 400"] }
allowable = "140 MPa"
deflection_limit = "12 mm"
""",
)
