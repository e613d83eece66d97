"""Hands the library the edges of NetworkX, igraph and Sage, with their attributes."""

from collections.abc import Iterable, Mapping
from typing import Any

from ._options import Options
from ._rows import FILE_OPTIONS, Read, Source, Vertices, cell, encodable, fail, is_missing, refuse_options

Edge = tuple[Any, Any, Mapping[Any, Any]]


def network(
    name: str, kind: str, vertices: Iterable[Any], edges: Iterable[Edge], directed: bool, unit: str = "edge"
) -> Source:
    known = Vertices(name, unit, vertices)
    tails, heads, attributes = [], [], []
    for place, (tail, head, data) in enumerate(edges, 1):
        tails.append(known.add(tail, place))
        heads.append(known.add(head, place))
        attributes.append([(encodable(str(key)), cell(value)) for key, value in data.items()])
    names = known.names()

    def read(options: Options, weights: bool) -> Read:
        refuse_options(name, options, "source_column", "target_column", "header", *FILE_OPTIONS)
        if options.get("format") not in (None, kind):
            refuse_options(name, options, "format")
        if options.get("directed") and not directed:
            fail(
                name, "its edges have no direction for directed=True to keep; to_directed() gives both arrows"
            )
        result = known.reader(options, weights, names).network(tails, heads, attributes, not directed)
        return known.of((result[0], kind, *result[2:]), names)

    return read


def from_networkx(graph: Any) -> Source:
    return network("the NetworkX graph", "networkx", graph.nodes, graph.edges(data=True), graph.is_directed())


def from_igraph(graph: Any) -> Source:
    """The attribute `name` names the vertices. An edge that lacks an attribute has None, or NaN."""
    name = "the igraph graph"
    vertices = graph.vs["name"] if "name" in graph.vs.attributes() else list(range(graph.vcount()))
    if len(Vertices(name, "vertex", vertices).index) != len(vertices):
        fail(name, "two vertices have the same name; del graph.vs['name'] lets their numbers name them")
    columns = {key: graph.es[key] for key in graph.es.attributes()}
    edges = (
        (vertices[tail], vertices[head], {k: v[i] for k, v in columns.items() if not is_missing(v[i])})
        for i, (tail, head) in enumerate(graph.get_edgelist())
    )
    return network(name, "igraph", vertices, edges, graph.is_directed())


def from_sage_graph(graph: Any) -> Source:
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
    return network("the Sage graph", "sage", vertices, edges, graph.is_directed())
