"""Barcodes: their bars against homology at each level, their values, pictures and pickles."""

import base64
import datetime
import itertools
import json
import math
import pickle
import re
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import gudhi
import matplotlib
import networkx
import numpy
import pandas
import persim
import pytest
import sglmy
from matplotlib import dates, pyplot
from support import SQUARE, command_json, random_weights

matplotlib.use("Agg")


def test_the_square() -> None:
    found = sglmy.barcode(SQUARE)
    assert found.bars[1] == ((Decimal("0.6"), Decimal("0.2")),)
    assert set(found.bars[0]) == {(None, None), *((None, Decimal(x)) for x in ("0.7", "0.8", "0.9"))}
    assert [found.betti_at(x) for x in (1, 0.7, "3/5", 0.21, Fraction(1, 5))] == [
        (4, 0),
        (1, 0),
        (1, 1),
        (1, 1),
        (1, 0),
    ]
    assert re.fullmatch(r"(\w)([+-])( [→←] \w[+-]){3} [→←] \1\2", repr(found.cycles[1][0]))
    assert "0.6" in str(found)


@pytest.mark.parametrize("by", ["strength", "distance", "value"])
@pytest.mark.parametrize(("ring", "regular"), [("Q", True), ("GF(2)", False)])
def test_bars_are_homology_at_each_level(by: str, ring: str, regular: bool) -> None:
    arrows = random_weights(len(by))
    found = sglmy.barcode(arrows, 2, ring=ring, regular=regular, by=by, cycles=True)
    key = {"strength": lambda w: -abs(w), "distance": abs, "value": lambda w: w}[by]
    order = (lambda v: -v) if by == "strength" else (lambda v: v)
    for level in {key(w) for _, _, w in arrows}:
        graph = sglmy.Graph([a for a in arrows if key(a[2]) <= level], vertices=found.graph.vertices)
        exact = sglmy.homology(graph, ring=ring, regular=regular)
        assert found.betti_at(order(level)) == exact.betti
        assert sglmy.homology(found.filtration, 0, threshold=order(level)).graph == graph
        for p in range(3):
            alive = 0
            for (birth, death), cycle in zip(found.bars[p], found.cycles[p], strict=True):
                if birth is None or order(birth) <= level:
                    lives = death is None or level < order(death)
                    assert any(exact.class_of(cycle, p)) == lives
                    alive += lives
            assert alive == exact.betti[p]


def test_every_source_gives_the_bars_of_the_command(tmp_path: Path) -> None:
    arrows = [(t, h, w / 7) for t, h, w in random_weights(1)]
    frame = pandas.DataFrame(arrows, columns=["source", "target", "weight"])
    frame.to_csv(tmp_path / "arrows.csv", index=False)
    network = networkx.DiGraph()
    network.add_weighted_edges_from(arrows)
    expected = command_json("barcode", tmp_path / "arrows.csv", "--cycles")
    assert json.loads(sglmy.barcode(tmp_path / "arrows.csv").to_json(cycles=True)) == expected
    for source in [
        arrows,
        frame,
        network,
        networkx.to_numpy_array(network),
        networkx.to_scipy_sparse_array(network),
        sglmy.Graph(arrows),
        sglmy.Graph(tmp_path / "arrows.csv"),
        sglmy.Filtration(arrows),
    ]:
        bars = sglmy.barcode(source).bars
        assert [[[x and float(x) for x in bar] for bar in each] for each in bars] == expected["bars"]


def test_values_stay_exact() -> None:
    third, near = Fraction(1, 3), Decimal("0." + "3" * 30)
    assert float(third) == float(near)
    arrows = [(t, h, near if w == 0.2 else third) for t, h, w in SQUARE]
    assert sglmy.barcode(arrows).bars[1] == ((third, Fraction(near)),)
    single = numpy.array([[0, 0.1], [0, 0]], dtype=numpy.float32)
    assert sglmy.Filtration(single).values == (Decimal("0.1"),)
    assert sglmy.barcode(single).betti_at(single[0, 1]) == (1, 0)


def dated() -> sglmy.Barcode:
    days = [datetime.date(2024, month, 1) for month in range(1, 6)]
    frame = pandas.DataFrame([(t, h, day) for (t, h, _), day in zip(SQUARE, days, strict=False)])
    frame.columns = ["source", "target", "day"]
    return sglmy.barcode(frame, weight_column="day", by="value")


def test_dates() -> None:
    found = dated()
    assert found.bars[1] == (("2024-04-01", "2024-05-01"),)
    assert found.betti_at(datetime.date(2024, 4, 15)) == (1, 1)
    assert numpy.diff(found.diagrams()[1]).item() == 30 * 86_400


