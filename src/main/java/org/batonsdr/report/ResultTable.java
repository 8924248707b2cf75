package org.batonsdr.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.Warning;

/** A run's BER as a table: a row for each point, and a column for each decoder. */
public final class ResultTable {
    private static final int LISTED_POINTS = 5;

    private ResultTable() {}

    /** The heading, then a line for each point. */
    public static List<String> lines(RunResult result, boolean frameErrors) {
        List<String> heading = new ArrayList<>(List.of("Es/N0", "Eb/N0", "frames"));
        result.decoders().forEach(decoder -> heading.add(decoder.name()));
        if (result.isLive()) {
            heading.addAll(List.of("measured", "missed", "dropped"));
        }
        heading.add("stopped by");
        Table table = new Table(column -> column == heading.size() - 1).add(heading);
        for (PointResult point : result.points()) {
            List<String> row = new ArrayList<>(List.of(
                    Text.format("%.2f", point.esn0Db()),
                    Text.format("%.2f", point.ebn0Db()),
                    Text.format("%10d", point.counts().frames())));
            for (int decoder = 0; decoder < result.decoders().size(); decoder++) {
                row.add(Text.format(
                        "%9s",
                        point.stoppedBy() == StopReason.PENDING
                                ? ""
                                : CountsFormat.cell(point.counts().rate(decoder, frameErrors))));
            }
            if (result.isLive()) {
                row.addAll(List.of(
                        point.air()
                                .measuredDb("source")
                                .map(db -> Text.format("%.2f", db))
                                .orElse("-"),
                        Long.toString(point.air().missed()),
                        Long.toString(point.air().dropped())));
            }
            row.add(point.stoppedBy().key()
                    + Stream.of(point.air().relay(), point.variant())
                            .filter(note -> !note.isEmpty())
                            .map(note -> " (" + note + ")")
                            .collect(Collectors.joining()));
            table.add(row);
        }
        return table.lines();
    }

    /** The whole result, with what ran and what each source got. */
    public static String full(RunResult result, boolean frameErrors) {
        List<String> lines = new ArrayList<>(List.of(Text.format(
                "%s, %s, seed %d: %s",
                result.name(), Text.label(result.level()), result.seed(), frameErrors ? "FER" : "BER")));
        lines.addAll(lines(result, frameErrors));
        if (result.points().stream()
                .anyMatch(point -> point.counts().byDecoder().get(0).size() > 1)) {
            lines.addAll(bySource(result));
        }
        if (!result.codes().isEmpty()) {
            lines.add(result.codes().stream()
                    .map(code -> Text.format("%s with n = %d, k = %d", code.name(), code.n(), code.k()))
                    .collect(Collectors.joining("; ", result.codes().size() > 1 ? "codes: " : "code: ", "")));
        }
        result.decoders().forEach(decoder -> lines.add(decoder.name() + ": " + decoder.method()));
        Map<String, Double> figures = result.figures();
        if (figures.containsKey("realtime_factor")) {
            lines.add(Text.format(
                    "%.2f times real time at %s MS/s",
                    figures.get("realtime_factor"), Text.number(figures.getOrDefault("sample_rate", 0.0) / 1e6)));
        }
        if (figures.containsKey("turnaround_median_seconds")) {
            lines.add(Text.format(
                    "relay turnaround: median %.2f ms, 99.9%% %.2f ms",
                    1e3 * figures.getOrDefault("turnaround_median_seconds", 0.0),
                    1e3 * figures.getOrDefault("turnaround_p999_seconds", 0.0)));
        }
        if (figures.containsKey("feedback_delay_frames")) {
            lines.add(Text.format(
                    "antenna tables took effect about %.0f frames after the channel that they were chosen for",
                    figures.get("feedback_delay_frames")));
        }
        troubles(figures).ifPresent(lines::add);
        result.warnings().forEach(warning -> lines.add(line(result, warning)));
        return String.join("\n", lines);
    }

    private static Optional<String> troubles(Map<String, Double> figures) {
        return Stream.of("restarts", "slips", "late_bursts", "underflows", "overflows")
                .filter(name -> figures.getOrDefault(name, 0.0) > 0)
                .map(name -> Text.format("%s: %.0f", name.replace('_', ' '), figures.getOrDefault(name, 0.0)))
                .reduce((some, more) -> some + ", " + more);
    }

    /** A warning, with the SNRs at which it arose. */
    public static String line(RunResult result, Warning warning) {
        List<String> snrs = warning.points().stream()
                .map(id -> Text.number(result.points().get(id).snrDb()))
                .distinct()
                .toList();
        String where = snrs.size() > LISTED_POINTS
                ? " at " + snrs.size() + " points"
                : " at " + String.join(", ", snrs) + " dB";
        return "warning" + (snrs.isEmpty() ? "" : where) + ": " + warning.message();
    }

    private static List<String> bySource(RunResult result) {
        Table table = new Table(column -> false)
                .add(Stream.concat(
                                Stream.of("Es/N0"),
                                result.decoders().stream()
                                        .flatMap(decoder ->
                                                Stream.of(decoder.name() + " BER S1", decoder.name() + " BER S2")))
                        .toList());
        for (PointResult point : result.points()) {
            table.add(Stream.concat(
                            Stream.of(Text.format("%.2f", point.esn0Db())),
                            point.counts().byDecoder().stream()
                                    .flatMap(parts -> parts.stream().skip(1))
                                    .map(counts -> CountsFormat.cell(counts.ber())))
                    .toList());
        }
        return table.lines();
    }
}
