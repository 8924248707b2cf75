package org.batonsdr.dsp;

/** Polynomial interpolation between equally spaced samples. */
public final class Lagrange {
    private Lagrange() {}

    /** Fills {@code weights} so that weighing the samples at 0, 1, 2, .. with them gives the value at {@code place}. */
    public static void weights(double place, float[] weights) {
        for (int i = 0; i < weights.length; i++) {
            double numerator = 1;
            double denominator = 1;
            for (int j = 0; j < weights.length; j++) {
                if (j != i) {
                    numerator *= place - j;
                    denominator *= i - j;
                }
            }
            weights[i] = (float) (numerator / denominator);
        }
    }
}
