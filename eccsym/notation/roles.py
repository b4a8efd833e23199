"""What the name, the title and the comments of a matrix say that it is: G or H, and perhaps transposed."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from eccsym.errors import InputError
from eccsym.notation.phrases import quoted

Role = Literal["G", "H"]

KINDS: dict[Role, str] = {"G": "generator matrix", "H": "parity-check matrix"}

# A parity-check code or a generator polynomial says nothing about the matrix.
_OTHER_THING = r"(?![a-z]*[ -](?:codes?|bits?|symbols?|digits?|poly|nodes?|sums?))"
# The letter of 'Hamming code H(7,4)' or of 'H. Smith' is no name of a matrix.
_LETTER = r"(?<![\w-])(?<!code ){}(?![\w-]| ?\([0-9]|\. [A-Z])"
# In English, and as German, French, Spanish, Portuguese, Italian, Russian, Chinese and Japanese courses have them.
_GENERATOR = r"g[eé]n[eé]rat(?:or|ri[cxz]|ing matri)|ge(?:ne)?radora|erzeuger|\bgen ?mat|порождающ|生成[矩行]"
_PARITY_CHECK = (
    r"parity[ -]?check|(?:check|control|kontroll|pr(?:ü|ue)f)[ -]?matri|\bpar ?mat|\bpcm\b|проверочн|校验矩阵|検査行列"
    r"|matri(?:ce|z) d[ei] (?:contr[oô]l|parit|parid|comprobaci|v[eé]rifica)"
)
_MENTIONS: dict[Role, re.Pattern[str]] = {
    "G": re.compile(f"{_LETTER.format('G')}|(?i:(?:{_GENERATOR}){_OTHER_THING})"),
    "H": re.compile(f"{_LETTER.format('H')}|(?i:(?:{_PARITY_CHECK}){_OTHER_THING})"),
}
_VARIABLE = re.compile(r"(?i)([GH])(?:_\w*|[0-9]\w*|t|s|sys|std|mat|matrix)?")
_INDIRECT = re.compile(r"(?i)\b(?:from|of|for|by|with|to|using|not)(?: (?:the|a|an|its))? $")
_TRANSPOSE = re.compile(r"(?i:transpo[sn]|traspost)|\b[GH](?:\^\(?[Tt⊤]|\.T\b|_?[Tt]\b)|^\w+\^\(?T\b")


class Statement(NamedTuple):
    """The roles that a text gives its matrix, each with the words that do so. Two roles contradict each other."""

    roles: tuple[tuple[Role, str], ...] = ()
    transpose: str = ""  # the words that say that the matrix is written transposed

    def check(self, wanted: Role) -> None:
        """Refuse a matrix that calls itself H where G is wanted, or the reverse: it would give the dual code."""
        for role, words in self.roles:
            if role != wanted and len(self.roles) == 1:
                raise InputError(
                    f"The text names its matrix {role}, in {quoted(words)}, but it is to be read as a {KINDS[wanted]}; "
                    f"have it read as {role}, or remove the name."
                )
            if role != wanted:
                raise InputError(
                    f"The text speaks of both G and H, as in {quoted(words)}; "
                    f"if the matrix is {wanted}, write '{wanted} =' before it."
                )


def _mentions(line: str) -> list[tuple[bool, int, Role]]:
    """Whether it is indirect, as in 'found from G', the place and the role of each mention."""
    spaced = line.replace("_", " ")
    return [
        (_INDIRECT.search(spaced[: match.start()]) is not None, match.start(), role)
        for role, pattern in _MENTIONS.items()
        for match in pattern.finditer(spaced)
    ]


def role_of(name: str) -> Role | None:
    """The role that the name of a variable, a worksheet or a file gives.

    >>> [role_of(name) for name in ("H1", "g_sys", "parity_check", "Hamming", "Sheet1")]
    ['H', 'G', 'H', None, None]
    """
    if match := _VARIABLE.fullmatch(re.sub(r"\^.*|['′]|\.T$", "", name)):
        return "G" if match[1] in "Gg" else "H"
    return min(mentions)[2] if (mentions := _mentions(name)) else None


def stated(name: str, remarks: Iterable[str]) -> Statement:
    """A name decides. Without one, each remark counts by the first thing that it mentions.

    >>> stated("", ["Parity-check matrix of the code with generator G", "computed from G"]).roles[0][0]
    'H'
    """
    remarks = list(remarks)
    if role := role_of(name):
        return Statement(((role, name),), name if _TRANSPOSE.search(name) else "")
    # The generator matrix of a dual code has both roles.
    firsts = [(min(found), line) for line in remarks if "dual" not in line.lower() and (found := _mentions(line))]
    firsts += [((False, 0, role), line) for line in remarks if " " not in line and (role := role_of(line))]
    direct = [(role, line) for (is_indirect, _, role), line in firsts if not is_indirect]
    roles = dict(direct or [(role, line) for (_, _, role), line in firsts])
    transposes = (line for line in (name, *remarks) if _TRANSPOSE.search(line) and "=" not in line)
    return Statement(tuple(roles.items()), next(transposes, ""))
