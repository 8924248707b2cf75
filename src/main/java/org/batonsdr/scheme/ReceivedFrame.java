package org.batonsdr.scheme;

import java.util.Arrays;
import org.batonsdr.Supported;

/**
 * What the destination heard of one frame, valid during one call of a {@link FrameDecoder}. Slot 0 is the source's.
 * @see WordScheme
 */
@Supported
public final class ReceivedFrame {
    private final Reception reception;
    private final float[][] llrs;
    private final ReceivedSlot[] slots;
    private int frame;

    ReceivedFrame(Scheme scheme, Reception reception) {
        this.reception = reception;
        llrs = scheme.blocks().stream().map(slot -> new float[slot.length()]).toArray(float[][]::new);
        slots = new ReceivedSlot[llrs.length];
        Arrays.setAll(slots, slot -> new ReceivedSlot(reception, slot));
    }

    void load(int number) {
        frame = number;
        for (int slot = 0; slot < llrs.length; slot++) {
            reception.slot(slot).bits().getWord(frame, llrs[slot]);
            slots[slot].moveTo(frame);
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

    /** A slot's symbols, link and note. */
    public ReceivedSlot slot(int slot) {
        return slots[slot];
    }

    /**
     * The log of how much likelier it is that a slot was silent than that it carried its likeliest symbols. It is minus infinity
     * for the source's slot, and zero for a relay's that was not heard.
     */
    public float silence(int slot) {
        float[] silence = reception.slot(slot).silence();
        return silence == null ? Float.NEGATIVE_INFINITY : silence[frame];
    }
}
