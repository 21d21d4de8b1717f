import pytest

from grader.api import bank, load_exercise
from grader.exercise.seeding import variant_at
from grader.plugin.drawing import overlapping_labels
from grader.render.markup.faults import maths_faults, message_faults


@pytest.mark.parametrize("id", [id for id in bank() if id.startswith(("bending/", "combined/"))])
def test_figures_and_solutions_are_legible_at_the_ends_of_the_ranges(id):
    exercise = load_exercise(id)
    sizes = [axis.size for axis in exercise.space.axes]
    for pattern, language in (((0, 0), "fr"), ((1, 1), "en"), ((0, 1), "en"), ((1, 0), "fr")):
        indices = tuple(pattern[rank % 2] * (size - 1) for rank, size in enumerate(sizes))
        variant = variant_at(exercise, indices, (0,), {})
        drawn = variant.figures(language) + (variant.diagrams(language) if variant.fault() is None else [])
        assert not [labels for figure in drawn if (labels := overlapping_labels(figure))]
        assert all(figure.alt and figure.width < 760 for figure in drawn)
    for step in exercise.working.steps.values():
        texts = [step.label, step.note, step.heading, *(each.message for each in step.alternatives)]
        assert not [fault for text in texts if text for fault in message_faults(text.en + " " + text.fr)]
        assert not maths_faults(step.symbol)
