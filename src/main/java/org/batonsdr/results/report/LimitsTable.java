package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Settings;
import org.batonsdr.limits.Limit;
import org.batonsdr.limits.Limits;

/** An experiment's limits at each point of its sweep, and the SNR at which each falls to a rate: as JSON and as text. */
public final class LimitsTable {
    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final List<String> lines = new ArrayList<>();

    /** {@code at} is its place in a study, or empty. */
    public LimitsTable(ResolvedExperiment experiment, Map<String, String> at, double rate) {
        Limits limits = Limits.of(experiment);
        boolean perBit = experiment.channel().perBit();
        json.put("name", experiment.name())
                .put("snr_is", perBit ? "ebn0" : "esn0")
                .put("protocol", limits.protocol())
                .put("payload_bits", experiment.scheme().payloadBits())
                .put("bits_per_symbol", limits.bitsPerSymbol())
                .put("rate", rate);
        lines.add(Text.format(
                "%s%s: limits on FER for %s; %d payload bits at %.4g a symbol",
                experiment.name(),
                at.isEmpty() ? "" : " with " + Settings.describe(at),
                limits.protocol(),
                experiment.scheme().payloadBits(),
                limits.bitsPerSymbol()));
        List<String> heading = new ArrayList<>(List.of("Es/N0", "Eb/N0"));
        List<String> needs = new ArrayList<>();
        ObjectNode needed = json.putObject("snr_needed_db");
        for (Limit limit : Limit.values()) {
            OptionalDouble db = limits.snrFor(limit, rate);
            heading.add(limit.key());
            needed.put(limit.key(), db.isPresent() ? Double.valueOf(db.getAsDouble()) : null);
            needs.add(limit.key() + (db.isPresent() ? Text.format(" %.2f dB", db.getAsDouble()) : " never"));
        }
        List<String> flows = experiment.network().flowNames();
        Table table = new Table(column -> false).add(heading);
        Table byFlow = new Table(column -> column == 1)
                .add(Stream.concat(Stream.of("Es/N0", "flow"), heading.stream().skip(2))
                        .toList());
        ArrayNode points = json.putArray("points");
        for (double db : experiment.channel().snrDb()) {
            OperatingPoint point = experiment.at(db);
            ObjectNode entry = points.addObject()
                    .put("snr_db", db)
                    .put("esn0_db", point.meanEsn0Db())
                    .put("ebn0_db", point.ebn0Db());
            List<String> row = new ArrayList<>(
                    List.of(Text.format("%.2f", point.meanEsn0Db()), Text.format("%.2f", point.ebn0Db())));
            row.addAll(put(entry, limits, db));
            for (String flow : flows) {
                List<String> cells =
                        put(entry.withArrayProperty("flows").addObject().put("flow", flow), limits.ofFlow(flow), db);
                byFlow.add(Stream.concat(Stream.of(row.get(0), flow), cells.stream())
                        .toList());
            }
            if (!at.isEmpty()) {
                entry.set("at", Settings.json(at));
            }
            table.add(row);
        }
        lines.addAll(table.lines());
        if (flows.size() > 1) {
            lines.add("");
            lines.addAll(byFlow.lines());
        }
        lines.add(Text.format("%s for FER %.1e: %s", perBit ? "Eb/N0" : "Es/N0", rate, String.join(", ", needs)));
        ArrayNode warnings = json.putArray("warnings");
        for (String caveat : limits.caveats()) {
            warnings.add(caveat);
            lines.add("warning: " + caveat);
        }
        if (!at.isEmpty()) {
            json.set("at", Settings.json(at));
        }
    }

    /** Puts the three limits into an object, and returns them as cells. */
    private static List<String> put(ObjectNode entry, Limits limits, double db) {
        List<String> cells = new ArrayList<>();
        for (Limit limit : Limit.values()) {
            double fer = limits.at(limit, db);
            entry.put(limit.key(), fer);
            cells.add(fer == 0 ? "0" : Text.format("%.3e", fer));
        }
        return cells;
    }

    public ObjectNode json() {
        return json.deepCopy();
    }

    @Override
    public String toString() {
        return String.join("\n", lines);
    }
}
