"""The exceptions and warnings of the package."""

import sys
import warnings


class InputError(ValueError):
    """The input cannot be read, or does not fit the question. The message names the cause and the place."""


class TooLargeError(Exception):
    """The request passes a limit. The message names the size and a way forward."""


class ClaimError(AssertionError):
    """A machine check found its statement false; `witness` is the case that shows it."""

    def __init__(self, message: str, witness: object = None) -> None:
        super().__init__(message)
        self.witness = witness


class InputWarning(UserWarning):
    """The input was read, but perhaps not as it was meant: lines were skipped, or a matrix looks transposed."""


class DependentRowsWarning(InputWarning):
    """Rows of a generator matrix were dropped, because earlier rows already span them."""


def warn(message: str, category: type[InputWarning] = InputWarning) -> None:
    """A warning that points at the caller's own line, however deep in the package it arises."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "eccsym":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
