package org.batonsdr.network;

/** What an amplifying relay scales to unit power. */
public enum Amplification {
    /** Each word: its gain follows a fade that holds for the word, and the mean of faster ones. */
    FIXED,
    /** Each symbol. */
    VARIABLE,
    /** The link's mean power, whatever the fade. The literature calls this the fixed gain. */
    AVERAGE;

    /** Whether the gain undoes the first hop's fade, which is {@code slow} if it holds for a word. */
    public boolean followsFade(boolean slow) {
        return this == VARIABLE || (this == FIXED && slow);
    }
}
