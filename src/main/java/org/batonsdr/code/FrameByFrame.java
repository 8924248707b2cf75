package org.batonsdr.code;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;

/** Decodes a batch of a few frames by a {@link CodewordDecoder}, since they would leave most of a batch decoder's lanes empty. */
public final class FrameByFrame {
    private final CodewordDecoder decoder;
    private final float[] llrs;
    private final int[] message;
    private final int[] codeword;

    public FrameByFrame(LinearCode code, CodewordDecoder decoder) {
        this.decoder = decoder;
        llrs = new float[code.wordBits()];
        message = new int[code.messageBits()];
        codeword = new int[code.wordBits()];
    }

    /** As {@link Decoder#decode}. If it returns false, a frame was declined, and the batch is still to be decoded. */
    public boolean decode(SoftPlanes received, BitPlanes messages, long[] failed) {
        Arrays.fill(failed, 0);
        for (int frame = 0; frame < received.frames(); frame++) {
            received.getWord(frame, llrs);
            CodewordDecoder.Outcome outcome = decoder.decode(llrs, message, codeword);
            if (outcome == CodewordDecoder.Outcome.DECLINED) {
                return false;
            }
            if (outcome == CodewordDecoder.Outcome.FAILED) {
                Bits.flip(failed, frame);
            }
            messages.setBits(frame, message);
        }
        return true;
    }
}
