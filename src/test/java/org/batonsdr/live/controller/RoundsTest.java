package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.batonsdr.testing.Fixtures.setup;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.batonsdr.NanoClock;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.Experiment;
import org.batonsdr.experiment.ExperimentReader;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Resolver;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.ErrorCounts;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Sent;
import org.batonsdr.network.Link;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RoundCounts.Frames;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.store.Recorder;
import org.batonsdr.results.store.ResultStore;
import org.batonsdr.results.store.RoundFile;
import org.batonsdr.results.store.RoundLog;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code rounds.csv}, and the scripts that move the links in it. */
class RoundsTest {
    private static final String[] SHORT_ROUNDS = {
        "scheme={kind: repeat, source: 'bch(31,21)'}",
        "decoders=[joint, direct]",
        "link.frames_per_burst=32",
        "channel={fading: none, snr_db: 0}",
        "stop.frame_errors=1e9"
    };

    @TempDir
    Path folder;

    private static ResolvedExperiment experiment(String... overrides) {
        return setup(
                Stream.concat(Stream.of(SHORT_ROUNDS), Stream.of(overrides)).toArray(String[]::new));
    }

    /** In segments of 64 rounds. */
    private List<RoundCounts> run(ResolvedExperiment experiment, String name) {
        Job job = Job.emulated(experiment, false);
        Controller controller =
                new Controller(Addresses.parse("0"), Access.LOOPBACK, (role, heartbeat) -> {}, NanoClock.SYSTEM, 1);
        ResultStore store = ResultStore.open(folder.resolve(name));
        try (Testbed testbed = new Testbed(controller, Map.of())) {
            job.roles().forEach(testbed::startDaemon);
            LiveRun run = controller.start(job, store.begin(job.pending()), fresh -> {
                fresh.setLabel("hall, \"east\"");
                fresh.reportRoundsTo(store.rounds(new Timetable(experiment).links()));
            });
            RunResult result = Recorder.record(run, store).join();
            List<RoundCounts> rounds = new ArrayList<>();
            RoundFile.read(store.folder(), result, rounds::add);
            for (int id = 0; id < result.points().size(); id++) {
                int point = id;
                PointResult counts = result.points().get(id);
                long delivered =
                        counts.counts().frames() - counts.counts().total(0).frameErrors();
                assertThat(rounds.stream()
                                .filter(round -> round.point() == point)
                                .map(RoundCounts::frames)
                                .reduce(Frames.NONE, Frames::plus))
                        .isEqualTo(new Frames(counts.sent(), 0, 0, delivered, 21 * delivered));
            }
            return rounds;
        }
    }

    @Test
    @Tag("slow")
    void aResumeAfterAKillAndWithinARoundGivesTheRowsOfAnUnbrokenRun() throws IOException {
        List<RoundCounts> unbroken = run(experiment("channel.snr_db=[0, 2]", "stop.max_frames=4800"), "whole");
        assertThat(unbroken)
                .hasSize(300)
                .allMatch(round -> round.label().equals("hall, \"east\"")
                        && round.decoder().equals("joint"));

        run(experiment("stop.max_frames=2560"), "parts");
        // A kill between the rows and their counts leaves both a row too many and the start of another.
        Path file = folder.resolve("parts/rounds.csv");
        Files.writeString(file, Files.readAllLines(file).get(1) + "\n0.1,,3", StandardOpenOption.APPEND);
        assertThat(run(experiment("channel.snr_db=[0, 2]", "stop.max_frames=4800"), "parts"))
                .isEqualTo(unbroken);
        assertThat(file).hasSameTextualContentAs(folder.resolve("whole/rounds.csv"));

        run(experiment("stop.max_frames=330"), "cut");
        run(experiment("stop.max_frames=340"), "cut");
        List<RoundCounts> cut = run(experiment("stop.max_frames=640"), "cut");
        assertThat(cut.subList(10, 13))
                .extracting(round -> round.frames().sent())
                .containsExactly(10L, 10L, 12L);
        assertThat(cut.subList(13, 22)).isEqualTo(unbroken.subList(11, 20));
    }

    @Test
    @Tag("slow")
    void aRampRunsOnAcrossSegmentsOutlastsTheErrorsAndPlaysAgainFromItsRounds() {
        double seconds = 150 * new Timetable(experiment()).roundSeconds();
        List<RoundCounts> walked = run(
                experiment(
                        "stop={frame_errors: 1, max_frames: 9600}",
                        "channel.relay_gain_db=-6",
                        "channel.script=[{at: 0, link: source-destination, gain_db: 15, ramp: " + seconds + "}]"),
                "walk");
        assertThat(walked.size()).isBetween(150, 151);
        // One short burst gives its level to about 1 dB, and 15 of them to 0.3.
        for (int tenth = 0; tenth < 10; tenth++) {
            assertThat(meanDb(walked, tenth, seconds)).isCloseTo(1.5 * tenth + 0.7, within(1.0));
        }

        ExperimentReader reader = new ExperimentReader(new LocalSearchRunner());
        Experiment again = reader.load(
                folder.resolve("walk/experiment.yaml").toString(),
                List.of(
                        "channel={fading: none, script: rounds.csv}",
                        "stop={frame_errors: 1e9, max_frames: 2e4}",
                        "emulator=",
                        "scheme={kind: direct, source: 'bch(31,21)'}",
                        "decoders=joint"));
        List<RoundCounts> played = run(new Resolver(new LocalSearchRunner()).resolve(again), "again");
        assertThat(played.size()).as("rounds of half the length").isBetween(295, 305);
        for (int tenth = 0; tenth < 10; tenth++) {
            assertThat(meanDb(played, tenth, seconds)).isCloseTo(meanDb(walked, tenth, seconds), within(1.0));
        }
    }

