package org.batonsdr.modem;

import java.util.Arrays;
import org.batonsdr.dsp.Kernels;
import org.batonsdr.dsp.Signal;

/**
 * Maximum-likelihood detection with max-log LLRs, one symbol position of all frames at a time.
 *
 * <p>For each combination of active antennas, the receive antennas are combined by maximal ratio into z = g^H y and
 * e = |g|^2, in units of the noise power. The metric of a symbol s is then e |s|^2 - 2 Re(conj(s) z). The signs of the
 * LLRs spell the most likely symbol. Not thread-safe.
 */
public final class Detector {
    private final Signalling signalling;
    private final Demapper demapper;
    private final int frames;
    /** By index in the table, then receive antenna: conj(g) over the noise power. */
    private final Signal[][] weights;

    private final float[][] energies;
    private final Signal[] combined;
    private final Signal points;
    private final float[] metric;
    private final float[] least;
    private float noise;

    public Detector(Signalling signalling, int receiveAntennas, int frames) {
        this.signalling = signalling;
        this.frames = frames;
        int tableSize = signalling.antennas().tableSize();
        demapper = Demapper.of(signalling, frames);
        weights = Signal.matrix(tableSize, receiveAntennas, frames);
        energies = new float[tableSize][frames];
        combined = Signal.array(tableSize, frames);
        points = signalling.modulation().points();
        metric = new float[frames];
        least = new float[frames];
    }

    /** Sets each frame's channel, indexed by receive and transmit antenna, and the noise power at each antenna. */
    public void setChannel(Signal[][] gains, AntennaTables tables, double noisePower) {
        noise = (float) noisePower;
        float amplitude = signalling.antennas().amplitude();
        for (int index = 0; index < weights.length; index++) {
            Arrays.fill(energies[index], 0);
            for (int receive = 0; receive < gains.length; receive++) {
                Signal weight = weights[index][receive];
                Signal sum = sumActive(gains[receive], tables, index, weight);
                weigh(
                        sum,
                        (float) (amplitude / noisePower),
                        (float) (amplitude * amplitude / noisePower),
                        weight,
                        energies[index]);
            }
        }
    }

    private Signal sumActive(Signal[] gains, AntennaTables tables, int index, Signal sum) {
        if (tables.isShared() && signalling.antennas().active() == 1) {
            return gains[Integer.numberOfTrailingZeros(tables.mask(index, 0))];
        }
        sum.clear();
        if (tables.isShared()) {
            for (int rest = tables.mask(index, 0); rest != 0; rest &= rest - 1) {
                Kernels.BEST.scaleAdd(gains[Integer.numberOfTrailingZeros(rest)], 1, 0, sum, 0, frames);
            }
            return sum;
        }
        for (int frame = 0; frame < frames; frame++) {
            for (int rest = tables.mask(index, frame); rest != 0; rest &= rest - 1) {
                Signal gain = gains[Integer.numberOfTrailingZeros(rest)];
                sum.re[frame] += gain.re[frame];
                sum.im[frame] += gain.im[frame];
            }
        }
        return sum;
    }

    private static void weigh(Signal gain, float scale, float energyScale, Signal weight, float[] energy) {
        float[] re = gain.re;
        float[] im = gain.im;
        for (int i = 0; i < energy.length; i++) {
            energy[i] += (re[i] * re[i] + im[i] * im[i]) * energyScale;
        }
        scale(re, scale, weight.re);
        scale(im, -scale, weight.im);
    }

    static void scale(float[] values, float factor, float[] scaled) {
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = values[i] * factor;
        }
    }

    /** Writes the LLRs and hard decisions of symbol number {@code symbol}, given a signal for each receive antenna. */
    public void detect(Signal[] received, int symbol, SoftBits heard) {
        for (int index = 0; index < weights.length; index++) {
            combined[index].clear();
            for (int receive = 0; receive < received.length; receive++) {
                Kernels.BEST.multiplyAdd(weights[index][receive], received[receive], combined[index], 0, frames);
            }
        }
        Combiner combiner = heard.combiner();
        if (combiner != null) {
            combiner.add(symbol, combined, energies);
        }
        HeardSymbols kept = heard.symbols();
        if (kept != null) {
            kept.set(symbol, combined[0], energies[0], noise);
        }
        float[] silence = heard.silence();
        if (silence != null) {
            addLeastMetric(symbol == 0, silence);
        }
        demapper.demap(combined, energies, symbol, heard.bits());
    }

    /** Silence has the metric zero, so the best symbol's metric is the log of how much likelier silence is. */
    private void addLeastMetric(boolean restart, float[] sums) {
        Arrays.fill(least, Float.MAX_VALUE);
        for (int index = 0; index < combined.length; index++) {
            for (int point = 0; point < points.length(); point++) {
                SearchDemapper.measure(combined[index], energies[index], points, point, metric);
                SearchDemapper.lower(least, metric);
            }
        }
        for (int frame = 0; frame < frames; frame++) {
            sums[frame] = (restart ? 0 : sums[frame]) + least[frame];
        }
    }
}
