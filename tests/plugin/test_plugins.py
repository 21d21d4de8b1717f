"""A plugin's faults are named, and stop nothing else."""

from types import SimpleNamespace
from typing import Annotated

import pytest
from click.testing import CliRunner

from grader.cli.main import main
from grader.errors import GraderError, PluginError
from grader.marking import mark_variant
from grader.plugin import Checker, Datum, Model, Of, Solver, Text, choose, function, hookimpl, kinds
from grader.plugin.registry import registry
from grader.testing import plugin_faults
from tests.exercises import asking, exercise, variant

LABEL = Text("Value", "Valeur")


class Bar(Model):
    """A bar."""

    length: Annotated[Datum, Of(kinds.LENGTH, positive=True)]
    tilt: Annotated[Datum, Of(kinds.ANGLE)] | None = None


def write(model, board):
    twice = board.step("twice", "a", kinds.LENGTH, LABEL, 2 * model.length)
    board.step("L", "b", kinds.LENGTH, LABEL, 3 * twice)
    board.step("more", "c", kinds.LENGTH, LABEL, twice + model.length)
    board.step("broken", "d", kinds.AREA, LABEL, function(lambda x: {}[x], twice))
    board.step(
        "case",
        "f",
        kinds.LENGTH,
        LABEL,
        choose(twice > model.length, model.length, twice) + choose(twice < 0, twice, 0),
    )
    board.step("noise", "e", kinds.LENGTH, LABEL, function(lambda x: x * 1e-16, twice))


class Fragile(Checker):
    """Raises."""

    name = "fragile"

    def judge(self, answer, expected):
        raise RuntimeError("no judge")


def hooks(**results):
    def implementation(result):
        return hookimpl(lambda: result() if callable(result) else result)

    return type("Plugin", (), {name: staticmethod(implementation(each)) for name, each in results.items()})


@pytest.fixture(autouse=True)
def plugins():
    registry.cache_clear()
    solvers = [
        Solver("toy.bar", LABEL, Bar, write, 'length = "1 m"'),
        Solver("toy.crash", LABEL, Bar, lambda model, board: model.missing),
    ]
    registry().register("toy", hooks(register_solvers=solvers, register_checkers=[Fragile]))
    yield registry()
    registry.cache_clear()


def model(length='"1 m"', solver="toy.bar"):
    return f'[model]\nsolver = "{solver}"\nlength = {length}\n'


@pytest.mark.parametrize(
    ("length", "told"),
    [
        ("1.2", r"model\.length.*unit"),
        ('"3 kN"', r"model\.length.*length"),
        ('"2*K"', r"model\.length.*“K”"),
        ('"-1 m"', r"model\.length.*positive"),
        ('"1 m"\ntilt = 45', r"model\.tilt.*deg"),
        ('"1 m"\nlenght = 1', r"model\.lenght.*“length”"),
    ],
)
def test_a_models_mistake_is_shown_where_it_was_written(length, told):
    with pytest.raises(GraderError, match=told):
        variant(model(length) + asking("twice"))


def test_authors_and_solvers_use_each_others_steps():
    steps = '[steps]\nhalf = { formula = "[1 m]/2" }\nlast = { formula = "more + half" }\n'
    assert variant(model('"half"') + steps + asking("last")).values["last"] == 2


def test_an_authors_name_hides_a_solvers():
    drawn = variant('[parameters]\nL = "1 m"\n' + model('"L"') + asking("more"))
    assert (drawn.values["L"], drawn.values["more"]) == (1, 3)


def test_an_author_adds_a_slip_to_a_solvers_step():
    body = model() + '[steps.twice]\nslips.once = { formula = "[1 m]" }' + asking("more")
    assert mark_variant(variant(body), {"more": "2 m"}).questions["more"].slip == "once"


def test_a_solution_prints_only_the_case_that_applies():
    (line,) = variant(model() + asking("case")).solution("en")
    assert line.parts == ("f", r"1\,\mathrm{m}", r"1000\,\mathrm{mm}")


def test_several_models():
    body = model().replace("[model]", "[models.a]") + model('"5 m"').replace("[model]", "[models.b]")
    drawn = variant(body + asking("a_twice", "b_twice"))
    assert (drawn.values["a_twice"], drawn.values["b_twice"]) == (2, 10)


def test_the_noise_of_a_numerical_method_is_zero():
    drawn = variant(model() + asking("noise"))
    assert mark_variant(drawn, {"noise": "0"}).questions["noise"].verdict == "correct"


@pytest.mark.parametrize(
    ("body", "named"),
    [
        (model(solver="toy.crash") + asking("twice"), "toy.crash"),
        (model() + asking("broken"), "test_plugins"),
        (model() + asking("twice", twice='checker = "fragile"'), "fragile"),
    ],
)
def test_a_plugin_that_raises_is_named_and_gives_no_mark(body, named):
    with pytest.raises(PluginError, match=named):
        drawn = variant(body)
        mark_variant(drawn, {drawn.exercise.questions[0].key: "1"})


@pytest.mark.parametrize(
    "plugin",
    [
        hooks(register_solvers=lambda: 1 / 0),
        hooks(register_solvers=["not a solver"]),
        hooks(register_solver=[]),
    ],
)
def test_a_broken_plugin_is_named_and_the_others_go_on(plugins, plugin):
    plugins.register("bad", plugin)
    with pytest.raises(PluginError, match="“bad” failed"):
        exercise(model(solver="bad.thing") + asking("twice"))
    assert variant(model() + asking("twice")).values["twice"] == 2


def test_a_plugin_that_cannot_be_imported_leaves_the_bank_listed(plugins):
    plugins._entry_points["absent"] = SimpleNamespace(load=lambda: __import__("no_such_module"))
    result = CliRunner().invoke(main, ["list"])
    assert result.exit_code == 0 and "torsion/stepped-shaft" in result.stdout
    assert "“absent” failed" in result.stderr and "no_such_module" in result.stderr


def test_the_conformance_check_finds_faults():
    faults = "\n".join(plugin_faults("toy"))
    assert "toy.crash: it has no example" in faults and "KeyError" in faults
    assert "no plugin named" in plugin_faults("nobody")[0]
