"""The sections on certificates."""

import json
from collections.abc import Iterator
from pathlib import Path

from harness import Bench, Row, Section
from inputs import WEIGHTED, Input, networks, strongest, torus
from measure import Run, figure, time_ratio


def certified(bench: Bench, graph: Input, proof: Path, *flags: str) -> dict[str, Run]:
    file = graph.file(bench.scratch)
    runs = {"certify": bench.sglmy("certify", file, *graph.reading, *flags, "-o", proof)}
    if runs["certify"].finished:
        runs["verify"] = bench.sglmy("verify", proof, "--graph", file, *graph.reading)
    return runs


def costs(runs: dict[str, Run], plain: Run, proof: Path) -> Row:
    if "verify" not in runs:
        return {"certify": runs["certify"].time}
    megabytes = proof.stat().st_size / 1e6
    row = {"size": f"{figure(megabytes)} MB"}
    for name, run in runs.items():
        row[name] = f"{run.time}, {run.memory}"
        row[f"{name} / plain"] = f"{time_ratio(run, plain)}, {figure(megabytes / run.seconds)} MB/s"
    return row


def of_homology(bench: Bench) -> Iterator[Row]:
    """Certificates of homology"""
    public = networks(("Bitcoin Alpha", 2), ("Slashdot", 1), ("Wikipedia", 2))
    cases = [(torus(100, 100), 2, "Q"), *((graph, degree, "Q") for graph, degree in public)]
    cases += [(strongest(graph, 10_000), degree, "Q") for graph, degree in networks(("stocks", 2))]
    cases += [(graph, degree, "Z") for graph, degree in networks(("Bitcoin Alpha", 2))]
    proof = bench.scratch / "certificate.jsonl"
    for graph, degree, ring in cases:
        if row := bench.start(graph, degree):
            plain = bench.homology(graph, degree, ring)
            runs = certified(bench, graph, proof, "--max-degree", str(degree), "--ring", ring)
            bench.agreed(plain, *runs.values())
            row |= {"ring": ring} | costs(runs, plain, proof)
            # The other build checks the certificate that it wrote itself.
            for name, run in runs.items() if ring == "Q" else ():
                row |= bench.other_build(run, f"other build's {name}")
            proof.unlink(missing_ok=True)
            yield row


def terms_in_a_record(proof: Path) -> float:
    with proof.open() as lines:
        sizes = [len(record["chain"]) for record in map(json.loads, lines) if "chain" in record]
    return sum(sizes) / len(sizes)


def of_barcodes(bench: Bench) -> Iterator[Row]:
    """Certificates of barcodes"""
    proof = bench.scratch / "certificate.jsonl"
    for graph, degree in networks(*((name, 1) for name in WEIGHTED)):
        if row := bench.start(graph, degree):
            plain = bench.barcode(graph, degree)
            runs = certified(bench, graph, proof, "--barcode")
            bench.same_bars(plain, *runs.values())
            if "verify" in runs:
                row["terms in a chain"] = f"{terms_in_a_record(proof):.2f}"
            row |= costs(runs, plain, proof)
            proof.unlink(missing_ok=True)
            yield row


SECTIONS: dict[str, Section] = {"certificates": of_homology, "barcode-certificates": of_barcodes}
