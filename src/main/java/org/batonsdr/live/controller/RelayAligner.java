package org.batonsdr.live.controller;

import java.util.Optional;
import java.util.OptionalLong;
import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.wire.Nudge;
import org.batonsdr.live.protocol.wire.Placement;
import org.batonsdr.live.protocol.wire.Relayed;
import org.batonsdr.network.Role;

/**
 * Puts a relay on a continuous stream into its slot, and keeps it there. Nothing tells it of an underflow, which delays all that it sends from
 * then on, so it is nudged back by what the destination sees. Belongs to the controller's thread.
 */
final class RelayAligner {
    /** One or two readings may be of a slot that has found its new grid before the other has. */
    private static final int READINGS = 3;

    private static final double AGREEMENT_SAMPLES = 8;

    private final Timetable timetable;
    /** Whether a relay waits for this sender's own messages, so that they must not come whole rounds late. */
    private final boolean awaited;

    private int roundsAhead;
    private boolean placed;
    private OptionalLong usualRounds = OptionalLong.empty();
    private int nudges;
    private long validFrom;
    private int agreeing;
    private double lastError;

    RelayAligner(Timetable timetable, Role sender) {
        this.timetable = timetable;
        awaited = !timetable.network().isStar()
                && timetable.sentBy(sender).stream()
                        .allMatch(slot -> timetable.inputs(slot).isEmpty());
    }

    /** For a sender that has never been seen beside another: a move that may take it out from under that one's bursts. */
    Optional<Nudge> hunt() {
        return placed
                ? Optional.empty()
                : Optional.of(
                        nudge(timetable.roundSamples() / (2L * timetable.slots().size())));
    }

    private Nudge nudge(long samples) {
        nudges++;
        agreeing = 0;
        validFrom = Long.MAX_VALUE;
        return Nudge.newBuilder()
                .setSamples(samples)
                .setRoundsAhead(roundsAhead)
                .build();
    }

    void onRelayed(Relayed relayed) {
        if (relayed.getNudges() == nudges) {
            validFrom = Math.min(validFrom, relayed.getBurst());
        }
    }

    private double tolerance() {
        return timetable.guardSamples() / 4.0;
    }

    /** How to move the sender's stream, if at all. */
    Optional<Nudge> onPlacement(Placement placement) {
        if (placement.getBurst() < validFrom) {
            return Optional.empty();
        }
        placed = true;
        double late = placement.getLateSamples() + (double) roundsAhead * timetable.roundSamples();
        long rounds = Math.round(late / timetable.roundSamples());
        // At first it is only delayed, since it may have no slack to give, unless it has started with a long backlog.
        long nextSlot = (long) Math.ceil((late - tolerance()) / timetable.roundSamples());
        usualRounds = OptionalLong.of(usualRounds.orElse(Math.min(nextSlot, timetable.windowRounds() / 2)));
        // Whole rounds of delay do no harm and give a slow host slack, but the destination waits only so long.
        long kept =
                Math.max(usualRounds.getAsLong(), Math.min(usualRounds.getAsLong() + timetable.delayRounds(), rounds));
        double error = late - (double) kept * timetable.roundSamples();
        agreeing = Math.abs(error - lastError) < AGREEMENT_SAMPLES ? agreeing + 1 : 1;
        lastError = error;
        int ahead = awaited ? (int) Math.max(0, kept) : 0;
        if (agreeing < READINGS || (Math.abs(error) <= tolerance() && ahead == roundsAhead)) {
            return Optional.empty();
        }
        roundsAhead = ahead;
        return Optional.of(nudge(-Math.round(error)));
    }
}
