import pytest

from grader.errors import GraderError
from grader.exercise import draw_variant, load_exercise
from tests.exercises import HEAD, SHANK, asking, exercise, variant

GOOD = HEAD + SHANK + asking("tau")


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("format = 1", "format = 2", ["format", "newer"]),
        ("format = 1", "", ["format", "required"]),
        ("statement =", "statment =", ["statment", "unknown key", "“statement”"]),
        ('"Text."', '"{{ Mtt }}"', ["statement", "“Mtt”", "“Mt”"]),
        ('"Text."', '"{{ 2*d }}"', ["statement", "only a name"]),
        ('"Text."', '{ de = "Text." }', ["statement.de", "fr, en"]),
        ('"7 mm"', '"7 mmm"', ["parameters.d", "mm"]),
        ('"7 mm"', '"2*L"', ["parameters.d", "formula"]),
        ('"7 mm"', "true", ["parameters.d"]),
        ('"7 mm"', "nan", ["parameters.d"]),
        ('"7 mm"', '{ min = "5 mm", max = "9 mm" }', ["parameters.d", "step"]),
        ('"7 mm"', '{ min = "5 mm", max = "9 mm", stp = "1 mm" }', ["parameters.d.stp", "“step”"]),
        ('"7 mm"', '{ min = "9 mm", max = "5 mm", step = "1 mm" }', ["parameters.d", "less than min"]),
        ('"7 mm"', '{ min = "5 mm", max = "9 mm", step = 1 }', ["parameters.d", "same kind"]),
        ('"7 mm"', '{ min = "5 mm", max = "9 mm", step = "0 mm" }', ["parameters.d", "positive"]),
        ('"7 mm"', '{ choices = ["5 mm", "9 N"] }', ["parameters.d", "9 N"]),
        ('"7 mm"', "{ choices = [] }", ["parameters.d.choices", "at least 1"]),
        ('"7 mm"', '{ formula = "L/30", unit = "N" }', ["parameters.d", "force"]),
        ('"7 mm"', '{ formula = "d/2" }', ["parameters.d", "depend on each other"]),
        ('L = "200 mm"', 'pi = "200 mm"', ["parameters.pi", "cannot be a name"]),
        ("Mt/I0 * d/2", "Mt/Io * d/2", ["steps.tau.formula", "“Io”"]),
        ("Mt/I0 * d/2", "mt/I0 * d/2", ["steps.tau.formula", "“Mt”"]),
        ("Mt/I0 * d/2", "Mt/I0 + d/2", ["steps.tau", "dimensions disagree"]),
        ("Mt/I0 * d/2", "Mt/I0", ["questions[1].unit", "MPa"]),
        ("pi*d^4/64", "pi*d^3/64", ["steps.I0.slips.bending", "second moment"]),
        ("pi*d^4/32", "Mt*d/tau", ["depend on each other", "I0", "tau"]),
        ("[steps.theta]", "[steps.L]", ["steps.L", "already a parameter"]),
        ('formula = "theta*L"', 'label = "x"', ["steps.alpha", "give this step a formula"]),
        ('ask = "tau"', 'ask = "tua"', ["questions[1].ask", "“tau”"]),
        ('ask = "tau"', 'ask = "d"', ["questions[1].ask", "parameter"]),
        ('ask = "tau"', 'ask = "tau"\npoints = -1', ["questions[1].points", "negative"]),
        ('ask = "tau"', 'ask = "tau"\npoints = 0', ["no points"]),
        ('ask = "tau"', 'ask = "tau"\ntolerance = 0.01', ["questions[1].tolerance", "0.01 %"]),
        ('ask = "tau"', 'ask = "tau"\ntolerance = "1 mm"', ["questions[1].tolerance", "mm"]),
        ('ask = "tau"', 'ask = "tau"\nchecker = "safe-sid"', ["questions[1].checker", "“safe-side”"]),
        ('ask = "tau"', 'ask = "tau"\nchecker = "text"', ["questions[1].checker", "cannot judge"]),
        ('ask = "tau"', 'ask = "tau"\ncredit = { caried = 1 }', ["questions[1].credit", "“carried”"]),
        ('ask = "tau"', 'ask = "tau"\ncredit = { carried = 50 }', ["credit.carried", "0 to 1"]),
        ('ask = "tau"', 'ask = "tau"\n[[questions]]\nask = "tau"', ["questions[2].ask", "twice"]),
        ("format = 1", 'format = 1\nrequire = ["tau"]', ["require[1]", "condition"]),
        ("format = 1", 'format = 1\nrequire = ["tau < 120"]', ["require[1]", "[120 MPa]"]),
        ("format = 1", 'format = 1\nconventions = ["tent"]', ["conventions", "“tenth”"]),
        ("format = 1", 'format = 1\nmodel = { solver = "nothing.here" }', ["model.solver", "no solver"]),
        ("format = 1", "format = 1\nmodel = {}", ["model.solver"]),
    ],
)
def test_a_mistake_gets_the_file_the_key_and_the_cause(tmp_path, old, new, told):
    path = tmp_path / "mon arbre é.toml"
    assert old in GOOD
    path.write_text(GOOD.replace(old, new), encoding="utf-8")
    with pytest.raises(GraderError) as refusal:
        load_exercise(path)
    message = refusal.value.message("en")
    assert all(part in message for part in ["mon arbre é.toml", *told]), message
    assert refusal.value.cause.fr != refusal.value.cause.en


