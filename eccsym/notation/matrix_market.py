"""NIST's MatrixMarket format: a banner, comments, the size, and then the entries."""

import re

from eccsym.errors import InputError
from eccsym.notation.phrases import quoted
from eccsym.notation.sparse import Sparse

_BANNER = re.compile(
    r"(?i)\s*%+MatrixMarket\s+matrix\s+(coordinate|array)\s+((?:unsigned-)?integer|real|double|pattern)"
    r"\s+(general|symmetric|skew-symmetric)\s*"
)


def looks_like(text: str) -> bool:
    return re.match(r"(?i)\s*%+MatrixMarket", text) is not None


def _whole_numbers(number: int, line: str, count: int) -> list[int]:
    try:
        values = list(map(float, line.split()))
    except ValueError:
        values = []
    if len(values) != count or not all(value.is_integer() for value in values):
        wanted = "one whole number" if count == 1 else f"{count} whole numbers"
        raise InputError(f"Line {number} of the MatrixMarket file must have {wanted}, but it is {quoted(line)}.")
    return list(map(int, values))


def read(text: str) -> Sparse:
    """
    >>> read("%%MatrixMarket matrix coordinate pattern symmetric\\n2 2 1\\n2 1")
    Sparse(shape=(2, 2), rows=[1, 0], columns=[0, 1], values=[1, 1])
    """
    if not (banner := _BANNER.fullmatch(first := text.strip().splitlines()[0])):
        raise InputError(f"{quoted(first)} does not announce a matrix of integers, reals or a pattern.")
    layout, kind, symmetry = map(str.lower, banner.groups())
    lines = [(i, line) for i, line in enumerate(text.splitlines(), 1) if line.strip()[:1] not in ("", "%")]
    if not lines:
        raise InputError("The MatrixMarket file ends before the size of its matrix.")
    m, n, *promised = _whole_numbers(*lines.pop(0), 2 if layout == "array" else 3)
    if min(m, n) < 0 or (symmetry != "general" and m != n):
        raise InputError(f"No {symmetry} matrix is {m} by {n}.")
    below = {"general": None, "symmetric": 0, "skew-symmetric": 1}[symmetry]  # where the listed triangle starts
    count = promised[0] if promised else m * n if below is None else (n - below) * (n - below + 1) // 2
    if len(lines) != count:
        raise InputError(f"The MatrixMarket file promises {count} entries, but it lists {len(lines)}.")
    by_columns = ((i + 1, j + 1) for j in range(n) for i in range(0 if below is None else j + below, m))
    entries: dict[tuple[int, int], int] = {}
    for number, line in lines:
        if layout == "array":
            (i, j), (value,) = next(by_columns), _whole_numbers(number, line, 1)
        else:
            i, j, value, *_ = *_whole_numbers(number, line, 2 if kind == "pattern" else 3), 1
        if not (1 <= i <= m and 1 <= j <= n) or (i - 1, j - 1) in entries:
            raise InputError(f"Line {number} repeats a place, or names one outside the {m} by {n} matrix.")
        entries[i - 1, j - 1] = value
        if below is not None:
            entries[j - 1, i - 1] = -value if below else value
    return Sparse((m, n), [i for i, _ in entries], [j for _, j in entries], list(entries.values()))
