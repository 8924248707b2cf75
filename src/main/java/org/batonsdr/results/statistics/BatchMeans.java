package org.batonsdr.results.statistics;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.TDistribution;

/**
 * The ratio of two sums over a series whose neighbours depend on each other, with Student's 95% interval from a few long batches.
 * It holds if the dependence is much shorter than a batch.
 */
public final class BatchMeans {
    private static final int BATCHES = 10;

    private BatchMeans() {}

    /** {@code leastMargin} is for what has been too rare to see. With one term the interval has no ends. */
    public static Rate ratio(double[] numerators, double[] denominators, double leastMargin) {
        int terms = numerators.length;
        double total = Arrays.stream(denominators).sum();
        double ratio = Arrays.stream(numerators).sum() / total;
        int batches = Math.min(BATCHES, terms);
        double[] residuals = new double[batches];
        for (int i = 0; i < terms; i++) {
            residuals[(int) ((long) i * batches / terms)] += numerators[i] - ratio * denominators[i];
        }
        double squares =
                Arrays.stream(residuals).map(residual -> residual * residual).sum();
        double margin = batches < 2
                ? Double.POSITIVE_INFINITY
                : TDistribution.of(batches - 1.0).inverseCumulativeProbability(0.975)
                        * StrictMath.sqrt(squares * batches / (batches - 1))
                        / total;
        margin = Math.max(margin, leastMargin);
        return new Rate(ratio, ratio - margin, ratio + margin);
    }
}
