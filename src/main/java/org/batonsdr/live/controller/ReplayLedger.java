package org.batonsdr.live.controller;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.batonsdr.Text;
import org.batonsdr.experiment.OperatingPoint;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Envelope;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.live.protocol.wire.Report;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.Warning;

/** Counts a replayed recording by the very rules of a live run. Not thread-safe. */
public final class ReplayLedger {
    /** In a recording without plans, a jump of more than this is to another session, and not over missed bursts. */
    private static final int MAX_MISSED_BURSTS = 4096;
    /** What it takes to lock, and what a recording's ends cut. */
    private static final int EDGE_ROUNDS = 6;

    private final ResolvedExperiment experiment;
    private final Timetable timetable;
    private final Function<Plan, ResolvedExperiment> setups;
    private final Role sink;
    private final boolean planned;
    private final Map<Integer, LivePoint> points = new LinkedHashMap<>();
    private final Map<String, String> faults = new TreeMap<>();
    private Ledger ledger;
    private Plan plan = Plan.getDefaultInstance();
    private boolean begun;
    private RoundCounts.Sink roundSink = (firstFrame, round) -> {};

    /**
     * @param setups the experiment that each plan belongs to
     * @param sink the node whose flows are counted
     * @param planned whether the plans are the run's own. If not, counting starts with the first burst found, and the
     * point stands at the SNR that was measured
     */
    public ReplayLedger(
            ResolvedExperiment experiment,
            Timetable timetable,
            Function<Plan, ResolvedExperiment> setups,
            Role sink,
            boolean planned) {
        this.sink = sink;
        this.experiment = experiment;
        this.timetable = timetable;
        this.setups = setups;
        this.planned = planned;
        ledger = newLedger(0);
    }

    private Ledger newLedger(long firstBurst) {
        return new Ledger(firstBurst, timetable.framesPerRound(), false, (firstFrame, frames, data) -> {});
    }

    /** Hands each counted round on. Call it before the replay. */
    public void reportRoundsTo(RoundCounts.Sink taker) {
        roundSink = taker;
    }

    /** Takes in what a replay hands on. */
    public void accept(Envelope message) {
        switch (message.getBodyCase()) {
            case PREPARE -> ledger = newLedger(message.getPrepare().getFirstBurst());
            case PLAN -> {
                plan = message.getPlan();
                ledger.add(plan, point());
            }
            case LOSS -> ledger.lose(message.getLoss());
            case STOP -> {
                if (message.getStop().hasCountedUntil()) {
                    ledger.stopAt(message.getStop().getCountedUntil());
                }
            }
            case REPORT -> settle(message.getReport());
            case FAULT ->
                faults.put(message.getFault().getCause(), message.getFault().getMessage());
            default -> {}
        }
    }

    private LivePoint point() {
        return points.computeIfAbsent(plan.getPoint(), id -> {
            ResolvedExperiment own = setups.apply(plan);
            String variant = own.identity(true).equals(experiment.identity(true)) ? "" : "changed, point " + id;
            LivePoint point = new LivePoint(
                    points.size() * own.modeNames().size(),
                    own,
                    PointResult.pendingModes(own, plan.getSnrDb(), variant),
                    timetable,
                    0);
            point.tallies().forEach(tally -> tally.countOnly(sink));
            point.reportRoundsTo(roundSink);
            return point;
        });
    }

    private void settle(Report report) {
        if (!planned && report.getBurstsCount() > 0) {
            long first = report.getBursts(0).getBurst();
            if (!begun || Math.abs(first - ledger.settledUntil()) > MAX_MISSED_BURSTS) {
                begun = true;
                ledger = newLedger(first);
                ledger.add(
                        plan.toBuilder()
                                .setCountedFrom(first)
                                .setFramesBefore(point().nextFrame())
                                .build(),
                        point());
            }
        }
        ledger.preview(report);
        ledger.settle(report, Long.MAX_VALUE);
    }

    private PointResult placed(PointResult point) {
        AirCounts air = point.air();
        OperatingPoint set = experiment.at(point.snrDb());
        double shift = air.links().entrySet().stream()
                .flatMap(link ->
                        link
                                .getValue()
                                .esn0Db()
                                .map(db -> db
                                        - set.db(
                                                link.getKey().from(),
                                                link.getKey().to()))
                                .stream())
                .filter(db -> !planned && Double.isFinite(db))
                .findFirst()
                .orElse(0.0);
        return new PointResult(
                point.snrDb() + shift,
                point.esn0Db() + shift,
                point.ebn0Db() + shift,
                point.variant(),
                point.counts(),
                new AirCounts(air.missed(), air.dropped(), air.levels(), air.relay()),
                point.stoppedBy());
    }

    /**
     * What the counts leave out of a recording of so many rounds, a line for each thing. A recording with plans says itself
     * what was counted.
     */
    public List<String> warnings(long rounds) {
        List<String> warnings = new ArrayList<>();
        if (planned || !begun) {
            return warnings;
        }
        long counted = point().nextFrame() / timetable.framesPerRound();
        if (rounds - counted > EDGE_ROUNDS + Math.max(timetable.delayRounds(), timetable.longestDelayRounds())) {
            warnings.add(Text.format(
                    "the counts cover %d of the recording's %d rounds; in the rest no burst was found, or the bursts' numbers came again",
                    counted, rounds));
        }
        if (point().dropped() > 0) {
            warnings.add(Text.format(
                    "%d of %d frames are dropped, where the recording lacks samples or holds foreign ones",
                    point().dropped(), point().accountedFor()));
        }
        return warnings;
    }

    public RunResult result() {
        points.values()
                .forEach(point -> point.setReason(
                        point.verdict() == StopReason.RUNNING ? StopReason.END_OF_RECORDING : point.verdict()));
        List<PointResult> counts = points.values().stream()
                .flatMap(point -> point.results().stream())
                .map(this::placed)
                .toList();
        RunResult result = RunResult.pending(experiment, RunResult.Level.REPLAY, "replay: " + UUID.randomUUID() + "\n")
                .with(counts, Map.of("sample_rate", experiment.link().sampleRate()));
        points.values().stream()
                .flatMap(LivePoint::warnings)
                .forEach(warning -> faults.put(warning.cause(), warning.message()));
        for (Map.Entry<String, String> fault : faults.entrySet()) {
            result = result.with(new Warning(fault.getKey(), fault.getValue(), List.of()));
        }
        return result;
    }
}
