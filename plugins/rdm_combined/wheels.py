"""What gears, pulleys and couplings apply to a shaft that lies along x."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from grader.plugin import ZERO, Datum, Formula, Model, Of, Text, as_formula, cos, kinds, quantity, tan
from rdm_combined import slips
from rdm_combined.efforts import Sheet
from rdm_combined.vectors import AXES, NULL, Vector, cross, scaled, sense, summed, unit, vector
from rdm_mechanics.values import Angle, Factor, Length, Ratio

Across = Literal["+y", "-y", "+z", "-z"]

_TANGENTIAL = Text("Tangential force", "Effort tangentiel")
_SHARE_SIGN = Text(
    'write the sign of a wheel’s share in the model: "-k", with k positive.',
    'écrivez dans le modèle le signe de la part (share) d’une roue : "-k", avec k positif.',
)
_SLACK = Text(
    "a belt’s tension ratio must be more than 1.",
    "le rapport des tensions d’une courroie doit être supérieur à 1.",
)


@dataclass(frozen=True)
class Action:
    """A wheel's forces, each with its symbol, and the couple that bends the shaft."""

    forces: tuple[tuple[str, Vector], ...] = ()
    couple: Vector = NULL

    @property
    def force(self) -> Vector:
        return summed(force for _, force in self.forces)


def direction(written: str) -> Vector:
    return unit(AXES.index(written[1]), 1 if written[0] == "+" else -1)


class Wheel(Model):
    share: Ratio = Field(
        description="The part of the shaft's torque that it applies, about +x. "
        "The shares add up to 0: 1 and -1, say."
    )

    @property
    def sense(self) -> int:
        return sense(ZERO, self.share) or 1

    def write(self, sheet: Sheet, torque: Formula) -> Action:
        return Action()

    def _write_tangential(self, sheet: Sheet, torque: Formula, size: Formula, label: Text) -> Formula:
        sheet.board.require(self.sense * as_formula(self.share) > 0, _SHARE_SIGN)
        own = self.sense * as_formula(self.share) * torque
        hint = Text(
            "Its moment about the shaft’s axis is the wheel’s torque.",
            "Son moment par rapport à l’axe de l’arbre est le couple de la roue.",
        )
        return sheet.step(
            "Ft",
            "F_t",
            kinds.FORCE,
            label,
            2 * own / size,
            slips.DIAMETER_FOR_RADIUS.gives(own / size),
            hint=hint,
        )


class Coupling(Wheel):
    """It applies a pure torque."""

    kind: Literal["coupling"]


class Gear(Wheel):
    kind: Literal["gear"]
    diameter: Length = Field(description="The pitch diameter.")
    mesh: Across = Field(description="From the axis towards the point of contact.")
    pressure_angle: Angle | None = Field(
        default=None, description="The normal pressure angle; 20° by default."
    )
    helix_angle: Annotated[Datum, Of(kinds.ANGLE, positive=True)] | None = Field(
        default=None, description="For a helical gear."
    )
    thrust: Literal["+x", "-x"] = Field(
        default="+x", description="The sense of a helical gear's axial force."
    )

    def write(self, sheet: Sheet, torque: Formula) -> Action:
        tangential = self._write_tangential(sheet, torque, self.diameter, _TANGENTIAL)
        pressure = tan(quantity("20 deg") if self.pressure_angle is None else self.pressure_angle)
        rule = (
            tangential * pressure
            if self.helix_angle is None
            else tangential * pressure / cos(self.helix_angle)
        )
        hint = Text("The teeth push along the line of action.", "Les dents poussent selon la ligne d’action.")
        radial = sheet.step("Fr", "F_r", kinds.FORCE, Text("Radial force", "Effort radial"), rule, hint=hint)
        outwards = direction(self.mesh)
        forces = [
            ("F_{t}", scaled(cross(unit(0, self.sense), outwards), tangential)),
            ("F_{r}", scaled(outwards, -radial)),
        ]
        if self.helix_angle is None:
            return Action(tuple(forces))
        rule = tangential * tan(self.helix_angle)
        axial = sheet.step("Fa", "F_a", kinds.FORCE, Text("Axial force", "Effort axial"), rule, hint=hint)
        thrust = scaled(direction(self.thrust), axial)
        couple = vector(each * self.diameter / 2 for each in cross(outwards, thrust))
        return Action((*forces, ("F_{a}", thrust)), couple)


class Pulley(Wheel):
    """Its two strands are parallel."""

    kind: Literal["pulley"]
    diameter: Length = Field(description="The pulley's diameter.")
    pull: Across = Field(description="The direction in which the strands pull.")
    tension_ratio: Factor = Field(description="The tight strand's tension over the slack one's.")

    def write(self, sheet: Sheet, torque: Formula) -> Action:
        ratio = self.tension_ratio
        sheet.board.require(ratio > 1, _SLACK)
        label = Text("Difference of the belt’s tensions", "Différence des tensions de la courroie")
        difference = self._write_tangential(sheet, torque, self.diameter, label)
        label = Text("Tension of the slack strand", "Tension du brin mou")
        slack = sheet.step("slack", "t", kinds.FORCE, label, difference / (ratio - 1))
        pull = sheet.step(
            "pull",
            "F_c",
            kinds.FORCE,
            Text("Pull of the belt on the shaft", "Action de la courroie sur l’arbre"),
            (ratio + 1) * slack,
            slips.STRANDS_SUBTRACTED.gives(difference),
            hint=Text(
                "Find each strand’s tension from the torque and their ratio.",
                "Tirez la tension de chaque brin du couple et de leur rapport.",
            ),
        )
        return Action((("F_{c}", scaled(direction(self.pull), pull)),))


AnyWheel = Annotated[Gear | Pulley | Coupling, Field(discriminator="kind")]
