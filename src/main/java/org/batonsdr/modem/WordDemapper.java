package org.batonsdr.modem;

import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.Signal;

/** Turns the symbols of a single word from one transmit antenna into its LLRs. Not thread-safe. */
public final class WordDemapper {
    private final Demapper demapper;
    private final SoftPlanes word;
    private final Signal[] matched = Signal.array(1, 1);
    private final float[][] energy = new float[1][1];

    public WordDemapper(Signalling signalling, int wordBits) {
        demapper = Demapper.of(signalling, 1);
        word = new SoftPlanes(wordBits, 1);
    }

    /** Each symbol is its real gain times a point of the constellation, plus noise of the given power. */
    public void demap(Signal symbols, float[] gains, float noisePower, float[] llrs) {
        for (int symbol = 0; symbol < gains.length; symbol++) {
            float weight = gains[symbol] / noisePower;
            matched[0].set(0, weight * symbols.re[symbol], weight * symbols.im[symbol]);
            energy[0][0] = weight * gains[symbol];
            demapper.demap(matched, energy, symbol, word);
        }
        word.getWord(0, llrs);
    }
}
