"""From Python's values to the rows that the library builds a graph of, under the rules that files obey."""

import decimal
import numbers
import operator
import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, NoReturn

from . import _native, _tuples
from ._errors import InputError, in_python_terms
from ._options import Options, control

COLUMN_OPTIONS = ("source_column", "target_column", "sign_column")


class Read(NamedTuple):
    result: _tuples.ReadResult
    vertices: tuple[Any, ...] | None = None
    """None if the vertices are their names."""


def is_a(value: object, module: str, name: str) -> bool:
    """`isinstance` for a class of an optional library, which it never imports."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def plain(value: Any) -> Any:
    """NumPy's scalars as Python's own, but for times, which would turn into bare integers."""
    return value.item() if is_a(value, "numpy", "generic") and value.dtype.kind not in "mM" else value


def is_missing(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return value is None or (pandas is not None and value is pandas.NA) or bool(value != value)


def fraction(value: Any) -> Fraction:
    """Any `numbers.Rational`. In Sage, its numerator and denominator are methods."""
    parts = (value.numerator, value.denominator)
    return Fraction(*(operator.index(part() if callable(part) else part) for part in parts))


def encodable(text: str) -> str:
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def _sign_map(sign_map: str | Mapping[Any, int] | None) -> str:
    if not isinstance(sign_map, Mapping):
        return sign_map or ""
    for value, sign in sign_map.items():
        if isinstance(sign, bool) or sign not in (1, -1, 0) or "," in str(value):
            raise InputError(
                f"sign_map takes values without commas to +1, -1 or 0, not {value!r} to {sign!r}"
            )
    return ",".join(f"{'' if is_missing(value) else value}={int(sign)}" for value, sign in sign_map.items())


def read_options(options: Options, columns: Iterable[object] = ("", "", "")) -> _native.ReadOptions:
    """`columns` stands for the three options that choose columns."""
    rule = options.get("conflicts", "refuse")
    if rule not in _native.Conflicts.__members__:
        raise InputError(f"conflicts must be one of {', '.join(_native.Conflicts.__members__)}, not {rule!r}")
    source, target, sign = ("" if column is None else str(column) for column in columns)
    return _native.ReadOptions(
        bool(options.get("undirected")),
        bool(options.get("directed")),
        bool(options.get("unsigned")),
        options.get("format") or "",
        _native.Conflicts[rule],
        bool(options.get("strict")),
        source,
        target,
        sign,
        _sign_map(options.get("sign_map")),
        control(options),
    )


class Rows:
    """Collects the vertices and the rows of one object. A place in it is counted in `unit`s, from 1."""

    def __init__(
        self, name: str, unit: str, options: Options, columns: Iterable[object] = ("", "", "")
    ) -> None:
        self.name, self.unit, self.options = name, unit, options
        self.reader = _native.Reader(name, unit, read_options(options, columns))
        self.index: dict[Hashable, int] = {}
        self._tails: list[int] = []
        self._heads: list[int] = []
        self._signs: list[str] = []
        self._places: list[int] = []

    def fail(self, cause: str, place: int = 0) -> NoReturn:
        raise InputError(in_python_terms(f"{self.name}{f', {self.unit} {place}' if place else ''}: {cause}"))

    def warn(self, cause: str) -> None:
        self.reader.warn(0, encodable(cause))

    def refuse_options(self, *names: str) -> None:
        for name in names:
            if self.options.get(name) is not None:
                self.fail(f"{name}= does not apply to it")

    def vertex(self, label: Any, place: int = 0) -> int:
        """The number of a vertex, which is added if it is new."""
        try:
            number = self.index.get(label)
        except TypeError:
            self.fail(f"{label!r} cannot be a vertex, because it is not hashable", place)
        if number is None:
            if is_missing(label) or (isinstance(label, str) and not label):
                self.fail(f"a vertex is missing: it is {label!r}", place)
            number = self.index[plain(label)] = len(self.index)
        return number

    def cell(self, value: Any, place: int = 0) -> str:
        """A sign or a weight as a file would hold it. It never passes through a float, which could round it to 0."""
        if type(value) is float or (type(value) is int and value.bit_length() < 64):
            return repr(value) if value == value else ""
        value = plain(value)
        if isinstance(value, str):
            return encodable(value)
        if (
            isinstance(value, numbers.Rational)
            and not isinstance(value, bool)
            and not hasattr(value, "dtype")
        ):
            return self._rational_cell(fraction(value), place)
        if (
            value is None
            or isinstance(value, numbers.Real | decimal.Decimal)
            or is_a(value, "pandas.api.typing", "NAType")
        ):
            return "" if is_missing(value) else str(value)
        # No sign reads so, and the library refuses it wherever a sign is needed. The plain text would not do:
        # -1 in GF(3) prints as 2.
        return encodable(f"{type(value).__name__} {value}")

    def _rational_cell(self, value: Fraction, place: int) -> str:
        digits = value.numerator.bit_length() + value.denominator.bit_length()
        context = decimal.Context(prec=digits, Emax=decimal.MAX_EMAX, Emin=decimal.MIN_EMIN)
        quotient = context.divide(value.numerator, value.denominator)
        if context.flags[decimal.Inexact] and self.options.get("conflicts") == "sum":
            self.fail(f"conflicts='sum' adds decimals, and {value} is not one; clear the denominators", place)
        return str(quotient)

    def add(self, tail: int, head: int, cell: str, place: int) -> None:
        self._tails.append(tail)
        self._heads.append(head)
        self._signs.append(cell)
        self._places.append(place)

    def _names(self) -> list[str]:
        """Distinct vertices keep distinct names, even where they print alike."""
        vertices = list(self.index)
        names = [encodable(str(vertex)) for vertex in vertices]
        first: dict[str, int] = {}
        for number, name in enumerate(names):
            if (other := first.setdefault(name.strip(), number)) != number:
                self.warn(f"{vertices[other]!r} and {vertices[number]!r} look alike, but are two vertices")
                break
        else:
            return names
        uses = Counter(names)
        names = [
            name if uses[name] == 1 else encodable(repr(v)) for v, name in zip(vertices, names, strict=True)
        ]
        taken: set[str] = set()
        for number, name in enumerate(names):
            while names[number] in taken:
                names[number] = name = f"{name}#{number}"
            taken.add(name)
        return names

    def finish(
        self, kind: str, columns: Sequence[object] = (None, None, None), undirected: bool = False
    ) -> Read:
        links = (self._tails, self._heads, self._signs, self._places)
        found = self.reader.finish(self._names(), links, undirected)
        source, target, sign = ("" if column is None else str(column) for column in columns)
        sign = "" if self.options.get("unsigned") else sign
        return Read((found[0], kind, "", source, target, sign, *found[6:]), tuple(self.index))
