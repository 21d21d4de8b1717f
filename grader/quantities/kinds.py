"""The kinds of quantity. A kind is finer than a dimension: an angle is no strain, a joule no moment."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache

from grader.language import Text
from grader.quantities.dimensions import Dimension
from grader.quantities.unit_reading import coherent_unit, parse_unit
from grader.quantities.units import Term, Unit


@dataclass(frozen=True, slots=True)
class Kind:
    """`label` comes with its article ("a stress"); `unit` is the one in which the kind is usually shown."""

    name: str
    label: Text = field(repr=False)
    dimension: Dimension = field(repr=False)
    unit: Unit = field(repr=False)
    natures: frozenset[str] = field(repr=False)

    def __hash__(self) -> int:
        return hash(self.name)

    def accepts(self, unit: Unit) -> bool:
        return unit.dimension == self.dimension and unit.nature in self.natures


_NAMED: list[Kind] = []


def _kind(name: str, symbol: str, en: str, fr: str, also: tuple[str, ...] = ()) -> Kind:
    unit = parse_unit(symbol)
    _NAMED.append(Kind(name, Text(en, fr), unit.dimension, unit, frozenset({unit.nature, *also})))
    return _NAMED[-1]


# Of the kinds that share a dimension, the plainest comes first.
NUMBER = _kind("number", "", "a pure number", "un nombre sans dimension")
ANGLE = _kind("angle", "deg", "an angle", "un angle")
STRAIN = _kind("strain", "µm/m", "a strain", "une déformation", also=("",))
SHEAR_STRAIN = _kind("shear_strain", "µm/m", "a shear strain", "un glissement", also=("", "angle"))
BRIDGE_OUTPUT = _kind("bridge_output", "mV/V", "a bridge output", "un signal de pont", also=("",))
LENGTH = _kind("length", "mm", "a length", "une longueur")
DISPLACEMENT = _kind("displacement", "mm", "a displacement", "un déplacement")
AREA = _kind("area", "mm^2", "an area", "une aire")
VOLUME = _kind("volume", "mm^3", "a volume", "un volume")
SECTION_MODULUS = _kind("section_modulus", "mm^3", "a section modulus", "un module de section")
STATIC_MOMENT = _kind("static_moment", "mm^3", "a first moment of area", "un moment statique")
SECOND_MOMENT = _kind("second_moment", "mm^4", "a second moment of area", "un moment quadratique")
FORCE = _kind("force", "N", "a force", "une force")
MOMENT = _kind("moment", "N.m", "a moment", "un moment")
ENERGY = _kind("energy", "J", "an energy", "une énergie", also=("",))
LINE_LOAD = _kind("line_load", "N/m", "a load per unit length", "une charge linéique")
LINE_MOMENT = _kind("line_moment", "N.m/m", "a moment per unit length", "un couple réparti")
STRESS = _kind("stress", "MPa", "a stress", "une contrainte")
MODULUS = _kind("modulus", "MPa", "an elastic modulus", "un module d’élasticité")
STIFFNESS = _kind("stiffness", "N/mm", "a stiffness", "une raideur")
TORSIONAL_STIFFNESS = _kind(
    "torsional_stiffness", "N.m/rad", "a torsional stiffness", "une raideur en torsion"
)
RIGIDITY = _kind("rigidity", "N.m^2", "a rigidity", "une rigidité", also=("angle^-1",))
UNIT_TWIST = _kind("unit_twist", "rad/m", "a twist per unit length", "un angle unitaire", also=("",))
POWER = _kind("power", "kW", "a power", "une puissance", also=("angle",))
ROTATION_SPEED = _kind("rotation_speed", "rad/s", "a speed of rotation", "une vitesse de rotation")
SPEED = _kind("speed", "m/s", "a speed", "une vitesse")
ACCELERATION = _kind("acceleration", "m/s^2", "an acceleration", "une accélération")
TIME = _kind("time", "s", "a time", "une durée")
MASS = _kind("mass", "kg", "a mass", "une masse")
LINE_MASS = _kind("line_mass", "kg/m", "a mass per unit length", "une masse linéique")
DENSITY = _kind("density", "kg/m^3", "a density", "une masse volumique")
UNIT_WEIGHT = _kind("unit_weight", "kN/m^3", "a unit weight", "un poids volumique")
TEMPERATURE = _kind("temperature", "°C", "a temperature change", "un écart de température")
EXPANSION = _kind("expansion", "1/K", "a coefficient of expansion", "un coefficient de dilatation")
RESISTANCE = _kind("resistance", "Ω", "an electrical resistance", "une résistance électrique")
VOLTAGE = _kind("voltage", "V", "a voltage", "une tension électrique")

_UNNAMED = Text("a quantity in {unit}", "une grandeur en {unit}")


@lru_cache(maxsize=1024)
def kind_of(unit: Unit) -> Kind:
    """The kind that a unit suggests. Any unit has one, if need be without a name."""
    terms = [piece for piece in unit.layout if isinstance(piece, Term)]
    if [term.symbol.en for term in terms] in (["‰"], ["ppm"]):
        return STRAIN
    lengths = [term.power for term in terms if term.symbol.dimension == LENGTH.dimension]
    if LINE_MOMENT.accepts(unit) and lengths == [1, -1]:
        return LINE_MOMENT
    for kind in _NAMED:
        if (kind.dimension, kind.unit.nature) == (unit.dimension, unit.nature):
            return kind
    label = _UNNAMED.format(unit=Text(unit.text("en"), unit.text("fr")))
    return Kind(unit.symbol, label, unit.dimension, unit, frozenset({unit.nature}))


@lru_cache(maxsize=1024)
def kind_for(dimension: Dimension) -> Kind:
    """The plainest kind of that dimension."""
    for kind in _NAMED:
        if kind.dimension == dimension:
            return kind
    return kind_of(coherent_unit(dimension))


def describe(dimension: Dimension) -> Text:
    """The dimension in words, for a message: "a stress (MPa)"."""
    kind = kind_for(dimension)
    if kind is NUMBER or kind not in _NAMED:
        return kind.label
    return kind.label + Text(f" ({kind.unit.text('en')})", f" ({kind.unit.text('fr')})")
