"""The project's sources, and flags with which clang can parse any of them."""

import re
import sysconfig
from pathlib import Path

import nanobind

ROOT = Path(__file__).resolve().parents[2]
INCLUDE_FOLDERS = [ROOT / name for name in ("include", "lib", "proofs", "tests")]


def sources(*suffixes: str) -> list[Path]:
    folders = [*INCLUDE_FOLDERS, ROOT / "docs"]
    return sorted(file for folder in folders for file in folder.rglob("*") if file.suffix in suffixes)


def compiler_flags() -> list[str]:
    cmake = "".join(file.read_text("utf-8") for file in sources(".txt") if file.name == "CMakeLists.txt")
    return [
        "-std=c++20",
        "-Wall",
        "-Wextra",
        "-DBOOST_TEST_DYN_LINK",
        *(f'-D{name}="text"' for name in sorted(set(re.findall(r'\b(SGLMY_\w+)="', cmake)))),
        *(f"-I{folder}" for folder in INCLUDE_FOLDERS),
        *(f"-isystem{folder}" for folder in (sysconfig.get_path("include"), nanobind.include_dir())),
    ]
