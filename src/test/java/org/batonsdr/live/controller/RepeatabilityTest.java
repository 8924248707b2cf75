package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.testing.Fixtures.await;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.batonsdr.live.protocol.Access;
import org.batonsdr.live.protocol.Addresses;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An emulated point is a function of the experiment, its seed and the SNR. This one takes three segments. */
class RepeatabilityTest {
    private static final int FRAMES = 16_384;

    private static PointResult calm;

    private final AtomicLong asleepNanos = new AtomicLong();

    @BeforeAll
    static void runUndisturbed() {
        calm = new RepeatabilityTest().run(job(false)).points().get(0);
        assertThat(calm.counts().frames()).isEqualTo(FRAMES);
        assertThat(calm.counts().total(0).frameErrors()).isGreaterThan(100);
    }

    /** Paced, it lasts long enough to be disturbed. */
    private static Job job(boolean paced, String... overrides) {
        Stream<String> usual = Stream.of(
                "channel={fading: fast, snr_db: 8, source_relay_db: 15}",
                "link={frames_per_burst: 64, window_rounds: 4}",
                "stop={frame_errors: 1e9, max_frames: " + FRAMES + "}");
        return Job.emulated(
                Fixtures.setup(Stream.concat(usual, Stream.of(overrides)).toArray(String[]::new)), paced);
    }

    private Testbed testbed() {
        return new Testbed(
                new Controller(
                        Addresses.parse("0"),
                        Access.LOOPBACK,
                        (role, heartbeat) -> {},
                        () -> System.nanoTime() + asleepNanos.get(),
                        1_400_000),
                Map.of());
    }

    private RunResult run(Job job) {
        return resume(job, job.pending());
    }

    private RunResult resume(Job job, RunResult earlier) {
        try (Testbed testbed = testbed()) {
            return Testbed.finish(testbed.resume(job, earlier));
        }
    }

    private static long frames(Run run) {
        return run.result().points().get(0).counts().frames();
    }

    private RunResult disturbed(BiConsumer<Testbed, LiveRun> disturbance) {
        try (Testbed testbed = testbed()) {
            LiveRun run = testbed.start(job(true));
            await("frames", () -> frames(run) > 1000);
            disturbance.accept(testbed, run);
            return Testbed.finish(run);
        }
    }

    @Test
    void aPointIsTheSameAfterAnother() {
        assertThat(run(job(false, "channel.snr_db=[3, 8]")).points().get(1)).isEqualTo(calm);
    }

    @Test
    @Tag("slow")
    void aPauseChangesNothing() {
        RunResult result = disturbed((testbed, run) -> {
            run.setPaused(true);
            await("the pause", () -> run.status().paused());
            long held = frames(run);
            await(
                    "the link to stand still",
                    () -> !testbed.controller
                            .daemons()
                            .get(Role.DESTINATION)
                            .getWaitingFor()
                            .isEmpty());
            assertThat(frames(run)).isEqualTo(held);
            run.setPaused(false);
        });
        assertThat(result.points()).containsExactly(calm);
    }

    @Test
    @Tag("slow")
    void aJumpToAnotherPointChangesNothing() {
        RunResult result = disturbed((testbed, run) -> run.jumpTo(12));
        assertThat(result.points().get(0)).isEqualTo(calm);
        assertThat(result.points().get(1).stoppedBy()).isEqualTo(StopReason.MAX_FRAMES);
    }

    @Test
    @Tag("slow")
    void anHourAsleepChangesNothing() {
        RunResult result =
                disturbed((testbed, run) -> asleepNanos.set(Duration.ofHours(1).toNanos()));
        assertThat(result.points()).containsExactly(calm);
        assertThat(result.warnings()).isEmpty();
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(strings = {"source", "relay", "destination", "emulator"})
    void aDaemonThatIsReplacedChangesNothing(String name) {
        Role role = Role.parse(name);
        RunResult result = disturbed((testbed, run) -> {
            testbed.stopDaemon(role);
            testbed.startDaemon(role);
        });
        assertThat(result.points()).containsExactly(calm);
    }

    /** The first part ends within the first segment, within the second, and within a burst. */
    @ParameterizedTest
    @Tag("slow")
    @ValueSource(ints = {1280, 9600, 9601})
    void aResumedPointGoesOnExactly(int firstFrames) {
        assertThat(resume(job(false), run(job(false, "stop.max_frames=" + firstFrames)))
                        .points())
                .containsExactly(calm);
    }

    @Test
    @Tag("slow")
    void aPointResumedWithinAFadeHasTheSameIntervals() {
        String[] held = {"channel.fading=slow", "emulator.hold_bursts=7"};
        RunResult part = run(job(false, held[0], held[1], "stop.max_frames=1280"));
        assertThat(resume(job(false, held), part).points())
                .isEqualTo(run(job(false, held)).points());
    }
}
