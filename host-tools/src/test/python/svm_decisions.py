"""Prints resources/org/ictal/host/svm/decisions.csv: synthetic distributions, and scikit-learn's decisions on them.

A row is a class, four shares in 4096ths, and the decision for each kernel at gamma 5 and cost 10.
The machine is fitted on the even rows.
"""
import numpy as np
from scipy.spatial.distance import cdist
from sklearn.svm import SVC

random = np.random.default_rng(1)
labels = np.arange(60) // 2 % 2
levels = np.array([random.multinomial(64, random.dirichlet([6, 4, 2 + 4 * label, 1])) * 64 for label in labels])
shares = levels / 4096

decisions = []
for metric, power in ("jensenshannon", 2), ("chebyshev", 1), ("euclidean", 1), ("euclidean", 2):
    gram = np.exp(-5 * cdist(shares, shares[::2], metric) ** power)
    decisions.append(SVC(C=10, kernel="precomputed").fit(gram[::2], labels[::2]).decision_function(gram))

for label, row, each in zip(labels, levels, np.transpose(decisions)):
    print(label, *row, *(f"{decision:.4f}" for decision in each), sep=",")
