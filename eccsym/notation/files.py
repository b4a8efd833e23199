"""The bytes of a file, and its text."""

import math
from pathlib import Path

from eccsym import limits
from eccsym.errors import InputError, TooLargeError
from eccsym.notation.phrases import quoted

_ENCODINGS = ["utf_8", "utf_16", "cp1252", "utf_16_le", "utf_16_be"]
_GARBLED = 0.5  # on the library's scale, where Cyrillic that is read as Windows-1252 has 0.6 or more


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot open {quoted(path)}: {getattr(error, 'strerror', None) or error}.") from None
    check_size(len(data), source=quoted(path.name))
    return data


def check_size(size: int, *, source: str, limit: int = limits.FILE_BYTES) -> None:
    if size > limit:
        raise TooLargeError(f"{source} is larger than the limit of {limit // 10**6} MB; split it up.")


def read_text(path: Path) -> str:
    return decode(read_bytes(path), source=quoted(path.name))


def decode(data: bytes, *, source: str) -> str:
    """Bytes as text: UTF-8, Windows-1252 or UTF-16."""
    from charset_normalizer import from_bytes

    readings = from_bytes(data, cp_isolation=_ENCODINGS, threshold=math.inf)
    # The library ranks by likeness to prose, and its best() takes the UTF-8 of '−1 1' for Windows-1252.
    ranked = sorted(readings, key=lambda reading: (reading.encoding != "utf_8", reading.encoding != "cp1252"))
    best = next((reading for reading in ranked if "\0" not in str(reading)), None)
    if best is None or (best.encoding != "utf_8" and not best.bom and best.chaos > _GARBLED):
        raise InputError(f"{source} is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8 text or CSV.")
    return str(best).rstrip("\x1a")
