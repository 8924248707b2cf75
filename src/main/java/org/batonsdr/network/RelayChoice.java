package org.batonsdr.network;

/** Which of the relays that could fill a block of the code do so. */
public enum RelayChoice {
    /** Each has a block of its own. */
    ALL,
    /** The one whose links are best on average. */
    BEST,
    /** In each fade the best one, among those that decoded. */
    OPPORTUNISTIC
}
