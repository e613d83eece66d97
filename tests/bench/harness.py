"""What every section of the benchmark shares: running the programs, and the cells of a row."""

import argparse
import re
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from inputs import Input
from measure import Run, measure, memory_ratio, time_ratio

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
        run = measure([str(word) for word in command], self.options.limit, self.options.runs)
        if run.error:
            self.faults.append(f"{self.case}: sglmy {arguments[0]}: {run.error}")
        return run

    def other_build(self, ours: Run, name: str = "other build") -> Row:
        """The cell of the program of `--against`, on the arguments of `ours`. Without that flag, no cell."""
        if self.options.against is None:
            return {}
        run = measure([str(self.options.against), *ours.command[1:]], self.options.limit, self.options.runs)
        if run.error:
            say(f"{name}: {run.error}")
        if "betti" in ours.answer:
            self.agreed(ours, run)
        return against(name, run, ours)

    def homology(self, graph: Input, degree: int, ring: str = "Q", threads: int | None = None) -> Run:
        file = graph.file(self.scratch)
        return self.sglmy("homology", file, "--max-degree", str(degree), "--ring", ring, threads=threads)

    def barcode(self, graph: Input, degree: int, *flags: str) -> Run:
        file = graph.file(self.scratch)
        return self.sglmy("barcode", file, *graph.reading, "--max-degree", str(degree), *flags)

    def same_bars(self, *runs: Run) -> str:
        """The number of bars in each degree. All the runs that finished must have the same ones."""
        answers = [[Counter(map(tuple, bars)) for bars in run.answer["bars"]] for run in runs if run.finished]
        if any(answer != answers[0] for answer in answers):
            self.faults.append(f"{self.case}: the bars differ")
        return str(tuple(bars.total() for bars in answers[0])) if answers else "–"

    def rival(self, name: str, *command: object) -> Run:
        run = measure([str(word) for word in command], self.options.rival_limit, self.options.runs)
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


#: Yields the rows of one table. Its docstring is the table's title.
Section = Callable[[Bench], Iterator[Row]]
