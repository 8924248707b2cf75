package org.batonsdr.app.launch;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Settings;
import org.batonsdr.experiment.Study;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.simulation.BatchRunner;
import org.batonsdr.simulation.Simulation;

/** A part of a simulated study that is resolved already, with the counts that it goes on from. */
public record StudyCase(ResolvedExperiment experiment, RunResult start) {
    static StudyCase of(ResolvedExperiment experiment, Map<String, String> at) {
        return new StudyCase(
                experiment,
                RunResult.pending(experiment, RunResult.Level.SIMULATION, "").at(at));
    }

    public static StudyCase named(String name, ResolvedExperiment experiment) {
        return of(experiment, Map.of(Study.CASE, TextNode.valueOf(name).toString()));
    }

    public String name() {
        return Settings.json(start.at()).path(Study.CASE).asText();
    }

    /** Goes on from what its folder holds, and stops after a point that is the {@code last} one wanted. */
    Run simulate(RunResult stored, BatchRunner runner, Predicate<PointResult> last) {
        RunResult furthest =
                stored.with(stored.points().stream().map(this::further).toList(), stored.figures());
        CompletableFuture<Run> run = new CompletableFuture<>();
        run.complete(Simulation.start(experiment, furthest, (snrDb, from, to, sink) -> {
            if (run.join().result().points().stream()
                    .takeWhile(point -> point.snrDb() != snrDb)
                    .anyMatch(last)) {
                run.join().stop();
            } else {
                runner.run(snrDb, from, to, sink);
            }
        }));
        return run.join();
    }

    private PointResult further(PointResult stored) {
        return start.points().stream()
                .filter(own -> own.snrDb() == stored.snrDb() && own.sent() > stored.sent())
                .findFirst()
                .orElse(stored);
    }
}
