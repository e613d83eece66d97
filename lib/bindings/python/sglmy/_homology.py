"""Signed path homology: Betti numbers, torsion, cycles, cocycles, and the class of a cycle."""

import itertools
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from fractions import Fraction
from functools import cached_property
from typing import Any, Unpack

from . import _native, _tuples
from ._chain import (
    Chain,
    ChainLike,
    chain_to_native,
    chains_from_native,
    pairing,
    scaled_to_native,
)
from ._display import Table, Tabular, convention
from ._errors import InputError
from ._executor import read_all, run_all
from ._graph import Graph, GraphLike, as_graph
from ._options import Options, Settings, control, parse_ring, whole_number

_Numbers = tuple[list[int], list[int], list[int], list[list[int]]]
_Cycles = list[list[_tuples.Chain]]


class Homology(Tabular):
    """What `homology` found. Each tuple is indexed by the degree, from 0 to `max_degree`.

    Cycles and cocycles are computed when they are first used. `cycles=True` saves a second pass for that.
    Over Z they describe homology with rational coefficients.
    """

    graph: Graph
    ring: str
    regular: bool
    max_degree: int
    betti: tuple[int, ...]
    omega: tuple[int, ...]
    """The dimensions of the chain spaces Ω."""
    rank: tuple[int, ...]
    """The ranks of the boundary maps, up to degree `max_degree + 1`."""
    torsion: tuple[tuple[int, ...], ...]
    """The invariant factors above 1, each dividing the next. There are none over a field."""

    _settings: Settings
    _found: _native.Homology | None = None
    _same_bases = True

    @classmethod
    def _of(
        cls, graph: Graph, settings: Settings, numbers: _Numbers, cycles: _Cycles | None = None
    ) -> "Homology":
        self = cls.__new__(cls)
        self.graph, self._settings = graph, settings
        self.ring, self.regular, self.max_degree = settings.ring, settings.regular, settings.max_degree
        self.betti, self.omega, self.rank = map(tuple, numbers[:3])
        self.torsion = tuple(map(tuple, numbers[3]))
        if cycles is not None:
            self.cycles = self._chains(cycles.__getitem__)
        return self

    def _with_cycles(self) -> _native.Homology:
        if self._found is None:
            found = _native.homology(self.graph._native, self._settings.native(cycles=True))
            # Cycles that came in a pickle may be those of another release, which chose other bases.
            self._same_bases = "cycles" not in self.__dict__ or self.cycles == self._chains(found.cycles)
            self._found = found
        return self._found

    def _chains(self, in_degree: Callable[[int], list[_tuples.Chain]]) -> tuple[tuple[Chain, ...], ...]:
        return tuple(chains_from_native(self.graph, in_degree(p)) for p in range(self.max_degree + 1))

    @cached_property
    def cycles(self) -> tuple[tuple[Chain, ...], ...]:
        """In each degree, cycles whose classes are a basis. In degree 1 each is a closed walk in the cover."""
        return self._chains(self._with_cycles().cycles)

    @cached_property
    def torsion_cycles(self) -> tuple[tuple[Chain, ...], ...]:
        """In each degree, a cycle of each order in `torsion`. Together they generate the torsion subgroup."""
        return self._chains(self._with_cycles().torsion_cycles)

    @cached_property
    def cocycles(self) -> tuple[tuple[Chain, ...], ...]:
        """In each degree, cochains that vanish on boundaries. The i-th is nonzero on the i-th cycle alone."""
        found = self._with_cycles()
        if not self._same_bases:
            raise InputError(
                "these cycles were pickled by another release, without cocycles: compute them anew"
            )
        return self._chains(lambda p: found.cocycles(p, control(self._settings.options)))

    def class_of(self, cycle: ChainLike, degree: int | None = None) -> tuple[Fraction, ...]:
        """The coordinates of a cycle's class in `cycles[degree]`; over GF(p), residues from 0 to p - 1.

        Raises `InputError` if the chain is not an allowed cycle. Only an empty chain needs `degree`.
        """
        terms, denominator = scaled_to_native(self.graph, cycle)
        if degree is None and not terms:
            raise InputError("an empty chain needs a degree")
        degree = (
            len(terms[0][1]) - 1 if degree is None else whole_number("degree", degree, 0, self.max_degree)
        )
        prime = parse_ring(self.ring).characteristic()
        if denominator != 1 and prime:
            raise InputError(f"over {self.ring} the coefficients must be integers")
        values = self._with_cycles().class_of(terms, degree, control(self._settings.options))
        if not self._same_bases:
            values = []
            for basic, dual in zip(self.cycles[degree], self.cocycles[degree], strict=True):
                cochain = chain_to_native(self.graph, dual)
                value, unit = pairing(cochain, terms), pairing(cochain, chain_to_native(self.graph, basic))
                values.append(
                    Fraction(value * pow(unit, -1, prime) % prime) if prime else Fraction(value, unit)
                )
        return tuple(value / denominator for value in values)

    def to_json(self, *, cycles: bool = False) -> str:
        """What the command line prints with `--json`, and with `cycles` under `--cycles`."""
        numbers = self.betti, self.omega, self.rank, self.torsion
        chains = [[chain_to_native(self.graph, c) for c in each] for each in self.cycles] if cycles else []
        return _native.homology_json(numbers, self.graph._native, parse_ring(self.ring), self.regular, chains)

    def _state(self) -> dict[str, Any]:
        return super()._state() | ({} if self._found is None else {"cycles": self.cycles})

    def _load(self, state: dict[str, Any]) -> None:
        super()._load(state)
        self._settings = Settings(self.max_degree, self.ring, self.regular, {})

    def _key(self) -> tuple[object, ...]:
        return self.graph, self.ring, self.regular, self.betti, self.omega, self.rank, self.torsion

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Homology):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        torsion = f", torsion={self.torsion}" if self.ring == "Z" else ""
        return f"<Homology {convention(self.ring, self.regular)}: betti={self.betti}{torsion}>"

    def _group(self, p: int) -> str:
        powers = [(self.ring, self.betti[p])] if self.betti[p] else []
        powers += [(f"Z/{order}", len(list(run))) for order, run in itertools.groupby(self.torsion[p])]
        return " + ".join(g if n == 1 else f"({g})^{n}" if "/" in g else f"{g}^{n}" for g, n in powers) or "0"

    def _table(self) -> Table:
        return Table(
            f"Path homology {convention(self.ring, self.regular)}, of a {self.graph._summary()}",
            ["degree", "betti", "dim Ω", "rank ∂", "group"],
            [
                [p, self.betti[p], self.omega[p], self.rank[p], self._group(p)]
                for p in range(self.max_degree + 1)
            ],
        )


