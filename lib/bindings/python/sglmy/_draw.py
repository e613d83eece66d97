"""Pictures of a signed graph or of its double cover, through Graphviz."""

from dataclasses import dataclass
from typing import Unpack

from . import _native
from ._chain import ChainLike, terms_to_native
from ._errors import InputError, warn
from ._graph import GraphLike, as_graph
from ._options import File, Options, control
from ._stored import Stored


@dataclass(frozen=True)
class Drawing(Stored):
    """A picture, as text in the DOT language. A notebook shows it if Graphviz is installed."""

    dot: str

    def save(self, file: File) -> None:
        """Writes DOT, SVG, PDF or PNG, as the name ends, whole or not at all."""
        if remark := _native.save_picture(file, self.dot, control({})):
            warn(f"Graphviz: {remark}", RuntimeWarning)

    def _repr_svg_(self) -> str | None:
        try:
            return _native.svg(self.dot, control({}))
        except InputError:
            return None


def draw(
    graph: GraphLike, *, cover: bool = False, cycle: ChainLike = (), **options: Unpack[Options]
) -> Drawing:
    """Positive arrows are blue and solid, negative ones red and dashed. The paths of `cycle` stand out."""
    graph = as_graph(graph, options)
    paths = [path for _, path in terms_to_native(graph, cycle)]
    return Drawing(_native.dot(graph._native, bool(cover), paths))
