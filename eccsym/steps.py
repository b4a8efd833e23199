"""The record of an algorithm's steps: facts only, for `explain` to put into words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from eccsym.notation.arguments import truth


@dataclass(frozen=True)
class Step:
    """One thing that a student would write down: what was done, and with which values."""

    kind: str
    values: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        return self.values[name]


class Recorder:
    """Collects the steps of an algorithm that is given it as `record=`.

    >>> record = Recorder()
    >>> record("swap", first=0, second=2)
    >>> [(step.kind, step["second"]) for step in record]
    [('swap', 2)]
    """

    def __init__(self, *, listening: bool = True) -> None:
        self.listening = truth(listening, "listening")  # an algorithm skips costly snapshots when nobody listens
        self._steps: list[Step] = []

    def __call__(self, kind: str, **values: Any) -> None:
        if self.listening:
            self._steps.append(Step(kind, values))

    def __iter__(self) -> Iterator[Step]:
        return iter(self._steps)

    def __repr__(self) -> str:
        return f"<Recorder of {len(self._steps)} steps>" if self.listening else "SILENT"


SILENT = Recorder(listening=False)
