"""Python's file objects, of bytes or of text, as the functions that the native module calls."""

import codecs
import io
import os
from collections.abc import Callable
from typing import IO, Any

from ._options import File


def _method(file: Any, name: str) -> Callable[..., Any]:
    method: Callable[..., Any] | None = getattr(file, name, None)
    if not callable(method):
        raise TypeError(f"file must be a name or an open file that can {name}, not {type(file).__name__!r}")
    return method


def writer(file: File | IO[Any]) -> File | Callable[[bytes], None]:
    if isinstance(file, str | bytes | os.PathLike):
        return file
    write = _method(file, "write")
    try:
        write(b"")
    except TypeError:
        decode = codecs.getincrementaldecoder("utf-8")().decode
        return lambda block: write(decode(block))

    def write_all(block: bytes) -> None:
        while block:
            taken = write(block)
            # Only an unbuffered file may take a part.
            block = block[taken or 0 :] if isinstance(file, io.RawIOBase) else b""

    return write_all


def reader(file: File | IO[Any]) -> File | Callable[[int], bytes]:
    if isinstance(file, str | bytes | os.PathLike):
        return file
    read, rest = _method(file, "read"), b""

    def read_at_most(size: int) -> bytes:
        nonlocal rest
        block = rest or read(size)
        block = block.encode() if isinstance(block, str) else bytes(block)
        rest = block[size:]
        return block[:size]

    return read_at_most
