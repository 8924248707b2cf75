package org.batonsdr.results;

import java.util.Map;

/**
 * What a live run measured of its links in one counted burst.
 *
 * @param esn0 as a ratio, by link: {@code source_destination}, {@code relay_destination}, {@code source_relay} and so on
 */
public record BurstFades(int point, double snrDb, long burst, Map<String, Double> esn0) {}
