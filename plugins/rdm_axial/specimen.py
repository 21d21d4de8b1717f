"""The tensile test: a material's moduli, strengths and ductility."""

from __future__ import annotations

from dataclasses import replace
from typing import Self

from pydantic import Field, model_validator

from grader.plugin import PI, Board, Figure, Formula, GraderError, Model, Scene, Slip, Solver, Text, kinds
from rdm_axial import terms
from rdm_axial.bar_model import BarSection
from rdm_axial.slips import QUARTER_FORGOTTEN
from rdm_mechanics.bar_terms import Term
from rdm_mechanics.shapes import Circle
from rdm_mechanics.values import Length, PositiveForce

WRONG_LOAD_CASE = Slip(
    "wrong-load-case",
    Text(
        "This is the force of another point of the test: each property has its own.",
        "C’est la force d’un autre point de l’essai : à chaque caractéristique correspond la sienne.",
    ),
)
FINAL_FOR_INITIAL = Slip(
    "final-for-initial",
    Text(
        "The test’s results refer to the initial length and section, not to those after fracture.",
        "Les résultats de l’essai se rapportent à la longueur et à la section initiales, "
        "et non à celles mesurées après rupture.",
    ),
)
ELONGATION_FOR_STRAIN = Slip(
    "elongation-for-strain",
    Text(
        "Poisson’s ratio compares strains: divide each change by its own dimension first.",
        "Le coefficient de Poisson compare des déformations relatives : rapportez d’abord chaque variation "
        "à sa propre dimension.",
    ),
)
_OUT_OF_ORDER = Text(
    "the forces must not decrease from force to yield_force to largest_force.",
    "les forces doivent croître de force à yield_force, puis à largest_force.",
)
_NOT_BROKEN = Text(
    "after fracture the test piece must be longer, and its neck narrower.",
    "après rupture, l’éprouvette doit être plus longue, et sa striction plus étroite.",
)
_OVER_INITIAL_AREA = Text(
    "Divide that force by the initial area.", "Rapportez cette force à la section initiale."
)

_AREA = replace(terms.AREA, symbol="S_0", label=Text("Initial area", "Aire de la section initiale"))
_LENGTH = Term("length", "L_0", kinds.LENGTH, Text("Gauge length", "Longueur initiale entre repères"))
_MODULUS = replace(
    terms.YOUNG_MODULUS,
    hint=Text(
        "It is the slope of stress against strain.", "C’est la pente de la droite contrainte-déformation."
    ),
)
_POISSON = Term(
    "nu",
    r"\nu",
    kinds.NUMBER,
    Text("Poisson’s ratio", "Coefficient de Poisson"),
    Text(
        "Compare the lateral strain with the axial one.",
        "Comparez la contraction relative à l’allongement relatif.",
    ),
    positive=True,
)
_FORCES = (
    Term(
        "yield_force", "F_e", kinds.FORCE, Text("Force at the elastic limit", "Force à la limite élastique")
    ),
    Term("largest_force", "F_m", kinds.FORCE, Text("Largest force", "Force maximale")),
)
_STRENGTHS = (
    Term(
        "Re",
        "R_e",
        kinds.STRESS,
        Text("Elastic limit", "Limite élastique"),
        _OVER_INITIAL_AREA,
        positive=True,
    ),
    Term(
        "Rm",
        "R_m",
        kinds.STRESS,
        Text("Tensile strength", "Résistance à la traction"),
        _OVER_INITIAL_AREA,
        positive=True,
    ),
)
_FINAL_LENGTH = Term(
    "final_length", "L_u", kinds.LENGTH, Text("Length after fracture", "Longueur après rupture")
)
_NECK = Term("neck", "d_u", kinds.LENGTH, Text("Diameter of the neck", "Diamètre de la striction"))
_NECK_AREA = Term("S_u", "S_u", kinds.AREA, Text("Area of the neck", "Aire de la striction"), terms.AREA.hint)
_DUCTILITY = Term(
    "A",
    "A",
    kinds.NUMBER,
    Text("Elongation after fracture", "Allongement après rupture"),
    Text(
        "Compare the gain in length with the initial length.",
        "Rapportez le gain de longueur à la longueur initiale.",
    ),
    unit="%",
    positive=True,
)
_NECKING = Term(
    "Z",
    "Z",
    kinds.NUMBER,
    Text("Reduction of area", "Coefficient de striction"),
    Text("Compare the loss of area with the initial area.", "Rapportez la perte d’aire à l’aire initiale."),
    unit="%",
    positive=True,
)