def test_a_missing_file_suggests_its_neighbour(tmp_path):
    (tmp_path / "shaft.toml").write_text(GOOD, encoding="utf-8")
    with pytest.raises(GraderError, match=r"shaft\.toml”\?"):
        load_exercise("shaf.toml", tmp_path)


def test_a_long_chain_of_steps_is_refused_and_a_shorter_one_computed():
    def chain(length):
        steps = "".join(f's{n} = {{ formula = "s{n - 1} + 1" }}\n' for n in range(1, length))
        return f"[steps]\ns0 = {{ formula = 1 }}\n{steps}" + asking(f"s{length - 1}")

    assert variant(chain(150)).values["s149"] == 150
    with pytest.raises(GraderError, match="in a row"):
        exercise(chain(3000))


def test_parameters_go_into_the_statement_in_the_readers_language():
    body = """
[parameters]
L = "1.25 m"
n = "1500 rpm"
half = { formula = "L/2", unit = "mm" }
material = { rows = [{ name = { fr = "acier", en = "steel" }, G = "80 GPa" }] }
[steps.x]
formula = "2*L"
"""
    drawn = variant(body + asking("x"))
    text = type(drawn.exercise.title).same(
        r"{{ name }} {{L}} {{ n }} {{ half }} \$ $\frac{{{ L }}}{2}$ {{ G }}"
    )
    expected = r"acier 1,25 m 1500 tr/min 625 mm \$ $\frac{\text{1,25}\,\mathrm{m}}{2}$ 80 GPa"
    assert drawn.fill(text, "fr").replace("\u00a0", " ") == expected


def test_a_computed_choice_must_be_among_the_choices():
    body = '[parameters]\nw = { text = "oak" }\n[steps.x]\nformula = "w"\nchoices = { a = "A", b = "B" }'
    with pytest.raises(GraderError, match=r"steps\.x.*“oak”"):
        variant(body + asking("x"))


def test_a_text_parameter_can_decide_a_formula():
    body = """
[parameters]
ends = { choices = [{ en = "pinned", fr = "articulée" }, { en = "fixed", fr = "encastrée" }] }
[steps.k]
formula = "if(ends = 'fixed', 0.5, 1)"
"""
    loaded = exercise(body + asking("k"))
    drawn = [draw_variant(loaded, seed) for seed in range(12)]
    assert {(each.parameters["ends"].en, each.values["k"]) for each in drawn} == {
        ("pinned", 1),
        ("fixed", 0.5),
    }
