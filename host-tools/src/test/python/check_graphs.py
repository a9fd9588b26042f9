"""Checks with NetworkX what `ictal graph --each-window` wrote for one window, and prints how many graphs had edges."""

import csv
import sys
from pathlib import Path

import networkx as nx
import numpy as np

LEADING = {"imaginary-coherence", "corrected-cross-correlation"}


def rows(path: str) -> list[dict[str, str]]:
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def check(path: Path) -> bool:
    graph = nx.read_graphml(path)
    stem = str(path.with_suffix(""))
    table = rows(stem + "_matrix.csv")
    labels = [row["channel"] for row in table]
    matrix = np.array([[float(row[label]) for label in labels] for row in table])
    leading = graph.graph["measure"] in LEADING
    kept = (matrix if leading else np.abs(matrix)) > graph.graph["threshold"]
    np.fill_diagonal(kept, False)

    assert list(graph) == labels, path
    assert np.allclose(nx.to_numpy_array(graph), matrix * kept), path
    (window,) = rows(stem + "_matrices.csv")
    assert np.isclose(float(window["density"]), nx.density(graph.to_undirected() if leading else graph)), path
    nx.set_edge_attributes(graph, {(a, b): abs(weight) for a, b, weight in graph.edges(data="weight")}, "size")
    for label, strength in graph.degree(weight="size"):
        assert np.isclose(graph.nodes[label]["strength"], strength), path
    if "value" in graph.nodes[labels[0]]:
        values = np.diag(matrix)
        assert np.array_equal(kept.any(axis=0), values > np.quantile(values, 0.75)), path
    return graph.number_of_edges() > 0


print(sum(check(path) for path in Path(sys.argv[1]).glob("*.graphml")))
