package org.batonsdr.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.batonsdr.Failure;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.network.Role;
import org.batonsdr.results.AirCounts;
import org.batonsdr.results.PointCounts;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;
import org.batonsdr.results.StopReason;

/**
 * A simulated sweep. The stop rule is checked after each batch, in order, so the counts depend on the seed alone, and a
 * run that goes on from stored counts ends exactly as an unbroken one would.
 */
public final class Simulation implements Run {
    private final ResolvedExperiment experiment;
    private final BatchRunner runner;
    private final RunResult start;
    private final List<PointResult> points;
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private boolean paused;
    private boolean stopped;

    private Simulation(ResolvedExperiment experiment, RunResult start, BatchRunner runner) {
        this.experiment = experiment;
        this.start = start;
        this.runner = runner;
        points = new ArrayList<>(start.points());
    }

    /** Starts on a thread of its own, going on from the counts in {@code start}. */
    public static Simulation start(ResolvedExperiment experiment, RunResult start, BatchRunner runner) {
        Simulation simulation = new Simulation(experiment, start, runner);
        new Thread(simulation::sweep, "simulation").start();
        return simulation;
    }

    /** Runs a whole sweep, and keeps nothing on disk. */
    public static RunResult run(ResolvedExperiment experiment, int threads) {
        Simulation simulation = new Simulation(
                experiment,
                RunResult.pending(experiment, RunResult.Level.SIMULATION, ""),
                new LocalBatchRunner(experiment, threads));
        simulation.sweep();
        simulation.done.join();
        return simulation.result();
    }

    private void sweep() {
        try {
            List<Double> wanted = experiment.channel().snrDb();
            for (int id = 0; id < start.points().size(); id++) {
                if (wanted.contains(start.points().get(id).snrDb())) {
                    measure(id);
                }
            }
            done.complete(null);
        } catch (InterruptedException | RuntimeException | Error e) {
            done.completeExceptionally(Failure.unwrap(e));
        }
    }

    private void measure(int id) throws InterruptedException {
        while (mayGoOn()) {
            // Adding nothing judges stored counts by today's stop rule.
            add(id, PointCounts.empty(experiment));
            PointResult point = point(id);
            if (point.stoppedBy().isComplete()) {
                return;
            }
            StopRule rule = experiment.stop();
            runner.run(point.snrDb(), point.counts().frames(), rule.maxFrames(), new BatchRunner.Sink() {
                @Override
                public boolean accept(PointCounts counts) {
                    return add(id, counts);
                }

                @Override
                public boolean mayEndWithin(PointCounts more) {
                    return point(id).counts().maySatisfy(rule, more);
                }
            });
        }
    }

    private synchronized boolean mayGoOn() throws InterruptedException {
        while (paused && !stopped) {
            wait();
        }
        return !stopped;
    }

    private synchronized PointResult point(int id) {
        return points.get(id);
    }

    /** Returns whether the point wants more frames now. */
    private synchronized boolean add(int id, PointCounts more) {
        PointResult point = points.get(id);
        PointCounts counts = point.counts().plus(more);
        StopRule rule = experiment.stop();
        boolean full = counts.frames() >= rule.maxFrames();
        // A batch that an earlier, lower max_frames cut short is finished first, as an unbroken run would have done.
        boolean enough = counts.satisfies(rule) && (full || counts.frames() % Batch.size(experiment) == 0);
        StopReason reason = enough ? counts.reason(rule) : full ? StopReason.MAX_FRAMES : StopReason.RUNNING;
        if (point.counts().frames() == 0) {
            String relay = experiment
                    .at(point.snrDb())
                    .bestRelay(experiment.network())
                    .map(Role::toString)
                    .orElse("");
            point = point.with(new AirCounts(0, 0, Map.of(), relay));
        }
        points.set(id, point.with(counts, reason));
        return reason == StopReason.RUNNING && !paused && !stopped;
    }

    @Override
    public ResolvedExperiment experiment() {
        return experiment;
    }

    @Override
    public synchronized RunResult result() {
        RunResult result = start.with(
                done.isDone() ? points.stream().map(PointResult::interrupted).toList() : points, start.figures());
        return experiment.isRare()
                ? WeightWarnings.addTo(
                        result, experiment.scheme().forwarding().mode().hasCrc())
                : result;
    }

    @Override
    public long frameLimit() {
        return experiment.stop().maxFrames();
    }

    @Override
    public synchronized Status status() {
        return new Status(done.isDone() ? "finished" : paused ? "paused" : "simulating", paused);
    }

    @Override
    public CompletableFuture<Void> done() {
        return done;
    }

    @Override
    public synchronized void stop() {
        stopped = true;
        notifyAll();
    }

    @Override
    public synchronized void setPaused(boolean paused) {
        this.paused = paused;
        notifyAll();
    }
}
