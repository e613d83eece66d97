"""The sections on Betti numbers."""

from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path

from harness import Bench, Row, Section, against, cost, say
from inputs import NETWORKS, Input, flipped, networks, random_digraph, star, torus, two_hubs
from measure import Run


def public_networks(bench: Bench) -> Iterator[Row]:
    """Public networks"""
    wanted = [(name, 2) for name in NETWORKS]
    wanted.insert(-1, ("Slashdot", 1))
    for graph, degree in networks(*wanted, ("Bitcoin Alpha", 3), ("CollecTRI", 3)):
        if row := bench.start(graph, degree):
            ours, serial = bench.homology(graph, degree), bench.homology(graph, degree, threads=1)
            row["Betti numbers"] = bench.agreed(ours, serial, known=NETWORKS[graph.name][1][: degree + 1])
            yield row | cost(ours) | against("one thread", serial, ours) | bench.other_build(ours)


def hard_cores(bench: Bench) -> Iterator[Row]:
    """Random digraphs that leave a large core to eliminate"""
    for vertices, arrows, degree in [(1000, 14_000, 1), (200, 3000, 2)]:
        for graph in (random_digraph(vertices, arrows, seed) for seed in (1, 2)):
            if row := bench.start(graph, degree):
                ours, modular = bench.homology(graph, degree), bench.homology(graph, degree, "GF(2147483647)")
                row["Betti numbers"] = bench.agreed(ours, modular)
                yield row | cost(ours) | against("over GF(2³¹ − 1)", modular, ours) | bench.other_build(ours)


def classification(bench: Bench) -> Iterator[Row]:
    """Classifying all signings"""
    for vertices, arrows in [(8, 21), (10, 29)]:
        if row := bench.start(graph := random_digraph(vertices, arrows), 2):
            run = bench.sglmy("classify", graph.file(bench.scratch), "--max-degree", "2")
            if run.finished:
                row["switching classes"] = f"{int(run.answer['total_switching_classes']):,}"
                classes = run.answer["classes"]
                own = bench.homology(graph, 2).answer.get("betti")
                signings = sum(int(entry["signings"]) for entry in classes)
                if signings != 2**arrows or own not in [entry["betti"] for entry in classes]:
                    bench.faults.append(f"{bench.case}: the classification misses a signing")
                row["Betti vectors"] = str(len(classes))
            yield row | cost(run) | bench.other_build(run)


def stars(bench: Bench) -> Iterator[Row]:
    """Hubs"""
    cases = [(star(1_000_000, direction), [1, 0]) for direction in ("outward", "inward", "both ways")]
    cases += [(two_hubs(count), [0, count // 2 - 1]) for count in (20_000, 200_000)]
    for graph, known in cases:
        if row := bench.start(graph, 1):
            ours = bench.homology(graph, 1)
            row["Betti numbers"] = bench.agreed(ours, known=known)
            yield row | cost(ours) | bench.other_build(ours)


def comparison(bench: Bench) -> Iterator[Row]:
    """Comparing a network with a copy in which 1% of the signs are flipped"""
    for graph, degree in networks(("Bitcoin Alpha", 2)):
        if row := bench.start(graph, degree):
            files = [each.file(bench.scratch) for each in (graph, flipped(graph))]
            alone = bench.sglmy("homology", files[0], "--cycles")
            ours = bench.sglmy("compare", *files, "--cycles")
            if ours.finished and ours.answer["first_betti"] != alone.answer.get("betti"):
                bench.faults.append(f"{bench.case}: compare and homology differ")
            row |= {kind: str(tuple(ours.answer.get(kind, ()))) for kind in ("shared", "lost", "gained")}
            yield row | cost(ours) | against("compare / homology", ours, alone)


def scaling(bench: Bench) -> Iterator[Row]:
    """Ten times the arrows"""
    families: dict[str, Callable[[int], Input]] = {
        "torus": lambda arrows: torus(100, arrows // 200),
        "random, mean out-degree 4": lambda arrows: random_digraph(arrows // 4, arrows),
    }
    curves: dict[str, dict[int, Run]] = {}
    for family, member in families.items():
        runs = curves[family] = {}
        for arrows in (20_000, 200_000, 2_000_000):
            if row := bench.start(graph := member(arrows), 2):
                ours = bench.homology(graph, 2)
                row["Betti numbers"] = bench.agreed(ours, known=[1, 2, 1] if family == "torus" else None)
                row |= {"arrows": f"{arrows:,}"} | cost(ours) | bench.other_build(ours)
                if arrows // 10 in runs:
                    row |= against("against a tenth", ours, runs[arrows // 10])
                if ours.finished:
                    runs[arrows] = ours
                yield row
    if any(curves.values()):
        plot(curves, file := bench.options.plot or bench.options.build / "scaling.svg")
        say(f"the plot is in {file}")


def plot(curves: dict[str, dict[int, Run]], file: Path) -> None:
    figure = import_module("matplotlib.figure").Figure(figsize=(8, 3.4), layout="constrained")
    panels = {"seconds": "time (s)", "megabytes": "peak memory (MB)"}
    for axes, (quantity, label) in zip(figure.subplots(1, 2), panels.items(), strict=True):
        for family, runs in curves.items():
            axes.loglog(list(runs), [getattr(run, quantity) for run in runs.values()], "o-", label=family)
        size, run = max((point for runs in curves.values() for point in runs.items()), key=lambda p: p[0])
        end = getattr(run, quantity)
        axes.loglog([size / 100, size], [end / 100, end], ":", color="grey", label="linear growth")
        axes.set(xlabel="arrows", ylabel=label)
    figure.axes[0].legend(frameon=False, loc="upper left")
    figure.suptitle("sglmy homology to degree 2 over Q")
    figure.savefig(file, metadata={"Date": None})


SECTIONS: dict[str, Section] = {
    "stars": stars,
    "scaling": scaling,
    "hard": hard_cores,
    "classify": classification,
    "networks": public_networks,
    "compare": comparison,
}
