"""A result as a small table, in plain text for `print` and in HTML for a notebook."""

import html
import itertools
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._errors import InputError
from ._stored import Stored

MOST_ROWS = 40


class Table(NamedTuple):
    title: str
    header: Sequence[object] = ()
    rows: Iterable[Sequence[object]] = ()
    notes: Sequence[str] = ()

    def cells(self) -> list[list[str]]:
        """The header and the first rows as text."""
        rows = list(itertools.islice(self.rows, MOST_ROWS + 1))
        if len(rows) > MOST_ROWS:
            rows[-1] = ["…"] * len(self.header)
        return [[printable(cell) for cell in row] for row in [self.header, *rows]] if rows else []


def printable(value: object) -> str:
    """With control characters as escapes, so that a vertex name cannot act on a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in str(value))


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def convention(ring: str, regular: bool) -> str:
    return f"over {ring}" if regular else f"over {ring}, non-regular"


class Tabular(Stored, ABC):
    """A result. It gives `str` and a notebook the table that a subclass describes."""

    @abstractmethod
    def _table(self) -> Table: ...

    def __str__(self) -> str:
        table = self._table()
        cells = table.cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in cells]
        return "\n".join([printable(table.title), *lines, *map(printable, table.notes)])

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_html_(self) -> str:
        table = self._table()
        rows = "".join(
            "<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for tag, row in zip(itertools.chain(["th"], itertools.repeat("td")), table.cells(), strict=False)
        )
        title, *notes = (f"<p>{html.escape(printable(line))}</p>" for line in [table.title, *table.notes])
        # The classes keep MathJax from typesetting a vertex name that has dollar signs.
        opening = '<div class="tex2jax_ignore mathjax_ignore">'
        return "".join([opening, title, f"<table>{rows}</table>" if rows else "", *notes, "</div>"])


@dataclass(frozen=True)
class Reported(Tabular):
    """A result that keeps the JSON which the library wrote for it."""

    _json: str = field(default="", kw_only=True, repr=False, compare=False)

    def to_json(self) -> str:
        """What the command line prints with `--json`."""
        if not self._json:
            raise InputError("this result was stored without its JSON: compute it anew")
        return self._json

    def _state(self) -> dict[str, Any]:
        return super()._state() | {"_json": self._json}
