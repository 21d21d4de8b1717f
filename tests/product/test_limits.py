"""Input past a limit is refused clearly, by a process that has little memory and little processor time."""

import subprocess
import sys
import zipfile

import pytest

from tests.exercises import HEAD, SHANK, asking

resource = pytest.importorskip("resource", reason="capping a process needs POSIX")

SEGMENT = '{ length = "1 m", G = "80 GPa", section = { shape = "circle", d = "40 mm" } },'
ENTITIES = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))


def capped(folder, *arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (600_000_000, 600_000_000))
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    command = [sys.executable, "-m", "grader", *arguments]
    done = subprocess.run(command, cwd=folder, preexec_fn=cap, capture_output=True, encoding="utf-8")
    assert "Traceback" not in done.stderr
    return done


def step(formula):
    return f'{HEAD}[steps.x]\nformula = "{formula}"{asking("x")}'


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HEAD + "#" * 3_000_000, "2 MB"),
        (HEAD + "tags = " + "[" * 50_000 + "]" * 50_000, "nested"),
        (step("(" * 2000 + "1" + ")" * 2000), "nested"),
        (step("9^9^9^9"), "cannot be computed"),
        (step("[1 m]^1e300"), "power"),
        (step("[1e99999999 m]"), "steps.x"),
        (f'{HEAD}[model]\nsolver = "torsion.shaft"\nsegments = [{SEGMENT * 5000}]{asking("x")}', "25"),
        (f'{HEAD}require = ["a < 0"]\nparameters.a = {{ min = 1, max = 1e11, step = 1 }}\n'
         f'steps.x.formula = "a"{asking("x")}', "5000 draws"),
        (f'{HEAD}parameters.a = {{ min = 0, max = 1e300, step = 1e-300 }}{asking("x")}', "too small"),
    ],
    ids=["size", "toml", "formula", "tower", "power", "exponent", "segments", "draws", "range"],
)  # fmt: skip
def test_exercises(tmp_path, text, cause):
    (tmp_path / "big.toml").write_text(text)
    done = capped(tmp_path, "solve", "big.toml")
    assert done.returncode == 2 and "big.toml" in done.stderr and cause in done.stderr.replace("\u00a0", " ")


@pytest.mark.parametrize("typed", ["9^9^9^9", "1e999999999", "1" * 100_000, "10^" * 20_000], ids=range(4))
def test_answers(tmp_path, typed):
    (tmp_path / "x.toml").write_text(HEAD + SHANK + asking("tau"))
    assert '"unreadable"' in capped(tmp_path, "check", "x.toml", "--answer", f"tau={typed}", "--json").stdout


@pytest.mark.parametrize(
    "xml",
    [
        "<quiz>" + "<a>" * 200_000 + "</a>" * 200_000 + "</quiz>",
        f'<!DOCTYPE quiz [<!ENTITY e0 "x">{ENTITIES}]><quiz>&e11;</quiz>',
    ],
    ids=["nesting", "entities"],
)
def test_moodle_xml(tmp_path, xml):
    (tmp_path / "bank.xml").write_text(xml)
    done = capped(tmp_path, "moodle", "import", "bank.xml", "-o", "out")
    assert done.returncode == 2 and "bank.xml" in done.stderr


def test_too_many_variants(tmp_path):
    done = capped(
        tmp_path, "moodle", "export", "torsion/stepped-shaft", "--variants", "9999999999", "-o", "q.xml"
    )
    assert done.returncode == 2 and "100000" in done.stderr.replace(",", "")


def test_an_archive_that_expands_too_far_costs_nobody_else_a_mark(tmp_path):
    for command in ("init", "assign"):
        assert capped(tmp_path, command, "td").returncode == 0
    handed_in = tmp_path / "td/submissions"
    (handed_in / "a.txt").write_bytes((tmp_path / "td/sheets/1001.txt").read_bytes())
    archive = zipfile.ZipFile(handed_in / "huge.zip", "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with archive, archive.open("answers.csv", "w") as member:
        for _ in range(700):
            member.write(b"0" * 1_000_000)
    done = capped(tmp_path, "grade", "td", "--marks-only", "--json")
    assert done.returncode == 0 and "huge.zip" in done.stdout and '"1001": {"mark": 0' in done.stdout
