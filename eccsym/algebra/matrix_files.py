"""Tell the format of a matrix file, and pick the worksheet or array that is meant."""

import re
from collections.abc import Mapping
from pathlib import PurePath
from typing import TypeVar

from eccsym.algebra.documents import Document, of_text
from eccsym.algebra.fields import GF
from eccsym.errors import InputError
from eccsym.notation import files, numpy_files, roles, workbooks
from eccsym.notation.arguments import truth_or_none
from eccsym.notation.phrases import listed, quoted
from eccsym.notation.roles import Role

T = TypeVar("T")

_TABLES = (".csv", ".tsv", ".tab")


def _chosen(parts: Mapping[str, T], name: str | None, wanted: Role | None, *, source: str) -> tuple[str, T]:
    """One worksheet or array: the one named, the only one, or the only one whose name has the role wanted."""
    fitting = [key for key in parts if len(parts) == 1 or (wanted and roles.role_of(key) == wanted)]
    if name is None and len(fitting) == 1:
        name = fitting[0]
    if name is None or name not in parts:
        held = listed(map(quoted, list(parts)[:20])) if any(parts) else "no matrix with a name"
        raise InputError(f"{source} holds {held}" + ("; choose one with name= (--name)." if any(parts) else "."))
    return name, parts[name]


def read_document(
    data: bytes,
    file_name: str,
    field: GF,
    *,
    wanted: Role | None = None,
    name: str | None = None,
    header: bool | None = None,
    row_numbers: bool | None = None,
) -> Document:
    """The format is known by the content, so that it may also come through a pipe, with an empty `file_name`."""
    source, suffix = quoted(file_name) if file_name else "Standard input", PurePath(file_name).suffix.lower()
    header, row_numbers = truth_or_none(header, "header"), truth_or_none(row_numbers, "row_numbers")
    if re.match(rb"MATLAB [0-9.]+ MAT|Octave-1", data) or (suffix == ".mat" and b"\0" in data):
        raise InputError(
            f"{source} is a MAT-file, which is not read. Save the matrix as CSV instead: in MATLAB with "
            "writematrix(full(H), 'H.csv'), or in Octave with csvwrite('H.csv', full(H))."
        )
    members = workbooks.members(data, source=source) if workbooks.is_archive(data) else []
    if data.startswith(numpy_files.MAGIC) or (members and all(member.endswith(".npy") for member in members)):
        if header or row_numbers:
            raise InputError(f"{source} holds an array, which has no header or row numbers to skip.")
        name, array = _chosen(numpy_files.arrays(data, source=source), name, wanted, source=source)
        return Document(array, roles.stated(name, []))
    sheets = workbooks.worksheets(data, source=source) if members else {"": files.decode(data, source=source)}
    title, text = _chosen(sheets, name, wanted, source=source)
    separators = ",;\t" + " " * (suffix in _TABLES)
    is_alist = suffix == ".alist"
    return of_text(
        text, field, separators=separators, is_alist=is_alist, title=title, header=header, row_numbers=row_numbers
    )
