"""File names made from users' text."""

from __future__ import annotations

import re
import unicodedata

_LENGTH = 80
_ORDINARY = re.compile(r"\w([\w.@+-]*[\w@+-])?")
_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³])(\.|$)")


def safe_name(text: str) -> str:
    """A file stem that Windows accepts and that cannot leave its folder.

    An ordinary id or e-mail address is unchanged. Any other text ends in `~` and a digest, so two
    texts share a file only if both are ordinary and differ by case alone, which a roster refuses.
    """
    if (
        _ORDINARY.fullmatch(text)
        and len(text.encode()) <= _LENGTH
        and not _RESERVED.match(text)
        and unicodedata.is_normalized("NFC", text)
    ):
        return text
    import hashlib

    digest = hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:12]
    stem = re.sub(r"[^\w@+-]+", "_", unicodedata.normalize("NFC", text)).strip("_-")
    return f"{stem[:40] or '_'}~{digest}"
