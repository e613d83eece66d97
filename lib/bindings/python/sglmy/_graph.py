"""Signed digraphs whose vertices are the user's own objects."""

import os
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Protocol, TypeAlias, Unpack

from . import _native, _tuples
from ._display import Table, Tabular, counted
from ._errors import InputError, ReadWarning, warn
from ._networks import network
from ._options import File, Options, control, running
from ._rows import Read, Source, encodable, fail, refuse_options
from ._sources import read, with_defaults
from ._stored import Stored

_NativeGraph: TypeAlias = _native.Graph


class Arrow(NamedTuple):
    tail: Any
    head: Any
    sign: int


@dataclass(frozen=True)
class Reading(Stored):
    """How a graph was read, and what was left out or merged."""

    format: str
    encoding: str | None
    source_column: str | None
    target_column: str | None
    sign_column: str | None
    loops: int
    unknown_signs: int
    repeats: int
    conflicts: int
    warnings: tuple[str, ...]
    weight_column: str | None = None


class _Shaped(Protocol):
    @property
    def shape(self) -> Any: ...


class _Filtered(Protocol):
    def _graph_for(self, options: Options) -> "Graph": ...


class Graph(Tabular):
    """An immutable signed digraph. A signed graph is held as two arrows for each edge.

    `source` is one of:

    - a file's name, or an open file, in any format that the command line reads;
    - (tail, head, sign) triples or (tail, head) pairs, to which `vertices` may add isolated vertices;
    - a NetworkX, igraph or Sage graph, signed by an attribute such as `sign` or `weight`, or by Sage's labels;
    - a pandas table with a row for each arrow;
    - a NumPy, SciPy, Sage or pandas matrix, whose entry in row i and column j is the arrow from i to j.

    Loops and arrows of unknown sign (0, NaN, None) are left out, with a `ReadWarning`. A pair that has both
    signs is an `InputError`, unless `conflicts` says what to do. A graph remembers its input, so that `barcode`
    and `threshold=` find its weights; a pickle of it does not.
    """

    vertices: tuple[Any, ...]
    """The objects that were given; from a file, strings."""
    reading: Reading | None = None
    """None for a graph that sglmy made."""
    _native: _NativeGraph
    _file: str | None = None
    _source: Source | None = None

    def __init__(
        self, source: "GraphLike", *, vertices: Iterable[Hashable] | None = None, **options: Unpack[Options]
    ) -> None:
        self._take(read(source, vertices, options), source)

    @classmethod
    def _from_read(cls, found: Read, source: object) -> "Graph":
        graph = cls.__new__(cls)
        graph._take(found, source)
        return graph

    def _take(self, found: Read, source: object) -> None:
        self._native, kind, encoding, tails, heads, signs = found.result[:6]
        loops, unknown, repeats, conflicts, warnings, weights = found.result[6:12]
        self.vertices = self.names if found.vertices is None else found.vertices
        self.reading = Reading(
            kind,
            encoding or None,
            tails or None,
            heads or None,
            signs or None,
            loops,
            unknown,
            repeats,
            conflicts,
            tuple(warnings),
            weights or None,
        )
        self._source = found.again
        if isinstance(source, str | os.PathLike) and source != "-":
            self._file = os.path.abspath(source)
        said: tuple[str, ...] = ()
        if isinstance(source, Graph):
            self._file, said = source._file, source.reading.warnings if source.reading else ()
        for message in warnings:
            if message not in said:
                warn(message, ReadWarning)

    def _read_again(self, vertices: Iterable[Hashable] | None, options: Options, weights: bool) -> Read:
        """From its input if weights are needed, and otherwise from its arrows."""
        name = "the graph"
        if weights or options.get("threshold") is not None:
            if self._source is None or vertices is not None:
                fail(name, "it has no weights; pass the file or the object that has them")
            return self._source(options, weights)
        refuse_options(name, options, "format", "sign_column")
        undirected = self.undirected and not options.get("directed")
        arrows = (
            (tail, head, {"sign": sign})
            for (tail, head, sign), numbers in zip(self.arrows, self._native.arrows(), strict=True)
            if numbers[0] < numbers[1] or not undirected
        )
        first = [*(() if vertices is None else vertices), *self.vertices]
        found = network(name, "edges", first, arrows, not undirected, "arrow")(
            options | {"weight_column": None}, False
        )
        source = self._source if vertices is None else None
        return found._replace(again=source and with_defaults(source, options))

    @classmethod
    def _of(cls, native: _NativeGraph, vertices: tuple[Any, ...]) -> "Graph":
        graph = cls.__new__(cls)
        graph._native, graph.vertices = native, vertices
        return graph

    def _named(self) -> "Graph":
        """With its names as vertices, which any worker can unpickle."""
        return Graph._of(self._native, self.names)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """What certificates, files and pictures call the vertices: `str` of each, made distinct if need be."""
        return tuple(self._native.names())

    @cached_property
    def arrows(self) -> tuple[Arrow, ...]:
        """In the order of `vertices`, by tail and then by head."""
        return self._arrows_from_native(self._native.arrows())

    @property
    def undirected(self) -> bool:
        return self._native.is_undirected()

    @cached_property
    def _indices(self) -> dict[Hashable, int]:
        return {vertex: index for index, vertex in enumerate(self.vertices)}

    def index(self, vertex: Hashable) -> int:
        """The position of a vertex in `vertices`. Its name will also do, so 3 finds the "3" of a file."""
        index = self._indices.get(vertex)
        if index is None:
            index = self._native.find(encodable(str(vertex)))
        if index is None:
            raise InputError(f"the graph has no vertex {vertex!r}")
        return index

    def sign(self, tail: Hashable, head: Hashable) -> int:
        """The sign of the arrow from `tail` to `head`, or 0 if there is none."""
        return self._native.sign(self.index(tail), self.index(head))

    def save(self, file: File) -> None:
        """Writes the format that the extension names, or else an edge list, whole or not at all."""
        self._refuse_to_overwrite(file)
        _native.save_graph(file, self._native)

    def to_json(self) -> str:
        """A node-link object, which reads back as the same graph."""
        return self._native.json().rstrip()

    def _arrows_from_native(self, arrows: Iterable[_tuples.Arrow]) -> tuple[Arrow, ...]:
        return tuple(Arrow(self.vertices[tail], self.vertices[head], sign) for tail, head, sign in arrows)

    def _by_index(self, values: Mapping[Any, Any], what: str) -> dict[int, Any]:
        if not isinstance(values, Mapping):
            raise TypeError(f"{what} is a dict with vertices as keys, not {type(values).__name__!r}")
        found = {self.index(vertex): value for vertex, value in values.items()}
        if len(found) != len(values):
            raise InputError(f"{what} gives one vertex twice, under different keys")
        return found

    def _refuse_to_overwrite(self, file: File) -> None:
        if (
            self._file
            and os.path.exists(self._file)
            and os.path.exists(file)
            and os.path.samefile(self._file, file)
        ):
            raise InputError(f"{file}: the output would replace the graph's own file; choose another name")

    def _state(self) -> dict[str, Any]:
        return {
            "vertices": self.vertices,
            "names": self.names,
            "arrows": [
                arrow for arrow in self._native.arrows() if arrow[0] < arrow[1] or not self.undirected
            ],
            "undirected": self.undirected,
            "reading": self.reading,
        }

    def _load(self, state: dict[str, Any]) -> None:
        self._native = _native.graph(state["names"], state["arrows"], state["undirected"])
        self.vertices, self.reading = state["vertices"], state["reading"]

    def __eq__(self, other: object) -> bool:
        """The same vertices in the same order, and the same arrows."""
        if not isinstance(other, Graph):
            return NotImplemented
        return self is other or (self._native.equals(other._native) and self.vertices == other.vertices)

    def __hash__(self) -> int:
        return hash((self.names, self._native.arrow_count()))

    def _summary(self) -> str:
        per_link = 2 if self.undirected else 1
        vertices = counted(len(self.vertices), "vertex", "vertices")
        links = counted(self._native.arrow_count() // per_link, "edge" if self.undirected else "arrow")
        negative = self._native.negative_count() // per_link
        return f"signed {'graph' if self.undirected else 'digraph'} with {vertices} and {links} ({negative:,} negative)"

    def __repr__(self) -> str:
        return f"<{self._summary()}>"

    def _table(self) -> Table:
        rows = (
            [self.names[tail], self.names[head], "+" if sign > 0 else "-"]
            for tail, head, sign in self._native.arrows()
            if tail < head or not self.undirected
        )
        header = ["end", "end", "sign"] if self.undirected else ["tail", "head", "sign"]
        return Table(f"A {self._summary()}", header, rows)


GraphLike: TypeAlias = Graph | File | Iterable[Any] | _Shaped | _Filtered


def as_graph(source: GraphLike, options: Options) -> Graph:
    """A `Graph` is read again only if an option could change it."""
    control(options)
    if hasattr(source, "_graph_for"):
        source = source._graph_for(options)
        options = options | {"by": None, "threshold": None}
    if isinstance(source, Graph):
        no_effect = {
            "conflicts",
            "strict",
            "undirected" if source.undirected else "directed",
            *running(options),
        }
        if all(value is None or value is False or name in no_effect for name, value in options.items()):
            return source
    return Graph(source, **options)
