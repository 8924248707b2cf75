package org.batonsdr.live.traffic;

import java.util.ArrayList;
import java.util.List;

/** Finds the whole datagrams in a flow's bytes, each once and in order. Not thread-safe. */
final class Reassembler {
    private final byte[] stuffed = new byte[Datagram.MAX_STUFFED_BYTES];
    private int length;
    private long lastMicros = Long.MIN_VALUE;

    /** Takes a burst's bytes, and returns the datagrams that end in it. */
    List<Datagram> add(byte[] burst) {
        List<Datagram> whole = new ArrayList<>();
        for (byte value : burst) {
            if (value != 0 && length < stuffed.length) {
                stuffed[length++] = value;
            } else if (value == 0 && length > 0) {
                Datagram.of(stuffed, length)
                        .filter(datagram -> datagram.micros() > lastMicros)
                        .ifPresent(datagram -> {
                            lastMicros = datagram.micros();
                            whole.add(datagram);
                        });
                length = 0;
            }
        }
        return whole;
    }
}
