"""Mark working with polynomials, each line from the person's own line before."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise

from eccsym.algebra import GF, Poly
from eccsym.algebra.fields import Order
from eccsym.check.bit_division import MOST_BITS
from eccsym.check.chains import MOST_SIDES, Side, split_sides
from eccsym.check.lead_ins import unwrapped
from eccsym.check.long_division import Division, judge_division
from eccsym.check.screening import screened
from eccsym.check.simplest_form import left_to_do
from eccsym.check.verdict import Finding, Verdict, mark, verdict_of
from eccsym.errors import InputError, TooLargeError
from eccsym.explain.polynomials import division_operands
from eccsym.notation import cleanup
from eccsym.notation.lines import ARROW, is_rule

_NAMED = re.compile(r"(?i)\s*(?:(quotient\b|q(?:\(x\))?(?= *[=:]))|remainder\b)(?: is)? *[=:]?")

_PRODUCT_AND_REST = re.compile(r"([\w^* ]*(?:\([^()]*\)[\w^* ]*){1,2})((?:[-+](?:[^=,;()]*| *\([^()]*\)))?)")


def split_lines(answer: object, order: Order | None) -> list[object]:
    """The lines of an answer. A comma ends a line, unless it may stand between coefficients."""
    if isinstance(answer, str):
        text = re.sub(r"^\{([^{}]*)\}$", r"\1", answer)
        return [line for line in re.split(rf"[\n;]|{ARROW}|,? and " + "|," * (not order), text) if line.strip()]
    return list(answer) if isinstance(answer, Iterable) else [answer]


def split_factors(answer: object, whole: Poly, order: Order | None) -> list[object]:
    """The lines of a product or of a list of factors. `with_sides_checked` reads any working before it."""
    if not isinstance(answer, str) or "=" not in answer:
        return split_lines(answer, order)
    lines = split_lines(cleanup.plain(answer), order)
    if len(lines) > 1 and all(cleanup.split_name(str(line))[0] for line in lines):
        return lines
    *earlier, last = cleanup.plain(answer).split("=")
    if any(re.search(r"[,;]|\band\b", side) for side in earlier[1:]) and not order:
        raise InputError("There is more than one list of factors here; give one.")
    with suppress(InputError):  # the last side may only say that the product before it is the whole, or is zero
        if re.match(r"[-0-9 ]*\(", earlier[-1]) and "(" not in last.replace("^(", ""):
            last = earlier[-1] if Poly(last, field=whole.field) in (whole, whole * 0) else last
    return split_lines(last, order)


def with_sides_checked(verdict: Verdict, answer: object, field: GF) -> Verdict:
    """A marker's verdict on the last polynomial of a chain, unless that passed and an earlier one differs from it."""
    if not verdict or not isinstance(answer, str):
        return verdict
    sides = []
    for number, text in enumerate(split_sides(cleanup.plain(unwrapped(answer)))[:MOST_SIDES]):
        with suppress(InputError, TooLargeError):
            if re.fullmatch(r"[-+*^() 0-9aαXx]{1,2000}", text) and "x" in text.lower():
                sides.append(Side(number, text, Poly(text, field=field)))
    for before, side in pairwise(sides):
        if side.value != before.value:
            remark = f"{before.text} is not equal to {side.text}. The last value is right all the same."
            return verdict_of(Finding(False, remark, (), (before.number,)), verdict.read_as)
    return verdict


def read_lines(lines: list[object], field: GF, order: Order | None, *, longest: int) -> list[Poly]:
    """A polynomial from each line. One with more than `longest` coefficients is refused, to keep marking quick."""
    found = []
    for number, line in enumerate(lines, 1):
        try:
            found.append(Poly(line, field=field, order=order))
        except InputError as error:
            raise InputError(f"Line {number}: {error}") from None
        if (
            isinstance(line, str)
            and "/" in line
            and left_to_do(cleanup.split_name(cleanup.plain(line))[1], factors=True)
        ):
            raise InputError(f"Line {number} still has a division in it; carry that out.")
        if len(found[-1].labels) > longest:
            raise InputError(f"Line {number} has degree {found[-1].degree}, far above any in the question.")
    if not found:
        raise InputError("There is no answer here.")
    return found


def read_identity(line: object, field: GF) -> tuple[Poly | None, Poly, Poly] | None:
    """The left side, if any, the product and the rest of a line such as X^3 = X(X^2 + 1) + X; None for other lines."""
    text = re.sub(r"\^\(([0-9]+)\)", r"^\1", cleanup.plain(line)) if isinstance(line, str) else ""
    left, _, right = text.rpartition("=")
    if len(text) > 1000 or (cleanup.split_name(text)[0] not in ("", "x", "X") and "^" not in left):
        return None
    if not (found := _PRODUCT_AND_REST.fullmatch(right.strip())) or not (left or found[2]):
        return None
    rest = found[2].removeprefix("+") or "0"
    return Poly(left, field=field) if left else None, Poly(found[1], field=field), Poly(rest, field=field)


def are_rows_of_bits(lines: Sequence[object], field: GF, order: Order | None) -> bool:
    """Whether these are the lines of a binary division that is written as on paper, highest power first."""
    is_binary = field.q == 2 and order == "high" and len(lines) > 1
    return is_binary and all(isinstance(line, str) and re.fullmatch("[01]+", line.strip()) for line in lines)


def read_division(answer: object, a: Poly, b: Poly, order: Order | None) -> Division:
    """The lines of a division, without rules. One of them may name the quotient."""
    if "\n" not in str(answer) and (identity := read_identity(answer, a.field)):
        left, product, rest = identity
        if left in (None, a) and not product % b:
            return Division([rest], product // b)
    if isinstance(answer, str):
        answer = re.sub(r"(?i)^(?=[^\n;,=:a-wyz]*[\w)] remainder\b[^\n]*$)(?!q)", "quotient ", answer)
        answer = re.sub(r"(?i)(?:,| and)? +(?=remainder\b|r(?:\([Xx]\))? *=)", "\n", answer)
    lines: list[object] = []
    quotients: list[object] = []
    for line in split_lines(answer, order):
        if not isinstance(line, str):
            lines.append(line)
        elif named := _NAMED.match(line):
            (quotients if named[1] else lines).append(line[named.end() :])
        elif not is_rule(cleanup.plain(line)):
            lines.append(line)
    if len(quotients) > 1:
        raise InputError("The quotient is given twice.")
    read = partial(read_lines, field=a.field, order=order, longest=2 * len(a.labels) + len(b.labels))
    found, quotient = read(lines) if lines or not quotients else [], read(quotients)[0] if quotients else None
    if quotient is None and len(found) > 2 and found[1] == a and found[0] not in (a, b):
        quotient, *found = found  # as on paper, where it stands above the dividend
    is_followed = b.degree <= a.degree < MOST_BITS and len(lines) < 2 * MOST_BITS + 8
    return Division(found, quotient, is_followed and are_rows_of_bits(lines, a.field, order))


@screened
def division(
    dividend: object, divisor: object, *, answer: object, field: GF | int | None = None, order: Order | None = None
) -> Verdict:
    """What is left after each subtraction of a long division, one a line. Lines may be skipped, down to the
    remainder alone. The multiples that you subtract may have lines too, and so may 'quotient = …'.

    >>> division("X^3", "X + 1", answer=["X^2", "X + 1", "0"]).wrong_steps
    (1,)
    """
    a, b = division_operands(dividend, divisor, field, order)
    return mark(
        answer, name="", read=lambda value: read_division(value, a, b, order), judge=lambda x: judge_division(x, a, b)
    )
