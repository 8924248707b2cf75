package org.batonsdr.network;

import java.util.Optional;
import org.batonsdr.modem.Modulation;
import org.batonsdr.modem.Signalling;

/**
 * One transmission of a round.
 *
 * @param index its place in the round
 * @param turn slots of different turns carry different frames, through different fades
 * @param block which block of the joint codeword it carries. Slots of one turn that share a block contend for it: see {@link RelayChoice}
 * @param bits the length of that block
 * @param modulation empty for the experiment's
 * @param amplification present if its sender repeats what it heard without decoding it
 * @param maySkip whether its sender may leave a frame out, or send {@link Content#otherwise} for it
 */
public record Slot(
        int index,
        int turn,
        int block,
        Role sender,
        Content content,
        int bits,
        Optional<Modulation> modulation,
        Optional<Amplification> amplification,
        boolean maySkip) {
    /**
     * What a slot carries. Sets of flows are masks over {@link Network#flows}.
     *
     * @param text in words
     * @param sum the flows whose messages it adds up
     * @param otherwise those that it adds up where its sender has failed to decode the first; zero for silence
     * @param messageBits how many bits of that sum go into its codeword: fewer than all, if it selects some
     * @param original the first slot with the very same symbols
     */
    public record Content(String text, int sum, int otherwise, int messageBits, int original) {}

    /** The flows that it may depend on. */
    public int flows() {
        return content.sum | content.otherwise;
    }

    public boolean amplifies() {
        return amplification.isPresent();
    }

    /** The experiment's signalling, with this slot's modulation. */
    public Signalling signalling(Signalling usual) {
        return modulation
                .map(own -> new Signalling(own, usual.antennas(), usual.interleaving(), usual.metric()))
                .orElse(usual);
    }

    /** The symbols of one codeword, without padding. */
    public double symbols(Signalling usual) {
        return (double) bits / signalling(usual).bitsPerSymbol();
    }
}
