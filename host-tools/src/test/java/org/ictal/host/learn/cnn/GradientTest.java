package org.ictal.host.learn.cnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.ictal.core.convolution.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every layer's gradients against central differences. */
class GradientTest {
    private static final float NUDGE = 0.004f;
    private static final int EXAMPLES = 3;

    @ParameterizedTest
    @CsvSource({
        "2, 1, 9, conv:3:3",
        "2, 1, 9, conv:3:4:same",
        "2, 1, 200, conv:2:5:same",
        "2, 1, 11, conv:3:3/2:same",
        "2, 5, 6, conv:3:3x2",
        "3, 5, 6, conv:2:3/2:same",
        "2, 3, 4, dense:5",
        "2, 3, 4, conv:2:1 relu",
        "2, 3, 4, conv:2:1 batch-norm",
        "2, 1, 1, dense:2 batch-norm",
        "2, 5, 5, max-pool:2",
        "2, 1, 9, max-pool:3/2",
        "2, 4, 5, average-pool:2",
        "2, 3, 4, global-max",
        "2, 3, 4, global-average",
        "2, 3, 4, dropout:0.4"
    })
    void theLastLayerPassesBackTheTrueSlopes(int planes, int rows, int columns, String words) {
        SplittableRandom random = new SplittableRandom(1);
        Shape shape = new Shape(planes, rows, columns);
        List<Layer> layers = new Architecture(List.of(("dropout:0 " + words).split(" ")))
                .build(shape, 2, random)
                .layers();
        Layer layer = layers.get(layers.size() - 2);
        float[][] in = spreadOut(shape, random);
        float[][] slopes = spreadOut(layer.out(), random);
        DoubleSupplier loss = () -> dot(layer.forward(in, new SplittableRandom(2)), slopes);

        layer.forward(in, new SplittableRandom(2));
        float[][] inGradient =
                layer.backward(List.of(slopes).stream().map(float[]::clone).toArray(float[][]::new));

        for (int plane = 0; plane < planes; plane++) {
            assertSlopes(in[plane], inGradient[plane], loss);
        }
        layer.parameters().forEach(parameter -> assertSlopes(parameter.values, parameter.gradient, loss));
    }

    @Test
    void theLossPassesBackThroughAWholeNetwork() {
        SplittableRandom random = new SplittableRandom(3);
        Shape shape = new Shape(2, 4, 4);
        FloatCnn network = new Architecture(List.of("conv:3:3:same", "batch-norm", "average-pool:2", "dense:4"))
                .build(shape, 3, random);
        float[][] in = spreadOut(shape, random);
        int[] labels = {2, 0, 1};
        DoubleSupplier loss = () -> network.backpropagate(in, labels, random).loss();

        for (Parameter parameter : network.parameters()) {
            network.backpropagate(in, labels, random);
            assertSlopes(parameter.values, parameter.gradient.clone(), loss);
        }
    }

    private static void assertSlopes(float[] values, float[] gradient, DoubleSupplier loss) {
        for (int i = 0; i < values.length; i++) {
            float value = values[i];
            values[i] = value + NUDGE;
            double above = loss.getAsDouble();
            values[i] = value - NUDGE;
            double below = loss.getAsDouble();
            values[i] = value;
            double expected = (above - below) / (2 * NUDGE);
            assertThat((double) gradient[i]).isCloseTo(expected, within(0.002 + 0.003 * Math.abs(expected)));
        }
    }

    /** Shuffled values that lie more than a nudge from zero and, in small planes, from each other. */
    private static float[][] spreadOut(Shape shape, SplittableRandom random) {
        float[][] planes = new float[shape.planes()][EXAMPLES * shape.positions()];
        for (float[] plane : planes) {
            for (int i = 0; i < plane.length; i++) {
                int other = random.nextInt(i + 1);
                plane[i] = plane[other];
                plane[other] = (2 * i - plane.length + 0.5f) / plane.length;
            }
        }
        return planes;
    }

    private static double dot(float[][] left, float[][] right) {
        double sum = 0;
        for (int plane = 0; plane < left.length; plane++) {
            for (int i = 0; i < left[plane].length; i++) {
                sum += (double) left[plane][i] * right[plane][i];
            }
        }
        return sum;
    }
}
