"""An object and the file that holds the same table are read by one set of rules."""

import io
import random
import warnings

import igraph
import networkx as nx
import pandas as pd
import pytest
from sglmy import Filtration, Graph, InputError, ReadWarning

NAMES = [["ann", "bo", " cy", "di ", "Zoë"], ["TP53", "MDM2", "MYC", "ATM", "RB1"], [1, 2, 3, 5, 8]]
ENDS = [("source", "target"), ("from", "to"), ("Source", "Target"), ("gene1", "gene2")]
VALUES = [
    {},
    {"sign": (1, -1)},
    {"weight": (0.5, -2.25)},
    {"effect": ("activates", "inhibits"), "weight": (3, 2)},
    {"weight": (1.5, 4.0), "polarity": ("+", "-")},
    {"is_stimulation": (True, False), "is_inhibition": (False, True)},
    {"Type": ("Undirected", "Undirected"), "Weight": (1, -1)},
    {"id": (-7, -8), "rating": (3, -1)},
]


def named(graph):
    return {(str(tail), str(head), sign) for tail, head, sign in graph.arrows}, graph.undirected


def outcome(source):
    """The graph by its names and whether there was a warning, or None for a refusal."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ReadWarning)
        try:
            return named(Graph(source)), bool(caught)
        except InputError:
            return None


def generated(seed):
    """A table, and the arrows that it means."""
    rng = random.Random(seed)
    names, (source, target), values = rng.choice(NAMES), rng.choice(ENDS), VALUES[seed % len(VALUES)]
    pairs = rng.sample([(a, b) for i, a in enumerate(names) for b in names[:i]], rng.randint(5, 8))
    kinds = [0, 1, *(rng.randrange(2) for _ in pairs[2:])]
    rows = [
        {source: a, target: b, **{key: both[kind] for key, both in values.items()}}
        for (a, b), kind in zip(pairs, kinds, strict=True)
    ]
    meant = {
        (str(a).strip(), str(b).strip(), -1 if kind and values else 1)
        for (a, b), kind in zip(pairs, kinds, strict=True)
    }
    if "Type" in values:
        meant |= {(b, a, sign) for a, b, sign in meant}
    return pd.DataFrame(rows), (meant, "Type" in values)


@pytest.mark.parametrize("seed", range(64))
def test_a_table_and_its_file(seed):
    frame, meant = generated(seed)
    text = frame.to_csv(index=False)
    assert outcome(io.StringIO(text)) == outcome(frame) == (meant, False)
    assert outcome(pd.read_csv(io.StringIO(frame.to_csv()))) == (meant, False)
    bare = frame.to_csv(index=False, header=False)
    from_file, from_frame = outcome(io.StringIO(bare)), outcome(pd.read_csv(io.StringIO(bare), header=None))
    assert (from_file and from_file[0]) == (from_frame and from_frame[0])


@pytest.mark.parametrize("seed", range(32))
def test_a_network_and_its_graphml(seed):
    frame, _ = generated(seed)
    frame = frame.drop(columns=["Type"], errors="ignore")
    network = nx.DiGraph()
    for tail, head, *values in frame.itertuples(index=False):
        network.add_edge(
            str(tail).strip(), str(head).strip(), **dict(zip(frame.columns[2:], values, strict=True))
        )
    file = io.StringIO("\n".join(nx.generate_graphml(network)))
    other = igraph.Graph.from_networkx(network, vertex_attr_hashable="name")
    assert outcome(network) == outcome(file) == outcome(other) == outcome(frame)


@pytest.mark.parametrize("size", [2, 3, 4, 7])
def test_a_matrix_that_came_back_from_read_csv(size):
    rng = random.Random(size)
    labels = list("abcdefg")[:size]
    entries = [[0 if a == b else rng.choice([0.25, -1.5, 2]) for b in labels] for a in labels]
    frame = pd.DataFrame(entries, labels, labels)
    expected = Filtration(frame)
    assert len(expected.graph.arrows) == size * (size - 1)
    for text in [frame.to_csv(), frame.to_csv(index=False)]:
        assert Filtration(io.StringIO(text)) == Filtration(pd.read_csv(io.StringIO(text))) == expected
