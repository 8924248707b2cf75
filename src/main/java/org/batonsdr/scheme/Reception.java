package org.batonsdr.scheme;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.batonsdr.Supported;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.modem.Combiner;
import org.batonsdr.modem.Signalling;
import org.batonsdr.modem.SoftBits;
import org.jspecify.annotations.Nullable;

/**
 * All that the destination has heard of one batch of frames. Not thread-safe.
 * @see MappedScheme
 */
@Supported(only = {"word", "frames", "esn0Db"})
public final class Reception {
    private final Signalling signalling;
    private final SoftPlanes word;
    private final List<SoftBits> slots = new ArrayList<>();
    /** By slot and frame. */
    private final int[][] reliability;

    private final @Nullable Combiner combiner;
    private final @Nullable SoftPlanes combined;
    private boolean combinedIsFresh;
    private double esn0Db;

    public Reception(Scheme scheme, Signalling signalling, int frames) {
        this.signalling = signalling;
        boolean keepsSymbols = SymbolMlDecoder.suits(scheme, signalling);
        int sourceBits = scheme.blocks().get(0).length();
        word = new SoftPlanes(scheme.wordBits(), frames);
        combiner = scheme.sendsCopies() ? new Combiner(signalling, sourceBits, frames) : null;
        combined = scheme.sendsCopies() ? new SoftPlanes(sourceBits, frames) : null;
        for (Block slot : scheme.blocks()) {
            boolean maybeSilent = !slots.isEmpty() && scheme.maySkip();
            Combiner symbols =
                    combiner == null && keepsSymbols ? new Combiner(signalling, slot.length(), frames) : combiner;
            slots.add(new SoftBits(word.slice(slot.offset(), slot.length()), maybeSilent, symbols));
        }
        reliability = new int[slots.size()][frames];
    }

    /** Starts on a new batch, sent at the given Es/N0 on the source's link. */
    public void begin(double esn0Db) {
        this.esn0Db = esn0Db;
        combinedIsFresh = false;
        for (int slot = 0; slot < (combiner == null ? slots.size() : 1); slot++) {
            Combiner symbols = slots.get(slot).combiner();
            if (symbols != null) {
                symbols.clear();
            }
        }
    }

    /** Where a slot's detector writes. */
    public SoftBits slot(int slot) {
        return slots.get(slot);
    }

    /** Records what a slot's sender said of its words: see {@link RelayReliability}. */
    public void setReliability(int slot, int value) {
        Arrays.fill(reliability[slot], value);
    }

    /** The same, frame by frame. */
    public void setReliability(int slot, IntUnaryOperator ofFrame) {
        Arrays.setAll(reliability[slot], ofFrame);
    }

    int reliability(int slot, int frame) {
        return reliability[slot][frame];
    }

    Signalling signalling() {
        return signalling;
    }

    /** The LLRs of all slots in turn, in the same planes for every batch. */
    public SoftPlanes word() {
        return word;
    }

    public int frames() {
        return word.frames();
    }

    /** Of the source's link, as the sweep has it. */
    public double esn0Db() {
        return esn0Db;
    }

    /** The copies of the source's codeword, combined by maximal ratio. */
    SoftPlanes combined() {
        if (!combinedIsFresh) {
            requireNonNull(combiner).demap(requireNonNull(combined));
            combinedIsFresh = true;
        }
        return requireNonNull(combined);
    }
}
