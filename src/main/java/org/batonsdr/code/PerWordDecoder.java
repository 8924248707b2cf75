package org.batonsdr.code;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;

/** Takes a batch apart for a {@link WordDecoder}. */
class PerWordDecoder extends Decoder {
    private final WordDecoder decoder;
    private final float[] llrs;
    private final int[] message;

    PerWordDecoder(String method, LinearCode code, int frames, WordDecoder decoder) {
        super(method, frames);
        this.decoder = decoder;
        llrs = new float[code.wordBits()];
        message = new int[code.messageBits()];
    }

    @Override
    public final void decode(SoftPlanes received, BitPlanes messages) {
        Arrays.fill(failed, 0);
        for (int frame = 0; frame < received.frames(); frame++) {
            received.getWord(frame, llrs);
            Arrays.fill(message, 0);
            if (!decoder.decode(llrs, message)) {
                Bits.flip(failed, frame);
            }
            messages.setBits(frame, message);
        }
    }

    @Override
    public final boolean isSoft() {
        return true;
    }

    static final class Refining extends PerWordDecoder implements SoftOutput {
        private final SoftWordDecoder soft;
        private final float[] wordIn;
        private final float[] messageIn;
        private final float[] wordOut;
        private final float[] messageOut;

        Refining(String method, LinearCode code, int frames, SoftWordDecoder soft) {
            super(method, code, frames, soft);
            this.soft = soft;
            wordIn = new float[code.wordBits()];
            messageIn = new float[code.messageBits()];
            wordOut = new float[wordIn.length];
            messageOut = new float[messageIn.length];
        }

        @Override
        public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
            for (int frame = 0; frame < word.frames(); frame++) {
                word.getWord(frame, wordIn);
                message.getWord(frame, messageIn);
                soft.refine(wordIn, messageIn, wordOut, messageOut);
                wordExtrinsic.setWord(frame, wordOut);
                messageExtrinsic.setWord(frame, messageOut);
            }
        }
    }
}
