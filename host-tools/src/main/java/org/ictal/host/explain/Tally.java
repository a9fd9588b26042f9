package org.ictal.host.explain;

import java.util.List;

/** An explanation as bare numbers, in probability. Features and channels are in the model's order. */
final class Tally {
    final double[] values;
    final double[] variances;

    /** How far each input lies from the reference, in int8 steps. */
    final double[] shifts;

    /** Each includes half of each of its edges. With {@link #wholeHead}, they sum to what {@link #values} do. */
    final double[] electrodes;

    double wholeHead;
    double probability;
    double referenceProbability;

    Tally(int features, int channels) {
        values = new double[features];
        variances = new double[features];
        shifts = new double[features];
        electrodes = new double[channels];
    }

    static Tally mean(List<Tally> tallies) {
        Tally mean = new Tally(tallies.get(0).values.length, tallies.get(0).electrodes.length);
        double share = 1.0 / tallies.size();
        for (Tally each : tallies) {
            add(each.values, share, mean.values);
            add(each.variances, share * share, mean.variances);
            add(each.shifts, share, mean.shifts);
            add(each.electrodes, share, mean.electrodes);
            mean.wholeHead += share * each.wholeHead;
            mean.probability += share * each.probability;
            mean.referenceProbability += share * each.referenceProbability;
        }
        return mean;
    }

    static void add(double[] terms, double factor, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * terms[i];
        }
    }
}
