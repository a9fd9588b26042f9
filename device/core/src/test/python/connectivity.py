"""Prints the fixture of MeasuresTest: a synthetic signal, and its connectivity by SciPy and NumPy.

/usr/bin/python3 device/core/src/test/python/connectivity.py \
    > device/core/src/test/resources/org/ictal/core/connectivity/measures.properties
"""

from collections.abc import Callable

import numpy as np
from scipy import signal, stats

CHANNELS, SAMPLES, RATE_HZ = 4, 200, 128  # Neither length is a power of two, so the padding is checked too.
SEGMENT, LOW_HZ, HIGH_HZ, ORDER, RIDGE = 50, 8, 20, 3, 1e-3
WELCH = {"fs": RATE_HZ, "nperseg": SEGMENT, "nfft": 64}
LAGS = EDGE = SAMPLES // 10


def make_signal() -> np.ndarray:
    """A rhythm in channel 0 drives 1, which drives 2 with the opposite sign. Channel 3 is noise."""
    x = np.random.default_rng(6).normal(size=(CHANNELS, SAMPLES))
    for t in range(2, SAMPLES):
        x[0, t] += 1.4 * x[0, t - 1] - 0.8 * x[0, t - 2]
        x[1, t] += 0.7 * x[0, t - 2]
        x[2, t] -= 0.6 * x[1, t - 1]
    return np.round(10 * x + [[30], [-20], [0], [5]], 3)


def in_band(hertz: np.ndarray, values: np.ndarray) -> np.ndarray:
    return values[(hertz > LOW_HZ) & (hertz <= HIGH_HZ)]


def lagged(x: np.ndarray, y: np.ndarray, lags: np.ndarray) -> float:
    r = signal.correlate(y - y.mean(), x - x.mean()) / (SAMPLES * x.std() * y.std())
    return r[np.isin(signal.correlation_lags(SAMPLES, SAMPLES), lags)].mean()


def imaginary_coherence(x: np.ndarray, y: np.ndarray) -> float:
    hertz, cross = signal.csd(y, x, **WELCH)
    return in_band(hertz, cross.imag / np.sqrt(signal.welch(x, **WELCH)[1] * signal.welch(y, **WELCH)[1])).mean()


def wpli(x: np.ndarray, y: np.ndarray) -> float:
    pair = np.stack([x, y])
    hertz, _, both = signal.spectrogram(pair, window="hann", noverlap=SEGMENT // 2, mode="complex", **WELCH)
    parts = in_band(hertz, (both[0] * both[1].conj()).imag)
    return np.mean(np.abs(parts.sum(axis=1)) / np.abs(parts).sum(axis=1)) if parts.max() > 1e-9 else 0


def phase_difference(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    first, second = (np.angle(signal.hilbert(z - z.mean(), 256))[EDGE : SAMPLES - EDGE] for z in (x, y))
    return (first - second + np.pi) % (2 * np.pi) - np.pi


def dtf(x: np.ndarray) -> np.ndarray:
    """Yule-Walker is least squares on a signal with zeros either side, which is how it is solved here."""
    padded = np.pad(x - x.mean(axis=1, keepdims=True), ((0, 0), (ORDER, ORDER)))
    past = np.vstack([np.roll(padded, lag, axis=1) for lag in range(1, ORDER + 1)])
    ridge = RIDGE * np.sum(padded**2) / CHANNELS * np.eye(len(past))
    blocks = np.hsplit(np.linalg.solve(past @ past.T + ridge, past @ padded.T).T, ORDER)
    hertz = np.fft.rfftfreq(WELCH["nfft"], 1 / RATE_HZ)
    flows = []
    for turn in np.exp(-2j * np.pi * in_band(hertz, hertz) / RATE_HZ):
        h = np.linalg.inv(np.eye(CHANNELS) - sum(a * turn ** (k + 1) for k, a in enumerate(blocks)))
        flows.append(np.abs(h) / np.linalg.norm(h, axis=1, keepdims=True))
    return np.mean(flows, axis=0).T


def band_lines(x: np.ndarray) -> np.ndarray:
    return in_band(*signal.periodogram(x, RATE_HZ, "hann", nfft=256)) * RATE_HZ / 256


def main() -> None:
    x = make_signal()

    def pairs(measure: Callable[[np.ndarray, np.ndarray], float]) -> list[float]:
        return [measure(a, b) for a in x for b in x]

    ahead = np.arange(1, LAGS + 1)
    values = {
        "signal": x,
        "pearson": np.corrcoef(x),
        "cross-correlation": pairs(lambda a, b: lagged(a, b, ahead - 1)),
        "corrected-cross-correlation": pairs(lambda a, b: lagged(a, b, ahead) - lagged(a, b, -ahead)),
        "coherence": pairs(lambda a, b: in_band(*signal.coherence(a, b, **WELCH)).mean()),
        "imaginary-coherence": pairs(imaginary_coherence),
        "wpli": pairs(wpli),
        "plv": pairs(lambda a, b: abs(np.exp(1j * phase_difference(a, b)).mean())),
        "pli": pairs(lambda a, b: abs(np.sign(phase_difference(a, b)).mean())),
        "dtf": dtf(x),
        "power": [band_lines(a).sum() for a in x],
        "spectral-entropy": [stats.entropy(band_lines(a), base=len(band_lines(a))) for a in x],
        "shannon-entropy": [stats.entropy(np.histogram(a, 16)[0]) for a in x],
    }
    print("# Made by src/test/python/connectivity.py. Matrices go row by row, from the row's channel.")
    for name, numbers in values.items():
        print(name, "=", " ".join(f"{number:.7g}" for number in np.ravel(numbers)))


main()
