# The part of the native module that reads graphs. It is a stub alone: import these names from `_native`.

import enum
from collections.abc import Iterable
from typing import final

from . import _tuples
from ._native import Control, _File

class Conflicts(enum.Enum):
    refuse = 0
    drop = 1
    first = 2
    last = 3
    sum = 4

@final
class ReadOptions:
    header: bool | None
    skip_rows: int | None
    delimiter: str
    sheet: str
    weight_column: str
    threshold: str
    weights: bool
    def order_by(self, by: str, /) -> None: ...
    def __init__(
        self,
        undirected: bool,
        directed: bool,
        unsigned: bool,
        format: str,
        conflicts: Conflicts,
        strict: bool,
        source_column: str,
        target_column: str,
        sign_column: str,
        sign_map: str,
        control: Control,
        /,
    ) -> None: ...

@final
class Reader:
    def __init__(self, name: str, unit: str, options: ReadOptions, /) -> None: ...
    def warn(self, cause: str, /) -> None: ...
    def set_vertices(self, names: list[str], /) -> None: ...
    def table(self, rows: Iterable[list[str]], headed: bool, /) -> _tuples.ReadResult: ...
    def network(
        self, tails: list[int], heads: list[int], attributes: list[list[tuple[str, str]]], undirected: bool, /
    ) -> _tuples.ReadResult: ...
    def matrix(self, rows: list[int], columns: list[int], cells: list[str], /) -> _tuples.ReadResult: ...

def read_file(file: _File, options: ReadOptions, /) -> _tuples.ReadResult: ...
def read_bytes(content: bytes, name: str, options: ReadOptions, /) -> _tuples.ReadResult: ...
def names_endpoints(header: list[str], /) -> bool: ...
def is_list_of_arrows_too(cells: list[str], n: int, /) -> bool: ...
