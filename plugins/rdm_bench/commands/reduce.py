"""`grader bench reduce`."""

from __future__ import annotations

import math
from pathlib import Path
from typing import Any

import click

from grader.plugin import GraderError, Text, kinds, parse_unit
from grader.plugin.commands import command, option
from rdm_bench.commands.options import (
    check_outputs,
    chosen_points,
    file_option,
    in_option,
    log_options,
    output_options,
    value_of,
)
from rdm_bench.gauges import weights

_LEAST_BARE_MODULUS = 1e9
_STIFFEST = 2e12

_NOT_A_GAUGE = Text(
    "write --gauge COLUMN=ANGLE, not “{text}”.", "écrivez --gauge COLONNE=ANGLE, et non « {text} »."
)
_NOT_A_STRAIN = Text(
    "“{text}” is not a unit of strain. Write µm/m (or ue), ‰ (or permille), % or m/m.",
    "« {text} » n’est pas une unité de déformation. Écrivez µm/m (ou ue), ‰ (ou permille), % ou m/m.",
)
_ODD_MODULUS = Text(
    "“{text}” is not a likely modulus. Give it with its unit, such as 210GPa.",
    "« {text} » n’est pas un module vraisemblable. Donnez-le avec son unité, par exemple 210GPa.",
)
_RANGE = Text("expected a value from {low} to {high}.", "il faut une valeur de {low} à {high}.")
_NEEDS_UNIT = Text(
    "give a positive value with its unit, such as 38630mm^3.",
    "donnez une valeur positive avec son unité, par exemple 38630mm^3.",
)


@command(
    "reduce",
    Text(
        "Turn a rosette’s readings into strains and stresses.\n\n"
        "A column is named by its title or its number. Each row of FILE is reduced, or the mean "
        "of each plateau.",
        "Tirer des lectures d’une rosette les déformations et les contraintes.\n\n"
        "Une colonne se désigne par son titre ou son numéro. Chaque ligne de FILE est dépouillée, "
        "ou bien la moyenne de chaque palier.",
    ),
)
@click.argument("file", type=click.Path(path_type=Path, readable=False))
@option(
    "--gauge",
    multiple=True,
    required=True,
    metavar="COLUMN=ANGLE",
    help=Text(
        "A gauge, and its angle from x in degrees, anticlockwise; three or more.",
        "Une jauge et son angle depuis x, en degrés, dans le sens trigonométrique ; trois au moins.",
    ),
)
@option(
    "--unit",
    required=True,
    metavar="UNIT",
    help=Text("The readings’ unit: µm/m, ‰, m/m.", "L’unité des lectures : µm/m, ‰, m/m."),
)
@option(
    "--young",
    required=True,
    metavar="E",
    help=Text("Young’s modulus: 210GPa.", "Le module d’Young : 210GPa."),
)
@option("--poisson", required=True, metavar="NU", help=Text("Poisson’s ratio.", "Le coefficient de Poisson."))
@option(
    "--shear",
    metavar="G",
    help=Text(
        "The shear modulus (default: from E and ν).", "Le module de Coulomb (par défaut, tiré de E et ν)."
    ),
)
@option(
    "--kt",
    default="0",
    metavar="KT",
    help=Text("The transverse sensitivity: 1.5%.", "La sensibilité transversale : 1.5%."),
)
@option("--bending-modulus", metavar="W", help=Text("Also give M = σx·W.", "Donner aussi Mf = σx·W."))
@option("--torsion-modulus", metavar="WT", help=Text("Also give Mt = τxy·Wt.", "Donner aussi Mt = τxy·Wt."))
@log_options
@file_option(
    "--plot",
    help=Text(
        "Plot the strains against the load (SVG).", "Tracer les dilatations en fonction de la charge (SVG)."
    ),
)
@file_option(
    "--mohr",
    help=Text(
        "Draw Mohr’s circle for the most strained point (SVG).",
        "Tracer le cercle de Mohr du point le plus déformé (SVG).",
    ),
)
@output_options
def reduce(file: Path, **options: Any) -> None:
    from rdm_bench.commands.reduce_report import report
    from rdm_bench.rosette_arrays import Reducer

    gauges = [_gauge(each) for each in options["gauge"]]
    angles = tuple(angle for _, angle in gauges)
    with in_option("--gauge"):
        weights(angles)
    with in_option("--unit"):
        unit = parse_unit(options["unit"])
        if not kinds.STRAIN.accepts(unit):
            raise GraderError(_NOT_A_STRAIN.format(text=options["unit"]))
    E, nu = _modulus(options["young"], "--young"), _share(options["poisson"], "--poisson", 0, 0.5)
    G = _modulus(options["shear"], "--shear") if options["shear"] else E / (2 * (1 + nu))
    moduli = [
        _section_modulus(options[f"{each}_modulus"], f"--{each}-modulus") for each in ("bending", "torsion")
    ]
    reducer = Reducer(angles, E, nu, G, _share(options["kt"], "--kt", -0.2, 0.2), *moduli)
    check_outputs(file, options["output"], options["plot"], options["mohr"])
    points = chosen_points(file, [column for column, _ in gauges], options)
    try:
        report(points, reducer, unit, options)
    except GraderError as error:
        raise error.at(file=file) from None


def _gauge(text: str) -> tuple[str, float]:
    column, _, angle = text.rpartition("=")
    if not column.strip():
        raise GraderError(_NOT_A_GAUGE.format(text=text))
    return column.strip(), value_of(angle, kinds.ANGLE, "--gauge", math.radians(1))


def _modulus(text: str, name: str) -> float:
    modulus = value_of(text, kinds.MODULUS, name, kinds.MODULUS.unit.factor)
    # A bare 210 is surely not MPa, whereas 2 MPa with its unit may well be a rubber.
    is_bare = modulus != value_of(text, kinds.MODULUS, name)
    if not (_LEAST_BARE_MODULUS if is_bare else 0) < modulus < _STIFFEST:
        raise GraderError(_ODD_MODULUS.format(text=text), place=name)
    return modulus


def _share(text: str, name: str, low: float, high: float) -> float:
    if not low <= (value := value_of(text, kinds.NUMBER, name)) <= high:
        raise GraderError(_RANGE.format(low=low, high=high), place=name)
    return value


def _section_modulus(text: str | None, name: str) -> float | None:
    if text is not None and not value_of(text, kinds.SECTION_MODULUS, name, bare=0) > 0:
        raise GraderError(_NEEDS_UNIT, place=name)
    return None if text is None else value_of(text, kinds.SECTION_MODULUS, name)
