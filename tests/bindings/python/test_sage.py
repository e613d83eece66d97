"""Real Sage computes the homology of our complex, and agrees. Its graphs and matrices are read."""

from fractions import Fraction

import passagemath_graphs  # noqa: F401 (these two load Sage's modules in a workable order)
import passagemath_modules  # noqa: F401
import pytest
import sglmy
from sage.graphs.digraph import DiGraph
from sage.graphs.graph import Graph
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.rings.real_mpfr import RR
from support import (
    BOWTIE,
    BOWTIE_EDGES,
    interrupted,
    polar_graph,
    random_digraph,
    random_weights,
    twisted_torus,
)

GRAPHS = [
    BOWTIE,
    twisted_torus(),
    polar_graph(6),
    sglmy.Graph([], vertices=[0]),
    sglmy.Graph([]),
    *map(random_digraph, range(6)),
]


@pytest.mark.parametrize("regular", [True, False])
@pytest.mark.parametrize("graph", GRAPHS)
def test_sage_finds_the_same_groups(graph: sglmy.Graph, regular: bool) -> None:
    ours = sglmy.homology(graph, ring=ZZ, regular=regular)
    theirs = sglmy.ChainComplex(graph, ring=ZZ, regular=regular).to_sage()
    for p in range(3):
        assert sorted(theirs.homology(p).invariants()) == [0] * ours.betti[p] + list(ours.torsion[p])
    for field in [QQ, GF(2), GF(3)]:
        theirs = sglmy.ChainComplex(graph, ring=field, regular=regular).to_sage()
        assert theirs.base_ring() is field
        assert tuple(map(theirs.betti, range(3))) == sglmy.homology(graph, ring=field, regular=regular).betti


def test_graphs_and_matrices() -> None:
    for label in [ZZ, lambda s: QQ(s) / 3, RR, lambda s: "+" if s > 0 else "-", lambda s: {"sign": ZZ(s)}]:
        graph = Graph([(ZZ(t), ZZ(h), label(s)) for t, h, s in BOWTIE_EDGES], format="list_of_edges")
        assert sglmy.Graph(graph) == BOWTIE
    assert sglmy.homology(Graph([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]), ZZ(1)).betti == (1, 1)
    digraph = random_digraph(2)
    theirs = DiGraph([digraph.vertices, list(map(tuple, digraph.arrows))], format="vertices_and_edges")
    assert sglmy.Graph(theirs) == sglmy.Graph(theirs.weighted_adjacency_matrix()) == digraph
    with pytest.raises(sglmy.InputError, match="conflicts="):
        sglmy.Graph(Graph([(0, 1, 1), (0, 1, -1)], multiedges=True))
    with pytest.raises(sglmy.InputError, match="not a sign"):
        sglmy.Graph(matrix(GF(3), [[0, -1], [1, 0]]))
    with pytest.raises(TypeError, match="the graph itself"):
        sglmy.Graph(graph.edges())
    with pytest.raises(sglmy.InputError):
        sglmy.homology(BOWTIE, ring=RR)


def test_barcodes_of_graphs_and_matrices() -> None:
    theirs = DiGraph([(t, h, QQ(w) / 3) for t, h, w in random_weights(0)], format="list_of_edges")
    expected = sglmy.barcode([(t, h, Fraction(w, 3)) for t, h, w in random_weights(0)], ring="GF(3)")
    for source in [theirs, theirs.weighted_adjacency_matrix()]:
        found = sglmy.barcode(source, ZZ(1), ring=GF(3))
        assert found.bars == expected.bars
        assert (
            found.betti_at(QQ(5) / 3)
            == found.betti_at(RR(1.5))
            == sglmy.homology(source, 1, ring=GF(3), threshold=QQ(5) / 3).betti
        )


def test_sages_numbers_are_coefficients() -> None:
    found = sglmy.homology(BOWTIE)
    (coordinate,) = found.class_of([(QQ(c) / 3, path) for c, path in found.cycles[1][0]])
    assert coordinate * 3 == 1
    assert sglmy.Laplacian(BOWTIE, 1).matrix().to_sage().nullity() == 1


def test_ctrl_c_under_sages_signal_handler() -> None:
    graph = random_digraph(0, 40, 0.5)
    assert interrupted(lambda: sglmy.classify(graph, 3, sample=10**5))
