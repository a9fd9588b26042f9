package org.ictal.host.svm;

import java.util.ArrayList;
import java.util.List;

/** A boundary for each pair of classes, in the order (0, 1), (0, 2), ... (1, 2), ... */
record Machine(Classes classes, Gram gram, List<Pair> pairs) {
    record Pair(int first, int second, Margin margin) {}

    /** At the Gram matrix's present gamma. */
    static Machine fit(Classes classes, Gram gram, int[] rows, double cost) {
        List<Pair> pairs = new ArrayList<>();
        for (int first = 0; first < classes.count(); first++) {
            for (int second = first + 1; second < classes.count(); second++) {
                pairs.add(new Pair(first, second, Margin.fit(classes, gram, rows, first, second, cost)));
            }
        }
        return new Machine(classes, gram, pairs);
    }

    boolean isHeldByCost() {
        return pairs.stream().anyMatch(pair -> pair.margin().isHeldByCost());
    }

    /** The class that wins most of its pairs. */
    int predict(int row) {
        int[] votes = new int[classes.count()];
        for (Pair pair : pairs) {
            votes[pair.margin().decide(gram, row) > 0 ? pair.second() : pair.first()]++;
        }
        int best = 0;
        for (int label = 1; label < votes.length; label++) {
            best = votes[label] > votes[best] ? label : best;
        }
        return best;
    }

    /** The weight of the rows that it gets wrong. */
    double mistakes(int[] rows) {
        double sum = 0;
        for (int row : rows) {
            sum += predict(row) == classes.of(row) ? 0 : classes.weight(classes.of(row));
        }
        return sum;
    }
}
