"""From the pieces of a section to its area, its centroid and its second moments."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.plugin import PI, ZERO, Alternative, Board, Formula, Kind, Text, kinds, total
from rdm_mechanics import shapes
from rdm_mechanics.conventions import ROUND_SECTION_RULES
from rdm_mechanics.outline import label_of
from rdm_sections import slips
from rdm_sections.pieces import Own, Pair, Piece, round_slips

_AREA = Text("Area", "Aire")
_COORDINATES = (
    Text("Abscissa of the centroid", "Abscisse du centre de gravité"),
    Text("Ordinate of the centroid", "Ordonnée du centre de gravité"),
)
_STATIC = Text("First moment about $O{axis}$", "Moment statique par rapport à $O{axis}$")
_SECOND = Text(
    "Second moment{of} about ${point}{axes}$", "Moment quadratique{of} par rapport à ${point}{axes}$"
)
_PRODUCT = Text(
    "Product of area{of} in the axes ${point}xy$", "Moment produit{of} dans le repère ${point}xy$"
)
_OWN_SECOND = Text(
    "Own second moment{of}, parallel to ${axes}$", "Moment quadratique propre{of}, parallèlement à ${axes}$"
)
_OWN_PRODUCT = Text("Own product of area{of}", "Moment produit propre{of}")
_POLAR = Text("Polar second moment about {point}", "Moment quadratique polaire par rapport à {point}")
_HEADINGS = {
    "O": Text("Second moments about the origin", "Moments quadratiques par rapport à l’origine"),
    "G": Text("Second moments about the centroid", "Moments quadratiques centraux"),
}
_BY_SYMMETRY = Text("By symmetry.", "Par symétrie.")
_HINTS = {
    "area": Text(
        "Cut the section into simple parts; add the solid ones and take away the holes.",
        "Découpez la section en parties simples ; ajoutez les parties pleines et retranchez les trous.",
    ),
    "static": Text(
        "Add up each part’s area times the signed distance from its centroid to the axis.",
        "Additionnez les aires, chacune multipliée par la distance algébrique de son centre à l’axe.",
    ),
    "centroid": Text(
        "Take the mean of the parts’ centroids, weighted by their areas.",
        "Faites la moyenne des centres de gravité des parties, pondérée par leurs aires.",
    ),
    "second": Text(
        "Take each part’s moment about its own centroid, carry it to the axis by Huygens’ theorem, and add.",
        "Prenez le moment propre de chaque partie, transportez-le sur l’axe par le théorème de Huygens, "
        "puis additionnez.",
    ),
    "polar": Text(
        "It is the sum of the second moments about two perpendicular axes through the point.",
        "C’est la somme des moments par rapport à deux axes perpendiculaires passant par ce point.",
    ),
}
# The coordinates that each moment integrates: I_x is the integral of y·y.
_FACTORS = {"x": (1, 1), "y": (0, 0), "xy": (0, 1)}


@dataclass(frozen=True)
class Central:
    """A section's steps. `centroids` are those of its pieces."""

    area: Formula
    centroid: Pair
    I_x: Formula
    I_y: Formula
    I_xy: Formula
    polar: Formula
    centroids: Sequence[Pair]


