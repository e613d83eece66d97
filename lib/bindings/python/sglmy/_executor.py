"""Running independent pieces of work, here or on any `concurrent.futures` executor."""

import os
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import CancelledError, Executor, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any, TypeVar

from ._errors import InputError
from ._options import Options, Settings

Result = TypeVar("Result")


def read_all(function: str, graphs: Iterable[Any], read: Callable[[Any], Result]) -> list[Result]:
    """Reads the graphs of a batch for `function`. An error says which of them it is about."""
    if isinstance(graphs, str | os.PathLike):
        raise TypeError(f"{function}_batch takes several graphs; for one file use {function}")
    found = []
    for index, graph in enumerate(graphs):
        try:
            found.append(read(graph))
        except (InputError, TypeError) as error:
            error.add_note(f"This is about graphs[{index}].")
            raise
    return found


def run_all(
    task: Callable[..., Result],
    settings: Settings,
    pieces: Sequence[tuple[Any, ...]],
    executor: Executor | None,
    stage: str,
) -> list[Result]:
    """`task(settings, *piece)` for each piece, in order. A task is pure, so an executor may run it twice.

    The progress callback stays on the caller's thread, and counts pieces. When the caller is interrupted or a
    piece fails, the rest are cancelled.
    """
    report = settings.options.get("progress") or (lambda stage, done, total: None)
    abandoned = threading.Event()

    def stop_if_abandoned(stage: str, done: int, total: int) -> None:
        if abandoned.is_set():
            raise CancelledError

    # Signals reach the main thread only, so a thread pool's running pieces have to be told.
    each = Options(progress=stop_if_abandoned if isinstance(executor, ThreadPoolExecutor) else None)
    if executor is not None and settings.options.get("threads") is None:
        each["threads"] = 1
    settings = replace(settings, options=settings.options | each)

    futures, results = [], []
    try:
        if executor is not None:
            for piece in pieces:
                futures.append(executor.submit(task, settings, *piece))
        for index, piece in enumerate(pieces):
            # A signal that comes just before an endless wait would not end it.
            while futures and not futures[index].done():
                wait([futures[index]], timeout=0.2)
            results.append(futures[index].result() if futures else task(settings, *piece))
            report(stage, index + 1, len(pieces))
    except BaseException:
        abandoned.set()
        for future in futures:
            future.cancel()
        raise
    return results
