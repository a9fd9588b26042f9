package org.ictal.host.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ictal.core.feature.Feature;
import org.junit.jupiter.api.Test;

class ShapleyTest {
    private static final double NO_VALUE = Double.NaN;

    private final PoolShares pools = new PoolShares(List.of("F7", "T7", "F8", "T8"));

    @Test
    void theGloveGameHasItsKnownValues() {
        Shapley gloves = Shapley.enumerated(3, present -> present[0] && (present[1] || present[2]) ? 1 : 0);
        assertThat(values(gloves, 3)).containsExactly(new double[] {2 / 3.0, 1 / 6.0, 1 / 6.0}, within(1e-12));
    }

    /** Shapley and Shubik (1954): five members with a veto, six without, and seven votes to pass. */
    @Test
    void samplingFindsTheSecurityCouncilsPowersWithinItsOwnError() {
        Shapley.Game council = present -> {
            boolean noVeto = IntStream.range(0, 5).allMatch(member -> present[member]);
            return noVeto
                            && IntStream.range(0, 11)
                                            .filter(member -> present[member])
                                            .count()
                                    >= 7
                    ? 1
                    : 0;
        };
        assertThat(Shapley.enumerated(11, council).value(0)).isCloseTo(76 / 77.0 / 5, within(1e-12));
        SplittableRandom random = new SplittableRandom(1);
        double squaredError = 0;
        double claimed = 0;
        for (int trial = 0; trial < 400; trial++) {
            Shapley sampled = Shapley.sampled(11, council, 4, random);
            squaredError += Math.pow(sampled.value(0) - 76 / 77.0 / 5, 2);
            claimed += sampled.variance(0);
        }
        assertThat(squaredError / claimed).isBetween(0.8, 1.25);
    }

    @Property(seed = "8", tries = 30)
    void samplingAgreesWithEnumerationAndSumsExactly(
            @ForAll @IntRange(min = 1, max = 7) int players, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] worths = random.doubles(1 << players).toArray();
        Shapley.Game game = present -> worths[
                IntStream.range(0, players).map(i -> present[i] ? 1 << i : 0).sum()];
        double[] sampled = values(Shapley.sampled(players, game, 2000, random), players);
        assertThat(sampled).containsExactly(values(Shapley.enumerated(players, game), players), within(0.03));
        assertThat(Arrays.stream(sampled).sum()).isCloseTo(worths[worths.length - 1] - worths[0], within(1e-9));
    }

    @Test
    void aMeanIsOwedByHowFarEachChannelMovedThatWay() {
        assertShares(Feature.Pool.MEAN, new double[] {3, 1, -1, NO_VALUE}, 0.75, 0.25, 0, 0);
    }

    /** The airport game: each stretch of the rise is shared by the channels that reach it. */
    @Test
    void aMaximumIsOwedMostlyToTheHighestChannel() {
        assertShares(Feature.Pool.MAX, new double[] {4, 2, 0, 0}, 0.75, 0.25, 0, 0);
    }

    @Test
    void aMinimumThatRoseIsOwedToEveryChannel() {
        assertShares(Feature.Pool.MIN, new double[] {9, 5, 1, 2}, 0.25, 0.25, 0.25, 0.25);
    }

    @Test
    void aGapBetweenSidesIsOwedToTheSideThatMoved() {
        assertShares(Feature.Pool.SIDES, new double[] {0, 0, 3, 1}, 0, 0, 0.75, 0.25);
    }

    private void assertShares(Feature.Pool pool, double[] now, double... expected) {
        assertThat(pools.of(pool, now, new double[4], new SplittableRandom(1))).containsExactly(expected, within(1e-9));
    }

    private static double[] values(Shapley shapley, int players) {
        return IntStream.range(0, players).mapToDouble(shapley::value).toArray();
    }
}
