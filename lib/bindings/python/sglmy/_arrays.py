"""Reading adjacency matrices from NumPy, SciPy, Sage and pandas, and tables of edges from pandas."""

import numbers
import re
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from . import _native
from ._options import Options
from ._rows import COLUMN_OPTIONS, Read, Rows, encodable, plain

_AMBIGUOUS = (
    "it can be read as an adjacency matrix or as a list of arrows; pass format='matrix' or format='edges'"
)


def is_square_of_numbers(rows: Sequence[Sequence[Any]]) -> bool:
    return all(len(row) == len(rows) and all(isinstance(x, numbers.Real) for x in row) for row in rows)


def could_be_edges(rows: Sequence[Sequence[Any]]) -> bool:
    """Whether rows of numbers are a plausible list of arrows: vertices numbered from 0, no loop and no sign 0."""
    return all(
        len(row) in (2, 3)
        and row[0] != row[1]
        and 0 not in row[2:]
        and all(x >= 0 and x % 1 == 0 for x in row[:2])
        for row in rows
    )


def _may_be_either(rows: Sequence[Sequence[Any]]) -> bool:
    return (
        is_square_of_numbers(rows) and could_be_edges(rows) and any(row[i] != 0 for i, row in enumerate(rows))
    )


def _matrix_rows(shape: Sequence[int], options: Options, labelled: bool = False) -> Rows:
    rows = Rows("the matrix", "row", options | {"unsigned": False})
    rows.options = options
    rows.refuse_options(*COLUMN_OPTIONS)
    if options.get("format") == "edges":
        rows.fail("format='edges' does not apply to it")
    if len(shape) != 2 or (shape[0] != shape[1] and not labelled):
        rows.fail(f"its shape {tuple(shape)} is not square; for an arrow in each row, pass format='edges'")
    if rows.reader.sign_of("0") != 0:
        rows.fail("a zero is no arrow, so sign_map cannot give it a sign")
    for vertex in range(0 if labelled else shape[0]):
        rows.vertex(vertex)
    return rows


def _read_entries(rows: Rows, entries: Iterable[tuple[int, int, Any]]) -> Read:
    """The entry in row i and column j is the arrow from i to j. A zero is no arrow, and NaN is of unknown sign."""
    unsigned = rows.options.get("unsigned")
    for i, j, value in entries:
        cell = "+" if plain(value) is True else rows.cell(value, i + 1)
        if plain(value) is False or re.fullmatch(r"-?0(\.0*)?", cell):
            continue
        if unsigned or i == j:
            sign = rows.reader.sign_of(cell)
            if sign == 0 and i == j:
                continue
            cell = "+" if unsigned and sign != 0 else cell
        rows.add(i, j, cell, i + 1)
    return rows.finish("matrix")


def read_matrix_rows(matrix: Sequence[Sequence[Any]], options: Options) -> Read:
    width = next((len(row) for row in matrix if len(row) != len(matrix)), len(matrix))
    rows = _matrix_rows((len(matrix), width), options)
    return _read_entries(rows, ((i, j, value) for i, row in enumerate(matrix) for j, value in enumerate(row)))


def _dense_entries(array: Any) -> Iterable[tuple[int, int, Any]]:
    import numpy

    if numpy.ma.isMaskedArray(array) or array.dtype.kind not in "biuf":
        cells = array if array.dtype.kind in "mM" else array.tolist()
        return ((i, j, value) for i, row in enumerate(cells) for j, value in enumerate(row))
    array = numpy.asarray(array)
    tails, heads = array.nonzero()
    return zip(tails.tolist(), heads.tolist(), array[tails, heads].tolist(), strict=True)


def read_array(array: Any, options: Options) -> Read:
    rows = _matrix_rows(array.shape, options)
    if options.get("format") is None and len(array) <= 3 and _may_be_either(array.tolist()):
        rows.fail(_AMBIGUOUS)
    return _read_entries(rows, _dense_entries(array))


def read_sparse(matrix: Any, options: Options) -> Read:
    """Entries that are stored twice add up, as they do everywhere in SciPy."""
    rows = _matrix_rows(matrix.shape, options)
    matrix = matrix.tocoo(copy=True)
    matrix.sum_duplicates()
    return _read_entries(
        rows, zip(matrix.row.tolist(), matrix.col.tolist(), matrix.data.tolist(), strict=True)
    )


def read_sage_matrix(matrix: Any, options: Options) -> Read:
    rows = _matrix_rows(matrix.dimensions(), options)
    return _read_entries(rows, ((i, j, value) for (i, j), value in sorted(matrix.dict().items())))


def _read_labelled_matrix(frame: Any, options: Options) -> Read:
    """A row and a column are one vertex if they have one label."""
    rows = _matrix_rows(frame.shape, options, labelled=True)
    if not (frame.index.is_unique and frame.columns.is_unique):
        rows.fail("two of its rows, or two of its columns, have the same label")
    tails = [rows.vertex(label) for label in frame.index]
    heads = [rows.vertex(label) for label in frame.columns]
    if tails and len(rows.index) == len(tails) + len(heads):
        rows.warn("no row has the label of a column, so rows and columns were taken as different vertices")
    # A common type would round large integers, or turn truth values into numbers.
    array = frame.to_numpy() if frame.dtypes.nunique() == 1 else frame.astype(object).to_numpy()
    return _read_entries(rows, ((tails[i], heads[j], value) for i, j, value in _dense_entries(array)))


