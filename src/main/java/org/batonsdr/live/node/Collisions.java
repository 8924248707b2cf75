package org.batonsdr.live.node;

import java.util.ArrayDeque;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.waveform.BurstFormat;

/**
 * Where recent bursts lay in time. A sender whose stream has slipped transmits into its neighbour's slot for a while, and
 * that is no fault of the channel either. Not thread-safe.
 */
final class Collisions {
    /** So much of a burst's edge holds only the tails of its pulses. */
    private static final int EDGE_TICKS = 16;

    private record Span(int slot, long number, double start, double end) {
        boolean hitsBodyOf(Span other) {
            return slot != other.slot
                    && end > other.start + BurstFormat.headSamples() + EDGE_TICKS
                    && start < other.end - EDGE_TICKS;
        }
    }

    private final int roundSamples;
    private final int capacity;
    private final ArrayDeque<Span> spans = new ArrayDeque<>();
    private boolean slipped;

    Collisions(Timetable timetable) {
        roundSamples = timetable.roundSamples();
        capacity = timetable.slots().size()
                * (3 * timetable.longestDelayRounds() + 2 * timetable.windowRounds() + timetable.maxCoast());
    }

    void add(Timetable.TimeSlot slot, long number, double start) {
        spans.add(new Span(slot.index(), number, start, start + slot.format().samples()));
        if (spans.size() > capacity) {
            spans.removeFirst();
        }
    }

    /** Moves the bursts that a slot coasted through onto its new grid, on which burst {@code number} starts at {@code start}. */
    void onSlip(Timetable.TimeSlot slot, SlipDetector.Slip slip, long number, double start) {
        slipped = true;
        spans.removeIf(span -> span.slot == slot.index() && span.number > slip.firstBurst());
        double lastConfirmed = start - slip.lateTicks() - (double) (number - slip.firstBurst()) * roundSamples;
        for (long earlier = slip.firstBurst(); earlier < number; earlier++) {
            double moved = start - (double) (number - earlier) * roundSamples;
            if (moved > lastConfirmed) {
                add(slot, earlier, moved);
            }
        }
    }

    /** Whether another burst overlapped the body of one with this number. Before any slip, that is the channel's doing. */
    boolean spoilt(long number) {
        return slipped
                && spans.stream()
                        .filter(own -> own.number == number)
                        .anyMatch(own -> spans.stream().anyMatch(other -> other.hitsBodyOf(own)));
    }
}
