package org.batonsdr.code;

import static org.batonsdr.BadInputException.require;

import org.batonsdr.plugin.Arguments;
import org.batonsdr.plugin.Parameter;

/**
 * What a word takes from a {@link CircularBuffer}: a first transmission and, under a split, the relay's retransmission.
 *
 * @param n the bits of both
 * @param sourceBits those of the first; n if there is no other
 */
public record Transmissions(int n, int sourceBits, int rv, int relayRv) {
    public static final int MAX_BITS = 1 << 17;

    public static final Parameter RV =
            Parameter.integer("rv", 0, 3, "the redundancy version").orElse(0);
    public static final Parameter RELAY_RV = Parameter.integer(
                    "relay_rv", 0, 3, "that of a split's relay; by default the next in the order 0, 2, 3, 1")
            .optional();
    public static final Parameter SOURCE_BITS = Parameter.integer(
                    "source_bits", 1, MAX_BITS, "a retransmission follows this many bits, as under a split")
            .optional();

    /** From the arguments {@link #RV}, {@link #RELAY_RV} and {@link #SOURCE_BITS}. */
    public static Transmissions of(Arguments arguments, int k, int n) {
        require(n >= k, "a word of %d bits cannot hold %d message bits; raise n or lower k", n, k);
        int sourceBits = arguments.has("source_bits") ? arguments.integer("source_bits") : n;
        require(
                sourceBits >= k && sourceBits <= n,
                "source_bits must be from k to n, here %d to %d, not %d",
                k,
                n,
                sourceBits);
        int rv = arguments.integer("rv");
        return new Transmissions(
                n, sourceBits, rv, arguments.has("relay_rv") ? arguments.integer("relay_rv") : after(rv));
    }

    private static int after(int rv) {
        return switch (rv) {
            case 0 -> 2;
            case 2 -> 3;
            case 3 -> 1;
            default -> 0;
        };
    }

    int relayBits() {
        return n - sourceBits;
    }

    Transmissions cutAt(int bits) {
        return new Transmissions(n, bits, rv, relayRv);
    }

    /** The first transmission alone. */
    Transmissions first() {
        return new Transmissions(sourceBits, sourceBits, rv, after(rv));
    }

    /** As they stand in a code's name, after its size. */
    public String arguments() {
        return (rv == 0 ? "" : ", rv=" + rv)
                + (relayRv == after(rv) ? "" : ", relay_rv=" + relayRv)
                + (sourceBits == n ? "" : ", source_bits=" + sourceBits);
    }
}
