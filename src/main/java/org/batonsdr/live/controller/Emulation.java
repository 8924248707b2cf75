package org.batonsdr.live.controller;

import java.util.Optional;
import org.batonsdr.Lazy;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.modem.TableSelector;

/** The emulator sets each link's level itself, and waits for every daemon. A break loses nothing: the segment is played again. */
final class Emulation implements Medium {
    private final ResolvedExperiment experiment;
    private final Timetable timetable;
    private final long segmentSamples;
    private final Lazy<TableSelector> selector;

    Emulation(ResolvedExperiment experiment, long segmentSamples) {
        this.experiment = experiment;
        this.segmentSamples = segmentSamples;
        timetable = new Timetable(experiment);
        selector = new Lazy<>(() -> new TableSelector(experiment.signalling()));
    }

    @Override
    public Segment segment(LivePoint point, long nextBurst) {
        // A run with traffic cannot be played again, and a new session would cut its stream.
        return experiment.link().traffic()
                ? new Segment(nextBurst, point.accountedFor(), point.frameLimit(), 0)
                : Segment.seeded(point, timetable, segmentSamples);
    }

    @Override
    public boolean advance(Sweep sweep) {
        return sweep.isSegmentOver();
    }

    @Override
    public boolean isRepeatable() {
        return true;
    }

    @Override
    public double wallSeconds(double airSeconds) {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public double lossLagSeconds() {
        return 0;
    }

    @Override
    public void adopt(LivePoint point) {
        point.setEmulated();
    }

    @Override
    public void onBreak(Ledger ledger, long granted) {}

    @Override
    public long mishaps(Heartbeat heartbeat) {
        return 0;
    }

    @Override
    public boolean isBroken(boolean allDaemonsWait) {
        return allDaemonsWait;
    }

    @Override
    public LinkControl linkControl() {
        return new LinkControl(experiment, timetable, Optional.empty(), selector);
    }

    @Override
    public String lockAdvice() {
        return "the SNR may be too low, or a carrier outside the sampled band";
    }
}
