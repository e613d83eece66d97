"""Every kind of input gives the graph that was meant, a warning, or an error: never another graph in silence."""

import gzip
import io
from decimal import Decimal
from fractions import Fraction
from math import inf, nan
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sglmy
from sglmy import Graph, InputError, ReadWarning
from support import BOWTIE, BOWTIE_EDGES, PAPER, random_digraph

ARROWS = [(0, 1, -1), (1, 0, 1), (1, 2, 1), (3, 1, -1), (2, 3, 1)]
MATRIX = np.array([[0, -2, 0, 0], [3, 0, 1, 0], [0, 0, 0, 5], [0, -1, 0, 0]])


def arrows(source: Any, **options: Any) -> set[tuple[Any, ...]]:
    return set(Graph(source, **options).arrows)


def network(kind: Any, edges: Any, attribute: str = "sign") -> Any:
    graph = kind()
    graph.add_weighted_edges_from(edges, weight=attribute)
    return graph


SPELLINGS = {
    "triples": lambda: ARROWS,
    "lists": lambda: [list(arrow) for arrow in ARROWS],
    "generator": lambda: iter(ARROWS),
    "words": lambda: [(t, h, "activates" if s > 0 else "-") for t, h, s in ARROWS],
    "dicts": lambda: [(t, h, {"weight": s / 7}) for t, h, s in ARROWS],
    "numpy rows": lambda: list(np.array(ARROWS)),
    "records": lambda: np.array(ARROWS, dtype="i4,i4,f4"),
    "networkx sign": lambda: network(nx.DiGraph, ARROWS),
    "networkx Weight": lambda: network(nx.DiGraph, ARROWS, "Weight"),
    "networkx sign before weight": lambda: nx.DiGraph(
        [(t, h, {"weight": -s, "sign": s}) for t, h, s in ARROWS]
    ),
    "networkx repeats": lambda: network(nx.MultiDiGraph, ARROWS * 2),
    "table": lambda: pd.DataFrame(ARROWS),
    "table, odd names": lambda: pd.DataFrame(ARROWS, columns=["who", "whom", "how"]),
    "table, any order": lambda: pd.DataFrame(
        [(7, s, h, t) for t, h, s in ARROWS], columns=["time", "sign", "to", "from"]
    ),
    "table, sign before weight": lambda: pd.DataFrame(
        [(t, h, 2, s) for t, h, s in ARROWS], columns=["u", "v", "weight", "sign"]
    ),
    "table of floats": lambda: pd.DataFrame(ARROWS, dtype=float),
    "table, nullable": lambda: pd.DataFrame(ARROWS, dtype="Int64"),
    "table, grouped": lambda: pd.DataFrame(ARROWS, columns=["source", "target", "weight"])
    .groupby(["source", "target"])
    .sum(),
    "table from networkx": lambda: nx.to_pandas_edgelist(network(nx.DiGraph, ARROWS)),
    "array": lambda: MATRIX,
    "array of objects": lambda: MATRIX.astype(object) * Fraction(1, 3),
    "array, tiny": lambda: MATRIX * 5e-324,
    "array, long double": lambda: MATRIX * np.finfo(np.longdouble).tiny,
    "array, NaN diagonal": lambda: np.where(np.eye(4), nan, MATRIX),
    "sparse array": lambda: scipy.sparse.csc_array(MATRIX),
    "sparse matrix": lambda: scipy.sparse.lil_matrix(MATRIX),
    "dense of sparse": lambda: scipy.sparse.csr_matrix(MATRIX).todense(),
    "labelled matrix, columns shuffled": lambda: pd.DataFrame(MATRIX)[[2, 0, 3, 1]],
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_spellings_of_one_digraph(spelling: str) -> None:
    graph = Graph(SPELLINGS[spelling]())
    assert set(graph.arrows) == set(ARROWS)
    assert not graph.undirected
    assert sorted(graph.names) == ["0", "1", "2", "3"]
    assert {type(vertex) for vertex in graph.vertices} == {int}


def test_files_and_streams(tmp_path: Path) -> None:
    text = (PAPER / "bowtie.txt").read_text()
    (tmp_path / "é.gz").write_bytes(gzip.compress(text.encode("utf-16")))
    for source in [
        str(PAPER / "bowtie.txt"),
        tmp_path / "é.gz",
        io.StringIO(text),
        io.BytesIO(text.encode()),
    ]:
        graph = Graph(source, undirected=True)
        assert [(int(t), int(h), s) for t, h, s in graph.arrows] == list(BOWTIE.arrows)
        assert graph.sign(1, 0) == graph.sign("0", "1") == -1
    with pytest.raises(InputError, match="absent.txt"):
        Graph(tmp_path / "absent.txt")
    with pytest.raises(InputError, match=r"line 2.*in Python: conflicts="):
        Graph(io.StringIO("a b +\na b -\n"))


def test_saved_graph_reads_back(tmp_path: Path) -> None:
    graph = Graph([((0, 1), "a b", -1), ("a b", "#c", 1)], vertices=["alone"], undirected=True)
    graph.save(tmp_path / "graph.txt")
    back = Graph(tmp_path / "graph.txt")
    assert back.undirected
    assert set(back.names) == set(graph.names)
    assert set(back.arrows) == {(str(t), str(h), s) for t, h, s in graph.arrows}


def test_direction() -> None:
    assert set(Graph(network(nx.Graph, BOWTIE_EDGES)).arrows) == set(BOWTIE.arrows)
    assert Graph(nx.empty_graph(3)).undirected
    assert sglmy.homology(nx.empty_graph(3)).betti == (3, 0, 0)
    assert sglmy.homology([]).betti == sglmy.homology(np.zeros((0, 0))).betti == (0, 0, 0)
    assert arrows(np.triu(MATRIX), undirected=True) == arrows(
        [(0, 1, -1), (1, 2, 1), (2, 3, 1)], undirected=True
    )
    assert arrows(BOWTIE, directed=True) == set(BOWTIE.arrows)
    assert not Graph(BOWTIE, directed=True).undirected
    assert sglmy.homology(Graph(BOWTIE_EDGES), undirected=True).betti == (0, 1, 0)
    assert sglmy.homology(BOWTIE, unsigned=True).betti == (1, 0, 0)


@pytest.mark.parametrize("seed", range(10))
def test_other_libraries_convert_to_the_same_graph(seed: int) -> None:
    graph = random_digraph(seed)
    other = nx.empty_graph(graph.vertices, nx.DiGraph)
    other.add_weighted_edges_from(graph.arrows)
    for convert in [nx.DiGraph, nx.to_numpy_array, nx.to_scipy_sparse_array, nx.to_pandas_adjacency]:
        assert Graph(convert(other)) == graph


@pytest.mark.parametrize(
    "size", [10**5000, Fraction(1, 10**5000), Decimal("1e-400"), 1e-300, inf, np.float32(2)], ids=type
)
def test_any_number_has_its_exact_sign(size: Any) -> None:
    assert arrows([("a", "b", size), ("b", "c", -size), ("c", "d", 1)]) == {
        ("a", "b", 1),
        ("b", "c", -1),
        ("c", "d", 1),
    }


LEFT_OUT = {
    **{
        repr(x): [(0, 1, -1), (1, 2, x)]
        for x in [0, -0.0, nan, None, pd.NA, "?", Decimal("NaN"), np.float32("nan")]
    },
    "loop": [(0, 1, -1), (2, 2, 1)],
    "no sign": nx.DiGraph([(0, 1, {"sign": -1}), (1, 2, {})]),
    "weight 0": nx.DiGraph([(0, 1, {"weight": -1}), (1, 2, {"weight": 0})]),
    "table": pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": [-1, nan]}),
    "matrix NaN": np.array([[0, -1, 0], [0, 0, nan], [0, 0, 0]]),
    "matrix diagonal": np.array([[1, -1, 0], [0, 1, 0], [0, 0, 1]]),
    "masked": np.ma.masked_equal([[0, -1, 0], [0, 0, 9], [0, 0, 0]], 9),
    "sparse NaN": scipy.sparse.csr_array([[0, -1, 0], [0, 0, nan], [0, 0, 0]]),
}


@pytest.mark.parametrize("case", LEFT_OUT)
def test_what_is_left_out_is_reported(case: str) -> None:
    with pytest.warns(ReadWarning, match="left out") as caught:
        graph = Graph(LEFT_OUT[case])
    assert [warning.filename for warning in caught] == [__file__]
    assert (graph.arrows, graph.vertices) == (((0, 1, -1),), (0, 1, 2))
    assert graph.reading.loops + graph.reading.unknown_signs > 0
    with pytest.raises(InputError, match="left out"):
        Graph(LEFT_OUT[case], strict=True)


@pytest.mark.parametrize(
    ("source", "words", "signs"),
    [
        (nx.DiGraph([(0, 1, {"weight": -1}), (1, 2, {})]), "taken as positive", [-1, 1]),
        (nx.DiGraph([(0, 1, {"sign": 1}), (1, 2, {"weight": -1})]), "that of their weight", [1, -1]),
        (nx.DiGraph([(0, 1, {"weight": 3, "x": 2}), (1, 2, {"weight": 1, "x": -2})]), "sign_column=", [1, 1]),
        (nx.DiGraph([(0, 1, {"sign": 1}), (1, 2, {"sign": 2})]), "codes", [1, 1]),
        ([(0, 1, 1700000000), (1, 2, 1700000001)], "timestamps", [1, 1]),
        ([("a", "b", 1), (" b", "c", -1)], "are two vertices", [1, -1]),
    ],
)
def test_guesses_are_reported(source: Any, words: str, signs: list[int]) -> None:
    with pytest.warns(ReadWarning, match=words):
        assert [arrow.sign for arrow in Graph(source).arrows] == signs


def test_mixed_labels_stay_apart(tmp_path: Path) -> None:
    with pytest.warns(ReadWarning, match="1 and '1' look alike"):
        graph = Graph(
            [(1, "1", -1), ("1", "'1'", 1), ("'1'", (1,), 1), ((1,), "\udc80", 1), ("\udc80", 1, -1)]
        )
    assert graph.vertices == (1, "1", "'1'", (1,), "\udc80")
    assert (graph.sign(1, "1"), graph.sign("1", 1)) == (-1, 0)
    assert sglmy.certify(graph, tmp_path / "proof").betti == (1, 1, 0)
    assert sglmy.verify(tmp_path / "proof", graph)


def test_conflicts() -> None:
    edges = [("a", "b", 0.1), ("a", "b", 0.2), ("a", "b", -0.3), ("b", "c", 1), ("b", "c", Fraction(-5, 4))]
    for source in [edges, network(nx.MultiDiGraph, edges), pd.DataFrame(edges)]:
        with pytest.raises(InputError, match="'a' to 'b' is negative here but positive"):
            Graph(source)
        for rule, signs in {"drop": (0, 0), "first": (1, 1), "last": (-1, -1), "sum": (0, -1)}.items():
            graph = Graph(source, conflicts=rule)
            assert (graph.sign("a", "b"), graph.sign("b", "c"), graph.reading.conflicts) == (*signs, 2)


def test_options_choose_the_reading() -> None:
    table = pd.DataFrame({"p": ["a", "b"], "q": ["b", "c"], "liked": [True, False], 0: [2, 1]})
    ends = {"source_column": "q", "target_column": "p"}
    assert arrows(table, **ends, sign_column="liked", sign_map={True: 1, False: -1}) == {
        ("b", "a", 1),
        ("c", "b", -1),
    }
    assert arrows(table, **ends, sign_column=0, sign_map="1=+,2=-") == {("b", "a", -1), ("c", "b", 1)}
    assert arrows(network(nx.DiGraph, ARROWS, "rating"), sign_column="rating") == set(ARROWS)
    assert arrows([(0, 1, nan), (1, 2, None), (2, 3, pd.NA)], sign_map={nan: -1}) == {
        (v, v + 1, -1) for v in range(3)
    }
    assert arrows(np.array(ARROWS, dtype=float), format="edges") == set(ARROWS)
    assert arrows(MATRIX.tolist(), format="matrix") == set(ARROWS)
    assert arrows(MATRIX != 0) == arrows(MATRIX, unsigned=True) == {(t, h, 1) for t, h, _ in ARROWS}
    crossed = pd.DataFrame(ARROWS).pivot_table(index=0, columns=1, values=2, fill_value=0).drop(index=3)
    assert arrows(crossed, format="matrix") == set(ARROWS) - {(3, 1, -1)}


def test_sparse_entries_mean_what_they_do_in_scipy() -> None:
    stored = scipy.sparse.coo_array(([1, -3, 0], ([0, 0, 1], [1, 1, 0])), shape=(2, 2))
    assert arrows(stored) == {(0, 1, -1)}
    assert stored.nnz == 3


TRIANGLE = [[0, 1, 1], [1, 2, 1], [2, 0, -1]]


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        ([(0, 1, 1), (nan, 2, 1)], {}, "item 2: a vertex is missing"),
        ([(0, None)], {}, "a vertex is missing"),
        (pd.DataFrame({"from": ["a", None], "to": ["b", "c"]}), {}, "row 2: a vertex is missing"),
        (pd.DataFrame({"from": [2.0**53], "to": [1]}), {}, "too large to be exact"),
        ([([0], 1)], {}, "not hashable"),
        (["ab", "bc"], {}, "'ab' is not a"),
        ([(0, 1, -1), (1, 2)], {}, "mixed"),
        ([(0, 1, 0, -1)], {}, "may be in '3' or in '4'"),
        ([(0, 1, True), (1, 2, False)], {}, "sign_map="),
        ([(0, 1, "maybe")], {}, "'maybe' is not a sign"),
        ([(0, 1, (-1,))], {}, "not a sign"),
        (MATRIX * 1j, {}, "not a sign"),
        (MATRIX, {"undirected": True}, "between '1' and '0'"),
        (MATRIX, {"sign_map": {0: -1}}, "a zero is no arrow"),
        (MATRIX, {"sign_column": "w"}, "does not apply"),
        (MATRIX, {"vertices": "abcd"}, "vertices="),
        (np.array(ARROWS), {}, "format='edges'"),
        (np.zeros((2, 2, 2)), {}, "not square"),
        (np.array(TRIANGLE), {}, "format='matrix' or format='edges'"),
        (pd.DataFrame(ARROWS, columns=["id", "friend", "mark"]), {}, "an index or a vertex"),
        (pd.read_csv(io.StringIO("a,b,-1\nb,c,1\n")), {}, "header=None"),
        (pd.DataFrame(ARROWS), {"sign_column": "w"}, "must name one of its columns"),
        (nx.path_graph(3), {"sign_column": "w"}, "'w' is not"),
        (nx.path_graph(3), {"directed": True}, "to_directed"),
        (ARROWS, {"directed": True, "undirected": True}, "exclude each other"),
        (ARROWS, {"conflicts": "mean"}, "must be one of"),
        (ARROWS, {"format": "gml"}, "only a file"),
        (ARROWS, {"sign_map": {1: 2}}, "sign_map"),
    ],
)
def test_refusals(source: Any, options: dict[str, Any], words: str) -> None:
    with pytest.raises(InputError, match=words):
        Graph(source, **options)


@pytest.mark.parametrize(
    "source", [None, 3, b"a b", {"a": ["b"]}, nx.path_graph(3).edges(data=True)], ids=type
)
def test_other_objects_are_no_graphs(source: Any) -> None:
    with pytest.raises(TypeError, match="graph"):
        Graph(source)
