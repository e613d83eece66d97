"""The sections that hold sglmy against dense matrices, and against other programs."""

import shutil
import subprocess
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from harness import Bench, Row, Section, against, cost, say
from inputs import by_level, complete, networks, random_digraph, torus, unsigned
from peer import PEERS


def baseline(bench: Bench) -> Iterator[Row]:
    """Against dense exact matrices"""
    cases = [(torus(12, 12), 2), (random_digraph(30, 120), 2), (random_digraph(100, 500), 1)]
    for graph, degree in [*cases, (random_digraph(100, 500), 2)]:
        if row := bench.start(graph, degree):
            ours = bench.homology(graph, degree)
            program = bench.options.build / "bin/bench_dense"
            dense = bench.rival("dense", program, graph.file(bench.scratch), degree)
            row["Betti numbers"] = bench.agreed(ours, dense)
            yield row | cost(ours) | against("dense FLINT", dense, ours)


@cache
def install_peer(bench: Bench, name: str) -> Path | None:
    """Its interpreter. Each peer has its own environment, since they pin their dependencies."""
    venv: Path = bench.options.build / "venv" / name
    if not (venv / "installed").exists():
        say(f"installing {name} into {venv}")
        subprocess.run([sys.executable, "-m", "venv", venv], check=True)
        pip = [str(venv / "bin/pip"), "install", "-q", "--disable-pip-version-check", "--only-binary=:all:"]
        if subprocess.run(pip + PEERS[name].requirements, stdout=sys.stderr).returncode != 0:
            shutil.rmtree(venv)
            bench.notes.append(f"`{name}` could not be installed, and was not measured.")
            return None
        (venv / "installed").touch()
    return venv / "bin/python"


def peers(bench: Bench) -> Iterator[Row]:
    """Against other programs: unsigned, regular, over GF(2)"""
    script = Path(__file__).with_name("peer.py")
    cases = [(random_digraph(100, 500), 1), (random_digraph(1000, 14_000), 1), (torus(250, 250), 1)]
    for signed, degree in [*cases, *networks(("Bitcoin Alpha", 1), ("Wikipedia", 1))]:
        if row := bench.start(graph := unsigned(signed), degree):
            ours = bench.homology(graph, degree, "GF(2)")
            arguments = (graph.file(bench.scratch), bench.options.threads)
            theirs = {
                name: bench.rival(name, python, script, name, *arguments)
                for name in PEERS
                if (python := install_peer(bench, name))
            }
            row |= {"Betti numbers": bench.agreed(ours, *theirs.values())} | cost(ours)
            for name, run in theirs.items():
                row |= against(name, run, ours)
            yield row


def peer_barcodes(bench: Bench) -> Iterator[Row]:
    """Barcodes against another program: unsigned, regular, over GF(2)"""
    script, name = Path(__file__).with_name("peer.py"), "grpphati-rs"
    cases = [(complete(50), 1), *networks(("brain, 100 regions", 1), ("Bitcoin Alpha by rating", 1))]
    for signed, degree in cases:
        if (row := bench.start(graph := by_level(signed), degree)) and (python := install_peer(bench, name)):
            ours = bench.barcode(graph, degree, "--by", "value", "--ring", "GF(2)")
            theirs = bench.rival(
                name, python, script, "bars", graph.file(bench.scratch), bench.options.threads
            )
            yield row | {"bars": bench.same_bars(ours, theirs)} | cost(ours) | against(name, theirs, ours)


SECTIONS: dict[str, Section] = {"baseline": baseline, "peers": peers, "peer-barcodes": peer_barcodes}
