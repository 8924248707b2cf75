package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.ErrorCounts;
import org.batonsdr.live.protocol.wire.Loss;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.live.protocol.wire.Sent;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.Warning;
import org.batonsdr.testing.Fixtures;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final int FRAMES = 256;
    private static final ResolvedExperiment SETUP = Fixtures.setup();

    private final LivePoint point =
            new LivePoint(0, SETUP, List.of(PointResult.pending(SETUP, 2, "")), new Timetable(SETUP), 0);
    private final Ledger ledger = new Ledger(0, FRAMES, false, (first, frames, data) -> {});

    @BeforeEach
    void countEveryBurst() {
        ledger.add(Plan.newBuilder().setFrameLimit(1_000_000).build(), point);
    }

    private void sourceSends(long... bursts) {
        LongStream.of(bursts)
                .forEach(burst -> ledger.onSent(
                        Sent.newBuilder().setBurst(burst).setFrames(FRAMES).build()));
    }

    private void destinationReports(int bursts, Set<Integer> unheard) {
        Report.Builder report = Report.newBuilder();
        for (int burst = 0; burst < bursts; burst++) {
            report.addBursts(BurstCounts.newBuilder()
                    .setBurst(burst)
                    .setUnheard(unheard.contains(burst))
                    .addCounts(ErrorCounts.newBuilder().setFrames(FRAMES).setBits(11 * FRAMES)));
        }
        ledger.preview(report.build());
        ledger.settle(report.build(), bursts);
    }

    private List<Warning> warnings() {
        RunResult result = RunResult.pending(SETUP, RunResult.Level.RADIO, "");
        Warnings warnings = new Warnings(new Emulation(SETUP, Segment.SAMPLES));
        warnings.follow(point, 0);
        return warnings.addTo(result.with(List.of(point.results().get(0)), result.figures()))
                .warnings();
    }

    @Test
    void theAccountsAgreeWhetherTheSourceSpeaksFirstOrLast() {
        sourceSends(0, 1);
        destinationReports(4, Set.of());
        sourceSends(2, 3, 4);
        assertThat(point.results().get(0).sent()).isEqualTo(4 * FRAMES);
        assertThat(warnings()).isEmpty();
    }

    @Test
    void framesThatTheSourceNeverSentAreNoticed() {
        sourceSends(0, 1, 3);
        destinationReports(4, Set.of());
        assertThat(point.results().get(0).sent()).isEqualTo(3 * FRAMES);
        assertThat(warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("sent 768 frames, but 1024");
    }

    @Test
    void aBreakDropsWhatTheSourceSentAndNotWhatItWasGranted() {
        sourceSends(0, 1, 2, 3, 4);
        destinationReports(2, Set.of());
        ledger.dropTheRest(20);
        assertThat(point.dropped()).isEqualTo(3 * FRAMES);
        assertThat(point.results().get(0).sent()).isEqualTo(5 * FRAMES);
    }

    @Test
    void suspectsAreDroppedOnlyIfTheyWentUnheardRightBeforeALateBurst() {
        ledger.lose(Loss.newBuilder().setBurst(8).build());
        LongStream.range(0, 8)
                .forEach(burst -> ledger.lose(
                        Loss.newBuilder().setBurst(burst).setSuspected(true).build()));
        // Burst 3 was in a fade, and 7 was late too.
        destinationReports(10, Set.of(3, 7, 8));
        assertThat(point.dropped()).isEqualTo(2 * FRAMES);
        assertThat(point.frames()).isEqualTo(8 * FRAMES);
    }
}
