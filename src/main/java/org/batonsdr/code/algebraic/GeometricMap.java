package org.batonsdr.code.algebraic;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.dsp.IncubatorModule;

/**
 * Does the work of a {@link SymbolMap} for a matrix whose rows are geometric sequences. Every multiple of such a row is a
 * window on one of a few periodic sequences, so a whole symbol takes one look-up, and yet the tables stay small. Immutable.
 */
class GeometricMap {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final int degree;
    private final int longs;
    /** A symbol to a byte. The first window is zeros. */
    final byte[] sequences;
    /** By row and symbol: where the product's window starts. */
    private final int[] windows;

    /** Each row has a first entry and a ratio, neither of them zero. A product's length is a multiple of {@code grain}. */
    GeometricMap(GaloisField field, int[] firsts, int[] ratios, int columns, int grain) {
        int rows = firsts.length;
        degree = field.degree();
        longs = (columns + grain - 1) / grain * grain / Long.BYTES;
        int width = Long.BYTES * longs;
        int[] cycles = new int[rows];
        Arrays.setAll(
                cycles,
                row -> BigInteger.valueOf(field.log(ratios[row]))
                        .gcd(BigInteger.valueOf(field.order()))
                        .intValue());
        sequences =
                new byte[width + rows * field.order() + Arrays.stream(cycles).sum() * width];
        windows = new int[rows << degree];
        for (int row = 0, at = width; row < rows; row++) {
            int first = firsts[row];
            int ratio = ratios[row];
            int period = field.order() / cycles[row];
            for (int cycle = 0; cycle < cycles[row]; cycle++) {
                for (int i = 0, entry = field.exp(cycle);
                        i < period + width;
                        i++, entry = field.multiply(entry, ratio)) {
                    if (i < period) {
                        windows[(row << degree) + field.divide(entry, first)] = at;
                    }
                    sequences[at++] = (byte) entry;
                }
            }
        }
    }

    static GeometricMap plain(GaloisField field, int[] firsts, int[] ratios, int columns) {
        return new GeometricMap(field, firsts, ratios, columns, 4 * Long.BYTES);
    }

    /** On the Vector API where this JVM has it, and the product is long enough to gain. */
    static GeometricMap best(GaloisField field, int[] firsts, int[] ratios, int columns) {
        return columns > 2 * Long.BYTES
                ? IncubatorModule.twin(GeometricMap.class, field, firsts, ratios, columns)
                        .orElseGet(() -> plain(field, firsts, ratios, columns))
                : plain(field, firsts, ratios, columns);
    }

    /** Where a symbol's multiple of a row is in {@link #sequences}, from the product's long {@code at} on. */
    final int window(int row, int symbol, int at) {
        return windows[(row << degree) + symbol] + Long.BYTES * at;
    }

    /** An array for {@link #apply} to write. It may hold more columns than were asked for, which are not zero. */
    long[] newProduct() {
        return new long[longs];
    }

    /** As {@link SymbolMap#apply}. */
    void apply(int[] symbols, int first, int step, int end, long[] product) {
        int at = 0;
        for (; at + 8 <= longs; at += 8) {
            sumEight(symbols, first, step, end, product, at);
        }
        if (at < longs) {
            sumFour(symbols, first, step, end, product, at);
        }
    }

    private void sumFour(int[] symbols, int first, int step, int end, long[] product, int at) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        for (int row = first; row < end; row += step) {
            int window = window(row, symbols[row], at);
            a ^= (long) LONG.get(sequences, window);
            d ^= (long) LONG.get(sequences, window + 24);
            b ^= (long) LONG.get(sequences, window + 8);
            c ^= (long) LONG.get(sequences, window + 16);
        }
        product[at] = a;
        product[at + 1] = b;
        product[at + 2] = c;
        product[at + 3] = d;
    }

    private void sumEight(int[] symbols, int first, int step, int end, long[] product, int at) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        long e = 0;
        long f = 0;
        long g = 0;
        long h = 0;
        for (int row = first; row < end; row += step) {
            int window = window(row, symbols[row], at);
            a ^= (long) LONG.get(sequences, window);
            h ^= (long) LONG.get(sequences, window + 56);
            b ^= (long) LONG.get(sequences, window + 8);
            c ^= (long) LONG.get(sequences, window + 16);
            d ^= (long) LONG.get(sequences, window + 24);
            e ^= (long) LONG.get(sequences, window + 32);
            f ^= (long) LONG.get(sequences, window + 40);
            g ^= (long) LONG.get(sequences, window + 48);
        }
        product[at] = a;
        product[at + 1] = b;
        product[at + 2] = c;
        product[at + 3] = d;
        product[at + 4] = e;
        product[at + 5] = f;
        product[at + 6] = g;
        product[at + 7] = h;
    }
}
