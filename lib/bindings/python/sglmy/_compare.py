"""Which homology classes survive a change of the graph."""

from dataclasses import dataclass, field
from typing import Unpack

from . import _native
from ._chain import Chain, chains_from_native
from ._display import Reported, Table, convention
from ._graph import Graph, GraphLike, as_graph
from ._options import Options, Settings

_Cycles = tuple[tuple[Chain, ...], ...]


@dataclass(frozen=True)
class Comparison(Reported):
    """What `compare` found. Each tuple is indexed by the degree. An edge of a signed graph counts as two arrows."""

    first: Graph
    second: Graph
    ring: str
    regular: bool
    first_betti: tuple[int, ...]
    second_betti: tuple[int, ...]
    shared: tuple[int, ...]
    """The classes that one cycle of the common part carries in both graphs."""
    lost: tuple[int, ...]
    gained: tuple[int, ...]
    common_arrows: int
    flipped_arrows: int
    removed_arrows: int
    added_arrows: int
    switching_equivalent: bool
    """Whether the two differ by a switching at most. The other numbers are about the signs as given, even so."""
    shared_cycles: _Cycles | None = field(default=None, repr=False, compare=False)
    """With `cycles=True`. The shared and the lost are a basis for the first graph, in its vertices."""
    lost_cycles: _Cycles | None = field(default=None, repr=False, compare=False)
    gained_cycles: _Cycles | None = field(default=None, repr=False, compare=False)
    """With the shared, a basis for the second graph. These are in its vertices."""

    def _table(self) -> Table:
        numbers = zip(self.first_betti, self.second_betti, self.shared, self.lost, self.gained, strict=True)
        notes = [
            f"Arrows: {self.common_arrows:,} common, {self.flipped_arrows:,} flipped, "
            f"{self.removed_arrows:,} removed, {self.added_arrows:,} added."
        ]
        if self.switching_equivalent and self.flipped_arrows:
            notes.append(
                "The two differ only by a switching; the classes are compared with the signs as given."
            )
        return Table(
            f"Comparison {convention(self.ring, self.regular)}",
            ["degree", "first", "second", "shared", "lost", "gained"],
            [[p, *row] for p, row in enumerate(numbers)],
            notes,
        )


def compare(
    first: GraphLike,
    second: GraphLike,
    max_degree: int = 2,
    *,
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    **options: Unpack[Options],
) -> Comparison:
    """How many classes two graphs share, and how many are lost and gained from the first to the second.

    Vertices are matched by name, and signs are compared as they are given. `ring` is "Q" or "GF(p)". The keywords
    for reading apply to both graphs; to read them differently, make each a `Graph` first.
    """
    settings = Settings.of(max_degree, ring, regular, options)
    first, second = as_graph(first, options), as_graph(second, options)
    found, json = _native.compare(first._native, second._native, settings.native(bool(cycles)))
    first_betti, second_betti, shared, lost, gained, *chains = zip(*found[0], strict=True)
    shared_cycles, lost_cycles, gained_cycles = (
        tuple(chains_from_native(graph, each) for each in kind) if cycles else None
        for graph, kind in zip((first, first, second), chains, strict=True)
    )
    return Comparison(
        first,
        second,
        settings.ring,
        settings.regular,
        first_betti,
        second_betti,
        shared,
        lost,
        gained,
        *found[1:],
        shared_cycles,
        lost_cycles,
        gained_cycles,
        _json=json,
    )
