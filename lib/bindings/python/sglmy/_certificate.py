"""Writing a certificate, and checking one with the independent checker."""

from dataclasses import dataclass
from typing import Unpack

from . import _native
from ._display import Reported, Table, convention, counted
from ._errors import InputError
from ._graph import GraphLike, as_graph
from ._homology import Homology
from ._options import File, Options, Settings, control, running


@dataclass(frozen=True)
class Verdict(Reported):
    """True only for a complete proof. A rejection has `line` and `reason`; the rest is what a proof proves."""

    accepted: bool
    line: int
    reason: str
    ring: str
    regular: bool
    vertices: int
    arrows: int
    betti: tuple[int, ...]
    omega: tuple[int, ...]
    rank: tuple[int, ...]

    def __bool__(self) -> bool:
        return self.accepted

    def _table(self) -> Table:
        if not self.accepted:
            return Table(f"Rejected at line {self.line}: {self.reason}")
        size = f"{counted(self.vertices, 'vertex', 'vertices')} and {counted(self.arrows, 'arrow')}"
        return Table(
            f"Proved {convention(self.ring, self.regular)}, for a graph of {size}",
            ["degree", "betti", "dim Ω", "rank ∂"],
            [[p, betti, self.omega[p], self.rank[p]] for p, betti in enumerate(self.betti)],
        )


def certify(
    graph: GraphLike,
    file: File,
    max_degree: int = 2,
    *,
    ring: object = "Q",
    regular: bool = True,
    coq: bool = False,
    **options: Unpack[Options],
) -> Homology:
    """Writes a certificate over Q or GF(p), whole or not at all, and returns the homology that it proves.

    A name that ends in `.gz` is gzipped. The certificate calls the vertices by `Graph.names`. With `coq` it is a
    Coq theorem with its proof, for a small graph, in a file such as `Bowtie.v`.
    """
    settings = Settings.of(max_degree, ring, regular, options)
    graph = as_graph(graph, options)
    graph._refuse_to_overwrite(file)
    proved = _native.certify(file, graph._native, settings.native(), bool(coq))
    return Homology._of(graph, settings, proved.numbers())


def verify(file: File, graph: GraphLike | None = None, **options: Unpack[Options]) -> Verdict:
    """Checks a certificate, and with `graph` also that it is about that graph. A rejection is not an exception."""
    how = control(options)
    if graph is None and (unused := options.keys() - running(options).keys()):
        raise InputError(f"{min(unused)} says how to read a graph, but no graph is given")
    found, json = _native.verify(file, None if graph is None else as_graph(graph, options)._native, how)
    return Verdict(*found[:7], tuple(found[7]), tuple(found[8]), tuple(found[9]), _json=json)
