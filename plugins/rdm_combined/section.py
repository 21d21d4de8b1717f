"""The solver of one cross-section whose internal forces are known."""

from __future__ import annotations

from typing import Self

from pydantic import Field, model_validator

from grader.plugin import (
    ZERO,
    Board,
    Figure,
    Formula,
    GraderError,
    Scene,
    Slip,
    Solver,
    Text,
    atan,
    cos,
    kinds,
    quantity,
    sin,
)
from rdm_combined.check import Check, Limited, Sectioned
from rdm_combined.efforts import Efforts, Sheet, Variation, resultant, resultant_slips
from rdm_combined.frame_statics import AXIAL_FORCE, BENDING_MOMENT, SHEAR_FORCE, TORQUE
from rdm_combined.slips import AXIAL_LEFT_OUT
from rdm_combined.stresses import Stresses
from rdm_mechanics.checkers import Magnitude
from rdm_mechanics.outline import Outlined
from rdm_mechanics.shapes import Round
from rdm_mechanics.values import Angle, Coordinate, Force, Moment

_ALONG_THE_MOMENT = Slip(
    "neutral-axis-along-moment",
    Text(
        "The neutral axis follows the moment vector only if the two second moments are equal. "
        "Here it turns towards the weak axis.",
        "L’axe neutre ne suit le vecteur moment que si les deux moments quadratiques sont égaux. "
        "Ici, il se rapproche de l’axe faible.",
    ),
)
_SINE_FOR_COSINE = Slip(
    "sine-for-cosine",
    Text(
        "Sine and cosine are swapped: with no inclination, the whole moment would be about $z$.",
        "Sinus et cosinus sont inversés : sans inclinaison, tout le moment serait autour de $z$.",
    ),
)
_AXIAL_SIGN = Slip(
    "axial-force-reversed",
    Text(
        "The axial stress went in with the wrong sign: compression lowers the largest tension, "
        "and adds to the largest compression.",
        "La contrainte due à l’effort normal a le mauvais signe : "
        "une compression diminue la traction maximale et augmente la compression maximale.",
    ),
)
_NO_SECTION = Text("give a section, or its sizing.", "donnez une section, ou son dimensionnement (sizing).")
_NO_FORCE = Text(
    "give at least one of N, Ty, Tz, Mt, My and Mz.",
    "donnez au moins l’une des sollicitations N, Ty, Tz, Mt, My et Mz.",
)
_ONE_WAY = Text(
    "give the bending in one way: My and Mz, or M with its inclination, or N with its eccentricity.",
    "donnez la flexion d’une seule façon : My et Mz, ou M et son inclinaison (inclination), "
    "ou N et son excentricité (eccentricity).",
)
_GIVEN = {
    "N": ("N", AXIAL_FORCE),
    "Ty": ("T_y", Text("Shear force along $y$", "Effort tranchant selon $y$")),
    "Tz": ("T_z", Text("Shear force along $z$", "Effort tranchant selon $z$")),
    "Mt": ("M_t", TORQUE),
    "My": ("M_y", Text("Bending moment about $y$", "Moment fléchissant autour de $y$")),
    "Mz": ("M_z", Text("Bending moment about $z$", "Moment fléchissant autour de $z$")),
}


class LoadedSection(Sectioned, Limited):
    """One section under known internal forces: oblique bending, an eccentric load, bending with torsion.

    The bar lies along x, the section's depth h along y and its width b along z. N is positive in tension,
    and the other signs play no part. sigma, tresca and mises are magnitudes that include N and leave out
    transverse shear. sigma_max and sigma_min are signed. neutral_axis is the acute angle between the
    neutral axis and z.
    """

    N: Force | None = Field(default=None, description="The axial force.")
    Ty: Force | None = Field(default=None, description="The shear force along the depth.")
    Tz: Force | None = Field(default=None, description="The shear force along the width.")
    Mt: Moment | None = Field(default=None, description="The torque.")
    My: Moment | None = Field(default=None, description="Bends the section across its width.")
    Mz: Moment | None = Field(default=None, description="Bends the section in the plane of its depth.")

    eccentricity: tuple[Coordinate, Coordinate] | None = Field(
        default=None, description="The y and z of the point where N acts, in place of My and Mz."
    )
    M: Moment | None = Field(default=None, description="A bending moment, in place of My and Mz.")
    inclination: Angle | None = Field(
        default=None, description="The angle from y to the plane in which M acts."
    )

    @model_validator(mode="after")
    def _is_loaded(self) -> Self:
        if self.section is None and self.sizing is None:
            raise GraderError(_NO_SECTION)
        keys = self.model_fields_set
        if keys.isdisjoint([*_GIVEN, "M"]):
            raise GraderError(_NO_FORCE)
        ways = [way for way in ({"My", "Mz"}, {"M", "inclination"}, {"eccentricity"}) if keys & way]
        if (
            len(ways) > 1
            or ("M" in keys) != ("inclination" in keys)
            or ("eccentricity" in keys and "N" not in keys)
        ):
            raise GraderError(_ONE_WAY)
        return self


