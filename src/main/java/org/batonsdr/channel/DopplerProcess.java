package org.batonsdr.channel;

import org.batonsdr.dsp.RandomStream;
import org.batonsdr.dsp.Signal;
import org.jspecify.annotations.Nullable;

/**
 * One path's Doppler fading: an endless Gaussian process, read forwards in time. Under a law that is not Gaussian, the
 * process's real part sets the rank of the amplitude, and the phase stays. Not thread-safe.
 */
public final class DopplerProcess {
    private final DopplerSpectrum spectrum;
    private final RandomStream random;
    private final float steady;
    private final float scattered;
    private final @Nullable AmplitudeQuantiles quantiles;
    private final Signal white = new Signal(DopplerSpectrum.TAPS);
    /** The gain at the knot {@link #knot} and at the next. */
    private final Signal ends = new Signal(2);

    private long whiteFirst = -DopplerSpectrum.TAPS;
    private long knot = -2;

    public DopplerProcess(DopplerSpectrum spectrum, Fading fading, RandomStream random) {
        this.spectrum = spectrum;
        this.random = random;
        Rician gaussian = new Rician(fading.speed() == Fading.Speed.NONE ? Double.POSITIVE_INFINITY : fading.ricianK());
        steady = (float) gaussian.steadyAmplitude();
        scattered = (float) Math.sqrt(gaussian.scatteredPower() / 2);
        quantiles = fading.isRician() ? null : fading.quantiles();
    }

    /** Writes the gains from {@code tick} on, times {@code scale}. Calls never go back in time. */
    public void fill(long tick, int count, float scale, Signal gains) {
        int spacing = spectrum.knotSamples;
        float[] re = gains.re;
        float[] im = gains.im;
        for (int done = 0; done < count; ) {
            moveTo((tick + done) / spacing);
            int offset = (int) (tick + done - knot * spacing);
            int run = Math.min(count - done, spacing - offset);
            float slopeRe = (ends.re[1] - ends.re[0]) * scale / spacing;
            float slopeIm = (ends.im[1] - ends.im[0]) * scale / spacing;
            float valueRe = ends.re[0] * scale + slopeRe * offset;
            float valueIm = ends.im[0] * scale + slopeIm * offset;
            for (int i = done; i < done + run; i++) {
                re[i] = valueRe;
                im[i] = valueIm;
                valueRe += slopeRe;
                valueIm += slopeIm;
            }
            done += run;
        }
    }

    private void moveTo(long wanted) {
        if (wanted == knot) {
            return;
        }
        if (wanted == knot + 1) {
            ends.set(0, ends.re[1], ends.im[1]);
        } else {
            evaluate(wanted, 0);
        }
        evaluate(wanted + 1, 1);
        knot = wanted;
    }

    private void evaluate(long at, int end) {
        int last = DopplerSpectrum.TAPS - 1;
        for (; whiteFirst < at / DopplerSpectrum.PHASES; whiteFirst++) {
            white.copyTo(1, white, 0, last);
            white.set(last, random.nextGaussian(), random.nextGaussian());
        }
        float[] taps = spectrum.taps[(int) (at % DopplerSpectrum.PHASES)];
        float re = 0;
        float im = 0;
        for (int tap = 0; tap <= last; tap++) {
            re += taps[tap] * white.re[tap];
            im += taps[tap] * white.im[tap];
        }
        if (quantiles == null) {
            ends.set(end, steady + scattered * re, scattered * im);
        } else {
            ends.set(end, quantiles.atGaussian(re), 0);
        }
    }
}
