package org.batonsdr.live.node;

import org.batonsdr.experiment.Timetable;
import org.batonsdr.waveform.SlotTracker;
import org.jspecify.annotations.Nullable;

/**
 * When the rounds come, in one node's ticks. The owner sets it by its own clock. Any other node follows the sender that is nearest
 * to the owner among those that it hears, and holds over on its own clock when it hears none. It never turns to a sender that may
 * be following itself. Not thread-safe.
 */
final class RoundGrid {
    /** After so many rounds without a burst, the sender that it follows counts as lost. */
    private static final int PATIENCE_ROUNDS = 16;

    private final Timetable timetable;
    /** How long it takes all who follow this node to learn that it is adrift. */
    private final int holdDownRounds;

    private boolean known;
    private long number;
    /** The tick at which the round {@link #number} starts. */
    private double origin;

    private double ticksPerSample = 1;
    private @Nullable HeardSlot reference;
    private int referenceLock;
    /** The reference's distance from the owner when it last had one. */
    private int soundDistance;

    private double soundTick;
    /** What keeps the grid from jumping when the reference changes, which those who hear this node would take for a slip. */
    private double biasTicks;

    RoundGrid(Timetable timetable) {
        this.timetable = timetable;
        holdDownRounds = 2 * PATIENCE_ROUNDS + 2 * timetable.longestDelayRounds();
    }

    /** Has a round start at a tick of this node's own clock. */
    void own(long firstNumber, long tick) {
        known = true;
        number = firstNumber;
        origin = (double) tick;
    }

    void observe(HeardSlot heard) {
        SlotTracker tracker = heard.tracker;
        if (!heard.slot.isSteady() || !tracker.isConfirmed() || !(follows(heard) || prefers(heard))) {
            return;
        }
        double seen = tracker.start() - timetable.dueSamples(heard.slot) * tracker.ticksPerSample();
        if (known && heard.slip() == null && (!follows(heard) || tracker.lockCount() != referenceLock)) {
            double apart = start(heard.slot, heard.number()) - tracker.start();
            biasTicks = Math.abs(apart) < timetable.guardSamples() / 4.0 ? apart : 0;
        }
        known = true;
        reference = heard;
        referenceLock = tracker.lockCount();
        number = heard.number();
        origin = seen + biasTicks;
        ticksPerSample = tracker.ticksPerSample();
        if (heard.distance() < Note.ADRIFT) {
            soundDistance = heard.distance();
            soundTick = tracker.start();
        }
    }

    boolean follows(HeardSlot heard) {
        return heard.equals(reference);
    }

    private boolean prefers(HeardSlot heard) {
        if (reference == null) {
            return true;
        }
        double silent = roundsSinceSound(heard.tracker.start());
        int limit =
                silent > holdDownRounds ? Note.ADRIFT : silent > PATIENCE_ROUNDS ? soundDistance + 1 : soundDistance;
        return heard.distance() < limit;
    }

    private double roundsSinceSound(double tick) {
        return (tick - soundTick) / timetable.roundSamples();
    }

    /** This node's distance from the owner, for its headers. */
    int distance(long tick) {
        return roundsSinceSound((double) tick) > PATIENCE_ROUNDS
                ? Note.ADRIFT
                : Math.min(Note.ADRIFT, soundDistance + 1);
    }

    /** The slot that it follows; null before it has heard any. */
    @Nullable
    HeardSlot reference() {
        return reference;
    }

    boolean isKnown() {
        return known;
    }

    double ticksPerSample() {
        return ticksPerSample;
    }

    /** The first tick of a slot's burst. */
    double start(Timetable.TimeSlot slot, long burst) {
        return origin + ((burst - number) * timetable.roundSamples() + timetable.dueSamples(slot)) * ticksPerSample;
    }

    /** The number of a slot's first burst that starts at a tick or later. */
    long firstFrom(Timetable.TimeSlot slot, double tick) {
        return number + (long) Math.ceil((tick - start(slot, number)) / (timetable.roundSamples() * ticksPerSample));
    }
}
