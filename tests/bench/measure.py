"""Runs one command, and measures the whole process: its wall time and its peak resident memory."""

import json
import math
import os
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

#: So that a dense method ends by itself, and not by exhausting the machine.
ADDRESS_SPACE = 8 << 30


@dataclass
class Run:
    seconds: float
    megabytes: float = math.nan
    #: The JSON object that it printed, if it finished.
    answer: dict[str, Any] = field(default_factory=dict)
    timed_out: bool = False
    error: str = ""
    command: list[str] = field(default_factory=list)

    @property
    def finished(self) -> bool:
        return not self.timed_out and not self.error

    @property
    def time(self) -> str:
        if self.error:
            return "failed"
        return f"{'> ' if self.timed_out else ''}{figure(self.seconds)} s"

    @property
    def memory(self) -> str:
        return f"{self.megabytes:,.0f} MB" if self.finished else "–"


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:#.2g}".rstrip(".")


def time_ratio(run: Run, base: Run) -> str:
    """A run that was cut off still gives a lower bound."""
    if run.error or not base.finished:
        return "–"
    return f"{'> ' if run.timed_out else ''}{figure(run.seconds / base.seconds)} ×"


def memory_ratio(run: Run, base: Run) -> str:
    return f"{figure(run.megabytes / base.megabytes)} ×" if run.finished and base.finished else "–"


def run_once(command: list[str], limit: float) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        # GNU time is small. A direct child would start with this interpreter's peak memory as its own.
        report = Path(folder, "peak")
        wrapper = ["prlimit", f"--as={ADDRESS_SPACE}", "time", "--quiet", "-f", "%M", "-o", str(report)]
        start = time.perf_counter()
        with subprocess.Popen(
            wrapper + command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, process_group=0
        ) as process:
            try:
                out, err = process.communicate(timeout=limit)
            except subprocess.TimeoutExpired:
                return Run(limit, timed_out=True)
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            return Run(seconds, error=f"exit status {process.returncode}: {(err or out).strip()[-300:]}")
        # A peer may chatter before its answer.
        return Run(seconds, int(report.read_text()) * 1024 / 1e6, json.loads(out[out.index("{") :]))


def measure(command: list[str], limit: float, most: int) -> Run:
    """The fastest of up to `most` runs. No new one starts once they have taken ten seconds."""
    runs = [run_once(command, limit)]
    while len(runs) < most and runs[-1].finished and sum(run.seconds for run in runs) < 10:
        runs.append(run_once(command, limit))
    return replace(min(runs, key=lambda run: (not run.error, run.seconds)), command=command)
