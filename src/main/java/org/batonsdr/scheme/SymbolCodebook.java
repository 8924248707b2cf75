package org.batonsdr.scheme;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.modem.Interleaving;
import org.batonsdr.modem.Modulator;
import org.batonsdr.modem.Signalling;

/** Every frame that a short scheme can send, as the labels of its symbols. Frame m carries the payload whose bit i is bit i of m. Immutable. */
public final class SymbolCodebook {
    private static final long MAX_LABELS = 1 << 22;

    /** By slot, then symbol, then payload. */
    private final char[][][] labels;

    public SymbolCodebook(Scheme scheme, Signalling signalling) {
        int count = 1 << scheme.payloadBits();
        BitPlanes payloads = new BitPlanes(scheme.payloadBits(), count);
        for (int payload = 0; payload < count; payload++) {
            payloads.setWord(payload, new long[] {payload});
        }
        SchemeEncoder encoder = new SchemeEncoder(scheme, count);
        encoder.encode(payloads);
        Modulator modulator = new Modulator(signalling, count);
        labels = new char[scheme.blocks().size()][][];
        for (int slot = 0; slot < labels.length; slot++) {
            BitPlanes words = encoder.words(scheme.blocks().get(slot));
            labels[slot] = new char[signalling.symbols(words.length())][count];
            for (int symbol = 0; symbol < labels[slot].length; symbol++) {
                int[] row = modulator.label(words, symbol);
                for (int payload = 0; payload < count; payload++) {
                    labels[slot][symbol][payload] = (char) row[payload];
                }
            }
        }
    }

    /** Whether a scheme is linear and short, and its frames have their symbols to themselves. */
    public static boolean fits(Scheme scheme, Signalling signalling, int maxPayloadBits) {
        return scheme instanceof LinearScheme
                && scheme.payloadBits() <= maxPayloadBits
                && (long) signalling.symbols(scheme.wordBits()) << scheme.payloadBits() <= MAX_LABELS
                && signalling.bitsPerSymbol() <= Character.SIZE
                && signalling.interleaving() != Interleaving.ACROSS_FRAMES;
    }

    public int symbols(int slot) {
        return labels[slot].length;
    }

    /** Each payload's label at one place; not to be changed. */
    public char[] labels(int slot, int symbol) {
        return labels[slot][symbol];
    }
}
