package org.ictal.host.prediction;

/** The quantised model after training on a share of each fold. All are means over folds; losses are in nats. */
public record CurvePoint(
        double share, double trainingWindows, double trainingLoss, double testLoss, double testAccuracy) {}
