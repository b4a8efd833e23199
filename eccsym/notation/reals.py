"""Real numbers, as samples and log-likelihood ratios are given or typed. They may be infinite, but never NaN."""

import math
import re
from collections.abc import Iterable
from numbers import Real

import numpy as np
from numpy.typing import NDArray

from eccsym.errors import InputError
from eccsym.notation import cleanup
from eccsym.notation.phrases import ordinal, quoted

Reals = NDArray[np.float64]

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_NUMBER = re.compile(rf"([-+]?)(?:(inf|infinity|oo|∞|\\infty)|({_DECIMAL}(?:e[-+]?[0-9]+)?)(?:/({_DECIMAL}))?)", re.I)
_DRESSING = re.compile(r"\b(?:np\.|numpy\.)?(?:array|float64|float32)\b|[()\[\]{}|]")


def _number(token: str) -> float | None:
    if not (match := _NUMBER.fullmatch(token)) or (divisor := float(match[4] or 1)) == 0:
        return None
    size = math.inf if match[2] else float(match[3]) / divisor
    return None if math.isnan(size) else -size if match[1] == "-" else size


def _tokens(text: str, name: str) -> list[str]:
    body = _DRESSING.sub(" ", cleanup.split_name(cleanup.plain(text))[1].lstrip("≈~"))
    body = re.sub(r" ?\* ?10\^ ?([-+]?[0-9]+)", r"e\1", re.sub(r"\s+", " ", body)).replace(" / ", "/")
    if "." not in body and re.search(r"[0-9],[0-9]", body) and re.search(r"[0-9][,;]? [-+]?[0-9]|[0-9];", body):
        raise InputError(
            f"In {quoted(text)}, a comma may part two numbers or be a decimal comma; write {name} with decimal points."
        )
    return re.findall(r"[^ ,;]+", re.sub(r"([-+]) ", r"\1", body))


def _given(value: object) -> float | None:
    """One number of Python, numpy or sympy, or typed."""
    if isinstance(value, str):
        return _number(cleanup.plain(value))
    if isinstance(value, bool) or not (isinstance(value, Real) or getattr(value, "is_extended_real", False)):
        return None
    try:
        return float(value)  # type: ignore[arg-type]
    except OverflowError:
        return math.inf if value > 0 else -math.inf  # type: ignore[operator]
    except TypeError:
        return None


def real_array(value: object, name: str) -> Reals:
    """Numbers in an array of any shape. Text is one row."""
    if isinstance(value, str):
        value = _tokens(value, name)
    elif isinstance(value, set | frozenset | dict | bytes | bytearray) or not isinstance(value, Iterable):
        raise InputError(f"Give {name} as numbers in order, such as '0.8 -1.2', and not as {quoted(value)}.")
    elif hasattr(value, "field"):
        raise InputError(f"{quoted(value)} holds symbols, but {name} must be real numbers.")
    if isinstance(value, np.ndarray) and value.dtype.kind in "iuf":
        items, numbers = value, value.astype(np.float64, copy=False)
    else:
        try:
            items = np.array(list(value), dtype=object)
        except ValueError:
            raise InputError(f"The rows of {name} differ in length.") from None
        found = [math.nan if (number := _given(item)) is None else number for item in items.flat]
        numbers = np.array(found, dtype=np.float64).reshape(items.shape)
    if np.isnan(numbers).any():
        *row, column = np.argwhere(np.isnan(numbers))[0].tolist()
        where = f"the {ordinal(column + 1)}" + (f" in row {row[-1] + 1}" if row else "")
        raise InputError(f"Each of {name} must be a number, but {where} is {quoted(items[(*row, column)])}.")
    return numbers


def read_reals(value: object, name: str = "the values") -> Reals:
    """One list of numbers. `name` says in an error what they are, as in "the samples".

    >>> read_reals("y = (+0.8, −1/4, 2e1, -inf)").tolist()
    [0.8, -0.25, 20.0, -inf]
    """
    numbers = real_array(value, name)
    if numbers.ndim != 1 and not (numbers.ndim == 2 and 1 in numbers.shape):
        raise InputError(f"Give {name} as one list, and not as an array of shape {numbers.shape}.")
    if not numbers.size:
        raise InputError(f"Give {name} as numbers, such as '0.8 -1.2'; there are none here.")
    return numbers.ravel()


def read_real(value: object, name: str = "The value", *, finite: bool = True) -> float:
    """One number, perhaps followed by dB. `name` opens the sentence of an error."""
    tokens = _tokens(re.sub(r"(?i)dB\.?\s*$", "", value), "it") if isinstance(value, str) else [value]
    number = _given(tokens[0]) if len(tokens) == 1 else None
    if number is None or math.isnan(number) or (finite and math.isinf(number)):
        raise InputError(f"{name} must be a {'finite ' * finite}number, such as 2.5, but {quoted(value)} is not.")
    return number


def write_real(value: float, *, decimals: int = 2, signed: bool = False) -> str:
    """A number rounded for a reader, without needless zeros. `read_real` reads it back.

    >>> write_real(-1.5), write_real(3.0, signed=True), write_real(-0.001), write_real(math.inf)
    ('−1.5', '+3', '0', '∞')
    """
    size = abs(float(value))
    digits = "∞" if math.isinf(size) else f"{size:.3g}" if size >= 1e9 else f"{size:.{decimals}f}"
    if "." in digits and "e" not in digits:
        digits = digits.rstrip("0").rstrip(".")
    return ("" if digits == "0" else "−" if value < 0 else "+" * signed) + digits
