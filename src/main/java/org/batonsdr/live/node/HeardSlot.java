package org.batonsdr.live.node;

import org.batonsdr.dsp.Decibels;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.PlanBook;
import org.batonsdr.live.protocol.wire.LaneReading;
import org.batonsdr.live.protocol.wire.Plan;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.network.Slot;
import org.batonsdr.scheme.Reception;
import org.batonsdr.scheme.RelayReliability;
import org.batonsdr.waveform.BurstReader;
import org.batonsdr.waveform.Header;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/** One slot that a node listens to, and the burst of it that has just come. Not thread-safe. */
final class HeardSlot {
    /** About so many bursts make up a link's mean Es/N0. */
    private static final int MEAN_BURSTS = 64;

    final Timetable.TimeSlot slot;
    final SlotTracker tracker;
    final BurstReader reader;
    final SlipDetector slips;

    private final Network network;
    private final int antennas;
    private final boolean relayed;
    private final boolean amplified;
    private int reliability = RelayReliability.UNKNOWN;
    private int distance;
    private boolean damaged;
    private SlipDetector.@Nullable Slip slip;

    // Since the levels last changed.
    private double meanSignal;
    private double meanNoise;
    private int measured;
    private int levelEpoch;
    private Reception.Told told = Reception.Told.NEVER;

    HeardSlot(Timetable timetable, Timetable.TimeSlot slot, Role node, long firstBurst) {
        this.slot = slot;
        network = timetable.network();
        antennas = timetable.receiveAntennas(node);
        tracker = timetable.newTracker(slot, node, firstBurst);
        reader = new BurstReader(tracker, slot.signalling());
        slips = new SlipDetector(timetable.roundSamples());
        relayed = !timetable.inputs(slot).isEmpty();
        amplified = slot.carries().filter(Slot::amplifies).isPresent();
        distance = timetable.hops(slot.sender());
        if (amplified) {
            tracker.measureThermalNoise();
        }
    }

    /** Takes in the tracker's latest burst, of which the host may have lost samples. */
    void update(Plan plan, boolean lostSamples) {
        damaged = lostSamples;
        slip = slot.isSteady() ? slips.observe(tracker) : null;
        if (levelEpoch != plan.getLevelEpoch()) {
            levelEpoch = plan.getLevelEpoch();
            measured = 0;
            told = Reception.Told.NEVER;
        }
        told = told == Reception.Told.NOW ? Reception.Told.EARLIER : told;
        average();
        Header header = header();
        if (header != null && relayed && plan.getFrameLimit() > 0) {
            reliability = Note.reliability(header.note(), network);
            told = Reception.Told.NOW;
        }
        if (header != null && !network.isStar()) {
            distance = Note.distance(header.note());
        }
    }

    private void average() {
        if (!damaged) {
            measured = Math.min(measured + 1, MEAN_BURSTS);
            meanSignal += (tracker.signalPower() - meanSignal) / measured;
            meanNoise += (tracker.noisePower() - meanNoise) / measured;
        }
    }

    /** Null unless it was read, and is the one that was due. */
    @Nullable
    Header header() {
        return tracker.isConfirmed() ? tracker.header() : null;
    }

    long number() {
        return tracker.number();
    }

    boolean isDamaged() {
        return damaged;
    }

    /** The slip that this burst shows, if any. */
    SlipDetector.@Nullable Slip slip() {
        return slip;
    }

    /** Its sender's distance from the grid's owner, as last told. */
    int distance() {
        return distance;
    }

    /** As last told. */
    int reliability() {
        return reliability;
    }

    /** The Es/N0 of this link alone, as its signal and noise powers. An amplifier's noise counts as a part of what it sent. */
    LaneReading.Builder measure(LaneReading.Builder reading) {
        double noise = amplified ? thermalNoise() : tracker.noisePower();
        return reading.setSender(slot.sender().name())
                .setSignalPower(tracker.signalPower() + (tracker.noisePower() - noise))
                .setNoisePower(noise);
    }

    private double thermalNoise() {
        return Math.max(tracker.thermalNoisePower(), 1e-7 * tracker.noisePower());
    }

    /** Demodulates the burst into its block, unless its sender is a relay that was not chosen. */
    void readInto(Reception reception, PlanBook.Entry entry) {
        int block = slot.carries().orElseThrow().block();
        if (!entry.uses(slot.sender())) {
            return;
        }
        if (reliability == RelayReliability.NOTHING) {
            reception.erase(block);
            return;
        }
        // Forwarded noise is the same at every antenna, so combining them does not average it down.
        double noise = amplified
                ? thermalNoise() + antennas * Math.max(0, tracker.noisePower() - thermalNoise())
                : tracker.meanNoisePower();
        reception.setReliability(block, reliability);
        reception.setLink(block, Decibels.of(meanNoise > 0 ? Math.max(meanSignal / meanNoise, 1e-6) : 0), told);
        reader.read(entry.table(slot.sender()), noise, reception.slot(block));
    }
}
