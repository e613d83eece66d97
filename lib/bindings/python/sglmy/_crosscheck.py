"""Holding floating-point results against exact ones. A wrong claim is a false result, not an exception."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, Unpack

from . import _native, _tuples
from ._chain import terms_to_native
from ._display import Reported, Table, counted
from ._errors import InputError
from ._graph import Graph, GraphLike, as_graph
from ._options import File, Options, Settings, control, limited, whole_number


@dataclass(frozen=True)
class _Check(Reported):
    holds: bool

    def __bool__(self) -> bool:
        return self.holds

    def _verdict(self) -> str:
        return "The claim holds." if self.holds else "The claim is wrong."


def _yes(answer: bool) -> str:
    return "yes" if answer else "no"


class Numbers(NamedTuple):
    """Each starts in degree 0, so `rank` starts with 0."""

    betti: tuple[int, ...]
    omega: tuple[int, ...]
    rank: tuple[int, ...]


@dataclass(frozen=True)
class NumbersCheck(_Check):
    claimed: Numbers
    exact: Numbers
    causes: tuple[str, ...]
    """What gives the claimed numbers: "non-regular", "signs-ignored", "directions-ignored" or "modulo-2".

    If none does so alone, the smallest combinations that do, joined by "+".
    """
    untried: tuple[str, ...]
    """Causes that were too large to compute."""
    diagnosis: str = field(default="", compare=False)
    """The same in words; and with no such cause, the rank that must have been wrong."""

    def _table(self) -> Table:
        rows = [
            [name, p, value, exact[p], _yes(value == exact[p])]
            for name, claimed, exact in zip(Numbers._fields, self.claimed, self.exact, strict=True)
            for p, value in enumerate(claimed)
        ]
        notes = self.diagnosis.splitlines() or self.causes
        return Table(self._verdict(), ["number", "degree", "claimed", "exact", "agrees"], rows, notes)


class CheckedVector(NamedTuple):
    is_cycle: bool
    """Whether an exact cycle lies within the tolerance, relative to the vector's length."""
    allowed: bool
    residual: float
    """The length of its boundary, relative to its own."""
    coordinates: tuple[Fraction, ...]
    """Its class in `Homology.cycles`. Empty unless it is a cycle."""


@dataclass(frozen=True)
class CyclesCheck(_Check):
    """It holds if every vector is a cycle and `rank`, the dimension that they span in homology, is `betti`."""

    betti: int
    rank: int
    vectors: tuple[CheckedVector, ...]

    def _table(self) -> Table:
        rows = (
            [i, _yes(v.allowed), _yes(v.is_cycle), f"{v.residual:.3g}"] for i, v in enumerate(self.vectors)
        )
        span = f"They span {self.rank} of the {counted(self.betti, 'dimension')} of homology."
        return Table(self._verdict(), ["vector", "allowed", "cycle", "residual"], rows, [span])


class CheckedEigenvalue(NamedTuple):
    claimed: float
    exact: Decimal | None
    """None if the spectrum has run out."""
    holds: bool


@dataclass(frozen=True)
class EigenvaluesCheck(_Check):
    """The i-th smallest claim is held against the i-th smallest eigenvalue."""

    values: tuple[CheckedEigenvalue, ...]
    dimension: int
    nullity: int
    """How many eigenvalues are exactly zero."""
    tiny: int
    """How many more are within the tolerance of zero, and so pass for zero in floats."""
    first_nonzero: Decimal | None

    def _table(self) -> Table:
        # The table is cut short, and the values that fail must not be the ones that are cut.
        order = sorted(range(len(self.values)), key=lambda i: self.values[i].holds)
        rows = ([i, *self.values[i][:2], _yes(self.values[i].holds)] for i in order)
        notes = [f"Exactly zero: {self.nullity} of {counted(self.dimension, 'eigenvalue')}."]
        if self.first_nonzero is not None:
            notes.append(f"The first nonzero one is {self.first_nonzero:g}.")
        if self.tiny:
            notes.append(f"Nonzero, yet within the tolerance of zero: {self.tiny}.")
        return Table(self._verdict(), ["index", "claimed", "exact", "agrees"], rows, notes)


def _real(value: Any) -> float:
    """Refuses what `float` would take quietly: NumPy's complex numbers, and text."""
    if isinstance(value, str | bytes) or (number := complex(value)).imag != 0:
        raise InputError(f"{value!r} is not a real number")
    return number.real


