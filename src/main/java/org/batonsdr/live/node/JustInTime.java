package org.batonsdr.live.node;

import org.batonsdr.experiment.Timetable;
import org.batonsdr.live.protocol.SessionContext;

/**
 * Holds each round of a source back until the emulator is about to play it. A source that used its whole window would leave a
 * datagram waiting for the rounds that it had already made. It hears nothing, so the grants are its clock: each says that the round
 * one window before its end has begun. Not thread-safe.
 */
final class JustInTime {
    /** Where grants are late it goes on at this share of real time, and so loses again any lead that it has gained. */
    private static final double OWN_PACE = 0.98;

    private final SessionContext context;
    private final int window;
    private final double roundNanos;
    private long dueNanos;

    JustInTime(SessionContext context, Timetable timetable) {
        this.context = context;
        window = timetable.windowRounds();
        roundNanos = 1e9 * timetable.roundSeconds();
        dueNanos = context.clock().nanos();
    }

    /** Whether a round must be made now: half a round before it begins. It then expects to be asked about the next. */
    boolean takeTurn(long number) {
        long now = context.clock().nanos();
        long roundsAhead = number - (context.granted() - window);
        if (roundsAhead <= 1) {
            dueNanos = now + Math.min(dueNanos - now, roundsAhead == 1 ? (long) (roundNanos / 2) : 0);
        }
        if (now - dueNanos < 0) {
            return false;
        }
        dueNanos = now + (long) (roundNanos / OWN_PACE);
        return true;
    }
}
