"""Shafts and bars written in place, for the tests of torsion and of tension."""

from pathlib import Path

import tomli_w

from grader.api import draw_variant, exercise_from_text, mark_variant


def circle(d):
    return {"shape": "circle", "d": f"{d} mm"}


def tube(D, d):
    return {"shape": "tube", "D": f"{D} mm", "d": f"{d} mm"}


def area(S):
    return {"shape": "area", "S": f"{S} mm^2"}


def variant_of(model, questions, **tables):
    """`questions` gives each asked step its unit, or its whole table."""
    asked = [
        {"ask": step} | (each if isinstance(each, dict) else {"unit": each} if each else {})
        for step, each in questions.items()
    ]
    data = {"format": 1, "title": "Test", "statement": "Text.", "questions": asked} | tables
    data |= {"model": model} if model else {}
    return draw_variant(exercise_from_text(tomli_w.dumps(data), Path("test.toml")), 0)


def keys_of(model, questions, **tables):
    answers = variant_of(model, questions, **tables).answers_json("en")
    return {step: each["value"] for step, each in answers.items()}


def judged(model, language="en", **answers):
    """Each answer is (unit, typed). The result is its slip's id, or else its verdict."""
    variant = variant_of(model, {step: unit for step, (unit, _) in answers.items()})
    marks = mark_variant(variant, {step: typed for step, (_, typed) in answers.items()}, language)
    return [mark.slip or mark.verdict for mark in marks.questions.values()]


def finite_elements(lengths, properties, fixed, loads, spread, mode, imposed=None):
    """PyNite's reactions, station movements and forces at each segment's start, in SI.

    `mode` is "torsion" or "axial"; `properties` are each segment's (G, J) or (E, S). A segment is cut in
    two, with its distributed load lumped at the nodes, which leaves their movements exact. The middles'
    movements come last.
    """
    from Pynite import FEModel3D

    model, count = FEModel3D(), len(lengths)
    load, movement, reaction = ("MX", "RX", "RxnMX") if mode == "torsion" else ("FX", "DX", "RxnFX")
    x = 0.0
    for node in range(2 * count + 1):
        model.add_node(f"N{node}", x, 0, 0)
        held = node % 2 == 0 and node // 2 in fixed
        model.def_support(
            f"N{node}", held or mode != "axial", True, True, held or mode == "axial", True, True
        )
        x += lengths[node // 2] / 2 if node < 2 * count else 0
    for rank, (modulus, constant) in enumerate(properties):
        model.add_material(f"M{rank}", modulus, modulus, 0.3, 0)
        model.add_section(f"S{rank}", constant, constant, constant, constant)
        for node in (2 * rank, 2 * rank + 1):
            model.add_member(f"E{node}", f"N{node}", f"N{node + 1}", f"M{rank}", f"S{rank}")
            for end in (node, node + 1):
                model.add_node_load(f"N{end}", load, spread[rank] * lengths[rank] / 4)
    for rank, value in loads:
        model.add_node_load(f"N{2 * rank}", load, value)
    for rank, value in (imposed or {}).items():
        model.def_node_disp(f"N{2 * rank}", movement, value)
    model.analyze_linear(check_stability=False, sparse=False)
    moved = [getattr(model.nodes[f"N{node}"], movement)["Combo 1"] for node in range(2 * count + 1)]
    reactions = {rank: getattr(model.nodes[f"N{2 * rank}"], reaction)["Combo 1"] for rank in fixed}
    forces = [
        (moved[2 * rank + 1] - moved[2 * rank]) * modulus * constant / (lengths[rank] / 2)
        + spread[rank] * lengths[rank] / 4
        for rank, (modulus, constant) in enumerate(properties)
    ]
    return reactions, moved[::2], forces, moved[1::2]
