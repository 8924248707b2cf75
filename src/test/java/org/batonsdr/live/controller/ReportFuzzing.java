package org.batonsdr.live.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.results.PointResult;
import org.batonsdr.testing.Fixtures;

/** Hands any report to the controller's accounting, which must stay consistent. */
public final class ReportFuzzing {
    private static final ResolvedExperiment SETUP = Fixtures.setup();
    private static final Timetable TIMETABLE = new Timetable(SETUP);

    private ReportFuzzing() {}

    public static void settle(Report report) {
        LivePoint point = new LivePoint(0, SETUP, List.of(PointResult.pending(SETUP, 2, "")), TIMETABLE, 0);
        Ledger ledger = new Ledger(0, TIMETABLE.framesPerRound(), false, (first, frames, data) -> {});
        ledger.add(Plan.newBuilder().setFrameLimit(1000).build(), point);
        ledger.preview(report);
        ledger.settle(report, 50);
        ledger.settle(report, 50);
        ledger.dropTheRest(50);
        assertThat(point.accountedFor()).isEqualTo(1000);
    }
}
