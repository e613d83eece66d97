"""Builds a manylinux wheel that holds the libraries it needs, and their licences. ./dev wheel runs it.

usage: make_wheel.py FOLDER
"""

import importlib.metadata
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]

# One file of each Debian package whose code is compiled in.
COMPILED_IN = ("include/boost/version.hpp", "include/CLI/App.hpp")


def run(module: str, *arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", module, *arguments], check=True, stdout=sys.stderr)


def only(folder: Path, pattern: str) -> Path:
    (file,) = folder.glob(pattern)
    return file


def debian_package(file: str) -> str:
    found = subprocess.run(["dpkg-query", "--search", f"*/{file}"], capture_output=True, text=True)
    if found.returncode != 0:
        sys.exit(f"{file} is from no Debian package, so its licence is not known")
    return found.stdout.partition(":")[0]


def debian_source(package: str) -> str:
    query = ["dpkg-query", "--show", "--showformat=${source:Package}=${source:Version}\n", package]
    return subprocess.check_output(query, text=True).splitlines()[0]


def licences(libraries: list[str]) -> dict[str, str]:
    """The text of each file to add, by its name."""
    texts = {}
    index = [
        "This wheel holds unchanged code of other projects. Each Debian package is named with its source,"
    ]
    index += ["which `apt-get source` fetches. The shared libraries in sglmy.libs may be replaced.", ""]
    for file in (*libraries, *COMPILED_IN):
        package = debian_package(file)
        notice = Path("/usr/share/doc", package, "copyright").read_text("utf-8")
        texts[f"{package}.txt"] = notice
        for name in re.findall(r"/usr/share/common-licenses/([\w.+-]*\w)", notice):
            if (common := Path("/usr/share/common-licenses", name)).exists():
                texts[f"common-licenses/{name}"] = common.read_text("utf-8")
        index.append(f"{file}: {package}.txt, from {debian_source(package)}")

    nanobind = importlib.metadata.distribution("nanobind")
    texts["nanobind.txt"] = nanobind.read_text("licenses/LICENSE") or sys.exit("nanobind has no licence file")
    robin_map = Path(str(nanobind.locate_file("nanobind/ext/robin_map/include/tsl/robin_map.h")))
    texts["robin-map.txt"] = robin_map.read_text("utf-8").partition("*/")[0] + "*/\n"
    index.append(f"nanobind {nanobind.version}: nanobind.txt and robin-map.txt")
    texts["README.txt"] = "\n".join(index) + "\n"
    return texts


def add_licences(tree: Path) -> None:
    # auditwheel puts a hash into the name of each library.
    libraries = sorted(
        re.sub(r"-[0-9a-f]{8}(?=\.)", "", file.name) for file in (tree / "sglmy.libs").iterdir()
    )
    information = only(tree, "*.dist-info")
    fields = ""
    for name, text in sorted(licences(libraries).items()):
        file = information / "licenses/bundled" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, "utf-8")
        fields += f"License-File: bundled/{name}\n"
    metadata = information / "METADATA"
    metadata.write_text(
        metadata.read_text("utf-8").replace("License-File:", fields + "License-File:", 1), "utf-8"
    )


def make_wheel(folder: Path) -> Path:
    if not shutil.which("dpkg-query"):
        sys.exit("The libraries' licences are taken from Debian's packages. Elsewhere, use: pip install .")
    if shutil.which("ccache"):
        os.environ.setdefault("CMAKE_CXX_COMPILER_LAUNCHER", "ccache")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    run("pip", "install", "--quiet", "--disable-pip-version-check", *project["build-system"]["requires"])
    shutil.rmtree(folder / "cmake", ignore_errors=True)
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        options = ["--no-deps", "--no-build-isolation", f"--config-settings=build-dir={folder}/cmake"]
        run("pip", "wheel", "--disable-pip-version-check", *options, "--wheel-dir", scratch / "plain", ROOT)
        run("auditwheel", "repair", "--wheel-dir", scratch / "repaired", only(scratch, "plain/*.whl"))
        run("wheel", "unpack", "--dest", scratch / "tree", only(scratch, "repaired/*.whl"))
        add_licences(only(scratch, "tree/*"))
        for old in folder.glob("sglmy-*.whl"):
            old.unlink()
        run("wheel", "pack", "--dest-dir", folder, only(scratch, "tree/*"))
    return only(folder, "sglmy-*.whl")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    try:
        print(make_wheel(Path(sys.argv[1]).resolve()))
    except subprocess.CalledProcessError as error:
        sys.exit(f"the wheel was not made: {error.cmd[2]} failed")
