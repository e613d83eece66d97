"""Paths in the double cover and chains of them, in the user's own vertices."""

import math
import numbers
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias, Unpack

from . import _native, _tuples
from ._errors import InputError
from ._graph import Graph, GraphLike, as_graph
from ._options import Options, parse_ring
from ._rows import encodable
from ._values import fraction


class LiftedVertex(NamedTuple):
    """A vertex of the double cover: `vertex` is its projection, and `sheet` is +1 or -1."""

    vertex: Any
    sheet: int

    def __str__(self) -> str:
        return f"{self.vertex}{'+' if self.sheet > 0 else '-'}"


class Term(NamedTuple):
    coefficient: int
    path: tuple[LiftedVertex, ...]


PathLike: TypeAlias = Sequence[tuple[Hashable, int]]
ChainLike: TypeAlias = Iterable[tuple[Any, PathLike]] | Mapping[Any, Any]


class Chain(tuple[Term, ...]):
    """A chain or a cochain: a tuple of terms. It prints as a sum, or as a walk if its terms are the steps of one.

    Where a chain is asked for, any (coefficient, path) pairs will do, or a dict from paths to coefficients.
    """

    __slots__ = ()

    def __repr__(self) -> str:
        names: dict[str, int] = {}
        try:
            terms = [
                (c, [2 * names.setdefault(str(v), len(names)) + int(sheet < 0) for v, sheet in path])
                for c, path in self
            ]
            return _native.chain_text(list(map(encodable, names)), terms)
        except TypeError:  # The library's coefficients are integers.
            return super().__repr__()


def chain_from_native(graph: Graph, chain: _tuples.Chain) -> Chain:
    vertices = graph.vertices
    return Chain(
        Term(c, tuple(LiftedVertex(vertices[v >> 1], -1 if v & 1 else 1) for v in path)) for c, path in chain
    )


def chains_from_native(graph: Graph, chains: Iterable[_tuples.Chain]) -> tuple[Chain, ...]:
    return tuple(chain_from_native(graph, chain) for chain in chains)


def _path_to_native(graph: Graph, path: PathLike) -> list[int]:
    if not isinstance(path, tuple | list) or not path:
        raise InputError(f"a path is a tuple of one or more (vertex, sheet) pairs, not {path!r}")
    for lifted in path:
        if not isinstance(lifted, tuple | list) or len(lifted) != 2 or lifted[1] not in (1, -1):
            raise InputError(
                f"a path is made of (vertex, sheet) pairs with sheet +1 or -1, not of {lifted!r}"
            )
    return [2 * graph.index(vertex) + int(sheet != 1) for vertex, sheet in path]


def terms_to_native(graph: Graph, chain: ChainLike) -> list[tuple[Any, list[int]]]:
    """The paths as the library numbers them, with the coefficients left as they are."""
    terms = [(c, path) for path, c in chain.items()] if isinstance(chain, Mapping) else list(chain)
    for term in terms:
        if not isinstance(term, tuple | list) or len(term) != 2:
            raise InputError(f"a term of a chain is a (coefficient, path) pair, not {term!r}")
    return [(c, _path_to_native(graph, path)) for c, path in terms]


def _fraction(coefficient: Any) -> Fraction:
    if not isinstance(coefficient, numbers.Rational):
        raise InputError(
            f"a coefficient must be an integer or a fraction, not {coefficient!r}; crosscheck_cycles takes floats"
        )
    return fraction(coefficient)


def scaled_to_native(graph: Graph, chain: ChainLike) -> tuple[_tuples.Chain, int]:
    """A chain with rational coefficients, as an integral chain and its common denominator."""
    terms = [(_fraction(c), path) for c, path in terms_to_native(graph, chain)]
    denominator = math.lcm(*(c.denominator for c, _ in terms))
    return [(int(c * denominator), path) for c, path in terms], denominator


def chain_to_native(graph: Graph, chain: ChainLike) -> _tuples.Chain:
    terms, denominator = scaled_to_native(graph, chain)
    if denominator != 1:
        raise InputError(f"the coefficients must be integers here; multiply the chain by {denominator}")
    return terms


def pairing(cochain: _tuples.Chain, chain: _tuples.Chain) -> int:
    """The value of a cochain on a chain. A path and its deck image are one generator, with opposite signs."""
    values: Counter[tuple[int, ...]] = Counter()
    for c, path in cochain:
        values[tuple(path)] += c
        values[tuple(v ^ 1 for v in path)] -= c
    return sum(c * values[tuple(path)] for c, path in chain)


def boundary(
    graph: GraphLike,
    chain: ChainLike,
    *,
    ring: object = "Q",
    regular: bool = True,
    **options: Unpack[Options],
) -> Chain:
    """The alternating sum of a chain's faces, allowed or not, with every path starting in the + sheet."""
    graph = as_graph(graph, options)
    faces = _native.boundary(chain_to_native(graph, chain), parse_ring(ring), bool(regular))
    return chain_from_native(graph, faces)
