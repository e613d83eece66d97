"""Tells what kind of object a graph is given as, and reads it."""

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _native
from ._arrays import from_array, from_sage_matrix, from_sparse, is_list_too
from ._errors import InputError
from ._networks import from_igraph, from_networkx, from_sage_graph
from ._options import Options, control, running
from ._rows import Read, Source, encodable, fail, is_a, read_options
from ._tables import from_frame, from_rows

_KINDS = "a file, (tail, head, sign) triples, a NetworkX, igraph or Sage graph, a pandas table, or a matrix"


def _from_path(path: Any) -> Source:
    """The file is not held in memory, so it is read again only while it stays as it was."""
    name = os.fsdecode(path)
    absolute, folder = os.path.abspath(name), os.getcwd()

    def stamp() -> tuple[int, int] | None:
        return (
            (os.path.getsize(absolute), os.stat(absolute).st_mtime_ns) if os.path.isfile(absolute) else None
        )

    first, unread = stamp(), [True]

    def read(options: Options, weights: bool) -> Read:
        if not unread and (first is None or stamp() != first):
            fail(
                encodable(name),
                "it has changed or gone since the graph was read; read it again for its weights",
            )
        unread.clear()
        return Read(
            _native.read_file(path if os.getcwd() == folder else absolute, read_options(options, weights))
        )

    return read


def _from_stream(file: Any) -> Source:
    content, name = file.read(), encodable(str(getattr(file, "name", "the stream")))
    data = content.encode() if isinstance(content, str) else content
    return lambda options, weights: Read(_native.read_bytes(data, name, read_options(options, weights)))


def _from_ndarray(array: Any, vertices: tuple[Hashable, ...], options: Options) -> Source:
    if options.get("format") not in (None, "matrix") or array.dtype.names is not None:
        if array.ndim != (2 if array.dtype.names is None else 1):
            fail("the array", f"its shape is {array.shape}, but a list of arrows has a row for each")
        return from_rows(array.tolist() if type(array).__name__ == "matrix" else array, vertices, tidies=True)
    source = from_array(array)
    if options.get("format") is None and is_list_too(array.__array__()):
        fail("the matrix", "it can be read as a list of arrows too; pass format='matrix' or format='edges'")
    return source


def _from_object(source: Any, vertices: tuple[Hashable, ...], options: Options) -> Source:
    if options.get("format") not in (None, "edges", "matrix", "sif", "topo"):
        raise InputError(
            f"only a file can have the format {options.get('format')!r}; use 'edges' or 'matrix'"
        )
    if is_a(source, "networkx", "Graph"):
        return from_networkx(source)
    if is_a(source, "igraph", "Graph"):
        return from_igraph(source)
    if is_a(source, "sage.graphs.generic_graph", "GenericGraph"):
        return from_sage_graph(source)
    if is_a(source, "pandas", "Series") and source.index.nlevels == 2:
        return from_frame(source.to_frame(), vertices, options)
    if is_a(source, "pandas", "DataFrame"):
        return from_frame(source, vertices, options)
    if is_a(source, "scipy.sparse", "sparray") or is_a(source, "scipy.sparse", "spmatrix"):
        return from_sparse(source)
    if is_a(source, "sage.structure.element", "Matrix"):
        return from_sage_matrix(source)
    if is_a(source, "numpy", "ndarray"):
        return _from_ndarray(source, vertices, options)
    if type(source).__module__ in ("networkx.classes.reportviews", "sage.graphs.views"):
        raise TypeError("pass the graph itself: its edges alone do not say whether it is directed")
    if isinstance(source, Mapping | bytes) or not isinstance(source, Iterable):
        raise TypeError(f"a graph is {_KINDS}, not {type(source).__name__!r}")
    return from_rows(source, vertices)


def with_defaults(source: Source, defaults: Options) -> Source:
    """The same input, whose options are these unless a later reading gives others."""
    kept: dict[str, Any] = {key: value for key, value in defaults.items() if key not in running(defaults)}

    def read_again(options: Options, weights: bool) -> Read:
        given = {key: value for key, value in options.items() if value is not None and value is not False}
        turned = {"undirected": False, "directed": False} if given.keys() & {"undirected", "directed"} else {}
        merged = Options(**(kept | turned | given))  # type: ignore[typeddict-item]
        return source(merged, weights)._replace(again=with_defaults(source, merged))

    return read_again


def read(source: Any, vertices: Iterable[Hashable] | None, options: Options, weights: bool = False) -> Read:
    """With `weights`, the result has a filtration."""
    control(options)
    if hasattr(source, "_read_again"):
        again: Read = source._read_again(vertices, options, weights)
        return again
    is_path = isinstance(source, str | os.PathLike)
    is_file = is_path or callable(getattr(type(source), "read", None)) and not is_a(source, "igraph", "Graph")
    if is_file:
        held = _from_path(source) if is_path else _from_stream(source)
    else:
        held = _from_object(source, () if vertices is None else tuple(vertices), options)
    found = held(options, weights)
    if vertices is not None and (is_file or found.result[1] not in ("edges", "sif", "topo")):
        raise InputError("vertices= goes with a list or a table of arrows only")
    return found._replace(again=with_defaults(held, options))
