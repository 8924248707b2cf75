package org.batonsdr.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.testbed.Workbench;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "simulate",
        description = "Simulate an experiment: symbols over a known channel, as in the papers.",
        footer = "  baton simulate tdcg-m2 --set channel.fading=slow --out results/slow")
final class SimulateCommand implements Callable<Integer> {
    @Mixin
    private final ExperimentOptions experiment = new ExperimentOptions();

    @Mixin
    private final ServingOptions serving = new ServingOptions();

    @Mixin
    private final Computing computing = new Computing();

    @Mixin
    private final Output output = new Output();

    @Override
    public Integer call() {
        try (Workbench workbench = computing.workbench(Path.of("results"), false)) {
            serving.check();
            ResolvedExperiment setup = experiment.resolve(workbench.searches());
            serving.serve(workbench);
            return Watcher.follow(workbench.simulate(setup, serving.out()), output, json -> {});
        }
    }
}
