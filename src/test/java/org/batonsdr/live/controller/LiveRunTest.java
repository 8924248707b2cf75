package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.batonsdr.testing.Fixtures.await;
import static org.batonsdr.testing.Fixtures.setup;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.groups.Tuple;
import org.batonsdr.NanoClock;
import org.batonsdr.Text;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.live.node.Replay;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.live.recording.SampleFile;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveRunTest {
    private static final String ENDLESS = "stop={frame_errors: 1e12, max_frames: 1e12}";

    @TempDir
    Path folder;

    private static long frames(Run run, int point) {
        return point < run.result().points().size()
                ? run.result().points().get(point).counts().frames()
                : 0;
    }

    @Test
    void aNewSelectionTakesEffectOnAllNodesAtOneFrameAndStartsANewPoint() {
        // At 14 dB no frame is wrong unless two nodes disagree about its selection.
        ResolvedExperiment setup = setup("channel.snr_db=14", ENDLESS);
        try (Testbed testbed = new Testbed()) {
            LiveRun run = testbed.start(Job.emulated(setup, false));
            await("frames", () -> frames(run, 0) > 5000);
            run.change(setup.with(List.of("scheme.select=[10, 1, 3, 4, 7, 8, 9]"), Fixtures.SEARCHES), "other");
            await("frames of the new selection", () -> frames(run, 1) > 5000);
            run.stop();
            List<PointResult> points = Testbed.finish(run).points();
            assertThat(points)
                    .extracting(PointResult::variant, PointResult::stoppedBy)
                    .containsExactly(Tuple.tuple("", StopReason.CHANGED), Tuple.tuple("other", StopReason.INTERRUPTED));
            assertThat(points)
                    .allMatch(point -> point.counts().total(0).frameErrors() == 0
                            && point.sent() == point.counts().frames());
        }
    }

    @Test
    @Tag("slow")
    void aDaemonThatStaysAwayEndsEachPointWithItsReason() {
        try (Testbed testbed = new Testbed()) {
            LiveRun run = testbed.start(Job.of(
                    setup("channel.snr_db=[2, 4]", ENDLESS),
                    Optional.empty(),
                    false,
                    Optional.empty(),
                    Duration.ofSeconds(3)));
            await("frames", () -> frames(run, 0) > 0);
            testbed.stopDaemon(Role.RELAY);
            await("the notice", () -> run.status().activity().equals("waiting for the relay"));
            assertThat(Testbed.finish(run).points())
                    .extracting(PointResult::stoppedBy)
                    .containsOnly(StopReason.NO_SAMPLES);
        }
    }

    @Test
    void aFileArrivesIntactOnAGoodLinkAndItsBadBlocksAreNamedOnAPoorOne() {
        byte[] file = new byte[20_001];
        new Random(1).nextBytes(file);
        for (int snrDb : new int[] {9, 3}) {
            FileTransfer transfer = new FileTransfer(file);
            try (Testbed testbed = new Testbed()) {
                Testbed.finish(testbed.start(Job.of(
                        setup("channel.snr_db=" + snrDb),
                        Optional.empty(),
                        false,
                        Optional.of(transfer),
                        Job.PATIENCE)));
            }
            byte[] received = transfer.outcome().content().toByteArray();
            List<Integer> differing = IntStream.range(0, file.length)
                    .filter(i -> received[i] != file[i])
                    .map(i -> i / FileTransfer.BLOCK_BYTES)
                    .distinct()
                    .boxed()
                    .toList();
            assertThat(transfer.outcome().badBlocks()).isEqualTo(differing);
            assertThat(differing.size()).isBetween(snrDb == 9 ? 0 : 20, snrDb == 9 ? 0 : 300);
        }
    }

    private static RunResult replay(SampleFile file, Optional<ResolvedExperiment> given, String... overrides) {
        Replay replay = new Replay(file, given, List.of(overrides));
        ReplayLedger ledger = new ReplayLedger(
                replay.experiment(), replay.timetable(), replay::experiment, replay.sink(), replay.hasPlans());
        replay.run(ledger::accept);
        return ledger.result();
    }

    @Test
    void aReplayGivesTheLiveCountsAndCanUseOtherDecoders() throws IOException {
        ResolvedExperiment setup =
                setup("channel={fading: fast, snr_db: [3, 6], source_relay_db: 10}", "stop.frame_errors=100");
        RunResult live;
        try (Testbed testbed =
                new Testbed(Map.of(Role.DESTINATION, folder.resolve("d"), Role.RELAY, folder.resolve("r")))) {
            live = Testbed.finish(testbed.start(Job.emulated(setup, false)));
        }
        Path meta = folder.resolve("d.sigmf-meta");
        // A replay counts alike, but may not take its channel for memoryless: the samples could be a radio's.
        List<PointResult> replayed =
                replay(SampleFile.open(meta, 1), Optional.empty()).points();
        assertThat(replayed)
                .usingRecursiveComparison()
                // The destination's recording holds nothing of what the relay measured.
                .ignoringFields("air.sent", "air.levels")
                .ignoringFieldsMatchingRegexes(".*memoryless")
                .isEqualTo(live.points());
        assertThat(live.points().get(1).air().levels())
                .hasSize(3)
                .containsAllEntriesOf(replayed.get(1).air().levels());
        assertThat(replayed.get(1).air().levels()).containsOnlyKeys("source", "relay");
        assertThat(replayed.get(0).counts().total(0).memoryless()).isFalse();
        PointCounts both = replay(SampleFile.open(meta, 1), Optional.empty(), "decoders=[smart, joint]")
                .points()
                .get(0)
                .counts();
        assertThat(both.total(0).onMemorylessChannel())
                .isEqualTo(live.points().get(0).counts().total(0));
        assertThat(both.total(1).frameErrors()).isLessThan(both.total(0).frameErrors() / 2);
        assertThatThrownBy(() -> replay(SampleFile.open(meta, 1), Optional.empty(), "modulation=qpsk"))
                .hasMessageContaining("cannot change what was sent");
        assertThat(replay(SampleFile.open(folder.resolve("r.sigmf-meta"), 1), Optional.empty())
                        .points()
                        .get(0)
                        .air()
                        .measuredDb("source")
                        .orElseThrow())
                .isCloseTo(10, within(0.8));
        PointResult raw = replay(
                        SampleFile.open(Files.copy(folder.resolve("d.sigmf-data"), folder.resolve("raw")), 1),
                        Optional.of(setup))
                .points()
                .get(0);
        assertThat(raw.counts().frames())
                .isGreaterThan(
                        live.points().stream().mapToLong(PointResult::sent).sum());
        assertThat(raw.esn0Db()).isBetween(3.0, 6.0);
        List<Long> starts = Fixtures.json(Files.readString(meta))
                .get("annotations")
                .valueStream()
                .map(note -> note.get("core:sample_start").asLong())
                .toList();
        assertThat(starts).isSorted().hasSizeGreaterThan((int) (2 * raw.counts().frames() / 256));
    }

    /** 40 draws of slow fading make each run, so the interval must come from bursts: one over bits would cover almost never. */
    @Test
    @Tag("slow")
    void theBerIntervalOfALiveRunCoversTheTruthInNineTenthsOf200Points() {
        String sweep = IntStream.range(0, 200)
                .mapToObj(i -> Text.format("%.5f", 10 + i * 1e-5))
                .collect(Collectors.joining(", ", "[", "]"));
        ResolvedExperiment setup = setup(
                "scheme={kind: direct, source: uncoded(16)}",
                "decoders=direct",
                "channel={fading: slow, snr_db: " + sweep + "}",
                "link={frames_per_burst: 60, window_rounds: 4}",
                "stop={frame_errors: 1e9, max_frames: 2400}");
        List<DecoderCounts> runs = Testbed.run(setup).points().stream()
                .map(point -> point.counts().total(0))
                .toList();
        double truth = Fixtures.ber(runs.stream().reduce(DecoderCounts::plus).orElseThrow());
        assertThat(truth).isCloseTo((1 - Math.sqrt(10 / 11.0)) / 2, withinPercentage(15));
        assertThat(runs.stream()
                        .map(counts -> counts.ber().orElseThrow())
                        .filter(rate -> rate.low() <= truth && truth <= rate.high())
                        .count())
                .isGreaterThanOrEqualTo(180);
    }

    @Test
    @Tag("slow")
    void startingAndStoppingAHundredTimesLeaksNoThreadOrSocket() {
        ResolvedExperiment setup = setup("link={frames_per_burst: 8, window_rounds: 4}", "stop.max_frames=8");
        Testbed.run(setup);
        LongSupplier descriptors = () -> ManagementFactory.getOperatingSystemMXBean()
                        instanceof com.sun.management.UnixOperatingSystemMXBean unix
                ? unix.getOpenFileDescriptorCount()
                : 0;
        int threads = Thread.getAllStackTraces().size();
        long open = descriptors.getAsLong();
        for (int i = 0; i < 100; i++) {
            assertThat(Testbed.run(setup).points().get(0).counts().frames()).isEqualTo(8);
        }
        await("threads to end", () -> Thread.getAllStackTraces().size() <= threads + 2);
        await("sockets to close", () -> descriptors.getAsLong() <= open + 2);
        assertThat(ProcessHandle.current().children()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[smart, direct]", "[direct, joint, naive]"})
    void aSentFileComesFromTheStrongestDecoderWhereverThatIsListed(String decoders) {
        byte[] file = new byte[2000];
        new Random(1).nextBytes(file);
        FileTransfer transfer = new FileTransfer(file);
        ResolvedExperiment setup =
                setup("channel={fading: none, snr_db: 4, relay_gain_db: 20}", "decoders=" + decoders);
        try (Testbed testbed = new Testbed()) {
            PointCounts counts = Testbed.finish(
                            testbed.start(Job.of(setup, Optional.empty(), false, Optional.of(transfer), Job.PATIENCE)))
                    .points()
                    .get(0)
                    .counts();
            assertThat(counts.total(setup.strongestDecoder()).frameErrors())
                    .isEqualTo(counts.least(DecoderCounts::frameErrors))
                    .isLessThan(counts.total(counts.byDecoder().size() - 1).frameErrors());
            assertThat((long) transfer.outcome().badBlocks().size())
                    .isLessThanOrEqualTo(2 * counts.least(DecoderCounts::frameErrors));
        }
    }

    @Test
    void anErrorInTheControllersTickFailsItsRunAndTheNextOneWorks() {
        AtomicBoolean broken = new AtomicBoolean();
        NanoClock clock = () -> {
            if (broken.get()) {
                throw new NoClassDefFoundError("Missing");
            }
            return System.nanoTime();
        };
        try (Testbed testbed = new Testbed(
                new Controller(Addresses.parse("0"), Access.LOOPBACK, (role, heartbeat) -> {}, clock, Segment.SAMPLES),
                Map.of())) {
            LiveRun run = testbed.start(Job.emulated(setup("stop={frame_errors: 1e12, max_frames: 1e14}"), false));
            broken.set(true);
            assertThatThrownBy(() -> Testbed.finish(run)).hasMessageContaining("Missing");
            broken.set(false);
            assertThat(Testbed.finish(testbed.start(Job.emulated(setup("stop.frame_errors=5"), false)))
                            .points()
                            .get(0)
                            .stoppedBy())
                    .isEqualTo(StopReason.FRAME_ERRORS);
        }
    }
}
