"""What other programs print for field elements, bytes and polynomials, put into this package's own spelling."""

import re

from eccsym import limits
from eccsym.errors import InputError
from eccsym.notation.phrases import quoted

_FIELD_NAMED = re.compile(r"(?:GF\(|(?:order|modulus) ?= ?)([0-9]{1,9})(?:(?:\^|\*\*)([0-9]{1,2}))?(?![0-9x])")
_GAP_ELEMENT = re.compile(r"(0 ?\* ?)?\bZ\(([0-9]{1,7})(?:\^([0-9]{1,2}))?\)(?:\^([0-9]{1,7}))?")
_BYTES = re.compile(r"(?:bytearray|bytes)?\(? ?b(['\"])((?:\\x[0-9a-fA-F]{2}|\\[tnr\\'\"]|(?!\1)[ -\[\]-~])*)\1 ?\)?")
_ESCAPES = {"t": 9, "n": 10, "r": 13}
_POLY_CALL = re.compile(r"Poly\( ?'?([^,']+?)'? ?(?:, ?[A-Za-z] ?)?(?:,.*)?\)")


def check_field(text: str, q: int) -> None:
    """Refuse a text that names another field than the one it is read in."""
    if (named := _FIELD_NAMED.search(text)) and (order := int(named[1]) ** int(named[2] or 1)) != q:
        raise InputError(f"The text is written over GF({limits.magnitude(order)}), but the field chosen is GF({q}).")


def is_from_algebra_system(text: str) -> bool:
    """Whether the text names its field in the way of galois or SageMath.

    >>> is_from_algebra_system("GF([1, 5], order=3^2)"), is_from_algebra_system("Word('15', field=GF(9))")
    (True, False)
    """
    return re.search(r", ?order ?= ?[0-9]|, ?GF\([0-9^]+\)\)|\b(?:matrix|vector)\( ?GF\(", text) is not None


def without_gap_elements(text: str, q: int) -> str:
    """GAP's Z(r) is a primitive element of GF(r). It is ours in a prime field, and in GF(4), which has one modulus.

    >>> without_gap_elements("[ Z(2)^0, 0*Z(2), Z(2^2)^2 ]", 4)
    '[ 1, 0, α^2 ]'
    """

    def spelled(match: re.Match[str]) -> str:
        r, exponent = int(match[2]) ** int(match[3] or 1), int(match[4] or 1)
        if r < 2 or q not in (r**m for m in range(1, 21 if r <= q else 1)):
            raise InputError(f"{quoted(match[0])} is not an element of GF({q}), the field chosen.")
        if match[1] or exponent % (r - 1) == 0:
            return "0" if match[1] else "1"
        if r == q and (q == 4 or all(q % factor for factor in range(2, min(q, 2**10 + 1)))):
            return f"α^{exponent}"
        if r == 3:  # whose only primitive element is −1
            return "2"
        raise InputError(
            f"GAP's Z({r}) is a root of a Conway polynomial, and need not be this field's α; "
            "choose that polynomial as the modulus, and write the powers of α."
        )

    return _GAP_ELEMENT.sub(spelled, text)


def bytes_literal(text: str) -> list[int] | None:
    """The values of Python's b'…', read without evaluating it; None for any other text."""
    if not (match := _BYTES.fullmatch(text.strip())):
        return None
    pieces = re.findall(r"\\x..|\\.|.", match[2])
    return [int(p[2:], 16) if len(p) == 4 else _ESCAPES.get(p[1], ord(p[1])) if len(p) == 2 else ord(p) for p in pieces]


def without_braced_bytes(text: str, q: int) -> str:
    """The AES standard writes the byte 0x57 as {57}."""
    return re.sub(r"(?<![\^_}])\{([0-9a-fA-F]{2})\}", r"0x\1", text) if q == 256 else text


def with_hex_marked(symbols: list[str], q: int) -> list[str]:
    """Bytes written as pairs of hex digits get their 0x. Pairs that all look decimal are decimal, unless padded."""
    if q != 256 or not all(re.fullmatch(r"[0-9a-fA-F]{2}", symbol) for symbol in symbols):
        return symbols
    if any(not re.fullmatch(r"[0-9a][0-9]", symbol) for symbol in symbols):  # a5 may be α⁵
        return [f"0x{symbol}" for symbol in symbols]
    has_power, larger = any(s[0] == "a" for s in symbols), [symbol for symbol in symbols if symbol[0] != "0"]
    if larger and (len(larger) < len(symbols) or (has_power and len(symbols) > 1)):
        raise InputError(
            f"{quoted(' '.join(symbols))} may or may not be hexadecimal; "
            "write 0x before each byte, or else drop the leading zeros and write powers as a^5."
        )
    return symbols


def polynomial_text(text: str, q: int, *, ordered: bool) -> str:
    """A polynomial without the wrapping of galois, sympy or GAP. A binary one may be its exponents, or a number.

    >>> [polynomial_text(text, 2, ordered=False) for text in ("Poly(x**3 + 1, x, modulus=2)", "3, 1, 0")]
    ['x**3 + 1', 'X^3 + X^1 + X^0']
    """
    if len(text) < 10**4 and (call := _POLY_CALL.fullmatch(text)):
        check_field(text, q)
        if re.search(r"modulus ?= ?'", text):
            raise InputError("The text names another modulus than that of the field chosen.")
        text = call[1]
    if "Z(" in text:
        text = without_gap_elements(text, q).replace("x_1", "x")
    if q != 2 or ordered or not re.search("[2-9]", text):
        return text
    if re.fullmatch(r"[(\[]? ?[0-9]{1,7}(?:, ?[0-9]{1,7})+ ?[)\]]?", text):
        powers = list(map(int, re.findall("[0-9]+", text)))
        if sorted(set(powers)) in (powers, powers[::-1]):
            return " + ".join(f"X^{power}" for power in powers)
    if re.fullmatch(r"0[0-7]{2,}", text):
        return "0o" + text
    if re.fullmatch(r"[1-9][0-9]{1,99}", text):
        if not re.search("[89]", text):
            raise InputError(
                f"{quoted(text)} could be decimal or octal; write it as {bin(int(text))} or 0o{text}, "
                "with its top term, or write out the powers of X."
            )
        return bin(int(text)) if len(text) > 2 else text
    return text
