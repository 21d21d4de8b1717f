import pytest

from grader.api import Variant, bank, draw_variant, load_exercise
from grader.plugin.drawing import overlapping_labels

IDS = [id for id in bank() if id.startswith(("torsion/", "axial/"))]


@pytest.mark.parametrize("id", IDS)
def test_labels_stay_apart_at_the_ends_of_the_ranges(id):
    exercise = load_exercise(id)
    space = exercise.space
    # The lowest, the highest, and both ways of alternating between them.
    for ends in ((0, 0), (1, 1), (0, 1), (1, 0)):
        indices = [(axis.size - 1) * ends[rank % 2] for rank, axis in enumerate(space.axes)]
        variant, language = Variant(exercise, space.at(indices, {})), "fr" if ends[0] else "en"
        for figure in (*variant.figures(language), *variant.diagrams(language)):
            assert figure.alt and not overlapping_labels(figure)


@pytest.mark.parametrize(
    ("id", "changed"),
    [
        ("torsion/segment-sizing", {"Rpg": 90e6}),
        ("torsion/power-tube", {"Rpg": 500e6}),
        ("torsion/target-twist", {"beta": 1.0}),
        ("axial/tie-rod", {"Re": 900e6}),
    ],
)
def test_a_statements_figure_does_not_change_with_the_answer(id, changed):
    variant = draw_variant(load_exercise(id), 0)
    other = Variant(variant.exercise, dict(variant.parameters) | changed)
    assert variant.answers_json("en") != other.answers_json("en")
    assert variant.figures("en") == other.figures("en")
