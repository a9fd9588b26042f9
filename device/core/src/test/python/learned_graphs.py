"""Prints resources/org/ictal/core/learned/graphs.properties.

Each graph is the optimum of its paper's own objective, found by SciPy's general solvers from the samples. The
product's dual form and its use of the covariance play no part.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.spatial.distance import pdist, squareform

Array = NDArray[np.float64]
NODES, SAMPLES, EDGES, ALPHA = 6, 24, 9, 1.0
PAIRS = NODES * (NODES - 1) // 2
BOUNDS = [(0, None)] * PAIRS


def laplacian(weights: Array) -> Array:
    return np.diag(squareform(weights).sum(axis=1)) - squareform(weights)


def dong(signal: Array, beta: float) -> Array:
    scale = pdist(signal, "sqeuclidean").mean()
    return minimize(
        lambda w: np.trace(signal.T @ laplacian(w) @ signal) / scale + beta * (laplacian(w) ** 2).sum(),
        np.full(PAIRS, NODES / 2 / PAIRS),
        method="SLSQP",
        bounds=BOUNDS,
        constraints={"type": "eq", "fun": lambda w: np.trace(laplacian(w)) - NODES},
        options={"ftol": 1e-14, "maxiter": 1000},
    ).x


def kalofolias(signal: Array, beta: float) -> Array:
    z = pdist(signal, "sqeuclidean")
    weights = minimize(
        lambda w: 2 * w @ z / z.mean() - np.log(squareform(w).sum(axis=1) + 1e-300).sum() + 2 * beta * w @ w,
        np.ones(PAIRS),
        method="SLSQP",
        bounds=BOUNDS,
        options={"ftol": 1e-14, "maxiter": 1000},
    ).x
    return weights * NODES / 2 / weights.sum()


def densest(method, signal: Array) -> Array:
    """The graph at the largest beta that leaves at most EDGES edges."""
    low, high = 1e-3, 1e2
    for _ in range(30):
        middle = np.sqrt(low * high)
        low, high = (middle, high) if (method(signal, middle) > 1e-6).sum() <= EDGES else (low, middle)
    return method(signal, low)


def show(name: str, values: Array) -> None:
    print(name, "=", " ".join(f"{value:.5g}" for value in np.round(values, 5).ravel() + 0.0))


random = np.random.default_rng(6)
x = np.round(10 * random.normal(size=(NODES, 4)) @ random.normal(size=(4, SAMPLES)) + random.normal(size=(NODES, SAMPLES)) * 8)
centred = x - x.mean(axis=1, keepdims=True)
first = densest(dong, centred)
print("# Made by src/test/python/learned_graphs.py. Matrices are row by row.")
show("signal", x)
show("covariance", np.maximum(np.cov(x), 0) / np.cov(x).max())
show("dong-one-round", squareform(first))
show("dong-two-rounds", squareform(densest(dong, np.linalg.solve(np.eye(NODES) + ALPHA * laplacian(first), centred))))
show("kalofolias", squareform(densest(kalofolias, centred)))
