package org.batonsdr.results.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.batonsdr.Text;
import org.batonsdr.experiment.Settings;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.TrafficCounts;
import org.batonsdr.results.Warning;
import org.batonsdr.results.statistics.DecoderCounts;

/** A run's BER as a table: a row for each point, and a column for each decoder. */
public final class ResultTable {
    private static final int LISTED_POINTS = 5;

    private ResultTable() {}

    /** The heading, then a line for each point of each part of a study. */
    public static List<String> lines(List<RunResult> parts, boolean frameErrors) {
        List<String> keys = Differences.keys(parts);
        List<String> decoders =
                parts.stream().flatMap(part -> names(part).stream()).distinct().toList();
        boolean showsRelayed = parts.stream()
                .flatMap(part -> part.points().stream())
                .anyMatch(point -> point.counts()
                        .relayed()
                        .filter(share -> share > 0 && share < 1)
                        .isPresent());
        List<String> heading = new ArrayList<>();
        keys.forEach(key -> heading.add(Differences.shortKey(key, keys)));
        heading.addAll(List.of("Es/N0", "Eb/N0", "frames"));
        heading.addAll(decoders);
        if (showsRelayed) {
            heading.add("relayed");
        }
        if (parts.get(0).isLive()) {
            heading.addAll(List.of("measured", "missed", "dropped"));
        }
        heading.add("stopped by");
        Table table = new Table(column -> column == heading.size() - 1).add(heading);
        Map<String, Set<JsonNode>> values = new HashMap<>();
        parts.forEach(part -> part.at()
                .forEach((key, value) ->
                        values.computeIfAbsent(key, unused -> new HashSet<>()).add(Settings.parse(value))));
        for (RunResult part : parts) {
            List<String> place = keys.stream()
                    .map(key -> Differences.value(
                            Settings.parse(part.at().getOrDefault(key, "null")), values.getOrDefault(key, Set.of())))
                    .toList();
            for (PointResult point : part.points()) {
                List<String> row = new ArrayList<>(place);
                row.add(Text.format("%.2f", point.esn0Db()));
                row.add(Text.format("%.2f", point.ebn0Db()));
                row.add(Text.format("%10d", point.counts().frames()));
                for (String name : decoders) {
                    int decoder = names(part).indexOf(name);
                    row.add(Text.format(
                            "%9s",
                            decoder < 0 || point.stoppedBy() == StopReason.PENDING
                                    ? ""
                                    : CountsFormat.cell(point.counts().rate(decoder, frameErrors))
                                            + secondLimit(part, point.counts().total(decoder), frameErrors)));
                }
                if (showsRelayed) {
                    row.add(point.counts()
                            .relayed()
                            .map(share -> Text.format("%.4f", share))
                            .orElse(""));
                }
                row.addAll(lastCells(part, point));
                table.add(row);
            }
        }
        return table.lines();
    }

    private static String secondLimit(RunResult run, DecoderCounts counts, boolean frameErrors) {
        return hasSecondLimit(run, counts)
                ? " (" + CountsFormat.cell(counts.rateIfNoRuinedUnit(frameErrors)) + ")"
                : "";
    }

    private static boolean hasSecondLimit(RunResult run, DecoderCounts counts) {
        return counts.frameErrors() == 0 && Caveats.allowsForRuinedBurst(run, counts);
    }

    private static List<String> names(RunResult result) {
        return result.decoders().stream().map(RunResult.Decoder::name).toList();
    }

    private static List<String> lastCells(RunResult part, PointResult point) {
        String end = part.describeEnd(point)
                + Stream.of(point.air().relay(), point.variant())
                        .filter(note -> !note.isEmpty())
                        .map(note -> " (" + note + ")")
                        .collect(Collectors.joining());
        return !part.isLive()
                ? List.of(end)
                : List.of(
                        point.air()
                                .measuredDb("source")
                                .map(db -> Text.format("%.2f", db))
                                .orElse("-"),
                        Long.toString(point.air().missed()),
                        Long.toString(point.air().dropped()),
                        end);
    }

    /** The whole result, with what ran and what each flow got. */
    public static String full(RunResult result, boolean frameErrors) {
        return full(List.of(result), frameErrors);
    }

    /** The whole of a study. A note that holds for only some of its parts says for which. */
    public static String full(List<RunResult> parts, boolean frameErrors) {
        RunResult first = parts.get(0);
        List<String> lines = new ArrayList<>(List.of(Text.format(
                "%s, %s%s: %s",
                first.name(),
                Text.label(first.level()),
                parts.stream().allMatch(part -> part.seed() == first.seed()) ? ", seed " + first.seed() : "",
                frameErrors ? "FER" : "BER")));
        lines.addAll(lines(parts, frameErrors));
        List<List<String>> notes =
                parts.stream().map(part -> notes(part, frameErrors)).toList();
        List<String> shared = notes.get(0).stream()
                .filter(note -> notes.stream().allMatch(own -> own.contains(note)))
                .toList();
        lines.addAll(shared);
        for (int id = 0; id < parts.size(); id++) {
            List<String> own = notes.get(id).stream()
                    .filter(note -> !shared.contains(note))
                    .toList();
            if (!own.isEmpty()) {
                lines.add("with " + Settings.describe(parts.get(id).at()) + ":");
                own.forEach(note -> lines.add(note.indent(2).stripTrailing()));
            }
        }
        return String.join("\n", lines);
    }

    private static List<String> notes(RunResult result, boolean frameErrors) {
        List<String> lines = new ArrayList<>();
        NetworkTables.byFlow(result, frameErrors).ifPresent(lines::add);
        NetworkTables.byLink(result).ifPresent(lines::add);
        if (result.points().stream().anyMatch(point -> point.counts().isWeighted())) {
            lines.add("* by importance sampling");
        }
        if (result.points().stream()
                .flatMap(point -> point.counts().byDecoder().stream())
                .anyMatch(parts -> hasSecondLimit(result, parts.get(0)))) {
            lines.add("(in brackets: the upper limit if no burst is ever ruined, which the run itself cannot show)");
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
        if (figures.containsKey("relay_choice_delay_seconds")) {
            lines.add(Text.format(
                    "each relay was chosen for the links of %.0f rounds, or %.1f ms, before; that gains nothing on fades which are shorter",
                    figures.getOrDefault("relay_choice_delay_rounds", Double.NaN),
                    1e3 * figures.get("relay_choice_delay_seconds")));
        }
        if (figures.containsKey("policy_delay_seconds")) {
            lines.add(Text.format(
                    "the policy learnt of each round about %.0f ms before the next that it could choose",
                    1e3 * figures.get("policy_delay_seconds")));
        }
        if (figures.containsKey("request_delay_seconds")) {
            lines.add(Text.format(
                    "on request: the relay waited a median of %.2f ms for a request, and answered %.2f ms after the source's burst",
                    1e3 * figures.get("request_delay_seconds"),
                    1e3 * figures.getOrDefault("answer_delay_seconds", Double.NaN)));
        }
        TrafficCounts.in(figures).forEach(total -> lines.add(new TrafficSummary(total).line()));
        troubles(figures).ifPresent(lines::add);
        Caveats.warnings(result).forEach(warning -> lines.add(line(result, warning)));
        return lines;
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
}
