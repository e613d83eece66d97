"""Results pickle, old pickles load, and results show well."""

import io
import json
import pickle
import shutil
from fractions import Fraction
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest
import sglmy
from support import BOWTIE, command, command_json, random_digraph

FROZEN = Path(__file__).with_name("format-1.pickle")


def results(folder: Path) -> dict[str, Any]:
    """One of each kind. The frozen sample is a pickle of these."""
    found = sglmy.homology(BOWTIE, cycles=True, progress=lambda *_: None)
    assert len(found.cocycles[1]) == 1
    swap = sglmy.Morphism(BOWTIE, BOWTIE, {0: 0, 1: 3, 2: 4, 3: 1, 4: 2})
    sglmy.certify(BOWTIE, folder / "proof")
    return {
        "graph": BOWTIE,
        "cover": sglmy.double_cover(BOWTIE),
        "homology": found,
        "integral": sglmy.homology(BOWTIE, ring="Z"),
        "complex": sglmy.ChainComplex(BOWTIE),
        "matrix": sglmy.Laplacian(BOWTIE, 1).matrix(),
        "components": sglmy.components(BOWTIE),
        "classification": sglmy.classify(BOWTIE),
        "morphism": swap,
        "induced": swap.induced_map(),
        "verdict": sglmy.verify(folder / "proof"),
        "laplacian": sglmy.Laplacian(BOWTIE, 1),
        "signed": sglmy.signed_laplacian(BOWTIE),
        "numbers": sglmy.crosscheck_numbers(BOWTIE, betti=[1, 0]),
        "cycles": sglmy.crosscheck_cycles(BOWTIE, 1, found.cycles[1]),
        "eigenvalues": sglmy.crosscheck_eigenvalues(BOWTIE, 1, [0.0]),
        "drawing": sglmy.draw(BOWTIE),
    }


