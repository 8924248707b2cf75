package org.batonsdr.simulation.rare;

import org.batonsdr.dsp.RandomStream;

/** Some ways to redraw one part of a frame's channel. Option zero leaves it as the true law drew it. */
interface Bias {
    /** Below this a sum of odds has lost its digits, and its options leave the frame alone. */
    double NEGLIGIBLE = 1e-200;

    int options();

    /** Applies an option other than zero. */
    void draw(int option, int frame, RandomStream random);

    /** Writes, for each option but zero, its density at a finished frame over the true one. */
    void ratios(int frame, double[] ratios);

    /** An index from {@code from} up to {@code to}, with a chance in proportion to its odds. Some must be positive. */
    static int pick(double[] odds, int from, int to, RandomStream random) {
        double left = random.nextDouble() * sum(odds, from, to);
        int last = from;
        for (int i = from; i < to && left >= 0; i++) {
            last = odds[i] > 0 ? i : last;
            left -= odds[i];
        }
        return last;
    }

    static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }
}
