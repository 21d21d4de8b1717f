import io
import zipfile
from datetime import datetime

import pytest

from grader import limits
from grader.errors import GraderError
from grader.files import Archive


def zipped(*members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members:
            archive.writestr(zipfile.ZipInfo(name, (2026, 2, 10, 9, 5, 0)), content, method)
    return buffer.getvalue()


def test_members_are_listed_without_clutter():
    archive = Archive(zipped(("Zoé/", ""), ("Zoé/a.txt", "1"), ("__MACOSX/._a.txt", "x"), (".DS_Store", "x")))
    assert archive.names == ["Zoé/a.txt"]
    assert archive.read("Zoé/a.txt", 1) == b"1"
    assert archive.modified("Zoé/a.txt") == datetime(2026, 2, 10, 9, 5).timestamp()


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_two_members_of_one_name_are_both_kept():
    archive = Archive(zipped(("a.txt", "1"), ("a.txt", "2")))
    assert [archive.read(name, 9) for name in archive.names] == [b"1", b"2"]


def test_one_bad_member_leaves_the_others_readable():
    data = zipped(("big.txt", "0" * 99), ("bad.txt", "hello"), ("good.txt", "1"), method=zipfile.ZIP_STORED)
    archive = Archive(data.replace(b"hello", b"jello"), "td.zip")
    with pytest.raises(GraderError, match=r"td\.zip/big\.txt.*too large"):
        archive.read("big.txt", 10)
    with pytest.raises(GraderError, match=r"td\.zip/bad\.txt.*damaged"):
        archive.read("bad.txt", 10)
    assert archive.read("good.txt", 10) == b"1"


def test_limits_on_the_whole_archive(monkeypatch):
    monkeypatch.setattr(limits, "ZIP_EXPANDED_BYTES", limits.MEGABYTE)
    monkeypatch.setattr(limits, "ZIP_MEMBERS", 2)
    with pytest.raises(GraderError, match="expands to more than 1 MB"):
        Archive(zipped(("a", "0" * 600_000), ("b", "0" * 600_000)))
    with pytest.raises(GraderError, match="more than 2 files"):
        Archive(zipped(("a", ""), ("b", ""), ("c", "")))


def test_an_interrupted_download():
    with pytest.raises(GraderError, match="damaged or incomplete"):
        Archive(zipped(("a.txt", "1"))[:-10])
