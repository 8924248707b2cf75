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
            int lane = 0;
            for (; lane + 4 <= sum.length; lane += 4) {
                sumFourLanes(input, terms, sum, lane);
            }
            for (; lane < sum.length; lane++) {
                long value = 0;
                for (int term = Bits.next(terms, 0); term < columns.columns(); term = Bits.next(terms, term + 1)) {
                    value ^= input.plane(term)[lane];
                }
                sum[lane] = value;
            }
        }
    }

    /** Four sums at once stay in registers, and share the walk over the terms. */
    private static void sumFourLanes(BitPlanes input, long[] terms, long[] sum, int lane) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        for (int i = 0; i < terms.length; i++) {
            for (long rest = terms[i]; rest != 0; rest &= rest - 1) {
                long[] plane = input.plane(64 * i + Long.numberOfTrailingZeros(rest));
                a ^= plane[lane];
                b ^= plane[lane + 1];
                c ^= plane[lane + 2];
                d ^= plane[lane + 3];
            }
        }
        sum[lane] = a;
        sum[lane + 1] = b;
        sum[lane + 2] = c;
        sum[lane + 3] = d;
    }
}
