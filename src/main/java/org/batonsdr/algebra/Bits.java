package org.batonsdr.algebra;

/** Bit vectors packed into longs: bit i is bit {@code i % 64} of element {@code i / 64}. */
public final class Bits {
    private Bits() {}

    /** How many longs hold this many bits. */
    public static int longs(int bits) {
        return (bits + 63) >>> 6;
    }

    public static boolean get(long[] bits, int index) {
        return (bits[index >>> 6] >>> index & 1) != 0;
    }

    public static void flip(long[] bits, int index) {
        bits[index >>> 6] ^= 1L << index;
    }

    /** Adds {@code other} to {@code bits}. */
    public static void xor(long[] bits, long[] other) {
        for (int i = 0; i < bits.length; i++) {
            bits[i] ^= other[i];
        }
    }

    public static int weight(long[] bits) {
        int weight = 0;
        for (long element : bits) {
            weight += Long.bitCount(element);
        }
        return weight;
    }

    /** The first set bit at or after {@code from}, or {@code 64 * bits.length} if there is none. */
    public static int next(long[] bits, int from) {
        for (int i = from >>> 6; i < bits.length; i++) {
            long element = i == from >>> 6 ? bits[i] & -1L << from : bits[i];
            if (element != 0) {
                return 64 * i + Long.numberOfTrailingZeros(element);
            }
        }
        return 64 * bits.length;
    }

    /** Of the first {@code count} bits of a vector, those that lie in its element {@code index}. */
    public static long mask(int count, int index) {
        int inside = count - 64 * index;
        return inside >= 64 ? -1L : inside <= 0 ? 0 : (1L << inside) - 1;
    }
}
