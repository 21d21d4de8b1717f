from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader import limits
from grader.errors import GraderError
from grader.tables import csv_text, find_column, read_sheets, read_table, write_csv


def cells(text, **options):
    table = read_table(text.encode(), **options)
    return [list(table.header), *(list(row.cells) for row in table.rows)]


EXPECTED = [["id", "name", "d"], ["0042", "Dupont, Zoé", "1,5"], ["007", "Li", "2,25"]]


@pytest.mark.parametrize(
    "text",
    [
        'id,name,d\n0042,"Dupont, Zoé","1,5"\n007,Li,"2,25"',
        *(f"id{s}name{s}d\n0042{s}Dupont, Zoé{s}1,5\n007{s}Li{s}2,25\n" for s in ";\t|:"),
        "sep=;\nid;name;d\n0042;Dupont, Zoé;1,5\n007;Li;2,25\n",
        "RDM, groupe A : TD 7\n\nid;name;d\n0042;Dupont, Zoé;1,5\n;;\n007;Li;2,25\n;;\n",
        "Liste;;\nid;name;d\n0042;Dupont, Zoé;1,5;\n007;Li;2,25;\n",
        ' id , name , d \n0042 , "Dupont, Zoé" , "1,5" \n007\u00a0, Li, "2,25"\n',
        'id;name;d\n="0042";Dupont, Zoé;1,5\nid;name;d\n="007";Li;2,25\n',
        '[[{"id": "0042", "name": "Dupont, Zoé", "d": "1,5"}, {"id": "007", "name": "Li", "d": "2,25"}]]',
    ],
)
def test_the_same_table_however_it_was_saved(text):
    assert cells(text) == EXPECTED


def test_one_column_of_decimal_commas_is_not_split():
    assert cells("strain\n1,5\n-2,25\n3\n") == [["strain"], ["1,5"], ["-2,25"], ["3"]]


def test_semicolons_inside_quoted_cells_do_not_separate():
    assert cells('id,r\n1,"part 1: 4; part 2: ; part 3:"\n')[1] == ["1", "part 1: 4; part 2: ; part 3:"]


@pytest.mark.parametrize("title", ["", "Quiz\n"])
def test_tabs_inside_unquoted_cells_do_not_separate(title):
    text = title + 'q,a,b,c\nx\ty,1,2,"3,5"\nx\ty,one,two,"3,5"\n"x,\ty",1,2,3\n' + "x\ty,1,2,z\n" * 9
    assert cells(text, is_header=lambda row: "q" in row)[1] == ["x\ty", "1", "2", "3,5"]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    table = read_table(b'Title\n\nid,a\n1,"x\ny"\n\n2\n', file="t.csv")
    assert [(row.number, row.cells) for row in table.rows] == [(4, ("1", "x\ny")), (6, ("2", ""))]
    assert table.place(table.rows[1], 1).en == "row 6, column “a”"
    assert [row.number for row in read_sheets(b"Title\n\nid,a\n")[0].rows] == [1, 3]


@pytest.mark.parametrize("row", ["2,1,5,7", "2,1,5,"])
def test_an_unquoted_decimal_comma_never_shifts_answers(row):
    text = f"id,a,b\n1,3,4\n{row}\n".encode()
    with pytest.raises(GraderError, match="row 3: this row has 4 cells for 3 columns"):
        read_table(text)
    table = read_table(text, tolerant=True)
    assert ([row[0] for row in table.rows], len(table.rejected)) == (["1"], 1)


def test_the_apostrophe_of_later_moodle_releases_is_removed():
    assert cells("id,a,b,c\n1,'-12.5,-,'t\n")[1] == ["1", "-12.5", "-", "'t"]


def test_titles_match_whatever_their_case_accents_and_spacing():
    header = ["NOM ", "prenom", "Numero d'identification", "rponse1"]
    names = ["Nom", "Prénom", "Numéro d’identification", "Réponse 1", "Groupe"]
    assert [find_column(header, name) for name in names] == [0, 1, 2, 3, None]


def test_a_column_is_never_guessed():
    table = read_table(b"e+45,Force,force\n1,2,3\n")
    assert (table.column("E+45"), table.column("e-45"), table.column("force")) == (0, None, 2)
    with pytest.raises(GraderError, match="two columns"):
        table.column("FORCE")
    with pytest.raises(GraderError, match=r"no column “Forse”.*Did you mean.*columns are: e\+45"):
        table.require("Forse")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n ;; \n", "empty"),
        ("[[]]", "empty"),
        ('id,a\n1,"2\n3,4\n', "row 2: a cell opens with a quote"),
        ("<!DOCTYPE html><table>", "web page"),
        ('[{"a": 1', "JSON is damaged"),
        ('{"a": 1}', "not a table"),
        pytest.param("[" * 100_000, "not a table", id="nested"),
    ],
)
def test_refusals_name_the_file_and_the_cause(text, cause):
    with pytest.raises(GraderError, match=f"t.csv: .*{cause}"):
        read_table(text.encode(), file="t.csv")


def test_too_many_cells(monkeypatch):
    monkeypatch.setattr(limits, "TABLE_CELLS", 10)
    with pytest.raises(GraderError, match="more than 10 cells"):
        read_table(b"a,b,c\n" * 4)


@given(st.text(",;\t:\"\n a1='[]{}sep", max_size=30))
def test_any_text_gives_a_table_or_our_error(text):
    try:
        table = read_table(text.encode())
    except GraderError as error:
        assert error.message("fr")
    else:
        assert all(len(row.cells) == len(table.header) for row in table.rows)


@pytest.mark.parametrize(
    ("language", "line"),
    [("fr", '0042;"Dupont, Zoé";12,25;-1,50;3;\r\n'), ("en", '0042,"Dupont, Zoé",12.25,-1.50,3,\r\n')],
)
def test_csv_for_the_spreadsheet_of_a_language(tmp_path, language, line):
    write_csv(
        tmp_path / "m.csv", [["0042", "Dupont, Zoé", Fraction(49, 4), Decimal("-1.50"), 3, None]], language
    )
    assert (tmp_path / "m.csv").read_bytes() == b"\xef\xbb\xbf" + line.encode()


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1+2", "@SUM(A1)", " \t=1"])
def test_text_never_becomes_a_formula(text):
    assert csv_text([[text]]) == f"'{text.strip()}\r\n"


@given(
    st.lists(st.text(',;\t"\né1=-@', min_size=1).map(str.strip), min_size=2, max_size=2),
    st.sampled_from(",;"),
)
def test_written_then_read_is_the_same(row, separator):
    rows = [["id", "a", "b"], ["1", *row]]
    assert cells(csv_text(rows, separator=separator)) == rows
