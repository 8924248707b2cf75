package org.batonsdr.network;

/**
 * A message that goes from one node to another in each round.
 *
 * @param turn the turn of the round in which it is sent
 * @param frame which of a round's frames it is counted in; flows that share a frame are right or wrong together
 * @param firstBit where it starts in its turn's payload
 * @param bits its information bits, without a CRC
 */
public record Flow(String name, Role from, Role to, int turn, int frame, int firstBit, int bits) {
    /** The name of a star's flow. */
    public static final String ONLY = "message";
}
