package org.batonsdr.network.policy;

import java.util.Map;
import org.batonsdr.Supported;

/**
 * What a policy knows of one mode beforehand.
 *
 * @see PolicyFamily
 */
@Supported
public interface Mode {
    String name();

    /** How many relays it uses. */
    int relays();

    /** The information bits of one round. All modes' rounds are equally long. */
    long bitsPerRound();

    /** Whether links fade faster than a policy can follow, so that it should go by their means. */
    boolean fades();

    /**
     * Its simulated FER on links with these Es/N0, which are named as in {@link Feedback}. Where the links {@link #fades}, they are
     * means. It is interpolated between a few curves, and leaves out what a real receiver loses.
     */
    double frameErrorRate(Map<String, Double> esn0Db);
}
