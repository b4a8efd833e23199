"""Bring typed or pasted text to one plain spelling, before any of it is read."""

import re
import unicodedata

from eccsym import limits
from eccsym.errors import InputError, TooLargeError
from eccsym.notation import typeset
from eccsym.notation.phrases import quoted

_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("·⋅×∙", "*")
    | dict.fromkeys("\ufeff\u200b\u200c\u200d\u2060\u00ad$", "")
    | dict.fromkeys("│∣¦⋮", "|")
    | dict.fromkeys("⎡⎢⎣", "[")
    | dict.fromkeys("⎤⎥⎦", "]")
    | dict.fromkeys("⎛⎜⎝", "(")
    | dict.fromkeys("⎞⎟⎠", ")")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
    | {"⊕": "+", "ϵ": "ε", "÷": "/", "⁄": "/"}
)
_MARKUP = [
    (r"(?m)^```\w*\s*?$", ""),
    (r"\\(?:left|right|big|Big|displaystyle|hline|quad|qquad)(?![a-z])\.?|(?<!\\)\\[,;:!]|(?<!\\)\\[()\[\]]", " "),
    (r"\\(?:mathbf|mathtt|mathrm|boldsymbol|text|texttt)\{([^{}]*)\}", r"\1"),
    (r"\\(?:cdot|times)(?![a-z])", "*"),
    (r"\\oplus(?![a-z])", "+"),
    (r"\\[lc]?dots(?![a-z])", "..."),
    (r"\\?(?<![A-Za-z])alpha(?![a-z])", "α"),
    (r"\\?(?<![A-Za-z])(?:varepsilon|epsilon|eps)(?![a-z])", "ε"),
    (r"(?<!\\)\\([{}])", r"\1"),
    (r"<sup>([^<]*)</sup>", r"^(\1)"),
    (r"\^(-?\w{1,9})\^(?![\w({-])", r"^(\1)"),  # as Pandoc writes them
    (r"(?<=\w)~(\d{1,9})~", r"_\1"),
    (r"(?<![\w^])([0-7]{1,4000})_8\b", r"0o\1"),
    (r"(?<=[A-Z\]])_\{\w{1,5} ?[*x] ?\w{1,5}\}", ""),  # the size of a matrix
    (r"(?m)^( *)\[([A-Za-z]\w{0,8})\](?=(?:\^\(?T\)?)? *=)", r"\1\2"),  # [G] =, as engineering texts name one
    (r"<sub>(\d+)</sub>|_\{(\d+)\}", r"_\1\2"),
]
# X11X is a bet of the football pools, and no name.
_NAME = re.compile(r"\s*(?![0-9X]{4,} *=)([A-Za-zα-ω][\w'′]{0,20}(?:\^\(?\w\)?)?(?: ?\([\w, ]{1,12}\))?)\s*(?::=|=|<-)")


def check_length(text: str, limit: int = limits.TEXT_LENGTH) -> None:
    if len(text) > limit:
        raise TooLargeError(f"This text has {len(text)} characters, past the limit of {limit}; read it from a file.")


def plain(text: str, *, limit: int = limits.TEXT_LENGTH) -> str:
    """The text without LaTeX or Markdown dressing, Unicode look-alikes or odd line ends.

    >>> plain("$x⁷ − \\\\alpha$")
    'x^(7) - α'
    """
    check_length(text, limit)
    text = typeset.SUPERSCRIPTS.sub(lambda match: f"^({typeset.level(match[0])})", text)
    text = typeset.SUBSCRIPTS.sub(lambda match: f"_{typeset.level(match[0])}", text)
    text = re.sub("[¼-¾⅐-⅞]", lambda match: f"({match[0]})", text)
    text = unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)
    for pattern, replacement in _MARKUP:
        text = re.sub(pattern, replacement, text)
    return "\n".join(text.splitlines()).strip(" \n")


def split_name(text: str) -> tuple[str, str]:
    """The name in front of an equals sign, if there is one, and the rest.

    >>> split_name("g(X) = X + 1"), split_name("101")
    (('g(X)', 'X + 1'), ('', '101'))
    """
    match = _NAME.match(text)
    return (match[1], text[match.end() :].strip()) if match else ("", text)


def integer(text: str) -> int | None:
    """The whole number that the text spells in decimal, or with 0x, 0o or 0b; None if it spells none."""
    if re.fullmatch(r"[0-9]+", text):
        if len(text) > 4000:
            raise TooLargeError(f"{quoted(text)} has {len(text)} digits, past the limit of 4000; write it in hex.")
        return int(text)
    return int(text, 0) if re.fullmatch(r"0[xX][0-9a-fA-F]+|0[oO][0-7]+|0[bB][01]+", text) else None


def whole_number(value: object, name: str, *, least: int = 0) -> int:
    """An argument that must be a whole number, given as one or typed."""
    if isinstance(value, str):
        number = integer(split_name(plain(value))[1].rstrip("."))
    else:
        is_whole = hasattr(value, "__index__") and not isinstance(value, bool) and not getattr(value, "shape", ())
        number = value.__index__() if is_whole else None  # type: ignore[attr-defined]
    if number is None or number < least:
        raise InputError(f"{name} must be a whole number, {least} or more, but {quoted(value)} is not.")
    return number
