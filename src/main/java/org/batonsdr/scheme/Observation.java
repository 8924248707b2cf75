package org.batonsdr.scheme;

import java.util.List;
import java.util.Optional;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.LinearCode;

/**
 * One codeword as a node has it: the added LLRs of all the slots that carry some of it, with the node's own messages taken out.
 *
 * @param sum the unknown flows whose XOR it is for
 * @param selected the bits of that XOR which the code takes
 * @param heard the positions that some slot carries
 * @param whole whether each of its slots carries all positions, so that a hard decoder can take it
 */
record Observation(
        int sum, LinearCode code, List<Integer> selected, List<Integer> heard, boolean whole, SoftPlanes word) {
    /** Binds an encoder of the heard positions, for the sum of the messages in a set. */
    Runnable bind(List<BitPlanes> messages, int set, BitPlanes sent) {
        return new SlotCode(code, selected, heard, Optional.empty()).bind(messages, set, sent);
    }
}
