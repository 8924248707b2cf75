package org.batonsdr.results.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.batonsdr.Text;
import org.batonsdr.network.Link;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.statistics.DecoderCounts;

/** The tables that stand below a run's own: each flow's rate, and what was measured of each link. */
final class NetworkTables {
    private NetworkTables() {}

    /** Empty if there is only one flow. */
    static Optional<String> byFlow(RunResult result, boolean frameErrors) {
        List<String> flows = result.flows();
        if (flows.size() == 1) {
            return Optional.empty();
        }
        List<String> heading = new ArrayList<>(List.of("Es/N0"));
        for (RunResult.Decoder decoder : result.decoders()) {
            for (int flow = 0; flow < flows.size(); flow++) {
                heading.add(decoder.name()
                        + (frameErrors ? " FER " : " BER ")
                        + (result.isStar() ? "S" + (flow + 1) : flows.get(flow)));
            }
        }
        Table table = new Table(column -> false).add(heading);
        for (PointResult point : result.points()) {
            List<String> row = new ArrayList<>(List.of(Text.format("%.2f", point.esn0Db())));
            for (List<DecoderCounts> parts : point.counts().byDecoder()) {
                parts.stream()
                        .skip(1)
                        .forEach(flow -> row.add(CountsFormat.cell(frameErrors ? flow.fer() : flow.ber())));
            }
            table.add(row);
        }
        return Optional.of(String.join("\n", table.lines()));
    }

    /** Empty for a star that heard all its links, whose own table gives the one that is swept. */
    static Optional<String> byLink(RunResult result) {
        List<Map<Link, AirCounts.Level>> measured =
                result.points().stream().map(point -> point.air().links()).toList();
        List<Link> links = measured.stream()
                .flatMap(levels -> levels.keySet().stream())
                .distinct()
                .toList();
        boolean allHeard =
                measured.stream().flatMap(levels -> levels.values().stream()).allMatch(AirCounts.Level::isHeard);
        if (links.isEmpty() || (result.isStar() && allHeard)) {
            return Optional.empty();
        }
        List<String> heading = new ArrayList<>(List.of("Es/N0"));
        links.forEach(link -> heading.add(link.toString()));
        Table table = new Table(column -> false).add(heading);
        for (int id = 0; id < measured.size(); id++) {
            List<String> row = new ArrayList<>(
                    List.of(Text.format("%.2f", result.points().get(id).esn0Db())));
            for (Link link : links) {
                row.add(Optional.ofNullable(measured.get(id).get(link))
                        .map(level -> level.esn0Db()
                                .map(db -> Text.format("%.2f", db))
                                .orElse("not heard"))
                        .orElse("-"));
            }
            table.add(row);
        }
        return Optional.of("measured Es/N0, from the first node to the second:\n" + String.join("\n", table.lines()));
    }
}
