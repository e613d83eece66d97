"""The interpreter's lock, Ctrl-C, progress, and executors. No test here depends on a clock."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pytest
import sglmy
from distributed import Client, LocalCluster
from support import BOWTIE, PAPER, interrupted, random_digraph, random_weights

GRAPHS = [random_digraph(seed) for seed in range(12)]
SIGNED = random_digraph(3, 6, 0.45)
DENSE = random_digraph(0, 40, 0.5)


@pytest.mark.parametrize("threads", [1, 2])
def test_another_thread_runs_and_ctrl_c_stops(threads: int) -> None:
    assert interrupted(lambda: sglmy.classify(DENSE, 3, sample=10**5, threads=threads))
    assert sglmy.homology(BOWTIE).betti == (0, 1, 0)


def test_ctrl_c_leaves_no_half_certificate(tmp_path: Path) -> None:
    with pytest.raises(KeyboardInterrupt):
        sglmy.certify(DENSE, tmp_path / "proof", 3, progress=lambda *_: signal.raise_signal(signal.SIGINT))
    assert list(tmp_path.iterdir()) == []


def test_progress_comes_on_the_callers_thread_and_may_raise() -> None:
    seen = []

    def report(stage: str, done: int, total: int) -> None:
        seen.append(threading.get_ident())
        if len(seen) == 3:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        sglmy.classify(DENSE, 3, sample=10**5, threads=2, progress=report)
    assert seen == [threading.get_ident()] * 3


def test_a_late_exception_from_progress_loses_no_file(tmp_path: Path) -> None:
    (tmp_path / "proof").write_text("kept")
    with pytest.raises(ZeroDivisionError):
        sglmy.certify(BOWTIE, tmp_path / "proof", progress=lambda *_: 1 / 0)
    assert (tmp_path / "proof").read_text() == "kept"


def test_shards_add_up() -> None:
    first, second, third = (sglmy.classify(SIGNED, shard=(i, 3)) for i in (1, 2, 3))
    whole = sglmy.classify(SIGNED)
    assert third + first + second == whole
    assert sum(entry.signings for entry in whole.classes) == 2 ** len(SIGNED.arrows)
    for other in [first, whole, sglmy.classify(SIGNED, 1, shard=(2, 3))]:
        with pytest.raises(sglmy.InputError):
            first + other


def agrees_with_one_process(executor: Executor) -> None:
    assert sglmy.classify(SIGNED, executor=executor, tasks=9) == sglmy.classify(SIGNED)
    assert sglmy.classify(SIGNED, sample=5, executor=executor, tasks=7) == sglmy.classify(SIGNED, sample=5)
    # These vertices cannot be pickled, and the file is known to this process only.
    graphs = [*GRAPHS, [(threading.Lock(), threading.Lock(), -1)], PAPER / "five-101.txt"]
    for found, graph in zip(
        sglmy.homology_batch(graphs, executor=executor, cycles=True), graphs, strict=True
    ):
        alone = sglmy.homology(graph)
        assert (found, found.cycles, found.cocycles) == (alone, alone.cycles, alone.cocycles)
    weighted = [*map(random_weights, range(4)), [(threading.Lock(), threading.Lock(), -0.5)]]
    for found, graph in zip(
        sglmy.barcode_batch(weighted, executor=executor, by="distance", cycles=True), weighted, strict=True
    ):
        alone = sglmy.barcode(graph, by="distance")
        assert (found, found.cycles, found.betti_at(3)) == (alone, alone.cycles, alone.betti_at(3))
    with pytest.raises(sglmy.LimitError, match="memory"):
        sglmy.homology_batch([DENSE], 6, memory="1M", executor=executor)


def test_thread_pool() -> None:
    with ThreadPoolExecutor(3) as pool:
        agrees_with_one_process(pool)
        assert interrupted(lambda: sglmy.classify(DENSE, 3, sample=10**5, executor=pool))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_process_pool(method: str) -> None:
    sglmy.classify(SIGNED, threads=2)  # A fork then leaves worker threads behind.
    with ProcessPoolExecutor(2, multiprocessing.get_context(method)) as pool:
        agrees_with_one_process(pool)
        assert sglmy.classify(SIGNED, executor=pool, tasks=2, threads=2) == sglmy.classify(SIGNED)


def test_batch_counts_and_names_the_bad_graph() -> None:
    counts = []
    sglmy.homology_batch(GRAPHS, progress=lambda stage, *count: counts.append(count))
    assert counts == [(done, 12) for done in range(1, 13)]
    with pytest.raises(sglmy.InputError, match=r"graphs\[1\]"):
        sglmy.homology_batch([BOWTIE, [(0, 1, "maybe")]])


class Losing(Executor):
    """The worker that first runs the sixth task dies, with the results that it holds."""

    def __init__(self, executor: Executor, marker: Path) -> None:
        self.executor, self.marker, self.count = executor, marker, 0

    def submit(self, task: Callable[..., Any], /, *arguments: Any) -> Future[Any]:
        marker = self.marker

        def fatal(*arguments: Any) -> Any:
            if not marker.exists():
                marker.write_text(str(os.getpid()))
                os._exit(1)
            return task(*arguments)

        self.count += 1
        return self.executor.submit(fatal if self.count == 6 else task, *arguments)


def test_dask_cluster_that_loses_workers(tmp_path: Path) -> None:
    loopback = "127.0.0.1:0"
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=loopback,
            worker_dashboard_address=loopback,
            local_directory=tmp_path,
        ) as cluster,
        Client(cluster) as client,
    ):
        agrees_with_one_process(client.get_executor())
        first = set(client.run(os.getpid).values())
        losing = Losing(client.get_executor(), tmp_path / "classify")
        assert sglmy.classify(SIGNED, executor=losing, tasks=16) == sglmy.classify(SIGNED)
        assert int(losing.marker.read_text()) in first
        losing = Losing(client.get_executor(), tmp_path / "batch")
        assert sglmy.homology_batch(GRAPHS, executor=losing) == sglmy.homology_batch(GRAPHS)
        assert losing.marker.exists()
