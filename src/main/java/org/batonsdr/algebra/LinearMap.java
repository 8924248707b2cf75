package org.batonsdr.algebra;

/** Multiplies every word of a batch by one matrix, a plane at a time. Immutable. */
public final class LinearMap {
    private final BitMatrix columns;

    public LinearMap(BitMatrix matrix) {
        columns = matrix.transposed();
    }

    /** Writes each word of {@code input} times the matrix to {@code output}, which shares no plane with it. */
    public void apply(BitPlanes input, BitPlanes output) {
        for (int position = 0; position < columns.rows(); position++) {
            long[] terms = columns.row(position);
            long[] sum = output.plane(position);
            int group = 0;
            for (; group + 4 <= sum.length; group += 4) {
                sumFourGroups(input, terms, sum, group);
            }
            for (; group < sum.length; group++) {
                long value = 0;
                for (int term = Bits.next(terms, 0); term < columns.columns(); term = Bits.next(terms, term + 1)) {
                    value ^= input.plane(term)[group];
                }
                sum[group] = value;
            }
        }
    }

    /** Four sums at once stay in registers, and share the walk over the terms. */
    private static void sumFourGroups(BitPlanes input, long[] terms, long[] sum, int group) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        for (int i = 0; i < terms.length; i++) {
            for (long rest = terms[i]; rest != 0; rest &= rest - 1) {
                long[] plane = input.plane(64 * i + Long.numberOfTrailingZeros(rest));
                a ^= plane[group];
                b ^= plane[group + 1];
                c ^= plane[group + 2];
                d ^= plane[group + 3];
            }
        }
        sum[group] = a;
        sum[group + 1] = b;
        sum[group + 2] = c;
        sum[group + 3] = d;
    }
}
