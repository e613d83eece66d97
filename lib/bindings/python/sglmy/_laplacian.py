"""Hodge Laplacians with their exact spectra, and the signed Laplacian of a signed graph."""

from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, Unpack

from . import _native
from ._chain import Chain, chains_from_native
from ._display import Table, Tabular, counted
from ._errors import InputError
from ._graph import Graph, GraphLike, as_graph
from ._matrix import Matrix, matrix_from_native
from ._options import Options, Settings, control, limited


class Laplacian(Tabular):
    """Δ = ∂*∂ + ∂∂* on Ω in one degree, for the inner product in which allowed paths are orthonormal."""

    graph: Graph
    degree: int
    regular: bool
    dimension: int
    nullity: int
    """The dimension of the kernel, which is the Betti number."""

    def __init__(
        self, graph: GraphLike, degree: int, *, regular: bool = True, **options: Unpack[Options]
    ) -> None:
        self.degree = limited("degree", degree)
        self._settings = Settings.of(self.degree, "Q", regular, options)
        self.graph, self.regular = as_graph(graph, options), self._settings.regular
        self.dimension, self.nullity = self._laplacian.dimension(), self._laplacian.nullity()

    @cached_property
    def _laplacian(self) -> _native.Laplacian:
        return _native.laplacian(self.graph._native, self.degree, self._settings.native(kept=True))

    def _load(self, state: dict[str, Any]) -> None:
        super()._load(state)
        self._settings = Settings(self.degree, "Q", self.regular, {})

    def basis(self) -> tuple[Chain, ...]:
        """The basis of Ω that `ChainComplex` has. It is not orthonormal."""
        return chains_from_native(self.graph, self._laplacian.basis())

    def gram_matrix(self) -> Matrix:
        """The inner products of `basis()`. Its product with `matrix()` is symmetric."""
        return matrix_from_native(self._laplacian.gram())

    def matrix(self) -> Matrix:
        """Column j is Δ of `basis()[j]`, in `basis()`."""
        numerator, denominator = self._laplacian.matrix()
        return matrix_from_native(numerator, denominator=denominator)

    def harmonic_chains(self) -> tuple[Chain, ...]:
        """A basis of the kernel, with integer coefficients."""
        return chains_from_native(self.graph, self._laplacian.harmonic_chains())

    def eigenvalues(self, digits: int = 15) -> tuple[Decimal, ...]:
        """Ascending, with multiplicity, each correctly rounded to `digits` significant digits. Only 0 is 0."""
        return tuple(
            map(Decimal, self._laplacian.eigenvalues(limited("digits", digits, _native.digits_limit, 1)))
        )

    def to_json(self, digits: int = 15) -> str:
        """What the command line prints with `--json`."""
        digits = limited("digits", digits, _native.digits_limit, 1)
        return _native.laplacian_json(self.graph._native, self._laplacian, self.regular, digits)

    def __repr__(self) -> str:
        return f"<Laplacian in degree {self.degree}: dimension={self.dimension}, nullity={self.nullity}>"

    def _table(self) -> Table:
        title = f"Hodge Laplacian of a {self.graph._summary()}"
        return Table(title, ["degree", "dimension", "nullity"], [[self.degree, self.dimension, self.nullity]])


@dataclass(frozen=True)
class SignedLaplacian(Tabular):
    matrix: Matrix
    """D - A, in the order of the graph's vertices. It is half of the Hodge Laplacian in degree 0."""
    kernel: tuple[Chain, ...]
    """A basis of its kernel: for each balanced component, the 0-chain of ±1 that switches it to positive."""
    graph: Graph | None = field(default=None, repr=False, compare=False)

    def to_json(self) -> str:
        """What the command line prints with `--json`."""
        if self.graph is None:
            raise InputError("this result was stored without its graph: compute it anew")
        return _native.signed_laplacian_json(self.graph._native)

    def _table(self) -> Table:
        title = f"Signed Laplacian, with {counted(len(self.kernel), 'kernel vector')}"
        return self.matrix._table()._replace(title=title)


def signed_laplacian(graph: GraphLike, **options: Unpack[Options]) -> SignedLaplacian:
    """The signed Laplacian of an undirected graph, with an exact basis of its kernel."""
    graph = as_graph(graph, options)
    matrix, kernel = _native.signed_laplacian(graph._native, control(options))
    return SignedLaplacian(matrix_from_native(matrix), chains_from_native(graph, kernel), graph)
