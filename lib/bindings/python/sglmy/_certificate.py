"""Writing a certificate, and checking one with the independent checker."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import IO, Any, Literal, Unpack, overload

from . import _native
from ._barcode import Bar, Barcode, bars_from_text, summarize_barcode
from ._display import Reported, Table, convention, counted
from ._errors import InputError
from ._filtration import Filtration, VertexValues, as_filtration
from ._graph import Graph, GraphLike, as_graph
from ._homology import Homology
from ._options import File, Options, Settings, byte_count, control, limited, parse_ring, running
from ._streams import reader, writer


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
    proves: str = "homology"
    """Or "barcode"; the numbers above are then those of the whole graph."""
    torsion: tuple[tuple[int, ...], ...] = ()
    """Over Z, the invariant factors above 1 in each degree."""
    by: str | None = None
    bars: tuple[tuple[Bar, ...], ...] = ()
    """Of a barcode, as in `Barcode.bars`."""

    def __bool__(self) -> bool:
        return self.accepted

    def _table(self) -> Table:
        if not self.accepted:
            return Table(f"Rejected at line {self.line}: {self.reason}")
        size = f"{counted(self.vertices, 'vertex', 'vertices')} and {counted(self.arrows, 'arrow')}"
        columns: dict[str, Sequence[object]] = {"betti": self.betti, "dim Ω": self.omega, "rank ∂": self.rank}
        if self.torsion:
            columns["torsion"] = [" + ".join(f"Z/{n}" for n in orders) or "0" for orders in self.torsion]
        if self.bars:
            columns["bars"] = list(map(len, self.bars))
        return Table(
            f"Proved{f' a barcode by {self.by}' if self.by else ''} {convention(self.ring, self.regular)}, "
            f"for a graph of {size}",
            ["degree", *columns],
            [[p, *row] for p, row in enumerate(zip(*columns.values(), strict=False))],
        )


@overload
def certify(
    graph: GraphLike,
    file: File | IO[Any],
    max_degree: int | None = None,
    *,
    barcode: Literal[False] = False,
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    coq: bool = False,
    max_size: int | str | None = None,
    vertex_values: VertexValues | None = None,
    **options: Unpack[Options],
) -> Homology: ...
@overload
def certify(
    graph: GraphLike,
    file: File | IO[Any],
    max_degree: int | None = None,
    *,
    barcode: Literal[True],
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    coq: bool = False,
    max_size: int | str | None = None,
    vertex_values: VertexValues | None = None,
    **options: Unpack[Options],
) -> Barcode: ...
def certify(
    graph: GraphLike,
    file: File | IO[Any],
    max_degree: int | None = None,
    *,
    barcode: bool = False,
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    coq: bool = False,
    max_size: int | str | None = None,
    vertex_values: VertexValues | None = None,
    **options: Unpack[Options],
) -> Homology | Barcode:
    """Writes a certificate of what `homology` finds, or with `barcode=True` of what `barcode` does, and returns that.

    `max_degree` is 2 by default, and 1 for a barcode. A file that is named is written whole or not at all, and gzipped
    if its name ends in `.gz`. An open file, of bytes or of text, is written to as the proof grows, and stays open.
    The certificate calls the vertices by `Graph.names`. One that would pass `max_size` (bytes, or a size such as
    "8G") is a `LimitError`. With `coq` it is a Coq theorem with its proof, for a small graph, in a file such as
    `Bowtie.v`.
    """
    settings = Settings.of(
        (1 if barcode else 2) if max_degree is None else max_degree, ring, regular, options
    )
    if vertex_values is not None and not barcode:
        raise InputError("vertex_values= needs barcode=True")
    out, how = writer(file), (settings.native(bool(cycles)), bool(coq), byte_count("max_size", max_size))
    if barcode:
        filtration = as_filtration(graph, vertex_values, options)
        if isinstance(file, str | os.PathLike):
            filtration.graph._refuse_to_overwrite(file)
        found = _native.certify_barcode(out, filtration._native, *how)
        return Barcode._of(filtration, settings, summarize_barcode(found, cycles))
    graph = as_graph(graph, options)
    if isinstance(file, str | os.PathLike):
        graph._refuse_to_overwrite(file)
    proved = _native.certify(out, graph._native, *how)
    result = Homology._of(graph, settings, proved.numbers())
    result._found = proved if cycles else None
    return result


def verify(
    file: File | IO[Any],
    graph: GraphLike | None = None,
    *,
    ring: object = None,
    max_degree: int | None = None,
    regular: bool | None = None,
    barcode: bool = False,
    vertex_values: VertexValues | None = None,
    **options: Unpack[Options],
) -> Verdict:
    """Checks a certificate, in a file that is named or open. A rejection is not an exception.

    What is given is demanded, so that a valid proof of something else is rejected: the `graph`, with its weights if a
    barcode is proved; the `ring`; at least `max_degree`; the convention `regular`; or, with `barcode`, a barcode.
    """
    how = control(options)
    unused = options.keys() - running(options).keys() | (
        set() if vertex_values is None else {"vertex_values"}
    )
    if graph is None and unused:
        raise InputError(f"{min(unused)} says how to read a graph, but no graph is given")
    if graph is not None and (barcode or vertex_values is not None or isinstance(graph, Filtration)):
        about: Graph | Filtration | None = as_filtration(graph, vertex_values, options)
    else:
        about = None if graph is None else as_graph(graph, options)
    found, by, bars, json = _native.verify(
        reader(file),
        None if about is None else as_graph(about, {})._native,
        None if about is None else lambda: as_filtration(about, None, running(options))._native,
        None if ring is None else parse_ring(ring),
        None if max_degree is None else limited("max_degree", max_degree),
        None if regular is None else bool(regular),
        bool(barcode),
        how,
    )
    betti, omega, rank = map(tuple, found[7:10])
    torsion = tuple(map(tuple, found[11]))
    return Verdict(
        *found[:7], betti, omega, rank, found[10], torsion, by or None, bars_from_text(bars), _json=json
    )
