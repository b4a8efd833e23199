"""What the name, the title and the comments of a matrix say that it is: G or H, and perhaps transposed."""

import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from eccsym.errors import InputError
from eccsym.notation.phrases import quoted

Role = Literal["G", "H"]

KINDS: dict[Role, str] = {"G": "generator matrix", "H": "parity-check matrix"}

# A letter names the matrix only in such a place. That of 'Appendix H', 'H. Smith' or 'Hamming code H(7,4)' does not.
_LETTER = (
    r"(?:^\W*|(?i:matri\w*|is|was|are|this|(?:rows|columns|entries|transpose) of|name|variable)[ :,]+)"
    r"{0}(?!\w|\. [A-Z])|\b{0}(?=[ -](?i:matri)| ?=)"
)
# In English, and as German, French, Spanish, Portuguese, Italian, Russian, Chinese and Japanese courses have them.
_GENERATOR = (
    r"g[eé]n[eé]rat(?:or|ing|ion)[ -]?matri|^\W*generators?\W*$|\bgen ?mat|erzeuger|порождающ|生成[矩行]"
    r"|matri(?:ce|z) (?:g[eé]n[eé]ratri|ge(?:ne)?radora)"
)
_PARITY_CHECK = (
    r"(?:parity[ -]?check|parity|check|control|syndrome|kontroll|pr(?:ü|ue)f|paritäts)[ -]?(?:matri|equations)"
    r"|^\W*parity[ -]?checks?(?: H\b|\W*$)|\bpar ?mat|\bpcm\b|проверочн|校验矩阵|検査行列"
    r"|matri(?:ce|z) d[ei] (?:contr[oô]l|parit|parid|comprobaci|v[eé]rifica)"
)
_MENTIONS: dict[Role, str] = {
    "G": f"{_LETTER.format('G')}|(?i:{_GENERATOR})",
    "H": f"{_LETTER.format('H')}|(?i:{_PARITY_CHECK})",
}
_VARIABLE = re.compile(r"(?:[a-z]+_?(?=[GH]))?([GHgh])(?i:_\w*|[0-9]\w*|[stxz]|sys|std|mat|matrix)?")
_INDIRECT = re.compile(r"(?i)\b(?:from|of|for|by|with|to|using|not)(?: (?:the|a|an|its))? $")
_OF_THE_DUAL = re.compile(r"(?i)\b(?:of|for) (?:the |its )?dual|^\W*dual")
_TRANSPOSE = re.compile(r"(?i:(?<!not )\b(?:transpo[sn]|traspost))|\b[GH](?:\^\(?[Tt⊤]|\.T\b|_?[Tt]\b)|^\w+\^\(?T\b")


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
                    f"have it read as {role}, or if it is {wanted}, write '{wanted} =' before its rows."
                )
            if role != wanted:
                raise InputError(
                    f"The text speaks of both G and H, as in {quoted(words)}; "
                    f"if the matrix is {wanted}, write '{wanted} =' before it."
                )


def _first_mention(line: str) -> Role | None:
    """The first role that the line speaks of. One that is only a source, as in 'found from G', does not count."""
    if not line:
        return None
    spaced = line.replace("_", " ")
    found = [(match.start(), role) for role, pattern in _MENTIONS.items() for match in re.finditer(pattern, spaced)]
    return next((role for start, role in sorted(found) if not _INDIRECT.search(spaced[:start])), None)


def role_of(name: str) -> Role | None:
    """The role that the name of a variable, a worksheet or a file gives, or a title.

    >>> [role_of(name) for name in ("H1", "g_sys", "parity_check", "Hamming", "Sheet1")]
    ['H', 'G', 'H', None, None]
    """
    if match := _VARIABLE.fullmatch(re.sub(r"\^.*|['′]|\.T$|\(.*\)$", "", name)):
        return "G" if match[1] in "Gg" else "H"
    return _first_mention(name)


def stated(name: str, remarks: Iterable[str]) -> Statement:
    """A name decides. Without one, each remark counts by the first thing that it mentions.

    >>> stated("", ["Parity-check matrix of the code with generator G", "computed from G"]).roles[0][0]
    'H'
    """
    remarks = list(filter(None, remarks))
    if role := role_of(name):
        return Statement(((role, name),), name if _TRANSPOSE.search(name) else "")
    # The generator matrix of a dual code has both roles.
    roles = {role: line for line in remarks if not _OF_THE_DUAL.search(line) and (role := role_of(line))}
    transposes = (line for line in (name, *remarks) if _TRANSPOSE.search(line) and "=" not in line)
    return Statement(tuple(roles.items()), next(transposes, ""))