class TensileTest(Model):
    """A test piece, pulled in its elastic range and then to fracture. All values are magnitudes.

    Stresses and strains are nominal: they refer to the initial section and gauge length.
    """

    section: BarSection = Field(description="The initial section.")
    length: Length = Field(description="The gauge length.")
    force: PositiveForce = Field(description="A force in the elastic range.")
    elongation: Length = Field(description="The gauge length’s elongation under that force.")
    contraction: Length | None = Field(
        default=None, description="What a round piece’s diameter loses under it."
    )
    yield_force: PositiveForce | None = Field(default=None, description="The force at the elastic limit.")
    largest_force: PositiveForce | None = Field(default=None, description="The largest force of the test.")
    final_length: Length | None = Field(default=None, description="The gauge length after fracture.")
    neck: Length | None = Field(default=None, description="A round piece’s smallest diameter after fracture.")

    @model_validator(mode="after")
    def _is_round_enough(self) -> Self:
        for key in ("contraction", "neck"):
            if getattr(self, key) is not None and not isinstance(self.section, Circle):
                raise GraderError(
                    Text("this needs a solid round section.", "il faut ici une section circulaire pleine."),
                    place=key,
                )
        return self


def _write(model: TensileTest, board: Board) -> None:
    length = _LENGTH.given(board, "", model.length)
    force = terms.APPLIED.given(board, "", model.force)
    elongation = terms.ELONGATION.given(board, "", model.elongation)
    board.heading(Text("Elastic range", "Domaine élastique"))
    area = terms.write_area(board, model.section, term=_AREA)
    stress = terms.STRESS.write(board, "", force / area, positive=True)
    strain = terms.STRAIN.write(board, "", elongation / length, positive=True)
    _MODULUS.write(board, "", stress / strain)
    if model.contraction is not None and isinstance(model.section, Circle):
        rule = model.contraction / model.section.d / strain
        _POISSON.write(board, "", rule, ELONGATION_FOR_STRAIN.gives(model.contraction / elongation))
    neck = _write_ductility(model, board, length, area)

    board.heading(Text("Strengths", "Résistances"))
    forces = [force]
    for given, strength, value in zip(
        _FORCES, _STRENGTHS, (model.yield_force, model.largest_force), strict=True
    ):
        if value is not None:
            own = given.given(board, "", value)
            board.require(forces[-1] <= own, _OUT_OF_ORDER)
            alternatives = [WRONG_LOAD_CASE.gives(forces[-1] / area, case=strength.name)]
            alternatives += [] if neck is None else [FINAL_FOR_INITIAL.gives(own / neck, case=strength.name)]
            strength.write(board, "", own / area, *alternatives)
            forces.append(own)

    def figure(scene: Scene) -> Figure:
        from rdm_axial.figures import specimen_figure

        return specimen_figure(scene, model.length, model.section)

    board.figure(figure)


def _write_ductility(model: TensileTest, board: Board, length: Formula, area: Formula) -> Formula | None:
    """Returns the area of the neck, if it was measured."""
    board.heading(Text("After fracture", "Après rupture"))
    if model.final_length is not None:
        final = _FINAL_LENGTH.given(board, "", model.final_length)
        board.require(final > length, _NOT_BROKEN)
        _DUCTILITY.write(
            board, "", (final - length) / length, FINAL_FOR_INITIAL.gives((final - length) / final)
        )
    if model.neck is None:
        return None
    diameter = _NECK.given(board, "", model.neck)
    neck = _NECK_AREA.write(board, "", PI * diameter**2 / 4, QUARTER_FORGOTTEN.gives(PI * diameter**2))
    board.require(neck < area, _NOT_BROKEN)
    _NECKING.write(board, "", (area - neck) / area, FINAL_FOR_INITIAL.gives((area - neck) / neck))
    return neck


TEST = Solver(
    "axial.test",
    Text("Tensile test", "Essai de traction"),
    TensileTest,
    _write,
    example="""\
section = { shape = "circle", d = "10 mm" }
length = "50 mm"
force = "15 kN"
elongation = "0.046 mm"
contraction = "0.0027 mm"
yield_force = "26 kN"
largest_force = "41 kN"
final_length = "61 mm"
neck = "7.2 mm"
""",
)
