"""Mark answers that are whole numbers."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from eccsym.check import meanings
from eccsym.check.chains import mark_chain
from eccsym.check.quantities import Bound, as_equations, bare_number
from eccsym.check.screening import screened
from eccsym.check.verdict import Finding, Slip, Verdict, diagnosed, mark
from eccsym.check.weight_lists import mark_after_weights
from eccsym.codes import Code, LinearCode
from eccsym.notation import cleanup, formulas


def _read_number(answer: object) -> int:
    """A whole number, perhaps with what it counts, or as a calculation such as 15·14."""
    if not isinstance(answer, str):
        return cleanup.whole_number(answer, "The answer")
    text = re.sub(r"^([0-9]+)\.0$", r"\1", bare_number(answer))
    if re.fullmatch(r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+|(?: [0-9]{3})+)", text):
        text = re.sub("[, ]", "", text)
    if not re.fullmatch(r"[0-9(][-+*/^=() 0-9]*", text) or not re.search(r"[-+*/^=]", text):
        return cleanup.whole_number(text if text.isdigit() else answer, "The answer")
    return cleanup.whole_number(formulas.read(text, None), "The answer")


def mark_number(answer: object, *, name: str, judge: Callable[[int], Finding], bound: Bound = "") -> Verdict:
    """Mark a whole number, which may end a chain such as 2^7/(1 + 7) = 128/8 = 16."""

    def mark_one(value: object) -> Verdict:
        return mark(value, name=name, read=_read_number, judge=judge)

    return mark_chain(
        as_equations(answer, bound, exact=True), mark_one, meanings.numbers(_read_number, rounded=bool(bound))
    )


def mark_value(
    right: int,
    answer: object,
    *,
    name: str,
    slips: Iterable[Slip] = (),
    too_small: str = "That is too small.",
    too_large: str = "That is too large.",
    bound: Bound = "",
) -> Verdict:
    """Mark a whole number that has one right value. In the two remarks, {} stands for the number given."""
    known = cache(lambda: list(slips))  # a chain is judged at several places, and a right answer needs none

    def judge(value: int) -> Finding:
        if value == right:
            return Finding(True)
        return diagnosed(value, known(), (too_small if value < right else too_large).format(value))

    return mark_number(answer, name=name, judge=judge, bound=bound)


@screened
def minimum_distance(code: Code, *, answer: object, budget: int | None = None) -> Verdict:
    """The least distance between two different codewords. Lines such as '0111 3', each a codeword and its weight, may
    come before it."""
    d = code.minimum_distance(budget=budget)

    def slips() -> Iterator[Slip]:
        if isinstance(code, LinearCode):
            lightest = min(row.weight for row in code.G)
            yield Slip(
                "lightest row",
                lightest,
                "That is the weight of the lightest row of G, but a combination of rows is lighter.",
            )
        else:
            lightest = min(word.weight for word in code if word.weight)
            yield Slip(
                "minimum weight",
                lightest,
                "That is the least weight, which equals the distance only for a linear code.",
            )

    def mark_last(value: object) -> Verdict:
        close, closer = "No two codewords are as close as {}.", "Some two codewords are closer than {}."
        return mark_value(d, value, name="d", slips=slips(), too_small=close, too_large=closer)

    def follows(last: str, weights: list[int]) -> bool:
        return bool(mark_value(min(filter(None, weights), default=0), last, name=""))

    return mark_after_weights(code, answer, mark_last, follows)
