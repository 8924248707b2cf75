package org.batonsdr.channel;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.batonsdr.dsp.RandomStream;

/** A fading law's amplitudes in order, from seeded draws. They turn a Gaussian process into one of that law. Immutable. */
final class AmplitudeQuantiles {
    private static final int DRAWS = 1 << 18;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final float[] sorted = new float[DRAWS];

    AmplitudeQuantiles(GainDistribution distribution) {
        RandomStream random = new RandomStream(RandomStream.Purpose.CALIBRATION, 0);
        for (int i = 0; i < DRAWS; i++) {
            sorted[i] = (float) Math.abs(distribution.amplitude(random));
        }
        Arrays.sort(sorted);
    }

    /** The amplitude that has the same rank as this value of a standard Gaussian. */
    float atGaussian(double value) {
        return sorted[Math.min(DRAWS - 1, (int) (DRAWS * NORMAL.cumulativeProbability(value)))];
    }
}
