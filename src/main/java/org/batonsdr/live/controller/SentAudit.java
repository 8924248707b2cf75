package org.batonsdr.live.controller;

import java.util.ArrayDeque;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.batonsdr.live.protocol.wire.Sent;

/**
 * Takes a point's frames sent from the source's own word on each burst, which may come before or after the destination's.
 * Until it has come, the ledger's figure stands in. Belongs to the controller's thread.
 */
final class SentAudit {
    /** A source of release 0.1.0 says nothing, and nothing may pile up for that. */
    private static final int MAX_OPEN = 1 << 16;

    private record Booked(long burst, PointTally point, int frames) {}

    private final NavigableMap<Long, Sent> told = new TreeMap<>();
    private final ArrayDeque<Booked> booked = new ArrayDeque<>();
    private long toldUntil = -1;

    void onSent(Sent sent) {
        told.put(sent.getBurst(), sent);
        if (told.size() > MAX_OPEN) {
            told.pollFirstEntry();
        }
        toldUntil = Math.max(toldUntil, sent.getBurst() + 1);
        match();
    }

    /** The ledger has given this many of a burst's frames to a point. Bursts come in order. */
    void onBooked(long burst, PointTally point, int frames) {
        point.addSent(frames);
        if (booked.size() < MAX_OPEN) {
            booked.add(new Booked(burst, point, frames));
        }
        match();
    }

    /** How far the source has come, of the bursts below {@code granted}. */
    long sentUntil(long granted) {
        return toldUntil < 0 ? granted : Math.min(granted, toldUntil);
    }

    private void match() {
        while (!booked.isEmpty() && booked.getFirst().burst < toldUntil) {
            Booked next = booked.removeFirst();
            Sent sent = told.getOrDefault(next.burst, Sent.getDefaultInstance());
            told.headMap(next.burst, true).clear();
            if (!sent.getSkipped()) {
                next.point.addSent((long) sent.getFrames() - next.frames);
            }
        }
    }
}
