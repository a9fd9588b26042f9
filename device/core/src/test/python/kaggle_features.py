"""Prints resources/org/ictal/core/feature/kaggle.properties: a synthetic second, and its features by NumPy and SciPy."""
import numpy as np
from scipy.stats import zscore


def correlations(rows):
    matrix = np.corrcoef(zscore(rows, axis=0))
    return np.r_[matrix[np.triu_indices(len(rows), 1)], np.sort(abs(np.linalg.eigvals(matrix)))]


def show(key, values):
    print(key + "=" + " ".join(f"{value:.6g}" for value in np.ravel(values)))


random = np.random.default_rng(1)
signal = np.round(random.normal(size=(5, 5)) @ random.normal(0, 20, size=(5, 128)))
lines = np.log10(abs(np.fft.rfft(signal))[:, 1:48])

print("# Made by src/test/python/kaggle_features.py")
show("signal", signal)
show("features", np.r_[lines.ravel(), correlations(lines), correlations(signal)])
show("temporal-without-first", correlations(signal[1:]))
