"""What follows from a section's central moments: moduli, principal axes, any other axis, and mass."""

from __future__ import annotations

import math
from operator import attrgetter

from pydantic import Field

from grader.plugin import (
    Board,
    Formula,
    GraderError,
    Model,
    Text,
    atan,
    cos,
    function,
    kinds,
    maximum,
    minimum,
    sin,
    sqrt,
)
from rdm_mechanics import shapes
from rdm_mechanics.checkers import Direction
from rdm_mechanics.conventions import gravity
from rdm_mechanics.values import Angle
from rdm_sections import slips
from rdm_sections.moments import Central
from rdm_sections.parts import Place

_FIBRES = {
    "top": ("y_{\\max}", "v_{+y}", Text("top fibre", "fibre supérieure")),
    "bottom": ("y_{\\min}", "v_{-y}", Text("bottom fibre", "fibre inférieure")),
    "right": ("x_{\\max}", "v_{+x}", Text("fibre on the right", "fibre de droite")),
    "left": ("x_{\\min}", "v_{-x}", Text("fibre on the left", "fibre de gauche")),
}
_POSITION = Text("Position of the {fibre}", "Position de la {fibre}")
_DISTANCE = Text("Distance from G to the {fibre}", "Distance de G à la {fibre}")
_FIBRE_MODULUS = Text("Section modulus for the {fibre}", "Module de flexion pour la {fibre}")
_FARTHEST = Text(
    "Distance from $G{axis}$ to the farthest fibre", "Distance de $G{axis}$ à la fibre la plus éloignée"
)
_MODULUS = Text("Section modulus about $G{axis}$", "Module de flexion par rapport à $G{axis}$")
_MODULUS_HINT = Text(
    "Divide the central second moment by the distance from the centroid to the extreme fibre.",
    "Divisez le moment quadratique central par la distance du centre de gravité à la fibre extrême.",
)
_GYRATION = Text("Radius of gyration about $G{axis}$", "Rayon de giration par rapport à $G{axis}$")
_GYRATION_HINT = Text(
    "It is the distance at which the whole area would give the same second moment.",
    "C’est la distance à laquelle toute l’aire donnerait le même moment quadratique.",
)
_MOHR_HINT = Text(
    "Find the centre and the radius of Mohr’s circle from the three central moments.",
    "Cherchez le centre et le rayon du cercle de Mohr à partir des trois moments centraux.",
)
_ISOTROPIC = Text(
    "every axis through this section’s centroid is principal, so angle_1 cannot be asked.",
    "tout axe passant par le centre de gravité de cette section est principal : "
    "angle_1 ne peut pas être demandé.",
)
_TURNED = Text("Second moment about $G{axis}$", "Moment quadratique par rapport à $G{axis}$")
_ABOUT = Text("Second moment about the axis ${axis}$", "Moment quadratique par rapport à l’axe ${axis}$")
_OFFSET = Text("Coordinate of G along ${axis}$", "Coordonnée de G suivant ${axis}$")
_AXIS_HINT = Text(
    "Turn the axes at the centroid first, then carry the result to the axis by Huygens’ theorem.",
    "Faites d’abord tourner les axes au centre de gravité, puis transportez le résultat par le théorème "
    "de Huygens.",
)


class Axis(Model):
    """A further axis u; v is a quarter turn anticlockwise from it, through the same point."""

    through: Place | None = Field(default=None, description="A point P of the axis; by default the centroid.")
    angle: Angle | None = Field(default=None, description="From x to u, anticlockwise; by default 0.")


def write_moduli(board: Board, section: Central, extent: Formula, shape: shapes.Outlined | None) -> None:
    """`shape` is the section's, if it is one standard shape that has not been turned."""
    board.heading(Text("Section moduli", "Modules de flexion"))
    for axis, moment, centre, sides in (
        ("x", section.I_x, section.centroid[1], ("top", "bottom")),
        ("y", section.I_y, section.centroid[0], ("right", "left")),
    ):
        reaches = [_fibre(board, side, side == sides[0], extent, centre, moment) for side in sides]
        wrong = [slips.WHOLE_DEPTH.gives(reaches[0] + reaches[1])]
        if shape is not None and (shape.symmetric_about_x if axis == "x" else shape.symmetric_about_y):
            farthest = shape.v_x if axis == "x" else shape.v_y
        else:
            farthest = maximum(reaches)
            wrong += [
                slips.NEAREST_FIBRE.gives(minimum(reaches)),
                slips.HALF_DEPTH.gives((reaches[0] + reaches[1]) / 2),
            ]
        v = board.step(
            f"v_{axis}",
            f"v_{axis}",
            kinds.LENGTH,
            _FARTHEST.format(axis=axis),
            farthest,
            *wrong,
            positive=True,
        )
        label = _MODULUS.format(axis=axis)
        board.step(f"W_{axis}", f"W_{axis}", kinds.SECTION_MODULUS, label, moment / v, hint=_MODULUS_HINT)
    if isinstance(shape, shapes.Round):
        board.heading(Text("Polar modulus", "Module de torsion"))
        board.step(
            "W0",
            "W_0",
            kinds.SECTION_MODULUS,
            Text("Polar section modulus", "Module de torsion"),
            section.polar / (shape.width / 2),
            slips.WHOLE_DEPTH.gives(section.polar / shape.width),
            hint=Text(
                "Divide the polar moment by the outer radius.",
                "Divisez le moment polaire par le rayon extérieur.",
            ),
        )
    board.heading(Text("Radii of gyration", "Rayons de giration"))
    for axis, moment in (("x", section.I_x), ("y", section.I_y)):
        label = _GYRATION.format(axis=axis)
        board.step(
            f"i_{axis}", f"i_{axis}", kinds.LENGTH, label, sqrt(moment / section.area), hint=_GYRATION_HINT
        )


