package org.batonsdr.scheme;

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
        ADAPTIVE,
        /** Those that pass a CRC, and that the destination asks for because they failed it there. */
        ON_REQUEST;

        public boolean hasCrc() {
            return this == CRC || this == ON_REQUEST;
        }
    }

    public boolean isOnRequest() {
        return mode == Mode.ON_REQUEST;
    }

    public boolean maybeSilent() {
        return mode != Mode.ALWAYS;
    }
}
