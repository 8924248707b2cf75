package org.batonsdr.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.app.launch.StudyRun;
import org.batonsdr.experiment.Settings;
import org.batonsdr.results.Forecast;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.report.ResultJson;
import org.batonsdr.results.report.ResultTable;
import org.batonsdr.results.store.RadioLog;

/** Shows a run or a study while it goes: each new warning, and a table that updates or, in a pipe, a line for each finished point. */
final class Watcher {
    private static final int MAX_ROWS = 16;
    private static final long PERIOD_MILLIS = 200;

    private final Forecast forecast = new Forecast();
    private final Set<List<Integer>> printed = new HashSet<>();
    private final Set<String> warned = new HashSet<>();
    private String activity = "";

    private Watcher() {}

    /** Follows a run or a study to its end, and prints its result. */
    static void follow(StudyRun study, Output output, Consumer<ObjectNode> moreJson) {
        Interrupt.stopWith(study::stop);
        Watcher watcher = new Watcher();
        while (!study.endsWithin(PERIOD_MILLIS)) {
            int part = study.finishedParts();
            study.current().ifPresent(run -> watcher.show(study.results(), part, run));
        }
        List<RunResult> parts = study.saved().join();
        Path folder = study.folder();
        output.println(ResultTable.full(parts, false));
        new StoredRounds(folder, parts).timeline().ifPresent(output::println);
        output.println("results: " + folder);
        ObjectNode json = ResultJson.of(parts).put("folder", folder.toString());
        RadioLog.read(folder).ifPresent(radios -> json.set("radios", radios));
        moreJson.accept(json);
        output.printJson(() -> json);
        requireMeasured(parts);
    }

    private static List<PointResult> points(List<RunResult> parts) {
        return parts.stream().flatMap(part -> part.points().stream()).toList();
    }

    /** A point at which nothing locks belongs to a curve's low end, but one that the hosts lost leaves a hole in it. */
    private static void requireMeasured(List<RunResult> parts) {
        List<PointResult> points = points(parts);
        if (points.stream().allMatch(point -> point.stoppedBy().isFailure())) {
            throw new Failure("no point could be measured ("
                    + points.get(0).stoppedBy().key() + ")"
                    + parts.get(0).warnings().stream()
                            .findFirst()
                            .map(warning -> ": " + warning.message())
                            .orElse(""));
        }
        String lost = points.stream()
                .filter(point -> point.stoppedBy() == StopReason.NO_SAMPLES)
                .map(point -> Text.number(point.snrDb()))
                .distinct()
                .collect(Collectors.joining(", "));
        if (!lost.isEmpty()) {
            throw new Failure("the sweep lost " + lost
                    + " dB to no_samples; mend the cause, and run the same command with its results folder as --out");
        }
    }

    /** {@code run} is measuring the part numbered {@code current}. */
    private void show(List<RunResult> parts, int current, Run run) {
        parts.forEach(part -> part.warnings().stream()
                .filter(warning -> warned.add(warning.cause()))
                .forEach(warning -> System.err.println(ResultTable.line(part, warning))));
        if (Terminal.INTERACTIVE) {
            draw(parts, current, run);
            return;
        }
        String now = run.status().activity();
        if (!now.equals(activity) && now.contains("wait")) {
            System.err.println(now);
        }
        activity = now;
        for (int part = 0; part <= current; part++) {
            RunResult result = parts.get(part);
            for (int id = 0; id < result.points().size(); id++) {
                PointResult point = result.points().get(id);
                if ((point.stoppedBy().isComplete() || point.stoppedBy().isFailure())
                        && printed.add(List.of(part, id))) {
                    System.err.println(Text.format(
                            "point %d of %d, %s dB%s: %d frames, stopped by %s",
                            printed.size(),
                            points(parts).size(),
                            Text.number(point.snrDb()),
                            result.at().isEmpty() ? "" : " with " + Settings.describe(result.at()),
                            point.counts().frames(),
                            result.describeEnd(point)));
                }
            }
        }
    }

    private void draw(List<RunResult> parts, int current, Run run) {
        List<PointResult> points = points(parts);
        List<String> lines = ResultTable.lines(parts, false);
        int earlier = points(parts.subList(0, current)).size();
        int running = IntStream.range(earlier, points.size())
                .filter(id -> points.get(id).stoppedBy() == StopReason.RUNNING)
                .findFirst()
                .orElse(earlier);
        int first = Math.max(0, Math.min(running - MAX_ROWS + 3, points.size() - MAX_ROWS));
        Forecast.Progress progress = forecast.update(run);
        List<String> screen = new ArrayList<>(List.of(parts.get(0).name() + ": BER", lines.get(0)));
        screen.addAll(lines.subList(1 + first, Math.min(lines.size(), 1 + first + MAX_ROWS)));
        screen.add(Terminal.bar((current + progress.fraction()) / parts.size()) + " "
                + run.status().activity()
                + (parts.size() > 1
                        ? Text.format(", part %d of %d", current + 1, parts.size())
                        : Terminal.timeLeft(progress.secondsLeft())));
        Terminal.draw(screen);
    }
}
