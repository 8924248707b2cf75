package org.batonsdr.scheme;

import org.batonsdr.Supported;

/**
 * What the destination heard of one frame, valid during one call of a {@link FrameDecoder}. Slot 0 is the source's.
 * @see WordScheme
 */
@Supported
public final class ReceivedFrame {
    private final Reception reception;
    private final float[][] llrs;
    private int frame;

    ReceivedFrame(Scheme scheme, Reception reception) {
        this.reception = reception;
        llrs = scheme.blocks().stream().map(slot -> new float[slot.length()]).toArray(float[][]::new);
    }

    void load(int number) {
        frame = number;
        for (int slot = 0; slot < llrs.length; slot++) {
            reception.slot(slot).bits().getWord(frame, llrs[slot]);
        }
    }

    /** One more than there are relays. */
    public int slots() {
        return llrs.length;
    }

    /** An LLR for each bit of a slot, as if bits had been sent; positive means 0. It may be overwritten. */
    public float[] llrs(int slot) {
        return llrs[slot];
    }

    /** The log of how much likelier it is that a slot was silent than that it carried its likeliest symbols. */
    public float silence(int slot) {
        float[] silence = reception.slot(slot).silence();
        return silence == null ? Float.NEGATIVE_INFINITY : silence[frame];
    }
}