class PublicOnly(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        assert not module.startswith("sglmy."), "the format must not depend on private modules"
        return super().find_class(module, name)


def test_results_pickle(tmp_path: Path) -> None:
    before = results(tmp_path)
    after = PublicOnly(io.BytesIO(pickle.dumps(before))).load()
    for name, result in before.items():
        assert str(after[name]) == str(result)
        assert after[name] == result or name in ("complex", "laplacian")
    assert after["complex"].basis(2) == before["complex"].basis(2)
    assert after["laplacian"].eigenvalues() == before["laplacian"].eigenvalues()
    assert after["integral"].cycles == before["integral"].cycles
    error = pickle.loads(pickle.dumps(sglmy.NotAMorphism("no", (0, 1, -1))))
    assert (str(error), error.arrow) == ("no", (0, 1, -1))


def test_format_1_loads(tmp_path: Path) -> None:
    old, new = pickle.loads(FROZEN.read_bytes()), results(tmp_path)
    for name in [
        "graph",
        "cover",
        "homology",
        "integral",
        "morphism",
        "verdict",
        "signed",
        "numbers",
        "eigenvalues",
    ]:
        assert old[name] == new[name]
    assert all(type(result) is type(new[name]) and str(result) for name, result in old.items())
    assert old["graph"].reading.format == "edges"
    assert old["homology"].class_of(old["homology"].cycles[1][0]) == (1,)
    assert old["complex"].boundary_matrix(2).shape == (12, 12)
    assert [entry.signings for entry in old["classification"].classes] == [
        e.signings for e in new["classification"].classes
    ]


def test_json_is_that_of_the_command(tmp_path: Path) -> None:
    found = pickle.loads(pickle.dumps(results(tmp_path)))
    file, swap = tmp_path / "bowtie.txt", tmp_path / "swap.txt"
    BOWTIE.save(file)
    swap.write_text("0 0\n1 3\n2 4\n3 1\n4 2\n")
    for name, arguments in {
        "homology": ["homology", file],
        "integral": ["homology", file, "--ring", "Z"],
        "classification": ["classify", file],
        "induced": ["map", file, file, swap],
        "verdict": ["verify", tmp_path / "proof"],
        "laplacian": ["laplacian", file, "--degree", 1],
        "signed": ["laplacian", file],
        "cover": ["cover", file],
        "eigenvalues": ["crosscheck", file, "--degree", 1, "--eigenvalues", 0],
    }.items():
        assert found[name].to_json() + "\n" == command(*arguments, "--json"), name
    assert json.loads(found["homology"].to_json(cycles=True)) == command_json("homology", file, "--cycles")
    assert json.loads(found["numbers"].to_json())["numbers"]["exact"]["betti"] == [0, 1]
    assert json.loads(found["cycles"].to_json())["cycles"]["spans"]


def test_a_wrong_rank_is_named() -> None:
    check = sglmy.crosscheck_numbers(BOWTIE, betti=[0, 3])
    assert "you found rank ∂2 = 4, and it is 6" in check.diagnosis
    assert check.diagnosis.strip() in str(check)


def test_coq_export(tmp_path: Path) -> None:
    BOWTIE.save(tmp_path / "bowtie.txt")
    assert sglmy.certify(BOWTIE, tmp_path / "Bowtie.v", coq=True).betti == (0, 1, 0)
    assert (tmp_path / "Bowtie.v").read_text() == command(
        "certify", tmp_path / "bowtie.txt", "--coq", "-o", "-"
    )
    with pytest.raises(sglmy.InputError, match="Coq"):
        sglmy.certify(BOWTIE, tmp_path / "1.v", coq=True)
    assert not (tmp_path / "1.v").exists()


def test_a_later_format_is_refused() -> None:
    load, (version, *rest) = BOWTIE.__reduce__()
    with pytest.raises(sglmy.InputError, match="upgrade"):
        load(version + 1, *rest)


@pytest.mark.parametrize(("ring", "half"), [("Q", Fraction(1, 2)), ("GF(7)", 4)])
def test_stored_cycles_stay_the_basis(ring: str, half: Any) -> None:
    found = sglmy.homology(BOWTIE, ring=ring, cycles=True)
    (cycle,) = found.cycles[1]
    load, (version, kind, state) = found.__reduce__()
    state["cycles"] = ((), (sglmy.Chain(sglmy.Term(2 * c, path) for c, path in cycle),), ())
    with pytest.raises(sglmy.InputError, match="another release"):
        load(version, kind, state).class_of(cycle)
    assert load(version, kind, state | {"cocycles": found.cocycles}).class_of(cycle) == (half,)


def test_notebook_tables(tmp_path: Path) -> None:
    for name, result in results(tmp_path).items():
        if name not in ("components", "drawing"):
            rows = ElementTree.fromstring(result._repr_html_()).findall(".//tr")
            assert len({len(row) for row in rows}) == 1, name
    rows = ElementTree.fromstring(sglmy.homology(BOWTIE, ring="Z")._repr_html_()).findall(".//tr")
    assert [row[-1].text for row in rows] == ["group", "Z/2", "Z", "0"]
    assert len(str(random_digraph(0, 40, 1)).splitlines()) < 50


def test_names_cannot_act_on_a_page_or_a_terminal() -> None:
    graph = sglmy.Graph([("<script>", "\x1b[2J", -1)])
    assert "<script>" not in graph._repr_html_()
    assert "\x1b" not in str(graph) + repr(sglmy.ChainComplex(graph).basis(1))


def test_drawings(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    drawing = sglmy.draw(BOWTIE, cover=True, cycle=sglmy.homology(BOWTIE).cycles[1][0])
    assert drawing != sglmy.draw(BOWTIE, cover=True)
    drawing.save(tmp_path / "cover.dot")
    assert (tmp_path / "cover.dot").read_text() == drawing.dot
    if shutil.which("dot"):
        drawing.save(tmp_path / "cover.png")
        assert (tmp_path / "cover.png").read_bytes().startswith(b"\x89PNG")
        assert ElementTree.fromstring(drawing._repr_svg_()).tag.endswith("svg")
    monkeypatch.setenv("PATH", "")
    assert drawing._repr_svg_() is None
    with pytest.raises(sglmy.InputError, match="graphviz"):
        drawing.save(tmp_path / "cover.svg")
