import pytest

from grader.quantities import parse_unit, read_answers


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("-20 ; 0 ; -40 ; 60", [-20, 0, -40, 60]),
        ("-20 ; 0 ; -40 ; 60 daN.m", [-200, 0, -400, 600]),
        ("[-20; 0; 60] daN.m", [-200, 0, 600]),
        ("Mt = (1,5, 2,5, −3).", [1.5, 2.5, -3]),
        ("1 ; 2 (daN.m)", [10, 20]),
        ("AB = -20 ; BC = 3 daN.m", [-200, 30]),
        ("[AB] : 1 ; [BC] : 2 ;", [1, 2]),
        ("AB=-20 daN.m, BC=3 N.m", [-200, 3]),
        ("1 daN.m,2 daN.m", [10, 20]),
        ("-20,-40", [-20, -40]),
        ("20 -40 60 daN.m", [200, -400, 600]),
        ("1\r\n2,5\r\n3", [1, 2.5, 3]),
        ("1 | 2", [1, 2]),
        ("1 500 ; 8.10^3", [1500, 8000]),
        ("1 500", [1500]),
        ("8 10^3", [8000]),
        ("1,5", [1.5]),
        ("1 N.m ; 2", [1, 2]),
        ("1 daN.m ; 0 ; 3 N.m", [10, 0, 3]),
        ("", ["blank"]),
        ("1 ;; 3", [1, "blank", 3]),
        ("1,2,3", ["unreadable"]),
        ("20 -40 600", ["unreadable"]),
        ("1 ; abc ; 3", [1, "unreadable", 3]),
        ("1 daN.m ; 2", [10, "unreadable"]),
        ("1 daN.m ; 2 ; 3 N.m", [10, "unreadable", 3]),
        ("1 ; 2 foo", ["unreadable", "unreadable"]),
        ("1 ; 2 kN", ["unit", "unit"]),
        ("1e300 ; 2 GN.m", ["unreadable", 2e9]),
        ("1;" * 300, ["unreadable"]),
    ],
)
def test_lists(typed, expected):
    readings = read_answers(typed, parse_unit("N.m"), "fr")
    assert [reading.value if reading.status == "read" else reading.status for reading in readings] == expected


def test_a_shared_unit_counts_as_typed():
    first, _ = read_answers("1,50 ; 2 daN.m", parse_unit("N.m"), "fr")
    assert (first.number, first.unit.symbol, first.has_unit, first.figures) == (1.5, "daN.m", True, (3, 3))
