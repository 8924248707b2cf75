package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.experiment.Modes;
import org.batonsdr.experiment.Settings;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.TrafficCounts;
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
        result.figures().entrySet().stream()
                .filter(figure -> !figure.getKey().startsWith(TrafficCounts.FIGURES))
                .forEach(figure -> root.put(figure.getKey(), figure.getValue()));
        TrafficCounts.in(result.figures()).forEach(total -> new TrafficSummary(total).addTo(root));
        ArrayNode codes = root.putArray("codes");
        result.codes()
                .forEach(code -> codes.addObject()
                        .put("code", code.name())
                        .put("n", code.n())
                        .put("k", code.k()));
        ArrayNode warnings = root.putArray("warnings");
        List<Warning> all = Caveats.warnings(result);
        all.forEach(warning -> warnings.add(warning.message()));
        ArrayNode points = root.putArray("points");
        List<String> flows = result.flows();
        for (int id = 0; id < result.points().size(); id++) {
            for (int decoder = 0; decoder < result.decoders().size(); decoder++) {
                ObjectNode point = point(result, result.points().get(id), decoder, flows);
                for (Warning warning : all) {
                    if (warning.concerns(id, result.decoders().get(decoder).name())) {
                        point.withArrayProperty("warnings").add(warning.message());
                    }
                }
                points.add(point);
            }
        }
        return root;
    }

    /** A study: the points of all its parts, the values of each key, and under {@code parts} the rest of each one's fields. */
    public static ObjectNode of(List<RunResult> parts) {
        ObjectNode root = of(parts.get(0));
        if (parts.get(0).at().isEmpty()) {
            return root;
        }
        root.remove(parts.get(0).figures().keySet());
        ArrayNode codes = root.putArray("codes");
        ArrayNode warnings = root.putArray("warnings");
        ArrayNode points = root.putArray("points");
        ObjectNode vary = root.putObject("vary");
        ArrayNode rest = root.putArray("parts");
        for (RunResult part : parts) {
            ObjectNode own = of(part);
            own.path("codes").forEach(code -> addOnce(codes, code));
            own.path("warnings").forEach(warning -> addOnce(warnings, warning));
            own.remove("points").forEach(points::add);
            part.at().forEach((key, value) -> addOnce(vary.withArrayProperty(key), Settings.parse(value)));
            rest.addObject()
                    .<ObjectNode>set("at", Settings.json(part.at()))
                    .setAll(own.remove(List.of("name", "level")));
        }
        // A study keeps to real time only if each of its parts does.
        parts.stream()
                .flatMap(part -> Stream.ofNullable(part.figures().get("realtime_factor")))
                .min(Double::compare)
                .ifPresent(least -> root.put("realtime_factor", least));
        return root;
    }

    private static void addOnce(ArrayNode list, JsonNode item) {
        if (list.valueStream().noneMatch(item::equals)) {
            list.add(item);
        }
    }

    private static ObjectNode point(RunResult result, PointResult point, int decoder, List<String> flows) {
        ObjectNode node = JsonNodeFactory.instance
                .objectNode()
                .put("decoder", result.decoders().get(decoder).name())
                .put("method", result.decoders().get(decoder).method())
                .put("variant", point.variant())
                .put("snr_db", point.snrDb())
                .put("esn0_db", point.esn0Db())
                .put("ebn0_db", point.ebn0Db());
        if (!result.at().isEmpty()) {
            node.set("at", Settings.json(result.at()));
        }
        if (!point.mode().isEmpty()) {
            node.put(Modes.KEY, point.mode());
        } else if (result.at().containsKey(Modes.KEY)) {
            node.set(Modes.KEY, node.path("at").path(Modes.KEY));
        }
        CountsFormat.put(node, point.counts(), decoder, flows, result.isStar());
        Caveats.onThroughput(result.decoders().get(decoder).name(), point.counts())
                .ifPresent(note -> node.put("throughput_note", note));
        if (Caveats.allowsForRuinedBurst(result, point.counts().total(decoder))) {
            CountsFormat.putIfNoRuinedBurst(node, point.counts().total(decoder));
        }
        node.put("stopped_by", result.stoppedBy(point, decoder).key());
        AirCounts air = point.air();
        if (result.isLive()) {
            node.put("sent", point.sent())
                    .put("missed", air.missed())
                    .put("dropped", air.dropped())
                    .put("measured_esn0_db", air.measuredDb("source").orElse(null));
            air.levels().keySet().stream()
                    .filter(sender -> !sender.equals("source") && !sender.contains("-"))
                    .sorted()
                    .forEach(sender -> node.put(
                            "measured_" + sender + "_esn0_db",
                            air.measuredDb(sender).orElse(null)));
            ArrayNode links = node.putArray("links");
            air.links()
                    .forEach((link, level) -> links.addObject()
                            .put("link", link.toString())
                            .put("from", link.from().name())
                            .put("to", link.to().name())
                            .put("heard", level.isHeard())
                            .put("esn0_db", level.esn0Db().orElse(null)));
        }
        if (!air.relay().isEmpty()) {
            node.put("relay", air.relay());
        }
        return node;
    }
}
