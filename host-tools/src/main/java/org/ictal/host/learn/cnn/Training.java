package org.ictal.host.learn.cnn;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.data.FMatrixRMaj;
import org.ictal.core.IctalException;
import org.ictal.core.classifier.InputScaling;
import org.ictal.host.learn.Adam;
import org.ictal.host.learn.Epoch;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.cnn.FloatCnn.Score;

/** One run of Adam over a network, with early stopping and rate reduction. */
final class Training {
    private static final double RATE_REDUCTION = 0.5;

    private final FloatCnn network;
    private final Schedule schedule;
    private final InputScaling scaling;
    private final SplittableRandom random;
    private final List<Adam> optimisers;

    Training(FloatCnn network, Schedule schedule, InputScaling scaling, SplittableRandom random) {
        this.network = network;
        this.schedule = schedule;
        this.scaling = scaling;
        this.random = random;
        optimisers = network.parameters().stream()
                .map(each -> new Adam(
                        row(each.values), row(each.gradient), each.decays ? (float) schedule.weightDecay() : 0, false))
                .toList();
    }

    private static FMatrixRMaj row(float[] values) {
        return FMatrixRMaj.wrap(1, values.length, values);
    }

    /** Leaves the network as it was after the epoch that did best on {@code checking}, or else after the last. */
    List<Epoch> run(Examples fitting, List<List<Example>> checking) {
        List<Epoch> history = new ArrayList<>();
        List<float[]> bestState = network.snapshot();
        double rate = schedule.rate();
        int best = 0;
        for (int epoch = 0; epoch < schedule.epochs(); epoch++) {
            Score trained = epoch(fitting, rate);
            Score checked = check(checking);
            history.add(new Epoch(rate, trained.loss(), trained.accuracy(), checked.loss(), checked.accuracy(), false));
            if (epoch == 0
                    || checking.isEmpty()
                    || checked.loss() < history.get(best).heldOutLoss()) {
                best = epoch;
                bestState = network.snapshot();
            } else if (epoch - best >= schedule.patience()) {
                break;
            } else if ((epoch - best) % schedule.ratePatience() == 0) {
                rate *= RATE_REDUCTION;
            }
        }
        network.restore(bestState);
        history.set(best, history.get(best).asKept());
        return List.copyOf(history);
    }

    /** Whole batches of at least {@code windows} rows in all, drawn by weight. */
    List<List<Example>> draw(Examples examples, int windows) {
        return Stream.generate(() -> Stream.generate(() -> examples.draw(random))
                        .limit(schedule.batch())
                        .toList())
                .limit((windows + schedule.batch() - 1) / schedule.batch())
                .toList();
    }

    float[][] inputs(List<Example> batch) {
        return network.batch(batch.stream().map(Example::values).toList(), scaling);
    }

    private Score epoch(Examples fitting, double rate) {
        List<List<Example>> batches =
                draw(fitting, Math.min(schedule.epochWindows(), fitting.rows().size()));
        Score mean = Score.NONE;
        for (List<Example> batch : batches) {
            mean = mean.plus(network.backpropagate(inputs(batch), labels(batch), random), 1.0 / batches.size());
            optimisers.forEach(optimiser -> optimiser.step((float) rate));
        }
        if (!Double.isFinite(mean.loss())) {
            throw new IctalException("the network's training diverged. Lower cnn.rate.");
        }
        return mean;
    }

    private Score check(List<List<Example>> batches) {
        Score mean = batches.isEmpty() ? new Score(Double.NaN, Double.NaN) : Score.NONE;
        for (List<Example> batch : batches) {
            mean = mean.plus(network.score(inputs(batch), labels(batch)), 1.0 / batches.size());
        }
        return mean;
    }

    private static int[] labels(List<Example> batch) {
        return batch.stream().mapToInt(Example::label).toArray();
    }
}
