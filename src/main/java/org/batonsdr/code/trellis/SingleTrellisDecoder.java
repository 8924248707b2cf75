package org.batonsdr.code.trellis;

import org.batonsdr.code.CodewordDecoder;
import org.batonsdr.code.LinearCode;

/** Decodes one codeword at the scale of a {@link TrellisDecoder}'s first try, and declines one that needs a further try. */
abstract class SingleTrellisDecoder implements CodewordDecoder {
    /** The LLRs by position, and then a zero for the bits that are not sent. */
    final short[] quantized;

    private final Quantizer quantizer;

    SingleTrellisDecoder(LinearCode code, TrellisKernels kernels, int limit) {
        quantizer = new Quantizer(kernels, limit);
        quantized = new short[code.n() + 1];
    }

    /** Where the LLR of a place in the codeword is in {@link #quantized}. */
    final int indexOf(int place) {
        return place == Puncturing.UNSENT ? quantized.length - 1 : place;
    }

    /** Writes a message and its codeword, and tells whether they can be trusted. */
    abstract boolean decodeQuantized(int[] message, int[] codeword);

    @Override
    public final Outcome decode(float[] llrs, int[] message, int[] codeword) {
        quantizer.sampleWords(llrs);
        quantizer.moveTo(0);
        quantizer.loadAll(llrs, quantized);
        boolean found = decodeQuantized(message, codeword);
        if (quantizer.isOutvoted(0, llrs, codeword)) {
            return Outcome.DECLINED;
        }
        return found ? Outcome.FOUND : Outcome.FAILED;
    }
}
