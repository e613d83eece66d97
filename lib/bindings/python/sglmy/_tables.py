"""Hands the library the rows of a list or of a pandas table, and finds the user's objects in the result."""

import itertools
import numbers
import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, cast

from . import _native
from ._arrays import from_array, is_list_too
from ._errors import InputError
from ._networks import network
from ._options import Options, running
from ._rows import (
    COLUMN_OPTIONS,
    FILE_OPTIONS,
    Read,
    Source,
    Vertices,
    cell,
    fail,
    is_a,
    is_missing,
    refuse_options,
)


@dataclass
class _Table:
    name: str
    unit: str
    columns: list[list[Any]]
    first_vertices: tuple[Any, ...]
    labels: list[Any] | None = None
    """By which the options name the columns. Without them, columns are numbered from 1, as in a file."""
    headings: list[Any] | None = None
    defaults: Options = field(default_factory=lambda: Options())
    tidies: bool = True
    """Whether padding is dropped, as in a file, and 1.0 is the vertex 1: one NaN turns a column into floats."""

    def _vertex(self, value: Any) -> Any:
        if self.tidies and isinstance(value, str):
            return value.strip()
        if self.tidies and isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
            return int(float(value)) if float(value).is_integer() and abs(float(value)) < 2**53 else value
        return value

    def _options(self, options: Options) -> Options:
        refuse_options(self.name, options, *FILE_OPTIONS)
        merged: dict[str, Any] = {**self.defaults, **{k: v for k, v in options.items() if v is not None}}
        for key in COLUMN_OPTIONS if self.labels is not None else ():
            if key not in merged:
                continue
            assert self.labels is not None
            found = [
                i
                for i, label in enumerate(self.labels, 1)
                if self._vertex(label) == self._vertex(merged[key])
            ]
            if len(found) != 1:
                known = ", ".join(repr(label) for label in self.labels[:20] if label is not None)
                fail(self.name, f"{key}={merged[key]!r} must name one of its columns, which are {known}")
            merged[key] = found[0]
        return cast(Options, merged)

    def _name_vertices(
        self, places: Sequence[int], rows: list[list[str]], top: int
    ) -> tuple[Vertices, list[str]]:
        """Writes the names of the vertices in these columns into `rows`, from row `top` on."""
        known = Vertices(self.name, self.unit, self.first_vertices)
        found = []
        for i, row in enumerate(rows[top:], top):
            place = i + (self.headings is None)
            for j in places:
                value = self._vertex(self.columns[j][place - 1] if place else (self.headings or [])[j])
                if self.tidies and isinstance(value, float) and value.is_integer():
                    known.fail(
                        f"the vertex {value!r} is a float too large to be exact; store vertices as integers",
                        place,
                    )
                if not self.tidies or row[j]:
                    found.append((row, j, known.add(value, place)))
        names = known.names()
        for row, j, number in found:
            row[j] = names[number]
        return known, names

    def _run(
        self, known: Vertices, names: Sequence[str], rows: list[list[str]], options: Options, weights: bool
    ) -> Any:
        reader = known.reader(options, weights, names[: len(set(self.first_vertices))])
        try:
            return reader.table(rows, self.headings is not None)
        except InputError as error:
            if self.headings is None and self.labels is not None and "-column" in str(error):
                raise InputError(
                    f"{error}; this counts columns from 1, but the keywords take labels"
                ) from None
            raise

    def _titled(self, result: Any, flags: Mapping[str, str]) -> Any:
        """With the columns called by their labels."""
        fields = list(result)
        for position, flag in {3: "source", 4: "target", 5: "sign", 11: "weight"}.items():
            if self.labels is not None and (number := flags.get(f"--{flag}-column")):
                label = self.labels[int(number) - 1]
                fields[position] = fields[position] if label is None else str(label)
        return tuple(fields)

    def __call__(self, options: Options, weights: bool) -> Read:
        options = self._options(options)
        values = zip(*self.columns, strict=True)
        rows = [
            [cell(self._vertex(value)) for value in row]
            for row in itertools.chain([] if self.headings is None else [self.headings], values)
        ]
        # Which cells are vertices is known only once the table is read. It is read again if their names, which
        # keep distinct objects apart, are not what the cells said.
        plain_list = not self.tidies and options.get("format") == "edges" and options.get("header") is False
        at_once = plain_list and options.get("source_column") is None and options.get("target_column") is None
        known, names = self._name_vertices((0, 1) if at_once else (), rows, 0)
        result = self._run(known, names, rows, options, weights)
        flags = dict(itertools.pairwise([*result[13], ""]))
        if result[1] == "matrix":
            return self._of_matrix(result, "--header" in flags)
        if not at_once:
            ends = [int(flags[flag]) - 1 for flag in ("--source-column", "--target-column") if flag in flags]
            places = (
                [0, *range(2, len(self.columns))]
                if result[1] == "sif"
                else ends
                if len(set(ends)) == 2
                else []
            )
            before = [list(row) for row in rows]
            known, names = self._name_vertices(places, rows, int("--header" in flags))
            if rows != before:
                result = self._run(known, names, rows, options, weights)
        return known.of(self._titled(result, flags), names)

    def _of_matrix(self, result: Any, has_header: bool) -> Read:
        """A label stands for its object, those of the rows first. Vertices with no label are numbers."""
        top = self.headings if self.headings is not None else [column[0] for column in self.columns]
        labels = [*(top if has_header else ()), *self.columns[0]]
        objects = {cell(label): label for label in map(self._vertex, labels) if not is_missing(label)}
        names = result[0].names()
        if not has_header and names == [str(i) for i in range(len(names))]:
            return Read(result, tuple(range(len(names))))
        return Read(result, tuple(objects.get(name, name) for name in names))


