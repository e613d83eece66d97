"""The results against the paper, against theorems, and against the command line."""

from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest
import scipy.io
import scipy.linalg
import sglmy
from sglmy import InputError
from support import (
    BOWTIE,
    BOWTIE_EDGES,
    PAPER,
    command,
    command_json,
    polar_graph,
    random_digraph,
    twisted_torus,
)


def test_bowtie() -> None:
    found = sglmy.homology(BOWTIE_EDGES, undirected=True)
    assert (found.betti, found.omega, found.rank) == ((0, 1, 0), (5, 12, 12), (0, 5, 6, 6))
    assert sglmy.__version__ in command("--version")


def test_torsion() -> None:
    assert sglmy.homology(twisted_torus(), ring="Z").torsion == ((2,), (2,), ())
    assert sglmy.homology(twisted_torus(), ring="GF(2)").betti == (1, 2, 1)
    assert sglmy.homology(polar_graph(6), 1, ring="Z", regular=False).torsion == ((), (6,))


@pytest.mark.parametrize(("ring", "regular"), [("Q", True), ("Z", False), ("GF(3)", True)])
def test_homology_and_classification_are_the_commands(tmp_path: Path, ring: str, regular: bool) -> None:
    file = tmp_path / "graph.txt"
    random_digraph(1, 6, 0.4).save(file)
    flags = ["--ring", ring, *([] if regular else ["--non-regular"])]
    ours, theirs = sglmy.homology(file, ring=ring, regular=regular), command_json("homology", file, *flags)
    for key in ("betti", "omega", "rank"):
        assert list(getattr(ours, key)) == theirs[key]
    sample = sglmy.classify(file, ring=ring, regular=regular, sample=20, seed=5, shard=(2, 3))
    printed = command_json("classify", file, *flags, "--sample", 20, "--seed", 5, "--shard", "2/3")
    assert [(list(c.betti), c.signings) for c in sample.classes] == [
        (c["betti"], int(c["signings"])) for c in printed["classes"]
    ]


def test_classes_are_exact_fractions() -> None:
    found = sglmy.homology(BOWTIE)
    (cycle,) = found.cycles[1]
    assert sglmy.boundary(BOWTIE, cycle) == ()
    scale = Fraction(-(10**5000), 7)
    bounding = sglmy.ChainComplex(BOWTIE).image(2)[0]
    assert found.class_of([(c * scale, path) for c, path in cycle] + list(bounding)) == (scale,)
    assert found.class_of([], 1) == (0,)
    huge = sglmy.boundary(BOWTIE, {((0, 1), (1, -1)): 2**200})
    assert [c for c, _ in huge] == [-(2**200)] * 2
    for chain in [cycle[1:], [(0.5, cycle[0].path)], [(1, (0, 1))], [(1, ((9, 1),))], [(1, ((0, 0),))], []]:
        with pytest.raises(InputError):
            found.class_of(chain)


@pytest.mark.parametrize("seed", range(5))
def test_complex_and_cover(seed: int) -> None:
    graph = random_digraph(seed)
    found, complex_ = sglmy.homology(graph), sglmy.ChainComplex(graph)
    for p in (1, 2, 3):
        assert (
            np.linalg.matrix_rank(np.asarray(complex_.boundary_matrix(p)))
            == found.rank[p]
            == len(complex_.image(p))
        )
        assert len(complex_.kernel(p)) == len(complex_.basis(p)) - found.rank[p]
    assert (
        complex_.boundary_matrix(1).to_scipy() @ complex_.boundary_matrix(2).to_scipy()
    ).count_nonzero() == 0
    plus = sglmy.homology(graph, unsigned=True).betti
    assert sglmy.homology(sglmy.double_cover(graph), 1).betti[0] == plus[0] + found.betti[0]
    for chain in complex_.basis(2):
        lifted = sglmy.to_cover(graph, chain)
        assert sglmy.from_cover(graph, lifted) == chain
        assert sglmy.deck(graph, lifted) == tuple((-c, path) for c, path in lifted)


def test_switching_and_balance() -> None:
    switched = sglmy.switched(BOWTIE, {1: -1})
    assert (switched.sign(0, 1), switched.sign(1, 2)) == (1, -1)
    assert sglmy.switching_between(BOWTIE, switched) == {0: 1, 1: -1, 2: 1, 3: 1, 4: 1}
    assert sglmy.switching_between(BOWTIE, sglmy.Graph(BOWTIE, unsigned=True)) is None
    graph = sglmy.Graph([("a", "b", -1), ("x", "y", 1), ("y", "x", -1)])
    balanced, unbalanced = sglmy.components(graph)
    assert balanced.sides == {"a": 1, "b": -1}
    assert set(unbalanced.negative_cycle) == {("x", "y", 1), ("y", "x", -1)}
    assert (sglmy.is_balanced(graph), sglmy.cover_splits(graph, "a"), sglmy.cover_splits(graph, "x")) == (
        False,
        True,
        False,
    )
    with pytest.raises(InputError, match="at 1 it is 0"):
        sglmy.switched(BOWTIE, {1: 0})