    @Test
    void aPointAsItIsNeedsARigAndStandsAtTheLevelThatWasMeasured() {
        ResolvedExperiment experiment = ResolvedExperiment.fromYaml(
                experiment("channel.snr_db=as-is", "decoders=joint").toYaml());
        assertThatThrownBy(() -> Job.emulated(experiment, false)).hasMessageContaining("as-is", "--rig");
        RunResult pending = RunResult.pending(experiment, RunResult.Level.RADIO, "");
        assertThat(pending.identity()).contains("as-is");
        LivePoint point = new LivePoint(0, experiment, pending.points(), new Timetable(experiment), 0);
        point.count(
                point.tallies().get(0),
                BurstCounts.newBuilder()
                        .addCounts(ErrorCounts.newBuilder().setFrames(32).setBits(21 * 32))
                        .addLanes(LaneReading.newBuilder()
                                .setSender("source")
                                .setSignalPower(20)
                                .setNoisePower(2))
                        .build(),
                Map.of());
        PointResult again = new LivePoint(0, experiment, point.results(), new Timetable(experiment), 0)
                .results()
                .get(0);
        assertThat(List.of(again.snrDb(), again.esn0Db())).containsOnly(10.0);
        assertThat(again.ebn0Db()).isCloseTo(10 + Decibels.of(62.0 / 21), within(1e-9));
    }

    private static double meanDb(List<RoundCounts> rounds, int tenth, double seconds) {
        return rounds.stream()
                .filter(round -> (int) (10 * round.seconds() / seconds) == tenth)
                .mapToDouble(round -> round.esn0Db().get(Link.DIRECT))
                .average()
                .orElseThrow();
    }

    private static long usedBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /** A leak of 16 bytes a round would fail it. */
    @Test
    @Tag("slow")
    void anHourOfRoundsStreamsToDiskInFlatMemoryAndShowsThoseThatNobodyFound() throws IOException {
        ResolvedExperiment experiment =
                experiment("decoders=joint", "link.frames_per_burst=128", "stop.max_frames=1e9");
        Timetable timetable = new Timetable(experiment);
        RunResult pending = RunResult.pending(experiment, RunResult.Level.RADIO, "");
        LivePoint point = new LivePoint(0, experiment, pending.points(), timetable, 0);
        RoundLog log = new RoundLog(folder, timetable.links(), pending);
        point.reportRoundsTo(log);
        Ledger ledger = new Ledger(0, 128, false, (first, frames, data) -> {});
        ledger.add(Plan.newBuilder().setFrameLimit(1L << 40).build(), point);
        BurstCounts.Builder burst = BurstCounts.newBuilder()
                .addCounts(ErrorCounts.newBuilder()
                        .setFrames(128)
                        .setFrameErrors(3)
                        .setBits(21 * 128)
                        .setBitErrors(5))
                .addLanes(LaneReading.newBuilder()
                        .setSender("source")
                        .setSignalPower(10)
                        .setNoisePower(1));
        long rounds = 100 * (long) Math.ceil(36 / timetable.roundSeconds());
        long earlyBytes = 0;
        for (long round = 0; round < rounds; round++) {
            ledger.onSent(Sent.newBuilder().setBurst(round).setFrames(128).build());
            if (round % 100 != 50) {
                Report report =
                        Report.newBuilder().addBursts(burst.setBurst(round)).build();
                ledger.preview(report);
                ledger.settle(report, Long.MAX_VALUE);
            }
            if (round % 5000 == 0) {
                log.flush(pending.with(point.results(), Map.of()));
            }
            earlyBytes = round == 20_000 ? usedBytes() : earlyBytes;
        }
        RunResult result = pending.with(point.results(), Map.of());
        log.flush(result);
        long grown = usedBytes() - earlyBytes;
        assertThat(grown).isLessThan(16 * rounds);
        assertThat(ledger.settledUntil()).isEqualTo(rounds);

        Frames[] sum = {Frames.NONE};
        RoundFile.read(folder, result, round -> sum[0] = sum[0].plus(round.frames()));
        long delivered = 125 * 99 * rounds / 100;
        assertThat(sum[0]).isEqualTo(new Frames(128 * rounds, 128 * rounds / 100, 0, delivered, 21 * delivered));
    }
}
