"""Pictures of a signed graph or of its double cover, through Graphviz."""

import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Unpack

from . import _native
from ._chain import ChainLike, terms_to_native
from ._errors import InputError
from ._graph import GraphLike, as_graph
from ._options import File, Options
from ._stored import Stored


@dataclass(frozen=True)
class Drawing(Stored):
    """A picture, as text in the DOT language. A notebook shows it if Graphviz is installed."""

    dot: str

    def save(self, file: File) -> None:
        """Writes DOT, SVG, PDF or PNG, as the name ends, whole or not at all."""
        kind = Path(file).suffix.lower().removeprefix(".")
        if kind not in ("dot", "gv", "svg", "pdf", "png"):
            raise InputError(f"{file}: the name must end in .dot, .gv, .svg, .pdf or .png")
        _native.write_bytes(file, self.dot.encode() if kind in ("dot", "gv") else self._render(kind))

    def _render(self, kind: str) -> bytes:
        if shutil.which("dot") is None:
            raise InputError(
                f"{kind.upper()} needs Graphviz's dot: install the package graphviz, or save as .dot"
            )
        done = subprocess.run(["dot", f"-T{kind}"], input=self.dot.encode(), capture_output=True, check=False)
        if done.returncode != 0:
            raise InputError(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
        return done.stdout

    def _repr_svg_(self) -> str | None:
        return None if shutil.which("dot") is None else self._render("svg").decode()


def draw(
    graph: GraphLike, *, cover: bool = False, cycle: ChainLike = (), **options: Unpack[Options]
) -> Drawing:
    """Positive arrows are blue and solid, negative ones red and dashed. The paths of `cycle` stand out."""
    graph = as_graph(graph, options)
    paths = [path for _, path in terms_to_native(graph, cycle)]
    return Drawing(_native.dot(graph._native, bool(cover), paths))
