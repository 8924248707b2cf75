package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.batonsdr.testing.Fixtures.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.batonsdr.live.controller.SlippingAir.Tags;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.live.rig.RigReader;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.Warning;
import org.batonsdr.testing.Fixtures;
import org.batonsdr.testing.Testbed;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At 15 dB the channel makes no errors, so any would be a host's. */
class SlipsTest {
    private static final int FRAMES = 64;
    private static final int ROUND_SAMPLES = 13_000;
    /** Enough rounds for any slip to be over. */
    private static final int CALM_ROUNDS = 60;

    @TempDir
    Path folder;

    /** Lets each mishap happen in turn, with so many rounds counted before, between and after them. */
    private RunResult suffer(Tags tags, int rounds, List<Consumer<SlippingAir>> mishaps) throws IOException {
        Rig rig = RigReader.read(Files.writeString(
                folder.resolve("rig.yaml"), "driver: loopback\nsample_rate: 200 kHz\nlead_time: 200 ms"));
        Job job = Job.of(
                Fixtures.setup(
                        "channel.snr_db=15",
                        "link.frames_per_burst=" + FRAMES,
                        "stop={frame_errors: 1e12, max_frames: 1e12, max_air_seconds: 1e6}"),
                Optional.of(rig),
                true,
                Optional.empty(),
                Job.PATIENCE);
        try (SlippingAir air = new SlippingAir(rig, tags);
                Testbed testbed = new Testbed()) {
            Run run = testbed.start(job);
            countMore(run, 1);
            for (Consumer<SlippingAir> mishap : mishaps) {
                mishap.accept(air);
                countMore(run, rounds);
            }
            run.stop();
            RunResult result = Testbed.finish(run);
            assertThat(result.figures()).containsEntry("restarts", 0.0);
            assertThat(result.points().get(0).sent())
                    .isEqualTo(result.points().get(0).accountedFor());
            return result;
        }
    }

    private static void countMore(Run run, int rounds) {
        long wanted = run.result().points().get(0).counts().frames() + (long) rounds * FRAMES;
        await("frames", () -> run.result().points().get(0).counts().frames() >= wanted);
    }

    private static void assertOnlyDropped(RunResult result, int mostRounds) {
        PointResult point = result.points().get(0);
        assertThat(point.counts().total(0).bitErrors()).isZero();
        assertThat(point.air().missed()).isZero();
        assertThat(point.air().dropped()).isBetween(1L, (long) mostRounds * FRAMES);
    }

    @ParameterizedTest
    @Tag("slow")
    @CsvSource({
        "DESTINATION, NONE, 3000",
        "DESTINATION, NONE, 2",
        "DESTINATION, NONE, 100000",
        "DESTINATION, RATE, 3000",
        "DESTINATION, RATE_AND_TIME, 30000",
        "RELAY, NONE, 3000",
        "RELAY, NONE, 2",
        "RELAY, RATE, 3000",
        "RELAY, RATE_AND_TIME, 30000"
    })
    void anOverflowIsDroppedWhateverTheDriverSaysOfIt(String name, Tags tags, int samples) throws IOException {
        Role node = Role.parse(name);
        RunResult result = suffer(
                tags, CALM_ROUNDS, List.of(air -> air.overflow(node, samples), air -> air.overflow(node, samples)));
        assertOnlyDropped(result, 36);
        assertThat(result.figures().get(tags == Tags.NONE ? "slips" : "overflows"))
                .isPositive();
    }

    /** If the tags were believed, each overflow would seem to last as long as the time since the one before. */
    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"DESTINATION", "RELAY"})
    void aClockAtTwiceTheTrueRateMakesNoOverflowLonger(String name) throws IOException {
        Role node = Role.parse(name);
        Consumer<SlippingAir> overflow = air -> air.overflow(node, 300);
        assertOnlyDropped(suffer(Tags.RATE_AND_WRONG_TIME, 12, List.of(overflow, overflow, overflow)), 30);
    }

    /** A long stall is coasted through, delays the nudge, and is taken out again: each costs its length. */
    @ParameterizedTest
    @Tag("slow")
    @CsvSource({"SOURCE, 1100", "SOURCE, 6000", "SOURCE, 100000", "RELAY, 1100", "RELAY, 6000", "RELAY, 100000"})
    void afterAnUnderflowTheRelayIsSoonInItsSlotAgain(String name, int samples) throws IOException {
        Role node = Role.parse(name);
        assertOnlyDropped(
                suffer(Tags.NONE, CALM_ROUNDS, List.of(air -> air.underflow(node, samples))),
                40 + 3 * samples / ROUND_SAMPLES);
    }

    @Test
    @Tag("slow")
    void aStreamThatKeepsSlippingIsNamed() throws IOException {
        Consumer<SlippingAir> slip = air -> air.underflow(Role.SOURCE, 6000);
        RunResult result = suffer(Tags.NONE, 20, List.of(slip, slip, slip, slip, slip, slip));
        assertThat(result.warnings()).extracting(Warning::cause).contains("slipping");
    }

    /** Twenty rounds of nothing but noise: nearly all their frames must be counted as wrong. */
    @Test
    @Tag("slow")
    void aDeepFadeIsCountedAndASlipIsNot() throws IOException {
        PointResult faded = suffer(Tags.NONE, CALM_ROUNDS, List.of(air -> air.fade(20 * ROUND_SAMPLES)))
                .points()
                .get(0);
        assertThat(faded.counts().total(0).frameErrors()).isGreaterThan(18 * FRAMES);
        assertThat(faded.sent()).isEqualTo(faded.counts().frames());
        assertOnlyDropped(suffer(Tags.NONE, CALM_ROUNDS, List.of(air -> air.overflow(Role.RELAY, 5000))), 20);
    }
}
