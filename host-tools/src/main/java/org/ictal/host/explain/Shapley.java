package org.ictal.host.explain;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Each player's Shapley value: what their joining adds to a game's worth, averaged over every order of joining.
 *
 * <p>A small game is enumerated. A large one is sampled in pairs of a random order and its reverse, which is exact for
 * a game in which no more than two players ever interact. Either way the values sum to the worth of all less that of
 * none.
 */
final class Shapley {
    /** Up to this many coalitions are enumerated, however few orders were asked for. */
    private static final int FREE_COALITIONS = 256;

    @FunctionalInterface
    interface Game {
        /** Must not keep or change the array. */
        double worth(boolean[] present);
    }

    private final double[] values;
    private final double[] variances;

    private Shapley(int players) {
        values = new double[players];
        variances = new double[players];
    }

    /** Samples {@code pairs} pairs of orders, two at least, unless enumerating costs no more. */
    static Shapley of(int players, Game game, int pairs, SplittableRandom random) {
        boolean small = Math.pow(2, players) <= Math.max(FREE_COALITIONS, 2.0 * pairs * players);
        return small ? enumerated(players, game) : sampled(players, game, pairs, random);
    }

    /** A coalition of s of the n players comes just before a given other in s! (n - s - 1)! of the n! orders. */
    static Shapley enumerated(int players, Game game) {
        double[] worths = new double[1 << players];
        boolean[] present = new boolean[players];
        for (int coalition = 0; coalition < worths.length; coalition++) {
            for (int player = 0; player < players; player++) {
                present[player] = (coalition & 1 << player) != 0;
            }
            worths[coalition] = game.worth(present);
        }
        double[] chances = new double[players];
        for (int size = 0; size < players; size++) {
            chances[size] = size == 0 ? 1.0 / players : chances[size - 1] * size / (players - size);
        }
        Shapley result = new Shapley(players);
        for (int coalition = 0; coalition < worths.length; coalition++) {
            for (int player = 0; player < players; player++) {
                int joined = coalition | 1 << player;
                if (joined != coalition) {
                    result.values[player] +=
                            chances[Integer.bitCount(coalition)] * (worths[joined] - worths[coalition]);
                }
            }
        }
        return result;
    }

    static Shapley sampled(int players, Game game, int pairs, SplittableRandom random) {
        Shapley result = new Shapley(players);
        int[] order = IntStream.range(0, players).toArray();
        double[] gains = new double[players];
        for (int pair = 1; pair <= pairs; pair++) {
            shuffle(order, random);
            Arrays.fill(gains, 0);
            addGains(game, order, true, gains);
            addGains(game, order, false, gains);
            for (int player = 0; player < players; player++) {
                // Welford's running mean and sum of squares.
                double gain = gains[player] / 2;
                double surprise = gain - result.values[player];
                result.values[player] += surprise / pair;
                result.variances[player] += surprise * (gain - result.values[player]) / pairs / (pairs - 1);
            }
        }
        return result;
    }

    private static void shuffle(int[] order, SplittableRandom random) {
        for (int last = order.length - 1; last > 0; last--) {
            int other = random.nextInt(last + 1);
            int player = order[other];
            order[other] = order[last];
            order[last] = player;
        }
    }

    private static void addGains(Game game, int[] order, boolean forward, double[] gains) {
        boolean[] present = new boolean[order.length];
        double before = game.worth(present);
        for (int turn = 0; turn < order.length; turn++) {
            int player = order[forward ? turn : order.length - 1 - turn];
            present[player] = true;
            double after = game.worth(present);
            gains[player] += after - before;
            before = after;
        }
    }

    double value(int player) {
        return values[player];
    }

    /** The square of the value's standard error; zero if it is exact. */
    double variance(int player) {
        return variances[player];
    }
}
