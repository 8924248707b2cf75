package org.batonsdr.code;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;

/**
 * Decodes batches of one code's words, and keeps what became of each frame of the last batch. Its scratch memory is made
 * once, so one thread uses it at a time.
 */
public abstract class Decoder {
    private final String method;
    /** The frames of the last batch for which no word was found, a bit for each. */
    protected final long[] failed;

    protected Decoder(String method, int frames) {
        this.method = method;
        failed = new long[Bits.longs(frames)];
    }

    /** Writes each word's message. Where decoding fails, a systematic code gives the message symbols as received. */
    public abstract void decode(SoftPlanes received, BitPlanes messages);

    /** Whether the decoder found no word for this frame. */
    public final boolean failed(int frame) {
        return Bits.get(failed, frame);
    }

    /** In how many symbols the decoded word differs from the hard decisions; zero after a failure. */
    public abstract int corrected(int frame);

    /** Whether it reads the log-likelihood ratios, and not just the hard decisions. */
    public boolean isSoft() {
        return false;
    }

    /** Which algorithm runs, in words for the output. */
    public final String method() {
        return method;
    }
}
