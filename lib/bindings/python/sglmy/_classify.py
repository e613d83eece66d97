"""The Betti vectors of all signings of one graph, here or in shards on an executor."""

import functools
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import Unpack

from . import _native, _tuples
from ._display import Table, Tabular, convention, counted
from ._errors import InputError
from ._executor import run_all
from ._graph import Arrow, Graph, GraphLike, as_graph
from ._options import Options, Settings, whole_number
from ._stored import Stored

_LARGEST = 2**64 - 1
_TASKS = 64


@dataclass(frozen=True)
class BettiClass(Stored):
    """The signings that have one Betti vector."""

    betti: tuple[int, ...]
    signings: int
    switching_classes: int
    negative: tuple[Arrow, ...]
    """The negative arrows of a representative. An edge of a signed graph appears once."""


@dataclass(frozen=True)
class Classification(Tabular):
    """What `classify` found, by ascending Betti vector. Different shards of one classification add up with `+`."""

    graph: Graph
    max_degree: int
    ring: str
    regular: bool
    classes: tuple[BettiClass, ...]
    total_switching_classes: int
    """Of the whole graph. The counts in `classes` are of those that were visited."""
    sample: int | None
    seed: int | None
    shards: frozenset[tuple[int, int]]
    """The shards (i, n) that it covers. The whole is the one shard (1, 1)."""

    def __add__(self, other: "Classification") -> "Classification":
        if not isinstance(other, Classification):
            return NotImplemented
        if replace(other, classes=self.classes, shards=self.shards) != self:
            raise InputError("only shards of one classification, with the same graph and settings, add up")
        found = _native.merge_shards(self._to_native(), other._to_native())
        return _from_native(self._settings(), self.graph, self.sample or 0, self.seed or 0, found)

    def to_json(self) -> str:
        """What the command line prints with `--json`."""
        selection = (*min(self.shards), self.sample or 0, self.seed or 0)
        return _native.classification_json(
            self.graph._native, self._to_native(), self._settings().native(), selection
        )

    def _settings(self) -> Settings:
        return Settings(self.max_degree, self.ring, self.regular, {})

    def _to_native(self) -> _tuples.Classification:
        index = self.graph.index
        classes = [
            (
                list(c.betti),
                c.signings,
                c.switching_classes,
                [(index(t), index(h), s) for t, h, s in c.negative],
            )
            for c in self.classes
        ]
        return classes, self.total_switching_classes, sorted(i for i, _ in self.shards), min(self.shards)[1]

    def _table(self) -> Table:
        visited = sum(entry.switching_classes for entry in self.classes)
        total = counted(self.total_switching_classes, "switching class", "switching classes")
        what = "All signings" if self.sample is None else f"A sample (seed {self.seed}) of the signings"
        if self.shards != {(1, 1)}:
            what = f"Part of {what.lower()}"
        link = "—" if self.graph.undirected else "→"
        return Table(
            f"{what} {convention(self.ring, self.regular)}: {visited:,} of {total}",
            ["betti", "signings", "switching classes", "negative in a representative"],
            (
                [
                    c.betti,
                    c.signings,
                    c.switching_classes,
                    ", ".join(f"{tail}{link}{head}" for tail, head, _ in c.negative) or "none",
                ]
                for c in self.classes
            ),
        )


def _classify_shard(settings: Settings, graph: Graph, selection: _tuples.Selection) -> _tuples.Classification:
    return _native.classify(graph._native, settings.native(), selection)


def _from_native(
    settings: Settings, graph: Graph, sample: int, seed: int, found: _tuples.Classification
) -> Classification:
    classes = tuple(
        BettiClass(tuple(betti), signings, count, graph._arrows_from_native(negative))
        for betti, signings, count, negative in found[0]
    )
    return Classification(
        graph,
        settings.max_degree,
        settings.ring,
        settings.regular,
        classes,
        found[1],
        sample or None,
        seed if sample else None,
        frozenset((part, found[3]) for part in found[2]),
    )


def classify(
    graph: GraphLike,
    max_degree: int = 2,
    *,
    ring: object = "Q",
    regular: bool = True,
    sample: int | None = None,
    seed: int = 0,
    shard: tuple[int, int] | None = None,
    executor: Executor | None = None,
    tasks: int | None = None,
    **options: Unpack[Options],
) -> Classification:
    """The Betti vectors of all signings of a graph, computed once for each switching class.

    Raises `LimitError` at once if there are too many classes; `sample` then draws that many of them, by `seed`.
    `shard=(i, n)` does part i, from 1, of n. An `executor` (a pool, or a Dask client's `get_executor()`) is given
    all the parts as `tasks` tasks, 64 by default, each with `threads` (1 by default) and `memory`.
    """
    settings = Settings.of(max_degree, ring, regular, options)
    sample = 0 if sample is None else whole_number("sample", sample, 1, _LARGEST)
    seed = whole_number("seed", seed, 0, _LARGEST)
    graph = as_graph(graph, options)
    if executor is None:
        if tasks is not None:
            raise InputError("tasks needs an executor")
        part, parts = (1, 1) if shard is None else shard
        parts = whole_number("the number of shards", parts, 1, _LARGEST)
        selection = (whole_number("the shard", part, 1, parts), parts, sample, seed)
        return _from_native(settings, graph, sample, seed, _classify_shard(settings, graph, selection))
    if shard is not None:
        raise InputError("an executor runs every shard, so it does not go with shard")
    parts = _TASKS if tasks is None else whole_number("tasks", tasks, 1)
    selections = [(part, parts, sample, seed) for part in range(1, parts + 1)]
    named = graph._named()
    found = run_all(_classify_shard, settings, [(named, each) for each in selections], executor, "shards")
    return _from_native(settings, graph, sample, seed, functools.reduce(_native.merge_shards, found))