def test_vertex_values() -> None:
    values = {"a": 0, "b": 1, "c": 5}
    found = sglmy.barcode([("a", "b", 2), ("b", "c", 7)], by="value", vertex_values=values)
    assert set(found.bars[0]) == {(0, None), (1, 2), (5, 7)}
    assert found.filtration.until(3).graph.vertices == ("a", "b")
    cut = sglmy.barcode(
        [("a", "b", 2), ("b", "c", 7)], by="value", vertex_values=numpy.array([0, 1, 5]), threshold=3
    )
    assert cut.filtration == found.filtration.until(3)
    with pytest.raises(sglmy.InputError, match="no value for 'c'"):
        sglmy.barcode([("a", "c", 2)], vertex_values={"a": 3})
    assert pickle.loads(pickle.dumps(found)).betti_at(0) == (1, 0)
    with pytest.raises(sglmy.InputError, match="before its end"):
        sglmy.barcode([("a", "b", 2), ("b", "c", 4)], by="value", vertex_values=values)


def test_what_has_no_barcode_is_refused() -> None:
    filtration = sglmy.Filtration(SQUARE)
    for call, words in [
        (lambda: sglmy.barcode([(0, 1), (1, 2)]), "weight"),
        (lambda: sglmy.barcode(sglmy.double_cover(SQUARE)), "weight"),
        (lambda: sglmy.barcode(SQUARE, ring="Z"), "field|GF"),
        (lambda: sglmy.barcode(SQUARE, by="size"), "strength"),
        (lambda: sglmy.barcode(filtration, by="distance"), "read already"),
        (lambda: sglmy.barcode(filtration).betti_at("soon"), "soon"),
        (lambda: sglmy.barcode(filtration).draw(1, 1), "from 0 to 0"),
    ]:
        with pytest.raises(sglmy.InputError, match=words):
            call()


@pytest.mark.parametrize("by", ["strength", "distance", "value"])
def test_diagrams_go_into_persim_and_gudhi(by: str) -> None:
    arrows = random_weights(2, vertices=12)
    ours, moved = (
        sglmy.barcode([(t, h, w + math.copysign(shift, w)) for t, h, w in arrows], 2, by=by)
        for shift in (0, 0.125)
    )
    for diagram, other, bars in zip(ours.diagrams(), moved.diagrams(), ours.bars, strict=True):
        assert (diagram.shape, diagram.dtype) == ((len(bars), 2), float)
        assert numpy.isfinite(diagram[:, 0]).all() and (diagram[:, 0] <= diagram[:, 1]).all()
        assert list(numpy.isinf(diagram[:, 1])) == [death is None for _, death in bars]
        assert gudhi.bottleneck_distance(diagram, other) <= 0.125 + 1e-12
    one, two = ours.diagrams()[1], moved.diagrams()[1]
    assert gudhi.bottleneck_distance(one, two) == pytest.approx(0.125)
    assert persim.bottleneck(one, two) == pytest.approx(0.125)
    persim.plot_diagrams(ours.diagrams())
    pyplot.close("all")


def test_strengths_are_negated_in_diagrams() -> None:
    diagrams = sglmy.barcode(SQUARE, 2).diagrams()
    assert diagrams[1].tolist() == [[-0.6, -0.2]]
    assert [-0.9, math.inf] in diagrams[0].tolist()
    assert diagrams[2].shape == (0, 2)


def test_plot_is_in_the_users_units() -> None:
    bars, points = sglmy.barcode(SQUARE).plot().axes
    assert bars.collections[1].get_segments()[0][:, 0].tolist() == [0.6, 0.2]
    assert points.collections[1].get_offsets().tolist() == [[0.6, 0.2]]
    assert bars.xaxis_inverted()
    figure, axes = pyplot.subplots(2)
    assert dated().plot(axes) is figure
    assert dates.num2date(axes[1].collections[1].get_offsets()[0, 0]).date() == datetime.date(2024, 4, 1)
    pyplot.close("all")


def test_notebook_view_and_drawing() -> None:
    found = sglmy.barcode([(f"<{t}>", f"<{h}>", w) for t, h, w in SQUARE])
    page = ElementTree.fromstring(found._repr_html_())
    assert page.find("pre").text == str(found)
    assert ElementTree.fromstring(base64.b64decode(page.find("img").get("src").split(",")[1])).tag.endswith(
        "svg"
    )
    assert found.draw().dot.count("->") == 4


def stored() -> dict[str, object]:
    """The frozen sample is a pickle of these."""
    return {
        "barcode": sglmy.barcode(SQUARE, cycles=True),
        "dated": dated(),
        "filtration": sglmy.Filtration([(0, 1, "1/3")], by="value", vertex_values={0: 0, 1: 0.25}),
        "comparison": sglmy.compare(SQUARE, SQUARE[:4], cycles=True),
    }


def test_pickles_old_and_new() -> None:
    new = stored()
    for data in [Path(__file__).with_name("format-1-barcodes.pickle").read_bytes(), pickle.dumps(new)]:
        assert b"sglmy._" not in data
        old = pickle.loads(data)
        for (name, result), check in itertools.product(old.items(), [str, repr, lambda x: x]):
            assert check(result) == check(new[name]), name
        assert old["barcode"].betti_at(0.5) == (1, 1)
        assert len(old["barcode"].cycles[1][0]) == len(old["dated"].cycles[1][0]) == 4
        assert json.loads(old["comparison"].to_json())["gained"] == [0, 1, 0]
