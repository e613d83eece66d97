"""The graphs that the tests share, and the installed command."""

import itertools
import json
import random
import shutil
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import sglmy

ROOT = Path(__file__).parents[3]
PAPER = ROOT / "proofs" / "paper"

BOWTIE_EDGES = [(0, 1, -1), (1, 2, 1), (2, 0, 1), (0, 3, -1), (3, 4, 1), (4, 0, 1)]
BOWTIE = sglmy.Graph(BOWTIE_EDGES, undirected=True)
# A square that closes at 0.6, and whose diagonal fills it at 0.2.
SQUARE = [("a", "b", 0.9), ("b", "c", 0.8), ("a", "d", 0.7), ("c", "d", 0.6), ("a", "c", 0.2)]


def random_digraph(seed: int, vertices: int = 8, density: float = 0.3, negative: float = 0.3) -> sglmy.Graph:
    chance = random.Random(seed).random
    pairs = [pair for pair in itertools.permutations(range(vertices), 2) if chance() < density]
    return sglmy.Graph(
        [(*pair, -1 if chance() < negative else 1) for pair in pairs], vertices=range(vertices)
    )


def random_weights(seed: int, vertices: int = 7) -> list[tuple[int, int, int]]:
    """Half of all arrows, with ties among their weights."""
    source = random.Random(seed)
    pairs = [pair for pair in itertools.permutations(range(vertices), 2) if source.random() < 0.5]
    return [(*pair, source.randint(1, 12) * source.choice([1, 1, 1, -1])) for pair in pairs]


def polar_graph(k: int) -> sglmy.Graph:
    """Two poles joined both ways to a cycle of length 2k, the one to even vertices and the other to odd ones.

    Chowdhury, Huntsman and Yutin found that its non-regular homology has the torsion Z/k in degree 1.
    """
    ring = [(v, (v + 1) % (2 * k)) for v in range(2 * k)]
    spokes = [(v, "AB"[v % 2]) for v in range(2 * k)]
    return sglmy.Graph(ring + spokes + [spoke[::-1] for spoke in spokes])


def twisted_torus(n: int = 5) -> sglmy.Graph:
    """The product of two directed cycles, one of them negative: Z/2 in degrees 0 and 1."""
    cells = list(itertools.product(range(n), repeat=2))
    across = [((i, j), ((i + 1) % n, j), -1 if i == 0 else 1) for i, j in cells]
    return sglmy.Graph(across + [((i, j), (i, (j + 1) % n), 1) for i, j in cells])


def command(*arguments: object) -> str:
    """The output of the program that was installed beside this interpreter, or else of the one on the PATH."""
    program = shutil.which("sglmy", path=Path(sys.executable).parent) or "sglmy"
    return subprocess.run(
        [program, *map(str, arguments)], check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def command_json(*arguments: object) -> Any:
    return json.loads(command(*arguments, "--json"))


def interrupted(call: Callable[[], object]) -> bool:
    """Whether a very long call stops when another thread, which runs only if the call lets it, presses Ctrl-C."""
    started = threading.Event()

    def press() -> None:
        started.wait()
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    thread, interval = threading.Thread(target=press), sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread.start()
        started.set()
        call()
    except KeyboardInterrupt:
        return True
    finally:
        sys.setswitchinterval(interval)
        thread.join()
    return False
