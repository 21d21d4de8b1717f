"""The Tresca and von Mises criteria, for one normal stress and one shear stress at a point."""

from __future__ import annotations

from dataclasses import dataclass

from grader.plugin import Alternative, Board, Formula, Slip, Text, kinds, sqrt
from rdm_mechanics.stations import subscript, suffixed

WRONG_CRITERION = Slip(
    "wrong-criterion",
    Text(
        r"This is the other criterion: Tresca’s is $\sqrt{\sigma^2 + 4\tau^2}$, "
        r"and von Mises’ is $\sqrt{\sigma^2 + 3\tau^2}$.",
        r"C’est l’autre critère : celui de Tresca s’écrit $\sqrt{\sigma^2 + 4\tau^2}$, "
        r"celui de von Mises $\sqrt{\sigma^2 + 3\tau^2}$.",
    ),
)
TORSION_LEFT_OUT = Slip(
    "load-effect-omitted",
    Text(
        "The shear due to torsion is left out: it acts at the same point as the normal stress, "
        "and the criterion combines the two.",
        "Le cisaillement dû à la torsion est oublié : il agit au même point que la contrainte normale, "
        "et le critère combine les deux.",
    ),
)
_STRESSES_ADDED = Slip(
    "stresses-added",
    Text(
        "A normal stress and a shear stress do not add: the criterion combines their squares.",
        "Une contrainte normale et une contrainte tangentielle ne s’additionnent pas : "
        "le critère combine leurs carrés.",
    ),
)
_SHEAR_UNWEIGHTED = Slip(
    "shear-not-weighted",
    Text(
        r"The factor on $\tau^2$ is missing: it is 4 for Tresca and 3 for von Mises.",
        r"Il manque le coefficient de $\tau^2$ : 4 pour Tresca, 3 pour von Mises.",
    ),
)
_HINT = Text(
    "Combine the normal stress and the shear stress that act at one and the same point.",
    "Combinez la contrainte normale et la contrainte tangentielle qui agissent en un même point.",
)


@dataclass(frozen=True)
class Criterion:
    """The equivalent stress is √(σ² + `weight`·τ²)."""

    name: str
    title: str
    symbol: str
    weight: int

    @property
    def label(self) -> Text:
        return Text(f"Equivalent stress ({self.title})", f"Contrainte équivalente de {self.title}")

    @property
    def other(self) -> Criterion:
        return MISES if self == TRESCA else TRESCA

    def stress(self, sigma: Formula, tau: Formula) -> Formula:
        return abs(sigma) if tau.is_zero else sqrt(_squares(sigma, tau, self.weight))

    def slips(self, sigma: Formula, tau: Formula) -> tuple[Alternative, ...]:
        if tau.is_zero:
            return ()
        if sigma.is_zero:
            return WRONG_CRITERION.gives(self.other.stress(sigma, tau)), _SHEAR_UNWEIGHTED.gives(abs(tau))
        return (
            WRONG_CRITERION.gives(self.other.stress(sigma, tau)),
            TORSION_LEFT_OUT.gives(abs(sigma)),
            _STRESSES_ADDED.gives(abs(sigma) + abs(tau)),
            _SHEAR_UNWEIGHTED.gives(sqrt(_squares(sigma, tau, 1))),
        )

    def write(
        self,
        board: Board,
        sigma: Formula,
        tau: Formula,
        *alternatives: Alternative,
        index: str = "",
        where: Text | None = None,
    ) -> Formula:
        """Add the step `tresca` or `mises`, suffixed by `index`. `where` ends its label: "in CD"."""
        return board.step(
            suffixed(self.name, index),
            subscript(self.symbol, index.replace("_", ",")),
            kinds.STRESS,
            self.label if where is None else self.label + Text.same(" ") + where,
            self.stress(sigma, tau),
            *self.slips(sigma, tau),
            *alternatives,
            positive=True,
            hint=_HINT,
        )


def _squares(sigma: Formula, tau: Formula, weight: int) -> Formula:
    return weight * tau**2 if sigma.is_zero else sigma**2 + weight * tau**2


TRESCA = Criterion("tresca", "Tresca", r"\sigma_{\mathrm{Tr}}", 4)
MISES = Criterion("mises", "von Mises", r"\sigma_{\mathrm{VM}}", 3)
CRITERIA = {criterion.name: criterion for criterion in (TRESCA, MISES)}
