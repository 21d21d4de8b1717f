"""From a speed of rotation to the angular speed that turns a power into a torque."""

from __future__ import annotations

import math
from typing import Annotated

from grader.plugin import Board, Convention, Datum, Formula, Of, Text, kinds
from rdm_torsion.slips import RPM_AS_RAD_S, TURNS_AS_RADIANS

Speed = Annotated[Datum, Of(kinds.ROTATION_SPEED, positive=True)]

# A speed is held in rad/s, so the π of its conversion is in no formula for the core to round.
_PI_AS_3_14 = Convention("pi-3.14", Text("π ≈ 3.14", "π ≈ 3,14"))


def write_angular_speed(board: Board, speed: Formula) -> Formula:
    speed = board.given("speed", "N", kinds.ROTATION_SPEED, Text("Speed", "Vitesse de rotation"), speed)
    return board.step(
        "omega",
        r"\omega",
        kinds.ROTATION_SPEED,
        Text("Angular speed", "Vitesse angulaire"),
        speed,
        RPM_AS_RAD_S.gives(speed * 30 / math.pi),
        TURNS_AS_RADIANS.gives(speed / math.tau),
        _PI_AS_3_14.gives(speed * 3.14 / math.pi),
        unit="rad/s",
        positive=True,
        hint=Text(
            "A turn is 2π radians, and a minute 60 seconds.",
            "Un tour vaut 2π radians, et une minute 60 secondes.",
        ),
        note=Text(
            r"With $N$ in rev/min, $\omega = 2\pi N/60$.", r"Avec $N$ en tr/min, $\omega = 2\pi N/60$."
        ),
    )
