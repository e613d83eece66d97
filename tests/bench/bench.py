"""The benchmark. It prints Markdown tables, and exits 1 if two answers differ or sglmy fails."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import cache
from importlib import import_module
from pathlib import Path

from inputs import NETWORKS, Input, networks, random_digraph, star, torus, unsigned
from measure import Run, measure, memory_ratio, time_ratio
from peer import PEERS

Row = dict[str, str]


def say(message: str) -> None:
    print(f"bench: {message}", file=sys.stderr, flush=True)


class Bench:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.deadline = time.monotonic() + options.budget
        self.faults: list[str] = []
        self.notes: list[str] = []
        self.case = ""

    def start(self, graph: Input, degree: int) -> Row | None:
        """The first cells of a row, or None if the filter or the budget leaves it out."""
        self.case = f"{graph.name}, degree {degree}"
        if not re.search(self.options.only, self.case, re.IGNORECASE):
            return None
        if time.monotonic() > self.deadline:
            self.notes.append(f"Left out, past `--budget`: {self.case}.")
            return None
        say(self.case)
        return {"graph": graph.name, "degree": str(degree)}

    def sglmy(self, *arguments: str | Path, threads: int | None = None) -> Run:
        program = self.options.build / "bin/sglmy"
        command = [program, *arguments, "--json", "--threads", threads or self.options.threads]
        run = measure([str(word) for word in command], self.options.limit)
        if run.error:
            self.faults.append(f"{self.case}: sglmy {arguments[0]}: {run.error}")
        return run

    def homology(self, graph: Input, degree: int, ring: str = "Q", threads: int | None = None) -> Run:
        file = graph.file(self.scratch)
        return self.sglmy("homology", file, "--max-degree", str(degree), "--ring", ring, threads=threads)

    def rival(self, name: str, *command: object) -> Run:
        run = measure([str(word) for word in command], self.options.rival_limit)
        if run.error:
            say(f"{name}: {run.error}")
        return run

    def agreed(self, *runs: Run, known: list[int] | None = None) -> str:
        """The Betti numbers, which all the runs that finished must share."""
        answers = {tuple(run.answer["betti"]) for run in runs if run.finished}
        if answers and known is not None:
            answers.add(tuple(known))
        if len(answers) > 1:
            self.faults.append(f"{self.case}: the answers differ: {sorted(answers)}")
        return " ≠ ".join(str(answer) for answer in sorted(answers)) or "–"


def cost(run: Run) -> Row:
    return {"time": run.time, "memory": run.memory}


def against(name: str, run: Run, base: Run) -> Row:
    if run.error:
        return {name: "failed"}
    return {name: time_ratio(run, base) + (f" ({memory_ratio(run, base)})" if run.finished else "")}


def public_networks(bench: Bench) -> Iterator[Row]:
    """Public networks"""
    wanted = [(name, 2) for name in NETWORKS]
    wanted.insert(-1, ("Slashdot", 1))
    for graph, degree in networks(*wanted):
        if row := bench.start(graph, degree):
            ours, serial = bench.homology(graph, degree), bench.homology(graph, degree, threads=1)
            row["Betti numbers"] = bench.agreed(ours, serial, known=NETWORKS[graph.name][1][: degree + 1])
            yield row | cost(ours) | against("one thread", serial, ours)


def hard_cores(bench: Bench) -> Iterator[Row]:
    """Random digraphs that leave a large core to eliminate"""
    for vertices, arrows, degree in [(1000, 14_000, 1), (200, 3000, 2)]:
        for graph in (random_digraph(vertices, arrows, seed) for seed in (1, 2)):
            if row := bench.start(graph, degree):
                ours, modular = bench.homology(graph, degree), bench.homology(graph, degree, "GF(2147483647)")
                row["Betti numbers"] = bench.agreed(ours, modular)
                yield row | cost(ours) | against("over GF(2³¹ − 1)", modular, ours)


def baseline(bench: Bench) -> Iterator[Row]:
    """Against dense exact matrices"""
    cases = [(torus(12, 12), 2), (random_digraph(30, 120), 2), (random_digraph(100, 500), 1)]
    for graph, degree in [*cases, (random_digraph(100, 500), 2)]:
        if row := bench.start(graph, degree):
            ours = bench.homology(graph, degree)
            program = bench.options.build / "bin/bench_dense"
            dense = bench.rival("dense", program, graph.file(bench.scratch), degree)
            row["Betti numbers"] = bench.agreed(ours, dense)
            yield row | cost(ours) | against("dense FLINT", dense, ours)


@cache
def install_peer(bench: Bench, name: str) -> Path | None:
    """Its interpreter. Each peer has its own environment, since they pin their dependencies."""
    venv: Path = bench.options.build / "venv" / name
    if not (venv / "installed").exists():
        say(f"installing {name} into {venv}")
        subprocess.run([sys.executable, "-m", "venv", venv], check=True)
        pip = [str(venv / "bin/pip"), "install", "-q", "--disable-pip-version-check", "--only-binary=:all:"]
        if subprocess.run(pip + PEERS[name].requirements, stdout=sys.stderr).returncode != 0:
            shutil.rmtree(venv)
            bench.notes.append(f"`{name}` could not be installed, and was not measured.")
            return None
        (venv / "installed").touch()
    return venv / "bin/python"


def peers(bench: Bench) -> Iterator[Row]:
    """Against other programs: unsigned, regular, over GF(2)"""
    script = Path(__file__).with_name("peer.py")
    cases = [(random_digraph(100, 500), 1), (random_digraph(1000, 14_000), 1), (torus(250, 250), 1)]
    for signed, degree in [*cases, *networks(("Bitcoin Alpha", 1), ("Wikipedia", 1))]:
        if row := bench.start(graph := unsigned(signed), degree):
            ours = bench.homology(graph, degree, "GF(2)")
            arguments = (graph.file(bench.scratch), bench.options.threads)
            theirs = {
                name: bench.rival(name, python, script, name, *arguments)
                for name in PEERS
                if (python := install_peer(bench, name))
            }
            row |= {"Betti numbers": bench.agreed(ours, *theirs.values())} | cost(ours)
            for name, run in theirs.items():
                row |= against(name, run, ours)
            yield row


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
            yield row | cost(run)


def stars(bench: Bench) -> Iterator[Row]:
    """Hubs"""
    for direction in ("outward", "inward", "both ways"):
        if row := bench.start(graph := star(1_000_000, direction), 1):
            ours = bench.homology(graph, 1)
            yield row | {"Betti numbers": bench.agreed(ours, known=[1, 0])} | cost(ours)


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
                row |= {"arrows": f"{arrows:,}"} | cost(ours)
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


SECTIONS = {
    "baseline": baseline,
    "stars": stars,
    "scaling": scaling,
    "hard": hard_cores,
    "classify": classification,
    "certificates": certificates,
    "networks": public_networks,
    "peers": peers,
}


def table(rows: list[Row]) -> str:
    columns = list(dict.fromkeys(column for row in sorted(rows, key=len, reverse=True) for column in row))
    lines = [columns, ["---"] * len(columns), *([row.get(column, "–") for column in columns] for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def hardware() -> str:
    model = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    return (
        f"{model[1] if model else os.uname().machine}, {len(os.sched_getaffinity(0))} cores, {memory:.0f} GiB"
    )


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="./dev bench", description=__doc__, epilog="example: ./dev bench networks peers --only bitcoin"
    )
    parser.add_argument("sections", nargs="*", help=f"of: {', '.join(SECTIONS)} (default: all)")
    parser.add_argument(
        "--only", default="", metavar="REGEX", help="the rows whose 'GRAPH, degree N' matches"
    )
    parser.add_argument("--threads", type=int, default=2, help="default: 2")
    for flag, default, meaning in [
        ("--limit", 120, "for one run of sglmy"),
        ("--rival-limit", 20, "for one run of the baseline or a peer"),
        ("--budget", 1200, "after which no row is started"),
    ]:
        parser.add_argument(
            flag, type=float, default=default, metavar="S", help=f"seconds {meaning} ({default})"
        )
    parser.add_argument("--plot", type=Path, metavar="FILE", help=".svg or .png (default: build/scaling.svg)")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {min(unknown)}; there are: {', '.join(SECTIONS)}")
    return options


def main() -> int:
    options = parse_options()
    if not os.environ.get("SGLMY_DATA_DIR"):
        say("SGLMY_DATA_DIR is not set, so the public networks are left out")
    print(f"{hardware()}; {options.threads} threads. A ratio is of times, and in brackets of peak memory.")
    with tempfile.TemporaryDirectory(prefix="bench-", dir=options.build) as scratch:
        bench = Bench(options, Path(scratch))
        for name in options.sections or SECTIONS:
            if rows := list(SECTIONS[name](bench)):
                print(f"\n### {SECTIONS[name].__doc__}\n\n{table(rows)}", flush=True)
    for note in bench.notes:
        print(f"\n{note}")
    for fault in bench.faults:
        say(f"FAULT: {fault}")
    return 1 if bench.faults else 0


if __name__ == "__main__":
    sys.exit(main())
