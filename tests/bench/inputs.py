"""The benchmark's graphs: seeded families, written as edge lists, and the public networks."""

import gzip
import os
import random
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

Arrow = tuple[int, int, int]


@dataclass(frozen=True)
class Input:
    name: str
    #: Gives the graph's file. A generated one is written into the folder that it is passed.
    file: Callable[[Path], Path]


def generated(name: str, arrows: Callable[[], Iterable[Arrow]]) -> Input:
    def file(folder: Path) -> Path:
        path = folder / (re.sub(r"\W+", "-", name) + ".txt")
        if not path.exists():
            with path.open("w") as out:
                out.writelines(f"{tail} {head} {sign}\n" for tail, head, sign in arrows())
        return path

    return Input(name, file)


def random_digraph(vertices: int, arrows: int, seed: int = 1) -> Input:
    """Uniform among the digraphs of that size. One arrow in five is negative."""

    def draw() -> Iterator[Arrow]:
        generator = random.Random(seed)
        for pair in generator.sample(range(vertices * (vertices - 1)), arrows):
            tail, step = divmod(pair, vertices - 1)
            yield tail, (tail + 1 + step) % vertices, -1 if generator.random() < 0.2 else 1

    return generated(f"random {vertices:,} / {arrows:,}" + (f", seed {seed}" if seed != 1 else ""), draw)


def torus(rows: int, columns: int) -> Input:
    def grid() -> Iterator[Arrow]:
        for v in range(rows * columns):
            yield v, (v + columns) % (rows * columns), 1
            yield v, v - v % columns + (v + 1) % columns, 1

    return generated(f"torus {rows:,} × {columns:,}", grid)


def star(leaves: int, direction: str) -> Input:
    def spokes() -> Iterator[Arrow]:
        for leaf in range(1, leaves + 1):
            if direction != "inward":
                yield 0, leaf, 1
            if direction != "outward":
                yield leaf, 0, 1

    return generated(f"star {leaves:,}, {direction}", spokes)


def unsigned(graph: Input) -> Input:
    """The same arrows, all positive, with no loop or repeat, and the vertices renumbered from 0.

    The graph's file must have numbered vertices in its first two columns.
    """

    def file(folder: Path) -> Path:
        def arrows() -> Iterator[Arrow]:
            source = graph.file(folder)
            data = gzip.decompress(source.read_bytes()) if source.suffix == ".gz" else source.read_bytes()
            numbers: dict[bytes, int] = {}
            for tail, head in dict.fromkeys(re.findall(rb"^(\d+)[ ,\t](\d+)", data, re.MULTILINE)):
                if tail != head:
                    yield numbers.setdefault(tail, len(numbers)), numbers.setdefault(head, len(numbers)), 1

        return generated(f"unsigned {graph.name}", arrows).file(folder)

    return Input(graph.name, file)


#: Each public network's file, and its Betti numbers to degree 2.
NETWORKS = {
    "Bitcoin Alpha": ("soc-sign-bitcoinalpha.csv.gz", [4, 319, 54]),
    "Bitcoin OTC": ("soc-sign-bitcoinotc.csv.gz", [3, 488, 87]),
    "CollecTRI": ("collectri.csv", [6, 2085, 1974]),
    "Wikipedia": ("wikipedia_edges.csv", [26, 4695, 7599]),
    "Slashdot": ("soc-sign-Slashdot081106.txt.gz", [0, 76452, 124717]),
}


def networks(*wanted: tuple[str, int]) -> Iterator[tuple[Input, int]]:
    """Of these pairs of a name and a degree, the ones whose file is in SGLMY_DATA_DIR."""

    def stored(name: str, path: Path) -> Input:
        return Input(name, lambda _: path)

    folder = os.environ.get("SGLMY_DATA_DIR")
    for name, degree in wanted:
        if folder and (path := Path(folder, NETWORKS[name][0])).exists():
            yield stored(name, path), degree
