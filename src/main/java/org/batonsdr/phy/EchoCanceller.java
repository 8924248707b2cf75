package org.batonsdr.phy;

import java.util.Arrays;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.Signal;

/**
 * Removes the interference between symbols that a short echo causes, on one receive antenna.
 *
 * <p>What the known symbols leave unexplained, correlated with their neighbours, gives the echo's taps relative to the
 * main one. Averaged over bursts and inverted, they make a linear equaliser, which stays off until they stand clear of
 * their own noise. Not thread-safe.
 */
final class EchoCanceller {
    private static final int REACH = 4;
    private static final int TAPS = 2 * REACH + 1;
    private static final int SEGMENT = BurstFormat.SEGMENT;
    private static final double MEMORY = 0.98;
    /** Interference this far below the signal is not worth the filtering. */
    private static final double NEGLIGIBLE = 1e-4;

    private final double[] sumRe = new double[TAPS];
    private final double[] sumIm = new double[TAPS];
    private final Signal echo = new Signal(TAPS);
    private final Signal inverse = new Signal(TAPS);
    private final Signal refined = new Signal(TAPS);
    private final float[] negated = new float[TAPS];
    private final Signal padded;
    private double weight;
    private double variance;
    private boolean active;

    EchoCanceller(int symbols) {
        padded = new Signal(symbols + 2 * REACH);
    }

    void restart() {
        Arrays.fill(sumRe, 0);
        Arrays.fill(sumIm, 0);
        weight = 0;
        variance = 0;
        active = false;
    }

    /** Learns from a burst, before its equalisation, whose first symbols are known. */
    void observe(Signal symbols, Signal known) {
        for (int tap = 0; tap < TAPS; tap++) {
            sumRe[tap] *= MEMORY;
            sumIm[tap] *= MEMORY;
        }
        weight *= MEMORY;
        variance *= MEMORY * MEMORY;
        for (int first = REACH; first + SEGMENT + REACH <= known.length(); first += SEGMENT) {
            observeSegment(symbols, known, first);
        }
        double energy = 0;
        for (int tap = 0; tap < TAPS; tap++) {
            echo.set(tap, sumRe[tap] / weight, sumIm[tap] / weight);
            energy += echo.power(tap);
        }
        active = energy > NEGLIGIBLE + 4 * TAPS * variance / (weight * weight) && energy < 0.5;
        if (active) {
            invert();
        }
    }

    private void observeSegment(Signal y, Signal known, int first) {
        float gainRe = 0;
        float gainIm = 0;
        for (int i = first; i < first + SEGMENT; i++) {
            gainRe += (y.re[i] * known.re[i] + y.im[i] * known.im[i]) / SEGMENT;
            gainIm += (y.im[i] * known.re[i] - y.re[i] * known.im[i]) / SEGMENT;
        }
        // The residual, turned by the gain's conjugate, waits in the scratch array.
        for (int i = 0, at = first; i < SEGMENT; i++, at++) {
            float re = y.re[at] - (gainRe * known.re[at] - gainIm * known.im[at]);
            float im = y.im[at] - (gainRe * known.im[at] + gainIm * known.re[at]);
            padded.re[i] = re * gainRe + im * gainIm;
            padded.im[i] = im * gainRe - re * gainIm;
        }
        variance += padded.energy(0, SEGMENT);
        // Fitting the gain takes one symbol's worth of the echo out of the residual.
        weight += (SEGMENT - 1) * (gainRe * gainRe + gainIm * gainIm);
        for (int tap = 0; tap < TAPS; tap++) {
            float re = 0;
            float im = 0;
            for (int i = 0, at = first + tap - REACH; i < SEGMENT; i++, at++) {
                re += padded.re[i] * known.re[at] + padded.im[i] * known.im[at];
                im += padded.im[i] * known.re[at] - padded.re[i] * known.im[at];
            }
            sumRe[tap] += re;
            sumIm[tap] += im;
        }
    }

    /** Solves w = 1 - echo * w by iteration. */
    private void invert() {
        inverse.clear();
        for (int round = 0; round < 8; round++) {
            refined.clear();
            refined.re[REACH] = 1;
            for (int i = 0; i < TAPS; i++) {
                for (int j = Math.max(0, REACH - i); j < TAPS && i + j - REACH < TAPS; j++) {
                    refined.re[i + j - REACH] -= echo.re[i] * inverse.re[j] - echo.im[i] * inverse.im[j];
                    refined.im[i + j - REACH] -= echo.re[i] * inverse.im[j] + echo.im[i] * inverse.re[j];
                }
            }
            refined.copyTo(0, inverse, 0, TAPS);
        }
        for (int tap = 0; tap < TAPS; tap++) {
            negated[tap] = -inverse.im[tap];
        }
    }

    /** Equalises a burst's symbols in place. */
    void apply(Signal symbols) {
        if (!active) {
            return;
        }
        int count = symbols.length();
        padded.clear(0, REACH);
        symbols.copyTo(0, padded, REACH, count);
        symbols.clear();
        Kernels.BEST.correlateAdd(padded.re, 0, inverse.re, symbols.re, 0, count);
        Kernels.BEST.correlateAdd(padded.im, 0, negated, symbols.re, 0, count);
        Kernels.BEST.correlateAdd(padded.re, 0, inverse.im, symbols.im, 0, count);
        Kernels.BEST.correlateAdd(padded.im, 0, inverse.re, symbols.im, 0, count);
    }
}
