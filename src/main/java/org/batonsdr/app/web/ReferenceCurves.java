package org.batonsdr.app.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.code.Spectrum;
import org.batonsdr.design.JointSpectrum;
import org.batonsdr.design.UnionBound;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.SchemeSpec;
import org.batonsdr.input.Spelling;
import org.batonsdr.limits.Limit;
import org.batonsdr.limits.Limits;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;
import org.batonsdr.results.report.ResultJson;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.simulation.Batch;
import org.batonsdr.simulation.BatchSimulator;

/**
 * What stands behind a run's points on the dashboard: the scheme's spectrum, its union bound, the limits and, for a live
 * run, a quick simulation. Worked out on a thread of its own that rests more than it works, so as not to slow the radio path.
 */
final class ReferenceCurves implements AutoCloseable {
    private static final int FRAME_ERRORS = 100;
    private static final long NANOS_PER_POINT = 400_000_000;
    private static final int REST_FACTOR = 2;
    private static final double GAP_RATE = 1e-2;
    private static final int SPECTRUM_WEIGHTS = 24;

    final ResolvedExperiment experiment;

    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private volatile boolean closed;

    ReferenceCurves(ResolvedExperiment experiment, boolean simulates) {
        this.experiment = experiment;
        Thread thread = new Thread(() -> work(simulates), "reference");
        thread.setDaemon(true);
        thread.start();
    }

    synchronized ObjectNode json() {
        return json.deepCopy();
    }

    private synchronized void edit(Consumer<ObjectNode> change) {
        change.accept(json);
    }

    private void work(boolean simulates) {
        if (!experiment.modes().isEmpty()) {
            // The curves of one mode would pass for those of all.
            edit(root -> root.put("kind", "modes: " + String.join(", ", experiment.modeNames())));
            return;
        }
        SchemeSpec spec = experiment.spec().scheme();
        edit(root -> {
            root.put("kind", spec.choice().toString())
                    .put("source", Spelling.brief(spec.source().label()))
                    .put("k", spec.source().k())
                    .put("modulation", experiment.signalling().modulation().toString())
                    .put("fading", Text.label(experiment.channel().fading().speed()))
                    .put(
                            "relay",
                            spec.codes().size() > 1
                                    ? Spelling.brief(spec.relay().label())
                                    : null);
            spec.maps()
                    .forEach(map -> map.selection()
                            .ifPresentOrElse(
                                    chosen -> chosen.forEach(
                                            root.withArrayProperty("select").addArray()::add),
                                    () -> root.put("linear", true)));
        });
        Spectrum spectrum = JointSpectrum.of(experiment.scheme());
        edit(root -> spectrum.nonZero().entrySet().stream()
                .skip(1)
                .limit(SPECTRUM_WEIGHTS)
                .forEach(entry -> root.withArrayProperty("spectrum")
                        .addArray()
                        .add(entry.getKey())
                        .add(entry.getValue().doubleValue())));
        if (experiment.channel().asIs() || !experiment.channel().script().isEmpty()) {
            // Its points have no steady SNR that a curve could be worked out for.
            return;
        }
        List<Double> sweep = experiment.channel().snrDb().stream().sorted().toList();
        experiment
                .unionBound()
                .ifPresent(bound -> sweep.forEach(db -> edit(root -> {
                    UnionBound.Rates rates = bound.apply(db);
                    root.withArrayProperty("bound")
                            .addObject()
                            .put("snr_db", db)
                            .put("ber", rates.ber())
                            .put("fer", rates.fer());
                })));
        if (simulates) {
            simulate(sweep);
        }
        try {
            addLimits(Limits.of(experiment), sweep);
        } catch (BadInputException e) {
            edit(root -> root.put("no_limits", e.getMessage()));
        }
    }

    private void addLimits(Limits limits, List<Double> sweep) {
        if (limits.caveats().contains(Limits.SILENT_RELAY)) {
            edit(root -> root.put("limits_note", Limits.SILENT_RELAY));
        }
        for (Limit limit : Limit.values()) {
            if (closed) {
                return;
            }
            ObjectNode entry = JsonNodeFactory.instance
                    .objectNode()
                    .put("limit", limit.key())
                    .put("label", limit.title())
                    .put("rate", GAP_RATE);
            restAfter(() -> limits.snrFor(limit, GAP_RATE).ifPresent(db -> entry.put("snr_needed_db", db)));
            ArrayNode points = entry.putArray("points");
            for (int i = 0; i < sweep.size() && !closed; i++) {
                double db = sweep.get(i);
                restAfter(() -> points.addObject().put("snr_db", db).put("fer", limits.at(limit, db)));
            }
            edit(root -> root.withArrayProperty("limits").add(entry));
        }
    }

    private static void restAfter(Runnable work) {
        long startNanos = System.nanoTime();
        work.run();
        LockSupport.parkNanos(REST_FACTOR * (System.nanoTime() - startNanos));
    }

    private void simulate(List<Double> sweep) {
        BatchSimulator simulator = new BatchSimulator(experiment);
        RunResult run = RunResult.pending(experiment, RunResult.Level.SIMULATION, "");
        List<PointResult> points = new ArrayList<>();
        for (double db : sweep) {
            PointCounts counts = PointCounts.empty(experiment);
            long workedNanos = 0;
            for (Iterator<Batch> batches =
                            Batch.range(experiment, db, 0, Long.MAX_VALUE).iterator();
                    !closed
                            && workedNanos < NANOS_PER_POINT
                            && counts.least(DecoderCounts::frameErrors) < FRAME_ERRORS; ) {
                long startNanos = System.nanoTime();
                counts = counts.plus(simulator.run(batches.next()));
                long nanos = System.nanoTime() - startNanos;
                workedNanos += nanos;
                LockSupport.parkNanos(REST_FACTOR * nanos);
            }
            points.add(PointResult.pending(experiment, db, "").with(counts, StopReason.INTERRUPTED));
            edit(root -> root.set(
                    "simulated", ResultJson.of(run.with(points, Map.of())).get("points")));
        }
    }

    @Override
    public void close() {
        closed = true;
    }
}
