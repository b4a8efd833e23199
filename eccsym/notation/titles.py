"""Tell the titles and comments of a text from the rows of its matrix. In doubt, a line is a row."""

import re
from typing import NamedTuple

from eccsym.errors import InputError
from eccsym.notation import cleanup, roles
from eccsym.notation.lines import is_rule
from eccsym.notation.phrases import quoted

# A spreadsheet's #N/A or ##### is a damaged cell, and must not take its row away as a comment would.
_COMMENT = re.compile(r"(?:^|(?<=[\s;\]]))(?:%|//|#(?![A-Z/0]+[!?]|N/A|#+[,;\t]))")
# What may head a column of row numbers. pandas leaves it empty, and calls it Unnamed once it has read it back.
CORNER = re.compile(r"|[GH]|(?i:rows?|row[ _]?(?:no|number)|index|idx|id|no\.?|nr\.?|line|position|unnamed: 0)")
_LOOKED_AT = 4000  # characters of a line
_OPENS_A_MATRIX = re.compile(r"\s*(?:[\w.]*\(+ ?(?:[\[{'\"]|GF\b|$)|\\begin|zeros ?\(|[\[{][-+\s\[{(]*[^\]}]*$)")
_LABEL = re.compile(r"(.*[^:])(?::=|=|<-|:)(.*)")
_FIRST_CELL = re.compile(r"([^,;\t]+)([,;\t].*)")
_NAME = re.compile(r"[^\W\d][\w.'′]*(?:\^\(?\w\)?)?(?:\[[0-9]*\]|\([0-9nkx*, ]{1,12}\))*")
_SPEAKS_OF_ROWS = re.compile(r"(?i)matri|rows|basis|words|code$")
_TOKEN = re.compile(r"[^\s,;\"|&()\[\]{}=]+")
# What a row may consist of although it is spelled with letters: damaged cells, names of elements, mistyped bits.
_NO_WORD = re.compile(r"(?i)true|false|nan?|null|none|inf|zero|one|beta|gamma|omega|zeta|theta|xi|[lio]+|[a-f]+|(.)\1+")


class Line(NamedTuple):
    number: int  # from 1
    text: str


class Parts(NamedTuple):
    """`name` stands before the rows, as in 'G ='. `remarks` are the words of all titles and comments."""

    rows: list[Line]
    titles: list[Line]
    comments: list[Line]  # those that fill a line
    name: str
    remarks: list[str]


def _plain(line: str) -> str:
    return cleanup.plain(line[:_LOOKED_AT])


def _is_word(token: str) -> bool:
    pieces = re.findall(r"[^\W\d_]{2,}", token)
    return not re.search(r"^#|^0[xX]|[\\^*]", token) and any(not _NO_WORD.fullmatch(piece) for piece in pieces)


def _symbols(token: str, q: int) -> list[bool]:
    """For each symbol that the token would be in a row, whether the field has it."""
    if re.fullmatch(r"[-+]?[0-9]+(?:\.0+)?", token):
        digits = token.partition(".")[0].lstrip("-+")
        return [int(digit) < q for digit in digits] if q <= 10 else [len(digits) < 8 and int(digits) < q]
    is_hex = q > 10 and re.fullmatch(r"(?i)(?:0x)?[0-9a-f]+", token)
    return [True] if is_hex or re.match(r"(?i)α|a\^|true$|false$", token) else []


def _runs(line: str, q: int) -> list[list[list[bool]]]:
    """The symbols between one word and the next, token by token, where most of them lie in the field."""
    runs: list[list[list[bool]]] = [[]]
    for token in _TOKEN.findall(line):
        if _is_word(token) and not _symbols(token, q):
            runs.append([])
        elif symbols := _symbols(token, q):
            runs[-1].append(symbols)
    return [run if 2 * sum(map(sum, run)) > sum(map(len, run)) else [] for run in runs]


def _length(line: str, q: int) -> int:
    return max(sum(map(len, run)) for run in _runs(line, q))


def _has_words(line: str) -> bool:
    return any(map(_is_word, _TOKEN.findall(line))) and not _OPENS_A_MATRIX.match(line) and "\\\\" not in line


def _may_be_a_row(line: str, q: int, width: int) -> bool:
    """Whether a line with words has about as many symbols in a run as a row, or is more symbols than words."""
    line = re.sub(rf"[(\[]{width} ?, ?[0-9]+(?: ?, ?[0-9]+)?[)\]]", " ", line)  # the (n,k,d) of a code
    runs = _runs(line, q)
    if _length(line, q) >= (max(width, 2) if width <= 3 else min(width - 1, 5)):
        return True
    return max(map(len, runs)) >= max(len(runs), width - len(runs))


