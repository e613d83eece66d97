"""The manual's examples print what it shows, and the stubs describe the native module."""

import ast
import doctest
from pathlib import Path

import pytest
import sglmy
from support import ROOT


@pytest.mark.parametrize("page", ["python", "python-graphs", "python-clusters", "sage"])
def test_page(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    result = doctest.testfile(str(ROOT / "docs" / f"{page}.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 0
    assert result.failed == 0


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
