"""Reading users' files however they were saved, and writing ours without ever damaging one."""

from grader.files.archives import Archive, is_zip
from grader.files.decoding import decode
from grader.files.names import safe_name
from grader.files.reading import read_bytes, read_text
from grader.files.toml import check_format, parse_toml, read_toml
from grader.files.writing import folder_lock, write_atomic

__all__ = [
    "Archive",
    "check_format",
    "decode",
    "folder_lock",
    "is_zip",
    "parse_toml",
    "read_bytes",
    "read_text",
    "read_toml",
    "safe_name",
    "write_atomic",
]
