"""Persistent signed path homology: when each class is born, and when it dies."""

import base64
import html
import math
from collections.abc import Iterable
from concurrent.futures import Executor
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias, Unpack

from . import _native, _tuples
from ._chain import Chain, chain_to_native, chains_from_native
from ._display import convention
from ._draw import Drawing
from ._errors import InputError
from ._executor import read_all, run_all
from ._filtration import Filtration, VertexValues, as_filtration
from ._graph import Graph, GraphLike
from ._options import Options, Settings, whole_number
from ._plot import plot_barcode
from ._stored import Stored
from ._values import Value, value_text, values_from_text

BarTexts: TypeAlias = list[list[tuple[str, str]]]


class Bar(NamedTuple):
    """In the units of the weights, exactly: a `Decimal`, a `Fraction`, or a date as text."""

    birth: Value | None
    """None for the start."""
    death: Value | None
    """None for never."""


class _Summary(NamedTuple):
    """What a worker sends back. Vertices are numbers here, so the caller's own objects never travel."""

    bars: BarTexts
    cycles: list[list[_tuples.Chain]] | None


def summarize_barcode(found: _native.Barcode, cycles: bool) -> _Summary:
    bars = found.bars()
    return _Summary(bars, list(map(found.cycles, range(len(bars)))) if cycles else None)


def bars_from_text(texts: BarTexts) -> tuple[tuple[Bar, ...], ...]:
    values = iter(values_from_text([text for bars in texts for bar in bars for text in bar]))
    return tuple(tuple(Bar(next(values), next(values)) for _ in bars) for bars in texts)


class Barcode(Stored):
    """What `barcode` found. Each tuple is indexed by the degree, from 0 to `max_degree`.

    Cycles are computed when they are first used. `cycles=True` saves a second pass for that.
    """

    filtration: Filtration
    ring: str
    regular: bool
    max_degree: int
    bars: tuple[tuple[Bar, ...], ...]
    """The longest first, and then by birth. By strength or distance, the values are |w|."""

    _settings: Settings

    @classmethod
    def _of(cls, filtration: Filtration, settings: Settings, summary: _Summary) -> "Barcode":
        self = cls.__new__(cls)
        self.filtration, self._settings = filtration, settings
        self.ring, self.regular, self.max_degree = settings.ring, settings.regular, settings.max_degree
        self.bars = bars_from_text(summary.bars)
        if summary.cycles is not None:
            self.cycles = tuple(chains_from_native(self.graph, each) for each in summary.cycles)
        return self

    def _to_native(self, *, cycles: bool = False) -> _native.Barcode:
        bars = [[(_text(birth), _text(death)) for birth, death in each] for each in self.bars]
        chains = [[chain_to_native(self.graph, c) for c in each] for each in self.cycles] if cycles else None
        return _native.restore_barcode(
            self.filtration._native, _native.Ring(self.ring), self.regular, bars, chains
        )

    @cached_property
    def _barcode(self) -> _native.Barcode:
        return self._to_native()

    @property
    def graph(self) -> Graph:
        """All that ever enters."""
        return self.filtration.graph

    @property
    def by(self) -> str:
        return self.filtration.by

    @cached_property
    def cycles(self) -> tuple[tuple[Chain, ...], ...]:
        """For each bar, a cycle that is there at its birth and becomes a boundary exactly at its death."""
        found = _native.barcode(self.filtration._native, self._settings.native(cycles=True))
        return tuple(chains_from_native(self.graph, found.cycles(p)) for p in range(self.max_degree + 1))

    def betti_at(self, value: Any) -> tuple[int, ...]:
        """The Betti numbers once this value has entered: those of `homology` with that `threshold`."""
        return tuple(self._barcode.betti_at(value_text(value)))

    def diagrams(self) -> list[Any]:
        """For each degree, an (n, 2) NumPy array of births and deaths, as `ripser` gives and persim and GUDHI take.

        The rows are those of `bars`, rounded to floats, with `inf` for never. Strengths are negated, so that no birth
        is above its death, and a date is in seconds since 1970. The start is 0 by distance, and else the first value.
        """
        import numpy

        sign = -1 if self.by == "strength" else 1
        return [
            numpy.array(
                [(sign * b, math.inf if d is None else sign * d) for b, d in self._barcode.numbers(p)],
                dtype=float,
            ).reshape(-1, 2)
            for p in range(self.max_degree + 1)
        ]

    def plot(self, axes: Any = None) -> Any:
        """Draws the bars and the diagram with matplotlib, on a pair of `axes` or else anew, and returns the figure."""
        return plot_barcode(self.diagrams(), self.by, self.filtration._native.dated(), axes)

    def draw(self, degree: int = 1, index: int = 0, *, cover: bool = False) -> Drawing:
        """The cycle of `bars[degree][index]` in the graph at its birth; of a large graph, only what is near it."""
        bars = self.bars[whole_number("degree", degree, 0, self.max_degree)]
        if not bars:
            raise InputError(f"there is no bar of degree {degree}")
        index = whole_number("index", index, 0, len(bars) - 1)
        return Drawing(self._to_native(cycles=True).dot(int(degree), index, bool(cover)))

    def to_json(self, *, cycles: bool = False) -> str:
        """What the command line prints with `--json`, and with `cycles` under `--cycles`."""
        return self._to_native(cycles=cycles).json(bool(cycles))

    def _load(self, state: dict[str, Any]) -> None:
        super()._load(state)
        self._settings = Settings(self.max_degree, self.ring, self.regular, {})

    def _key(self) -> tuple[object, ...]:
        return self.filtration, self.ring, self.regular, self.bars

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Barcode):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"<Barcode {convention(self.ring, self.regular)}, by {self.by}: {tuple(map(len, self.bars))} bars>"

    def __str__(self) -> str:
        return self._barcode.text().strip("\n")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        # As an image, the picture's styles and ids stay out of the notebook's page.
        picture = base64.b64encode(self._barcode.svg().encode()).decode()
        image = f'<img src="data:image/svg+xml;base64,{picture}" alt="The barcode and its diagram"/>'
        return f"<div><pre>{html.escape(str(self))}</pre>{image}</div>"


