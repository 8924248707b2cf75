package org.batonsdr.code;

import org.batonsdr.code.codec.ArrayKernels;

/** What {@link CodecBatch} is for many words of LLRs, for one. Not thread-safe. */
final class CodecWord {
    private final ArrayKernels kernels = ArrayKernels.best();
    private final CodewordDecoder decoder;
    private final int messageBits;
    private final int[] codeword;

    CodecWord(LinearCode code, CodewordDecoder decoder) {
        this.decoder = decoder;
        messageBits = code.messageBits();
        codeword = new int[code.wordBits()];
    }

    /** Writes one result and returns true, unless an LLR is not finite or the decoder declines. */
    boolean decode(float[] llrs, Codec.DecodedWords results, int index) {
        if (!kernels.areFinite(llrs, 0)) {
            return false;
        }
        int[] message = new int[messageBits];
        CodewordDecoder.Outcome outcome = decoder.decode(llrs, message, codeword);
        boolean found = outcome == CodewordDecoder.Outcome.FOUND;
        results.messages()[index] = message;
        results.failed()[index] = !found;
        results.corrected()[index] = found ? kernels.countCorrections(llrs, codeword, 0) : 0;
        return outcome != CodewordDecoder.Outcome.DECLINED;
    }
}
