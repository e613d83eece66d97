"""From Python's values to the names, cells and options that the library reads. It decides nothing."""

import sys
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, NoReturn, TypeAlias

from . import _native, _tuples
from ._errors import InputError, in_python_terms
from ._options import Options, control, whole_number
from ._values import value_text

COLUMN_OPTIONS = ("source_column", "target_column", "sign_column", "weight_column")
FILE_OPTIONS = ("skip_rows", "delimiter", "sheet")


class Read(NamedTuple):
    result: _tuples.ReadResult
    vertices: tuple[Any, ...] | None = None
    """None if the vertices are their names."""
    again: "Source | None" = None
    """Reads the same input, with these options over those that it had."""

    @property
    def filtration(self) -> Any:
        """The native one, or None if weights were not asked for."""
        return self.result[12]


Source: TypeAlias = Callable[[Options, bool], Read]
"""An input that later changes to the user's object do not reach. The flag asks for a filtration."""


def is_a(value: object, module: str, name: str) -> bool:
    """`isinstance` for a class of an optional library, which it never imports."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def plain(value: Any) -> Any:
    """NumPy's scalars as Python's own, but for times, which would turn into bare integers."""
    return value.item() if is_a(value, "numpy", "generic") and value.dtype.kind not in "mM" else value


def is_missing(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    if value is None or (pandas is not None and value is pandas.NA):
        return True
    return not getattr(value, "shape", None) and bool(value != value)


def encodable(text: str) -> str:
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def cell(value: Any) -> str:
    """A value as a file would hold it."""
    kind = type(value)
    if kind is str:
        return encodable(value)
    if kind is float or (kind is int and value.bit_length() < 64):
        return repr(value) if value == value else ""
    return "" if is_missing(value) else encodable(value_text(value))


def cells_of_array(array: Any) -> list[str]:
    """Of a NumPy vector. A short float keeps its own shortest decimal, which Python's float would lengthen."""
    if array.dtype.kind in "biu" or array.dtype == float:
        return [cell(value) for value in array.tolist()]
    return [cell(value) for value in array]


def fail(name: str, cause: str, place: str = "") -> NoReturn:
    raise InputError(in_python_terms(f"{name}{f', {place}' if place else ''}: {cause}"))


def refuse_options(name: str, options: Options, *keys: str) -> None:
    for key in keys:
        if options.get(key) is not None:
            fail(name, f"{key}= does not apply to it")


def _sign_map(sign_map: str | Mapping[Any, int] | None) -> str:
    if not isinstance(sign_map, Mapping):
        return sign_map or ""
    for value, sign in sign_map.items():
        if isinstance(sign, bool) or sign not in (1, -1, 0) or "," in str(value):
            raise InputError(
                f"sign_map takes values without commas to +1, -1 or 0, not {value!r} to {sign!r}"
            )
    return ",".join(f"{'' if is_missing(value) else value}={int(sign)}" for value, sign in sign_map.items())


def read_options(options: Options, weights: bool = False) -> _native.ReadOptions:
    def text(key: str) -> str:
        return "" if options.get(key) is None else encodable(str(options.get(key)))

    rule = options.get("conflicts", "refuse")
    if rule not in _native.Conflicts.__members__:
        raise InputError(f"conflicts must be one of {', '.join(_native.Conflicts.__members__)}, not {rule!r}")
    how = _native.ReadOptions(
        bool(options.get("undirected")),
        bool(options.get("directed")),
        bool(options.get("unsigned")),
        text("format"),
        _native.Conflicts[rule],
        bool(options.get("strict")),
        text("source_column"),
        text("target_column"),
        text("sign_column"),
        _sign_map(options.get("sign_map")),
        control(options),
    )
    how.delimiter, how.sheet, how.weight_column = text("delimiter"), text("sheet"), text("weight_column")
    how.weights = weights
    if (header := options.get("header")) is not None:
        # To pandas, header=0 means that there is one.
        if not isinstance(plain(header), bool):
            raise TypeError(f"header must be True, False or None, not {header!r}")
        how.header = bool(header)
    if (skipped := options.get("skip_rows")) is not None:
        how.skip_rows = whole_number("skip_rows", skipped)
    if options.get("by") is not None:
        how.order_by(text("by"))
    if options.get("threshold") is not None:
        how.threshold = encodable(value_text(options.get("threshold")))
    return how


class Vertices:
    """The user's objects, numbered as they first come, and the names by which the library knows them."""

    def __init__(self, name: str, unit: str, first: Iterable[Any] = ()) -> None:
        self._name, self._unit = name, unit
        self.index: dict[Hashable, int] = {}
        self.alike: str | None = None
        for vertex in first:
            self.add(vertex)

    def add(self, label: Any, place: int = 0) -> int:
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

    def fail(self, cause: str, place: int = 0) -> NoReturn:
        fail(self._name, cause, f"{self._unit} {place}" if place else "")

    def names(self) -> list[str]:
        """Distinct vertices keep distinct names, even where they print alike. Then `alike` says so."""
        vertices = list(self.index)
        names = [encodable(str(vertex)) for vertex in vertices]
        uses = Counter(names)
        if len(uses) == len(names):
            return names
        shared = next(name for name in names if uses[name] > 1)
        one, other, *_ = (v for v, name in zip(vertices, names, strict=True) if name == shared)
        self.alike = encodable(f"{one!r} and {other!r} look alike, but are two vertices")
        names = [
            name if uses[name] == 1 else encodable(repr(v)) for v, name in zip(vertices, names, strict=True)
        ]
        taken: set[str] = set()
        for number, name in enumerate(names):
            while names[number] in taken:
                names[number] = name = f"{name}#{number}"
            taken.add(name)
        return names

    def reader(self, options: Options, weights: bool, names: Sequence[str]) -> _native.Reader:
        """One that starts with the vertices of these names."""
        reader = _native.Reader(self._name, self._unit, read_options(options, weights))
        if self.alike:
            reader.warn(self.alike)
        reader.set_vertices(list(names))
        return reader

    def of(self, result: _tuples.ReadResult, names: Sequence[str]) -> Read:
        """A name that is none of `names` was made by the library, and stands for itself."""
        objects = dict(zip(names, self.index, strict=True))
        return Read(result, tuple(objects.get(name, name) for name in result[0].names()))