def test_morphisms() -> None:
    files = [PAPER / name for name in ("suspension-left-2.txt", "suspension-right-2.txt", "suspension.map")]
    induced, printed = sglmy.Morphism(*files).induced_map(), command_json("map", *files)
    assert [[list(map(str, row)) for row in matrix.tolist()] for matrix in induced.matrices] == printed[
        "matrices"
    ]
    assert list(induced.rank) == printed["rank"]

    swap = sglmy.Morphism(BOWTIE, BOWTIE, {0: 0, 1: 3, 2: 4, 3: 1, 4: 2})
    assert swap @ swap == sglmy.Morphism.identity(BOWTIE)
    assert swap.induced_map().matrices[1].tolist() == [[-1]]
    found = sglmy.homology(BOWTIE)
    assert found.class_of(swap.chain_map(found.cycles[1][0])) == (-1,)

    flip = {0: 0, 1: 2, 2: 1, 3: 3, 4: 4}
    with pytest.raises(sglmy.NotAMorphism) as caught:
        sglmy.Morphism(BOWTIE, BOWTIE, flip)
    assert caught.value.arrow == (0, 1, -1)
    solved = sglmy.Morphism.find_switching(BOWTIE, BOWTIE, flip)
    assert solved.switching == {0: 1, 1: -1, 2: -1, 3: 1, 4: 1}
    assert solved.lift().vertex_map[1, 1] == (2, -1)
    with pytest.raises(InputError, match="no image for 1"):
        sglmy.Morphism(BOWTIE, BOWTIE, {0: 0})


def test_certificates(tmp_path: Path) -> None:
    proof, file = tmp_path / "proof.jsonl", tmp_path / "bowtie.txt"
    BOWTIE.save(file)
    assert sglmy.certify(file, proof).betti == sglmy.verify(proof, BOWTIE).betti == (0, 1, 0)
    assert proof.read_text() == command("certify", file, "-o", "-")
    assert not sglmy.verify(proof, BOWTIE, unsigned=True)
    kept = proof.read_text()
    with pytest.raises(sglmy.LimitError):
        sglmy.certify(BOWTIE, proof, max_size=100)
    assert proof.read_text() == kept
    proof.write_text("".join(kept.splitlines(keepends=True)[:-1]))
    verdict = sglmy.verify(proof)
    assert not verdict
    assert verdict.reason in str(verdict)
    with pytest.raises(InputError, match="would replace"):
        sglmy.certify(file, file)


def test_laplacians() -> None:
    laplacian = sglmy.Laplacian(BOWTIE, 1)
    floats = np.sort(np.linalg.eigvals(np.asarray(laplacian.matrix())).real)
    exact = laplacian.eigenvalues(30)
    assert np.allclose(floats, [float(value) for value in exact])
    assert (laplacian.nullity, exact.count(Decimal(0))) == (1, 1)
    assert sglmy.boundary(BOWTIE, laplacian.harmonic_chains()[0]) == ()
    assert laplacian.gram_matrix() == sglmy.ChainComplex(BOWTIE).gram_matrix(1)
    assert len(laplacian.basis()) == laplacian.dimension == 12
    signed = sglmy.signed_laplacian([("a", "b", -1)], undirected=True)
    assert signed.matrix.tolist() == [[1, 1], [1, 1]]
    assert [c for c, _ in signed.kernel[0]] == [1, -1]


def test_crosschecks(tmp_path: Path) -> None:
    assert sglmy.crosscheck_numbers(BOWTIE, betti=np.array([0, 1, 0]))
    wrong = sglmy.crosscheck_numbers(BOWTIE, betti=[1, 0, 0])
    assert not wrong
    assert "signs-ignored" in wrong.causes

    matrix = np.asarray(sglmy.Laplacian(BOWTIE, 1).matrix())
    kernel, values = scipy.linalg.null_space(matrix), np.linalg.eigvalsh(matrix)
    np.savetxt(tmp_path / "kernel.txt", kernel)
    np.savetxt(tmp_path / "values.txt", values)
    walk = [(c / 3, path) for c, path in sglmy.homology(BOWTIE).cycles[1][0]]
    for vectors in [kernel, kernel[:, 0], [kernel[:, 0]], tmp_path / "kernel.txt", [walk]]:
        assert sglmy.crosscheck_cycles(BOWTIE, 1, vectors)
    assert not sglmy.crosscheck_cycles(BOWTIE, 1, kernel + np.eye(12, 1) / 1000)
    assert sglmy.crosscheck_eigenvalues(BOWTIE, 1, values)
    assert sglmy.crosscheck_eigenvalues(BOWTIE, 1, tmp_path / "values.txt")
    assert not sglmy.crosscheck_eigenvalues(BOWTIE, 1, values + 1e-6)
    for bad in [values * np.nan, values + 1j]:
        with pytest.raises(InputError):
            sglmy.crosscheck_eigenvalues(BOWTIE, 1, bad)


def test_export(tmp_path: Path) -> None:
    file = tmp_path / "out" / "boundary_2.mtx"
    assert file in sglmy.export_matrices(BOWTIE, tmp_path / "out")
    assert scipy.io.mmread(file).toarray().tolist() == sglmy.ChainComplex(BOWTIE).boundary_matrix(2).tolist()


@pytest.mark.parametrize(
    ("keywords", "error"),
    [
        ({"max_degree": -1}, InputError),
        ({"max_degree": 1.5}, TypeError),
        ({"max_degree": 1000}, sglmy.LimitError),
        ({"ring": "GF(4)"}, InputError),
        ({"memory": "plenty"}, InputError),
        ({"threads": -1}, InputError),
        ({"undirectd": True}, TypeError),
        ({"sign_column": "w"}, InputError),
    ],
)
def test_bad_arguments(keywords: dict[str, Any], error: type[Exception]) -> None:
    with pytest.raises(error):
        sglmy.homology(BOWTIE, **keywords)


def test_memory_budget() -> None:
    with pytest.raises(sglmy.LimitError, match="memory="):
        sglmy.homology(random_digraph(0, 30, 1), 6, memory="1M")
