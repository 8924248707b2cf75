package org.batonsdr.waveform;

import java.util.Arrays;
import org.batonsdr.dsp.Signal;
import org.jspecify.annotations.Nullable;

/** Decodes a header without a channel estimate: each word is the Walsh sequence with the most energy. Not thread-safe. */
final class HeaderReader {
    private static final int SEGMENT = BurstFormat.SEGMENT;

    private final BurstFormat format;
    private final Signal spectrum = new Signal(SEGMENT);
    private final float[] energies = new float[SEGMENT];

    HeaderReader(BurstFormat format) {
        this.format = format;
    }

    /** Reads from a burst's symbols on each antenna. Null unless the CRC holds and the slot is this one. */
    @Nullable
    Header read(Signal[] symbols) {
        long bits = 0;
        for (int word = 0; word < Header.WORDS; word++) {
            Arrays.fill(energies, 0);
            for (Signal antenna : symbols) {
                addEnergies(antenna, BurstFormat.PREAMBLE + word * SEGMENT);
            }
            int best = 0;
            for (int value = 1; value < SEGMENT; value++) {
                best = energies[value] > energies[best] ? value : best;
            }
            bits |= (long) best << (word * Header.WORD_BITS);
        }
        Header header = Header.unpack(bits);
        return header != null && header.slot() == (format.slot & 7) ? header : null;
    }

    private void addEnergies(Signal symbols, int first) {
        Signal head = format.head;
        for (int i = 0, at = first; i < SEGMENT; i++, at++) {
            spectrum.re[i] = symbols.re[at] * head.re[at] + symbols.im[at] * head.im[at];
            spectrum.im[i] = symbols.im[at] * head.re[at] - symbols.re[at] * head.im[at];
        }
        hadamard(spectrum.re);
        hadamard(spectrum.im);
        for (int value = 0; value < SEGMENT; value++) {
            energies[value] += spectrum.power(value);
        }
    }

    private static void hadamard(float[] values) {
        for (int half = 1; half < SEGMENT; half *= 2) {
            for (int high = half; high < SEGMENT; high = high + 1 | half) {
                float difference = values[high - half] - values[high];
                values[high - half] += values[high];
                values[high] = difference;
            }
        }
    }
}
