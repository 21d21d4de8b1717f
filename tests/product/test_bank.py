import json
import tomllib
from collections import Counter

import pytest
from click.testing import CliRunner

from grader.cli.main import main
from grader.exercise import Dealer, bank, load_exercise
from grader.testing import plugin_faults

TOPICS = ("torsion", "axial", "sections", "bending", "combined", "joints", "bench")


def test_the_size_of_the_bank():
    counts = Counter(id.partition("/")[0] for id in bank())
    assert counts["torsion"] >= 10 and counts["bench"] >= 8 and counts.total() >= 50
    assert all(counts[topic] >= 5 for topic in TOPICS)


def test_names_are_distinct_so_that_any_two_can_share_an_assignment():
    assert [name for name, count in Counter(path.stem for path in bank().values()).items() if count > 1] == []


@pytest.mark.parametrize("id", bank())
def test_each_exercise_is_complete_and_has_200_fair_variants(id):
    exercise = load_exercise(id)
    assert exercise.languages == ("fr", "en") and exercise.statement.fr != exercise.statement.en
    assert exercise.level and exercise.tags and exercise.written.figures
    keys = exercise.by_key.keys()
    assert len(keys) >= 3 and any(keys & exercise.working.upstream(key) for key in keys)
    dealer = Dealer(exercise)
    assert len({dealer.identity(dealer.deal((n,)).parameters) for n in range(200)}) == 200


@pytest.mark.parametrize("topic", [*TOPICS, "mechanics"])
def test_each_topic_conforms_and_its_exercises_verify(topic):
    assert plugin_faults(topic) == []


@pytest.mark.parametrize(
    "name",
    ["stepped-shaft", "fixed-fixed-shaft", "screwdriver", "stepped-bar", "l-section", "crane-girder",
     "space-frame", "flange-rosette"],
)  # fmt: skip
def test_the_designs_examples(shared, name):
    expected = tomllib.loads((shared / "examples/expected.toml").read_text(encoding="utf-8"))[name]
    settings = [f"--set={key}={value}" for key, value in expected.pop("set", {}).items()]
    path = str(shared / f"examples/{name}.toml")
    answers = json.loads(CliRunner().invoke(main, ["solve", path, *settings, "--json"]).stdout)["answers"]
    assert {key: answer["value"] for key, answer in answers.items()} == pytest.approx(expected, rel=2e-5)
    assert CliRunner().invoke(main, ["verify", path, "--draws", "30"]).exit_code == 0
