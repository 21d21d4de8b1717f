"""What a plugin's commands read and write files with, so that they behave as the core's do."""

from grader.files import decode, is_zip, read_bytes, write_atomic
from grader.tables import Sheet, cell_fault, csv_text, header_key, read_sheets, write_csv
from grader.tables.cells import row_place

__all__ = [
    "Sheet",
    "cell_fault",
    "csv_text",
    "decode",
    "header_key",
    "is_zip",
    "read_bytes",
    "read_sheets",
    "row_place",
    "write_atomic",
    "write_csv",
]
