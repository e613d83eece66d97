"""The benchmark. It prints Markdown tables, and exits 1 if two answers differ or sglmy fails."""

import argparse
import os
import re
import sys
import tempfile
from pathlib import Path

import barcodes
import certificates
import homology
import rivals
from harness import Bench, Row, say

SECTIONS = {
    **homology.SECTIONS,
    **barcodes.SECTIONS,
    **certificates.SECTIONS,
    **rivals.SECTIONS,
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
    parser.add_argument(
        "--runs", type=int, default=5, help="the most runs of a command; the fastest counts (5)"
    )
    parser.add_argument(
        "--against", type=Path, metavar="PROGRAM", help="another build of sglmy, to run beside this one"
    )
    for flag, default, meaning in [
        ("--limit", 120, "for one run of sglmy"),
        ("--rival-limit", 20, "for one run of the baseline or a peer"),
        ("--budget", 2400, "after which no row is started"),
    ]:
        parser.add_argument(
            flag, type=float, default=default, metavar="S", help=f"seconds {meaning} ({default})"
        )
    parser.add_argument("--plot", type=Path, metavar="FILE", help=".svg or .png (default: build/scaling.svg)")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"no section {min(unknown)}; there are: {', '.join(SECTIONS)}")
    if options.against and not os.access(options.against, os.X_OK):
        parser.error(f"--against: {options.against} is not a program")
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
