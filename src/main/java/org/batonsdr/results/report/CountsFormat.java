package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.batonsdr.Text;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.results.statistics.Rate;

/** A point's counts and rates, as JSON fields, CSV columns and a table's cells. */
final class CountsFormat {
    /** The fields that the CSV takes. */
    static final List<String> COLUMNS = List.of(
            "frames", "frame_errors", "bits", "bit_errors", "fer", "fer_low", "fer_high", "ber", "ber_low", "ber_high");
    /** Those that follow all the columns of release 0.1.0, whose places scripts may rely on. */
    static final List<String> LATER_COLUMNS = List.of("relayed", "throughput", "sampling", "effective_errors");

    /** Those that follow all the columns of release 0.2.0, a study's included. */
    static final List<String> LAST_COLUMNS = List.of(
            "units",
            "errored_units",
            "fer_low_if_no_ruined_burst",
            "fer_high_if_no_ruined_burst",
            "ber_low_if_no_ruined_burst",
            "ber_high_if_no_ruined_burst",
            "throughput_note");

    private CountsFormat() {}

    /** Adds one decoder's fields to a point. The two flows of a {@code star} are also its numbered sources. */
    static void put(ObjectNode point, PointCounts counts, int decoder, List<String> flows, boolean star) {
        List<DecoderCounts> parts = counts.byDecoder().get(decoder);
        putCounts(point, parts.get(0));
        // A store of version 1 has frames, and no record of their airtime.
        if (counts.frames() == 0 || counts.relayed().isPresent()) {
            point.put("relayed", counts.relayed().orElse(null))
                    .put("throughput", counts.throughput(decoder).orElse(null));
        }
        for (int source = 1; star && source < parts.size(); source++) {
            putCounts(point.withArrayProperty("sources").addObject().put("source", source), parts.get(source));
        }
        for (int flow = 0; flow < flows.size(); flow++) {
            putCounts(
                    point.withArrayProperty("flows").addObject().put("flow", flows.get(flow)),
                    parts.get(parts.size() == 1 ? 0 : 1 + flow));
        }
    }

    private static void putCounts(ObjectNode node, DecoderCounts counts) {
        node.put("frames", counts.frames())
                .put("frame_errors", counts.frameErrors())
                .put("bits", counts.bits())
                .put("bit_errors", counts.bitErrors())
                .put("units", counts.units())
                .put("errored_units", counts.erroredUnits());
        if (counts.weights() != null) {
            // Divided by the frames, these would pass for rates.
            node.putNull("frame_errors")
                    .putNull("bit_errors")
                    .putNull("errored_units")
                    .put("sampling", "rare")
                    .put("biased_frame_errors", counts.frameErrors())
                    .put("effective_errors", counts.effectiveErrors());
        }
        putRate(node, "fer", counts.fer());
        putRate(node, "ber", counts.ber());
    }

    static void putIfNoRuinedBurst(ObjectNode point, DecoderCounts counts) {
        for (String name : List.of("fer", "ber")) {
            counts.rateIfNoRuinedUnit(name.equals("fer"))
                    .ifPresent(rate -> point.put(name + "_low_if_no_ruined_burst", rate.low())
                            .put(name + "_high_if_no_ruined_burst", rate.high()));
        }
    }

    private static void putRate(ObjectNode node, String name, Optional<Rate> rate) {
        node.put(name, rate.map(Rate::value).orElse(null))
                .put(name + "_low", rate.map(Rate::low).orElse(null))
                .put(name + "_high", rate.map(Rate::high).orElse(null));
    }

    /** A rate, or its upper limit if no error was seen. A star marks one from importance sampling. */
    static String cell(Optional<Rate> rate) {
        return rate.map(known -> known.value() > 0
                        ? Text.format(known.weighted() ? "%.2e*" : "%.2e", known.value())
                        : Text.format("<%.1e", known.high()))
                .orElse("no data");
    }
}
