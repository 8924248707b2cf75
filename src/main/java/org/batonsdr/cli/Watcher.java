package org.batonsdr.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.report.ResultJson;
import org.batonsdr.report.ResultTable;
import org.batonsdr.results.Forecast;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.testbed.Workbench;

/** Shows a run while it goes: each new warning, and a table that updates or, in a pipe, a line for each finished point. */
final class Watcher {
    private static final int MAX_ROWS = 16;
    private static final long PERIOD_MILLIS = 200;

    private final Run run;
    private final Forecast forecast = new Forecast();
    private final Set<Integer> printed = new HashSet<>();
    private final Set<String> warned = new HashSet<>();
    private String activity = "";

    private Watcher(Run run) {
        this.run = run;
    }

    /** Follows a run to its end, prints its result, and returns the exit status. */
    static int follow(Workbench.Started started, Output output, Consumer<ObjectNode> moreJson) {
        Run run = started.run();
        Interrupt.stopWith(run::stop);
        Watcher watcher = new Watcher(run);
        while (!started.saved()
                .handle((result, failure) -> true)
                .completeOnTimeout(false, PERIOD_MILLIS, TimeUnit.MILLISECONDS)
                .join()) {
            watcher.show();
        }
        RunResult soFar = run.result();
        if (!started.saved().isCompletedExceptionally()
                || soFar.points().stream().anyMatch(point -> point.sent() > 0)) {
            output.println(ResultTable.full(soFar, false));
            output.println("results: " + started.folder());
        }
        RunResult result = started.saved().join();
        ObjectNode json = ResultJson.of(result).put("folder", started.folder().toString());
        moreJson.accept(json);
        output.printJson(() -> json);
        requireMeasured(result);
        return 0;
    }

    /** A point at which nothing locks belongs to a curve's low end, but one that the hosts lost leaves a hole in it. */
    private static void requireMeasured(RunResult result) {
        if (result.points().stream().allMatch(point -> point.stoppedBy().isFailure())) {
            throw new Failure("no point could be measured ("
                    + result.points().get(0).stoppedBy().key() + ")"
                    + result.warnings().stream()
                            .findFirst()
                            .map(warning -> ": " + warning.message())
                            .orElse(""));
        }
        String lost = result.points().stream()
                .filter(point -> point.stoppedBy() == StopReason.NO_SAMPLES)
                .map(point -> Text.number(point.snrDb()))
                .collect(Collectors.joining(", "));
        if (!lost.isEmpty()) {
            throw new Failure("the sweep lost " + lost
                    + " dB to no_samples; mend the cause, and run the same command with its results folder as --out");
        }
    }

    private void show() {
        RunResult result = run.result();
        result.warnings().stream()
                .filter(warning -> warned.add(warning.cause()))
                .forEach(warning -> System.err.println(ResultTable.line(result, warning)));
        if (Terminal.INTERACTIVE) {
            draw(result, ResultTable.lines(result, false));
            return;
        }
        String now = run.status().activity();
        if (!now.equals(activity) && now.contains("wait")) {
            System.err.println(now);
        }
        activity = now;
        for (int id = 0; id < result.points().size(); id++) {
            PointResult point = result.points().get(id);
            if ((point.stoppedBy().isComplete() || point.stoppedBy().isFailure()) && printed.add(id)) {
                System.err.println(Text.format(
                        "point %d of %d, %s dB: %d frames, stopped by %s",
                        printed.size(),
                        result.points().size(),
                        Text.number(point.snrDb()),
                        point.counts().frames(),
                        point.stoppedBy().key()));
            }
        }
    }

    private void draw(RunResult result, List<String> lines) {
        int running = IntStream.range(0, result.points().size())
                .filter(id -> result.points().get(id).stoppedBy() == StopReason.RUNNING)
                .findFirst()
                .orElse(0);
        int first = Math.max(0, Math.min(running - MAX_ROWS + 3, result.points().size() - MAX_ROWS));
        Forecast.Progress progress = forecast.update(run);
        List<String> screen = new ArrayList<>(List.of(result.name() + ": BER", lines.get(0)));
        screen.addAll(lines.subList(1 + first, Math.min(lines.size(), 1 + first + MAX_ROWS)));
        screen.add(Terminal.bar(progress.fraction()) + " " + run.status().activity()
                + Terminal.timeLeft(progress.secondsLeft()));
        Terminal.draw(screen);
    }
}
