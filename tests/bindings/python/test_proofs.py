"""Certificates of each subject, in named files and in file objects; what `verify` demands; and comparison."""

import gzip
import io
import json
from pathlib import Path
from typing import Any

import pytest
import sglmy
from support import BOWTIE, PAPER, SQUARE, command_json, polar_graph, random_digraph


def proof(*arguments: Any, **options: Any) -> bytes:
    file = io.BytesIO()
    sglmy.certify(arguments[0], file, *arguments[1:], **options)
    return file.getvalue()


def test_a_barcode_is_proved(tmp_path: Path) -> None:
    file = tmp_path / "square.jsonl.gz"
    found = sglmy.certify(SQUARE, file, barcode=True, cycles=True)
    assert (found, len(found.cycles[1][0])) == (sglmy.barcode(SQUARE), 4)
    verdict = sglmy.verify(file, SQUARE)
    assert (verdict.proves, verdict.by, verdict.bars, verdict.betti) == (
        "barcode",
        "strength",
        found.bars,
        (1, 0),
    )
    assert json.loads(verdict.to_json()) == command_json("verify", file)
    assert "barcode" in str(verdict)
    for same in [iter(SQUARE), sglmy.Graph(SQUARE), found.filtration]:
        assert sglmy.verify(file, same)
    assert not sglmy.verify(file, [(t, h, w / 2) for t, h, w in SQUARE])
    assert not sglmy.verify(file, SQUARE, by="distance")
    with pytest.raises(sglmy.InputError, match="weight"):
        sglmy.verify(file, [(t, h) for t, h, _ in SQUARE])


def test_torsion_is_proved_and_has_cycles() -> None:
    graph = polar_graph(6)
    found = sglmy.certify(graph, file := io.BytesIO(), 1, ring="Z", regular=False)
    verdict = sglmy.verify(io.BytesIO(file.getvalue()), graph)
    assert verdict.torsion == found.torsion == ((), (6,))
    assert "Z/6" in str(verdict)
    (cycle,) = found.torsion_cycles[1]
    for prime in (2, 3, 5):
        modular = sglmy.homology(graph, 1, ring=f"GF({prime})", regular=False)
        assert any(modular.class_of(cycle)) == (6 % prime == 0)


def test_a_valid_proof_of_something_else_is_rejected() -> None:
    content = proof(BOWTIE, 1, ring="GF(3)")
    assert sglmy.verify(io.BytesIO(content), BOWTIE, ring="GF(3)", max_degree=0, regular=True)
    for demand in [{"ring": "Q"}, {"max_degree": 2}, {"regular": False}, {"barcode": True}]:
        assert not sglmy.verify(io.BytesIO(content), **demand), demand


class Trickle(io.RawIOBase):
    """Takes a few bytes at a time."""

    content = b""

    def write(self, block: bytes) -> int:
        self.content += block[:5000]
        return len(block[:5000])


def test_file_objects(tmp_path: Path) -> None:
    graph = sglmy.Graph([(f"{t}é" * 500, f"{h}é" * 500, s) for t, h, s in random_digraph(0, 60, 0.1).arrows])
    sglmy.certify(graph, tmp_path / "proof", 1)
    whole = (tmp_path / "proof").read_bytes()
    text, raw = io.StringIO(), Trickle()
    for file in (text, raw):
        sglmy.certify(graph, file, 1)
    assert whole == proof(graph, 1) == text.getvalue().encode() == raw.content
    packed = gzip.compress(whole)
    for file in [io.StringIO(whole.decode()), io.BytesIO(packed), gzip.open(io.BytesIO(packed))]:
        assert sglmy.verify(file, graph)
    assert not sglmy.verify(io.BytesIO(whole[: whole.rindex(b"{")]))


def test_a_files_own_error_comes_through() -> None:
    class Broken(io.BytesIO):
        def write(self, block: bytes) -> int:
            if block:
                raise OSError("the disk is full")
            return 0

        def read(self, size: int) -> bytes:
            raise OSError("the disk is gone")

    with pytest.raises(OSError, match="full"):
        sglmy.certify(random_digraph(0, 30), Broken())
    with pytest.raises(OSError, match="gone"):
        sglmy.verify(Broken())
    with pytest.raises(TypeError, match="open file"):
        sglmy.certify(BOWTIE, 3)


def test_the_size_limit(tmp_path: Path) -> None:
    with pytest.raises(sglmy.LimitError, match="max_size="):
        sglmy.certify(random_digraph(0, 30), tmp_path / "proof", max_size="1K")
    assert list(tmp_path.iterdir()) == []


def five(*negative: str) -> sglmy.Graph:
    pairs = [(t, h) for t, h, _ in sglmy.Graph(PAPER / "five-101.txt").arrows]
    return sglmy.Graph([(t, h, -1 if t + h in negative else 1) for t, h in pairs])


def test_compare_on_the_papers_digraph(tmp_path: Path) -> None:
    first, second, third = five("23", "24"), five("23", "24", "01"), five("20", "13", "14")
    found = sglmy.compare(first, second, cycles=True)
    assert (found.first_betti[1], found.second_betti[1], found.shared[1], found.lost[1], found.gained[1]) == (
        2,
        4,
        2,
        0,
        2,
    )
    assert (found.flipped_arrows, found.common_arrows) == (1, len(first.arrows) - 1)
    assert all(
        any(sglmy.homology(second).class_of(c)) for c in found.shared_cycles[1] + found.gained_cycles[1]
    )
    assert sglmy.compare(first, third).shared[1] == 0
    assert "switching" in str(sglmy.compare(second, third))
    first.save(tmp_path / "first.csv")
    second.save(tmp_path / "second.graphml")
    assert (tmp_path / "second.graphml").read_text().startswith("<?xml")
    files = tmp_path / "first.csv", tmp_path / "second.graphml"
    assert json.loads(sglmy.compare(*files, cycles=True).to_json()) == command_json(
        "compare", *files, "--cycles"
    )
    with pytest.raises(sglmy.InputError, match="name"):
        sglmy.compare(first, [("x", "y")])


def test_errors_help() -> None:
    with pytest.raises(
        TypeError, match=r"homology\(\).*'maxdegree' \(did you mean 'max_degree'\?\).* ring, .* threshold"
    ):
        sglmy.homology(BOWTIE, maxdegree=1)
    with pytest.raises(TypeError, match=r"^Graph\(\).*it takes source, vertices, undirected"):
        sglmy.Graph(SQUARE, colour="red")
    with pytest.raises(TypeError, match=r"^barcode_batch\(\).* executor"):
        sglmy.barcode_batch([SQUARE], pool=None)
    for degree, kind in [(-1, sglmy.InputError), (65, sglmy.LimitError), (10**30, sglmy.InputError)]:
        with pytest.raises(kind, match="64, not"):
            sglmy.homology(BOWTIE, degree)
    with pytest.raises(sglmy.InputError, match="from 0 to 2, not -1"):
        sglmy.ChainComplex(BOWTIE, 1).basis(-1)
