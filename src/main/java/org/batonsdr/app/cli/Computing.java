package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.design.CachingSearchRunner;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.design.SearchRunner;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.simulation.BatchRunner;
import org.batonsdr.simulation.LocalBatchRunner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The option {@code --threads}, and the runners that go with it. */
final class Computing {
    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 97,
            description = "Threads for simulation and searches (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.@Nullable CommandSpec command;

    int threads() {
        require(threads >= 1 && threads <= 1024, "--threads is %d; use 1 to 1024", threads);
        return threads;
    }

    BatchRunner batches(ResolvedExperiment experiment) {
        return engine().map(engine -> engine.batches(experiment))
                .orElseGet(() -> new LocalBatchRunner(experiment, threads()));
    }

    private Optional<Engine> engine() {
        return command != null && command.root().userObject() instanceof Baton baton
                ? baton.engine()
                : Optional.empty();
    }

    RunLauncher launcher(Path resultsRoot, boolean staysUp) {
        return new RunLauncher(searches(), this::batches, resultsRoot, staysUp);
    }

    /** Its results last only until it is closed. */
    RunLauncher scratchLauncher() {
        RunLauncher launcher = new RunLauncher(searches(), this::batches, OutputFiles.temporaryFolder(), false);
        launcher.own(() -> OutputFiles.deleteTree(launcher.resultsRoot()));
        return launcher;
    }

    SearchRunner searches() {
        SearchRunner runner = engine().map(engine -> engine.searches(Terminal::progress))
                .orElseGet(() -> new LocalSearchRunner(threads(), Terminal::progress));
        return new CachingSearchRunner(runner, CachingSearchRunner.defaultFolder(), Duration.ofMillis(700));
    }
}
