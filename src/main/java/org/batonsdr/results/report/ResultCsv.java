package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.batonsdr.Text;
import org.batonsdr.experiment.Settings;
import org.batonsdr.results.RunResult;

/**
 * Runs as one CSV table, a row for each point and decoder. A rate with no frames behind it is an empty cell. A study adds a
 * column for each varied key, and {@code at}, which holds them all as JSON. Last come the counts and rates of each flow, where there
 * are several, as {@code ab.fer}.
 */
public final class ResultCsv {
    private static final List<String> COLUMNS = Stream.of(
                    List.of("decoder", "variant", "snr_db", "esn0_db", "ebn0_db"),
                    CountsFormat.COLUMNS,
                    List.of("stopped_by", "sent", "missed", "dropped", "measured_esn0_db", "method"),
                    CountsFormat.LATER_COLUMNS)
            .flatMap(List::stream)
            .toList();

    private ResultCsv() {}

    public static String of(List<RunResult> runs) {
        StringBuilder text = new StringBuilder();
        try (CSVPrinter csv = new CSVPrinter(text, CSVFormat.RFC4180)) {
            List<String> keys = Differences.keys(runs);
            List<String> heading = new ArrayList<>(List.of("run", "level"));
            heading.addAll(COLUMNS);
            keys.forEach(key -> heading.add(inert(key)));
            if (!keys.isEmpty()) {
                heading.add("at");
            }
            heading.addAll(CountsFormat.LAST_COLUMNS);
            List<String> flows = runs.stream()
                    .map(RunResult::flows)
                    .filter(names -> names.size() > 1)
                    .flatMap(List::stream)
                    .distinct()
                    .toList();
            flows.forEach(flow -> CountsFormat.COLUMNS.forEach(column -> heading.add(flow + "." + column)));
            csv.printRecord(heading);
            for (RunResult run : runs) {
                for (JsonNode point : ResultJson.of(run).path("points")) {
                    List<String> row = new ArrayList<>(List.of(inert(run.name()), Text.label(run.level())));
                    COLUMNS.forEach(column -> row.add(cell(point.path(column))));
                    keys.forEach(key -> row.add(cell(point.path("at").path(key))));
                    if (!keys.isEmpty()) {
                        row.add(Settings.json(run.at()).toString());
                    }
                    CountsFormat.LAST_COLUMNS.forEach(column -> row.add(cell(point.path(column))));
                    for (String flow : flows) {
                        JsonNode own = point.path("flows")
                                .valueStream()
                                .filter(entry -> entry.path("flow").asText().equals(flow))
                                .findAny()
                                .orElse(MissingNode.getInstance());
                        CountsFormat.COLUMNS.forEach(column -> row.add(cell(own.path(column))));
                    }
                    csv.printRecord(row);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String cell(JsonNode value) {
        return value.isContainerNode()
                ? Settings.text(value)
                : value.isTextual() ? inert(value.asText()) : value.asText("");
    }

    /** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
    private static String inert(String text) {
        return text.matches("(?s)\\s*[=+\\-@＝＋－＠].*") ? "'" + text : text;
    }
}
