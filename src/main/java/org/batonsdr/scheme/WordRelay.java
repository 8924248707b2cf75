package org.batonsdr.scheme;

import org.batonsdr.Supported;

/**
 * What a relay sends, given what it heard of one frame. One thread uses it, so it may keep scratch memory.
 * @see WordScheme
 */
@Supported
@FunctionalInterface
public interface WordRelay {
    /**
     * Gives {@code output} bits, soft bits or symbols, or none of them to stay silent.
     *
     * @param llrs an LLR for each bit of the source's codeword; positive means 0. It may be overwritten
     */
    void forward(float[] llrs, RelayOutput output);
}
