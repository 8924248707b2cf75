package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.batonsdr.app.launch.RunLauncher;
import org.batonsdr.app.papers.Reproduction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "reproduce",
        description = "Recompute a paper's tables, quoted gains and figures, and say why each gain agrees or differs.",
        footer = {"  baton reproduce tdcg --figures results/papers", "  baton reproduce gsm --figure 7 --errors 800"})
final class ReproduceCommand extends ComputingCommand {
    @Parameters(
            paramLabel = "PAPER",
            description = "tdcg, goppa, gsm, rm or rs; or best, for the gains of the -best presets.")
    private String paper = "";

    @Option(names = "--tables", description = "Only what needs no simulation.")
    private boolean tablesOnly;

    @Option(
            names = "--figures",
            paramLabel = "DIR",
            description =
                    "Write each figure as SVG, with its CSV, experiment file and results folder, and a page of them all. The same DIR resumes.")
    private @Nullable Path folder;

    @Option(
            names = "--figure",
            paramLabel = "N",
            split = ",",
            description = "Only the figures of these numbers, and the values quoted from them.")
    private List<Integer> wanted = new ArrayList<>();

    @Option(
            names = "--errors",
            paramLabel = "N",
            description =
                    "Frame errors for each simulated point (default: 200; more where a gain needs them). The limits on frames, and the time, grow with it.")
    private int errors = Reproduction.DEFAULT_ERRORS;

    @Override
    public void run() {
        require(errors >= 10 && errors <= 1_000_000, "--errors is %d; use 10 to 1000000", errors);
        require(
                !tablesOnly || (folder == null && wanted.isEmpty()),
                "--tables leaves out the simulations that figures need; keep one of the two");
        // Ctrl-C must not leave the launcher's folder behind.

        Interrupt.stopWith(Thread.currentThread()::interrupt);
        try (RunLauncher launcher = computing.scratchLauncher()) {
            JsonNode found = Reproduction.run(
                    paper,
                    new Reproduction.Scope(tablesOnly, wanted, Optional.ofNullable(folder), errors),
                    launcher,
                    new Reproduction.Outlets(
                            output::println,
                            (what, done) -> Terminal.draw(List.of(Terminal.bar(done) + " " + what)),
                            OutputFiles::write));
            output.printJson(() -> found);
        } catch (CancellationException stopped) {
            Terminal.clear();
        }
    }
}
