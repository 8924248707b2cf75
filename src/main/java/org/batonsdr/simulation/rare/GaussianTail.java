package org.batonsdr.simulation.rare;

import java.util.stream.IntStream;

/** The Gaussian tail over its Chernoff bound, Q(x) exp(x^2 / 2), to five digits and the same on every JDK. */
final class GaussianTail {
    static final int LIMIT = 20;

    private static final int STEPS_PER_UNIT = 256;
    private static final int TERMS = 80;
    private static final double[] TABLE = IntStream.rangeClosed(0, LIMIT * STEPS_PER_UNIT + 1)
            .mapToDouble(step -> compute((double) step / STEPS_PER_UNIT))
            .toArray();

    private GaussianTail() {}

    /** For x from zero to {@link #LIMIT}. */
    static double scaled(double x) {
        double place = x * STEPS_PER_UNIT;
        int below = (int) place;
        return TABLE[below] + (place - below) * (TABLE[below + 1] - TABLE[below]);
    }

    /** By the power series near zero, and by Laplace's continued fraction beyond. */
    private static double compute(double x) {
        double root = Math.sqrt(2 * Math.PI);
        double nested = x;
        for (int term = TERMS; term > 0; term--) {
            nested = x < 3 ? x + nested * x * x / (2 * term + 1) : x + term / nested;
        }
        return x < 3 ? StrictMath.exp(x * x / 2) / 2 - nested / root : 1 / (nested * root);
    }
}
