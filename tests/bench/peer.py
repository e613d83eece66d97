"""Other programs' path homology of an unsigned digraph, to degree 1 over GF(2): peer.py NAME FILE THREADS.

It runs in the peer's own environment, and prints the Betti numbers as JSON. docs/performance.md says what
each peer computes.
"""

import json
import os
import sys
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

Arrows = list[tuple[int, int, float]]


def phlite_grpph(vertices: int, arrows: Arrows) -> list[int]:
    essential, pairings = import_module("phlite_grpph").grpph(vertices, arrows)
    # At time 1 the shortest-path filtration is the digraph itself.
    return [len(essential[0]), len(essential[1]) + sum(death > 1 for _, death in pairings[1])]


def grpphati_rs(vertices: int, arrows: Arrows) -> list[int]:
    core = import_module("grpphati_rs.grpphati_rs")
    times: dict[int, dict[int, float]] = {v: {} for v in range(vertices)}
    cells = [core.GrpphatiRsColumn("Node", [v], 0.0) for v in range(vertices)]
    for tail, head, _ in arrows:
        times[tail][head] = 0.0
        cells.append(core.GrpphatiRsColumn("Edge", [tail, head], 0.0))
    # It also lists the triangles that lack an arrow, as entering at infinity.
    cells += [cell for cell in core.get_rph_two_cells(times) if cell.get_entrance_time() == 0]
    degrees = [cells[i].dimension() for i in core.sparsify_and_decompose(cells).unpaired]
    return [degrees.count(0), degrees.count(1)]


@dataclass(frozen=True)
class Peer:
    requirements: list[str]
    betti: Callable[[int, Arrows], list[int]]


PEERS = {
    "phlite-grpph": Peer(["phlite-grpph==0.1.1"], phlite_grpph),
    "grpphati-rs": Peer(["grpphati==0.4.1", "grpphati-rs==0.3.1"], grpphati_rs),
}


def main(name: str, file: str, threads: str) -> None:
    os.environ["RAYON_NUM_THREADS"] = threads
    with open(file) as lines:
        arrows = [(int(tail), int(head), 1.0) for tail, head, _ in map(str.split, lines)]
    vertices = 1 + max(max(tail, head) for tail, head, _ in arrows)
    print(json.dumps({"betti": PEERS[name].betti(vertices, arrows)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
