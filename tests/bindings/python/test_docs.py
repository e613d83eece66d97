"""The manual's examples print what it shows, and the stubs describe the native module."""

import ast
import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import sglmy
from support import ROOT


@pytest.mark.parametrize("page", ["python", "python-graphs", "python-barcodes", "python-clusters", "sage"])
def test_page(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(ROOT / "docs" / f"{page}.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


def blocks(page: str, language: str) -> str:
    return "".join(re.findall(rf"^```{language}\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.M | re.S))


@pytest.mark.parametrize("name", ["genes", "brain"])
def test_tutorial_shows_its_program(name: str) -> None:
    program = (ROOT / "docs" / "examples" / f"{name}.py").read_text()
    assert blocks(f"tutorial-{name}.md", "python").split() == program.split('"""')[2].split()


@pytest.mark.skipif("SGLMY_DATA_DIR" not in os.environ, reason="SGLMY_DATA_DIR is not set")
@pytest.mark.parametrize(
    ("name", "data"),
    [("genes", "trrust_rawdata.human.tsv"), ("brain", "HCP_144125_maximum_schaefer_100.csv")],
)
def test_tutorial_prints_and_draws_what_it_shows(name: str, data: str, tmp_path: Path) -> None:
    program, file = (
        ROOT / "docs" / "examples" / f"{name}.py",
        Path(os.environ["SGLMY_DATA_DIR"], data).resolve(),
    )
    printed = subprocess.check_output([sys.executable, program, file], cwd=tmp_path, text=True)
    assert printed == blocks(f"tutorial-{name}.md", "text")
    shown = re.findall(r"\]\((\S+\.svg)\)", (ROOT / "docs" / f"tutorial-{name}.md").read_text())
    assert sorted(picture.name for picture in tmp_path.glob("*.svg")) == sorted(shown)


def test_readme(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    program = blocks("../README.md", "python")
    exec(program, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"# (.*)", program)
    assert sglmy.verify("proof.jsonl", barcode=True)


def test_package_docstring() -> None:
    assert doctest.testmod(sglmy) == (0, 2)


def test_stubs_ship_and_name_what_the_module_has() -> None:
    folder = Path(sglmy.__file__).parent
    assert (folder / "py.typed").exists()

    def compare(stub: ast.Module | ast.ClassDef, real: object) -> None:
        declared = set()
        for node in stub.body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                declared.add(node.name)
            elif isinstance(node, ast.AnnAssign):
                declared.add(node.target.id)
            if isinstance(node, ast.ClassDef) and not node.bases:
                compare(node, getattr(real, node.name))
        assert {name for name in declared if name[0] != "_"} == {
            name for name in vars(real) if name[0] != "_"
        }

    compare(ast.parse("".join(stub.read_text() for stub in folder.glob("_native*.pyi"))), sglmy._native)
