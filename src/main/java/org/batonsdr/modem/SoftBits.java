package org.batonsdr.modem;

import org.batonsdr.algebra.SoftPlanes;
import org.jspecify.annotations.Nullable;

/** Where a {@link Detector} writes what it hears of one batch of words. */
public final class SoftBits {
    private final SoftPlanes bits;
    private final float @Nullable [] silence;
    private final @Nullable Combiner combiner;

    public SoftBits(SoftPlanes bits) {
        this(bits, false, null);
    }

    /** For a sender that may skip frames, or whose symbols are to be combined with other copies. */
    public SoftBits(SoftPlanes bits, boolean maybeSilent, @Nullable Combiner combiner) {
        this.bits = bits;
        this.combiner = combiner;
        silence = maybeSilent ? new float[bits.frames()] : null;
    }

    public SoftPlanes bits() {
        return bits;
    }

    /** For each frame, the log of how much likelier silence is than the hard decisions; null unless asked for. */
    public float @Nullable [] silence() {
        return silence;
    }

    /** Where the symbols themselves are kept, if they are. */
    public @Nullable Combiner combiner() {
        return combiner;
    }
}