def _compute(settings: Settings, graph: Graph, cycles: bool) -> tuple[_Numbers, _Cycles | None]:
    """A worker's task. Vertices are numbers in its result, so the caller's own objects never travel."""
    found = _native.homology(graph._native, settings.native(cycles))
    return found.numbers(), list(map(found.cycles, range(settings.max_degree + 1))) if cycles else None


def homology(
    graph: GraphLike,
    max_degree: int = 2,
    *,
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    **options: Unpack[Options],
) -> Homology:
    """The exact signed path homology of a graph, in degrees 0 to `max_degree`.

    `graph` is a file name, (tail, head, sign) triples, a NetworkX or Sage graph, a pandas table, or a NumPy or
    SciPy matrix: see `Graph`. `ring` is "Q", "Z" or "GF(p)". `regular=False` keeps faces with two equal
    neighbours, as several other tools do.
    """
    settings = Settings.of(max_degree, ring, regular, options)
    graph = as_graph(graph, options)
    found = _native.homology(graph._native, settings.native(bool(cycles)))
    result = Homology._of(graph, settings, found.numbers())
    result._found = found if cycles else None
    return result


def homology_batch(
    graphs: Iterable[GraphLike],
    max_degree: int = 2,
    *,
    executor: Executor | None = None,
    ring: object = "Q",
    regular: bool = True,
    cycles: bool = False,
    **options: Unpack[Options],
) -> list[Homology]:
    """`homology` of each graph, in order, on any executor: a pool, or a Dask client's `get_executor()`.

    The graphs are read here, so workers need no access to the files. On an executor, `threads` (1 by default)
    and `memory` hold for each graph.
    """
    settings = Settings.of(max_degree, ring, regular, options)
    read = read_all("homology", graphs, lambda graph: as_graph(graph, options))
    found = run_all(
        _compute, settings, [(graph._named(), bool(cycles)) for graph in read], executor, "graphs"
    )
    return [Homology._of(graph, settings, *summary) for graph, summary in zip(read, found, strict=True)]
