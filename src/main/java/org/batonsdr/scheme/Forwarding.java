package org.batonsdr.scheme;

import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.GaloisField;

/**
 * Which frames a relay forwards.
 *
 * @param crcBits how many of the source's message bits the CRC takes; zero in the other modes
 */
public record Forwarding(Mode mode, int crcBits) {
    public static final Forwarding ALWAYS = new Forwarding(Mode.ALWAYS, 0);

    public enum Mode {
        /** Every frame, right or wrong, as in the papers. */
        ALWAYS,
        /** Those that pass a CRC. */
        CRC,
        /** Those that the relay's soft decoder is fairly sure of. */
        ADAPTIVE
    }

    public boolean maybeSilent() {
        return mode != Mode.ALWAYS;
    }

    /** The matrix that appends the CRC: the remainder by the default primitive polynomial of its degree. */
    BitMatrix appendCrc(int messageBits) {
        int payloadBits = messageBits - crcBits;
        if (crcBits == 0) {
            return BitMatrix.identity(payloadBits);
        }
        GaloisField field = new GaloisField(crcBits);
        return BitMatrix.identity(payloadBits)
                .beside(BitMatrix.of(
                        payloadBits, crcBits, (row, bit) -> (field.exp((long) crcBits + row) >> bit & 1) != 0));
    }
}
