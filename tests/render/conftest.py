import csv
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from click.testing import CliRunner

from grader.cli.main import main
from grader.exercise import bank, draw_variant, load_exercise

FIXTURES = Path(__file__).parent / "fixtures"
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")


@pytest.fixture
def grader():
    """Runs a command that must succeed, and gives its standard output."""

    def run(*arguments):
        result = CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    return run


@pytest.fixture
def assignment(tmp_path):
    """Makes an assignment's folder, by default on the tie of the fixtures."""

    def make(students=(("0042", "Ada"), ("0043", "Bo")), title="TD 1", exercises='["tie.toml"]', more=""):
        folder = tmp_path / f"class {len(list(tmp_path.iterdir()))}"
        (folder / "submissions").mkdir(parents=True)
        for name in ("tie.toml", "tie.svg"):
            shutil.copy(FIXTURES / name, folder)
        with (folder / "roster.csv").open("w", encoding="utf-8", newline="") as roster:
            csv.writer(roster).writerows([("id", "name"), *students])
        settings = (
            f'format = 1\ntitle = {json.dumps(title)}\nroster = "roster.csv"\nexercises = {exercises}\n'
        )
        (folder / "assignment.toml").write_text(settings + more, encoding="utf-8")
        return folder

    return make


@pytest.fixture
def tie():
    return load_exercise(FIXTURES / "tie.toml")


@pytest.fixture(scope="session")
def variants():
    """A variant of each exercise of the bank, by id."""
    return {bank_id: draw_variant(load_exercise(path)) for bank_id, path in bank().items()}


@pytest.fixture
def lab():
    return draw_variant(load_exercise("bench/shaft-rosette"))


@pytest.fixture
def pdf_pages(tmp_path):
    """The text of each page of a PDF."""
    pytest.importorskip("typst", reason="the extra pdf is not installed")
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext (poppler) is not on PATH")

    def read(path):
        result = subprocess.run(
            ["pdftotext", "-layout", "-enc", "UTF-8", path, "-"], capture_output=True, check=True
        )
        return result.stdout.decode().split("\f")[:-1]

    return read


@pytest.fixture(scope="module")
def chromium():
    api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    with api.sync_playwright() as playwright:
        found = (os.environ.get("GRADER_CHROMIUM"), *map(shutil.which, BROWSERS))
        path = next(filter(None, found), playwright.chromium.executable_path)
        if not Path(path).is_file():
            pytest.skip("no Chromium on PATH, in GRADER_CHROMIUM or from `playwright install chromium`")
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def page(chromium):
    """A phone's page, which must raise no error and ask nothing of the network."""
    context = chromium.new_context(viewport={"width": 360, "height": 740}, offline=True)
    page = context.new_page()
    page.set_default_timeout(20_000)
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.startswith("http") and faults.append(request.url))
    yield page
    context.close()
    assert faults == []
