"""Exact sparse matrices, and their way into NumPy, SciPy and Sage."""

import importlib
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from . import _tuples
from ._display import Table, Tabular
from ._errors import InputError
from ._options import parse_ring

_MOST_COLUMNS = 20


def import_sage(module: str) -> Any:
    """Sage's modules import one another in circles, so the top of the distribution must be loaded first."""
    for top in ("sage.all", "passagemath_modules"):
        try:
            importlib.import_module(top)
        except ImportError:
            continue
        return importlib.import_module(f"sage.{module}")
    raise ImportError("this needs Sage: run it there, or pip install passagemath-{modules,flint,pari}")


def sage_ring(name: str) -> Any:
    if name == "Z":
        return import_sage("rings.integer_ring").ZZ
    if name == "Q":
        return import_sage("rings.rational_field").QQ
    return import_sage("rings.finite_rings.finite_field_constructor").GF(parse_ring(name).characteristic())


@dataclass(frozen=True, repr=False)
class Matrix(Tabular):
    """`entries` maps (row, column) to each nonzero entry, an int or a Fraction. `numpy.asarray` rounds to floats."""

    shape: tuple[int, int]
    entries: dict[tuple[int, int], int | Fraction]
    ring: str = "Q"

    def __getitem__(self, position: tuple[int, int]) -> int | Fraction:
        row, column = position
        return self.entries.get((range(self.shape[0])[row], range(self.shape[1])[column]), 0)

    def tolist(self) -> list[list[int | Fraction]]:
        """The exact entries, row by row."""
        return [[self.entries.get((i, j), 0) for j in range(self.shape[1])] for i in range(self.shape[0])]

    def to_scipy(self) -> Any:
        """A `scipy.sparse.csr_array`, with each entry rounded to the nearest float."""
        import scipy.sparse

        rows, columns = [i for i, _ in self.entries], [j for _, j in self.entries]
        values = [float(value) for value in self.entries.values()]
        return scipy.sparse.csr_array((values, (rows, columns)), shape=self.shape, dtype=float)

    def to_sage(self) -> Any:
        """An exact sparse Sage matrix over `ring`."""
        ring = sage_ring(self.ring)
        entries = {at: ring(value.numerator) / ring(value.denominator) for at, value in self.entries.items()}
        return import_sage("matrix.constructor").matrix(ring, *self.shape, entries, sparse=True)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        import numpy

        if copy is False:
            raise InputError("a sparse exact matrix cannot become an array without a copy")
        array = numpy.zeros(self.shape, dtype=float if dtype is None else dtype)
        for position, value in self.entries.items():
            array[position] = value
        return array

    def __repr__(self) -> str:
        return f"<{self._table().title}>"

    def _table(self) -> Table:
        rows, columns = self.shape
        shown = range(min(columns, _MOST_COLUMNS))
        more = ["…"] if columns > _MOST_COLUMNS else []
        return Table(
            f"{rows} × {columns} matrix over {self.ring}, {len(self.entries):,} nonzero",
            ["", *shown, *more],
            ([f"{i}:", *(self[i, j] for j in shown), *more] for i in range(rows if columns else 0)),
        )


def matrix_from_native(matrix: _tuples.Matrix, ring: str = "Q", denominator: int = 1) -> Matrix:
    rows, columns, entries = matrix
    return Matrix(
        (rows, columns),
        {(i, j): value if denominator == 1 else Fraction(value, denominator) for i, j, value in entries},
        ring,
    )


def matrix_from_rows(rows: Sequence[Sequence[Fraction]], columns: int, ring: str) -> Matrix:
    entries: dict[tuple[int, int], int | Fraction] = {
        (i, j): value.numerator if value.denominator == 1 else value
        for i, row in enumerate(rows)
        for j, value in enumerate(row)
        if value
    }
    return Matrix((len(rows), columns), entries, ring)
