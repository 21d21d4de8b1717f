"""Steps from a rosette’s readings to the state of strain."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from string import ascii_lowercase

from grader.plugin import Formula, Function, Text, function, kinds, maximum, sqrt
from rdm_bench import slips
from rdm_bench.gauges import CALIBRATION_POISSON, fitted
from rdm_bench.instrument import Channel, net
from rdm_bench.plane_stress import EPS_X, EPS_Y, GAMMA_XY, State, degrees, gauge_label, seen
from rdm_bench.scope import Scope

Rules = Sequence[Formula | Function]

_COMPONENTS = (
    ("eps_x", r"\varepsilon_x", kinds.STRAIN, EPS_X),
    ("eps_y", r"\varepsilon_y", kinds.STRAIN, EPS_Y),
    ("gamma_xy", r"\gamma_{xy}", kinds.SHEAR_STRAIN, GAMMA_XY),
)
_HINT = Text(
    "Write what each gauge reads in terms of the two strains and the shear strain, then solve.",
    "Exprimez la lecture de chaque jauge en fonction des deux dilatations et du glissement, puis résolvez.",
)
_LAW = r"$\varepsilon(\theta) = \varepsilon_x \cos^2\theta + \varepsilon_y \sin^2\theta"
_LAW += r" + \gamma_{xy} \sin\theta \cos\theta$"
_SOLVED = Text(f"Solved from {_LAW} for the three gauges.", f"Tiré de {_LAW} pour les trois jauges.")
_FITTED = Text(f"{_LAW} is fitted by least squares.", f"{_LAW} est ajusté par moindres carrés.")


@dataclass(frozen=True)
class _Standard:
    title: str
    angles: tuple[int, int, int]
    """Modulo 180°."""
    rules: Callable[[Formula, Formula, Formula], Rules]


_STANDARDS = (
    _Standard("0°/+45°/−45°", (0, 45, 135), lambda a, b, c: (a, b + c - a, b - c)),
    _Standard("0°/45°/90°", (0, 45, 90), lambda a, b, c: (a, c, 2 * b - a - c)),
    _Standard(
        "0°/60°/120°", (0, 60, 120), lambda a, b, c: (a, (2 * b + 2 * c - a) / 3, 2 * (b - c) / sqrt(3))
    ),
)


def simulate(
    scope: Scope,
    channels: Sequence[Channel],
    strain: State,
    angles: Sequence[Formula],
    *,
    Kt: Formula | None = None,
) -> list[Formula]:
    """What each gauge reads of a true state of strain."""
    readings = []
    for channel, angle in zip(channels, angles, strict=True):
        along = seen(strain, angle + channel.tilt)
        if Kt is not None:
            along = (along + Kt * (strain.x + strain.y - along)) / (1 - CALIBRATION_POISSON * Kt)
        readings.append(channel.read(scope, along))
    return readings


def write_net(scope: Scope, readings: Sequence[Formula], zeros: Sequence[Formula | None]) -> list[Formula]:
    return [
        net(
            scope, f"eps_{letter}", rf"\varepsilon_{letter}", kinds.STRAIN, gauge_label(letter), reading, zero
        )
        for letter, reading, zero in zip(ascii_lowercase, readings, zeros, strict=False)
    ]


def write_corrected(
    scope: Scope, angles: Sequence[Formula], strains: Sequence[Formula], Kt: Formula
) -> list[Formula]:
    """The strains, rid of what each gauge picks up across itself."""
    x, y, _ = _rules(angles, strains)
    invariant = scope.step(
        "eps_sum",
        "S",
        kinds.STRAIN,
        Text(
            "Sum of the indicated strains in two perpendicular directions",
            "Somme des dilatations indiquées dans deux directions perpendiculaires",
        ),
        x + y if isinstance(x, Formula) and isinstance(y, Formula) else function(_sum, *angles, *strains),
    )
    return [
        scope.step(
            f"eps_{letter}_corrected",
            rf"\varepsilon_{{{letter},\mathrm{{cor}}}}",
            kinds.STRAIN,
            gauge_label(letter) + Text(", corrected", ", corrigée"),
            (1 - CALIBRATION_POISSON * Kt) * ((1 + Kt) * strain - Kt * invariant) / (1 - Kt**2),
            slips.TRANSVERSE_SENSITIVITY_IGNORED.gives(strain),
        )
        for letter, strain in zip(ascii_lowercase, strains, strict=False)
    ]


def write_components(scope: Scope, angles: Sequence[Formula], strains: Sequence[Formula]) -> State:
    own = _standard(angles)
    steps = []
    for rank, (name, symbol, kind, label) in enumerate(_COMPONENTS):
        rule = _rules(angles, strains)[rank]
        wrong = []
        if len(angles) == 3:
            a, b, c = strains
            wrong.append(slips.GAUGES_SWAPPED.gives(_rules(angles, (a, c, b))[rank]))
            wrong += [
                slips.WRONG_ROSETTE.gives(other.rules(*strains)[rank], case=other.title, angles=other.title)
                for other in _STANDARDS
                if other is not own
            ]
        if name == "gamma_xy":
            halved = _rules(angles, [each / 2 for each in strains])[rank]
            wrong.append(slips.GAMMA_FOR_HALF.gives(halved, case="strain"))
        if scope.unit.symbol == "‰":
            wrong.append(slips.STRAIN_SCALE.gives(_rules(angles, [10 * each for each in strains])[rank]))
        note = None if own or rank else _SOLVED if len(angles) == 3 else _FITTED
        steps.append(scope.step(name, symbol, kind, label, rule, *wrong, hint=_HINT, note=note))
    return State(*steps)


def write_misfit(
    scope: Scope, angles: Sequence[Formula], strains: Sequence[Formula], state: State
) -> Formula:
    """With more than three gauges, how far each is from the fitted state."""
    residuals = [
        scope.step(
            f"residual_{letter}",
            f"r_{letter}",
            kinds.STRAIN,
            Text(
                f"Residual of gauge {letter}: read less fitted",
                f"Résidu de la jauge {letter} : lu moins ajusté",
            ),
            strain - seen(state, angle),
        )
        for letter, angle, strain in zip(ascii_lowercase, angles, strains, strict=False)
    ]
    label = Text("Misfit: the largest residual, without its sign", "Plus grand résidu, en valeur absolue")
    return scope.step("misfit", r"r_{\max}", kinds.STRAIN, label, maximum(map(abs, residuals)), positive=True)


def _standard(angles: Sequence[Formula]) -> _Standard | None:
    written = [degrees(angle) for angle in angles]
    return next((each for each in _STANDARDS if len(written) == 3 and set(each.angles) == set(written)), None)


def _rules(angles: Sequence[Formula], strains: Sequence[Formula]) -> Rules:
    if (standard := _standard(angles)) is None:
        return [function(partial(_component, rank), *angles, *strains) for rank in range(3)]
    by_angle = dict(zip(map(degrees, angles), strains, strict=True))
    return standard.rules(*(by_angle[angle] for angle in standard.angles))


def _component(rank: int, *angles_then_strains: float) -> float:
    count = len(angles_then_strains) // 2
    return fitted(angles_then_strains[:count], angles_then_strains[count:])[rank]


def _sum(*angles_then_strains: float) -> float:
    return _component(0, *angles_then_strains) + _component(1, *angles_then_strains)
