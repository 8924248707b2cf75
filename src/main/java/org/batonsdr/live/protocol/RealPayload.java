package org.batonsdr.live.protocol;

import com.google.protobuf.ByteString;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.live.protocol.wire.BurstCounts;
import org.batonsdr.live.protocol.wire.Plan;

/** What frames carry beside the test pattern, which whitens it: nothing, a file, or datagrams. */
public interface RealPayload {
    RealPayload NONE = new FilePayload(ByteString.EMPTY, 1);

    /** The file that a session was prepared with, if any. */
    static RealPayload fileOf(SessionContext session) {
        return new FilePayload(
                session.prepare().getData(),
                session.plans().experiment().network().turns());
    }

    /** Whether there is any, so that a sink must {@link #deliver} what it decodes. */
    boolean exists();

    /** Adds one turn's bits to the test pattern. It gives the same bits whenever it is asked for the same burst. */
    void add(Plan plan, long burst, int turn, BitPlanes payloads);

    /** Takes what a sink has decoded of one turn of a round, less the test pattern. */
    void deliver(Plan plan, int turn, BitPlanes bits, BurstCounts.Builder round);
}
