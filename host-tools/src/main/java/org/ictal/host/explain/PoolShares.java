package org.ictal.host.explain;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ictal.core.feature.Feature;
import org.ictal.core.signal.Electrodes;

/**
 * Which channels moved a pooled feature from its reference value. This is a second game, in which the channels are the
 * players and the pool is the worth. So a maximum that rose is owed mostly to the highest channel, but a minimum that
 * rose is owed to them all, and not to the quietest one that happens to supply it.
 */
final class PoolShares {
    private static final int PAIRS = 16;

    private final int[] sides;

    PoolShares(List<String> channels) {
        sides = channels.stream().mapToInt(Electrodes::side).toArray();
    }

    /**
     * Each channel's share, of a sum of one. A channel that pulled the other way has none; if nothing moved, the
     * channels share equally.
     *
     * @param now NaN for a bad channel, which gets nothing; at least one is good
     */
    double[] of(Feature.Pool pool, double[] now, double[] reference, SplittableRandom random) {
        int[] good = IntStream.range(0, now.length)
                .filter(channel -> !Double.isNaN(now[channel]))
                .toArray();
        double[] mixed = new double[good.length];
        Shapley.Game game = present -> {
            for (int player = 0; player < good.length; player++) {
                mixed[player] = (present[player] ? now : reference)[good[player]];
            }
            return pool(pool, mixed, good);
        };
        Shapley moved = Shapley.of(good.length, game, PAIRS, random);
        double direction = Math.signum(
                IntStream.range(0, good.length).mapToDouble(moved::value).sum());
        double[] shares = new double[now.length];
        for (int player = 0; player < good.length; player++) {
            shares[good[player]] = direction == 0 ? 1 : Math.max(0, direction * moved.value(player));
        }
        double sum = Arrays.stream(shares).sum();
        return Arrays.stream(shares).map(share -> share / sum).toArray();
    }

    /** What the engine makes of these channels' values. */
    double pool(Feature.Pool pool, double[] values, int[] channels) {
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            sum += value;
            least = Math.min(least, value);
            most = Math.max(most, value);
        }
        return switch (pool) {
            case MAX -> most;
            case MIN -> least;
            case SIDES -> {
                double gap = Math.abs(meanOnSide(-1, values, channels) - meanOnSide(1, values, channels));
                yield Double.isNaN(gap) ? 0 : gap;
            }
            case MEAN, NONE, CHANNEL -> sum / values.length;
        };
    }

    private double meanOnSide(int side, double[] values, int[] channels) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            if (sides[channels[i]] == side) {
                sum += values[i];
                count++;
            }
        }
        return sum / count;
    }
}
