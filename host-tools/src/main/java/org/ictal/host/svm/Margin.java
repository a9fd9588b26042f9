package org.ictal.host.svm;

import java.util.Arrays;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/** LIBSVM's boundary between two classes. It is good only while its Gram matrix keeps the same gamma. */
final class Margin {
    /** LIBSVM's own default. */
    private static final double TOLERANCE = 1e-3;

    private static final int CACHE_MEGABYTES = 100;

    static {
        // LIBSVM would print its progress on standard output.
        svm.svm_set_print_string_function(text -> {});
    }

    private final int[] supports;
    private final double[] weights;
    private final double bias;
    private final boolean heldByCost;

    private Margin(int[] supports, double[] weights, double bias, boolean heldByCost) {
        this.supports = supports;
        this.weights = weights;
        this.bias = bias;
        this.heldByCost = heldByCost;
    }

    /** Fits those of {@code rows} that are of the two classes. With only one of them there, it always says that one. */
    static Margin fit(Classes classes, Gram gram, int[] rows, int first, int second, double cost) {
        int[] used = Arrays.stream(rows)
                .filter(row -> classes.of(row) == first || classes.of(row) == second)
                .toArray();
        long seconds =
                Arrays.stream(used).filter(row -> classes.of(row) == second).count();
        if (seconds == 0 || seconds == used.length) {
            return new Margin(new int[0], new double[0], Long.signum(2 * seconds - used.length), false);
        }
        svm_problem problem = new svm_problem();
        problem.l = used.length;
        problem.x = Arrays.stream(used).mapToObj(gram::row).toArray(svm_node[][]::new);
        // LIBSVM makes the side labelled +1 the positive one, whichever comes first.
        problem.y = Arrays.stream(used)
                .mapToDouble(row -> classes.of(row) == second ? 1 : -1)
                .toArray();
        double firstCost = cost * classes.weight(first);
        double secondCost = cost * classes.weight(second);
        svm_model model = svm.svm_train(problem, parameters(firstCost, secondCost));

        double[] weights = model.sv_coef[0];
        return new Margin(
                Arrays.stream(model.sv_indices).map(place -> used[place - 1]).toArray(),
                weights,
                -model.rho[0],
                Arrays.stream(weights).anyMatch(weight -> weight >= secondCost || -weight >= firstCost));
    }

    private static svm_parameter parameters(double negativeCost, double positiveCost) {
        svm_parameter parameters = new svm_parameter();
        parameters.svm_type = svm_parameter.C_SVC;
        parameters.kernel_type = svm_parameter.PRECOMPUTED;
        parameters.eps = TOLERANCE;
        parameters.cache_size = CACHE_MEGABYTES;
        parameters.shrinking = 1;
        parameters.C = 1;
        parameters.nr_weight = 2;
        parameters.weight_label = new int[] {-1, 1};
        parameters.weight = new double[] {negativeCost, positiveCost};
        return parameters;
    }

    /** Positive for the second class. */
    double decide(Gram gram, int row) {
        svm_node[] kernels = gram.row(row);
        double sum = bias;
        for (int term = 0; term < supports.length; term++) {
            sum += weights[term] * kernels[supports[term] + 1].value;
        }
        return sum;
    }

    /** If no weight has reached the cost, any larger cost gives this same boundary. */
    boolean isHeldByCost() {
        return heldByCost;
    }

    int terms() {
        return supports.length;
    }

    int support(int term) {
        return supports[term];
    }

    double weight(int term) {
        return weights[term];
    }

    double bias() {
        return bias;
    }
}
