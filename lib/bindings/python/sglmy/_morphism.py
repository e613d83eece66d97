"""Signed weak morphisms (f, η), their chain maps, and the maps that they induce on homology."""

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Unpack

from . import _native
from ._balance import switching_to_native
from ._chain import Chain, ChainLike, chain_from_native, chain_to_native
from ._cover import double_cover
from ._display import Reported, Table, Tabular, convention
from ._errors import InputError, NotAMorphism
from ._graph import Arrow, Graph, GraphLike, as_graph
from ._homology import Homology, homology
from ._matrix import Matrix, matrix_from_rows
from ._options import File, Options, control, parse_ring, running


@dataclass(frozen=True)
class InducedMap(Reported):
    """In degree p, column j of `matrices[p]` is the image of `source.cycles[p][j]` in `target.cycles[p]`."""

    source: Homology
    target: Homology
    rank: tuple[int, ...]
    matrices: tuple[Matrix, ...]

    def _table(self) -> Table:
        return Table(
            f"Induced map on homology {convention(self.source.ring, self.source.regular)}",
            ["degree", "source betti", "target betti", "rank"],
            [[p, self.source.betti[p], self.target.betti[p], rank] for p, rank in enumerate(self.rank)],
        )


def _vertex_map(
    source: Graph, target: Graph, vertex_map: Mapping[Any, Any] | File, options: Options
) -> tuple[list[int], list[int]]:
    """The images, and the switching that a file gives."""
    if isinstance(vertex_map, str | os.PathLike):
        return _native.read_vertex_map(vertex_map, source._native, target._native, control(options))
    images = source._by_index(vertex_map, "a vertex map")
    for index, vertex in enumerate(source.vertices):
        if index not in images:
            raise InputError(f"the vertex map has no image for {vertex!r}")
    return [target.index(images[index]) for index in range(len(images))], []


class Morphism(Tabular):
    """A switching, and then a vertex map that keeps or contracts each arrow. `g @ f` is g after f.

    `vertex_map` is a dict, or a file with a row `vertex image [η]` for each vertex.
    A vertex that `switching` leaves out has η = +1. Raises `NotAMorphism`, naming the arrow and the condition.
    """

    source: Graph
    target: Graph
    _morphism: _native.Morphism

    def __init__(
        self,
        source: GraphLike,
        target: GraphLike,
        vertex_map: Mapping[Any, Any] | File,
        switching: Mapping[Any, int] | None = None,
        **options: Unpack[Options],
    ) -> None:
        source, target = as_graph(source, options), as_graph(target, options)
        images, eta = _vertex_map(source, target, vertex_map, options)
        if switching is not None:
            eta = switching_to_native(source, switching)
        self._set(source, target, lambda: _native.morphism(source._native, target._native, images, eta))

    def _set(self, source: Graph, target: Graph, make: Callable[[], _native.Morphism]) -> "Morphism":
        try:
            self.source, self.target, self._morphism = source, target, make()
        except NotAMorphism as error:
            tail, head, sign = error.arrow
            error.arrow = Arrow(source.vertices[tail], source.vertices[head], sign)
            raise
        return self

    @classmethod
    def identity(cls, graph: GraphLike, **options: Unpack[Options]) -> "Morphism":
        graph = as_graph(graph, options)
        return cls(graph, graph, {vertex: vertex for vertex in graph.vertices})

    @classmethod
    def find_switching(
        cls,
        source: GraphLike,
        target: GraphLike,
        vertex_map: Mapping[Any, Any] | File,
        **options: Unpack[Options],
    ) -> "Morphism":
        """Solves for η, with +1 on the first vertex of each component. Raises `NotAMorphism` if there is none."""
        source, target = as_graph(source, options), as_graph(target, options)
        images, _ = _vertex_map(source, target, vertex_map, options)
        return cls.__new__(cls)._set(
            source, target, lambda: _native.find_switching(source._native, target._native, images)
        )

    @property
    def vertex_map(self) -> dict[Any, Any]:
        images = (self.target.vertices[image] for image in self._morphism.vertex_map())
        return dict(zip(self.source.vertices, images, strict=True))

    @property
    def switching(self) -> dict[Any, int]:
        return dict(zip(self.source.vertices, self._morphism.switching(), strict=True))

    def lift(self) -> "Morphism":
        """The lift to the double covers: v in sheet ε goes to f(v) in sheet η(v) ε."""
        return Morphism.__new__(Morphism)._set(
            double_cover(self.source), double_cover(self.target), self._morphism.lift
        )

    def __matmul__(self, first: "Morphism") -> "Morphism":
        if not isinstance(first, Morphism):
            return NotImplemented
        return Morphism.__new__(Morphism)._set(
            first.source, self.target, lambda: _native.compose(self._morphism, first._morphism)
        )

    def chain_map(self, chain: ChainLike, *, ring: object = "Q", regular: bool = True) -> Chain:
        """The image of a chain of the source."""
        terms = chain_to_native(self.source, chain)
        return chain_from_native(
            self.target, _native.chain_map(self._morphism, terms, parse_ring(ring), bool(regular))
        )

    def induced_map(
        self, max_degree: int = 2, *, ring: object = "Q", regular: bool = True, **options: Unpack[Options]
    ) -> InducedMap:
        """The exact matrices of the map on homology. Over Z it is the map with rational coefficients."""
        control(options)
        if unused := options.keys() - running(options).keys():
            raise InputError(f"{min(unused)} says how to read a graph: give it to Morphism")
        source, target = (
            homology(graph, max_degree, ring=ring, regular=regular, cycles=True, **options)
            for graph in (self.source, self.target)
        )
        maps, json = _native.induced_maps(
            self._morphism, source._with_cycles(), target._with_cycles(), source._settings.native()
        )
        field = "Q" if source.ring == "Z" else source.ring
        matrices = tuple(matrix_from_rows(rows, columns, field) for rows, columns, _ in maps)
        return InducedMap(source, target, tuple(rank for _, _, rank in maps), matrices, _json=json)

    def _state(self) -> dict[str, Any]:
        return super()._state() | {"images": self._morphism.vertex_map(), "eta": self._morphism.switching()}

    def _load(self, state: dict[str, Any]) -> None:
        self.source, self.target = state["source"], state["target"]
        self._morphism = _native.morphism(
            self.source._native, self.target._native, state["images"], state["eta"]
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Morphism):
            return NotImplemented
        return self._state() == other._state()

    def __hash__(self) -> int:
        return hash((self.source, self.target))

    def __repr__(self) -> str:
        return f"<Morphism from {self.source!r} to {self.target!r}>"

    def _table(self) -> Table:
        eta = self.switching
        rows = ([vertex, image, f"{eta[vertex]:+}"] for vertex, image in self.vertex_map.items())
        return Table("Signed weak morphism", ["vertex", "image", "η"], rows)
