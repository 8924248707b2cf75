package org.batonsdr.code;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The circular buffer of LTE and 5G NR, which a transmission reads from its redundancy version's start, as often round as it takes. */
public final class CircularBuffer {
    /** A place that holds a filler or a dummy bit, and is passed over. */
    public static final int NULL = -1;

    private final int[] bits;
    private final IntUnaryOperator start;

    /**
     * @param bits for each place, its bit of the mother code or {@link #NULL}
     * @param start for each redundancy version, its first place
     */
    public CircularBuffer(int[] bits, IntUnaryOperator start) {
        this.bits = bits;
        this.start = start;
    }

    /** The mother code's bit at each position of the word. */
    public int[] read(Transmissions transmissions) {
        return IntStream.concat(
                        read(transmissions.rv(), transmissions.sourceBits()),
                        read(transmissions.relayRv(), transmissions.relayBits()))
                .toArray();
    }

    private IntStream read(int rv, int count) {
        return IntStream.iterate(start.applyAsInt(rv), place -> (place + 1) % bits.length)
                .map(place -> bits[place])
                .filter(bit -> bit != NULL)
                .limit(count);
    }
}
