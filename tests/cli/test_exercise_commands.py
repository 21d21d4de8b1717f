import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from grader.cli.main import main
from tests.exercises import HEAD, SHANK, asking

SHAFT = ["torsion/stepped-shaft", "--set", "L=1 m", "--set", "D=50", "--set", "Mt=50 daN.m"]


def grader(*arguments):
    return CliRunner().invoke(
        main, [str(each) for each in arguments], prog_name="grader", catch_exceptions=False
    )


@pytest.fixture
def shank(tmp_path):
    path = tmp_path / "tige d’essai.toml"
    path.write_text(HEAD + SHANK + asking("I0", "tau", "alpha"), encoding="utf-8")
    return path


def test_solve_json():
    solved = json.loads(grader("solve", *SHAFT, "--json").stdout)
    assert solved["parameters"]["Mt"] == {"value": 500, "unit": "N.m"}
    assert solved["answers"]["twist_C"] == {"value": pytest.approx(0.620086, rel=1e-6), "unit": "deg"}


def test_check_json(shank):
    result = grader(
        "check", shank, "--answer", "I0=117,9", "--answer", "tau=τ = 712 MPa", "--json", "--lang", "fr"
    )
    marked = json.loads(result.stdout)
    assert (result.exit_code, marked["score"], marked["out_of"]) == (0, 1, 3)
    assert [(each["verdict"], each["points"], each["slip"]) for each in marked["questions"].values()] == [
        ("slip", 0, "bending"),
        ("carried", 1, None),
        ("blank", 0, None),
    ]


def test_show_solve_and_check_agree_on_a_seed():
    solved = json.loads(grader("solve", SHAFT[0], "--seed", 7, "--json").stdout)
    assert f"{solved['parameters']['D']['value']:g}" in grader("show", SHAFT[0], "--seed", 7).stdout
    answers = [f"--answer={key}={each['value']} {each['unit']}" for key, each in solved["answers"].items()]
    marked = json.loads(grader("check", SHAFT[0], "--seed", 7, *answers, "--json").stdout)
    assert marked["score"] == marked["out_of"]


def test_the_language_goes_before_or_after_the_command(shank):
    assert grader("--lang", "fr", "solve", shank).stdout == grader("solve", shank, "--lang", "fr").stdout
    assert "235,7" in grader("solve", shank, "--lang", "fr").stdout
    assert "Afficher le corrigé" in grader("solve", "--help", "--lang", "fr").stdout
    assert "Commandes" in grader("--lang", "fr", "--help").stdout


def test_topics_are_named_in_the_readers_language():
    menu = CliRunner().invoke(main, ["practice", "--lang", "fr"], input="q\n").stdout
    assert "Flexion" in menu and "Sollicitations composées" in menu


def test_list_filters():
    listed = json.loads(grader("list", "--topic", "torsion", "--tag", "sizing", "--json").stdout)
    assert listed and all(each["topic"] == "torsion" and "sizing" in each["tags"] for each in listed)
    assert {"id", "topic", "title", "languages"} <= listed[0].keys()
    assert {each["level"] for each in json.loads(grader("list", "--level", 1, "--json").stdout)} == {1}


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["solve", "torsion/steped-shaft"], "“torsion/stepped-shaft”"),
        (["solve", "stepped-shaft"], "“torsion/stepped-shaft”"),
        (["solve", SHAFT[0], "--set", "mt=1"], "“Mt”"),
        (["solve", SHAFT[0], "--set", "Mt=3 mm"], "Mt=3 mm"),
        (["solve", SHAFT[0], "--set", "Mt"], "NAME=VALUE"),
        (["solve", SHAFT[0], "--set", "D=0"], "positive"),
        (["check", SHAFT[0], "--answer", "twist_c=1"], "“twist_C”"),
        (["list", "--topic", "torsoin"], "“torsion”"),
        (["slove"], "“solve”"),
        (["solve"], "EXERCISE"),
        (["--lang", "fr", "solve", "x", "--sed", "1"], "n’existe pas"),
        (["verify", "absent.toml"], "absent.toml"),
    ],
)
def test_bad_input_exits_with_2(arguments, told):
    result = grader(*arguments)
    assert result.exit_code == 2 and told in result.stderr


