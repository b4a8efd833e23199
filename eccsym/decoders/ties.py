"""How a result tells of a tie. Looking for one can cost more than decoding, so it waits until someone asks."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

T = TypeVar("T")


class _Tied:
    """The field `tied` of a result. It holds the answer, or a search that runs when the field is first read."""

    def __set__(self, result: Any, value: object) -> None:
        # A dataclass passes the default itself when the field is left out.
        vars(result)["tied"] = result.decoded & False if value is self else value

    def __get__(self, result: Any, owner: type | None = None) -> object:
        if result is None:
            return self
        if callable(search := vars(result)["tied"]):
            vars(result)["tied"] = search()
        return vars(result)["tied"]

    def __repr__(self) -> str:
        return "False"


UNTIED: Any = _Tied()


def later(search: Callable[[], T]) -> T:
    """A search, in the place of its answer. Only the field `tied` takes it."""
    return cast(T, search)


def settled_state(result: Any) -> dict[str, Any]:
    """What a copy or a pickle of a result holds: the answer, and not the decoder that would find it."""
    return {**vars(result), "tied": result.tied}
