"""Exact signed GLMY (path) homology of signed graphs and digraphs, with certificates.

>>> import sglmy
>>> sglmy.homology([("a", "b", +1), ("b", "c", +1), ("c", "a", +1)]).betti
(1, 1, 0)

Wherever a function takes a graph, it takes anything that `Graph` does, and the keywords of `Options`.
"""

from . import _native
from ._balance import Component, components, is_balanced, switched, switching_between
from ._barcode import Bar, Barcode, barcode, barcode_batch
from ._certificate import Verdict, certify, verify
from ._chain import Chain, LiftedVertex, Term, boundary
from ._classify import BettiClass, Classification, classify
from ._compare import Comparison, compare
from ._complex import ChainComplex, export_matrices
from ._cover import cover_splits, deck, double_cover, from_cover, to_cover
from ._crosscheck import (
    CheckedEigenvalue,
    CheckedVector,
    CyclesCheck,
    EigenvaluesCheck,
    Numbers,
    NumbersCheck,
    crosscheck_cycles,
    crosscheck_eigenvalues,
    crosscheck_numbers,
)
from ._draw import Drawing, draw
from ._errors import Error, InputError, LimitError, NotAMorphism, ReadWarning
from ._filtration import Filtration
from ._graph import Arrow, Graph, Reading
from ._homology import Homology, homology, homology_batch
from ._laplacian import Laplacian, SignedLaplacian, signed_laplacian
from ._matrix import Matrix
from ._morphism import InducedMap, Morphism
from ._options import Options
from ._stored import _restore as _restore

__version__: str = _native.version()

__all__ = [
    "Arrow",
    "Bar",
    "Barcode",
    "BettiClass",
    "Chain",
    "ChainComplex",
    "CheckedEigenvalue",
    "CheckedVector",
    "Classification",
    "Comparison",
    "Component",
    "CyclesCheck",
    "Drawing",
    "EigenvaluesCheck",
    "Error",
    "Filtration",
    "Graph",
    "Homology",
    "InducedMap",
    "InputError",
    "Laplacian",
    "LiftedVertex",
    "LimitError",
    "Matrix",
    "Morphism",
    "NotAMorphism",
    "Numbers",
    "NumbersCheck",
    "Options",
    "ReadWarning",
    "Reading",
    "SignedLaplacian",
    "Term",
    "Verdict",
    "barcode",
    "barcode_batch",
    "boundary",
    "certify",
    "classify",
    "compare",
    "components",
    "cover_splits",
    "crosscheck_cycles",
    "crosscheck_eigenvalues",
    "crosscheck_numbers",
    "deck",
    "double_cover",
    "draw",
    "export_matrices",
    "from_cover",
    "homology",
    "homology_batch",
    "is_balanced",
    "signed_laplacian",
    "switched",
    "switching_between",
    "to_cover",
    "verify",
]

# Pickles and tracebacks then name `sglmy.Graph`, and do not depend on the private module that defines it.
for _name in __all__:
    globals()[_name].__module__ = __name__
