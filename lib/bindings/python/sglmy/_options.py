"""The keywords that every function shares, checked and turned into the library's options."""

import operator
import os
import re
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, SupportsIndex, TypeAlias, TypedDict

from . import _native
from ._errors import InputError, LimitError, unknown_keyword, warn

File: TypeAlias = str | os.PathLike[str]
Progress: TypeAlias = Callable[[str, int, int], object]


class Options(TypedDict, total=False):
    """How a graph is read and how a call runs. Each is the command line's option of that name."""

    undirected: bool
    directed: bool
    unsigned: bool
    format: str | None
    conflicts: Literal["refuse", "drop", "first", "last", "sum"]
    strict: bool
    source_column: Hashable
    target_column: Hashable
    sign_column: Hashable
    sign_map: str | Mapping[Any, int] | None
    header: bool | None
    skip_rows: int | None
    delimiter: str | None
    sheet: str | int | None
    weight_column: Hashable
    by: Literal["strength", "distance", "value"] | None
    threshold: Any
    threads: int | None
    memory: int | str | None
    progress: Progress | None


def whole_number(name: str, value: SupportsIndex, least: int = 0, most: int = 2**31 - 1) -> int:
    """An argument as a plain int; NumPy's and Sage's integers pass, floats do not."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not least <= number <= most:
        raise InputError(f"{name} must be from {least} to {most}, not {number}")
    return number


def limited(name: str, value: SupportsIndex, limit: int = _native.degree_limit, least: int = 0) -> int:
    """A whole number up to one of the library's limits, by default that on a degree."""
    if isinstance(value, SupportsIndex) and limit < operator.index(value) < 2**31:
        raise LimitError(f"{name} must be from {least} to the limit of {limit}, not {value}")
    return whole_number(name, value, least, limit)


def parse_ring(ring: object) -> _native.Ring:
    """Takes "Q", "Z" or "GF(p)", or Sage's QQ, ZZ or GF(p), which are known by what they print."""
    name = {"Rational Field": "Q", "Integer Ring": "Z"}.get(str(ring), str(ring))
    return _native.Ring(re.sub(r"^Finite Field of size (\d+)$", r"GF(\1)", name))


def byte_count(name: str, size: int | str | None) -> int:
    """0 stands for the library's default."""
    if isinstance(size, str):
        size = _native.size_in_bytes(size.strip())
    return 0 if size is None else whole_number(name, size, 1, 2**64 - 1)


def control(options: Options, *, kept: bool = False) -> _native.Control:
    """How the call runs. It also refuses a keyword that `Options` does not have.

    A long run gets a warning with its estimate, unless the control is `kept` for later calls and so cannot time one.
    """
    if unknown := options.keys() - Options.__annotations__.keys():
        raise unknown_keyword(min(unknown), Options.__annotations__)
    threads, memory, progress = options.get("threads"), options.get("memory"), options.get("progress")
    if progress is not None and not callable(progress):
        raise TypeError("progress must be a function of (stage, done, total)")
    return _native.Control(
        0 if threads is None else whole_number("threads", threads),
        byte_count("memory", memory),
        progress,
        None if kept else lambda message: warn(message, RuntimeWarning),
    )


def running(options: Options) -> Options:
    """Those of the options that do not say how a graph is read."""
    return Options(
        threads=options.get("threads"), memory=options.get("memory"), progress=options.get("progress")
    )


@dataclass(frozen=True)
class Settings:
    """Which complex is meant and how it is computed."""

    max_degree: int
    ring: str
    regular: bool
    options: Options

    @classmethod
    def of(cls, max_degree: int, ring: object, regular: bool, options: Options) -> "Settings":
        return cls(
            limited("max_degree", max_degree), parse_ring(ring).name(), bool(regular), running(options)
        )

    def native(self, cycles: bool = False, *, kept: bool = False) -> _native.Options:
        ring = _native.Ring(self.ring)
        return _native.Options(self.max_degree, ring, self.regular, cycles, control(self.options, kept=kept))
