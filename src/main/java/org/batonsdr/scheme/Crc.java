package org.batonsdr.scheme;

import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.LinearMap;

/**
 * The CRC in the last bits of a batch of messages: the remainder by the default primitive polynomial of its degree. Not
 * thread-safe.
 */
final class Crc {
    private final BitPlanes payloads;
    private final BitPlanes stated;
    private final BitPlanes computed;
    private final LinearMap remainder;

    /** With no bits, every message passes. */
    Crc(BitPlanes messages, int bits) {
        payloads = messages.slice(0, messages.length() - bits);
        stated = messages.slice(payloads.length(), bits);
        computed = new BitPlanes(bits, messages.frames());
        GaloisField field = new GaloisField(Math.max(2, bits));
        remainder = new LinearMap(BitMatrix.of(
                payloads.length(), bits, (row, bit) -> (field.exp((long) bits + row) >> bit & 1) != 0));
    }

    void append() {
        remainder.apply(payloads, stated);
    }

    /** Writes the set of frames whose CRC does not hold. */
    void findFailures(long[] frames) {
        remainder.apply(payloads, computed);
        computed.add(stated);
        computed.nonZeroFrames(frames);
    }
}
