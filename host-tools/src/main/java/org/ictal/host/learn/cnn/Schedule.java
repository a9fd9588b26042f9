package org.ictal.host.learn.cnn;

/**
 * How long and how fast a network is trained.
 *
 * @param epochWindows the most windows drawn in an epoch, so that time does not grow with the data
 * @param heldOut the share of the training data on which epochs are judged; with none, all epochs run
 * @param patience training stops after this many epochs without a lower held-out loss
 * @param ratePatience the rate is halved after each run of this many such epochs
 */
public record Schedule(
        int epochs,
        int epochWindows,
        int batch,
        double rate,
        double weightDecay,
        double heldOut,
        int patience,
        int ratePatience) {}
