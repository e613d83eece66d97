"""usage: lint.py lint [FOLDER...] | lint.py format"""

import os
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from sources import ROOT, compiler_flags, sources

C_FAMILY = (".c", ".h", ".cpp", ".hpp")


def passes(*command: str | Path) -> bool:
    return subprocess.run(command, cwd=ROOT).returncode == 0


def shell_scripts() -> list[Path]:
    files = [ROOT / "dev", ROOT / ".ci/run", *filter(Path.is_file, sources("", ".sh"))]
    return [
        file for file in files if re.match(rb"#!/(usr/bin/env |bin/)(ba)?sh|# shellcheck", file.read_bytes())
    ]


def tidy_unit(unit: Path) -> bool:
    result = subprocess.run(
        ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", unit, "--", *compiler_flags()],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    print(re.sub(r"(?m)^\d+ warnings? generated.*\n", "", result.stdout), end="", flush=True)
    return result.returncode == 0


def tidy(folders: list[Path]) -> bool:
    """Parsing the libraries' headers is most of the cost, so each folder's C++ is checked as one file."""
    units = defaultdict(list)
    for file in sources(".cpp"):
        if folders and not any(file.is_relative_to(folder) for folder in folders):
            continue
        if re.search(r"(?m)^int main\(|LLVMFuzzerTestOneInput|BOOST_TEST_MODULE", file.read_text("utf-8")):
            unit = file.with_suffix("").relative_to(ROOT).parts
        else:
            # A test program is built from its subfolders too.
            unit = file.parent.relative_to(ROOT).parts[: 2 if file.is_relative_to(ROOT / "tests") else None]
        units[ROOT / "build/tidy" / f"{'-'.join(unit)}.cpp"].append(file)
    shutil.rmtree(ROOT / "build/tidy", ignore_errors=True)
    (ROOT / "build/tidy").mkdir(parents=True)
    for unit, files in units.items():
        unit.write_text("".join(f'#include "{file}"\n' for file in files))
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or 1)) as pool:
        return all(list(pool.map(tidy_unit, units)))


def lint(folders: list[Path]) -> list[str]:
    """The checks that fail."""
    for folder in folders:
        if not folder.is_dir():
            sys.exit(f"{folder} is no folder")
    results = {
        "layout": passes(sys.executable, "tests/lint/layout.py"),
        "manual": passes(sys.executable, "tests/lint/manual.py"),
        "clang-format": passes("clang-format", "--dry-run", "--Werror", *sources(*C_FAMILY)),
        "ruff": passes("ruff", "check", "--quiet") & passes("ruff", "format", "--quiet", "--check"),
        "mypy": passes("mypy", "--cache-dir", "build/mypy"),
        "shellcheck": passes("shellcheck", "-x", *shell_scripts()),
        "clang-tidy": tidy(folders),
    }
    return [name for name, passed in results.items() if not passed]


if __name__ == "__main__":
    if sys.argv[1:] == ["format"]:
        sys.exit(
            not (passes("clang-format", "-i", *sources(*C_FAMILY)) and passes("ruff", "format", "--quiet"))
        )
    if sys.argv[1:2] != ["lint"]:
        sys.exit(__doc__)
    if failed := lint([Path(folder).resolve() for folder in sys.argv[2:]]):
        sys.exit(f"lint failed: {' '.join(failed)}")