def test_verify_takes_a_folder(shank):
    (shank.parent / "assignment.toml").write_text("format = 1")
    assert list(json.loads(grader("verify", shank.parent, "--json").stdout)) == [str(shank)]


def test_verify_points_out_a_computed_parameter_that_does_not_follow_an_unknown(tmp_path):
    body = (
        SHANK.replace('"200 mm"', '{ formula = "30*d" }') + '[steps.x]\nsolve = "alpha = [2 deg]"\nvary = "d"'
    )
    (tmp_path / "x.toml").write_text(HEAD + body + asking("x"), encoding="utf-8")
    assert "x changes d, but the parameter L keeps its value" in grader("verify", tmp_path / "x.toml").stdout


def test_verify_reports(tmp_path):
    path = tmp_path / "x.toml"
    body = """require = ["a > 2"]
[parameters]
a = { min = 1, max = 10, step = 1 }
[steps.x]
formula = "a*[1 mm]"
slips = { one = { formula = "a*[2 mm]" }, other = { formula = "a*[2.001 mm]" } }
"""
    path.write_text(HEAD + body + asking("x"))
    result = grader("verify", path)
    shown = result.stdout.replace("\u00a0", " ")
    assert result.exit_code == 0
    for part in (
        "8 of 10 draws accepted (80 %), 8 distinct",
        "from 3 mm to 10 mm",
        "one and other",
        "full marks",
    ):
        assert part in shown


@pytest.mark.parametrize(
    ("statement", "more", "told"),
    [
        ("$\\SI{3}{m}$", "", "SI"),
        ("It is {{ tau }}.", "", "shows the answer"),
        ("![x](absent.png)", "", "absent.png"),
        ("Text.", 'require = ["d > [1 m]"]', "no draw"),
    ],
)
def test_verify_exits_with_1_on_a_fault(tmp_path, statement, more, told):
    path = tmp_path / "x.toml"
    path.write_text(
        HEAD.replace('"Text."', f"'{statement}'") + more + SHANK + asking("tau"), encoding="utf-8"
    )
    result = grader("verify", path)
    assert result.exit_code == 1 and told in result.stdout


def test_the_schema_accepts_the_bank_and_refuses_a_misspelt_key():
    import tomllib

    from jsonschema import Draft202012Validator

    from grader.exercise import bank

    validator = Draft202012Validator(json.loads(grader("schema").stdout))
    files = {id: tomllib.loads(path.read_text(encoding="utf-8")) for id, path in bank().items()}
    assert [(id, error.message) for id, data in files.items() for error in validator.iter_errors(data)] == []
    files[SHAFT[0]]["model"]["fixd"] = ["A"]
    assert not validator.is_valid(files[SHAFT[0]])


def process(*arguments, **environment):
    command = [sys.executable, "-m", "grader", *map(str, arguments)]
    return subprocess.run(command, env={**os.environ, **environment}, capture_output=True, check=True).stdout


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "cp1256"])
def test_a_console_that_is_not_utf8(shank, encoding):
    shown = process("solve", shank, "--lang", "fr", PYTHONIOENCODING=encoding).decode(encoding)
    assert "tau" in shown and "mm^4" in shown and "?" not in shown


def test_version():
    assert process("--version").startswith(b"rdm-grader 0.")


def test_shell_completion():
    words = {"COMP_WORDS": "grader solve torsion/stepped-s", "COMP_CWORD": "2"}
    assert b"torsion/stepped-shaft" in process(_GRADER_COMPLETE="bash_complete", **words)
