"""A rolled profile as a model's section: named by the author, or picked from a family by a solver."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import (
    Field,
    PrivateAttr,
    StrictBool,
    ValidationInfo,
    WithJsonSchema,
    WrapValidator,
    model_validator,
)

from grader.plugin import (
    Alternative,
    Board,
    Checker,
    Convention,
    Datum,
    Formula,
    Function,
    GraderError,
    Kind,
    NearbyFile,
    Of,
    Slip,
    Table,
    Text,
    as_formula,
    format_number,
    function,
    kinds,
    parse_unit,
    suggestion,
)
from rdm_mechanics.checkers.profile import ProfileChoice
from rdm_mechanics.outline import SIZES, Outlined, label_of
from rdm_mechanics.profiles import FAMILIES, RolledProfile, name_key, series
from rdm_mechanics.stations import subscript, suffixed

_TABLE_ROUNDING = 0.005


class _Property(NamedTuple):
    symbol: str
    label: Text
    kind: Kind
    unit: str


_PROPERTIES = {
    **{key: _Property(*SIZES[key], kinds.LENGTH, "mm") for key in ("h", "b", "web", "flange")},
    "area": _Property(*SIZES["S"], kinds.AREA, "cm^2"),
    "I_x": _Property(
        "I_x", Text("Strong-axis second moment", "Moment quadratique d’axe fort"), kinds.SECOND_MOMENT, "cm^4"
    ),
    "W_x": _Property(
        "W_x",
        Text("Strong-axis modulus", "Module de flexion d’axe fort"),
        kinds.SECTION_MODULUS,
        "cm^3",
    ),
    "half_static_moment": _Property(
        "Q",
        Text("First moment of the half section", "Moment statique de la demi-section"),
        kinds.STATIC_MOMENT,
        "cm^3",
    ),
    "I_y": _Property(
        "I_y", Text("Weak-axis second moment", "Moment quadratique d’axe faible"), kinds.SECOND_MOMENT, "cm^4"
    ),
    "W_y": _Property(
        "W_y",
        Text("Weak-axis modulus", "Module de flexion d’axe faible"),
        kinds.SECTION_MODULUS,
        "cm^3",
    ),
    "mass": _Property("m", Text("Mass per metre", "Masse linéique"), kinds.LINE_MASS, "kg/m"),
}
_OTHER_AXIS = {"I_x": "I_y", "I_y": "I_x", "W_x": "W_y", "W_y": "W_x"}

WRONG_PROFILE_AXIS = Slip(
    "wrong-profile-axis",
    Text(
        "You read the table for the other axis. The strong axis is the one parallel to the flanges.",
        "Vous avez lu le tableau pour l’autre axe. L’axe fort est celui qui est parallèle aux semelles.",
    ),
)
BORDERLINE_PROFILE = Convention(
    "borderline-profile",
    Text(
        "the neighbouring profile, the limit lying within the table’s rounding",
        "le profilé voisin, la limite tombant dans l’arrondi du tableau",
    ),
)
_PROFILE = Text("Profile", "Profilé")
_LIGHTEST = Text("Lightest adequate profile", "Profilé le plus léger qui convient")
_HINT = Text(
    "Go down the table and keep the first profile that meets every condition.",
    "Parcourez le tableau et retenez le premier profilé qui vérifie toutes les conditions.",
)
_FROM_TABLE = Text("{label} (from the table)", "{label} (d’après le tableau)")
_TITLE = Text("Table of profiles", "Tableau des profilés")
_DATA = Text("Tabulated properties", "Caractéristiques tabulées")
_LEGEND = Text(
    " ($x$: strong axis; $Q$: first moment of the half section)",
    " ($x$ : axe fort ; $Q$ : moment statique de la demi-section)",
)
_NOT_A_NAME = Text(
    'expected a profile’s name, such as "IPE 200", or the name of a text parameter.',
    'il faut le nom d’un profilé, comme "IPE 200", ou celui d’un paramètre de type texte.',
)
_UNKNOWN = Text("there is no profile “{name}”.", "le profilé « {name} » n’existe pas.")
_RANGE = Text(" They run from {first} to {last}.", " Ils vont de {first} à {last}.")
_ONE_SOURCE = Text("give either family or table, not both.", "donnez soit family, soit table, pas les deux.")
_NO_NAME = Text(
    'this solver does not choose a profile here: give its name, such as "IPE 200".',
    'ce solveur ne choisit pas de profilé ici : donnez son nom (name), par exemple "IPE 200".',
)
_NO_SOURCE = Text(
    "give the profile’s name, or the family or table to choose it from.",
    "donnez le nom du profilé (name), ou bien la série (family) ou le tableau (table) où le choisir.",
)
_NONE_ADEQUATE = Text(
    "no profile is adequate, not even {name}.", "aucun profilé ne convient, pas même le {name}."
)


def _read_name(written: object, as_value: Callable[[object], Formula], info: ValidationInfo) -> Formula | str:
    if not isinstance(written, str):
        raise GraderError(_NOT_A_NAME)
    return as_formula(as_value(written)) if info.context and written in info.context.names else written


_Name = Annotated[Any, Of(kinds.NUMBER), WrapValidator(_read_name), WithJsonSchema({"type": "string"})]


class Profile(Outlined):
    """A rolled I or H profile, its web along y. Its properties exist once it is `written` or picked."""

    shape: Literal["profile"]
    name: _Name | None = Field(
        default=None,
        description='Such as "IPE 200", or a text parameter. Left out, the solver picks the lightest.',
    )
    family: Literal["IPE", "HEA"] | None = Field(default=None, description="The series to pick from.")
    table: NearbyFile | None = Field(
        default=None,
        description="Your own profiles, in a CSV file or a spreadsheet: the columns name, h, b, web and "
        'flange, and any of r, A, Ix, Iy, Wx, Wy, Sx and mass, each with its unit: "Ix (cm4)".',
    )
    between: tuple[str, str] | None = Field(
        default=None, description="The lightest and the heaviest profile to pick from."
    )
    show_table: StrictBool = Field(
        default=True, description="Whether the statement gives the profiles' properties."
    )

    _profiles: Mapping[str, RolledProfile] = PrivateAttr()
    _designation: Formula = PrivateAttr()
    _steps: Mapping[str, Formula] = PrivateAttr()

    @model_validator(mode="after")
    def _find_profiles(self) -> Self:
        if self.family and self.table:
            raise GraderError(_ONE_SOURCE)
        if self.name is None and not (self.family or self.table):
            raise GraderError(_NO_SOURCE)
        if self.table:
            from rdm_mechanics.profiles_file import read_profiles

            profiles = list(read_profiles(self.table))
        else:
            profiles = [
                each for family in FAMILIES if self.family in (None, family) for each in series(family)
            ]
        self._keep(profiles)
        if self.between:
            first, last = sorted(profiles.index(self.find(name, "between")) for name in self.between)
            self._keep(profiles[first : last + 1])
        if isinstance(self.name, str):
            self.find(self.name, "name")
        return self

    def _keep(self, profiles: Iterable[RolledProfile]) -> None:
        self._profiles = {name_key(profile.name): profile for profile in profiles}

    @property
    def profiles(self) -> list[RolledProfile]:
        """Those of the family or the table, the lightest first."""
        return list(self._profiles.values())

    def find(self, name: object, place: str | None = None) -> RolledProfile:
        if not isinstance(name, str):
            raise GraderError(_NOT_A_NAME, place=place)
        if (found := self._profiles.get(name_key(name))) is None:
            names = [profile.name for profile in self.profiles]
            near = suggestion(name, names)
            advice = near if near.en else _RANGE.format(first=names[0], last=names[-1])
            raise GraderError(_UNKNOWN.format(name=name) + advice, place=place)
        return found

    def written(self, board: Board, where: str = "") -> Self:
        """Add the steps that read the named profile's row: profile_h, profile_I_x, profile_W_x…"""
        if self.name is None:
            raise GraderError(_NO_NAME)
        read = self._read(board, as_formula(self.name), where)
        if self.show_table:
            title = label_of(_DATA, where) + _LEGEND
            board.table(Table(title, _header(), (tuple(read._steps.values()),)))
        return read

    def lightest(
        self,
        board: Board,
        usage: Callable[..., float],
        *arguments: Formula,
        where: str = "",
        latex: Text | str = "",
        slips: Iterable[Alternative] = (),
        checker: Checker | None = None,
    ) -> Self:
        """Add the choice `profile`, then the steps that read its row, which follow a student's own choice.

        `usage(profile, *values)` is demand over capacity: a RolledProfile is adequate up to 1.
        `latex` is the condition, for the solution to print. A slip's rule is another `picking`.
        """

        def on_the_other_side(*values: float) -> str:
            strict, exact, lenient = (self._first(usage, values, 1 + n * _TABLE_ROUNDING) for n in (-1, 0, 1))
            return (lenient if lenient != exact else strict) or exact or self._pick(usage, values)

        choice = board.step(
            suffixed("profile", where),
            "",
            kinds.NUMBER,
            _LIGHTEST + f" ({where})" if where else _LIGHTEST,
            self.picking(usage, *arguments, latex=latex),
            BORDERLINE_PROFILE.gives(function(on_the_other_side, *arguments)),
            *slips,
            choices={profile.name: Text.same(profile.name) for profile in self.profiles},
            checker=checker or ProfileChoice(),
            hint=_HINT,
        )
        if self.show_table:
            board.table(Table(_TITLE + _LEGEND, (_PROFILE, *_header()), tuple(map(_row, self.profiles))))
        return self._read(board, choice, where)

    def picking(self, usage: Callable[..., float], *arguments: Formula, latex: Text | str = "") -> Function:
        """The rule that gives the name of the lightest adequate profile."""
        return function(lambda *values: self._pick(usage, values), *arguments, latex=latex)

    def _pick(self, usage: Callable[..., float], values: tuple[float, ...]) -> str:
        if (name := self._first(usage, values, 1 + 1e-12)) is None:
            raise GraderError(_NONE_ADEQUATE.format(name=self.profiles[-1].name))
        return name

    def _first(self, usage: Callable[..., float], values: tuple[float, ...], limit: float) -> str | None:
        return next((each.name for each in self.profiles if usage(each, *values) <= limit), None)

    def _read(self, board: Board, designation: Formula, where: str) -> Self:
        rows = {profile.name: profile for profile in self.profiles}

        def column(field: str) -> Function:
            def cell(name: str) -> float:
                return float(getattr(rows.get(name) or self.find(name), field))

            return function(cell, designation)

        steps = {}
        for field, (symbol, label, kind, unit) in _PROPERTIES.items():
            misread = [WRONG_PROFILE_AXIS.gives(column(_OTHER_AXIS[field]))] if field in _OTHER_AXIS else []
            steps[field] = board.step(
                suffixed(f"profile_{field}", where),
                subscript(symbol, where),
                kind,
                _FROM_TABLE.format(label=label_of(label, where)),
                column(field),
                *misread,
                unit=unit,
                positive=True,
            )
        read = self.model_copy()
        read._designation, read._steps = designation, steps
        return read

    @property
    def designation(self) -> Formula:
        """The profile's name, as a formula."""
        return self._designation

    @property
    def sizes(self) -> dict[str, Datum]:
        return {key: Datum(self._steps[key], kinds.LENGTH) for key in ("b", "h", "flange", "web")}

    @property
    def area(self) -> Formula:
        return self._steps["area"]

    @property
    def I_x(self) -> Formula:
        return self._steps["I_x"]

    @property
    def I_y(self) -> Formula:
        return self._steps["I_y"]

    @property
    def W_x(self) -> Formula:
        return self._steps["W_x"]

    @property
    def W_y(self) -> Formula:
        return self._steps["W_y"]

    @property
    def half_static_moment(self) -> Formula:
        return self._steps["half_static_moment"]

    @property
    def neutral_width(self) -> Formula:
        return self._steps["web"]

    @property
    def line_mass(self) -> Formula:
        return self._steps["mass"]


def _header() -> tuple[str, ...]:
    return tuple(f"${each.symbol}$ ({parse_unit(each.unit).text('en')})" for each in _PROPERTIES.values())


def _row(profile: RolledProfile) -> tuple[Text | str, ...]:
    numbers = (parse_unit(each.unit).from_si(getattr(profile, field)) for field, each in _PROPERTIES.items())
    return (
        profile.name,
        *(Text(format_number(each, "en", 6), format_number(each, "fr", 6)) for each in numbers),
    )
