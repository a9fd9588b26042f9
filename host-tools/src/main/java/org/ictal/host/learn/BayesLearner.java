package org.ictal.host.learn;

import org.ictal.core.classifier.InputScaling;
import org.ictal.core.classifier.NaiveBayes;

/**
 * Gaussian naive Bayes on the examples' weighted means and variances.
 *
 * @param smoothing the share of an input's variance over all classes that is added to each class's. Without it, an
 *     edge that one class never has in training would alone decide against that class.
 */
public record BayesLearner(double smoothing) implements Learner {
    @Override
    public Fitted fit(Examples examples, InputScaling scaling, long seed) {
        int classes = examples.classes();
        Moments all = new Moments(examples.width());
        Moments[] ofClass = new Moments[classes];
        for (int label = 0; label < classes; label++) {
            ofClass[label] = new Moments(examples.width());
        }
        for (Example row : examples.rows()) {
            float[] steps = Steps.of(row.values(), scaling);
            all.add(steps, row.weight());
            ofClass[row.label()].add(steps, row.weight());
        }
        double[] priors = new double[classes];
        double[][] means = new double[classes][examples.width()];
        double[][] deviations = new double[classes][examples.width()];
        for (int label = 0; label < classes; label++) {
            priors[label] = ofClass[label].weight / all.weight;
            for (int input = 0; input < examples.width(); input++) {
                double variance = ofClass[label].variance(input) + smoothing * all.variance(input);
                means[label][input] = ofClass[label].mean(input);
                deviations[label][input] = Math.max(NaiveBayes.LEAST_DEVIATION, Math.sqrt(variance));
            }
        }
        return new Fitted(
                NaiveBayes.quantise(priors, means, deviations),
                features -> posterior(Steps.of(features, scaling), priors, means, deviations));
    }

    private static float[] posterior(float[] steps, double[] priors, double[][] means, double[][] deviations) {
        double[] logits = new double[priors.length];
        for (int label = 0; label < logits.length; label++) {
            logits[label] = StrictMath.log(priors[label]);
            for (int input = 0; input < steps.length; input++) {
                double z = (steps[input] - means[label][input]) / deviations[label][input];
                logits[label] -= z * z / 2 + StrictMath.log(deviations[label][input]);
            }
        }
        float[] probabilities = new float[logits.length];
        for (int label = 0; label < logits.length; label++) {
            double oddsAgainst = 0;
            for (double other : logits) {
                oddsAgainst += StrictMath.exp(other - logits[label]);
            }
            probabilities[label] = (float) (1 / oddsAgainst);
        }
        return probabilities;
    }

    private static final class Moments {
        private final double[] sums;
        private final double[] squares;
        private double weight;

        Moments(int width) {
            sums = new double[width];
            squares = new double[width];
        }

        void add(float[] steps, double rowWeight) {
            weight += rowWeight;
            for (int input = 0; input < steps.length; input++) {
                sums[input] += rowWeight * steps[input];
                squares[input] += rowWeight * steps[input] * steps[input];
            }
        }

        double mean(int input) {
            return sums[input] / weight;
        }

        double variance(int input) {
            return Math.max(0, squares[input] / weight - mean(input) * mean(input));
        }
    }
}
