"""Fails on a dead link in the manual, on a page that its index lacks, and on a package that install.md lacks.

usage: manual.py [FOLDER]

FOLDER is an installed manual, where no link may lead outside. Without it, the project's own pages are checked.
"""

import re
import sys
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parents[2]


def prose(page: Path) -> str:
    return re.sub(r"(?ms)^ *```.*?^ *```", "", page.read_text("utf-8"))


def anchors(page: Path) -> set[str]:
    """As GitHub makes them from headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page: Path) -> list[tuple[Path, str]]:
    """The file and the anchor of each link that is not to the web."""
    text = re.sub(r"`[^`]*`", "code", prose(page))
    found = [target.partition("#") for target in re.findall(r"\]\((?!\w+:)([^)\s]+)\)", text)]
    return [((page.parent / unquote(name)).resolve() if name else page, anchor) for name, _, anchor in found]


def dead_links(pages: list[Path], within: Path) -> list[str]:
    faults = []
    for page in pages:
        for file, anchor in links(page):
            if not file.is_relative_to(within):
                faults.append(f"{page}: {file} is not part of the installed manual")
            elif not file.exists():
                faults.append(f"{page}: there is no {file}")
            elif anchor and file.suffix == ".md" and anchor not in anchors(file):
                faults.append(f"{page}: {file.name} has no heading #{anchor}")
    return faults


def manual_faults(folder: Path, within: Path) -> list[str]:
    index = folder / "README.md"
    if not index.exists():
        return [f"there is no index, {index}"]
    listed = {index, *(file for file, _ in links(index))}
    unlisted = [
        f"{index} does not list {page.name}" for page in sorted(folder.glob("*.md")) if page not in listed
    ]
    return unlisted + dead_links(sorted(folder.rglob("*.md")), within)


def unnamed_packages() -> list[str]:
    page = (ROOT / "docs/install.md").read_text("utf-8").replace("\\\n", "")
    table = (ROOT / "lib/cmake/libraries.txt").read_text("utf-8").splitlines()
    faults = []
    for name, oldest, purpose, *packages in (row.split() for row in table if not row.startswith("#")):
        if f"{name} {oldest}".lower() not in " ".join(page.lower().split()):
            faults.append(f"docs/install.md does not ask for {name} {oldest}")
        for command, package in zip(
            ("apt-get install", "brew install", "conda install"), packages, strict=True
        ):
            line = next(line for line in page.splitlines() if command in line)
            if package != "-" and package not in (
                line.split() if purpose in ("library", "program") else page
            ):
                faults.append(f"docs/install.md lacks {package}, for {command}")
    return faults


if __name__ == "__main__":
    if sys.argv[1:]:
        installed = Path(sys.argv[1]).resolve()
        found = manual_faults(installed, installed)
    else:
        found = (
            manual_faults(ROOT / "docs", ROOT)
            + dead_links(sorted(ROOT.glob("*.md")), ROOT)
            + unnamed_packages()
        )
    sys.exit("\n".join(found) or None)
