"""Reading lists of triples, and the graphs of NetworkX and Sage."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ._arrays import could_be_edges, is_square_of_numbers, read_matrix_rows
from ._options import Options
from ._rows import COLUMN_OPTIONS, Read, Rows, is_a

Edge = tuple[int, int, Mapping[Any, Any]]


def _attribute(data: Mapping[Any, Any], name: str) -> Hashable | None:
    if name in data:
        return name
    return next((key for key in data if isinstance(key, str) and key.lower() == name), None)


def _warn_of_unread_signs(rows: Rows, edges: Sequence[Edge]) -> None:
    for _, _, data in edges:
        for key, value in data.items():
            if value is False or rows.reader.sign_of(rows.cell(value)) == -1:
                rows.warn(
                    f"no edge has a sign or a weight, so all are positive; if {key!r} holds the signs, pass "
                    f"sign_column={key!r}, and if not, unsigned=True"
                )
                return


def _sign_attributes(rows: Rows, edges: Sequence[Edge]) -> list[Hashable | None]:
    """For each edge, the attribute that holds its sign."""
    if rows.options.get("unsigned"):
        return [None] * len(edges)
    wanted = rows.options.get("sign_column")
    if wanted is None:
        return [_attribute(data, "sign") or _attribute(data, "weight") for _, _, data in edges]
    if edges and not any(wanted in data for _, _, data in edges):
        known = ", ".join(dict.fromkeys(repr(key) for _, _, data in edges for key in data))
        rows.fail(f"no edge has the attribute {wanted!r}; they have {known or 'none'}")
    return [wanted if wanted in data else None for _, _, data in edges]


def _add_attributed(rows: Rows, edges: Sequence[Edge]) -> Hashable | None:
    """Adds the edges by their sign, or else their weight, and returns the attribute that was read."""
    keys = _sign_attributes(rows, edges)
    kinds = [str(key).lower() for key in keys if key is not None]
    weights = kinds.count("weight")
    only_weights = weights == len(kinds)
    if not kinds and not rows.options.get("unsigned"):
        _warn_of_unread_signs(rows, edges)
    elif weights and not only_weights:
        rows.warn(f"{weights} of {len(edges)} edges have no sign, and took that of their weight")
    elif 0 < weights < len(edges):
        rows.warn(f"{len(edges) - weights} of {len(edges)} edges have no weight, and were taken as positive")
    if "sign" in kinds:
        rows.reader.expect_signs()
    # NetworkX and Sage take a missing weight for 1. A missing sign is unknown.
    absent = "+" if only_weights else ""
    for place, ((tail, head, data), key) in enumerate(zip(edges, keys, strict=True), 1):
        rows.add(tail, head, absent if key is None else rows.cell(data[key], place), place)
    return next(
        (key for key in keys if key is not None and (only_weights or str(key).lower() != "weight")), None
    )


def _read_network(
    kind: str, vertices: Iterable[Any], edges: Iterable[Any], directed: bool, options: Options
) -> Read:
    rows = Rows(f"the {kind} graph", "edge", options)
    rows.refuse_options("format", "source_column", "target_column")
    if options.get("directed") and not directed:
        rows.fail("its edges have no direction for directed=True to keep; to_directed() gives both arrows")
    for vertex in vertices:
        rows.vertex(vertex)
    key = _add_attributed(rows, [(rows.index[tail], rows.index[head], data) for tail, head, data in edges])
    return rows.finish(kind.lower(), (None, None, key), undirected=not directed)


def read_networkx(graph: Any, options: Options) -> Read:
    return _read_network("NetworkX", graph.nodes, graph.edges(data=True), graph.is_directed(), options)


def read_sage_graph(graph: Any, options: Options) -> Read:
    """An edge's label is its weight, unless it is a dict of attributes."""
    edges = (
        (tail, head, label if isinstance(label, Mapping) else {} if label is None else {"weight": label})
        for tail, head, label in graph.edge_iterator()
    )
    # Sage's own order may change from one run to the next.
    vertices = list(graph)
    try:
        vertices.sort()
    except TypeError:
        vertices.sort(key=repr)
    return _read_network("Sage", vertices, edges, graph.is_directed(), options)


def read_edges(source: Iterable[Any], vertices: Iterable[Any], options: Options) -> Read:
    """(tail, head) pairs or (tail, head, sign) triples, where a dict of attributes may stand for the sign."""
    rows = Rows("the list", "item", options)
    items = [item.tolist() if is_a(item, "numpy", "ndarray") else item for item in source]
    for place, item in enumerate(items, 1):
        if not isinstance(item, tuple | list):
            rows.fail(f"{item!r} is not a (tail, head) pair or a (tail, head, sign) triple", place)
    if options.get("format") == "matrix":
        return read_matrix_rows(items, options)
    if (
        options.get("format") is None
        and any(isinstance(item, list) for item in items)
        and is_square_of_numbers(items)
    ):
        has_diagonal = any(item[i] != 0 for i, item in enumerate(items))
        if not (could_be_edges(items) and has_diagonal) and items != [[0, 1], [1, 0]]:
            rows.fail("it may be a matrix; pass format='matrix' or format='edges'")
    for vertex in vertices:
        rows.vertex(vertex)
    edges = []
    for place, item in enumerate(items, 1):
        if len(item) not in (2, 3):
            rows.fail(f"it has {len(item)} entries, and must be (tail, head) or (tail, head, sign)", place)
        if len(item) != len(items[0]):
            rows.fail("pairs and triples are mixed; give every arrow a sign, or none", place)
        edges.append(
            (rows.vertex(item[0], place), rows.vertex(item[1], place), item[2] if len(item) == 3 else "+")
        )
    if edges and all(isinstance(data, Mapping) for _, _, data in edges):
        rows.refuse_options("source_column", "target_column")
        return rows.finish("edges", (None, None, _add_attributed(rows, edges)))
    rows.refuse_options(*COLUMN_OPTIONS)
    for place, (tail, head, sign) in enumerate(edges, 1):
        rows.add(tail, head, rows.cell(sign, place), place)
    return rows.finish("edges")