class Moments:
    """Writes the working. `symmetry` gives a coordinate of G that is known without any sum."""

    def __init__(
        self, board: Board, pieces: Sequence[Piece], symmetry: tuple[Formula | None, Formula | None]
    ) -> None:
        self.board = board
        self.pieces = pieces
        self.alone = len(pieces) == 1
        self.numbers = [""] if self.alone else [str(rank + 1) for rank in range(len(pieces))]
        self.symmetry = [
            self._shared(axis) if known is None else known for axis, known in enumerate(symmetry)
        ]

    def write(self, *, centroid_first: bool) -> Central:
        self.board.heading(Text("Area and centroid", "Aire et centre de gravité"))
        if self.alone:
            self._write_lone_centroid()
        else:
            self._write_centroid()
        shape = self.pieces[0].shape
        if self.alone and isinstance(shape, shapes.Round):
            central, polar = self._round(shape)
            at_origin = self._about("O", {}, central)
        else:
            own = {axes: self._own(axes) for axes in _FACTORS}
            if centroid_first:
                central = self._about("G", own, None)
                at_origin = self._about("O", own, central)
            else:
                at_origin = self._about("O", own, None)
                central = self._about("G", own, at_origin)
            polar = self._polar("I0", "I_0", "G", central)
        self._polar("I_O", "I_O", "O", at_origin, slips.BY_HUYGENS.gives(polar + self._polar_transport()))
        return Central(
            self.area, self.centroid, central["x"], central["y"], central["xy"], polar, self.centroids
        )

    def _shared(self, axis: int) -> Formula | None:
        first = self.pieces[0].centroid[axis]
        in_line = isinstance(first, Formula) and all(piece.centroid[axis] == first for piece in self.pieces)
        return first if in_line and isinstance(first, Formula) else None

    def _write_lone_centroid(self) -> None:
        (piece,) = self.pieces
        rule, alternatives = piece.area
        self.area = self.board.step("S", "S", kinds.AREA, _AREA, rule, *alternatives, hint=_HINTS["area"])
        x, y = (self._centroid_step(axis, Own(piece.centroid[axis])) for axis in (0, 1))
        self.centroid = (x, y)
        self.areas, self.centroids = [self.area], [(x, y)]
        for axis in (0, 1):
            self._static(
                axis,
                self.area * self.centroid[axis],
                slips.AXES_SWAPPED.gives(self.area * self.centroid[1 - axis]),
            )

    def _write_centroid(self) -> None:
        self.areas, self.centroids = [], []
        for piece, number in zip(self.pieces, self.numbers, strict=True):
            label = label_of(_AREA, number)
            self.areas.append(
                self._piece_step(piece, f"S_{number}", f"S_{{{number}}}", kinds.AREA, label, piece.area)
            )
            self.centroids.append((self._coordinate(piece, number, 0), self._coordinate(piece, number, 1)))
        rule, alternatives = self._sum(self.areas)
        self.area = self.board.step("S", "S", kinds.AREA, _AREA, rule, *alternatives, hint=_HINTS["area"])
        sums = [
            self._sum([area * at[axis] for area, at in zip(self.areas, self.centroids, strict=True)])
            for axis in (0, 1)
        ]
        found = []
        for axis in (0, 1):
            swapped = slips.AXES_SWAPPED.gives(sums[1 - axis][0])
            static = self._static(axis, sums[axis][0], *sums[axis][1], swapped)
            if (known := self.symmetry[axis]) is not None:
                found.append(self._centroid_step(axis, Own(known), _BY_SYMMETRY))
            else:
                mean = total(at[axis] for at in self.centroids) / len(self.centroids)
                found.append(
                    self._centroid_step(
                        axis, Own(static / self.area, (slips.CENTROIDS_AVERAGED.gives(mean),))
                    )
                )
        self.centroid = (found[0], found[1])

    def _static(self, axis: int, rule: Formula, *alternatives: Alternative) -> Formula:
        name = "yx"[axis]
        return self.board.step(
            f"Q_{name}",
            f"Q_{name}",
            kinds.STATIC_MOMENT,
            _STATIC.format(axis=name),
            rule,
            *alternatives,
            positive=False,
            hint=_HINTS["static"],
        )

    def _centroid_step(self, axis: int, own: Own, note: Text | None = None) -> Formula:
        name = f"{'xy'[axis]}_G"
        return self.board.step(
            name,
            name,
            kinds.LENGTH,
            _COORDINATES[axis],
            own.rule,
            *own.alternatives,
            hint=_HINTS["centroid"],
            note=note,
        )

    def _coordinate(self, piece: Piece, number: str, axis: int) -> Formula:
        letter, rule = "xy"[axis], piece.centroid[axis]
        header = (
            f"{letter}_{number}",
            f"{letter}_{{{number}}}",
            kinds.LENGTH,
            label_of(_COORDINATES[axis], number),
        )
        if not isinstance(rule, Formula):
            return self.board.step(*header, rule)
        step = self.board.given(*header, rule) if piece.centroid_is_given else self.board.step(*header, rule)
        return ZERO if rule.is_zero else step

    def _piece_step(
        self, piece: Piece, name: str, symbol: str, kind: Kind, label: Text, own: Own, *, signed: bool = False
    ) -> Formula:
        step = self.board.step(name, symbol, kind, label, own.rule, *own.alternatives, positive=not signed)
        # A profile's row has its own steps, and a zero is best left out of the sums.
        if isinstance(own.rule, Formula) and (own.rule.is_zero or isinstance(piece.shape, shapes.Profile)):
            return own.rule
        return step

    def _sum(self, terms: Sequence[Formula]) -> tuple[Formula, tuple[Alternative, ...]]:
        signed = list(zip(self.pieces, terms, strict=True))
        right = total(-term if piece.hole else term for piece, term in signed)
        if not any(piece.hole for piece in self.pieces):
            return right, ()
        solid = total(term for piece, term in signed if not piece.hole)
        return right, (slips.HOLE_ADDED.gives(total(terms)), slips.HOLE_FORGOTTEN.gives(solid))

    def _own(self, axes: str) -> list[Own]:
        """Each piece's moment about its own centroid: a step, or for a lone piece its bare formula."""
        self.board.heading(Text("Each part about its own centroid", "Moments propres des parties"))
        found = []
        for piece, number in zip(self.pieces, self.numbers, strict=True):
            own = piece.product if axes == "xy" else piece.second_moments["xy".index(axes)]
            if not self.alone:
                label = (_OWN_PRODUCT if axes == "xy" else _OWN_SECOND).format(of=_of(number), axes=axes)
                name, symbol = f"I_{axes}_{number}", f"I_{{{axes},{number}}}"
                own = Own(
                    self._piece_step(
                        piece, name, symbol, kinds.SECOND_MOMENT, label, own, signed=axes == "xy"
                    )
                )
            found.append(own)
        return found

    def _about(
        self, point: str, own: dict[str, list[Own]], other: dict[str, Formula] | None
    ) -> dict[str, Formula]:
        """I_x, I_y and I_xy about O or G. A student may also come from the `other` point, by Huygens."""
        self.board.heading(_HEADINGS[point])
        found = {}
        for axes in _FACTORS:
            transport = self.area * _product(self.centroid, axes)
            shift = transport if point == "O" else -transport
            note = None
            if other is not None and point == "O":
                rule = _transported(other[axes], transport)
            elif self.alone:
                rule = own[axes][0] if point == "G" else self._lone_at_origin(axes, own[axes][0], transport)
            else:
                terms = [
                    self._carried(point, axes, rank, own[axes][rank]) for rank in range(len(self.pieces))
                ]
                rule = Own(*self._sum(terms))
                rule = Own(rule.rule, (*rule.alternatives, *self._without_own(point, axes)))
                if point == "G" and other is None and not transport.is_zero:
                    by_origin = slips.BY_HUYGENS.gives(self._sum_at_origin(axes, own[axes]) - transport)
                    rule = Own(rule.rule, (*rule.alternatives, by_origin))
            if other is not None and point == "G":
                more = (
                    slips.BY_HUYGENS.gives(other[axes] + shift),
                    *(() if self.alone else (slips.ABOUT_ORIGIN.gives(other[axes]),)),
                    slips.TRANSPORT_SIGN.gives(other[axes] - shift, case="whole"),
                )
                rule = Own(rule.rule, (*rule.alternatives, *more))
            if point == "G" and axes == "xy" and self._is_symmetric():
                rule, note = Own(ZERO), _BY_SYMMETRY
            found[axes] = self._moment_step(point, axes, "", rule, note)
        return found

    def _is_symmetric(self) -> bool:
        in_line = any(known is not None for known in self.symmetry)
        return in_line and all(
            isinstance(rule := piece.product.rule, Formula) and rule.is_zero for piece in self.pieces
        )

    def _lone_at_origin(self, axes: str, own: Own, transport: Formula) -> Own:
        if not isinstance(own.rule, Formula):
            label = (_OWN_PRODUCT if axes == "xy" else _OWN_SECOND).format(of="", axes=axes)
            step = self.board.step(
                f"I_{axes}", f"I_{{{axes}}}", kinds.SECOND_MOMENT, label, own.rule, positive=axes != "xy"
            )
            return _transported(step, transport)
        rule, alternatives = _transported(own.rule, transport)
        carried = (
            replace(each, rule=each.rule + transport)
            for each in own.alternatives
            if isinstance(each.rule, Formula)
        )
        return Own(rule, (*alternatives, *carried))

    def _sum_at_origin(self, axes: str, own: Sequence[Own]) -> Formula:
        terms = []
        for rank, (rule, _) in enumerate(own):
            assert isinstance(rule, Formula)
            terms.append(rule + self._transport("O", axes, rank))
        return self._sum(terms)[0]

    def _without_own(self, point: str, axes: str) -> list[Alternative]:
        """A piece that lies on the axis has no step to carry this slip, so the sum does."""
        transports = [self._transport(point, axes, rank) for rank in range(len(self.pieces))]
        mixed = len({each.is_zero for each in transports}) > 1
        return [slips.OWN_MOMENT_MISSING.gives(self._sum(transports)[0])] if mixed and axes != "xy" else []

    def _transport(self, point: str, axes: str, rank: int) -> Formula:
        at = self.centroids[rank]
        if point == "G":
            x, y = (
                ZERO
                if self.pieces[rank].centroid[axis] == self.symmetry[axis]
                else at[axis] - self.centroid[axis]
                for axis in (0, 1)
            )
            at = (x, y)
        return self.areas[rank] * _product(at, axes)

    def _carried(self, point: str, axes: str, rank: int, own: Own) -> Formula:
        """One piece's moment about the section's axes."""
        assert isinstance(own.rule, Formula)
        transport = self._transport(point, axes, rank)
        rule, alternatives = _transported(own.rule, transport)
        lost = () if own.rule.is_zero else (slips.OWN_MOMENT_MISSING.gives(transport),)
        step = self._moment_step(point, axes, self.numbers[rank], Own(rule, (*alternatives, *lost)))
        return own.rule if transport.is_zero else step

    def _moment_step(self, point: str, axes: str, number: str, own: Own, note: Text | None = None) -> Formula:
        return self.board.step(
            f"I_{point}{axes}_{number}" if number else f"I_{point}{axes}",
            f"I_{{{point}{axes},{number}}}" if number else f"I_{{{point}{axes}}}",
            kinds.SECOND_MOMENT,
            (_PRODUCT if axes == "xy" else _SECOND).format(of=_of(number), point=point, axes=axes),
            own.rule,
            *own.alternatives,
            positive=axes != "xy",
            hint=_HINTS["second"],
            note=note,
        )

    def _round(self, shape: shapes.Round) -> tuple[dict[str, Formula], Formula]:
        """The course finds the polar moment first, and halves it."""
        self.board.heading(_HEADINGS["G"])
        polar = self.board.step(
            "I0",
            "I_0",
            kinds.SECOND_MOMENT,
            _POLAR.format(point="G"),
            PI * shape.power(4) / 32,
            slips.DIAMETRAL_FOR_POLAR.gives(shape.I_x),
            *round_slips(shape, 4, 32),
            ROUND_SECTION_RULES.gives(0.1 * shape.power(4)),
            hint=Text(
                "Add up thin rings: each one’s area times the square of its radius.",
                "Sommez des couronnes minces : l’aire de chacune multipliée par le carré de son rayon.",
            ),
        )
        half = Own(polar / 2, (slips.POLAR_FOR_DIAMETRAL.gives(polar),))
        central = {axes: self._moment_step("G", axes, "", half) for axes in "xy"}
        return central | {"xy": self._moment_step("G", "xy", "", Own(ZERO), _BY_SYMMETRY)}, polar

    def _polar_transport(self) -> Formula:
        return self.area * (self.centroid[0] ** 2 + self.centroid[1] ** 2)

    def _polar(
        self, name: str, symbol: str, point: str, moments: dict[str, Formula], *more: Alternative
    ) -> Formula:
        self.board.heading(_HEADINGS[point])
        return self.board.step(
            name,
            symbol,
            kinds.SECOND_MOMENT,
            _POLAR.format(point=point),
            moments["x"] + moments["y"],
            slips.DIAMETRAL_FOR_POLAR.gives(moments["x"]),
            *more,
            hint=_HINTS["polar"],
        )


def _transported(central: Formula, transport: Formula) -> Own:
    if transport.is_zero:
        return Own(central)
    wrong = (slips.TRANSPORT_MISSING.gives(central), slips.TRANSPORT_SIGN.gives(central - transport))
    return Own(central + transport, wrong)


def _product(offsets: Pair, axes: str) -> Formula:
    first, second = (offsets[axis] for axis in _FACTORS[axes])
    return first * second if axes == "xy" or first.is_zero else first**2


def _of(number: str) -> Text:
    return label_of(Text.same(""), number)
