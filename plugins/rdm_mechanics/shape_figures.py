"""Draws a model's section from a variant's values, with its dimensions."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from grader.plugin import Figure, Scene, Text, format_quantity, kinds
from grader.plugin.drawing import literal
from rdm_mechanics.contours import contours_of
from rdm_mechanics.figures import CrossSection, Dimension, Polygon, section_figure, standard_section
from rdm_mechanics.outline import SIZES, Outlined
from rdm_mechanics.shapes import Profile, Round

NAMES = {
    "circle": Text("Solid round section", "Section circulaire pleine"),
    "tube": Text("Round tube", "Tube circulaire"),
    "rectangle": Text("Rectangular section", "Section rectangulaire"),
    "triangle": Text("Triangular section", "Section triangulaire"),
    "I": Text("I section", "Section en I"),
    "box": Text("Box section", "Section en caisson"),
    "U": Text("U section, open to the right", "Section en U, ouverte vers la droite"),
    "T": Text("T section, its flange on top", "Section en T, semelle en haut"),
    "L": Text("L section", "Section en L"),
    "profile": Text("Rolled I section", "Profilé laminé en I"),
}
# What is drawn while a size is still to be found, so that proportions give nothing away.
_TYPICAL = {"D": 1, "d": 0.7, "b": 0.6, "h": 1, "flange": 0.1, "web": 0.07, "web_spacing": 0.42, "apex": 0.2}


def shape_figure(shape: Outlined, scene: Scene, *, axes: tuple[str, str] | None = None) -> Figure:
    """The section alone. `shape` is the one that `written` returned."""
    return section_figure(cross_section(shape, scene, axes=axes), describe(shape, scene))


def cross_section(shape: Outlined, scene: Scene, *, axes: tuple[str, str] | None = None) -> CrossSection:
    """The section, for `section_figure` or `member_figure`.

    `axes` names the level and the upright axis through G. They are left out of a statement unless
    symmetry alone places G.
    """
    kind = str(dict(shape)["shape"])
    if isinstance(shape, Profile):
        section, sizes = _profile(shape, scene)
    else:
        labels = _labels(shape, scene)
        known = all(map(scene.knows, shape.sizes.values()))
        sizes = {key: scene[size] if known else _TYPICAL[key] for key, size in shape.sizes.items()}
        section = (
            _set_in_box(sizes, labels) if "web_spacing" in sizes else standard_section(kind, sizes, labels)
        )
    if axes is None:
        return section
    if isinstance(shape, Round):
        return replace(section, centroid=(0, 0), centroid_axes=axes)
    if shape.symmetric_about_x and shape.symmetric_about_y:
        return replace(section, centroid=(sizes["b"] / 2, sizes["h"] / 2), centroid_axes=axes)
    if scene.solved:
        return replace(section, centroid=(scene[shape.x_G], scene[shape.y_G]), centroid_axes=axes)
    return section


def describe(shape: Outlined, scene: Scene) -> str:
    """A sentence for a figure's alternative text."""
    title = NAMES[dict(shape)["shape"]][scene.language]
    if isinstance(shape, Profile):
        return (
            f"{title} {shape.find(scene[shape.designation]).name}."
            if scene.knows(shape.designation)
            else f"{title}."
        )
    sizes = (label.translate(str.maketrans("", "", "{}$")) for label in _labels(shape, scene).values())
    return f"{title} ({' ; '.join(dict.fromkeys(sizes))})."


def _labels(shape: Outlined, scene: Scene) -> dict[str, str]:
    labels = {key: scene.label(SIZES[key][0], size) for key, size in shape.sizes.items()}
    return {key: f"${label}$" if len(label) == 1 else label for key, label in labels.items()}


def _profile(shape: Profile, scene: Scene) -> tuple[CrossSection, Mapping[str, float]]:
    if not scene.knows(shape.designation):
        return replace(standard_section("I", _TYPICAL, {}), caption=shape.family or ""), _TYPICAL
    profile = shape.find(scene[shape.designation])
    sizes = {key: getattr(profile, key) for key in shape.sizes}
    labels = {
        key: f"{SIZES[key][0]} = {format_quantity(size, kinds.LENGTH.unit, scene.language)}"
        for key, size in sizes.items()
    }
    return replace(standard_section("I", sizes, labels), caption=literal(profile.name)), sizes


def _set_in_box(sizes: Mapping[str, float], labels: Mapping[str, str]) -> CrossSection:
    """A box whose flanges overhang its webs."""
    b, h, flange, web, spacing = (sizes[key] for key in ("b", "h", "flange", "web", "web_spacing"))
    near, far, under = (b - spacing - web) / 2, (b + spacing + web) / 2, h - flange
    outside, inside = contours_of("box", sizes)
    return CrossSection(
        [Polygon(outside), Polygon(inside, hole=True)],
        [
            Dimension((0, 0), (b, 0), labels["b"], "bottom"),
            Dimension((0, 0), (0, h), labels["h"], "left"),
            Dimension((b, under), (b, h), labels["flange"], "right"),
            Dimension((far - web, 0.3 * h), (far, 0.3 * h), labels["web"], "across"),
            Dimension((near + web / 2, under), (far - web / 2, under), labels["web_spacing"], "top"),
        ],
    )
