"""A signed digraph whose arrows enter in the order of their weights."""

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any, TypeAlias, Unpack

from . import _native
from ._display import Table, Tabular
from ._errors import InputError
from ._graph import Graph, GraphLike
from ._options import Options, control, running
from ._sources import read
from ._values import Value, value_text, values_from_text

_NativeFiltration = _native.Filtration


VertexValues: TypeAlias = Mapping[Any, Any] | Iterable[Any]


def _in_order(graph: Graph, values: VertexValues) -> list[str]:
    if hasattr(values, "items"):
        given = graph._by_index(dict(values.items()), "vertex_values")
        for index, vertex in enumerate(graph.vertices):
            if index not in given:
                raise InputError(f"vertex_values has no value for {vertex!r}")
        values = [given[index] for index in range(len(given))]
    texts = list(map(value_text, values))
    if len(texts) != len(graph.vertices):
        raise InputError(f"vertex_values has {len(texts)} values for {len(graph.vertices)} vertices")
    return texts


class Filtration(Tabular):
    """An immutable weighted signed digraph, read once for `barcode`, `certify` and `verify`.

    `source` is anything that `Graph` takes, with a weight for each arrow. `by` says which arrows enter first:
    "strength" (the largest |w|, by default), "distance" (the smallest |w|) or "value" (the smallest w). Vertices are
    there from the start, unless the file or `vertex_values` gives each a value: by
    vertex, or in the order of the vertices.

    Where a graph is asked for, it stands for `graph`, or with `threshold` for what has entered by then.
    """

    graph: Graph
    """All that ever enters."""
    _native: _NativeFiltration

    def __init__(
        self,
        source: GraphLike,
        *,
        vertices: Iterable[Hashable] | None = None,
        vertex_values: VertexValues | None = None,
        **options: Unpack[Options],
    ) -> None:
        # A threshold also cuts vertices, so it has to wait for their values.
        found = read(
            source, vertices, options if vertex_values is None else options | {"threshold": None}, True
        )
        self.graph, self._native = Graph._from_read(found, source), found.filtration
        if vertex_values is not None:
            values = _in_order(self.graph, vertex_values)
            self._native = _native.filtration(self.graph._native, self._native.weights(), self.by, values)
            if options.get("threshold") is not None:
                cut = self.until(options["threshold"])
                self.graph, self._native = cut.graph, cut._native

    @classmethod
    def _of(cls, native: _NativeFiltration, vertices: tuple[Any, ...]) -> "Filtration":
        self = cls.__new__(cls)
        self.graph, self._native = Graph._of(native.graph(), vertices), native
        return self

    def _named(self) -> "Filtration":
        """With its names as vertices, which any worker can unpickle."""
        return Filtration._of(self._native, self.graph.names)

    @property
    def by(self) -> str:
        return self._native.by()

    @cached_property
    def values(self) -> tuple[Value | None, ...]:
        """When each of `graph.arrows` enters, exactly: by strength or distance, at |w|."""
        return tuple(values_from_text(self._native.weights()))

    def until(self, value: Any) -> "Filtration":
        """The vertices and arrows that have entered by this value, itself included."""
        cut = self._native.until(value_text(value))
        vertex = dict(zip(self.graph.names, self.graph.vertices, strict=True))
        return Filtration._of(cut, tuple(vertex[name] for name in cut.graph().names()))

    def _under(self, options: Options) -> "Filtration":
        """What a function means that is given these options with it. Only a threshold can still change it."""
        control(options)
        for name, value in options.items():
            settled = name in ("threshold", *running(options)) or (name == "by" and value == self.by)
            if not (settled or value is None or value is False):
                raise InputError(
                    f"{name}= says how to read a graph, and this Filtration has been read already"
                )
        return self if options.get("threshold") is None else self.until(options["threshold"])

    def _graph_for(self, options: Options) -> Graph:
        return self._under(options).graph

    def _state(self) -> dict[str, Any]:
        vertex_values = self._native.vertex_values()
        return {
            "graph": self.graph,
            "by": self.by,
            "weights": self._native.weights(),
            "vertex_values": vertex_values if any(vertex_values) else [],
        }

    def _load(self, state: dict[str, Any]) -> None:
        self.graph = state["graph"]
        self._native = _native.filtration(
            self.graph._native, state["weights"], state["by"], state["vertex_values"]
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Filtration):
            return NotImplemented
        return self is other or self._state() == other._state()

    def __hash__(self) -> int:
        return hash((self.graph, self.by))

    def __repr__(self) -> str:
        return f"<Filtration by {self.by} of a {self.graph._summary()}>"

    def _table(self) -> Table:
        table, arrows = self.graph._table(), self.graph._native.arrows()
        weights = zip(arrows, self._native.weights(), strict=True)
        values = (text for (tail, head, _), text in weights if tail < head or not self.graph.undirected)
        rows = ([*row, text] for row, text in zip(table.rows, values, strict=True))
        return Table(f"{table.title}, by {self.by}", [*table.header, "enters at"], rows)


def as_filtration(source: GraphLike, vertex_values: VertexValues | None, options: Options) -> Filtration:
    if not isinstance(source, Filtration):
        control(options)
        return Filtration(source, vertex_values=vertex_values, **options)
    if vertex_values is not None:
        raise InputError("vertex_values= goes with the making of a Filtration, and this one is made already")
    return source._under(options)