def write(model: LoadedSection, board: Board) -> None:
    N, Ty, Tz, Mt, My, Mz = (
        ZERO
        if (value := getattr(model, name)) is None
        else board.given(name, symbol, value.kind, label, value)
        for name, (symbol, label) in _GIVEN.items()
    )
    check, sheet = Check(model, board), Sheet(board)
    if model.eccentricity is not None or model.M is not None:
        Mz, My = _write_components(model, sheet, N)
    T = sheet.step("T", "T", kinds.FORCE, SHEAR_FORCE, resultant([Ty, Tz]))
    Mf = sheet.step("Mf", "M_f", kinds.MOMENT, BENDING_MOMENT, resultant([Mz, My]), *resultant_slips(Mz, My))
    checked = check.write(
        model, Efforts(sheet, N, T, abs(Mt), Mf, Variation((N, Mz, My)), (abs(Ty), abs(Tz)))
    )
    shape, stresses = checked.shape, checked.stresses
    if shape is None or stresses is None:
        return
    _write_signed_stresses(sheet, shape, stresses, N, (Mz, My), Mf)
    if not Mf.is_zero:
        board.step(
            "neutral_axis",
            r"\varphi",
            kinds.ANGLE,
            Text(
                "Acute angle between the neutral axis and $z$", "Angle aigu entre l’axe neutre et l’axe $z$"
            ),
            atan(abs(My) * shape.I_x / (abs(Mz) * shape.I_y)) if not Mz.is_zero else quantity("90 deg"),
            *(
                []
                if isinstance(shape, Round) or Mz.is_zero
                else [_ALONG_THE_MOMENT.gives(atan(abs(My) / abs(Mz)))]
            ),
            checker=Magnitude(),
            hint=Text(
                "Write that the stresses due to the two moments cancel each other.",
                "Écrivez que les contraintes dues aux deux moments se compensent.",
            ),
        )

    def figure(scene: Scene) -> Figure:
        from rdm_combined.section_figures import loaded_section_figure

        return loaded_section_figure(shape, scene, model.eccentricity, model.inclination)

    board.figure(figure)


def _write_components(model: LoadedSection, sheet: Sheet, N: Formula) -> tuple[Formula, Formula]:
    """Mz and My, from an inclined moment or from an eccentric force."""
    if model.M is not None and model.inclination is not None:
        rules = [model.M * cos(model.inclination), model.M * sin(model.inclination)]
        mistakes = [[_SINE_FOR_COSINE.gives(rule)] for rule in reversed(rules)]
        hint = Text(
            "Project the moment on the section’s axes.", "Projetez le moment sur les axes de la section."
        )
    else:
        rules, mistakes = [N * arm for arm in model.eccentricity or ()], [[], []]
        hint = Text("Move the force to the centroid.", "Ramenez la force au centre de gravité.")
    Mz, My = (
        sheet.step(name, _GIVEN[name][0], kinds.MOMENT, _GIVEN[name][1], abs(rule), *more, hint=hint)
        for name, rule, more in zip(("Mz", "My"), rules, mistakes, strict=True)
    )
    return Mz, My


def _write_signed_stresses(
    sheet: Sheet,
    shape: Outlined,
    stresses: Stresses,
    N: Formula,
    moments: tuple[Formula, Formula],
    Mf: Formula,
) -> None:
    parts = [abs(moment) / modulus for moment, modulus in zip(moments, stresses.moduli, strict=True)]
    axial = sheet.step(
        "sigma_N",
        r"\sigma_N",
        kinds.STRESS,
        Text("Stress due to the axial force", "Contrainte due à l’effort normal"),
        N / stresses.area,
        signed=True,
    )
    label = Text("Largest stress due to bending", "Contrainte maximale due à la flexion")
    bending = sheet.step(
        "sigma_M",
        r"\sigma_f",
        kinds.STRESS,
        label,
        Mf / stresses.moduli[0] if isinstance(shape, Round) else parts[0] + parts[1],
    )
    for name, sign, label in (
        ("max", 1, Text("Algebraically largest stress", "Plus grande contrainte algébrique")),
        ("min", -1, Text("Algebraically smallest stress", "Plus petite contrainte algébrique")),
    ):
        mistakes = (
            []
            if N.is_zero
            else [_AXIAL_SIGN.gives(sign * bending - axial), AXIAL_LEFT_OUT.gives(sign * bending, case="N")]
        )
        hint = Text(
            "Superpose the stresses, each with its sign.",
            "Superposez les contraintes, chacune avec son signe.",
        )
        sheet.step(
            f"sigma_{name}",
            rf"\sigma_{{\{name}}}",
            kinds.STRESS,
            label,
            axial + sign * bending,
            *mistakes,
            signed=True,
            hint=hint,
        )


SECTION = Solver(
    "combined.section",
    Text("Section under combined loading", "Section sous sollicitations composées"),
    LoadedSection,
    write,
    example="""
section = { shape = "rectangle", b = "60 mm", h = "90 mm" }
N = "-40 kN"
Ty = "12 kN"
Tz = "3 kN"
Mt = "2 kN.m"
My = "1.5 kN.m"
Mz = "6 kN.m"
criterion = "mises"
allowable = "140 MPa"
yield_strength = "235 MPa"
""",
)
