"""Other programs' path homology of an unsigned digraph, to degree 1 over GF(2): peer.py NAME FILE THREADS.

It runs in the peer's own environment, and prints the Betti numbers as JSON. With "bars" for the NAME, it prints
the barcode of grpphati-rs. docs/performance.md says what each peer computes.
"""

import itertools
import json
import math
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


def grpphati_bars(vertices: int, arrows: Arrows) -> list[list[tuple[float | None, float | None]]]:
    """Each arrow enters at its weight, which is above 0."""
    core = import_module("grpphati_rs.grpphati_rs")
    times: dict[int, dict[int, float]] = {v: {} for v in range(vertices)}
    cells = [core.GrpphatiRsColumn("Node", [v], 0.0) for v in range(vertices)]
    for tail, head, time in sorted(arrows, key=lambda arrow: arrow[2]):
        times[tail][head] = time
        cells.append(core.GrpphatiRsColumn("Edge", [tail, head], time))
    # It also lists the triangles that lack an arrow, as entering at infinity.
    entrance = core.GrpphatiRsColumn.get_entrance_time
    cells += sorted(
        (cell for cell in core.get_rph_two_cells(times) if entrance(cell) < math.inf), key=entrance
    )
    found = core.sparsify_and_decompose(cells)
    bars = [[], []]
    for born, died in itertools.chain(found.paired, ((i, None) for i in found.unpaired)):
        if cells[born].dimension() < 2:
            birth, death = entrance(cells[born]), died and entrance(cells[died])
            if birth != death:
                bars[cells[born].dimension()].append((birth or None, death))
    return bars


def grpphati_rs(vertices: int, arrows: Arrows) -> list[int]:
    return [sum(death is None for _, death in bars) for bars in grpphati_bars(vertices, arrows)]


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
        arrows = [(int(tail), int(head), float(weight)) for tail, head, weight in map(str.split, lines)]
    vertices = 1 + max(max(tail, head) for tail, head, _ in arrows)
    key, compute = ("bars", grpphati_bars) if name == "bars" else ("betti", PEERS[name].betti)
    print(json.dumps({key: compute(vertices, arrows)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
