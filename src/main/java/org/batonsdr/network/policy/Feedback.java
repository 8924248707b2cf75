package org.batonsdr.network.policy;

import java.util.Map;
import org.batonsdr.Supported;

/**
 * What became of one round.
 *
 * @param mode its place among the modes
 * @param sent its frames; zero in training, and where a host lost them
 * @param delivered those that the strongest decoder got right
 * @param esn0Db what was measured of each link, by names such as {@code source-destination}; minus infinity if it was not heard.
 *     Every node sends a beacon in every round, so this has the links that the mode did not use too
 * @see PolicyFamily
 */
@Supported
public record Feedback(int mode, int sent, int delivered, Map<String, Double> esn0Db) {}
