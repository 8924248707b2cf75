package org.batonsdr.code.algebraic;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.batonsdr.algebra.GaloisField;

/**
 * Multiplies a vector by a matrix over a field of at most 2^8 elements, by tables. A symbol's multiple of its whole row is
 * looked up, eight products to a long. Immutable.
 */
public final class SymbolMap {
    public static final int MAX_DEGREE = 8;
    /** Above this a table has an entry for each half of a symbol, so that it stays in the cache. */
    private static final int MAX_WHOLE_SYMBOL_BYTES = 1 << 18;

    private static final int HALF_BITS = 4;
    private static final int HALF_VALUES = 1 << HALF_BITS;
    /** So many longs are summed in registers. */
    private static final int BLOCK = 4;

    private static final long LOW_SEVEN_BITS = 0x7F7F7F7F7F7F7F7FL;
    /** Multiplying by it moves the lowest bit of each byte into the highest byte. */
    private static final long GATHER = 0x0102040810204080L;

    private final boolean halves;
    /** How many entries a row has. */
    private final int values;

    private final int longs;
    /** By block of outputs; then by row, symbol and long. A last block may have only two longs. */
    private final long[][] tables;

    public SymbolMap(GaloisField field, int rows, int columns, IntBinaryOperator entry) {
        longs = longs(columns);
        halves = (long) Long.BYTES * rows * longs * (field.order() + 1) > MAX_WHOLE_SYMBOL_BYTES
                && field.degree() > HALF_BITS + 1;
        values = halves ? 2 * HALF_VALUES : field.order() + 1;
        tables = new long[(longs + BLOCK - 1) / BLOCK][];
        Arrays.setAll(tables, block -> new long[rows * values * width(block)]);
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                int factor = entry.applyAsInt(row, column);
                int block = column / 8 / BLOCK;
                for (int value = 0; value < values; value++) {
                    int symbol = halves && value >= HALF_VALUES ? (value - HALF_VALUES) << HALF_BITS : value;
                    tables[block][(row * values + value) * width(block) + column / 8 % BLOCK] |=
                            (long) field.multiply(symbol & field.order(), factor) << (column % 8 * 8);
                }
            }
        }
    }

    /** The length of a product. */
    static int longs(int columns) {
        return (columns + 15) / 16 * 2;
    }

    private int width(int block) {
        return Math.min(BLOCK, longs - BLOCK * block);
    }

    /** An array for {@link #apply} to write. */
    public long[] newProduct() {
        return new long[longs];
    }

    /** One symbol of a product. */
    public static int symbol(long[] product, int column) {
        return (int) (product[column >>> 3] >>> (column << 3)) & 0xFF;
    }

    /** A bit for each of a long's eight symbols, set where that is zero. */
    static long zeros(long symbols) {
        long zeroBytes = ~((symbols & LOW_SEVEN_BITS) + LOW_SEVEN_BITS | symbols | LOW_SEVEN_BITS) >>> 7;
        return (zeroBytes * GATHER) >>> 56;
    }

    /** Sums the rows {@code first}, {@code first + step}, .. below {@code end}, each times the symbol of its number. */
    public void apply(int[] symbols, int first, int step, int end, long[] product) {
        for (int block = 0; block < tables.length; block++) {
            if (width(block) < BLOCK) {
                sumTwo(tables[block], symbols, first, step, end, product, BLOCK * block);
            } else if (halves) {
                sumFourByHalves(tables[block], symbols, first, step, end, product, BLOCK * block);
            } else {
                sumFour(tables[block], symbols, first, step, end, product, BLOCK * block);
            }
        }
    }

    private void sumTwo(long[] table, int[] symbols, int first, int step, int end, long[] product, int at) {
        long a = 0;
        long b = 0;
        for (int row = first; row < end; row += step) {
            int symbol = symbols[row];
            if (halves) {
                int high = 2 * (row * values + HALF_VALUES + (symbol >>> HALF_BITS));
                a ^= table[high];
                b ^= table[high + 1];
                symbol &= HALF_VALUES - 1;
            }
            int entry = 2 * (row * values + symbol);
            a ^= table[entry];
            b ^= table[entry + 1];
        }
        product[at] = a;
        product[at + 1] = b;
    }

    private void sumFour(long[] table, int[] symbols, int first, int step, int end, long[] product, int at) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        for (int row = first; row < end; row += step) {
            int entry = BLOCK * (row * values + symbols[row]);
            a ^= table[entry];
            d ^= table[entry + 3];
            b ^= table[entry + 1];
            c ^= table[entry + 2];
        }
        product[at] = a;
        product[at + 1] = b;
        product[at + 2] = c;
        product[at + 3] = d;
    }

    private static void sumFourByHalves(
            long[] table, int[] symbols, int first, int step, int end, long[] product, int at) {
        long a = 0;
        long b = 0;
        long c = 0;
        long d = 0;
        for (int row = first; row < end; row += step) {
            int symbol = symbols[row];
            int low = BLOCK * (2 * HALF_VALUES * row + (symbol & HALF_VALUES - 1));
            int high = BLOCK * (2 * HALF_VALUES * row + HALF_VALUES + (symbol >>> HALF_BITS));
            a ^= table[low] ^ table[high];
            d ^= table[low + 3] ^ table[high + 3];
            b ^= table[low + 1] ^ table[high + 1];
            c ^= table[low + 2] ^ table[high + 2];
        }
        product[at] = a;
        product[at + 1] = b;
        product[at + 2] = c;
        product[at + 3] = d;
    }
}
