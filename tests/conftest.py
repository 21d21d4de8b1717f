from pathlib import Path

import pytest
from hypothesis import settings

SHARED = Path(__file__).resolve().parents[2] / "shared"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The reference material kept beside the checkout."""
    if not (SHARED / "DESIGN.md").is_file():
        pytest.skip("the reference folder ../shared is absent")
    return SHARED


@pytest.fixture(autouse=True)
def english_by_default(monkeypatch):
    monkeypatch.setenv("GRADER_LANG", "en")
