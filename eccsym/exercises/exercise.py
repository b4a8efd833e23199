"""An exercise: its words, the common kinds of part, and the marking of a whole answer."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import SupportsFloat

from eccsym.algebra import Matrix, Word
from eccsym.check import Verdict
from eccsym.check.numbers import mark_value
from eccsym.check.quantities import Bound
from eccsym.check.verdict import Finding, Slip, diagnosed, mark
from eccsym.check.words import why_no_codeword
from eccsym.codes import LinearCode
from eccsym.errors import InputError
from eccsym.notation import grids
from eccsym.notation.phrases import counted, listed, quoted
from eccsym.printing import Display, Passage

_LONGEST_FRACTION = 7
_UNIT = re.compile(r"(?i)\b(bit|byte|symbol)s?\.?$")


@dataclass(frozen=True)
class Part:
    """One question, with a model answer as a person would type it. `mark` takes `answer=` and judges by property."""

    name: str
    prompt: str
    answer: str
    mark: Callable[..., Verdict]
    lines: int = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "answer", str(self.answer))


def number_part(
    name: str, prompt: str, right: int, otherwise: str | None, *slips: Slip, bound: Bound = "", unit: str = ""
) -> Part:
    """A question whose answer is one whole number. With no remark `otherwise`, a wrong one is too large or too small.

    With a `bound`, the number may follow that inequality, as in 'at least 3'. With a `unit`, no other is accepted.
    """
    value = partial(mark_value, right, name="", slips=slips, bound=bound)
    if otherwise:
        remark = otherwise.replace("{", "{{").replace("}", "}}")
        value = partial(value, too_small=remark, too_large=remark)

    def marker(*, answer: object) -> Verdict:
        if unit and isinstance(answer, str):
            answer = re.sub(rf"(?i)(?<=[0-9)]) ?{unit}s?\.?$", "", answer.strip())
            if (other := _UNIT.search(answer)) and other[1].lower() != unit:
                return Verdict("unreadable", "", f"This question does not count {other[1].lower()}s.")
        return value(answer)

    return Part(name, prompt, str(right), marker)


def model_number(value: SupportsFloat) -> str:
    """A fraction as a person would give it: as it is if it is short, and otherwise to four digits."""
    return str(value) if len(str(value)) <= _LONGEST_FRACTION else f"{float(value):#.4g}"


def bits_part(name: str, prompt: str, right: Word, otherwise: str, *slips: Slip) -> Part:
    """A question whose answer is one binary word."""

    def judge(word: Word) -> Finding:
        if len(word) != len(right):
            return Finding(False, f"Give {len(right)} bits.", ("length",))
        return Finding(True) if word == right else diagnosed(word, slips, otherwise)

    return Part(name, prompt, str(right), partial(mark, name="", read=partial(Word, field=2), judge=judge))


def read_words(answer: object) -> Matrix:
    """A list of binary words, however many stand on a line."""
    if not isinstance(answer, str):
        return Matrix(answer)
    return Matrix(grids.one_word_a_line(re.sub(r"\band\b", " ", answer), q=2))


def codewords_part(code: LinearCode, *, lines: int) -> Part:
    """A question for all the words of a binary code, in any order."""

    def judge(words: Matrix) -> Finding:
        if words.shape[1] != code.n:
            return Finding(False, f"The words of this code have {code.n} bits.", ("length",))
        if strays := [word for word in words if word not in code]:
            return Finding(False, f"Look at {strays[0]}. {why_no_codeword(code, strays[0])}")
        if lacking := code.size - len(set(words)):
            return Finding(False, f"Those are codewords, but you lack {counted(lacking, 'more', 'more')}.")
        return Finding(True)

    marker = partial(mark, name="", read=read_words, judge=judge)
    return Part("words", "All its codewords", code.codewords().one_line(), marker, lines)


@dataclass(frozen=True, repr=False)
class Exercise(Display):
    """One variant of an exercise. The statement and the solution are strings that also print as HTML and LaTeX.

    `notes` say where the exercise goes against the conventions of the course for which it was made.
    """

    title: str
    statement: Passage
    parts: tuple[Part, ...]
    hints: tuple[str, ...]
    solution: Passage
    notes: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        """A lecturer may give plain strings, lists, or a working, where the bank gives passages and tuples."""
        for name in ("statement", "solution"):
            value = getattr(self, name)
            blocks = value if isinstance(value, list | tuple) else getattr(value, "steps", [value])
            object.__setattr__(self, name, Passage(*blocks))
        for name in ("parts", "hints", "notes"):
            value = getattr(self, name)
            object.__setattr__(self, name, (value,) if isinstance(value, str | Part) else tuple(value))
        if len({part.name for part in self.parts}) < len(self.parts):
            raise InputError(f"Two parts of the exercise {quoted(self.title)} have the same name.")

    @property
    def answer(self) -> dict[str, str]:
        """A model answer for each part, by its name."""
        return {part.name: part.answer for part in self.parts}

    def check(self, answer: object) -> Verdict:
        """Mark a mapping from the parts' names to answers; an exercise of one part also takes the bare answer.

        The verdict's `wrong_steps` are the numbers of the incorrect parts. A part left out is unreadable.
        """
        names = [part.name for part in self.parts]
        if not isinstance(answer, Mapping):
            if len(names) > 1:
                raise InputError(f"This exercise has the parts {listed(names)}; give a mapping from those names.")
            answer = {names[0]: answer}
        if strays := [name for name in answer if name not in names]:
            raise InputError(f"This exercise has no part {quoted(strays[0])}, only {listed(names)}.")
        verdicts = {part.name: part.mark(answer=answer.get(part.name)) for part in self.parts}
        if len(verdicts) == 1:
            return verdicts[names[0]]
        wrong = tuple(i for i, verdict in enumerate(verdicts.values()) if verdict.status == "incorrect")
        faulty = [verdict for verdict in verdicts.values() if not verdict]
        return Verdict(
            "incorrect" if wrong else "correct" if all(verdicts.values()) else "unreadable",
            "; ".join(f"({name}) {verdict.read_as}" for name, verdict in verdicts.items() if verdict.read_as),
            " ".join(f"({name}) {'Right.' if verdict else verdict.message}" for name, verdict in verdicts.items()),
            tuple(dict.fromkeys(slip for verdict in verdicts.values() for slip in verdict.diagnoses)),
            wrong,
            tuple(dict.fromkeys(c for v in faulty for c in v.conventions))
            if all(v.conventions for v in faulty)
            else (),
        )

    def _in_full(self) -> Passage:
        return Passage(self.title, self.statement, *(f"({part.name}) {part.prompt}" for part in self.parts))

    def __str__(self) -> str:
        return str(self._in_full())

    def latex(self) -> str:
        return self._in_full().latex()

    def html(self) -> str:
        return self._in_full().html()


def name_of(generator: object) -> str:
    """The name of a function, seen through any `partial`."""
    return str(getattr(getattr(generator, "func", generator), "__name__", "exercise"))


def checked(made: object, name: str) -> Exercise:
    if not isinstance(made, Exercise) or not made.parts:
        raise InputError(f"The function {quoted(name)} must return an Exercise with one part or more.")
    return made


def spaced(items: Iterable[object]) -> str:
    return " ".join(map(str, items))


def as_set(words: Matrix) -> str:
    return "{" + ", ".join(map(str, words)) + "}"
