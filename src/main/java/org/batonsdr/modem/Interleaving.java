package org.batonsdr.modem;

/** How a word's bits are spread before they become symbols. */
public enum Interleaving {
    /** A symbol carries neighbouring bits of one word. */
    NONE,
    /** A symbol carries bits from all over one word. */
    WITHIN_WORD,
    /** A symbol also takes each of its bits from another frame, so that no two bits of a word share a fade. */
    ACROSS_FRAMES
}
