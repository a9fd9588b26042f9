package org.ictal.host.learn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.classifier.NearestNeighbours;

/**
 * k nearest neighbours among a bounded sample of each class, since the device must store every row. Each class's rows
 * share its weight, which does what oversampling would without storing a row twice.
 */
public record NeighboursLearner(int neighbours, int rowsPerClass) implements Learner {
    private record Ticket(Example row, double waitingTime) {}

    @Override
    public Fitted fit(Examples examples, InputScaling scaling, long seed) {
        List<Example> kept = sample(examples, new SplittableRandom(seed));
        double heaviest = kept.stream().mapToDouble(Example::weight).max().orElseThrow();
        List<NearestNeighbours.Row> rows = new ArrayList<>();
        List<Example> unrounded = new ArrayList<>();
        byte[] quantised = new byte[examples.width()];
        for (Example row : kept) {
            scaling.quantise(row.values(), quantised);
            int vote = (int) Math.max(1, Math.round(NearestNeighbours.WHOLE_VOTE * row.weight() / heaviest));
            rows.add(new NearestNeighbours.Row(row.label(), vote, quantised));
            unrounded.add(new Example(Steps.of(row.values(), scaling), row.label(), row.weight()));
        }
        return new Fitted(
                new NearestNeighbours(examples.classes(), Math.min(neighbours, rows.size()), rows),
                features -> vote(unrounded, Steps.of(features, scaling), examples.classes()));
    }

    /** Draws by weight without replacement: the rows with the shortest exponential waits (Efraimidis and Spirakis). */
    private List<Example> sample(Examples examples, SplittableRandom random) {
        List<Ticket> queue = new ArrayList<>();
        double[] classWeights = new double[examples.classes()];
        for (Example row : examples.rows()) {
            queue.add(new Ticket(row, -StrictMath.log(1 - random.nextDouble()) / row.weight()));
            classWeights[row.label()] += row.weight();
        }
        queue.sort(Comparator.comparingDouble(Ticket::waitingTime));
        List<Example> drawn = new ArrayList<>();
        int[] counts = new int[examples.classes()];
        for (Ticket ticket : queue) {
            if (counts[ticket.row().label()] < rowsPerClass) {
                counts[ticket.row().label()]++;
                drawn.add(ticket.row());
            }
        }
        return drawn.stream()
                .map(row -> new Example(row.values(), row.label(), classWeights[row.label()] / counts[row.label()]))
                .toList();
    }

    private float[] vote(List<Example> rows, float[] steps, int classes) {
        record Neighbour(Example row, double distance) {}
        List<Example> nearest = rows.stream()
                .map(row -> new Neighbour(row, squaredDistance(row.values(), steps)))
                .sorted(Comparator.comparingDouble(Neighbour::distance))
                .limit(neighbours)
                .map(Neighbour::row)
                .toList();
        double total = nearest.stream().mapToDouble(Example::weight).sum();
        float[] probabilities = new float[classes];
        nearest.forEach(row -> probabilities[row.label()] += (float) (row.weight() / total));
        return probabilities;
    }

    private static double squaredDistance(float[] a, float[] b) {
        double sum = 0;
        for (int input = 0; input < a.length; input++) {
            sum += (a[input] - b[input]) * (a[input] - b[input]);
        }
        return sum;
    }
}
