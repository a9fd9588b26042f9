package org.ictal.host.svm;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.classifier.SupportVectorMachine;
import org.ictal.core.kernel.Coupling;
import org.ictal.core.kernel.Kernel;

/** A fitted machine apart from its Gram matrix: in floating point, and rounded for the device. */
final class Solution {
    /** Half of what a boundary may hold, which leaves room for rounding. */
    private static final double TOTAL_WEIGHT = SupportVectorMachine.Boundary.LARGEST_TOTAL / 2.0;

    private final Space space;
    private final double gamma;
    private final int classes;
    private final List<Margin> margins;
    private final double[] slopes;
    /** The sample's rows that any boundary rests on, in order. */
    private final int[] supports;

    private final List<float[]> vectors;
    private final List<int[]> vectorLevels;

    Solution(Space space, double gamma, Sample sample, Machine machine, double[] slopes) {
        this.space = space;
        this.gamma = gamma;
        this.slopes = slopes.clone();
        classes = sample.classes().count();
        margins = machine.pairs().stream().map(Machine.Pair::margin).toList();
        supports = margins.stream()
                .flatMapToInt(margin -> IntStream.range(0, margin.terms()).map(margin::support))
                .distinct()
                .sorted()
                .toArray();
        vectors = Arrays.stream(supports)
                .mapToObj(row -> sample.rows().get(row).values())
                .toList();
        vectorLevels = vectors.stream().map(space::rounded).toList();
    }

    float[] probabilities(float[] features) {
        double[] kernels = vectorLevels.stream()
                .mapToDouble(vector -> StrictMath.exp(-gamma * space.unroundedDistance(vector, features)))
                .toArray();
        double[] logOdds = new double[margins.size()];
        for (int pair = 0; pair < logOdds.length; pair++) {
            Margin margin = margins.get(pair);
            double sum = margin.bias();
            for (int term = 0; term < margin.terms(); term++) {
                sum += margin.weight(term) * kernels[vectorOf(margin, term)];
            }
            logOdds[pair] = slopes[pair] * sum;
        }
        float[] probabilities = new float[classes];
        Coupling.couple(logOdds, classes, probabilities);
        return probabilities;
    }

    SupportVectorMachine quantised() {
        ByteWriter inputs = new ByteWriter();
        vectors.forEach(vector -> inputs.bytes(space.inputs(vector)));
        return new SupportVectorMachine(
                Kernel.of(space.distance(), gamma * space.distance().unit(space.levelSize())),
                space.levels(),
                classes,
                inputs.toBytes(),
                IntStream.range(0, slopes.length)
                        .mapToObj(pair -> rounded(margins.get(pair), slopes[pair]))
                        .toList());
    }

    private SupportVectorMachine.Boundary rounded(Margin margin, double slope) {
        double total = Math.abs(margin.bias());
        for (int term = 0; term < margin.terms(); term++) {
            total += Math.abs(margin.weight(term));
        }
        double scale = TOTAL_WEIGHT / Math.max(1, total);
        int[] places = new int[margin.terms()];
        int[] weights = new int[margin.terms()];
        Arrays.setAll(places, term -> vectorOf(margin, term));
        Arrays.setAll(weights, term -> (int) Math.round(margin.weight(term) * scale));
        return new SupportVectorMachine.Boundary(
                (float) (slope / scale), (int) Math.round(margin.bias() * scale), places, weights);
    }

    private int vectorOf(Margin margin, int term) {
        return Arrays.binarySearch(supports, margin.support(term));
    }
}
