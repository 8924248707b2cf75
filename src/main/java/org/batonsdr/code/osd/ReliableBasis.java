package org.batonsdr.code.osd;

import java.util.Arrays;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Bits;

/**
 * A generator matrix brought to systematic form on one received word's most reliable independent positions.
 * Not thread-safe.
 */
final class ReliableBasis {
    /** Row r starts at {@code r * stride}. The rows run from the most reliable pivot to the least. */
    final long[] rows;

    final int[] pivots;
    final int stride;

    private final long[] original;
    private final long[] keys;

    ReliableBasis(BitMatrix generator) {
        stride = Bits.longs(generator.columns());
        original = new long[generator.rows() * stride];
        for (int row = 0; row < generator.rows(); row++) {
            System.arraycopy(generator.row(row), 0, original, row * stride, stride);
        }
        rows = new long[original.length];
        pivots = new int[generator.rows()];
        keys = new long[generator.columns()];
    }

    void reduce(float[] reliability) {
        // Floats that are not negative sort as their bits do.
        for (int position = 0; position < keys.length; position++) {
            keys[position] = (long) Float.floatToRawIntBits(reliability[position]) << 32 | position;
        }
        Arrays.sort(keys);
        System.arraycopy(original, 0, rows, 0, rows.length);
        for (int place = keys.length - 1, rank = 0; rank < pivots.length; place--) {
            int column = (int) keys[place];
            if (raisePivot(rank, column)) {
                clearColumn(rank, column);
                pivots[rank++] = column;
            }
        }
    }

    private boolean raisePivot(int rank, int column) {
        for (int row = rank * stride; row < rows.length; row += stride) {
            if ((rows[row + (column >>> 6)] >>> column & 1) != 0) {
                for (int i = 0; i < stride; i++) {
                    long held = rows[row + i];
                    rows[row + i] = rows[rank * stride + i];
                    rows[rank * stride + i] = held;
                }
                return true;
            }
        }
        return false;
    }

    /** Masks in place of branches: which rows have the bit cannot be predicted. */
    private void clearColumn(int rank, int column) {
        int home = column >>> 6;
        int pivot = rank * stride;
        for (int step = 1; step <= stride; step++) {
            // The element that holds the column goes last, since the others read it.
            int i = home + step < stride ? home + step : home + step - stride;
            long bits = rows[pivot + i];
            for (int row = 0; row < rows.length; row += stride) {
                rows[row + i] ^= bits & -(rows[row + home] >>> column & 1);
            }
            rows[pivot + i] = bits;
        }
    }
}
