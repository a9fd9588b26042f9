package org.ictal.host.learn;

/**
 * One point of a learning curve. Losses are mean cross-entropies in nats with the classes balanced.
 *
 * @param trainingLoss over the epoch's batches, with dropout on
 * @param heldOutLoss after the epoch; NaN, like the accuracy, if nothing could be held out
 * @param kept whether the classifier has this epoch's weights
 */
public record Epoch(
        double rate,
        double trainingLoss,
        double trainingAccuracy,
        double heldOutLoss,
        double heldOutAccuracy,
        boolean kept) {
    public Epoch asKept() {
        return new Epoch(rate, trainingLoss, trainingAccuracy, heldOutLoss, heldOutAccuracy, true);
    }
}
