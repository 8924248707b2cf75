package org.batonsdr.modem;

import static java.util.Objects.requireNonNull;

import org.batonsdr.algebra.SoftPlanes;
import org.jspecify.annotations.Nullable;

/** Where a {@link Detector} writes what it hears of one batch of words. */
public final class SoftBits {
    private final SoftPlanes bits;
    private final float @Nullable [] silence;
    private final @Nullable Combiner combiner;
    private final @Nullable HeardSymbols symbols;

    public SoftBits(SoftPlanes bits) {
        this(bits, false, null);
    }

    /** For a sender that may skip frames, or whose symbols are to be combined with other copies. */
    public SoftBits(SoftPlanes bits, boolean maybeSilent, @Nullable Combiner combiner) {
        this(bits, maybeSilent, combiner, null);
    }

    /** For a listener that also wants the symbols as they came. */
    public SoftBits(SoftPlanes bits, boolean maybeSilent, @Nullable Combiner combiner, @Nullable HeardSymbols symbols) {
        this.symbols = symbols;
        this.bits = bits;
        this.combiner = combiner;
        silence = maybeSilent ? new float[bits.frames()] : null;
    }

    /** A place of its own for another sender of the same block, whose symbols are kept with this one's. */
    public SoftBits beside() {
        return new SoftBits(
                new SoftPlanes(bits.length(), bits.frames()),
                silence != null,
                combiner,
                symbols == null ? null : symbols.beside());
    }

    /** Takes one frame from a place {@link #beside} it, and leaves the hard decisions to {@link SoftPlanes#decideAll}. */
    public void take(SoftBits other, int frame) {
        for (int position = 0; position < bits.length(); position++) {
            bits.llrs(position)[frame] = other.bits.llrs(position)[frame];
        }
        if (silence != null) {
            silence[frame] = requireNonNull(other.silence)[frame];
        }
        if (symbols != null) {
            symbols.take(requireNonNull(other.symbols), frame);
        }
    }

    public SoftPlanes bits() {
        return bits;
    }

    /** For each frame, the log of how much likelier silence is than the hard decisions; null unless asked for. */
    public float @Nullable [] silence() {
        return silence;
    }

    /** Where the symbols are added to other copies, if they are. */
    public @Nullable Combiner combiner() {
        return combiner;
    }

    /** Where this slot's own symbols are kept, if they are. */
    public @Nullable HeardSymbols symbols() {
        return symbols;
    }
}
