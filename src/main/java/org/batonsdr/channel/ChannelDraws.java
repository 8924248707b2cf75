package org.batonsdr.channel;

import org.batonsdr.dsp.Signal;

/** The gains and the noise of a batch on one link, drawn beforehand, for a {@link ModelLink} to use in place of its own. */
public interface ChannelDraws {
    /** Writes every frame's gain between two antennas at a symbol position. */
    void writeGains(int symbol, int receive, int transmit, Signal gains);

    /** Writes every frame's noise at an antenna; or returns false, to leave the noise to the link. */
    boolean writeNoise(int symbol, int receive, Signal noise);

    /** Writes a frame's random antenna table; or returns false, to leave it to the link. */
    boolean writeRandomTable(int frame, int[] table);
}
