"""Write files without ever losing a lecturer's own."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from eccsym.errors import InputError, TooLargeError
from eccsym.notation import files
from eccsym.notation.arguments import truth
from eccsym.notation.phrases import listed, quoted
from eccsym.sheets import cells, roster
from eccsym.sheets.marks import PAPER, SUMMARY

_NO_ANSWERS = ("", "correct", "incorrect", "unreadable", "blank")


def holds(path: Path, text: str) -> bool:
    data = text.encode(errors="replace")
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def holds_answers(path: Path) -> bool:
    """Whether a file is more than a sheet, a key, a blank table or a table of verdicts. In doubt, it is."""
    if not path.is_file():
        return False
    try:
        text = files.read_text(path)
    except (InputError, TooLargeError):  # such as a workbook
        return True
    if re.match(r"<!DOCTYPE html|(?:%.*\s+)*\\documentclass", text):
        return False
    try:
        header, rows = cells.read_table(text, roster.HEADINGS, source="It")
    except InputError:
        return re.search("[0-9]", text) is not None
    keys = list(map(cells.key, header.cells))
    is_marks = tuple(keys[: len(SUMMARY)]) == SUMMARY
    ours = {
        column
        for column, heading in enumerate(keys)
        if heading in (*roster.HEADINGS, PAPER) or (is_marks and (heading in SUMMARY or heading.endswith(" feedback")))
    }
    harmless = _NO_ANSWERS if is_marks else ("",)
    return any(cell not in harmless for row in rows for column, cell in enumerate(row.cells) if column not in ours)


def save(texts: Mapping[Path, str], *, overwrite: bool, inputs: Iterable[Path] = ()) -> None:
    """Nothing is written if any file is in the way. One that already holds its text is not in the way."""
    overwrite = truth(overwrite, "overwrite")
    try:
        wanted = {path: text for path, text in texts.items() if not holds(path, text)}
        present = [path for path in wanted if path.exists()]
        for source in inputs:
            if source.exists() and any(path.samefile(source) for path in present):
                raise InputError(f"{quoted(source.name)} is one of the files that are read; choose another name.")
        for path in filter(holds_answers, present):
            raise InputError(f"'{path}' may hold answers, so it is never replaced; move it, or choose another name.")
        if present and not overwrite:
            names = listed(f"'{path}'" for path in present)
            raise InputError(f"That would overwrite {names}, so nothing was written. To allow it, give overwrite=True.")
        for path, text in wanted.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists() and not path.is_file():
                raise InputError(f"'{path}' is not an ordinary file; choose another name.")
            draft = path.with_name(f".{path.name}.{os.getpid()}")  # so that a full disk leaves the old file whole
            try:
                draft.write_bytes(text.encode(errors="replace"))
                draft.replace(path)
            finally:
                draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write '{error.filename2 or error.filename}': {error.strerror}.") from None
