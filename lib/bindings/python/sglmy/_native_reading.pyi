# The part of the native module that reads graphs. It is a stub alone: import these names from `_native`.

import enum
from collections.abc import Callable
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
    def warn(self, place: int, cause: str, /) -> None: ...
    def expect_signs(self) -> None: ...
    def sign_of(self, cell: str, /) -> int | None: ...
    def endpoints(self, header: list[str], /) -> tuple[int, int]: ...
    def sign_column(
        self, header: list[str], ends: tuple[int, int], cells_of: Callable[[int], list[str]], /
    ) -> int | None: ...
    def finish(
        self, names: list[str], links: tuple[list[int], list[int], list[str], list[int]], undirected: bool, /
    ) -> _tuples.ReadResult: ...

def read_file(file: _File, options: ReadOptions, /) -> _tuples.ReadResult: ...
def read_bytes(content: bytes, name: str, options: ReadOptions, /) -> _tuples.ReadResult: ...
def has_endpoint_names(header: list[str], /) -> bool: ...
