"""Arguments that Python would silently take for something else: text for a truth value, a mask for positions."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

import numpy as np

from eccsym.errors import InputError
from eccsym.notation.cleanup import whole_number
from eccsym.notation.counting import first_position
from eccsym.notation.phrases import counted, listed, quoted, suggested

T = TypeVar("T")

_ITEM = r"[^\s,;()\[\]{}]+"


def truth(value: object, name: str) -> bool:
    """True or False, or 1 or 0. Any text but the empty one would count as true, even 'no'."""
    if isinstance(value, bool | np.bool_ | int | np.integer) and value in (0, 1):
        return bool(value)
    advice = ", without quotes" * isinstance(value, str)
    raise InputError(f"{name} must be True or False{advice}, but it is {quoted(value)}.")


def truth_or_none(value: object, name: str) -> bool | None:
    return None if value is None else truth(value, name)


def signed_number(value: object, name: str) -> int:
    """A whole number that may be negative."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or getattr(value, "ndim", 0) != 0:
        raise InputError(f"{name} must be a whole number, but {quoted(value)} is not.")
    return int(value.__index__())


def one_of(value: object, options: Iterable[str], name: str) -> str:
    """A text that must be one of a few."""
    known = list(options)
    if not isinstance(value, str) or value not in known:
        advice = suggested(value, known, f"the choices are {listed(map(quoted, known))}.")
        raise InputError(f"{name} cannot be {quoted(value)}; {advice}")
    return value


def refuse_unordered(value: object, name: str) -> None:
    """A set gives its items in any order, and a dict gives its keys."""
    if isinstance(value, set | frozenset | Mapping):
        fault = "gives only its keys" if isinstance(value, Mapping) else "has no order"
        raise InputError(f"Give {name} as a list, in order; a {type(value).__name__} {fault}.")


def in_order(value: Iterable[T], name: str) -> list[T]:
    """The items of a list, or of whatever else has an order and is not text."""
    refuse_unordered(value, name)
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise InputError(f"Give {name} as a list, and not as {quoted(value)}.")
    return list(value)


def titles_for(titles: str | Iterable[str], count: int) -> list[str]:
    """A title, perhaps empty, for each of so many pictures. A lone text is one title, and not a title a letter."""
    given = [titles] if isinstance(titles, str) else in_order(titles, "the titles")
    if len(given) > count:
        raise InputError(
            f"There are {counted(len(given), 'title')} for {counted(count, 'picture')}; give one for each."
        )
    return given + [""] * (count - len(given))


def _is_flag(item: object) -> bool:
    return isinstance(item, bool | np.bool_)


def _is_bit(item: object) -> bool:
    return isinstance(item, int | np.integer | str) and str(item) in ("0", "1")


def _items(positions: object, n: int, name: str) -> list[Any]:
    if isinstance(positions, Mapping | bytes | bytearray):
        raise InputError(f"{name} must list positions, as in [0, 3], and cannot be {quoted(positions)}.")
    if not isinstance(positions, str):
        is_list = isinstance(positions, Iterable) and getattr(positions, "ndim", 1) != 0
        return list(positions) if is_list else [positions]  # type: ignore[call-overload]
    items = re.findall(_ITEM, positions)
    if len(items) == 1 and n > 2 and re.fullmatch(f"[01]{{{n}}}", items[0]):
        return list(items[0])
    if len(items) == 1 and re.fullmatch("0[0-9]+", items[0]):
        raise InputError(f"{quoted(positions)} may be one position or several; part them by spaces, as in '0 3'.")
    return items


def chosen_positions(
    positions: object,
    n: int,
    *,
    name: str = "positions",
    masks: bool = True,
    rising: bool = False,
    beyond: str = "The positions run {span}, so there is no position {number}.",
) -> list[int]:
    """Different positions of a word of length n, in order, from one number, a list, text or a mask.

    A mask has True or 1 at each position that is meant. Three or more of 0 and 1 can be no list of different positions.
    Without `masks` it is refused, for where a 1 could as well mark the positions that are not meant. With
    `rising`, for where another order could be meant to matter, they must be listed from the left.

    >>> chosen_positions("(4, 0)", 5), chosen_positions(2, 5), chosen_positions([0, 1, 1, 0, 0], 5)
    ([0, 4], [2], [1, 2])
    """
    items = _items(positions, n, name)
    if items and (all(map(_is_flag, items)) or (len(items) > 2 and all(map(_is_bit, items)))):
        if masks and len(items) == n:
            return [position for position, item in enumerate(items) if int(item)]
        fault = f"its length is {len(items)} and not {n}" if masks else "a 1 could mean to keep or to delete"
        raise InputError(
            f"{name} is {quoted(positions)}, which looks like a mask, but {fault}. List the positions, as in [0, 3]."
        )
    chosen, last = set[int](), 0
    for item in items:
        number, first = whole_number(item, "A position"), first_position() if isinstance(item, str) else 0
        if not 0 <= (position := number - first) < n:
            raise InputError(beyond.format(span=f"from {first} to {n - 1 + first}", number=number))
        if position in chosen:
            raise InputError(f"Position {number} is listed twice.")
        if rising and not isinstance(positions, set | frozenset) and position < last:
            raise InputError(f"These positions are filled from left to right; list {quoted(positions)} in that order.")
        chosen.add(last := position)
    return sorted(chosen)


def refuse_bits(value: object, name: str) -> None:
    """Soft values that are a mixture of the whole numbers 0 and 1 are bits. Each 1 would be read as a likely 0."""
    if isinstance(value, str):
        items = re.findall(_ITEM, value.rpartition("=")[2])
        are_bits = set(items) == {"0", "1"} and len(items) > 2
    else:
        try:
            array = np.asarray(value if isinstance(value, np.ndarray | list | tuple) else ())
        except ValueError:  # rows of different lengths, of which the reader will tell
            return
        are_bits = array.dtype.kind in "iu" and array.size > 2 and (array.min(), array.max()) == (0, 1)
    if are_bits:
        raise InputError(
            f"Nothing but 0 and 1 looks like bits, but {name} are real numbers, positive for the bit 0 and negative "
            "for the bit 1. For bits give 1 − 2·bit; if these values are meant, write 1.0 for 1."
        )
