package org.batonsdr.live.node;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.TreeMap;
import org.batonsdr.NanoClock;
import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.Wire;
import org.batonsdr.live.protocol.wire.Heartbeat;
import org.batonsdr.live.protocol.wire.InputView;
import org.batonsdr.live.protocol.wire.LinkView;
import org.batonsdr.network.Role;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.Receiver;
import org.batonsdr.waveform.SlotTracker;

/** What a node tells the controller of itself. The work thread writes, and the control thread takes it away. */
final class Telemetry {
    private static final int MAX_TIMINGS = 1024;
    private static final long SCOPE_NANOS = Wire.HEARTBEAT_MILLIS * 1_000_000L;
    private static final int CONSTELLATION_POINTS = 256;
    private static final double SNR_MEMORY = 0.97;

    private final Timetable timetable;
    private final NanoClock clock;
    private final Map<Integer, SlotState> slots = new TreeMap<>();
    private Heartbeat.Builder next = Heartbeat.newBuilder();
    private InputView input = InputView.getDefaultInstance();
    private volatile String waitingFor = "";
    private volatile long queuedSamples;

    private final class SlotState {
        final LinkView.Builder view = LinkView.newBuilder();
        double signal;
        double noise;
        long scopedNanos = clock.nanos() - SCOPE_NANOS;
    }

    Telemetry(Timetable timetable, Role role, NanoClock clock) {
        this.timetable = timetable;
        this.clock = clock;
        // A sender's later slots cross the same link as its first.
        Map<Role, SlotState> links = new HashMap<>();
        for (Timetable.TimeSlot slot : timetable.heardBy(role)) {
            slots.put(slot.index(), links.computeIfAbsent(slot.sender(), unused -> new SlotState()));
            requireNonNull(links.get(slot.sender()))
                    .view
                    .setSender(slot.sender().toString());
        }
    }

    synchronized void onBurst(SlotTracker tracker, BurstReader reader, Receiver receiver) {
        SlotState slot = slots.get(tracker.slot());
        if (slot == null) {
            return;
        }
        slot.signal = SNR_MEMORY * slot.signal + tracker.signalPower();
        slot.noise = SNR_MEMORY * slot.noise + tracker.noisePower();
        slot.view.setLocked(tracker.isLocked()).setCarrierOffsetHz(tracker.carrierOffset() * timetable.sampleRate());
        if (timetable.slots().get(tracker.slot()).carries().isPresent()
                && clock.nanos() - slot.scopedNanos >= SCOPE_NANOS) {
            slot.scopedNanos = clock.nanos();
            slot.view.clearConstellation().clearSpectrumDb();
            for (float part : reader.constellation(CONSTELLATION_POINTS)) {
                slot.view.addConstellation(part);
            }
            for (float db : receiver.spectrum(tracker)) {
                slot.view.addSpectrumDb(db);
            }
        }
    }

    /** Restarts the averages of a slot, for when its level has changed. */
    synchronized void forgetLevel(int slotIndex) {
        SlotState slot = slots.get(slotIndex);
        if (slot != null) {
            slot.signal = 0;
            slot.noise = 0;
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

    synchronized void slip() {
        next.setSlips(next.getSlips() + 1);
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
        for (SlotState slot : new LinkedHashSet<>(slots.values())) {
            slot.view.clearEsn0Db();
            if (slot.signal > 0 && slot.view.getLocked()) {
                slot.view.setEsn0Db(Decibels.of(slot.signal / slot.noise));
            }
            next.addLinks(slot.view);
        }
        Heartbeat heartbeat = next.setInput(input)
                .setWaitingFor(waitingFor)
                .setQueuedSamples(queuedSamples)
                .build();
        next = Heartbeat.newBuilder();
        return heartbeat;
    }
}
