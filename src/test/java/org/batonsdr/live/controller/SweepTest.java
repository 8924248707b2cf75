package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.LongToDoubleFunction;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.ErrorCounts;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.PlanAccepted;
import org.batonsdr.live.protocol.wire.Ready;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Sent;
import org.batonsdr.live.rig.Rig;
import org.batonsdr.live.rig.RigReader;
import org.batonsdr.network.Role;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A run against scripted daemons, on a clock that the test moves. */
class SweepTest {
    private final List<Envelope> toSource = new ArrayList<>();
    private final ResolvedExperiment setup = Fixtures.setup("channel.snr_db=[2, 4]", "stop.frame_errors=1000");
    private final Timetable timetable = new Timetable(setup);
    private LiveRun run;
    private long nanos;
    private long sessions;
    private int handled;
    private long nextBurst;
    /** The source's power in a burst, over what its plan asks for. */
    private LongToDoubleFunction fade = burst -> 1;

    private Plan plan;

    private void start(Optional<Rig> rig) {
        Job job = Job.of(setup, rig, false, Optional.empty(), Job.PATIENCE);
        run = new LiveRun(
                job,
                job.pending(),
                new Sessions(
                        () -> Set.copyOf(job.roles()),
                        (role, message) -> {
                            if (role.equals(Role.SOURCE)) {
                                toSource.add(message.build());
                            }
                        },
                        job,
                        () -> ++sessions),
                new AwakeClock(() -> nanos),
                job.medium(Segment.SAMPLES),
                Runnable::run);
        run.tick();
        answer();
    }

    private void fromAll(Envelope.Builder message) {
        run.roles().forEach(role -> run.onMessage(role, message.build()));
    }

    /** Gets ready for each new session, and accepts each plan. */
    private void answer() {
        while (handled < toSource.size()) {
            Envelope message = toSource.get(handled++);
            if (message.hasPrepare()) {
                nextBurst = message.getPrepare().getFirstBurst();
                fromAll(Wire.envelope(sessions).setReady(Ready.getDefaultInstance()));
            } else if (message.hasPlan()) {
                fromAll(Wire.envelope(sessions)
                        .setPlanAccepted(PlanAccepted.newBuilder()
                                .setVersion(message.getPlan().getVersion())));
            }
        }
    }

    private long granted() {
        return toSource.stream()
                .filter(Envelope::hasGrant)
                .reduce((first, second) -> second)
                .orElseThrow()
                .getGrant()
                .getUntilBurst();
    }

    private void send(long burst) {
        plan = toSource.stream()
                .filter(message -> message.getSession() == sessions
                        && message.hasPlan()
                        && message.getPlan().getFirstBurst() <= burst)
                .reduce((first, second) -> second)
                .orElseThrow()
                .getPlan();
        run.onMessage(
                Role.SOURCE,
                Wire.envelope(sessions)
                        .setSent(Sent.newBuilder()
                                .setBurst(burst)
                                .setFrames(PlanBook.countedFrames(plan, burst, timetable.frames())))
                        .build());
    }

    /** Plays rounds at just the SNR that is asked for, with ten lost frames in each. */
    private void playUntil(BooleanSupplier enough) {
        for (int round = 0; !enough.getAsBoolean(); round++) {
            assertThat(round).isLessThan(2000);
            assertThat(granted() - nextBurst).isBetween(1L, timetable.windowRounds() + 200L);
            send(nextBurst);
            BurstCounts.Builder burst = BurstCounts.newBuilder()
                    .setBurst(nextBurst++)
                    .addCounts(ErrorCounts.newBuilder()
                            .setFrames(timetable.frames())
                            .setFrameErrors(10)
                            .setBits(11L * timetable.frames())
                            .setBitErrors(10));
            burst.addLanesBuilder()
                    .setSender("source")
                    .setSignalPower(Decibels.toRatio(plan.getSnrDb()) * fade.applyAsDouble(nextBurst))
                    .setNoisePower(1);
            burst.addLanesBuilder()
                    .setSender("relay")
                    .setSignalPower(Decibels.toRatio(plan.getSnrDb() + 2))
                    .setNoisePower(1);
            run.onMessage(
                    Role.DESTINATION,
                    Wire.envelope(sessions)
                            .setReport(Report.newBuilder()
                                    .setLocked(true)
                                    .setHeardUntil(nextBurst)
                                    .setSettledUntil(nextBurst)
                                    .addBursts(burst))
                            .build());
            run.tick();
            answer();
        }
    }

    private static Optional<Rig> rig(boolean radios) {
        return radios ? Optional.of(RigReader.read(Path.of("hw-configs/gnuradio-loopback.yaml"))) : Optional.empty();
    }

    @Test
    void withTheEmulatorEachPointHasItsOwnSessionAndEndsOnTheBurstThatMeetsItsRule() {
        start(rig(false));
        playUntil(run.done()::isDone);
        assertThat(sessions).isEqualTo(2);
        assertThat(run.result().points())
                .allMatch(point ->
                        point.counts().total(0).frameErrors() == 1000 && point.stoppedBy() == StopReason.FRAME_ERRORS);
    }

    @Test
    void onRadiosOneSessionRunsThroughAllPointsAndCountsTheBurstsOnTheirWay() {
        start(rig(true));
        playUntil(run.done()::isDone);
        assertThat(sessions).isEqualTo(1);
        assertThat(run.result().points())
                .allMatch(point -> point.counts().total(0).frameErrors() > 1000
                        && point.sent() == point.counts().frames());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBreakDropsWhatWasOnItsWayOnRadiosAndNothingWithTheEmulator(boolean radios) {
        start(rig(radios));
        playUntil(() -> run.result().points().get(0).counts().frames() > 0);
        send(nextBurst);
        run.onLeave(Role.RELAY);
        run.tick();
        answer();
        playUntil(run.done()::isDone);
        PointResult point = run.result().points().get(0);
        assertThat(point.air().dropped() > 0).isEqualTo(radios);
        assertThat(point.sent()).isEqualTo(point.accountedFor());
        assertThat(run.result().figures()).containsEntry("restarts", 1.0);
    }

    @Test
    void silenceRenewsTheSessionOfRadiosAfterFourSecondsAndFailsTheRunAfterItsPatience() {
        start(rig(true));
        while (!run.done().isDone()) {
            assertThat(sessions > 1).isEqualTo(nanos > 4_000_000_000L);
            nanos += 100_000_000;
            run.tick();
            answer();
        }
        assertThat(nanos / 1_000_000_000).isEqualTo(Job.PATIENCE.toSeconds());
        assertThat(run.status().activity()).contains("no samples came in 30 s");
    }

    @Test
    void aMissThatFadingCouldExplainIsStillMadeUpBeforeCounting() {
        fade = burst -> Decibels.toRatio(-0.3) * (burst % 2 == 0 ? 0.65 : 1.35);
        start(rig(true));
        playUntil(() -> plan != null);
        double first = plan.getSendersOrThrow("source").getAmplitude();
        playUntil(() -> plan.getFrameLimit() > 0);
        assertThat(2 * Decibels.of(plan.getSendersOrThrow("source").getAmplitude() / first))
                .isCloseTo(0.3, within(0.05));
    }
}
