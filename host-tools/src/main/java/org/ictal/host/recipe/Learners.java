package org.ictal.host.recipe;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ictal.core.classifier.NearestNeighbours;
import org.ictal.host.learn.BayesLearner;
import org.ictal.host.learn.ForestLearner;
import org.ictal.host.learn.Learner;
import org.ictal.host.learn.NeighboursLearner;
import org.ictal.host.learn.NetworkLearner;
import org.ictal.host.learn.TreeLearner;

/** The classifiers that a recipe can name, and the keys of each. */
final class Learners {
    private static final Map<String, Function<RecipeKeys, Learner>> BY_NAME = Map.ofEntries(
            Map.entry("cnn", CnnRecipe::from),
            Map.entry("network", Learners::network),
            Map.entry("svm", SvmKeys::learner),
            Map.entry("logistic", Learners::logistic),
            Map.entry("bayes", Learners::bayes),
            Map.entry("knn", Learners::neighbours),
            Map.entry("tree", Learners::tree),
            Map.entry("forest", Learners::forest));

    private static final int MOST_UNITS = 1024;
    private static final int MOST_STEPS = 1_000_000;
    private static final double MOST_DROPOUT = 0.9;
    private static final int MOST_NOISE = 3;
    private static final int MOST_DECAY = 10;
    private static final int MOST_TREES = 2000;
    private static final int DEEPEST = 32;
    private static final int LARGEST_LEAF = 1000;

    private Learners() {}

    static Learner from(RecipeKeys keys) {
        String name = keys.oneOf(
                "classifier", "network", BY_NAME.keySet().stream().sorted().toList());
        return BY_NAME.getOrDefault(name, Learners::network).apply(keys);
    }

    private static Learner network(RecipeKeys keys) {
        String key = "network.hidden";
        List<Integer> hidden = keys.list(key, "32", text -> RecipeKeys.parseWhole(key, text, 1, MOST_UNITS));
        return dense(keys, hidden, keys.number("network.dropout", 0.2, 0, MOST_DROPOUT));
    }

    private static Learner logistic(RecipeKeys keys) {
        return dense(keys, List.of(), 0);
    }

    private static Learner dense(RecipeKeys keys, List<Integer> hidden, double dropout) {
        return new NetworkLearner(
                hidden,
                keys.whole("network.steps", 2000, 1, MOST_STEPS),
                dropout,
                keys.number("network.input-noise", 0.3, 0, MOST_NOISE),
                keys.number("network.weight-decay", 0.1, 0, MOST_DECAY));
    }

    private static Learner bayes(RecipeKeys keys) {
        return new BayesLearner(keys.number("bayes.smoothing", 0.05, 0, 1));
    }

    private static Learner neighbours(RecipeKeys keys) {
        return new NeighboursLearner(
                keys.whole("knn.neighbours", 5, 1, NearestNeighbours.MOST_NEIGHBOURS),
                keys.whole("knn.rows-per-class", 500, 1, NearestNeighbours.MOST_ROWS));
    }

    private static Learner tree(RecipeKeys keys) {
        return new TreeLearner(
                keys.whole("tree.depth", 5, 1, TreeLearner.DEEPEST), keys.whole("tree.leaf-size", 5, 1, LARGEST_LEAF));
    }

    private static Learner forest(RecipeKeys keys) {
        return new ForestLearner(
                keys.whole("forest.trees", 100, 1, MOST_TREES),
                keys.whole("forest.depth", 7, 1, DEEPEST),
                keys.whole("forest.leaf-size", 5, 1, LARGEST_LEAF));
    }
}
