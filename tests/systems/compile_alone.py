"""Compiles each source and each public header by itself, with clang and libc++. No object is made.

usage: compile_alone.py [FILE_OR_FOLDER...]

A unity build hides a missing #include, and GCC's library hides what macOS lacks. Most of the time would go to a few
large headers, so they are precompiled; a file is given only those that it includes anyway.
"""

import os
import re
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "lint"))
from sources import INCLUDE_FOLDERS, ROOT, compiler_flags, sources

LARGE = (
    "boost/multiprecision/gmp.hpp",
    "boost/test/unit_test.hpp",
    "fmt/format.h",
    "nlohmann/json.hpp",
)
# Debian 12's Boost is older than this compiler, and needs these.
OLD_BOOST = ["-DBOOST_NO_CXX98_FUNCTION_BASE=", "-Wno-enum-constexpr-conversion"]
CLANG = ["clang++-19", "-stdlib=libc++", "-Werror", *OLD_BOOST, *compiler_flags()]


@cache
def large_headers(file: Path) -> frozenset[str]:
    """Those that the file includes, itself or through the project's headers."""
    found = set()
    for name in re.findall(r'^#include [<"](.+?)[>"]', file.read_text("utf-8"), re.MULTILINE):
        if name in LARGE:
            found.add(name)
        for folder in (file.parent, *INCLUDE_FOLDERS):
            if (folder / name).is_file():
                found |= large_headers(folder / name)
                break
    return frozenset(found)


def precompile(headers: frozenset[str], folder: str) -> list[str]:
    stem = Path(folder) / "-".join(Path(name).stem for name in sorted(headers))
    source, result = stem.with_suffix(".hpp"), stem.with_suffix(".pch")
    source.write_text("".join(f"#include <{name}>\n" for name in sorted(headers)))
    subprocess.run(
        [*CLANG, "-x", "c++-header", "-fpch-instantiate-templates", source, "-o", result], check=True
    )
    return ["-include-pch", str(result)]


def compiles(file: Path, flags: list[str]) -> bool:
    result = subprocess.run(
        [*CLANG, *flags, "-fsyntax-only", "-x", "c++", "-"]
        if file.suffix == ".hpp"
        else [*CLANG, *flags, "-fsyntax-only", file],
        input=f'#include "{file}"\n',
        capture_output=True,
        text=True,
    )
    print(result.stderr, end="", flush=True)
    return result.returncode == 0


def main(chosen: list[Path]) -> int:
    files = [*sources(".cpp"), *sorted((ROOT / "include").rglob("*.hpp"))]
    files = [file for file in files if not chosen or any(file.is_relative_to(each) for each in chosen)]
    if not files:
        sys.exit("there is no source among these")
    # Boost.Test's header means something else in the file that names the module.
    needs = {file: frozenset() if file.name == "main.cpp" else large_headers(file) for file in files}
    common = [headers for headers, count in Counter(needs.values()).items() if headers and count > 2]
    jobs = int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1)
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(jobs) as pool:
        flags = dict(zip(common, pool.map(lambda headers: precompile(headers, folder), common), strict=True))
        passed = list(pool.map(lambda file: compiles(file, flags.get(needs[file], [])), files))
    print(f"libc++: {passed.count(True)} passed, {passed.count(False)} failed")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main([Path(argument).resolve() for argument in sys.argv[1:]]))
