"""From a speed of rotation to the angular speed that turns a power into a torque."""

from __future__ import annotations

import math
from typing import Annotated

from grader.plugin import Board, Convention, Datum, Formula, Of, Slip, Text, function, kinds

Speed = Annotated[Datum, Of(kinds.ROTATION_SPEED, positive=True)]

_RPM_AS_RAD_S = Slip(
    "rpm-as-rad-s",
    Text(
        r"The speed in rev/min was used as it stands. $P = M_t\,\omega$ needs rad/s: $\omega = 2\pi N/60$.",
        r"La vitesse en tr/min a été prise telle quelle. Dans $P = M_t\,\omega$, il faut des rad/s : "
        r"$\omega = 2\pi N/60$.",
    ),
)
_TURNS_AS_RADIANS = Slip(
    "turns-as-radians",
    Text(
        r"$N/60$ is in turns per second, and a turn is $2\pi$ radians: $\omega = 2\pi N/60$.",
        r"$N/60$ est en tours par seconde, et un tour vaut $2\pi$ radians : $\omega = 2\pi N/60$.",
    ),
)
# A speed is held in rad/s, so the π of its conversion is in no formula for the core to round.
_PI_AS_3_14 = Convention("pi-3.14", Text("π ≈ 3.14", "π ≈ 3,14"))


def write_angular_speed(board: Board, speed: Formula) -> Formula:
    speed = board.given("speed", "N", kinds.ROTATION_SPEED, Text("Speed", "Vitesse de rotation"), speed)
    return board.step(
        "omega",
        r"\omega",
        kinds.ROTATION_SPEED,
        Text("Angular speed", "Vitesse angulaire"),
        function(float, speed, latex=r"\frac{2\pi N}{60}"),
        _RPM_AS_RAD_S.gives(speed * 30 / math.pi),
        _TURNS_AS_RADIANS.gives(speed / math.tau),
        _PI_AS_3_14.gives(speed * 3.14 / math.pi),
        unit="rad/s",
        positive=True,
        hint=Text(
            "A turn is 2π radians, and a minute 60 seconds.",
            "Un tour vaut 2π radians, et une minute 60 secondes.",
        ),
        note=Text("The speed $N$ is in rev/min.", "La vitesse $N$ est en tr/min."),
    )
