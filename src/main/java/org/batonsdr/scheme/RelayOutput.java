package org.batonsdr.scheme;

import org.batonsdr.Supported;

/**
 * Takes one frame's answer from a {@link WordRelay}, and copies it. Soft bits and symbols need one transmit antenna. Baton
 * scales them so that the frames of a batch that are sent have the usual mean power.
 * @see WordScheme
 */
@Supported
public interface RelayOutput {
    /** Bits, each 0 or 1, that fill the slot. */
    void bits(int[] bits);

    /** For each bit the mean of 1 - 2b, from 1 for a sure 0 to -1 for a sure 1. The mean of each symbol is sent. */
    void softBits(float[] means);

    /** Any {@link #symbolCount} complex symbols. The destination demaps them as it would the experiment's modulation. */
    void symbols(float[] re, float[] im);

    /** How many symbols the slot holds. */
    int symbolCount();

    // These have bodies so that a stand-in which a plug-in's tests implement needs only what it uses.

    /** The source's slot of this frame, as the relay heard it. */
    default ReceivedSlot heard() {
        throw new UnsupportedOperationException("heard");
    }

    /**
     * The mean Es/N0 at which the destination hears this relay: as set in simulation, and live as measured for this point. It is
     * minus infinity while the destination has not heard the relay.
     */
    default double onwardEsn0Db() {
        throw new UnsupportedOperationException("onwardEsn0Db");
    }

    /**
     * Puts a number from 0 to 255 into the header, for {@link ReceivedSlot#note}. One header serves all frames of a burst, or of a
     * batch in simulation, so all that give a note must give the same. The links' Es/N0 do not change within either.
     */
    default void note(int value) {
        throw new UnsupportedOperationException("note");
    }
}
