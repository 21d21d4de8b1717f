import pytest

from grader.errors import GraderError
from grader.files import check_format, parse_toml, read_toml


def test_a_file_saved_by_notepad(tmp_path):
    path = tmp_path / "a.toml"
    path.write_bytes('title = "Épure"\r\n[model]\r\nL = 1.5\r\n'.encode("utf-16"))
    assert read_toml(path) == {"title": "Épure", "model": {"L": 1.5}}


@pytest.mark.parametrize(
    ("line", "english", "french"),
    [
        ("title = “TD 7”", "typographic quotes", "guillemets typographiques"),
        ("title = « TD 7 »", "typographic quotes", "guillemets typographiques"),
        ('title = "TD 7”', "typographic quotes", "guillemets typographiques"),
        ("points = 1,5", "decimal point", "point décimal"),
        ("d = { min = 1,5, max = 3 }", "decimal point", "point décimal"),
        ("d = { min = 1, max = 3,5 }", "decimal point", "point décimal"),
        ("d = 12 mm", "straight quotes", "guillemets droits"),
        ("title = TD", "straight quotes", "guillemets droits"),
        ('title = "TD', "closing quote", "guillemet fermant"),
        ("title = 'TD", "closing quote", "guillemet fermant"),
        ('text = "$\\sigma$"', "backslash", "barre oblique"),
        ("format = 2", "twice", "deux fois"),
        ("title\u00a0= 1", "no-break", "insécable"),
        ("late = True", "true or false", "true ou false"),
        ("côté = 1", "accents", "accents"),
    ],
)
def test_mistakes_are_told_with_their_line(line, english, french):
    with pytest.raises(GraderError) as caught:
        parse_toml(f"format = 1\n{line}\nz = 1\n", "a.toml")
    assert str(caught.value).startswith("a.toml: line 2: ")
    assert english in str(caught.value)
    assert french in caught.value.message("fr")


@pytest.mark.parametrize(
    "text",
    ["a = " + "[" * 5000 + "]" * 5000, "a = " + "[" * 60 + "]" * 60, "a." * 100_000 + "a = 1"],
    ids=["very deep", "deep", "dotted"],
)
def test_deep_nesting_is_refused(text):
    with pytest.raises(GraderError, match="nested"):
        parse_toml(text)


def test_a_number_of_endless_digits_is_refused():
    with pytest.raises(GraderError, match="too many digits"):
        parse_toml("a = " + "9" * 10_000)


@pytest.mark.parametrize(
    ("found", "cause"), [(3, "newer"), (None, "missing"), ("1", "whole"), (True, "whole"), (0, "whole")]
)
def test_format_versions(found, cause):
    check_format(1, 2, "a.toml")
    check_format(2, 2, "a.toml")
    with pytest.raises(GraderError, match=cause):
        check_format(found, 2, "a.toml")
