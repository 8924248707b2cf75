package org.batonsdr.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.batonsdr.Text;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.Warning;

/** A run as the JSON object that {@code --json} prints. A rate with no frames behind it is null, never zero. */
public final class ResultJson {
    private ResultJson() {}

    public static ObjectNode of(RunResult result) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("name", result.name())
                .put("level", Text.label(result.level()))
                .put("seed", result.seed())
                .put("baton_version", result.batonVersion())
                .put("started", result.started().toString())
                .put("snr_is", result.perBit() ? "ebn0" : "esn0");
        result.figures().forEach(root::put);
        ArrayNode codes = root.putArray("codes");
        result.codes()
                .forEach(code -> codes.addObject()
                        .put("code", code.name())
                        .put("n", code.n())
                        .put("k", code.k()));
        ArrayNode warnings = root.putArray("warnings");
        result.warnings().forEach(warning -> warnings.add(warning.message()));
        ArrayNode points = root.putArray("points");
        for (int id = 0; id < result.points().size(); id++) {
            for (int decoder = 0; decoder < result.decoders().size(); decoder++) {
                ObjectNode point = point(result, result.points().get(id), decoder);
                for (Warning warning : result.warnings()) {
                    if (warning.points().contains(id)) {
                        point.withArrayProperty("warnings").add(warning.message());
                    }
                }
                points.add(point);
            }
        }
        return root;
    }

    private static ObjectNode point(RunResult result, PointResult point, int decoder) {
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("decoder", result.decoders().get(decoder).name())
                .put("method", result.decoders().get(decoder).method())
                .put("variant", point.variant())
                .put("snr_db", point.snrDb())
                .put("esn0_db", point.esn0Db())
                .put("ebn0_db", point.ebn0Db());
        CountsFormat.put(node, point.counts(), decoder);
        node.put("stopped_by", point.stoppedBy().key());
        AirCounts air = point.air();
        if (result.isLive()) {
            node.put("sent", point.sent())
                    .put("missed", air.missed())
                    .put("dropped", air.dropped())
                    .put("measured_esn0_db", air.measuredDb("source").orElse(null));
            air.levels().keySet().stream()
                    .filter(sender -> !sender.equals("source"))
                    .sorted()
                    .forEach(sender -> node.put(
                            "measured_" + sender + "_esn0_db",
                            air.measuredDb(sender).orElse(null)));
        }
        if (!air.relay().isEmpty()) {
            node.put("relay", air.relay());
        }
        return node;
    }
}
