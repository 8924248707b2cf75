package org.batonsdr.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.batonsdr.Failure;
import org.batonsdr.controller.ReplayLedger;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.node.Replay;
import org.batonsdr.recording.SigmfReader;
import org.batonsdr.report.ResultJson;
import org.batonsdr.report.ResultTable;
import org.batonsdr.results.RunResult;
import org.batonsdr.store.ResultStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description = "Decode a recording again, with other decoders if asked.",
        footer = {
            "  baton replay results/live/destination.sigmf-meta --set 'decoders=[smart, joint]'",
            "  baton replay capture.dat --format ci16 --experiment goppa-15"
        })
final class ReplayCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A SigMF recording, or a raw file of samples.")
    private Path file = Path.of("");

    @Option(
            names = "--experiment",
            paramLabel = "X",
            description = "What was sent, for a recording that does not say: a file or a preset.")
    private @Nullable String experiment;

    @Option(
            names = "--format",
            paramLabel = "TYPE",
            description = "A raw file's samples: cf32 (the default, as GNU Radio writes them), ci16, ci8 or cu8.")
    private String format = "cf32";

    @Option(names = "--out", paramLabel = "DIR", description = "Keep the counts in this new results folder.")
    private @Nullable Path out;

    @Mixin
    private final ExperimentOptions.Overrides overrides = new ExperimentOptions.Overrides();

    @Mixin
    private final Computing computing = new Computing();

    @Mixin
    private final Output output = new Output();

    @Override
    public void run() {
        Optional<ResolvedExperiment> given =
                Optional.ofNullable(experiment).map(name -> overrides.resolve(name, computing.searches()));
        int channels =
                given.map(setup -> setup.signalling().antennas().receive()).orElse(1);
        try (SigmfReader reader = SigmfReader.metadataOf(file)
                .map(SigmfReader::open)
                .orElseGet(() -> SigmfReader.openRaw(file, format, channels))) {
            SigmfReader.metadataOf(file)
                    .filter(meta -> reader.global().has("baton:experiment"))
                    .flatMap(SigmfReader::successorOf)
                    .ifPresent(next -> System.err.println("this is a part of the run, which may go on in " + next));
            RunResult result = decode(
                    new Replay(
                            reader,
                            given,
                            given.isPresent() && !reader.global().has("baton:experiment") ? List.of() : overrides.list),
                    reader);
            if (result.points().stream().allMatch(point -> point.counts().frames() == 0)) {
                throw new Failure("no counted bursts were found in " + file
                        + "; check the sample type, and that the experiment is the one that was sent");
            }
            if (out != null) {
                try (ResultStore store = ResultStore.open(out)) {
                    store.begin(result);
                }
            }
            output.println(ResultTable.full(result, false));
            output.printJson(() -> ResultJson.of(result));
        }
    }

    private static RunResult decode(Replay replay, SigmfReader reader) {
        ReplayLedger ledger = new ReplayLedger(replay.setup(), replay.timetable(), replay::setup, replay.hasPlans());
        replay.run(message -> {
            ledger.accept(message);
            Terminal.progress("replaying", reader.progress());
        });
        return ledger.result();
    }
}