def _labelled(line: str, q: int, width: int) -> tuple[str, str] | None:
    """The label and the rest of a line such as 'Generator matrix: 101', if that rest starts the matrix."""
    if not (match := _LABEL.fullmatch(line) or _FIRST_CELL.fullmatch(line)):
        return None
    label, rest = match[1].strip(' "'), match[2].lstrip('"')
    if _has_words(rest) or not (_NAME.fullmatch(label) or _has_words(label)):
        return None
    if _OPENS_A_MATRIX.match(rest) or rest.lstrip()[:1] in ("[", "{"):
        return label, rest
    is_variable = _NAME.fullmatch(label) and line[match.end(1)] in "=<"
    is_announced = is_variable or roles.role_of(label) or _SPEAKS_OF_ROWS.search(label)
    length = _length(rest, q) or len(_TOKEN.findall(rest)) * bool(is_variable)
    return (label, rest) if is_announced and length and length >= min(3, width) else None


def _opens_with_corner(line: str) -> bool:
    """Whether this is a header such as 'row,0,1,2', which is left with the rows that it describes."""
    match = _FIRST_CELL.fullmatch(line)
    corner = match[1].strip(' "') if match and not _has_words(match[2]) and _TOKEN.search(match[2]) else ""
    return len(corner) > 1 and CORNER.fullmatch(corner) is not None


def _lone_name(line: str) -> str:
    """The name of a line such as 'H', 'H1:' or 'int G[4][7] =', which has nothing else."""
    bare = line.strip(' ,;"\t*').lstrip("> ")  # as after a prompt
    if (name := bare.removesuffix("<-").rstrip(':= "')) != bare and _NAME.fullmatch(name):
        return name
    return bare if _NAME.fullmatch(bare) and bare[0] in "GH" and roles.role_of(bare) else ""


def _uncommented(text: str) -> tuple[list[Line], list[Line], list[str]]:
    lines, comments, remarks = [], [], []
    for number, line in enumerate(text.splitlines(), 1):
        body, *comment = _COMMENT.split(line, maxsplit=1)
        remarks += [_plain(words).strip("#% ,;\t") for words in comment]
        if body.strip(' \t,;"\xa0'):
            lines.append(Line(number, body.rstrip(" \xa0")))
        elif comment:
            comments.append(Line(number, line))
    return lines, comments, remarks


def split(text: str, *, q: int, doubtful_is_row: bool = False) -> Parts:
    """A line is a title only if it is plainly words. A doubtful one is refused, unless `doubtful_is_row`.

    >>> parts = split("My code  # from the book\\nGenerator matrix: 101\\n011", q=2)
    >>> [row.text.strip() for row in parts.rows], parts.titles, parts.remarks
    (['101', '011'], [Line(number=1, text='My code')], ['from the book', 'My code', 'Generator matrix'])
    """
    lines, comments, remarks = _uncommented(text)
    plain = (_plain(line.text) for line in lines)
    width = next((n for line in plain if not _has_words(line) and "=" not in line and (n := _length(line, q))), 0)
    titles, name = list[Line](), ""
    for at, line in enumerate(lines):
        words = _plain(line.text)
        if not words or (is_rule(words) and len(words) > 2):
            continue
        if _opens_with_corner(words):
            return Parts(lines[at:], titles, comments, name, remarks)
        if lone := _lone_name(words):
            name = lone
        elif labelled := _labelled(words, q, width):
            label, rest = _labelled(cleanup.plain(line.text, limit=len(line.text)), q, width) or labelled
            if " " not in label or words[len(label) :].lstrip().startswith("="):
                name = [name, *_NAME.findall(label)][-1]
            return Parts([line._replace(text=rest), *lines[at + 1 :]], titles, comments, name, [*remarks, label])
        elif not _has_words(words) or (doubtful_is_row and _may_be_a_row(words, q, width)):
            return Parts(lines[at:], titles, comments, name, remarks)
        elif _may_be_a_row(words, q, width):
            raise InputError(
                f"Line {line.number}, {quoted(line.text)}, may be a title or a row of the matrix. "
                "Put # before a title, and leave nothing but symbols in a row."
            )
        else:
            titles.append(line)
            remarks.append(words.strip(' ,;"\t:='))
    return Parts([], titles, comments, name, remarks) if not titles else Parts(lines, [], comments, "", [])
