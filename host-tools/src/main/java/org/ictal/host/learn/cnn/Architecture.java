package org.ictal.host.learn.cnn;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.classifier.Int8Cnn;
import org.ictal.core.convolution.Shape;
import org.ictal.core.convolution.Sweep;

/** The words of {@code cnn.layers}. A dense layer with a unit for each class always follows them. */
public final class Architecture {
    private static final String SIZE = "([1-9]\\d{0,3})";
    private static final String KERNEL = SIZE + "(?:x" + SIZE + ")?(?:/" + SIZE + ")?";
    private static final Pattern CONVOLUTION = Pattern.compile("conv:" + SIZE + ":" + KERNEL + "(:same)?");
    private static final Pattern POOL = Pattern.compile("(max|average)-pool:" + KERNEL);
    private static final Pattern DENSE = Pattern.compile("dense:" + SIZE);
    private static final Pattern DROPOUT = Pattern.compile("dropout:(0(?:\\.\\d{1,6})?)");
    private static final Set<String> WEIGHTED = Set.of("conv", "dense");
    private static final int MOST_INPUTS = 16_384;
    private static final int MOST_WEIGHTS = 2_000_000;

    @FunctionalInterface
    private interface Maker {
        Layer make(Shape in, boolean first, SplittableRandom random);
    }

    private record Step(String word, Maker maker) {}

    private final List<Step> steps = new ArrayList<>();

    public Architecture(List<String> words) {
        Require.inRange("the number of cnn.layers", words.size(), 0, Int8Cnn.MOST_STAGES - 1);
        String previous = "";
        for (String written : words) {
            String word = written.toLowerCase(Locale.ROOT);
            steps.add(new Step(word, parse(word)));
            // Both become part of the layer before them on the device.
            boolean afterWeights = WEIGHTED.contains(previous);
            if ((word.equals("batch-norm") && !afterWeights)
                    || (word.equals("relu") && !afterWeights && !previous.equals("batch-norm"))) {
                throw new IctalException("in cnn.layers, " + word + " must come straight after conv or dense, in the"
                        + " order conv batch-norm relu.");
            }
            previous = word.replaceFirst(":.*", "");
        }
    }

    private static Maker parse(String word) {
        Matcher convolution = CONVOLUTION.matcher(word);
        Matcher pool = POOL.matcher(word);
        Matcher dense = DENSE.matcher(word);
        Matcher dropout = DROPOUT.matcher(word);
        if (convolution.matches()) {
            int filters = Integer.parseInt(convolution.group(1));
            return (in, first, random) -> weighted(sweep(in, convolution, false), filters, first, random);
        } else if (pool.matches()) {
            Pooling.Kind kind = pool.group(1).equals("max") ? Pooling.Kind.MAXIMUM : Pooling.Kind.MEAN;
            return (in, first, random) -> new Pooling(sweep(in, pool, true), kind);
        } else if (dense.matches()) {
            return dense(Integer.parseInt(dense.group(1)));
        } else if (dropout.matches()) {
            return (in, first, random) -> new Dropout(in, Double.parseDouble(dropout.group(1)));
        }
        return switch (word) {
            case "relu" -> (in, first, random) -> new Rectifier(in);
            case "batch-norm" -> (in, first, random) -> new BatchNormalisation(in);
            case "global-max" -> (in, first, random) -> new Pooling(Sweep.whole(in), Pooling.Kind.MAXIMUM);
            case "global-average" -> (in, first, random) -> new Pooling(Sweep.whole(in), Pooling.Kind.MEAN);
            default ->
                throw new IctalException("'" + word + "' is not a layer. Layers are written like conv:16:3x3,"
                        + " conv:8:7/2:same, batch-norm, relu, max-pool:2, average-pool:2, global-max,"
                        + " global-average, dropout:0.25 and dense:64.");
        };
    }

    private static Maker dense(int units) {
        return (in, first, random) -> weighted(Sweep.whole(in), units, first, random);
    }

    private static Layer weighted(Sweep sweep, int filters, boolean first, SplittableRandom random) {
        int inputs = sweep.taps() * sweep.in().planes();
        if (inputs > MOST_INPUTS || inputs * filters > MOST_WEIGHTS) {
            throw new IctalException("it has " + filters + " units of " + inputs + " inputs, and the limits are "
                    + MOST_INPUTS + " inputs and " + MOST_WEIGHTS + " weights. Pool before it.");
        }
        return new Convolution(sweep, filters, first, random);
    }

    /** Reads groups 2 to 4. One number stands for a square, or for a line if the input has one row. */
    private static Sweep sweep(Shape in, MatchResult word, boolean pooling) {
        boolean oneNumber = word.group(3) == null;
        int rows = oneNumber && in.rows() == 1 ? 1 : Integer.parseInt(word.group(2));
        int columns = Integer.parseInt(word.group(oneNumber ? 2 : 3));
        return new Sweep(
                in,
                axis(rows, word, pooling),
                axis(columns, word, pooling),
                word.group().endsWith(":same"));
    }

    private static Sweep.Axis axis(int length, MatchResult word, boolean pooling) {
        int usualStride = pooling ? length : 1;
        return new Sweep.Axis(length, word.group(4) == null ? usualStride : Integer.parseInt(word.group(4)));
    }

    FloatCnn build(Shape input, int classes, SplittableRandom random) {
        List<Step> all = new ArrayList<>(steps);
        all.add(new Step("the output layer", dense(classes)));
        List<Layer> layers = new ArrayList<>();
        Shape shape = input;
        for (Step step : all) {
            try {
                Layer layer = step.maker().make(shape, layers.isEmpty(), random);
                layers.add(layer);
                shape = layer.out();
            } catch (IctalException bad) {
                throw new IctalException(
                        "in cnn.layers, " + step.word() + " cannot take " + shape + ": " + bad.getMessage(), bad);
            }
        }
        return new FloatCnn(input, layers);
    }
}
