import json
from itertools import pairwise

import pytest

from grader.adapters.moodle.download import read_date, read_responses, split_parts
from grader.errors import GraderError


@pytest.mark.parametrize(
    ("cell", "parts"),
    [
        ("part 1: 4.5; part 2: ; part 3:", ["4.5", "", ""]),
        ("partie 1\u00a0: 4,5; partie 2\u00a0: a; b; partie 3\u00a0: c; d", ["4,5", "a; b", "c; d"]),
        ("-", ["", "", ""]),
    ],
)
def test_cloze_cells(cell, parts):
    assert split_parts(cell, 3) == parts


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("part 1: 5; part 2:", "ends at part 2 of 3"),
        ("part 1: x; part 2: y; part 2: ; part 3: 1", "cannot be split"),
        ("part 1: 1; part 2: 2; part 3: 3; part 4: 4", "cannot be split"),
        ("12.5", "cannot be split"),
    ],
)
def test_a_doubtful_cell_is_never_guessed(cell, cause):
    with pytest.raises(GraderError, match=cause):
        split_parts(cell, 3)


def test_dates_sort_in_either_language():
    dates = [
        "9 février 2026  23:59",
        "10 February 2026  12:05 AM",
        "10 February 2026  9:05 AM",
        "10 February 2026  12:05 PM",
        "February 10 2026  1:05 PM",
        "1 juin 2026  08:00",
        "1 juillet 2026  08:00",
        "1 août 2026  08:00",
        "2026-09-01 08:00:00",
        "1 décembre 2026  14:00",
    ]
    assert all(read_date(earlier) < read_date(later) for earlier, later in pairwise(dates))
    assert read_date("-") is read_date("01/02/2026 10:00") is None


def test_older_titles_changed_labels_and_shielded_cells():
    data = (
        "Surname,First name,Email address,State,Started on,Completed,Time taken,Grade/10.00,Feedback,"
        "Question A.1,Response A.1\n"
        "Roy,Ana,a@example.org,Finished,3 May 2026  9:05 AM,-,-,7.50,Good,Text,'-12.5\n"
    )
    download = read_responses(data.encode(), "a.csv")
    (attempt,) = download.attempts
    assert (attempt.who.email, attempt.grade, download.out_of) == ("a@example.org", 7.5, 10)
    assert [(slot.text, slot.response, slot.right) for slot in attempt.slots] == [("Text", "-12.5", None)]


def test_french_json_has_lost_its_accents():
    row = {
        **{
            "nomdefamille": "Roy",
            "prnom": "Ana",
            "adressedecourriel": "a@example.org",
            "statut": "En retard",
        },
        **{"commenc": "3 mai 2026  09:05", "note2000": "7,50", "rponse1": "1", "rponsecorrecte1": "2"},
    }
    download = read_responses(json.dumps([[row]]).encode(), "a.json")
    (attempt,) = download.attempts
    assert (attempt.who.name, attempt.finished, download.out_of) == ("Ana Roy", False, 20)
    assert [(slot.response, slot.right) for slot in attempt.slots] == [("1", "2")]


def test_other_tables_are_left_to_other_readers():
    assert read_responses(b"id,bar.sigma\n1,12\n", "a.csv") is None


def test_the_grades_report_is_refused_with_what_to_download():
    with pytest.raises(GraderError, match="Responses"):
        read_responses(b"Email address,Status,Started,Q. 1 /16.00\na@example.org,Finished,-,1\n", "a.csv")


def test_every_format_of_a_real_download_reads_the_same(shared):
    for path in sorted((shared / "moodle/files/4.5.6/quiz").iterdir()):
        if path.name.startswith("grades"):
            with pytest.raises(GraderError, match="Grades report"):
                read_responses(path.read_bytes(), path.name)
            continue
        found, csv = (read_responses(each.read_bytes(), "") for each in (path, path.with_suffix(".csv")))
        assert (found.out_of, found.rejected) == (20, ()), path
        assert len(found.attempts) == len(csv.attempts) > 1
        for ours, theirs in zip(found.attempts, csv.attempts, strict=True):
            assert (ours.who, ours.started, ours.grade) == (theirs.who, theirs.started, theirs.grade), path
            if "alltypes" not in path.name:
                assert [slot.response for slot in ours.slots] == [slot.response for slot in theirs.slots]