def from_rows(source: Iterable[Any], vertices: tuple[Hashable, ...], tidies: bool = False) -> Source:
    """(tail, head) pairs, or longer rows. A dict of attributes may stand for the sign."""
    name = "the list"
    items = [
        tuple(item) if is_a(item, "numpy", "ndarray") or is_a(item, "numpy", "void") else item
        for item in source
    ]
    for place, item in enumerate(items, 1):
        if not isinstance(item, tuple | list) or len(item) < 2:
            fail(name, f"{item!r} is not a (tail, head) pair or a (tail, head, sign) triple", f"item {place}")
        if len(item) != len(items[0]):
            fail(
                name, "rows of different lengths are mixed; give every arrow a sign, or none", f"item {place}"
            )
    if all(len(item) == 3 and isinstance(item[2], Mapping) for item in items):
        return network(name, "edges", vertices, items, True, "item")
    columns = [list(column) for column in zip(*items, strict=True)]
    # Tuples are arrows. Lists may be the rows of a matrix too, and either may start with headings.
    square = len(items) == len(columns) and any(isinstance(item, list) for item in items)
    defaults = (
        Options()
        if square and all(isinstance(x, numbers.Real) for x in itertools.chain(*items))
        else Options(format="edges")
    )
    if not _native.names_endpoints([x if isinstance(x, str) else "" for x in map(cell, items[0])]):
        defaults["header"] = False
    return _Table(name, "item", columns, vertices, defaults=defaults, tidies=tidies)


def _values(column: Any) -> list[Any]:
    """Short floats stay NumPy's, which print as their own shortest decimals."""
    return list(column.array if column.dtype.kind == "f" and column.dtype.itemsize != 8 else column.tolist())


def _is_unlabelled(axis: Any) -> bool:
    return bool(axis.nlevels == 1 and axis.name is None and axis.dtype.kind in "iu")


def _frame_table(frame: Any, vertices: tuple[Hashable, ...], as_matrix: bool) -> _Table:
    index, labels = frame.index, list(frame.columns)
    columns = [_values(frame.iloc[:, j]) for j in range(len(labels))]
    if as_matrix:
        # As in the corner of a file, the names of the axes say which are the sources.
        corner = "/".join(str(axis.name) for axis in (index, frame.columns) if axis.name is not None)
        if index.name is None and corner:
            corner = f"columns: {corner}"
        columns = [["nan" if is_missing(value) else value for value in column] for column in columns]
        defaults = Options(format="matrix", header=True)
        return _Table(
            "the matrix", "row", [list(index), *columns], vertices, None, [corner, *labels], defaults
        )
    levels = (
        []
        if _is_unlabelled(index)
        else [i for i, name in enumerate(index.names) if name is None or name not in labels]
    )
    names = [index.names[i] for i in levels]
    columns = [_values(index.get_level_values(i)) for i in levels] + columns
    if not levels and labels == list(range(len(labels))):
        return _Table("the table", "row", columns, vertices, labels, defaults=Options(header=False))
    # pandas makes up a heading where the file had none.
    headings = [None if re.fullmatch(r"Unnamed: \d+", str(label)) else label for label in [*names, *labels]]
    defaults = Options() if all(isinstance(label, str) for label in labels) else Options(header=True)
    return _Table("the table", "row", columns, vertices, [*names, *labels], headings, defaults)


def from_frame(frame: Any, vertices: tuple[Hashable, ...], options: Options) -> Source:
    """A matrix if its rows and its columns have the same labels. Any other is read as its CSV file would be."""
    if options.get("format") != "matrix" and any(
        options.get(key) is not None for key in ("format", *COLUMN_OPTIONS)
    ):
        return _frame_table(frame, vertices, False)
    same = not frame.empty and {str(label) for label in frame.index} == {
        str(label) for label in frame.columns
    }
    numeric = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    if (
        same
        and options.get("format") is None
        and _is_unlabelled(frame.index)
        and _is_unlabelled(frame.columns)
    ):
        # A short list of arrows with no headings is square by chance.
        table = _frame_table(frame, vertices, False) if len(frame) <= 10 else None
        if table and (is_list_too(frame.to_numpy()) or _reads_as_list(table, numeric, options)):
            return table
    by_label = set(frame.index) == set(frame.columns) and frame.index.is_unique and frame.columns.is_unique
    plain_axes = frame.index.name is None and frame.columns.name is None
    if same and numeric and by_label and plain_axes and frame.dtypes.nunique() == 1:
        return from_array(frame.loc[:, frame.index].to_numpy(), frame.index)
    return _frame_table(frame, vertices, same or options.get("format") == "matrix")


def _reads_as_list(table: _Table, numeric: bool, options: Options) -> bool:
    if len(table.columns) <= 3:
        return not numeric and not all(isinstance(x, numbers.Real) for x in itertools.chain(*table.columns))
    try:
        return table(running(options) | {"unsigned": True}, False).result[1] != "matrix"
    except InputError:
        return not numeric
