"""A matrix as a file lists it that leaves out the zeros."""

from collections.abc import Sequence
from typing import NamedTuple


class Sparse(NamedTuple):
    """Entry i stands in `rows[i]` and `columns[i]`, counted from 0. No place is listed twice."""

    shape: tuple[int, int]
    rows: Sequence[int]
    columns: Sequence[int]
    values: Sequence[float]
