"""Long codes from short ones: side by side, interleaved, and as the rows and columns of an array."""

from collections.abc import Sequence

import numpy as np

from eccsym.algebra import GF, Matrix, Word, entries
from eccsym.algebra.fields import field_of
from eccsym.codes.base import Code
from eccsym.codes.linear import LinearCode, require_linear
from eccsym.errors import InputError
from eccsym.notation.arguments import in_order
from eccsym.notation.cleanup import whole_number


def as_code(value: object, field: GF | int | None, task: str) -> LinearCode:
    """A linear code, given as one or by its generator matrix."""
    if not isinstance(value, Code):
        return LinearCode(G=value, field=field)
    if field is not None and field != value.field.q and field_of(None, field) != value.field:
        raise InputError(f"This code is over {value.field}, and not over {field_of(None, field)}; leave out field=.")
    return require_linear(value, task)


def _ingredients(codes: Sequence[object], task: str, *, one_length: bool = False) -> list[LinearCode]:
    first, *others = checked = [require_linear(code, task) for code in codes]
    for other in others:
        if other.field != first.field:
            raise InputError(f"{task} needs codes over one field, but these are over {first.field} and {other.field}.")
        if one_length and other.n != first.n:
            raise InputError(f"{task} needs codes of one length, but these have lengths {first.n} and {other.n}.")
    return checked


def _staircase(top_left: Matrix, top_right: Matrix, bottom_right: Matrix) -> LinearCode:
    corner = Matrix.zeros(len(bottom_right), top_left.shape[1], field=top_left.field)
    return LinearCode(G=top_left.beside(top_right).above(corner.beside(bottom_right)))


def direct_sum(first: LinearCode, second: LinearCode) -> LinearCode:
    """The words (u|v), with u in the first code and v in the second.

    >>> direct_sum(LinearCode(G="11"), LinearCode(G="111")).G
    Matrix('11000 00111')
    """
    first, second = _ingredients([first, second], "A direct sum")
    return _staircase(first.G, Matrix.zeros(first.k, second.n, field=first.field), second.G)


def u_u_plus_v(first: LinearCode, second: LinearCode) -> LinearCode:
    """The words (u|u+v), with u in the first code and v in the second. The distance is the lesser of 2d₁ and d₂.

    >>> u_u_plus_v(LinearCode(G="10 01"), LinearCode(G="11")).G
    Matrix('1010 0101 0011')
    """
    first, second = _ingredients([first, second], "The (u|u+v) construction", one_length=True)
    return _staircase(first.G, first.G, second.G)


def read_by_columns(array: Matrix) -> Word:
    """The symbols of an array, one column after another."""
    return Word.from_labels(array.labels.T.ravel(), array.field)


class InterleavedCode(LinearCode):
    """Arrays whose row i is a word of `rows[i]`, sent column by column. A message lists those of the rows in turn."""

    def __init__(self, rows: Sequence[LinearCode]) -> None:
        if not (rows := in_order(rows, "the codes of the rows")):
            raise InputError("Interleaving needs at least one row.")
        self._rows = tuple(_ingredients(rows, "Interleaving", one_length=True))
        n = self.depth * self.rows[0].n
        entries.check_shape(n, n)
        super().__init__(G=self._spread([row.G for row in self.rows]))
        self._H = self._spread([row.H for row in self.rows])

    def _spread(self, matrices: list[Matrix]) -> Matrix:
        blocks = [np.zeros((len(M), self.depth * M.shape[1]), dtype=np.int64) for M in matrices]
        for i, (block, matrix) in enumerate(zip(blocks, matrices, strict=True)):
            block[:, i :: self.depth] = matrix.labels
        return Matrix.from_labels(np.vstack(blocks), matrices[0].field)

    @property
    def rows(self) -> tuple[LinearCode, ...]:
        """The code of each row."""
        return self._rows

    @property
    def depth(self) -> int:
        """The number of rows."""
        return len(self._rows)

    def array(self, word: object) -> Matrix:
        """A word of this length, written back into its rows."""
        return Matrix.from_labels(self.word(word).labels.reshape(-1, self.depth).T, self.field)

    def minimum_distance(self, *, budget: int | None = None) -> int:
        """The least distance of a row code, which spares a search of the long one."""
        if not self.k:
            return super().minimum_distance(budget=budget)
        return min(row.minimum_distance(budget=budget) for row in self.rows if row.k)


