package org.ictal.host.learn;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.classifier.QuantisedForest;

/** A random forest. It is grown on int8 inputs, so rounding touches only the leaves' votes. */
public record ForestLearner(int trees, int deepest, int fewestInLeaf) implements Learner {
    /** With this many rows a tree's branch always fits the 16 bits that the stored form gives its length. */
    private static final int MOST_ROWS_A_TREE = 6000;

    @Override
    public Fitted fit(Examples examples, InputScaling scaling, long seed) {
        List<TreeNode> forest = grow(examples, scaling, seed);
        return new Fitted(quantise(forest, examples), features -> vote(forest, scaling, features));
    }

    /** Grows a new forest and keeps half as many old trees, so the new ones can outvote them. */
    @Override
    public Fitted adapt(Classifier start, Examples examples, InputScaling scaling, long seed) {
        Fitted added = fit(examples, scaling, seed);
        QuantisedForest joined = Learner.startingFrom(start, QuantisedForest.class)
                .joinedWith(trees / 2, (QuantisedForest) added.quantised());
        // The old trees exist only in their rounded form.
        return new Fitted(joined, features -> new Rounded(joined, scaling).probabilities(features));
    }

    private List<TreeNode> grow(Examples examples, InputScaling scaling, long seed) {
        TreeGrower grower = new TreeGrower(examples, scaling, deepest, fewestInLeaf);
        return Arrays.stream(new SplittableRandom(seed).longs(trees).toArray())
                .parallel()
                .mapToObj(treeSeed -> grower.grow(MOST_ROWS_A_TREE, treeSeed))
                .toList();
    }

    private static QuantisedForest quantise(List<TreeNode> forest, Examples examples) {
        return new QuantisedForest(
                examples.width(),
                examples.classes(),
                forest.stream().map(TreeNode::encode).toList());
    }

    private static float[] vote(List<TreeNode> forest, InputScaling scaling, float[] features) {
        float[] steps = new float[features.length];
        for (int input = 0; input < steps.length; input++) {
            steps[input] = scaling.steps(input, features[input]);
        }
        float[] probabilities = new float[forest.get(0).shares().length];
        for (TreeNode tree : forest) {
            float[] shares = tree.leafFor(steps).shares();
            for (int label = 0; label < shares.length; label++) {
                probabilities[label] += shares[label] / forest.size();
            }
        }
        return probabilities;
    }
}
