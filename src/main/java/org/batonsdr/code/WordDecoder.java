package org.batonsdr.code;

import org.batonsdr.Supported;

/** Decodes one word at a time, in plain arrays. One thread uses it, so it may keep scratch memory. */
@Supported
@FunctionalInterface
public interface WordDecoder {
    /**
     * Writes the message's bits, each 0 or 1, and returns whether it found a word of the code.
     *
     * @param llrs a log-likelihood ratio for each bit of the word; positive means 0, and zero erased. It may be overwritten
     */
    boolean decode(float[] llrs, int[] message);
}