def _numbers(lists: Iterable[Iterable[int]]) -> Numbers:
    return Numbers(
        *(tuple(whole_number("a claimed number", n, 0, 2**64 - 1) for n in each) for each in lists)
    )


def crosscheck_numbers(
    graph: GraphLike,
    *,
    betti: Iterable[int] = (),
    omega: Iterable[int] = (),
    rank: Iterable[int] = (),
    ring: object = "Q",
    regular: bool = True,
    **options: Unpack[Options],
) -> NumbersCheck:
    """Checks Betti numbers, dimensions of Ω or ranks, each from degree 0, and tries the usual causes of a mismatch."""
    claimed = _numbers([betti, omega, rank])
    settings = Settings.of(0, ring, regular, options)
    (holds, exact, causes, untried, diagnosis), json = _native.crosscheck_numbers(
        as_graph(graph, options)._native, claimed, settings.native()
    )
    return NumbersCheck(holds, claimed, _numbers(exact), tuple(causes), tuple(untried), diagnosis, _json=json)


def _float_chain(graph: Graph, vector: Any) -> _tuples.FloatChain:
    if not isinstance(vector, Iterable):
        raise InputError(f"vectors must be a list of vectors, but one of them is {vector!r}")
    if not isinstance(vector, Mapping):
        vector = list(vector)
        if not any(isinstance(entry, tuple | list) for entry in vector):
            return [], [_real(entry) for entry in vector], ""
    return [(_real(c), path) for c, path in terms_to_native(graph, vector)], [], ""


def _columns(vectors: Any) -> Iterable[Any]:
    """The vectors of an array are its columns, as NumPy and SciPy return them."""
    if not hasattr(vectors, "ndim"):
        return list(vectors)
    import numpy

    array = numpy.asarray(vectors.toarray() if hasattr(vectors, "toarray") else vectors)
    if array.ndim not in (1, 2):
        raise InputError(f"an array of vectors has 1 or 2 dimensions, not {array.ndim}")
    return list(numpy.atleast_2d(array.T).tolist())


def crosscheck_cycles(
    graph: GraphLike,
    degree: int,
    vectors: File | Iterable[Any],
    *,
    tolerance: float = _native.default_tolerance,
    regular: bool = True,
    **options: Unpack[Options],
) -> CyclesCheck:
    """Checks exactly whether float chains are cycles, what their classes are, and whether they span homology.

    `vectors` is a file, an array with a vector in each column, or a list of vectors. A vector is coordinates in
    `ChainComplex.basis(degree)` or on the exported paths, or a chain with float coefficients.
    """
    degree = limited("degree", degree)
    settings = Settings.of(degree, "Q", regular, options)
    graph = as_graph(graph, options)
    if isinstance(vectors, str | os.PathLike):
        chains = _native.read_float_chains(vectors, graph._native, degree, control(options))
    else:
        chains = [_float_chain(graph, vector) for vector in _columns(vectors)]
    (holds, betti, rank, found), json = _native.crosscheck_cycles(
        graph._native, degree, chains, _real(tolerance), settings.native()
    )
    checked = tuple(CheckedVector(*each[:3], tuple(each[3])) for each in found)
    return CyclesCheck(holds, betti, rank, checked, _json=json)


def crosscheck_eigenvalues(
    graph: GraphLike,
    degree: int,
    values: File | Iterable[float],
    *,
    tolerance: float = _native.default_tolerance,
    regular: bool = True,
    **options: Unpack[Options],
) -> EigenvaluesCheck:
    """Checks that the values, in any order, are the Hodge Laplacian's smallest eigenvalues, within `tolerance`."""
    degree = limited("degree", degree)
    settings = Settings.of(degree, "Q", regular, options)
    if isinstance(values, str | os.PathLike):
        floats = _native.read_floats(values, control(options))
    else:
        floats = [_real(value) for value in values]
    (holds, found, dimension, nullity, tiny, first), json = _native.crosscheck_eigenvalues(
        as_graph(graph, options)._native, degree, floats, _real(tolerance), settings.native()
    )
    checked = tuple(CheckedEigenvalue(x, Decimal(exact) if exact else None, ok) for x, exact, ok in found)
    return EigenvaluesCheck(
        holds, checked, dimension, nullity, tiny, None if first is None else Decimal(first), _json=json
    )
