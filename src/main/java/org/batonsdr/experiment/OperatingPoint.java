package org.batonsdr.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One point of a sweep. All values are in dB, for each receive antenna.
 *
 * @param snrDb the point as the file states it
 * @param meanEsn0Db what the source-destination link would have with the same power in every slot
 * @param esn0Db on the source-destination link
 * @param relayDb each relay's Es/N0 at the destination
 * @param sourceRelayDb the source's Es/N0 at each relay; infinite for an ideal link
 */
public record OperatingPoint(
        double snrDb,
        double meanEsn0Db,
        double esn0Db,
        double ebn0Db,
        List<Double> relayDb,
        List<Double> sourceRelayDb) {
    /** The relay whose weaker link is strongest; among equals, the one whose other link is. */
    public static int bestRelay(List<Double> sourceRelayDb, List<Double> relayDb) {
        return IntStream.range(0, relayDb.size())
                .boxed()
                .max(Comparator.<Integer>comparingDouble(i -> Math.min(sourceRelayDb.get(i), relayDb.get(i)))
                        .thenComparingDouble(i -> Math.max(sourceRelayDb.get(i), relayDb.get(i))))
                .orElseThrow();
    }
}