def label_in_cell(rows: Rows, value: Any, place: int) -> Any:
    """One NaN or one weight turns a column of integers into floats, and 1.0 still means the vertex 1."""
    if isinstance(value, float) and value.is_integer():
        if abs(value) >= 2**53:
            rows.fail(
                f"the vertex {value!r} is a float too large to be exact; store vertices as integers", place
            )
        return int(value)
    return value


def _column_number(frame: Any, name: str, options: Options) -> int | None:
    """From 1, as the library numbers columns."""
    wanted = options.get(name)
    if wanted is None:
        return None
    found = [number for number, label in enumerate(frame.columns, 1) if label == wanted]
    if len(found) != 1:
        known = ", ".join(map(repr, frame.columns[:20]))
        Rows("the table", "row", options).fail(
            f"{name}={wanted!r} must name one of its columns, which are {known}"
        )
    return found[0]


def _refuse_to_guess(rows: Rows, frame: Any, ends: tuple[int, int]) -> None:
    """Without names to go by, only the plainest table is taken to have its ends in the first two columns."""
    advice = "name the ends with source_column= and target_column=, or pass format='matrix'"
    if (
        frame.shape[1] > 3
        or ends != (0, 1)
        or frame.index.dtype.kind not in "iu"
        or frame.index.name is not None
    ):
        rows.fail(f"it is not clear what its columns {list(frame.columns[:20])} are; {advice}")
    cells = {
        str(value) for column in range(min(2, frame.shape[1])) for value in frame.iloc[:, column].tolist()
    }
    for label in frame.columns:
        if isinstance(label, str) and (label in cells or re.fullmatch(r"[-+]?[\d.]*", label)):
            rows.fail(f"the heading {label!r} looks like data: read the file with header=None, or {advice}")
    if (
        len(frame) <= 3
        and is_square_of_numbers(values := frame.to_numpy().tolist())
        and not could_be_edges(values)
    ):
        rows.fail(_AMBIGUOUS)


def _header(frame: Any) -> list[str]:
    return [encodable(label) if isinstance(label, str) else "" for label in frame.columns]


def _read_table(frame: Any, vertices: Iterable[Hashable], options: Options) -> Read:
    ends_given = options.get("source_column") is not None or options.get("target_column") is not None
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    if len(levels) > 1 or (levels and ends_given):  # as groupby leaves them
        frame = frame.reset_index(levels)
    rows = Rows(
        "the table", "row", options, [_column_number(frame, name, options) for name in COLUMN_OPTIONS]
    )
    header = _header(frame)
    source, target = ends = rows.reader.endpoints(header)
    if not (ends_given or _native.has_endpoint_names(header) or (options.get("format") and ends == (0, 1))):
        _refuse_to_guess(rows, frame, ends)

    def values(column: int) -> list[Any]:
        return list(frame.iloc[:, column].tolist())

    def cells(column: int) -> list[str]:
        return [rows.cell(value, place) for place, value in enumerate(values(column), 1)]

    sign = rows.reader.sign_column(header, ends, cells)
    for column, name in enumerate(header):
        says_undirected = name.lower() == "type" and "undirected" in map(str.lower, cells(column))
        if says_undirected and not (options.get("undirected") or options.get("directed")):
            rows.fail(f"the column {name!r} calls edges undirected; pass undirected=True or directed=True")
    for vertex in vertices:
        rows.vertex(vertex)
    signs = ["+"] * len(frame) if sign is None else cells(sign)
    for place, (tail, head, cell) in enumerate(zip(values(source), values(target), signs, strict=True), 1):
        tail, head = (rows.vertex(label_in_cell(rows, end, place), place) for end in (tail, head))
        rows.add(tail, head, cell, place)
    return rows.finish("edges", [None if c is None else frame.columns[c] for c in (source, target, sign)])


def read_frame(frame: Any, vertices: Iterable[Hashable], options: Options) -> Read:
    """A table of edges, unless its rows and its columns have the same labels."""
    if options.get("format") == "matrix":
        return _read_labelled_matrix(frame, options)
    chosen = options.get("format") or any(options.get(name) is not None for name in COLUMN_OPTIONS)
    if chosen or frame.empty or set(frame.index) != set(frame.columns):
        return _read_table(frame, vertices, options)
    if frame.index.dtype.kind in "iu" and len(frame) <= 3:
        values = frame.to_numpy().tolist()
        if not is_square_of_numbers(values):
            return _read_table(frame, vertices, options)
        if _may_be_either(values):
            Rows("the table", "row", options).fail(_AMBIGUOUS)
    return _read_labelled_matrix(frame, options)
