"""Tells what kind of object a graph is given as, and calls its reader."""

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _native
from ._arrays import label_in_cell, read_array, read_frame, read_sage_matrix, read_sparse
from ._errors import InputError
from ._networks import read_edges, read_networkx, read_sage_graph
from ._options import Options
from ._rows import COLUMN_OPTIONS, Read, Rows, encodable, is_a, read_options

_KINDS = "a file, (tail, head, sign) triples, a NetworkX or Sage graph, a pandas table, or a matrix"


def _read_file(file: Any, options: Options) -> Read:
    how = read_options(options, map(options.get, COLUMN_OPTIONS))
    if isinstance(file, str | os.PathLike):
        return Read(_native.read_file(file, how))
    content, name = file.read(), encodable(str(getattr(file, "name", "the stream")))
    return Read(_native.read_bytes(content.encode() if isinstance(content, str) else content, name, how))


def _edges_of_array(array: Any, options: Options) -> list[tuple[Any, ...]]:
    rows = Rows("the array", "row", options)
    if array.ndim != 2 and array.dtype.names is None:
        rows.fail(f"its shape is {array.shape}, but a list of arrows has a row for each")
    return [
        (*(label_in_cell(rows, end, place) for end in row[:2]), *row[2:])
        for place, row in enumerate(array.tolist(), 1)
    ]


def _read_object(source: Any, vertices: Iterable[Hashable], options: Options) -> Read:
    if options.get("format") not in (None, "edges", "matrix"):
        raise InputError(
            f"only a file can have the format {options.get('format')!r}; use 'edges' or 'matrix'"
        )
    if is_a(source, "networkx", "Graph"):
        return read_networkx(source, options)
    if is_a(source, "sage.graphs.generic_graph", "GenericGraph"):
        return read_sage_graph(source, options)
    if is_a(source, "pandas", "DataFrame"):
        return read_frame(source, vertices, options)
    if is_a(source, "scipy.sparse", "sparray") or is_a(source, "scipy.sparse", "spmatrix"):
        return read_sparse(source, options)
    if is_a(source, "sage.structure.element", "Matrix"):
        return read_sage_matrix(source, options)
    if is_a(source, "numpy", "ndarray"):
        if options.get("format") == "edges" or source.dtype.names is not None:
            return read_edges(_edges_of_array(source, options), vertices, options)
        return read_array(source, options)
    if type(source).__module__ in ("networkx.classes.reportviews", "sage.graphs.views"):
        raise TypeError("pass the graph itself: its edges alone do not say whether it is directed")
    if isinstance(source, Mapping | bytes) or not isinstance(source, Iterable):
        raise TypeError(f"a graph is {_KINDS}, not {type(source).__name__!r}")
    return read_edges(source, vertices, options)


def read(source: Any, vertices: Iterable[Hashable] | None, options: Options) -> Read:
    is_file = isinstance(source, str | os.PathLike) or callable(getattr(type(source), "read", None))
    found = (
        _read_file(source, options)
        if is_file
        else _read_object(source, () if vertices is None else vertices, options)
    )
    if vertices is not None and (is_file or found.result[1] != "edges"):
        raise InputError("vertices= goes with a list or a table of arrows only")
    return found
