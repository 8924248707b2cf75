package org.batonsdr.app.cli;

import java.nio.file.Path;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.experiment.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Simulate an experiment: symbols over a known channel, as in the papers.",
        footer = {
            "  baton simulate tdcg-m2 --set channel.fading=slow --out results/slow",
            "  baton simulate goppa-15 --vary channel.relay_gain_db=-3:3:6"
        })
final class SimulateCommand extends ComputingCommand {
    @Mixin
    private final ExperimentOptions options = new ExperimentOptions();

    @Mixin
    private final StudyOptions varied = new StudyOptions();

    @Mixin
    private final ServingOptions serving = new ServingOptions();

    @Option(names = "--rare", description = "Reach very low error rates by importance sampling: --set sampling=rare.")
    private boolean rare;

    @Override
    public void run() {
        try (RunLauncher launcher = computing.launcher(Path.of("results"), false)) {
            serving.check();
            if (rare) {
                options.override("sampling=rare");
            }
            Study study = options.load(varied, launcher.searches());
            serving.serve(launcher);
            Watcher.follow(launcher.launch(study, false, serving.out()), output, json -> {});
        }
    }
}
