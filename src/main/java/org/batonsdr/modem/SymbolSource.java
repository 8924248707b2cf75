package org.batonsdr.modem;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.dsp.Signal;
import org.jspecify.annotations.Nullable;

/** What a sender has for one slot of a batch, ready to be asked for one symbol position of all frames at a time. */
@FunctionalInterface
public interface SymbolSource {
    /** Writes to {@code output}, which has a signal for each antenna. */
    void write(int symbol, Modulator modulator, AntennaTables tables, Signal[] output);

    /** Whatever these planes hold when it is asked, leaving out the frames in {@code silent}. */
    static SymbolSource of(BitPlanes words, long @Nullable [] silent) {
        return (symbol, modulator, tables, output) -> {
            modulator.modulate(words, symbol, tables, output);
            if (silent != null) {
                Modulator.silence(silent, output);
            }
        };
    }
}
