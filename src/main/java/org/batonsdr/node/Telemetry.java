package org.batonsdr.node;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.phy.BurstReader;
import org.batonsdr.phy.LaneTracker;
import org.batonsdr.phy.Receiver;
import org.batonsdr.protocol.Wire;
import org.batonsdr.protocol.wire.Heartbeat;
import org.batonsdr.protocol.wire.InputView;
import org.batonsdr.protocol.wire.LinkView;
import org.batonsdr.scheme.Role;

/** What a node tells the controller of itself. The work thread writes, and the control thread takes it away. */
final class Telemetry {
    private static final int MAX_TIMINGS = 1024;
    private static final long SCOPE_NANOS = Wire.HEARTBEAT_MILLIS * 1_000_000L;
    private static final int CONSTELLATION_POINTS = 256;
    private static final double SNR_MEMORY = 0.97;

    private final Timetable timetable;
    private final Map<Integer, LaneState> lanes = new TreeMap<>();
    private Heartbeat.Builder next = Heartbeat.newBuilder();
    private InputView input = InputView.getDefaultInstance();
    private volatile String waitingFor = "";
    private volatile long queuedSamples;

    private static final class LaneState {
        final LinkView.Builder view = LinkView.newBuilder();
        double signal;
        double noise;
        long scopedNanos = System.nanoTime() - SCOPE_NANOS;
    }

    Telemetry(Timetable timetable, Role role) {
        this.timetable = timetable;
        // A sender's later lanes cross the same link as its first.
        Set<Role> senders = EnumSet.noneOf(Role.class);
        for (Timetable.Lane lane : timetable.heardBy(role)) {
            if (senders.add(lane.sender())) {
                lanes.put(lane.index(), new LaneState());
                requireNonNull(lanes.get(lane.index()))
                        .view
                        .setSender(lane.sender().toString());
            }
        }
    }

    synchronized void onBurst(LaneTracker tracker, BurstReader reader, Receiver receiver) {
        LaneState lane = lanes.get(tracker.lane());
        if (lane == null) {
            return;
        }
        lane.signal = SNR_MEMORY * lane.signal + tracker.signalPower();
        lane.noise = SNR_MEMORY * lane.noise + tracker.noisePower();
        lane.view.setLocked(tracker.isLocked()).setCarrierOffsetHz(tracker.carrierOffset() * timetable.sampleRate());
        if (System.nanoTime() - lane.scopedNanos >= SCOPE_NANOS) {
            lane.scopedNanos = System.nanoTime();
            lane.view.clearConstellation().clearSpectrumDb();
            for (float part : reader.constellation(CONSTELLATION_POINTS)) {
                lane.view.addConstellation(part);
            }
            for (float db : receiver.spectrum(tracker)) {
                lane.view.addSpectrumDb(db);
            }
        }
    }

    /** Restarts the averages of a lane, for when its level has changed. */
    synchronized void forgetLevel(int laneIndex) {
        LaneState lane = lanes.get(laneIndex);
        if (lane != null) {
            lane.signal = 0;
            lane.noise = 0;
        }
    }

    synchronized void decoded(long nanos) {
        if (next.getDecodeSecondsCount() < MAX_TIMINGS) {
            next.addDecodeSeconds(nanos * 1e-9f);
        }
    }

    synchronized void turnedAround(long nanos) {
        if (next.getTurnaroundSecondsCount() < MAX_TIMINGS) {
            next.addTurnaroundSeconds(nanos * 1e-9f);
        }
    }

    synchronized void lateBurst() {
        next.setLateBursts(next.getLateBursts() + 1);
    }

    synchronized void underflow() {
        next.setUnderflows(next.getUnderflows() + 1);
    }

    synchronized void overflow() {
        next.setOverflows(next.getOverflows() + 1);
    }

    synchronized void setInput(InputView view) {
        input = view;
    }

    void setWaitingFor(String what) {
        waitingFor = what;
    }

    void setQueuedSamples(long samples) {
        queuedSamples = samples;
    }

    synchronized Heartbeat take() {
        for (LaneState lane : lanes.values()) {
            lane.view.clearEsn0Db();
            if (lane.signal > 0 && lane.view.getLocked()) {
                lane.view.setEsn0Db(Decibels.of(lane.signal / lane.noise));
            }
            next.addLinks(lane.view);
        }
        Heartbeat heartbeat = next.setInput(input)
                .setWaitingFor(waitingFor)
                .setQueuedSamples(queuedSamples)
                .build();
        next = Heartbeat.newBuilder();
        return heartbeat;
    }
}
