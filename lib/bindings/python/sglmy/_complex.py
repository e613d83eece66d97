"""The signed chain complex itself: its bases and matrices, in Python, in Sage, or as files."""

from functools import cached_property
from pathlib import Path
from typing import Any, Unpack

from . import _native
from ._chain import Chain, chains_from_native
from ._display import Table, Tabular, convention
from ._errors import InputError, warn
from ._graph import Graph, GraphLike, as_graph
from ._matrix import Matrix, import_sage, matrix_from_native, sage_ring
from ._options import File, Options, Settings, control, parse_ring, whole_number


class ChainComplex(Tabular):
    """The spaces Ω and their boundary maps, all stored, in degrees 0 to `max_degree + 1`.

    Over Q and Z the bases are the same Z-bases, so every matrix is integral. `homology` reaches much larger graphs.
    """

    graph: Graph
    ring: str
    regular: bool
    max_degree: int
    omega: tuple[int, ...]
    """The dimension of Ω in each degree."""

    def __init__(
        self,
        graph: GraphLike,
        max_degree: int = 2,
        *,
        ring: object = "Q",
        regular: bool = True,
        **options: Unpack[Options],
    ) -> None:
        self._settings = settings = Settings.of(max_degree, ring, regular, options)
        self.graph = as_graph(graph, options)
        self.ring, self.regular, self.max_degree = settings.ring, settings.regular, settings.max_degree
        self.omega = tuple(map(self._complex.dimension, range(self.max_degree + 2)))

    @cached_property
    def _complex(self) -> _native.ChainComplex:
        return _native.chain_complex(self.graph._native, self._settings.native(kept=True))

    def _load(self, state: dict[str, Any]) -> None:
        super()._load(state)
        self._settings = Settings(self.max_degree, self.ring, self.regular, {})

    def _degree(self, degree: int) -> int:
        return whole_number("degree", degree, 0, self.max_degree + 1)

    def basis(self, degree: int) -> tuple[Chain, ...]:
        """A basis of Ω. In degree 0 it is in the order of the vertices, and in degree 1 of the arrows."""
        return chains_from_native(self.graph, self._complex.basis(self._degree(degree)))

    def boundary_matrix(self, degree: int) -> Matrix:
        """Column j is the boundary of `basis(degree)[j]` in `basis(degree - 1)`."""
        return matrix_from_native(self._complex.boundary_matrix(self._degree(degree)), self.ring)

    def gram_matrix(self, degree: int) -> Matrix:
        """The inner products of `basis(degree)`, when allowed paths are orthonormal. Over Q or Z."""
        if parse_ring(self.ring).characteristic():
            raise InputError(f"there is no inner product over {self.ring}")
        basis = self._complex.basis(self._degree(degree))
        return matrix_from_native(_native.gram_matrix(basis, control(self._settings.options)), self.ring)

    def kernel(self, degree: int) -> tuple[Chain, ...]:
        """A basis of the kernel of the boundary map that leaves this degree."""
        return chains_from_native(self.graph, self._complex.kernel(self._degree(degree)))

    def image(self, degree: int) -> tuple[Chain, ...]:
        """A basis of the image of the boundary map that leaves this degree."""
        return chains_from_native(self.graph, self._complex.image(self._degree(degree)))

    def to_sage(self) -> Any:
        """A Sage `ChainComplex` with the same matrices.

        It is cut off above degree `max_degree + 1`, so its homology is the graph's up to `max_degree` only.
        """
        maps = {p: self.boundary_matrix(p).to_sage() for p in range(1, self.max_degree + 2)}
        return import_sage("homology.chain_complex").ChainComplex(
            maps, base_ring=sage_ring(self.ring), degree=-1
        )

    def __repr__(self) -> str:
        return f"<ChainComplex {convention(self.ring, self.regular)}: omega={self.omega}>"

    def _table(self) -> Table:
        title = f"Chain complex {convention(self.ring, self.regular)}, of a {self.graph._summary()}"
        return Table(title, ["degree", "dim Ω"], enumerate(self.omega))


def export_matrices(
    graph: GraphLike, folder: File, max_degree: int = 2, *, regular: bool = True, **options: Unpack[Options]
) -> tuple[Path, ...]:
    """Writes boundary matrices, Gram matrices and bases as Matrix Market files, and returns the files' paths.

    All of them appear, or none. They replace an earlier export in the folder, and other files are left alone.
    """
    settings = Settings.of(max_degree, "Q", regular, options)
    files, warnings = _native.export_matrices(
        Path(folder), as_graph(graph, options)._native, settings.native()
    )
    for message in warnings:
        warn(message, RuntimeWarning)
    return tuple(Path(folder, name) for name in files)
