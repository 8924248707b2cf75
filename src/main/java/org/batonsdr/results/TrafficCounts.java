package org.batonsdr.results;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What became of one flow's datagrams in a stretch of air time. Each counts in the round that carries its last byte.
 *
 * @param offered those that came in
 * @param dropped those that left the queue unsent
 * @param sent those that went on the air
 * @param delivered those that arrived whole
 * @param refused those of them that the program at the far end is known not to have taken
 * @param queuedBytes what waited at the end of the stretch
 * @param medianDelay from port to port, in seconds; not a number where none was measured
 * @param tailDelay the 99th percentile of the same
 */
public record TrafficCounts(
        String flow,
        double airSeconds,
        long offered,
        long dropped,
        long sent,
        long delivered,
        long refused,
        long deliveredBytes,
        long queuedBytes,
        double medianDelay,
        double tailDelay) {
    /** What the names of a run's figures on traffic start with. */
    public static final String FIGURES = "traffic.";

    /** The names of its {@link #values}, in files. */
    public static final List<String> NAMES = List.of(
            "air_s",
            "offered",
            "dropped",
            "sent",
            "delivered",
            "refused",
            "delivered_bytes",
            "queued_bytes",
            "delay_median_s",
            "delay_p99_s");

    /** From its values, by their {@link #NAMES}. */
    public static TrafficCounts of(String flow, ToDoubleFunction<String> value) {
        double[] all = NAMES.stream().mapToDouble(value).toArray();
        return new TrafficCounts(
                flow,
                all[0],
                (long) all[1],
                (long) all[2],
                (long) all[3],
                (long) all[4],
                (long) all[5],
                (long) all[6],
                (long) all[7],
                all[8],
                all[9]);
    }

    public static TrafficCounts none(String flow) {
        return new TrafficCounts(flow, 0, 0, 0, 0, 0, 0, 0, 0, Double.NaN, Double.NaN);
    }

    /** The totals that a run's figures hold. */
    public static List<TrafficCounts> in(Map<String, Double> figures) {
        return figures.keySet().stream()
                .filter(name -> name.startsWith(FIGURES))
                .map(name -> name.substring(FIGURES.length(), name.lastIndexOf('.')))
                .distinct()
                .sorted()
                .map(flow -> of(flow, name -> figures.getOrDefault(FIGURES + flow + "." + name, Double.NaN)))
                .toList();
    }

    public List<Number> values() {
        return List.of(
                airSeconds,
                offered,
                dropped,
                sent,
                delivered,
                refused,
                deliveredBytes,
                queuedBytes,
                medianDelay,
                tailDelay);
    }

    public Map<String, Double> asFigures() {
        List<Number> values = values();
        return IntStream.range(0, NAMES.size())
                .filter(i -> !Double.isNaN(values.get(i).doubleValue()))
                .boxed()
                .collect(Collectors.toMap(
                        i -> FIGURES + flow + "." + NAMES.get(i),
                        i -> values.get(i).doubleValue()));
    }

    /** With a later stretch. Percentiles do not add, so they stay as they were. */
    public TrafficCounts plus(TrafficCounts later) {
        return new TrafficCounts(
                flow,
                airSeconds + later.airSeconds,
                offered + later.offered,
                dropped + later.dropped,
                sent + later.sent,
                delivered + later.delivered,
                refused + later.refused,
                deliveredBytes + later.deliveredBytes,
                later.queuedBytes,
                medianDelay,
                tailDelay);
    }

    public TrafficCounts withDelays(double median, double tail) {
        return new TrafficCounts(
                flow,
                airSeconds,
                offered,
                dropped,
                sent,
                delivered,
                refused,
                deliveredBytes,
                queuedBytes,
                median,
                tail);
    }

    /** Those that were sent and did not arrive. A source that is killed may not have told of its last. */
    public long lost() {
        return Math.max(0, sent - delivered);
    }

    /** The share that was dropped or lost, of those that left the queue; not a number if none did. */
    public double loss() {
        return (double) (dropped + lost()) / (dropped + lost() + delivered);
    }

    /** In bit/s of air time. */
    public double goodput() {
        return Byte.SIZE * deliveredBytes / airSeconds;
    }
}
