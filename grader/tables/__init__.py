"""The one reader and the one writer of CSV files and spreadsheets."""

from grader.tables.cells import DateCell, ErrorCell, NumberCell, Row, Sheet, cell_fault
from grader.tables.headers import find_column, header_key
from grader.tables.identity import Identity, IdentityColumns, identity_columns
from grader.tables.reading import TABLE_SUFFIXES, Table, read_sheets, read_table, read_tables
from grader.tables.writing import Value, csv_text, inert, write_csv

__all__ = [
    "TABLE_SUFFIXES",
    "DateCell",
    "ErrorCell",
    "Identity",
    "IdentityColumns",
    "NumberCell",
    "Row",
    "Sheet",
    "Table",
    "Value",
    "cell_fault",
    "csv_text",
    "find_column",
    "header_key",
    "identity_columns",
    "inert",
    "read_sheets",
    "read_table",
    "read_tables",
    "write_csv",
]
