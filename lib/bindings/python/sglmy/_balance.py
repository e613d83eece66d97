"""Switching, switching equivalence, and balance with a witness for either answer."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from typing import Any, Unpack

from . import _native
from ._errors import InputError
from ._graph import Arrow, Graph, GraphLike, as_graph
from ._options import Options
from ._stored import Stored


@dataclass(frozen=True)
class Component(Stored):
    """A weakly connected component."""

    vertices: tuple[Any, ...]
    balanced: bool
    sides: dict[Any, int] | None
    """If balanced, Harary's bipartition as ±1 on each vertex: an arrow is negative exactly when it crosses."""
    negative_cycle: tuple[Arrow, ...] | None
    """If not, arrows whose signs multiply to -1, in the order of a walk that may go against them."""


def switching_to_native(graph: Graph, switching: Mapping[Any, int]) -> list[int]:
    eta = [1] * len(graph.vertices)
    for index, value in graph._by_index(switching, "a switching").items():
        if value not in (1, -1):
            raise InputError(f"a switching is +1 or -1, but at {graph.vertices[index]!r} it is {value!r}")
        eta[index] = int(value)
    return eta


def components(graph: GraphLike, **options: Unpack[Options]) -> tuple[Component, ...]:
    """The components, each with its balance and a witness, in linear time."""
    graph = as_graph(graph, options)
    found = []
    for indices, balanced, sides, cycle in _native.components(graph._native):
        vertices = tuple(graph.vertices[v] for v in indices)
        if balanced:
            found.append(Component(vertices, True, dict(zip(vertices, sides, strict=True)), None))
        else:
            found.append(Component(vertices, False, None, graph._arrows_from_native(cycle)))
    return tuple(found)


def is_balanced(graph: GraphLike, **options: Unpack[Options]) -> bool:
    """Whether some switching makes every arrow positive."""
    return _native.is_balanced(as_graph(graph, options)._native)


def switched(graph: GraphLike, switching: Mapping[Any, int], **options: Unpack[Options]) -> Graph:
    """The graph with the sign of each arrow i → j multiplied by η(i) η(j). A vertex that is left out has η = +1."""
    graph = as_graph(graph, options)
    return Graph._of(_native.switched(graph._native, switching_to_native(graph, switching)), graph.vertices)


def switching_between(
    source: GraphLike, target: GraphLike, **options: Unpack[Options]
) -> dict[Hashable, int] | None:
    """An η that turns the signs of `source` into those of `target`, or None if there is none.

    Vertices are matched by name. Raises `InputError` if the graphs differ in more than their signs.
    """
    source = as_graph(source, options)
    eta = _native.switching_between(source._native, as_graph(target, options)._native)
    return None if eta is None else dict(zip(source.vertices, eta, strict=True))
