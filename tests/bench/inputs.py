"""The benchmark's graphs: seeded families, written as edge lists, and the public networks."""

import gzip
import itertools
import os
import random
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

Arrow = tuple[int, int, int]


@dataclass(frozen=True)
class Input:
    name: str
    #: Gives the graph's file. A generated one is written into the folder that it is passed.
    file: Callable[[Path], Path]
    #: The flags that read it.
    reading: tuple[str, ...] = ()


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


def two_hubs(count: int) -> Input:
    """So many sources reach so many sinks through both hubs. Every other source has one negative arrow."""

    def arrows() -> Iterator[Arrow]:
        for hub, v in itertools.product((0, 1), range(2, count + 2)):
            yield v, hub, -1 if hub and v % 2 else 1
            yield hub, count + v, 1

    return generated(f"two hubs, {count:,} sources and sinks", arrows)


def complete(vertices: int) -> Input:
    """All arrows, with distinct weights in a random order. One in five is negative."""

    def arrows() -> Iterator[Arrow]:
        generator = random.Random(1)
        pairs = list(itertools.permutations(range(vertices), 2))
        generator.shuffle(pairs)
        for weight, (tail, head) in enumerate(pairs, 1):
            yield tail, head, -weight if generator.random() < 0.2 else weight

    return generated(f"complete {vertices}", arrows)


def rows_of(file: Path) -> list[Arrow]:
    """Of an edge list with whole numbers in its first three columns."""
    data = gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes()
    return [tuple(map(int, row)) for row in re.findall(rb"(?m)^(\d+)[ ,\t](\d+)[ ,\t](-?\d+)", data)]


def entries_of(file: Path) -> list[tuple[int, int, float]]:
    """Of a matrix, those off its diagonal that are not zero."""
    numpy = import_module("numpy")
    matrix = numpy.load(file) if file.suffix == ".npy" else numpy.loadtxt(file, delimiter=",")
    return [(i, j, float(x)) for (i, j), x in numpy.ndenumerate(matrix) if i != j and x != 0]


def derived(name: str, graph: Input, arrows: Callable[[Path], Iterable[Arrow]]) -> Input:
    """`arrows` makes it from the file of `graph`."""
    return Input(name, lambda folder: generated(name, lambda: arrows(graph.file(folder))).file(folder))


def flipped(graph: Input) -> Input:
    """One sign in a hundred is changed."""

    def arrows(file: Path) -> Iterator[Arrow]:
        rows = rows_of(file)
        chosen = set(random.Random(1).sample(range(len(rows)), len(rows) // 100))
        return ((tail, head, -w if i in chosen else w) for i, (tail, head, w) in enumerate(rows))

    return derived(f"{graph.name}, flipped", graph, arrows)


def strongest(matrix: Input, count: int) -> Input:
    def arrows(file: Path) -> Iterator[Arrow]:
        entries = sorted(entries_of(file), key=lambda entry: -abs(entry[2]))[:count]
        return ((tail, head, 1 if w > 0 else -1) for tail, head, w in sorted(entries))

    return derived(f"{matrix.name}, {count:,} strongest", matrix, arrows)


def by_level(graph: Input) -> Input:
    """Without signs, and with the vertices renumbered from 0. A weight is the rank of |w|, from 1 for the largest."""

    def arrows(file: Path) -> Iterator[Arrow]:
        rows = entries_of(file) if file.suffix == ".csv" else rows_of(file)
        levels = {w: k for k, w in enumerate(sorted({abs(w) for _, _, w in rows}, reverse=True), 1)}
        numbers: dict[int, int] = {}
        for tail, head, w in rows:
            yield (
                numbers.setdefault(tail, len(numbers)),
                numbers.setdefault(head, len(numbers)),
                levels[abs(w)],
            )

    return derived(f"{graph.name}, unsigned", graph, arrows)


def unsigned(graph: Input) -> Input:
    """The same arrows, all positive, with no loop or repeat, and the vertices renumbered from 0."""

    def arrows(file: Path) -> Iterator[Arrow]:
        numbers: dict[int, int] = {}
        for tail, head in dict.fromkeys(row[:2] for row in rows_of(file)):
            if tail != head:
                yield numbers.setdefault(tail, len(numbers)), numbers.setdefault(head, len(numbers)), 1

    return Input(graph.name, derived(f"unsigned {graph.name}", graph, arrows).file)


#: Each public network's file, and its first Betti numbers.
NETWORKS = {
    "Bitcoin Alpha": ("soc-sign-bitcoinalpha.csv.gz", [4, 319, 54, 27]),
    "Bitcoin OTC": ("soc-sign-bitcoinotc.csv.gz", [3, 488, 87]),
    "CollecTRI": ("collectri.csv", [6, 2085, 1974, 3293]),
    "Wikipedia": ("wikipedia_edges.csv", [26, 4695, 7599]),
    "Slashdot": ("soc-sign-Slashdot081106.txt.gz", [0, 76452, 124717]),
}


#: Each weighted network's file, and the flags that read it.
WEIGHTED = {
    "brain, 100 regions": ("HCP_144125_maximum_schaefer_100.csv", ()),
    "brain, 200 regions": ("HCP_124624_minimum_schaefer_200.csv", ()),
    "brain, 400 regions": ("HCP_169949_median_schaefer_400.csv", ()),
    "rainfall": ("rainfall_adj.npz", ()),
    "stocks": ("OPCL2000.npy", ()),
    "Bitcoin Alpha by rating": (NETWORKS["Bitcoin Alpha"][0], ()),
    "Bitcoin Alpha by time": (NETWORKS["Bitcoin Alpha"][0], ("--by", "value", "--weight-column", "4")),
    "proteins": ("ppi_adj.npz", ()),
}


def networks(*wanted: tuple[str, int]) -> Iterator[tuple[Input, int]]:
    """Of these pairs of a name and a degree, the ones whose file is in SGLMY_DATA_DIR."""

    def stored(name: str, path: Path) -> Input:
        return Input(name, lambda _: path, WEIGHTED[name][1] if name in WEIGHTED else ())

    folder = os.environ.get("SGLMY_DATA_DIR")
    for name, degree in wanted:
        if folder and (path := Path(folder, (NETWORKS | WEIGHTED)[name][0])).exists():
            yield stored(name, path), degree
