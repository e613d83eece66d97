"""The double cover as a graph of its own, and the passage of chains between a graph and its cover."""

from collections.abc import Hashable
from typing import Unpack

from . import _native
from ._chain import Chain, ChainLike, LiftedVertex, chain_from_native, chain_to_native
from ._graph import Graph, GraphLike, as_graph
from ._options import Options, parse_ring


def double_cover(graph: GraphLike, **options: Unpack[Options]) -> Graph:
    """The cover, with every arrow positive. Its vertices are `LiftedVertex` pairs (vertex, sheet)."""
    graph = as_graph(graph, options)
    lifts = tuple(LiftedVertex(vertex, sheet) for vertex in graph.vertices for sheet in (1, -1))
    return Graph._of(_native.double_cover(graph._native), lifts)


def cover_splits(graph: GraphLike, vertex: Hashable, **options: Unpack[Options]) -> bool:
    """Whether the cover of the component of `vertex` is two copies of that component."""
    graph = as_graph(graph, options)
    return _native.cover_splits(graph._native, graph.index(vertex))


def to_cover(graph: GraphLike, chain: ChainLike, *, ring: object = "Q", **options: Unpack[Options]) -> Chain:
    """Λ: a signed chain γ of the graph as the ordinary chain γ - τγ of `double_cover(graph)`."""
    graph = as_graph(graph, options)
    lifted = _native.to_cover(chain_to_native(graph, chain), parse_ring(ring))
    return chain_from_native(double_cover(graph), lifted)


def from_cover(
    graph: GraphLike, chain: ChainLike, *, ring: object = "Q", **options: Unpack[Options]
) -> Chain:
    """The inverse of Λ. Raises `InputError` unless the deck involution negates the chain."""
    graph = as_graph(graph, options)
    signed = _native.from_cover(chain_to_native(double_cover(graph), chain), parse_ring(ring))
    return chain_from_native(graph, signed)


def deck(graph: GraphLike, chain: ChainLike, *, ring: object = "Q", **options: Unpack[Options]) -> Chain:
    """The deck involution τ, on an ordinary chain of `double_cover(graph)`."""
    cover = double_cover(graph, **options)
    return chain_from_native(cover, _native.deck(chain_to_native(cover, chain), parse_ring(ring)))
