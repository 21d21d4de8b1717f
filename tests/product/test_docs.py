"""The manual's commands and examples run, its links hold, and its generated pages are current."""

import json
import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = sorted([ROOT / "README.md", *(ROOT / "docs").rglob("*.md")])
BLOCK = re.compile(r"(?:`(?P<file>[\w./-]+)`\s?:\n\n)?^```(?P<language>\w*)\n(?P<text>.*?)^```$", re.M | re.S)
ENVIRONMENT = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}


def blocks(page):
    return list(BLOCK.finditer(page.read_text(encoding="utf-8")))


def name(page):
    return page.relative_to(ROOT).as_posix()


def save(block, folder):
    path = folder / block["file"]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(block["text"], encoding="utf-8")


def run(command, folder, **environment):
    done = subprocess.run(
        command,
        cwd=folder,
        env={**ENVIRONMENT, **environment},
        capture_output=True,
        encoding="utf-8",
        input="",
    )
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


@pytest.mark.skipif(not shutil.which("bash"), reason="the manual's commands are written for bash")
@pytest.mark.parametrize("page", [each for each in PAGES if "```sh" in each.read_text("utf-8")], ids=name)
def test_commands(page, tmp_path):
    """Blocks marked `sh` run in order. A block that follows "`name`:" is first saved under that name."""
    for block in blocks(page):
        if block["language"] == "sh":
            run(["bash", "-euo", "pipefail", "-c", block["text"]], tmp_path)
        elif block["file"] and Path(block["file"]).suffix:
            save(block, tmp_path)


def test_the_python_example(tmp_path):
    (example,) = blocks(ROOT / "docs/python.md")
    assert "3/2 / 4" in run([sys.executable, "-X", "utf8", "-c", example["text"]], tmp_path)


def test_the_tutorials_plugin_installs_and_grades(tmp_path):
    tutorial = blocks(ROOT / "docs/plugins.md")
    files = [block for block in tutorial if block["file"]]
    assert len(files) == 3 and sum(block["text"].count("\n") for block in files) < 100
    for block in files:
        save(block, tmp_path / "source")
    install = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-index",
        "--no-build-isolation",
        "--target",
        "site",
    ]
    run([*install, "./source"], tmp_path)
    installed = {"PYTHONPATH": str(tmp_path / "site")}

    conformance = next(block["text"] for block in tutorial if "plugin_faults" in block["text"])
    run([sys.executable, "-c", conformance + "\ntest_conformance()"], tmp_path, **installed)
    commands = next(block["text"] for block in tutorial if "grader check" in block["text"])
    shown = run(["bash", "-e", "-c", commands], tmp_path, **installed)
    assert "That is the axial stress." in shown and "carried" in shown

    (tmp_path / "td").mkdir()
    (tmp_path / "td/roster.csv").write_text("id,name\n1,A\n")
    settings = (
        'format = 1\ntitle = "T"\nlanguage = "en"\nroster = "roster.csv"\nexercises = ["vessel/air-tank"]\n'
    )
    (tmp_path / "td/assignment.toml").write_text(settings)
    run(["grader", "assign", "td"], tmp_path, **installed)
    hoop = json.loads(run(["grader", "key", "td", "--json"], tmp_path, **installed))["1"]["air-tank"]["hoop"][
        "value"
    ]
    (tmp_path / "answers.txt").write_text(
        f"student = 1\n[air-tank]\nhoop = {hoop / 2}\nsafety = {470 / hoop}\n"
    )
    grade = ["grader", "grade", "td", "answers.txt", "--json"]
    assert json.loads(run(grade, tmp_path, **installed))["students"]["1"]["mark"] == 10


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        linked = page.parent / target if target else page
        assert linked.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_solvers_pages_are_current():
    generated = runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]()
    stored = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "docs/solvers").glob("*.md")}
    assert stored == generated, "run python docs/generate.py"
