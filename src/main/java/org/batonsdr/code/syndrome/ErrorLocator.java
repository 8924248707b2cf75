package org.batonsdr.code.syndrome;

/** Finds the errors in one word of hard decisions. May keep scratch memory, so one thread uses it at a time. */
public interface ErrorLocator {
    /**
     * Writes to {@code errors}, which starts as zero, a pattern whose sum with {@code word} is a codeword.
     *
     * @return false if it finds none; {@code errors} then means nothing
     */
    boolean locate(long[] word, long[] errors);
}
