"""Fails on an include that goes against the order of the layout in docs/architecture.md.

usage: layout.py [ROOT]
"""

import re
import sys
from pathlib import Path

# Each folder of lib/, lowest first, with the public headers that belong to it.
LAYOUT = {
    "base": "control error export limits",
    "exact": "",
    "graph": "balance cover filtration graph morphism",
    "chain": "chain complex",
    "homology": "classify compare homology induced",
    "persistence": "barcode",
    "spectral": "laplacian matrices",
    "crosscheck": "crosscheck",
    "certificate": "certificate",
    "io/file": "io",
    "io/table": "",
    "io/network": "",
    "io/formats": "",
    "io/results": "",
    "report": "draw",
    "cli": "",
    "bindings": "sglmy",
}
ORDER = list(LAYOUT)
OWNER = {header: folder for folder, headers in LAYOUT.items() for header in headers.split()}

# This folder defines the readers that the header declares.
EXCEPTIONS = {("lib/io/results", "sglmy/crosscheck.hpp")}


def folder_of(path: str) -> str | None:
    """Of a path as an include spells it."""
    if path.startswith("sglmy/"):
        return OWNER.get(Path(path).stem)
    return next((folder for folder in ORDER if path.startswith(folder + "/")), None)


def may_include(user: str, used: str) -> bool:
    if user.startswith("io/") and not used.startswith("io/"):
        return used in ("base", "graph")
    if user == "bindings" and used == "cli":
        return False
    return ORDER.index(used) <= ORDER.index(user)


def fault(root: Path, file: Path, target: str, quoted: bool) -> str | None:
    name = file.relative_to(root).as_posix()
    if ".." in Path(target).parts:
        return "an include may not climb out of its folder"
    if name.startswith("proofs/"):
        shared = target.startswith("sglmy/") or (root / "lib" / target).exists()
        return "the checker shares nothing with the engine" if shared else None
    if name.startswith("include/") and (quoted or re.match("flint|oneapi|tbb", target)):
        return "a public header shows neither lib/, FLINT nor TBB"
    if not target.startswith("sglmy/") and not (root / "lib" / target).is_file():
        return None
    user, used = folder_of(name.split("/", 1)[1]), folder_of(target)
    if user is None or used is None:
        return f"{name if user is None else target} has no place in the layout"
    if may_include(user, used) or (name.rpartition("/")[0], target) in EXCEPTIONS:
        return None
    return f"{user}/ may not use {used}/"


def faults(root: Path) -> list[str]:
    found = []
    for top in ("include", "lib", "proofs/checker"):
        for file in sorted((root / top).rglob("*")):
            if file.suffix not in (".c", ".h", ".cpp", ".hpp"):
                continue
            for number, line in enumerate(file.read_text("utf-8").splitlines(), 1):
                include = re.match(r'\s*#\s*include\s*([<"])(.+?)[>"]', line)
                if include and (cause := fault(root, file, include[2], include[1] == '"')):
                    found.append(f"{file.relative_to(root)}:{number}: {include[2]}: {cause}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[2])) or None)