def _fibre(
    board: Board, side: str, beyond: bool, extent: Formula, centre: Formula, moment: Formula
) -> Formula:
    position_symbol, symbol, fibre = _FIBRES[side]
    edge = board.step(
        side, position_symbol, kinds.LENGTH, _POSITION.format(fibre=fibre), function(attrgetter(side), extent)
    )
    reach = board.step(
        f"v_{side}",
        symbol,
        kinds.LENGTH,
        _DISTANCE.format(fibre=fibre),
        edge - centre if beyond else centre - edge,
        positive=True,
    )
    label = _FIBRE_MODULUS.format(fibre=fibre)
    board.step(
        f"W_{side}", f"W{symbol[1:]}", kinds.SECTION_MODULUS, label, moment / reach, hint=_MODULUS_HINT
    )
    return reach


def principal_angle(I_x: float, I_y: float, I_xy: float) -> float:
    """From x to the axis of the larger principal moment, within (−90°, 90°]."""
    if math.hypot(I_x - I_y, I_xy) <= 1e-9 * (I_x + I_y):
        raise GraderError(_ISOTROPIC)
    return math.atan2(-2 * I_xy if abs(I_xy) > 1e-12 * (I_x + I_y) else 0.0, I_x - I_y) / 2


def write_principal_axes(board: Board, section: Central) -> None:
    board.heading(Text("Principal axes", "Axes principaux"))
    I_x, I_y, I_xy = section.I_x, section.I_y, section.I_xy
    mean = board.step(
        "I_mean",
        "I_m",
        kinds.SECOND_MOMENT,
        Text("Centre of Mohr’s circle", "Centre du cercle de Mohr"),
        (I_x + I_y) / 2,
    )
    radius = board.step(
        "I_radius",
        "R",
        kinds.SECOND_MOMENT,
        Text("Radius of Mohr’s circle", "Rayon du cercle de Mohr"),
        sqrt(((I_x - I_y) / 2) ** 2 + I_xy**2),
        slips.DIFFERENCE_NOT_HALVED.gives(sqrt((I_x - I_y) ** 2 + I_xy**2)),
        slips.PRODUCT_IGNORED.gives(abs(I_x - I_y) / 2),
    )
    larger = Text("Larger principal second moment", "Moment quadratique principal maximal")
    I_1 = board.step("I_1", "I_1", kinds.SECOND_MOMENT, larger, mean + radius, hint=_MOHR_HINT)
    I_2 = board.step(
        "I_2",
        "I_2",
        kinds.SECOND_MOMENT,
        Text("Smaller principal second moment", "Moment quadratique principal minimal"),
        mean - radius,
        slips.FROM_FIRST_PRINCIPAL.gives(I_x + I_y - I_1),
        hint=_MOHR_HINT,
    )
    board.step(
        "angle_1",
        r"\alpha_1",
        kinds.ANGLE,
        Text("Angle from $x$ to the principal axis 1", "Angle de $x$ vers l’axe principal 1"),
        function(principal_angle, I_x, I_y, I_xy, latex=r"\arctan\frac{I_{Gx} - I_1}{I_{Gxy}}"),
        slips.FROM_FIRST_PRINCIPAL.gives(atan((I_x - I_1) / I_xy)),
        slips.ROTATION_SENSE.gives(function(principal_angle, I_x, I_y, -I_xy)),
        slips.ANGLE_NOT_HALVED.gives(atan(-2 * I_xy / (I_x - I_y))),
        checker=Direction(),
        hint=Text(
            "Find the axes in which the product of area vanishes, then the one with the larger moment.",
            "Cherchez les axes pour lesquels le moment produit s’annule, puis celui du plus grand moment.",
        ),
        note=Text(
            r"Both principal axes satisfy $\tan 2\alpha = -2\,I_{Gxy}/(I_{Gx} - I_{Gy})$; "
            "axis 1 is that of the larger moment.",
            r"Les deux axes principaux vérifient $\tan 2\alpha = -2\,I_{Gxy}/(I_{Gx} - I_{Gy})$ ; "
            "l’axe 1 est celui du plus grand moment.",
        ),
    )
    least = Text("Least radius of gyration", "Rayon de giration minimal")
    board.step("i_min", r"i_{\min}", kinds.LENGTH, least, sqrt(I_2 / section.area), hint=_GYRATION_HINT)


