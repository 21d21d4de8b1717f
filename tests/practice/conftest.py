import pytest
from click.testing import CliRunner

from grader.cli.main import main
from tests.exercises import HEAD, SHANK, asking


@pytest.fixture
def grader(tmp_path, monkeypatch):
    """Runs a command in a folder that holds `shank.toml`, whose keys are 235.72, 356.36 and 14.584."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "110")
    questions = asking("I0", "tau", "alpha", tau='hint = "The stress grows with the radius."')
    (tmp_path / "shank.toml").write_text(HEAD + SHANK + questions, encoding="utf-8")

    def run(*arguments, typed="", status=0):
        result = CliRunner().invoke(main, arguments, input=typed, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output.replace("\u00a0", " ")

    return run
