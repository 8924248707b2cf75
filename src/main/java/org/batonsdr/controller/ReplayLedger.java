package org.batonsdr.controller;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.protocol.wire.Plan;
import org.batonsdr.protocol.wire.Report;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;

/** Counts a replayed recording by the very rules of a live run. Not thread-safe. */
public final class ReplayLedger {
    private final ResolvedExperiment setup;
    private final Ledger ledger;
    private final boolean planned;
    private boolean begun;
    private final Map<Integer, LivePoint> points = new TreeMap<>();

    /**
     * @param setups the experiment that each plan belongs to
     * @param planned whether the plans are the run's own. If not, counting starts with the first burst found, and the
     * point stands at the SNR that was measured
     */
    public ReplayLedger(
            ResolvedExperiment setup,
            Timetable timetable,
            List<Plan> plans,
            Function<Plan, ResolvedExperiment> setups,
            List<Long> lost,
            boolean planned) {
        this.planned = planned;
        this.setup = setup;
        ledger = new Ledger(plans.get(0).getFirstBurst(), timetable.framesPerRound(), (firstFrame, frames, data) -> {});
        for (Plan plan : plans) {
            ResolvedExperiment own = setups.apply(plan);
            String variant = own.identity(true).equals(setup.identity(true)) ? "" : "changed, point " + plan.getPoint();
            ledger.add(
                    plan,
                    points.computeIfAbsent(
                            plan.getPoint(),
                            id -> new LivePoint(
                                    id, own, PointResult.pending(own, plan.getSnrDb(), variant), timetable, 0)));
        }
        lost.forEach(ledger::lose);
    }

    public void accept(Report report) {
        if (!planned && !begun && report.getBurstsCount() > 0) {
            begun = true;
            ledger.forget(report.getBursts(0).getBurst());
        }
        ledger.settle(report, Long.MAX_VALUE);
    }

    private PointResult placed(PointResult point) {
        double shift = planned ? 0 : point.air().measuredDb("source").orElse(point.esn0Db()) - point.esn0Db();
        return new PointResult(
                point.snrDb() + shift,
                point.esn0Db() + shift,
                point.ebn0Db() + shift,
                point.variant(),
                point.counts(),
                point.air(),
                point.stoppedBy());
    }

    public RunResult result() {
        points.values()
                .forEach(point -> point.setReason(
                        point.verdict() == StopReason.RUNNING ? StopReason.INTERRUPTED : point.verdict()));
        return RunResult.pending(setup, RunResult.Level.REPLAY, "replay: " + UUID.randomUUID() + "\n")
                .with(
                        points.values().stream()
                                .map(LivePoint::result)
                                .map(this::placed)
                                .toList(),
                        Map.of("sample_rate", setup.experiment().link().sampleRate()));
    }
}
