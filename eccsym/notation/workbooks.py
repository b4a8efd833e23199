"""The worksheets of an Excel workbook, each as the CSV that Excel would save of it."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from eccsym import limits
from eccsym.errors import InputError, TooLargeError
from eccsym.notation import files

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"  # also a new one that has a password
_UNPACKED_BYTES = 4 * limits.FILE_BYTES  # XML takes some 30 bytes for a cell


def is_archive(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", _OLD_WORKBOOK))


def members(data: bytes, *, source: str) -> list[str]:
    """The names in a ZIP archive, as a workbook and an .npz file are."""
    try:
        entries = zipfile.ZipFile(io.BytesIO(data)).infolist()
    except zipfile.BadZipFile:
        raise _unreadable(source) from None
    files.check_size(sum(entry.file_size for entry in entries), source=f"Unpacked, {source}", limit=_UNPACKED_BYTES)
    return [entry.filename for entry in entries]


def _unreadable(source: str) -> InputError:
    return InputError(
        f"{source} is damaged, has a password, or is in a format that is not read, such as .xls or .ods; "
        "save it as .xlsx or as CSV."
    )


def _text(cell: Any, formula: Any) -> str:
    """A formula that no spreadsheet has yet worked out has no value, and must not pass for an empty cell."""
    value = cell.value if cell.value is not None or cell.data_type == "str" else formula.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    # A spreadsheet keeps 15 digits, so a longer number is written as the rounded number that it is.
    digits = f"{value:.15G}"
    return digits.zfill(len(cell.number_format)) if re.fullmatch("0+", cell.number_format or "") else digits


def _rows(values: Any, formulas: Any) -> Iterator[list[str]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a wrong size, which would cut the table short
    for cells, typed in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        yield [_text(cell, formula) for cell, formula in zip(cells, typed, strict=True)]


def _as_csv(rows: Iterator[list[str]], source: str) -> str:
    kept, width = [], 0
    for row in rows:
        while row and not row[-1]:
            row.pop()
        kept.append(row)
        width = max(width, len(row))
        if len(kept) * width > limits.FILE_BYTES:
            raise TooLargeError(f"{source} has more than {limits.FILE_BYTES // 10**6} million cells; split it up.")
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(zip(*zip_longest(*kept, fillvalue=""), strict=True))
    return out.getvalue()


def worksheets(data: bytes, *, source: str) -> dict[str, str]:
    """The sheets that are neither hidden nor empty, by name. Rows keep their numbers."""
    import openpyxl

    members(data, source=source)
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and other things that are not needed
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
            )
            shown = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
            tables = {sheet.title: _as_csv(_rows(sheet, formulas[sheet.title]), source) for sheet in shown}
    except TooLargeError:
        raise
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise _unreadable(source) from error
    if not (filled := {name: text for name, text in tables.items() if text}):
        raise InputError(f"{source} is empty.")
    return filled
