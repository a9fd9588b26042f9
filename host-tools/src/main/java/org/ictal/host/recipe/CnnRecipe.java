package org.ictal.host.recipe;

import org.ictal.host.learn.Learner;
import org.ictal.host.learn.cnn.Architecture;
import org.ictal.host.learn.cnn.CnnLearner;
import org.ictal.host.learn.cnn.InputShape;
import org.ictal.host.learn.cnn.Schedule;

/** The keys of {@code classifier = cnn}. */
final class CnnRecipe {
    private static final String USUAL_LAYERS = "conv:8:3 relu max-pool:2 conv:16:3 relu global-average";
    private static final int MOST_EPOCHS = 2000;
    private static final int MOST_EPOCH_WINDOWS = 1_000_000;
    private static final int LARGEST_BATCH = 512;
    private static final double LEAST_RATE = 1e-6;
    private static final double MOST_RATE = 0.1;
    private static final double MOST_DECAY = 10;
    private static final double MOST_HELD_OUT = 0.4;

    private CnnRecipe() {}

    static Learner from(RecipeKeys keys) {
        return new CnnLearner(
                keys.get("cnn.input", "1x*", InputShape::new),
                keys.get("cnn.layers", USUAL_LAYERS, text -> new Architecture(RecipeKeys.split(text))),
                new Schedule(
                        keys.whole("cnn.epochs", 30, 1, MOST_EPOCHS),
                        keys.whole("cnn.epoch-windows", 1024, 2, MOST_EPOCH_WINDOWS),
                        keys.whole("cnn.batch", 32, 2, LARGEST_BATCH),
                        keys.number("cnn.rate", 0.003, LEAST_RATE, MOST_RATE),
                        keys.number("cnn.weight-decay", 0.01, 0, MOST_DECAY),
                        keys.number("cnn.held-out", 0.2, 0, MOST_HELD_OUT),
                        keys.whole("cnn.patience", 8, 1, MOST_EPOCHS),
                        keys.whole("cnn.rate-patience", 3, 1, MOST_EPOCHS)));
    }
}