def _text(value: Value | None) -> str:
    return "" if value is None else value_text(value)


def _compute(settings: Settings, filtration: Filtration, cycles: bool) -> _Summary:
    return summarize_barcode(_native.barcode(filtration._native, settings.native(cycles)), cycles)


def barcode(
    graph: GraphLike,
    max_degree: int = 1,
    *,
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    vertex_values: VertexValues | None = None,
    **options: Unpack[Options],
) -> Barcode:
    """The exact barcode of a weighted signed network, in degrees 0 to `max_degree`.

    `graph` is a `Filtration`, or anything that `homology` takes, with weights. `by` says which arrows enter first:
    "strength" (the largest |w|, by default), "distance" (the smallest |w|) or "value" (the smallest w). Vertices
    are there from the start, unless `vertex_values` gives each a value. `ring` is "Q" or "GF(p)".
    """
    settings = Settings.of(max_degree, ring, regular, options)
    filtration = as_filtration(graph, vertex_values, options)
    return Barcode._of(filtration, settings, _compute(settings, filtration, bool(cycles)))


def barcode_batch(
    graphs: Iterable[GraphLike],
    max_degree: int = 1,
    *,
    executor: Executor | None = None,
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    vertex_values: VertexValues | None = None,
    **options: Unpack[Options],
) -> list[Barcode]:
    """`barcode` of each graph, in order, on any executor: a pool, or a Dask client's `get_executor()`.

    The graphs are read here, so workers need no access to the files. On an executor, `threads` (1 by default)
    and `memory` hold for each graph.
    """
    settings = Settings.of(max_degree, ring, regular, options)
    read = read_all("barcode", graphs, lambda graph: as_filtration(graph, vertex_values, options))
    found = run_all(_compute, settings, [(each._named(), bool(cycles)) for each in read], executor, "graphs")
    return [Barcode._of(each, settings, summary) for each, summary in zip(read, found, strict=True)]
