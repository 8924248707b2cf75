package org.batonsdr.live.traffic;

import com.google.protobuf.ByteString;
import java.nio.ByteBuffer;
import java.time.InstantSource;
import java.util.ArrayDeque;
import org.batonsdr.live.protocol.wire.DatagramTally;

/** The datagrams that wait for one flow's frames. Those that have waited too long are dropped, oldest first. Thread-safe. */
final class SendQueue {
    static final long MAX_WAIT_MICROS = 500_000;
    /** Against a flood on a fast interface, which would fill the heap within the wait. */
    static final int MAX_BYTES = 8 << 20;
    /** What a waiting datagram takes of those beside its content. */
    private static final int UPKEEP_BYTES = 96;

    private final InstantSource clock;
    private final ArrayDeque<Datagram> waiting = new ArrayDeque<>();
    private final DatagramTally.Builder counts = DatagramTally.newBuilder();
    /** The rest of the datagram that is being sent. */
    private ByteBuffer rest = ByteBuffer.allocate(0);

    private long waitingBytes;
    private long lastMicros;

    SendQueue(InstantSource clock) {
        this.clock = clock;
    }

    synchronized void offer(ByteString content) {
        lastMicros = Math.max(lastMicros + 1, Datagram.micros(clock));
        waiting.add(new Datagram(lastMicros, content));
        waitingBytes += content.size();
        counts.setOffered(counts.getOffered() + 1);
        dropTheOldest();
    }

    private void dropTheOldest() {
        long oldest = Datagram.micros(clock) - MAX_WAIT_MICROS;
        while (!waiting.isEmpty()
                && (waiting.getFirst().micros() < oldest
                        || waitingBytes + (long) UPKEEP_BYTES * waiting.size() > MAX_BYTES)) {
            next();
            counts.setDropped(counts.getDropped() + 1);
        }
    }

    private Datagram next() {
        Datagram first = waiting.removeFirst();
        waitingBytes -= first.content().size();
        return first;
    }

    /** Writes one burst's bytes, as far as it has any, and returns what has happened since the last. */
    synchronized DatagramTally.Builder fill(byte[] burst) {
        dropTheOldest();
        for (int at = 0; at < burst.length && (rest.hasRemaining() || !waiting.isEmpty()); ) {
            rest = rest.hasRemaining() ? rest : ByteBuffer.wrap(next().framed());
            int length = Math.min(rest.remaining(), burst.length - at);
            rest.get(burst, at, length);
            at += length;
            counts.setSent(counts.getSent() + (rest.hasRemaining() ? 0 : 1));
        }
        DatagramTally.Builder told = counts.clone().setQueuedBytes(waitingBytes + rest.remaining());
        counts.clear();
        return told;
    }

    /** Sends the datagram in hand again from its start, since a new session's receiver has none of it. */
    synchronized void rewind() {
        if (rest.hasRemaining()) {
            rest.rewind();
        }
    }
}
