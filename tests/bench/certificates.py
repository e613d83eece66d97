"""The sections on certificates."""

from collections.abc import Iterator

from harness import Bench, Row, Section, against
from inputs import networks, torus


def certificates(bench: Bench) -> Iterator[Row]:
    """Certificates"""
    for graph, degree in [(torus(100, 100), 2), *networks(("Bitcoin Alpha", 2), ("Slashdot", 1))]:
        if row := bench.start(graph, degree):
            ours = bench.homology(graph, degree)
            file, proof = graph.file(bench.scratch), bench.scratch / "certificate.jsonl"
            runs = {"certify": bench.sglmy("certify", file, "--max-degree", str(degree), "-o", proof)}
            if runs["certify"].finished:
                runs["verify"] = bench.sglmy("verify", proof, "--graph", file)
                row["size"] = f"{proof.stat().st_size / 1e6:,.0f} MB"
            bench.agreed(ours, *runs.values())
            for name, run in runs.items():
                row[name] = f"{run.time}, {run.memory}"
                row |= against(f"{name} / homology", run, ours)
            proof.unlink(missing_ok=True)
            yield row


SECTIONS: dict[str, Section] = {"certificates": certificates}
