"""MacKay's alist format, which gives a sparse binary matrix as the places of its ones, twice over."""

from collections.abc import Sequence

from eccsym.errors import InputError
from eccsym.notation.phrases import quoted
from eccsym.notation.sparse import Sparse


def looks_like(text: str) -> bool:
    """Whether the first four lines have the lengths that the first one promises."""
    head = [line.split() for line in text.split("\n", 4)]
    return len(head) == 5 and len(head[1]) == 2 and head[0] == [str(len(head[2])), str(len(head[3]))] != ["2", "2"]


def read(text: str) -> Sparse:
    """The matrix of an alist. Zero padding is optional; the column lists and row lists must agree."""
    tokens = text.split()
    if stray := next((token for token in tokens if not (token.isascii() and token.isdigit() and len(token) < 10)), ""):
        raise InputError(f"An alist holds only counts and places, but this one holds {quoted(stray)}.")
    numbers = list(map(int, tokens))
    if len(numbers) < 4 or len(numbers) < 4 + numbers[0] + numbers[1]:
        raise InputError("The alist ends before its sizes and weights are complete.")
    n, m = numbers[:2]
    weights = numbers[4 : 4 + n + m]
    entries = [number for number in numbers[4 + n + m :] if number]
    if len(entries) != sum(weights):
        raise InputError(f"The alist's weights promise {sum(weights)} entries, but it lists {len(entries)}.")
    by_column: set[tuple[int, int]] = set()
    by_row: set[tuple[int, int]] = set()
    start = 0
    for index, weight in enumerate(weights):
        chosen, start = entries[start : start + weight], start + weight
        where, bound = (f"column {index + 1}", m) if index < n else (f"row {index - n + 1}", n)
        if len(set(chosen)) != weight or max(chosen, default=0) > bound:
            raise InputError(f"The alist's list for {where} repeats a place, or names one beyond {bound}.")
        if index < n:
            by_column.update((entry - 1, index) for entry in chosen)
        else:
            by_row.update((index - n, entry - 1) for entry in chosen)
    if by_column != by_row:
        row, column = min(by_column ^ by_row)
        raise InputError(f"The alist's column and row lists disagree about row {row + 1}, column {column + 1}.")
    return Sparse((m, n), [i for i, _ in by_row], [j for _, j in by_row], [1] * len(by_row))


def write(rows: Sequence[Sequence[int]], columns: Sequence[Sequence[int]]) -> str:
    """The alist of a matrix, from the places of the ones in each row and each column. Short lists get zero padding.

    >>> write([[0, 1]], [[0], [0], []]).splitlines()
    ['3 1', '1 2', '1 1 0', '2', '1', '1', '0', '1 2']
    """
    sides = (columns, rows)
    widths = [max(map(len, lists), default=0) for lists in sides]
    lines = [[len(columns), len(rows)], widths, *([len(places) for places in lists] for lists in sides)]
    for lists, width in zip(sides, widths, strict=True):
        lines += [[place + 1 for place in places] + [0] * (width - len(places)) for places in lists]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)
