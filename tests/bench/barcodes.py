"""The section on barcodes."""

from collections.abc import Iterator

from harness import Bench, Row, Section, against, cost
from inputs import WEIGHTED, complete, networks


def barcodes(bench: Bench) -> Iterator[Row]:
    """Barcodes"""
    cases = networks(*((name, 1) for name in WEIGHTED), ("proteins", 2), ("brain, 100 regions", 2))
    for graph, degree in [*cases, (complete(100), 1), (complete(200), 1)]:
        if row := bench.start(graph, degree):
            ours, with_cycles = bench.barcode(graph, degree), bench.barcode(graph, degree, "--cycles")
            row |= {"arrows": f"{ours.answer.get('arrows', 0):,}", "bars": bench.same_bars(ours, with_cycles)}
            yield row | cost(ours) | against("with cycles", with_cycles, ours)


SECTIONS: dict[str, Section] = {"barcodes": barcodes}
