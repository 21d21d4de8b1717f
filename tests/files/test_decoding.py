import codecs
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import GraderError
from grader.files import decode, read_bytes, read_text

FRENCH = "id;Prénom\n1;Éloïse Müller-Groß\n2;12,5 N/mm² à 30 °\n"
ARABIC = "id;Prénom\n1;محمد بن علي\n2;ليلى\n3;Hélène\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((text, each) for text in (FRENCH, ARABIC) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-32")),
        *((text, each) for text in (FRENCH, ARABIC) for each in ("utf-16-le", "utf-16-be")),
        (FRENCH, "cp1252"),
        (ARABIC, "cp1256"),
        ("Ø = 12, À vérifier, É. Dupont", "cp1252"),
        ("Conceição, Iñigo, Søren", "cp1252"),
        ("ÉRIC ÇA, NOËL ÉTÉ, RÉMI·É", "cp1252"),
        ("« DURÉE »\u00a0: ÉTÉ\u00a0: CAFÉ’S", "cp1252"),
    ],
)
def test_the_same_text_however_it_was_saved(text, encoding, line_end):
    assert decode(text.replace("\n", line_end).encode(encoding)) == text


def test_accents_are_composed():
    assert decode(unicodedata.normalize("NFD", FRENCH).encode()) == FRENCH


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("a\nÉlodie\n".encode("cp1252") + "محمد".encode("cp1256"), "line 2: the encoding is ambiguous"),
        ("L = 2 م".encode("cp1256"), "ambiguous"),
        ("id,Prénom\n".encode() + "1,Zoé\n".encode("cp1252"), "line 2: the file is in UTF-8"),
        ("id,Prénom\n1,Hélène".encode("mac-roman"), "none of UTF-8"),
        ("id,Prénom\n1,Hélène".encode("cp850"), "none of UTF-8"),
        ("id,name\n1,Иванова Мария".encode("cp1251"), "line 2: the encoding is none"),
        ("1,王小明同学".encode("gbk"), "none of UTF-8"),
        ("1,محمد\n".encode() + b"2,\xe9", "line 2: the file is in UTF-8"),
        (codecs.BOM_UTF16_LE + b"a\x00b", "cut short"),
        (b"%PDF-1.7", "PDF"),
        (b"{\\rtf1 student = 1}", "RTF"),
        (bytes(range(256)), "not a text file"),
    ],
)
def test_a_doubtful_encoding_is_refused_with_its_cause(data, cause):
    with pytest.raises(GraderError, match=f"class.csv.*{cause}"):
        decode(data, "class.csv")


@given(st.binary(max_size=40))
def test_any_bytes_give_text_or_our_error(data):
    try:
        assert "\r" not in decode(data)
    except GraderError as error:
        assert error.message("fr")


def test_the_size_limit_is_inclusive(tmp_path):
    path = tmp_path / "données du TD.txt"
    path.write_bytes(b"12345")
    assert read_text(path, 5) == "12345"
    with pytest.raises(GraderError, match="the limit is 4 bytes"):
        read_bytes(path, 4)


def test_a_wrong_path_is_explained(tmp_path):
    (tmp_path / "roster.csv").touch()
    with pytest.raises(GraderError, match=r"no such file\. Did you mean “roster\.csv”"):
        read_bytes(tmp_path / "rooster.csv", 10)
    with pytest.raises(GraderError, match="is a folder"):
        read_bytes(tmp_path, 10**6)
