package org.batonsdr.live.radio;

/** What a {@link Tag#BURST} says of the burst that starts at it. */
public record BurstMark(long number, int slot) {
    private static final int TOP = 56;

    /** The slot's lowest three bits, then the number, and the rest of the slot in the top byte. */
    public long pack() {
        return (long) (slot >> 3) << TOP | number << 3 | (slot & 7);
    }

    public static BurstMark unpack(long bits) {
        return new BurstMark((bits & ((1L << TOP) - 1)) >>> 3, (int) (bits >>> TOP) << 3 | (int) (bits & 7));
    }
}
