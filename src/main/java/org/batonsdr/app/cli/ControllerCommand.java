package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.batonsdr.Failure;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.app.launch.StudyRun;
import org.batonsdr.experiment.Study;
import org.batonsdr.results.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "controller",
        description =
                "Run the controller alone. It stays up between runs, which are started from its dashboard or API.",
        footer = {
            "  baton controller --testbed",
            "  baton controller goppa-15 --exit --listen 0.0.0.0:7400 --access lab"
        })
final class ControllerCommand extends ComputingCommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "EXPERIMENT",
            completionCandidates = ExperimentOptions.PresetNames.class,
            description = "A file or preset to run first.")
    private @Nullable String experiment;

    @Mixin
    private final ExperimentOptions.Overrides overrides = new ExperimentOptions.Overrides();

    @Option(names = "--exit", description = "End with that first run.")
    private boolean exit;

    @Option(names = "--testbed", description = "Host the nodes and the emulator in this process.")
    private boolean testbed;

    @Option(
            names = "--results",
            paramLabel = "DIR",
            description = "Where runs are kept and browsed (default: results).")
    private Path results = Path.of("results");

    @Mixin
    private final StudyOptions varied = new StudyOptions();

    @Mixin
    private final LiveOptions live = new LiveOptions();

    @Mixin
    private final ServingOptions serving = new ServingOptions();

    @Override
    public void run() {
        require(
                experiment != null
                        || (!exit && serving.out().isEmpty() && overrides.list.isEmpty() && varied.list.isEmpty()),
                "--exit, --out, --set and --vary need an experiment; name one");
        DaemonOptions.showComingsAndGoings();
        serving.check();
        try (RunLauncher launcher = computing.launcher(results, !exit)) {
            Optional<Study> first =
                    Optional.ofNullable(experiment).map(name -> varied.load(name, overrides, launcher.searches()));
            live.listen(launcher, serving.access.load(), testbed, Set.of());
            serving.serve(launcher);
            Optional<StudyRun> started = first.map(study -> launcher.launch(study, true, serving.out()));
            launcher.flushAnnouncements();
            CompletableFuture<Boolean> interrupted = new CompletableFuture<>();
            Interrupt.stopWith(() -> {
                interrupted.complete(true);
                launcher.run().ifPresent(Run::stop);
            });
            try {
                started.ifPresent(run -> Watcher.follow(run, output, json -> {}));
            } catch (Failure | CompletionException e) {
                if (exit) {
                    throw e;
                }
                System.err.println("the run failed: " + Failure.describe(e));
            }
            if (!exit) {
                interrupted.join();
            }
        }
    }
}
