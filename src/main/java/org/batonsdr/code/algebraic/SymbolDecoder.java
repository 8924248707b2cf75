package org.batonsdr.code.algebraic;

/** Corrects one word at a time, as an array of symbols. One thread uses it at a time. */
public interface SymbolDecoder {
    /** What {@link #decode} returns where it finds no word. */
    int FAILED = -1;

    /**
     * Corrects {@code message}, which holds the word's message symbols as they were received, and leaves it as it is on failure.
     * For a code that is not systematic it writes the whole message, or its best guess.
     *
     * @param erasures distinct positions whose symbols are not to be trusted
     * @return how many of the other symbols were wrong, or {@link #FAILED}
     */
    int decode(int[] word, int[] erasures, int[] message);

    /** If not, it is only given words without any. */
    default boolean takesErasures() {
        return true;
    }
}
