package org.batonsdr.code;

/**
 * Decodes one codeword in plain arrays, with the vector lanes inside that codeword. It decides exactly as the {@link Decoder}
 * that offers it does in a batch. Not thread-safe.
 */
public interface CodewordDecoder {
    /** What became of a codeword. */
    enum Outcome {
        FOUND,
        FAILED,
        /** These LLRs need what only the batch decoder can do. */
        DECLINED
    }

    /** Writes the message's bits and, if it is found, the codeword's, each as 0 or 1. The LLRs stay as they are. */
    Outcome decode(float[] llrs, int[] message, int[] codeword);
}
