"""Hands the library the entries of a square matrix of NumPy, SciPy, Sage or pandas."""

from collections.abc import Iterable, Sequence
from typing import Any

from . import _native
from ._options import Options
from ._rows import (
    COLUMN_OPTIONS,
    FILE_OPTIONS,
    Read,
    Source,
    Vertices,
    cell,
    cells_of_array,
    fail,
    refuse_options,
)

_NAME = "the matrix"


def _vertex_numbers(shape: Sequence[int]) -> range:
    if len(shape) != 2 or shape[0] != shape[1]:
        fail(_NAME, f"its shape {tuple(shape)} is not square; for an arrow in each row, pass format='edges'")
    return range(shape[0])


def _matrix(vertices: Iterable[Any], rows: list[int], columns: list[int], cells: list[str]) -> Source:
    known = Vertices(_NAME, "row", vertices)
    names = known.names()

    def read(options: Options, weights: bool) -> Read:
        refuse_options(_NAME, options, *COLUMN_OPTIONS, "header", *FILE_OPTIONS)
        if options.get("format") not in (None, "matrix"):
            fail(_NAME, f"format={options.get('format')!r} does not apply to it")
        return known.of(known.reader(options, weights, names).matrix(rows, columns, cells), names)

    return read


def is_list_too(array: Any) -> bool:
    """Whether a small square makes as much sense as a list of arrows."""
    return len(array) <= 3 and _native.is_list_of_arrows_too(cells_of_array(array.ravel()), len(array))


def from_array(array: Any, vertices: Iterable[Any] | None = None) -> Source:
    import numpy

    numbers = _vertex_numbers(array.shape)
    masked = numpy.ma.getmaskarray(array)
    array = numpy.asarray(numpy.ma.getdata(array))
    rows, columns = (masked | (array != 0 if array.dtype.kind in "biuf" else True)).nonzero()
    cells = cells_of_array(array[rows, columns])
    # A missing entry is of unknown sign, whereas an empty cell would be no arrow.
    cells = [
        "nan" if hidden or not text else text
        for text, hidden in zip(cells, masked[rows, columns], strict=True)
    ]
    return _matrix(numbers if vertices is None else vertices, rows.tolist(), columns.tolist(), cells)


def from_sparse(matrix: Any) -> Source:
    """Entries that are stored twice add up, as they do everywhere in SciPy."""
    numbers = _vertex_numbers(matrix.shape)
    matrix = matrix.tocoo(copy=True)
    matrix.sum_duplicates()
    cells = [text or "nan" for text in cells_of_array(matrix.data)]
    return _matrix(numbers, matrix.row.tolist(), matrix.col.tolist(), cells)


def from_sage_matrix(matrix: Any) -> Source:
    entries = sorted(matrix.dict().items())
    rows, columns = ([int(place[side]) for place, _ in entries] for side in (0, 1))
    return _matrix(
        _vertex_numbers(matrix.dimensions()), rows, columns, [cell(x) or "nan" for _, x in entries]
    )
