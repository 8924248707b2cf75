package org.batonsdr.channel;

import java.util.Arrays;

/**
 * The interpolation filter that turns white Gaussian values into fading with Clarke's spectrum, whose autocorrelation
 * is J0(2 pi fd t). It yields the gain at evenly spaced knots, about 40 to a Doppler period. Immutable.
 */
public final class DopplerSpectrum {
    /** Knots for each white value. White values thus come at 2.5 times the Doppler frequency, above its Nyquist rate. */
    static final int PHASES = 16;

    static final int TAPS = 48;

    private static final int KNOTS_PER_PERIOD = 40;
    private static final int INTEGRATION_STEPS = 256;

    final int knotSamples;
    final float[][] taps = new float[PHASES][TAPS];

    /** For a highest Doppler shift in cycles a sample, at most 1/40. */
    public DopplerSpectrum(double cyclesPerSample) {
        knotSamples = (int) Math.max(1, Math.min(1 << 30, Math.floor(1 / (KNOTS_PER_PERIOD * cyclesPerSample))));
        double cyclesPerValue = cyclesPerSample * knotSamples * PHASES;
        for (int phase = 0; phase < PHASES; phase++) {
            double[] values = new double[TAPS];
            for (int tap = 0; tap < TAPS; tap++) {
                double time = (double) phase / PHASES + TAPS / 2.0 - 1 - tap;
                values[tap] = response(cyclesPerValue * time) * StrictMath.cos(Math.PI * time / TAPS);
            }
            double norm =
                    Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
            for (int tap = 0; tap < TAPS; tap++) {
                taps[phase][tap] = (float) (values[tap] / norm);
            }
        }
    }

    /** The inverse transform of (1 - f^2)^(-1/4), with f = sin(angle), at a time in Doppler periods. */
    private static double response(double periods) {
        double sum = 0;
        for (int step = 0; step < INTEGRATION_STEPS; step++) {
            double angle = (step + 0.5) * Math.PI / 2 / INTEGRATION_STEPS;
            sum += Math.sqrt(StrictMath.cos(angle)) * StrictMath.cos(2 * Math.PI * periods * StrictMath.sin(angle));
        }
        return sum;
    }
}
