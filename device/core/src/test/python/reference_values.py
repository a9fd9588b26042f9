"""Writes the expected values in ../resources/reference with SciPy and NetworkX.

Run with Debian's python3-scipy and python3-networkx: /usr/bin/python3 reference_values.py
"""
from pathlib import Path

import networkx as nx
import numpy as np
from scipy import signal

OUT = Path(__file__).parent.parent / "resources" / "reference"
RATE_HZ = 128
BANDS = [(0.5, 40), (1, 4), (4, 8), (13, 20), (20, 40)]


def write(name, comment, rows):
    lines = [" ".join(v if isinstance(v, str) else f"{v:.7g}" for v in row) for row in rows]
    (OUT / name).write_text(f"# {comment}\n" + "\n".join(lines) + "\n")


def filters(x):
    for mains in (50, 60):
        x = signal.lfilter(*signal.iirnotch(mains, mains / 6, fs=RATE_HZ), x)
    return [signal.sosfilt(signal.butter(2, band, "bandpass", fs=RATE_HZ, output="sos"), x) for band in BANDS]


def spectrum(x, points):
    _, density = signal.periodogram(x, RATE_HZ, "hann", nfft=points, detrend=False)
    return density[1:-1] * RATE_HZ / points


def topology(looped):
    graph = nx.Graph(looped)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    parts = [graph.subgraph(part) for part in nx.connected_components(graph)]
    eccentricities = [e for part in parts for e in nx.eccentricity(part).values()]
    distances = [d for _, row in nx.all_pairs_shortest_path_length(graph) for d in row.values() if d]
    return [
        nx.density(graph),
        nx.local_efficiency(graph),
        len(parts),
        max(map(len, parts)),
        np.mean([degree for _, degree in graph.degree]),
        nx.number_of_selfloops(looped),
        np.mean(distances) if distances else 0,
        np.mean(eccentricities),
        min((e for e in eccentricities if e), default=0),
        max(eccentricities),
    ]


def graphs(random):
    for nodes in (1, 2, 3, 8, 8, 8, 23, 64):
        for chance in (0.04, 0.2, 0.5, 1):
            graph = nx.gnp_random_graph(nodes, chance, seed=int(random.integers(1 << 30)))
            graph.add_edges_from((n, n) for n in range(nodes) if random.random() < 0.4)
            yield topology(graph) + [f"0x{sum(1 << m for m in graph[n]):x}" for n in range(nodes)]


def main():
    random = np.random.default_rng(1)
    x = np.round(30 * random.standard_normal(256), 2)
    write("filters.txt", "SciPy: the input, then each band after both notches", [x] + filters(x))
    write("spectra.txt", "SciPy: the input, its power from bin 1, that of its first 201 samples",
          [x, spectrum(x, 256), spectrum(x[:201], 256)])
    write("topology.txt", "NetworkX: ten metrics, then each node's neighbours as bits", graphs(random))


main()
