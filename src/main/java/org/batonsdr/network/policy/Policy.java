package org.batonsdr.network.policy;

import org.batonsdr.Supported;

/**
 * Picks each round's mode. One thread calls it. It must read no clock and draw no unseeded numbers, so that an emulated run stays
 * a function of its seed.
 *
 * @see PolicyFamily
 */
@Supported
@FunctionalInterface
public interface Policy {
    /** The place among the modes of the one for the next round. That round goes on the air about one window later. */
    int choose();

    /** Told of each round, in order, once the destination has decoded it. */
    default void observe(Feedback round) {}
}
