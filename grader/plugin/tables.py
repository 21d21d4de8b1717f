"""What a plugin reads a user's CSV file or spreadsheet with. It is slow to import: do so where it is used."""

from grader.tables import Row, Table, cell_fault, header_key, read_table

__all__ = ["Row", "Table", "cell_fault", "header_key", "read_table"]
