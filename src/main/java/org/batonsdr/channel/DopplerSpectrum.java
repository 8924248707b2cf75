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
    private static final double WIDEST = 1.25;
    /** The standard deviation of the autocorrelation's taper. */
    private static final double TAPER_PERIODS = 6;

    private static final double[] AMPLITUDES = amplitudes();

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
                values[tap] = response(cyclesPerValue * time);
            }
            double norm =
                    Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
            for (int tap = 0; tap < TAPS; tap++) {
                taps[phase][tap] = (float) (values[tap] / norm);
            }
        }
    }

    /**
     * The square root of Clarke's spectrum, at frequencies up to {@link #WIDEST} Doppler shifts. Its two poles would ring
     * for longer than any filter, so it is first smoothed, which tapers the autocorrelation by a Gaussian.
     */
    private static double[] amplitudes() {
        double[] amplitudes = new double[INTEGRATION_STEPS];
        for (int step = 0; step < INTEGRATION_STEPS; step++) {
            double power = 0;
            for (int ray = 0; ray < INTEGRATION_STEPS; ray++) {
                double shift = StrictMath.cos((ray + 0.5) * Math.PI / INTEGRATION_STEPS);
                double away = 2 * Math.PI * TAPER_PERIODS * (frequency(step) - shift);
                power += StrictMath.exp(-away * away / 2);
            }
            amplitudes[step] = Math.sqrt(power);
        }
        return amplitudes;
    }

    private static double frequency(int step) {
        return (step + 0.5) * WIDEST / INTEGRATION_STEPS;
    }

    /** The filter's impulse response, at a time in Doppler periods. */
    private static double response(double periods) {
        double sum = 0;
        for (int step = 0; step < INTEGRATION_STEPS; step++) {
            sum += AMPLITUDES[step] * StrictMath.cos(2 * Math.PI * periods * frequency(step));
        }
        return sum;
    }
}
