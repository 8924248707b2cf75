package org.batonsdr.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.report.ResultJson;
import org.batonsdr.report.ResultTable;
import org.batonsdr.results.Forecast;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.testbed.StudyRun;

/** Shows a study while it goes, as one table: updated in a terminal, and a line for each finished point in a pipe. */
final class StudyWatcher {
    private static final int MAX_ROWS = 16;
    private static final long PERIOD_MILLIS = 300;

    private final StudyRun study;
    private final Forecast forecast = new Forecast();
    private int printedRows;
    private String printedHeading = "";
    private String activity = "";

    private StudyWatcher(StudyRun study) {
        this.study = study;
    }

    /** Follows a study to its end, prints its result, and returns the exit status. */
    static int follow(StudyRun study, Output output) {
        Interrupt.stopWith(study::stop);
        StudyWatcher watcher = new StudyWatcher(study);
        while (!study.saved()
                .handle((result, failure) -> true)
                .completeOnTimeout(false, PERIOD_MILLIS, TimeUnit.MILLISECONDS)
                .join()) {
            study.current().ifPresent(watcher::show);
        }
        List<RunResult> parts = study.saved().join();
        output.println(ResultTable.full(parts, false));
        output.println("results: " + study.folder());
        output.printJson(() -> ResultJson.of(parts).put("folder", study.folder().toString()));
        if (reasons(parts).stream().allMatch(StopReason::isFailure)) {
            throw new Failure("no point of the study could be measured; 'stopped by' says why");
        }
        return 0;
    }

    private static List<StopReason> reasons(List<RunResult> parts) {
        return parts.stream()
                .flatMap(part -> part.points().stream())
                .map(PointResult::stoppedBy)
                .toList();
    }

    private void show(Run run) {
        int finished = study.finishedParts();
        List<RunResult> parts = study.results();
        List<StopReason> reasons = reasons(parts);
        int reached = reasons(parts.subList(0, finished)).size();
        while (reached < reasons.size()
                && (reasons.get(reached).isComplete() || reasons.get(reached).isFailure())) {
            reached++;
        }
        String now = run.status().activity();
        if (Terminal.INTERACTIVE) {
            List<String> lines = ResultTable.lines(parts, false);
            int first = 1 + Math.max(0, Math.min(reached - MAX_ROWS + 3, reasons.size() - MAX_ROWS));
            List<String> screen = new ArrayList<>(List.of(parts.get(0).name() + ": BER", lines.get(0)));
            screen.addAll(lines.subList(first, Math.min(lines.size(), first + MAX_ROWS)));
            screen.add(Text.format(
                    "%s part %d of %d: %s",
                    Terminal.bar(Math.min(1, (finished + forecast.update(run).fraction()) / parts.size())),
                    Math.min(parts.size(), finished + 1),
                    parts.size(),
                    now));
            Terminal.draw(screen);
            return;
        }
        if (!now.equals(activity) && now.contains("wait")) {
            System.err.println(now);
        }
        activity = now;
        if (reached > printedRows) {
            List<String> lines = ResultTable.lines(parts, false);
            if (!lines.get(0).equals(printedHeading)) {
                printedHeading = lines.get(0);
                System.err.println(printedHeading);
            }
            lines.subList(1 + printedRows, 1 + reached).forEach(System.err::println);
            printedRows = reached;
        }
    }
}
