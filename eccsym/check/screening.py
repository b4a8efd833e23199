"""What holds for every marker: an answer is correct only if nothing in it says otherwise.

A marker may find the right value in a text and pass over the rest. So a correct answer is marked again with a negation
removed, or with a number changed. If it is still correct, the marker never looked at that part, and it is not marked.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from functools import wraps
from itertools import islice, pairwise
from typing import ParamSpec

from eccsym.check import calculator
from eccsym.check.lead_ins import unwrapped
from eccsym.check.statements import Piece, statements
from eccsym.check.verdict import Verdict, unreadable
from eccsym.errors import InputError, TooLargeError
from eccsym.notation import cleanup
from eccsym.notation.phrases import quoted

P = ParamSpec("P")

_IS_SCREENED = ContextVar("is_screened", default=False)
_MOST_TRIED = 40  # parts of one answer
_NAME = r"[^\W\d](?:\w{0,20}|_?\(?[0-9]+\)?)'?(?: ?\([A-Za-z]\))?"
_SYMBOL = re.compile(r"([^\W\d])_?\(?([0-9]*)\)?'?(?: ?\(\w\))?")
_NUMBER = re.compile(r"(?<![A-Za-z_0-9.])[0-9][0-9.]*")
_NOT_EQUAL = re.compile(
    rf"(?:\b(?P<name>{_NAME}) *)?"
    r"(?:=/=|[!~/]=|<>|[≠≢≉]|\\neq?\b|\\?not ?(?:=|\\equiv)|(?<=\w )[<>](?= ))"
    rf"|\bnot {_NAME} *="
)
# 'Not associative' is a reason, and denies no value.
_NOT = re.compile(
    r"(?i)(?:\bnot|n't)\b(?! (?:an? )?(?:[a-z]{3,}(?:ive|ed|ian|ear|ible)|group|field|hold|have)\b(?! *=))"
    r"|\b(?:never|(?:anything|everything|all) (?:but|except)|except|other than|unlike)\b"
)
_WRONG = re.compile(r"(?i)\b(?:(?:is|are) )?(?:wrong|incorrect|false|impossible)\b")
_ASKS_FOR_A_FAULT = re.compile(r"(?i)wrong|incorrect|false|slip|fault|mistake|misprint")
_OR = re.compile(
    r"(?i)\b(?:either|or(?: else)?|maybe|perhaps|possibly|vs|versus|alternatively|otherwise)\b\.?|\\lor\b|∨"
)
_HEDGE = "This offers more than one answer. Give the one that you mean."
_LEAD_IN = re.compile(
    r"(?:\(\w{1,4}\)|\w{1,4}[.)](?= )|[^\W\d]{2}[^\W\d_ ]*(?: [^\W\d]+){0,7}(?: ?[-–—:]| (?![0-9]+ ?[:,]))|\w{1,4}:)\s*"
)


def _is_name(text: str) -> bool:
    return re.fullmatch(_NAME, text) is not None and text not in ("α", "X")


def _is_value(side: str, last: str) -> bool:
    """Whether a side has no letters but those in which answers are written, unlike uG or 2^(n - k)."""
    if side == last:
        return True
    is_formula = _is_name(side) or re.search("[xX]_?[0-9]", side)
    return not is_formula and calculator.variables(side) <= calculator.variables(last) | set("αXx")


def _altered(side: str) -> Iterator[str]:
    """Other values in the same form."""

    def other(number: re.Match[str]) -> str:
        return {"0": "1", "1": "0"}.get(number[0][0], str(int(number[0][0]) % 9 + 1)) + number[0][1:]

    attempts = [_NUMBER.sub(other, side, count=1), f"{side} + 1", _NUMBER.sub(other, side)]
    attempts += [_NUMBER.sub(digit, side) for digit in "21"]
    attempts += [side[: match.start()] + other(match) + side[match.end() :] for match in _NUMBER.finditer(side)][-1:]
    return (text for text in dict.fromkeys(attempts) if text != side)


class _Answer:
    """A text that its marker has called correct."""

    def __init__(self, text: str, mark: Callable[[str], Verdict], question: str) -> None:
        self.text, self.mark, self.question = text, mark, question
        self.equations = [sides for sides in statements(text) if sides[1:]]

    def _ignores(self, *sides: Piece) -> bool:
        """Whether one of these sides could have any value."""
        return any(all(self.mark(side.replaced(self.text, other)) for other in _altered(side.text)) for side in sides)

    def _negations(self) -> Iterator[str]:
        patterns = [_NOT_EQUAL, _NOT] if _ASKS_FOR_A_FAULT.search(self.question) else [_NOT_EQUAL, _NOT, _WRONG]
        for pattern in patterns:
            for match in islice(pattern.finditer(self.text), _MOST_TRIED):
                plain = [f"{match['name'] or ''} =", ""] if pattern is _NOT_EQUAL else [""]
                if any(self.mark(Piece(match.start(), match[0]).replaced(self.text, by).strip(" :")) for by in plain):
                    yield f"With {quoted(match[0])}, this says what the answer is not. Say what it is."

    def _hedges(self) -> Iterator[str]:
        """In a list, 'or' may join members that are all needed. It is a hedge if one choice would do by itself."""
        choices = [choice for part in _OR.split(self.text) if (choice := part.strip(" ,;\n"))][:_MOST_TRIED]
        bare = [choice.strip("()") if choice.count("(") != choice.count(")") else choice for choice in choices]
        if bare[1:] and len({bool(self.mark(choice)) for choice in bare}) > 1:
            yield _HEDGE
        name = re.match(r"([^\s=:][^\n=:]{0,30}?) *[=:]", self.text)
        gap = r"(?:[,;/\n]|\band\b)\s*" if "\n" in self.text else r"(?:[,;/ ]|\band\b)+"
        starts = re.split(rf"{gap}(?={re.escape(name[1])} *[=:])", self.text) if name else []
        if len(starts) == 2:  # the first may also be a step on the way to the second
            verdicts = list(map(self.mark, starts))
            if any(verdicts) and any(v.status == "incorrect" and "unfinished" not in v.diagnoses for v in verdicts):
                yield _HEDGE

    def _second_values(self) -> Iterator[str]:
        counts = Counter(sides[0].text for sides in self.equations)
        for name in islice((name for name, count in counts.items() if count > 1), _MOST_TRIED):
            ends = [sides[-1] for sides in self.equations if sides[0].text == name]
            given = [end for end in ends if _is_value(end.text, ends[-1].text)]
            for left, right in islice(pairwise(given), _MOST_TRIED):
                is_same = left.text == right.text or calculator.are_equal(left.text, right.text)
                if not is_same and self._ignores(left, right):
                    yield f"This gives {name} both as {quoted(left.text)} and as {quoted(right.text)}. Give one value."

    def _holds_for_each(self, names: list[Piece], value: Piece) -> bool:
        """Whether the answer is correct with an equation for each name, and the marker looks at them all."""
        before, after = self.text[: names[0].start], self.text[value.start + len(value.text) :]

        def spelled_out(values: list[str]) -> str:
            return before + ", ".join(f"{name.text} = {v}" for name, v in zip(names, values, strict=True)) + after

        same = [value.text] * len(names)
        if self.mark(spelled_out(same).replace(f"{names[0].text} =", "other =")):
            return False  # the names mean nothing to the marker
        others = ([[*same[:i], other, *same[i + 1 :]] for other in _altered(value.text)] for i in range(len(names)))
        return bool(self.mark(spelled_out(same))) and not any(all(map(self.mark, map(spelled_out, o))) for o in others)

    def _chained_names(self, sides: list[Piece]) -> Iterator[str]:
        """S1 = S3 = 1 says two things, of which a marker reads one. d = dmin and locator = λ name one thing twice."""
        last = sides[-1]
        known = {each[0].text for each in self.equations if each is not sides and each[-1].text == last.text}
        names = [side for side in sides[:-1] if _is_name(side.text) and not _is_value(side.text, last.text)]
        for first, second in pairwise(names := names[:_MOST_TRIED]):
            symbols = [_SYMBOL.fullmatch(name.text) for name in (first, second)]
            if second.text in (*known, "a", "x") or not symbols[1]:
                continue
            if symbols[0]:
                holds = symbols[0].groups() == symbols[1].groups() or self._holds_for_each(names, last)
            else:
                holds = bool(self.mark(self.text[: first.start] + self.text[second.start :]))
            if not holds:
                yield f"This gives {first.text} and {second.text} one value. Write an equation for each."

    def _false_equations(self, sides: list[Piece]) -> Iterator[str]:
        values = [side for side in sides if _is_value(side.text, sides[-1].text)]
        for left, right in islice(pairwise(values), _MOST_TRIED):
            are_equal = left.text == right.text or calculator.are_equal(left.text, right.text)
            if are_equal is None and self._ignores(left, right):
                equation = quoted(f"{left.text} = {right.text}")
                yield f"The equation {equation} cannot be checked here. Give the result without it."
            elif are_equal is False and self._ignores(left, right):
                yield f"{quoted(left.text)} is not equal to {quoted(right.text)}. Mend that, or give the result alone."

    def objections(self) -> Iterator[str]:
        yield from self._negations()
        yield from self._hedges()
        yield from self._second_values()
        working = [sides for sides in self.equations if sides[2:] or not _is_name(sides[0].text)]
        for sides in working[:: len(working) // _MOST_TRIED + 1]:
            yield from self._chained_names(sides)
            yield from self._false_equations(sides)


def _screen(mark: Callable[[object], Verdict], answer: object, question: str) -> Verdict:
    def marked(value: object) -> Verdict:
        try:
            return mark(value)
        except (InputError, TooLargeError) as error:
            mark("")  # a fault of the problem raises again
            return unreadable(error)

    verdict = marked(answer := unwrapped(answer))
    if isinstance(answer, list | tuple) and all(isinstance(line, str) for line in answer):
        answer = "\n".join(answer)
    if not isinstance(answer, str) or verdict.status == "unreadable":
        return verdict
    if verdict:
        objection = next(_Answer(cleanup.plain(answer), marked, question).objections(), None)
        return unreadable(objection) if objection else verdict
    if (lead := _LEAD_IN.match(answer)) and not _NOT.search(lead[0]) and marked(answer[lead.end() :]):
        return unreadable(f"It is not clear what {quoted(lead[0])} means here. Give the answer without it.")
    return verdict


def screened(marker: Callable[P, Verdict], *, question: str = "") -> Callable[P, Verdict]:
    """The marker, which now takes any lead-in, never raises for a fault of the answer, and passes no hedge,
    negation or false equation. Where one marker calls another, only the first is screened."""

    @wraps(marker)
    def screening(*args: P.args, **kwargs: P.kwargs) -> Verdict:
        if _IS_SCREENED.get() or "answer" not in kwargs:
            return marker(*args, **kwargs)
        answer = kwargs["answer"]

        def mark(value: object) -> Verdict:
            kwargs["answer"] = value
            return marker(*args, **kwargs)

        token = _IS_SCREENED.set(True)
        try:
            return _screen(mark, answer, question)
        finally:
            _IS_SCREENED.reset(token)

    return screening
