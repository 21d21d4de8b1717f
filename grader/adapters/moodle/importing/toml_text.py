"""TOML as an author would write it: TeX without doubled backslashes, and one line a row."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Any

_NOT_LITERAL = re.compile("[\x00-\x08\x0b-\x1f\x7f]|'''")
_BARE_KEY = re.compile("[A-Za-z0-9_-]+")


def section(header: str, table: Mapping[str, Any]) -> str:
    """`header` and its keys, less those that are None."""
    lines = [f"{key} = {_value(value, top=True)}" for key, value in table.items() if value is not None]
    return "\n".join(filter(None, [header, *lines])) + "\n"


def _value(value: Any, top: bool = False) -> str:
    if isinstance(value, str):
        return _string(value, top)
    if isinstance(value, Mapping):
        pairs = [
            f"{key if _BARE_KEY.fullmatch(key) else _string(key, False)} = {_value(each)}"
            for key, each in value.items()
            if each is not None
        ]
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple):
        members = [_value(each) for each in value]
        if top and value and isinstance(value[0], Mapping):
            return "[\n" + "".join(f"  {each},\n" for each in members) + "]"
        return f"[{', '.join(members)}]"
    return str(value).lower() if isinstance(value, bool) else f"{value:.15g}"


def _string(text: str, top: bool) -> str:
    if not _NOT_LITERAL.search(text):
        if "\n" in text and top:
            return f"'''\n{text}\n'''"
        if "\n" not in text and ("\\" in text or '"' in text):
            return f"'''{text}'''" if "'" in text else f"'{text}'"
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