def write_axis(board: Board, section: Central, axis: Axis) -> None:
    """I_u, I_v and I_uv; about an axis that misses G, by way of I_Gu, I_Gv and I_Guv."""
    board.heading(Text("About the axis $u$", "Par rapport à l’axe $u$"))
    moments = {"u": section.I_x, "v": section.I_y, "uv": section.I_xy}
    angle = None
    if axis.angle is not None:
        label = Text("Angle from $x$ to $u$", "Angle de $x$ vers $u$")
        angle = board.given("theta", r"\theta", kinds.ANGLE, label, axis.angle)
        right, backwards = _turned(section, angle, section.I_xy), _turned(section, -angle, section.I_xy)
        unskewed = _turned(section, angle, 0 * section.I_xy)
        point = "" if axis.through is None else "G"
        for name in moments:
            moments[name] = board.step(
                f"I_{point}{name}",
                f"I_{{G{name}}}",
                kinds.SECOND_MOMENT,
                _TURNED.format(axis=name)
                if name != "uv"
                else Text("Product of area in the axes $Guv$", "Moment produit dans le repère $Guv$"),
                right[name],
                slips.ROTATION_SENSE.gives(backwards[name]),
                slips.PRODUCT_IGNORED.gives(unskewed[name]),
                positive=name != "uv",
                hint=_AXIS_HINT,
            )
    if axis.through is None:
        return
    dx, dy = (centre - through for centre, through in zip(section.centroid, axis.through, strict=True))
    if angle is not None:
        dx, dy = dx * cos(angle) + dy * sin(angle), dy * cos(angle) - dx * sin(angle)
    u, v = (
        board.step(f"{name}_G", f"{name}_G", kinds.LENGTH, _OFFSET.format(axis=name), offset)
        for name, offset in (("u", dx), ("v", dy))
    )
    for name, offsets in (("u", v**2), ("v", u**2), ("uv", u * v)):
        central, transport = moments[name], section.area * offsets
        board.step(
            f"I_{name}",
            f"I_{{{name}}}",
            kinds.SECOND_MOMENT,
            _ABOUT.format(axis=name)
            if name != "uv"
            else Text("Product of area in the axes $Puv$", "Moment produit dans le repère $Puv$"),
            central + transport,
            slips.TRANSPORT_MISSING.gives(central, case="axis"),
            slips.TRANSPORT_SIGN.gives(central - transport, case="axis"),
            positive=name != "uv",
            hint=_AXIS_HINT,
        )


def _turned(section: Central, angle: Formula, I_xy: Formula) -> dict[str, Formula]:
    I_x, I_y = section.I_x, section.I_y
    return {
        "u": I_x * cos(angle) ** 2 + I_y * sin(angle) ** 2 - I_xy * sin(2 * angle),
        "v": I_x * sin(angle) ** 2 + I_y * cos(angle) ** 2 + I_xy * sin(2 * angle),
        "uv": (I_x - I_y) / 2 * sin(2 * angle) + I_xy * cos(2 * angle),
    }


def write_mass(board: Board, area: Formula, density: Formula | None, length: Formula | None) -> None:
    board.heading(Text("Mass and weight", "Masse et poids"))
    volume = None
    if length is not None:
        length = board.given("length", "L", kinds.LENGTH, Text("Length", "Longueur"), length)
        volume = board.step("volume", "V", kinds.VOLUME, Text("Volume", "Volume"), area * length)
    if density is None:
        return
    density = board.given("density", r"\rho", kinds.DENSITY, Text("Density", "Masse volumique"), density)
    g = gravity(board)
    hint = Text("Multiply the volume by the density.", "Multipliez le volume par la masse volumique.")
    line_mass = board.step(
        "line_mass",
        r"\mu",
        kinds.LINE_MASS,
        Text("Mass per metre", "Masse linéique"),
        density * area,
        positive=True,
        hint=hint,
    )
    per_metre = Text("Weight per metre", "Poids linéique")
    board.step("line_weight", "q", kinds.LINE_LOAD, per_metre, line_mass * g, positive=True)
    if volume is not None and length is not None:
        by_length = slips.BY_LENGTH.gives(line_mass * length)
        mass = board.step(
            "mass", "m", kinds.MASS, Text("Mass", "Masse"), density * volume, by_length, hint=hint
        )
        board.step("weight", "P", kinds.FORCE, Text("Weight", "Poids"), mass * g, positive=True)
