package org.batonsdr.modem;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.dsp.Signal;

/**
 * The symbols of a batch of words from one transmit antenna, kept as a {@link Detector} has combined them: z = g^H y and
 * e = |g|^2, in units of the noise power. Not thread-safe.
 */
public final class HeardSymbols {
    private final Signalling signalling;
    private final Modulator modulator;
    private final Signal points;
    // By symbol, then frame.
    private final Signal[] matched;
    private final float[][] energies;
    /** By frame, since each may have come from another relay. */
    private final float[] noisePowers;

    public HeardSymbols(Signalling signalling, int wordBits, int frames) {
        this.signalling = signalling;
        modulator = new Modulator(signalling, frames);
        points = signalling.modulation().points();
        matched = Signal.array(signalling.symbols(wordBits), frames);
        energies = new float[matched.length][frames];
        noisePowers = new float[frames];
        clear();
    }

    /** An empty store of the same shape. */
    HeardSymbols beside() {
        return new HeardSymbols(signalling, matched.length * signalling.bitsPerSymbol(), noisePowers.length);
    }

    /** Leaves every gain at zero. */
    public void clear() {
        for (int symbol = 0; symbol < matched.length; symbol++) {
            matched[symbol].clear();
            Arrays.fill(energies[symbol], 0);
        }
        Arrays.fill(noisePowers, 1);
    }

    void set(int symbol, Signal combined, float[] energy, float noisePower) {
        combined.copyTo(0, matched[symbol], 0, energy.length);
        System.arraycopy(energy, 0, energies[symbol], 0, energy.length);
        if (symbol == 0) {
            Arrays.fill(noisePowers, noisePower);
        }
    }

    /** Takes the very symbols of these words, with a gain of one and a nominal noise power. */
    public void setKnown(BitPlanes words, float noisePower) {
        for (int symbol = 0; symbol < matched.length; symbol++) {
            int[] labels = modulator.label(words, symbol);
            for (int frame = 0; frame < noisePowers.length; frame++) {
                matched[symbol].set(
                        frame, points.re[labels[frame]] / noisePower, points.im[labels[frame]] / noisePower);
            }
            Arrays.fill(energies[symbol], 1 / noisePower);
        }
        Arrays.fill(noisePowers, noisePower);
    }

    void take(HeardSymbols other, int frame) {
        for (int symbol = 0; symbol < matched.length; symbol++) {
            matched[symbol].set(frame, other.matched[symbol].re[frame], other.matched[symbol].im[frame]);
            energies[symbol][frame] = other.energies[symbol][frame];
        }
        noisePowers[frame] = other.noisePowers[frame];
    }

    public float noisePower(int frame) {
        return noisePowers[frame];
    }

    /** Writes a frame as one antenna with a real gain would have received it. */
    public void get(int frame, Signal symbols, float[] gains) {
        double noise = noisePowers[frame];
        for (int symbol = 0; symbol < matched.length; symbol++) {
            double gain = Math.sqrt(energies[symbol][frame] * noise);
            double scale = gain > 0 ? noise / gain : 0;
            symbols.set(symbol, matched[symbol].re[frame] * scale, matched[symbol].im[frame] * scale);
            gains[symbol] = (float) gain;
        }
    }
}
