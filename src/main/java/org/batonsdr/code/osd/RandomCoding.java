package org.batonsdr.code.osd;

import java.util.stream.IntStream;

/** Estimates how likely the words that a decoder has not looked at are, by treating the code as a random one. */
public final class RandomCoding {
    private static final int STEPS_PER_UNIT = 8;
    /** ln(1 + exp(-x)), for x rounded down to a step, so never too low. */
    private static final double[] SOFTPLUS = IntStream.range(0, 16 * STEPS_PER_UNIT)
            .mapToDouble(step -> StrictMath.log1p(StrictMath.exp((double) -step / STEPS_PER_UNIT)))
            .toArray();

    private static final double LN_2 = StrictMath.log(2);

    private RandomCoding() {}

    /** The log of the expected summed likelihood of 2^dimension random words, over that of the hard decisions. */
    public static double logLikelihood(float[] llrs, int dimension) {
        double sum = (dimension - llrs.length) * LN_2;
        for (float llr : llrs) {
            sum += SOFTPLUS[Math.min(SOFTPLUS.length - 1, (int) (Math.abs(llr) * STEPS_PER_UNIT))];
        }
        return sum;
    }
}
