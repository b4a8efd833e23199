"""The size and the depth of a binary circuit, when it is built from gates with two inputs."""

from collections.abc import Iterable
from dataclasses import dataclass

from eccsym.circuits.netlist import Netlist
from eccsym.errors import InputError


@dataclass(frozen=True)
class GateCount:
    """The two-input gates of a circuit. `depth` is the number of gates on the longest path."""

    xor: int
    and_or: int
    depth: int


def _tree_depth(arrivals: Iterable[int]) -> int:
    """The earliest that a tree of gates can combine signals which arrive at these depths (Kraft's inequality)."""
    return max(sum(1 << depth for depth in arrivals) - 1, 0).bit_length()


def gate_count(circuit: Netlist) -> GateCount:
    """Each adder as a tree of XORs, and each lookup as an OR of ANDs, with no gate shared between parts.

    Inverters and registers are not counted.

    >>> from eccsym import circuits, codes
    >>> gate_count(circuits.parallel_encoder(codes.hamming(m=3)))
    GateCount(xor=6, and_or=0, depth=2)
    """
    if circuit.field.q != 2:
        raise InputError(f"Gates are counted in binary circuits, but this one works over {circuit.field}.")
    xor = and_or = 0
    depths = dict.fromkeys(circuit._by_name, 0)
    for part in circuit.settling_order:
        arrivals = [depths[wire.source] for wire in part.inputs]
        if part.kind == "adder":
            xor += max(len(arrivals) - 1, 0)
        elif part.kind == "lookup":
            terms = sum(value for _, value in part.table)
            and_or += max(terms * len(arrivals) - 1, 0)
            arrivals = [_tree_depth(arrivals)] * terms
        elif part.kind in ("gate", "switch"):
            and_or += 2 * len(arrivals) - 1
            arrivals = [depth + 1 for depth in arrivals]  # each input meets the control in an AND
        depths[part.name] = _tree_depth(arrivals)
    return GateCount(xor, and_or, max(depths.values(), default=0))
