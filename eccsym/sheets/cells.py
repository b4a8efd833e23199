"""CSV as spreadsheets save it, and CSV that is safe for them to open."""

import csv
import io
import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from eccsym.errors import InputError
from eccsym.notation import files, workbooks
from eccsym.notation.phrases import listed, quoted

_DELIMITERS = ",;\t|"
_MOST_TITLE_ROWS = 50
_MOST_NAMED = 7
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060\u00ad"))
# Where ; is the separator, a spreadsheet ignores our quotes and starts a new cell after each one.
_STARTS_A_FORMULA = re.compile(r"""^(?=\s*[-+=@＝＋－＠])|(?<=;)(?=[-+=@"＝＋－＠])""")


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it, from 1
    cells: list[str]
    fault: str = ""  # why its cells cannot be trusted to lie in their columns

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def place(self, column: int) -> str:
        """
        >>> Row(3, []).place(27)
        'Row 3, column AB'
        """
        letters, rest = "", column + 1
        while rest:
            rest, last = divmod(rest - 1, 26)
            letters = chr(ord("A") + last) + letters
        return f"Row {self.number}, column {letters}"


def one_line(text: str) -> str:
    """The text with single spaces for all its line ends and control characters."""
    cleaned = "".join(" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text.translate(_INVISIBLE))
    return " ".join(cleaned.split())


def inert(text: str) -> str:
    """A cell that no spreadsheet takes for a formula.

    >>> inert("=1+1"), inert("a;@b")
    ("'=1+1", "a;'@b")
    """
    return _STARTS_A_FORMULA.sub("'", one_line(text))


def key(text: str) -> str:
    """What is left of a name or a heading after all that typing and spreadsheets may do to it.

    >>> key(" O’Neil ") == key("o'neil"), key("007") == key("7")
    (True, True)
    """
    plain = unicodedata.normalize("NFKC", one_line(text)).casefold().replace("’", "'").replace(";'", ";").lstrip("'")
    return re.sub(r"^0*([0-9]+?)(?:\.0)?$", r"\1", plain) if len(plain) < 100 else plain


def _unwrapped(cell: str) -> str:
    """A cell without the ="…" or the apostrophe by which people keep a spreadsheet's hands off it."""
    text = cell.translate(_INVISIBLE).strip()
    if match := re.fullmatch(r'="([^"]*)"', text):
        return match[1]
    return text[1:] if re.match(r"'[-+=@0-9]", text) and text.count("'") == 1 else text


def _rows(lines: list[str], delimiter: str) -> Iterator[Row]:
    """A row with a stray quotation mark spoils only itself."""
    at = number = 0
    while at < len(lines):
        start, rest = at, (lines[i] for i in range(at, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, strict=True, skipinitialspace=True)
        try:
            for cells in reader:
                number, at = number + 1, start + reader.line_num
                yield Row(number, list(map(_unwrapped, cells)))
        except csv.Error:
            cells = [_unwrapped(cell).strip('"') for cell in lines[at].split(delimiter)]
            number, at = number + 1, at + 1
            yield Row(number, cells, "has a stray quotation mark, or a cell that is far too long")


def _header(lines: list[str], delimiter: str, headings: Collection[str]) -> Row | None:
    top = (row for row, _ in zip(_rows(lines, delimiter), range(_MOST_TITLE_ROWS), strict=False))
    found = [row for row in top if not row.fault and any(key(cell) in headings for cell in row.cells)]
    return max(found, key=lambda row: sum(map(bool, row.cells)), default=None)


def read_table(text: str, headings: Sequence[str], *, source: str) -> tuple[Row, list[Row]]:
    """The header, which is known by holding one of these headings, and the rows below it that are not blank."""
    lines = [line + "\n" for line in re.split(r"\r*\n|\r", text)]
    keys = set(map(key, headings))
    headers = {delimiter: row for delimiter in _DELIMITERS if (row := _header(lines, delimiter, keys))}
    if not headers:
        names = listed(map(quoted, headings[:_MOST_NAMED])).replace("' and '", "' or '")
        raise InputError(f"{source} has no column headed {names}; put a row of headings above the students.")
    # Under a lone heading, a comma is part of a name.
    delimiter = max(headers, key=lambda sign: (len(headers[sign].cells), sign == "\t"))
    header = headers[delimiter]
    rows = [row for row in _rows(lines, delimiter) if row.number > header.number and any(row.cells)]
    width, is_padded = len(header.cells), len(rows) > 1 and len({len(row.cells) for row in rows}) == 1

    def checked(row: Row) -> Row:
        if not row.fault and len(row.cells) > width and (any(row.cells[width:]) or not is_padded):
            fault = f"has {len(row.cells)} cells under {width} headings; put quotation marks round a cell with a "
            return row._replace(fault=fault + {",": "comma", ";": "semicolon", "\t": "tab", "|": "bar"}[delimiter])
        return row

    return header, [checked(row) for row in rows if row.cells != header.cells]


def read_file(path: Path, headings: Sequence[str]) -> str:
    """The text of a CSV file, or as CSV the one worksheet of a workbook that has one of these headings."""
    data, source = files.read_bytes(path), quoted(path.name)
    if not workbooks.is_archive(data):
        return files.decode(data, source=source)
    sheets, keys = workbooks.worksheets(data, source=source), set(map(key, headings))
    fitting = [name for name, text in sheets.items() if _header(text.splitlines(keepends=True), ",", keys)]
    if len(fitting) > 1:
        names = listed(map(quoted, fitting[:9]))
        raise InputError(f"{source} lists students on the worksheets {names}; hide all but one, or save that as CSV.")
    return sheets[fitting[0]] if fitting else next(iter(sheets.values()))


def write_table(rows: Iterable[Iterable[object]]) -> str:
    """CSV that opens with a byte order mark, without which Excel does not read UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows([inert(str(cell)) for cell in row] for row in rows)
    return "\ufeff" + out.getvalue()
