package org.batonsdr.app.cli;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.input.Unit;
import org.batonsdr.input.YamlDocument;
import org.batonsdr.live.controller.ReplayLedger;
import org.batonsdr.live.node.Replay;
import org.batonsdr.live.recording.Interpretation;
import org.batonsdr.live.recording.SampleFile;
import org.batonsdr.live.recording.SampleType;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.Warning;
import org.batonsdr.results.report.ResultJson;
import org.batonsdr.results.report.ResultTable;
import org.batonsdr.results.store.PendingRounds;
import org.batonsdr.results.store.ResultStore;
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
            "  baton replay capture.dat --format ci16 --rate 2.4e6 --experiment goppa-15"
        })
final class ReplayCommand extends ComputingCommand {
    /** A BER above this is that of guessing, to within what a short recording can show. */
    private static final double GUESSING = 0.45;

    @Parameters(
            paramLabel = "FILE",
            description = "A SigMF recording or archive, a WAV file, or a raw file of samples.")
    private Path file = Path.of("");

    @Option(
            names = "--experiment",
            paramLabel = "X",
            description = "What was sent, for a recording that does not say: a file or a preset.")
    private @Nullable String fileOrPreset;

    @Option(
            names = "--format",
            paramLabel = "TYPE",
            description =
                    "A raw file's samples: cf32 (the default, as GNU Radio writes them), ci16, ci8, cu8, or another SigMF type.")
    private @Nullable String format;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The file's samples a second (default: what it says, or else the link's).")
    private @Nullable String rate;

    @Option(names = "--out", paramLabel = "DIR", description = "Keep the counts in this new results folder.")
    private @Nullable Path out;

    @Mixin
    private final ExperimentOptions.Overrides overrides = new ExperimentOptions.Overrides();

    @Override
    public void run() {
        try (PendingRounds rounds = new PendingRounds()) {
            replayAndStore(rounds);
        }
    }

    private void replayAndStore(PendingRounds rounds) {
        Optional<ResolvedExperiment> given =
                Optional.ofNullable(fileOrPreset).map(name -> overrides.resolve(name, computing.searches()));
        RunResult result;
        try {
            result = replay(given, rounds);
        } catch (BadInputException e) {
            // Where the experiment leaves their length open, the emulator sends short bursts on slow fading, and radios
            // do not.
            Optional<ResolvedExperiment> shorter = given.map(ResolvedExperiment::withShortBursts);
            if (shorter.equals(given)) {
                throw e;
            }
            result = replay(shorter, rounds);
        }
        if (out != null) {
            try (ResultStore store = ResultStore.open(out)) {
                store.begin(result);
                rounds.moveTo(store);
            }
        }
        print(result);
    }

    private RunResult replay(Optional<ResolvedExperiment> given, PendingRounds rounds) {
        int channels = given.map(
                        experiment -> experiment.signalling().antennas().receive())
                .orElse(1);
        Optional<SampleType> type = Optional.ofNullable(format).map(name -> SampleType.parse(name, "--format"));
        SampleFile opened = SampleFile.open(file, channels);
        SampleFile recording = opened.with(type, sampleRate());
        List<String> warnings = new ArrayList<>();
        if (opened.sampleRate().isPresent() && !opened.sampleRate().equals(recording.sampleRate())) {
            warnings.add("the recording says that it has "
                    + Text.number(opened.sampleRate().orElseThrow()) + " samples a second, and is read as --rate says");
        }
        boolean own = recording.global().has("baton:experiment");
        if (own) {
            recording
                    .successor()
                    .ifPresent(next -> warnings.add("this is a part of the run, which may go on in " + next));
        }
        if (own && given.isPresent()) {
            warnings.add("--experiment is not used: the recording holds the one that was sent");
        }
        Replay replay = new Replay(recording, given, own ? overrides.list : List.of());
        ReplayLedger ledger = new ReplayLedger(
                replay.experiment(), replay.timetable(), replay::experiment, replay.sink(), replay.hasPlans());
        if (out != null) {
            ledger.reportRoundsTo(rounds.begin(
                    replay.timetable().links().stream()
                            .filter(link -> link.to().equals(replay.sink()))
                            .toList(),
                    ledger.result()));
        }
        requireAsStated(replay, recording);
        warnings.addAll(replay.warnings());
        warnings.addAll(ledger.warnings(replay.run(ledger::accept)));
        RunResult result = ledger.result();
        for (String warning : warnings) {
            result = result.with(Warning.of(warning));
        }
        if (result.points().stream().allMatch(point -> point.counts().frames() == 0)) {
            throw new BadInputException("no counted bursts were found in " + file
                    + ", as any sample type or with I and Q swapped; check its"
                    + " sample rate (--rate), that the signal is strong enough, and that the experiment is the one that was sent"
                    + warnings.stream().map(warning -> ". Also, " + warning).collect(Collectors.joining()));
        }
        if (!own) {
            result.points().forEach(point -> requireKnownPayload(point, replay.experiment()));
        }
        return result;
    }

    private void print(RunResult result) {
        output.println(ResultTable.full(result, false));
        output.printJson(() -> ResultJson.of(result));
    }

    /** A guess must not override an option, and to follow a wrong option would give a wrong BER. */
    private void requireAsStated(Replay replay, SampleFile recording) {
        Interpretation heard = replay.interpretation();
        double linkRate = replay.timetable().sampleRate();
        require(
                (format == null || heard.type().equals(recording.type()))
                        && (rate == null || heard.sampleRate().equals(recording.sampleRate())),
                "%s is heard better as %s at %s samples a second than as the options say, %s at %s; correct --format or --rate, or leave them out",
                file,
                heard.type(),
                Text.number(heard.sampleRate().orElse(linkRate)),
                recording.type(),
                Text.number(recording.sampleRate().orElse(linkRate)));
    }

    private OptionalDouble sampleRate() {
        return rate == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(YamlDocument.parse(rate, "--rate").number(Unit.HERTZ, 1, 1e11));
    }

    /** Errors are counted against bits that the seed gives, and a burst does not say which seed it had. */
    private static void requireKnownPayload(PointResult point, ResolvedExperiment experiment) {
        require(
                IntStream.range(0, point.counts().byDecoder().size())
                        .mapToObj(point.counts()::total)
                        .anyMatch(counts -> counts.bitErrors() < GUESSING * counts.bits()),
                "the bursts are heard at %.1f dB, but half of their bits differ from those of seed %d; give the seed that was"
                        + " sent, with --set seed=N, and check the codes and the modulation",
                point.esn0Db(),
                experiment.seed());
    }
}
