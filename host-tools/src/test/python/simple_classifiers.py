"""Prints resources/org/ictal/host/learn/simple-classifiers.csv: weighted rows of three classes, in int8 steps, and
what scikit-learn's naive Bayes, nearest neighbours and decision tree say of each after fitting on them all."""

import numpy as np
from sklearn.naive_bayes import GaussianNB
from sklearn.neighbors import KNeighborsClassifier
from sklearn.tree import DecisionTreeClassifier

random = np.random.default_rng(4)
labels = np.repeat([0, 1, 2], 20)
centres = np.array([[-20, 0, 10, 0], [10, 20, -10, 0], [20, -20, 0, 10]])
rows = np.round(centres[labels] + random.normal(size=(60, 4)) * [20, 25, 15, 30]).clip(-127, 127)
weights = np.round(random.uniform(0.5, 2, 60), 3)

answers = [
    GaussianNB(var_smoothing=0).fit(rows, labels, sample_weight=weights),
    KNeighborsClassifier(5).fit(rows, labels),
    DecisionTreeClassifier(max_depth=3, min_samples_leaf=4, random_state=0).fit(rows, labels, sample_weight=weights),
]
print("class,weight,a,b,c,d," + ",".join(f"{name}{label}" for name in ("bayes", "knn", "tree") for label in range(3)))
for row in np.column_stack([labels, weights, rows] + [each.predict_proba(rows) for each in answers]):
    print(",".join(f"{value:g}" for value in np.round(row, 4) + 0.0))
