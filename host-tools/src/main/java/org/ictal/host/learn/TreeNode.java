package org.ictal.host.learn;

import org.ictal.core.classifier.QuantisedForest;
import org.jspecify.annotations.Nullable;

/** A node of a decision tree, with the class shares of the rows that reached it. */
final class TreeNode {
    /** Inputs at or below the threshold go low. */
    record Split(int input, byte threshold, TreeNode low, TreeNode high) {
        TreeNode child(float steps) {
            return steps < threshold + 0.5f ? low : high;
        }
    }

    private final float[] shares;
    private final @Nullable Split split;

    TreeNode(float[] shares, @Nullable Split split) {
        this.shares = shares;
        this.split = split;
    }

    float[] shares() {
        return shares;
    }

    @Nullable
    Split split() {
        return split;
    }

    TreeNode leafFor(float[] steps) {
        return split == null ? this : split.child(steps[split.input()]).leafFor(steps);
    }

    byte[] encode() {
        if (split == null) {
            return QuantisedForest.leaf(shares);
        }
        return QuantisedForest.split(
                split.input(),
                split.threshold(),
                split.low().encode(),
                split.high().encode());
    }
}