def interleave(rows: LinearCode | Sequence[LinearCode], *, depth: int | None = None) -> InterleavedCode:
    """One code interleaved to a depth, or a list of codes of one length with a row for each.

    >>> print(interleave(LinearCode(G="111"), depth=2).encode("10"))
    101010
    """
    if isinstance(rows, list | tuple):
        if depth is not None and whole_number(depth, "The depth") != len(rows):
            raise InputError(f"The list of codes gives a depth of {len(rows)}, but depth={depth} was asked for.")
        return InterleavedCode(rows)
    code = require_linear(rows, "Interleaving")
    if depth is None:
        raise InputError("Say how many rows to interleave, with depth=.")
    count = whole_number(depth, "The depth", least=1)
    entries.check_shape(count * code.n, count * code.n)
    return InterleavedCode([code] * count)


class ProductCode(LinearCode):
    """Arrays with every row in one code and every column in another. Words and messages are read row by row."""

    def __init__(self, row_code: LinearCode, column_code: LinearCode) -> None:
        self._row_code, self._column_code = across, down = _ingredients([row_code, column_code], "A product code")
        shape = across.k * down.k, across.n * down.n
        entries.check_shape(*shape)
        kronecker = across.field.arithmetic.multiply(down.G.labels[:, None, :, None], across.G.labels[None, :, None])
        super().__init__(G=Matrix.from_labels(kronecker.reshape(shape), across.field))

    @property
    def row_code(self) -> LinearCode:
        """The code of each row."""
        return self._row_code

    @property
    def column_code(self) -> LinearCode:
        """The code of each column."""
        return self._column_code

    def array(self, word: object) -> Matrix:
        """A word of this length, cut into its rows."""
        return Matrix.from_labels(self.word(word).labels.reshape(-1, self.row_code.n), self.field)

    def message_array(self, message: object) -> Matrix:
        """A message, cut into rows that the row code takes."""
        return Matrix.from_labels(self.message(message).labels.reshape(self.column_code.k, self.row_code.k), self.field)

    def word(self, value: object) -> Word:
        """The value, which may also be an array of the right shape, as a word of this code."""
        return super().word(self._flattened(value, (self.column_code.n, self.row_code.n)))

    def message(self, value: object) -> Word:
        """The value, which may also be an array of the right shape, as a message of this code."""
        return super().message(self._flattened(value, (self.column_code.k, self.row_code.k)))

    def _flattened(self, value: object, shape: tuple[int, int]) -> object:
        if isinstance(value, Word):
            return value
        try:
            array = Matrix(value, field=self.field)
        except InputError:
            return value  # it may still be a word, and if not, the complaint should be about a word
        if array.shape != shape and 1 not in array.shape and array.labels.size == shape[0] * shape[1]:
            raise InputError("This array should be {} by {}, but it is {} by {}.".format(*shape, *array.shape))
        return array.labels.ravel()

    def minimum_distance(self, *, budget: int | None = None) -> int:
        """The product of the two distances, which spares a search of the long code."""
        return self.row_code.minimum_distance(budget=budget) * self.column_code.minimum_distance(budget=budget)


def product(row_code: LinearCode, column_code: LinearCode) -> ProductCode:
    """The (n₁n₂, k₁k₂, d₁d₂) code of the arrays whose rows are in the first code and columns in the second.

    >>> code = product(LinearCode(G="101 011"), LinearCode(G="11"))
    >>> code.array(code.encode("10"))
    Matrix('101 101')
    """
    return ProductCode(row_code, column_code)
