"""The plain tuples in which the native module takes and gives the library's structs."""

from typing import Any, TypeAlias

from ._native import Graph

Arrow: TypeAlias = tuple[int, int, int]
Chain: TypeAlias = list[tuple[int, list[int]]]
FloatChain: TypeAlias = tuple[list[tuple[float, list[int]]], list[float], str]
Matrix: TypeAlias = tuple[int, int, list[tuple[int, int, int]]]
ReadResult: TypeAlias = tuple[
    Graph, str, str, str, str, str, int, int, int, int, list[str], str, Any, list[str]
]
Selection: TypeAlias = tuple[int, int, int, int]
Classification: TypeAlias = tuple[list[tuple[list[int], int, int, list[Arrow]]], int, list[int], int]
