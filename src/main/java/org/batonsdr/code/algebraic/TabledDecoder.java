package org.batonsdr.code.algebraic;

import java.util.Arrays;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.GaloisField;

/**
 * Decodes one Reed-Solomon word at a time, and decides as {@link BerlekampMassey} does, which it leaves erasures to. The
 * syndromes and Chien's search are each a {@link GeometricMap}. The error values come from Horiguchi and Koetter's formula,
 * which needs no evaluator: only the recurrence as it was before it last grew.
 */
public final class TabledDecoder implements SymbolDecoder {
    /** Every table has one size, so that a mask proves an index to be in range. */
    private static final int SYMBOLS = 1 << SymbolMap.MAX_DEGREE;
    /** Stands for the logarithm of zero: a sum with it points at zeros. */
    private static final int LOG_ZERO = 2 * SYMBOLS - 1;

    /** The tables of one code, whose message is its last symbols and whose locators are 1, b, b^2, .. Immutable. */
    public static final class Tables {
        private final Alternant code;
        private final GeometricMap syndromes;
        /** From a polynomial to its value at the inverse of each locator. */
        private final GeometricMap values;

        private final int[] logs = new int[SYMBOLS];
        private final int[] powers = new int[4 * SYMBOLS];
        private final int[] inverseLocatorLogs;
        private final int[] multiplierLogs;

        public Tables(Alternant code) {
            this.code = code;
            GaloisField field = code.field;
            int n = code.locators.length;
            syndromes = GeometricMap.best(field, code.multipliers, code.locators, code.checks);
            int[] ones = new int[code.t() + 1];
            int[] ratios = new int[ones.length];
            Arrays.fill(ones, 1);
            Arrays.setAll(ratios, power -> field.power(code.locators[1], -power));
            values = GeometricMap.best(field, ones, ratios, n);
            Arrays.setAll(logs, x -> x == 0 || x > field.order() ? LOG_ZERO : field.log(x));
            Arrays.setAll(powers, log -> log < LOG_ZERO ? field.exp(log) : 0);
            inverseLocatorLogs = Arrays.stream(code.locators)
                    .map(field::inverse)
                    .map(field::log)
                    .toArray();
            multiplierLogs = Arrays.stream(code.multipliers).map(field::log).toArray();
        }
    }

    private final Tables tables;
    private final SymbolDecoder withErasures;
    private final int checks;
    private final int order;
    private final long[] syndromes;
    private final int[] syndromeLogs;
    private final int[] locator;
    // The logarithms of the locator's coefficients, and of what they were before it last grew.
    private int[] locatorLogs;
    private int[] earlierLogs;
    private int earlierLength;
    private int earlierStep;
    private int earlierDiscrepancyLog;
    private final long[] even;
    private final long[] odd;
    private final long[] roots;

    public TabledDecoder(Tables tables, SymbolDecoder withErasures) {
        this.tables = tables;
        this.withErasures = withErasures;
        checks = tables.code.checks;
        order = tables.code.field.order();
        syndromes = tables.syndromes.newProduct();
        syndromeLogs = new int[checks];
        locator = new int[tables.code.t() + 1];
        locatorLogs = new int[locator.length];
        earlierLogs = new int[locator.length];
        even = tables.values.newProduct();
        odd = tables.values.newProduct();
        roots = new long[Bits.longs(tables.code.locators.length)];
    }

    @Override
    public int decode(int[] word, int[] erasures, int[] message) {
        if (erasures.length > 0) {
            return withErasures.decode(word, erasures, message);
        }
        tables.syndromes.apply(word, 0, 1, word.length, syndromes);
        int any = 0;
        for (int check = 0; check < syndromeLogs.length; check++) {
            int syndrome = SymbolMap.symbol(syndromes, check);
            syndromeLogs[check] = log(tables.logs, syndrome);
            any |= syndrome;
        }
        if (any == 0) {
            return 0;
        }
        int length = findLocator();
        if (length == FAILED || findRoots(length, word.length) != length) {
            return FAILED;
        }
        correct(message);
        return length;
    }

    private static int log(int[] logs, int symbol) {
        return logs[symbol & logs.length - 1];
    }

    private static int power(int[] powers, int log) {
        return powers[log & powers.length - 1];
    }

    /** Berlekamp and Massey's algorithm. Returns the recurrence's length. */
    private int findLocator() {
        int[] logs = tables.logs;
        int[] powers = tables.powers;
        Arrays.fill(locator, 0);
        locator[0] = 1;
        earlierLength = 0;
        earlierStep = -1;
        earlierDiscrepancyLog = 0;
        int length = 0;
        for (int step = 0; step < checks; step++) {
            int discrepancy = 0;
            for (int i = 0; i <= length; i++) {
                discrepancy ^= power(powers, locatorLogs[i] + syndromeLogs[step - i]);
            }
            if (discrepancy == 0) {
                continue;
            }
            int newLength = Math.max(length, step + 1 - length);
            if (newLength >= locator.length) {
                return FAILED;
            }
            int discrepancyLog = log(logs, discrepancy);
            int factorLog = discrepancyLog - earlierDiscrepancyLog;
            factorLog += factorLog >> 31 & order;
            int shift = step - earlierStep;
            for (int i = 0; i <= earlierLength; i++) {
                locator[i + shift] ^= power(powers, factorLog + earlierLogs[i]);
            }
            if (newLength > length) {
                int[] free = earlierLogs;
                earlierLogs = locatorLogs;
                locatorLogs = free;
                earlierLength = length;
                earlierStep = step;
                earlierDiscrepancyLog = discrepancyLog;
                length = newLength;
            }
            for (int i = 1; i <= length; i++) {
                locatorLogs[i] = log(logs, locator[i]);
            }
        }
        return length;
    }

    /** The roots are where the locator's even and odd terms agree. Returns their number. */
    private int findRoots(int length, int n) {
        tables.values.apply(locator, 0, 2, length + 1, even);
        tables.values.apply(locator, 1, 2, length + 1, odd);
        int count = 0;
        for (int group = 0; group < roots.length; group++) {
            long found = 0;
            for (int i = Math.min(even.length, 8 * group + 8) - 1; i >= 8 * group; i--) {
                found = found << 8 | SymbolMap.zeros(even[i] ^ odd[i]);
            }
            roots[group] = found & Bits.mask(n, group);
            count += Long.bitCount(roots[group]);
        }
        return count;
    }

    /** At a root z the error is discrepancy * z^step / (earlier(z) * odd(z) * multiplier), of the step of the last growth. */
    private void correct(int[] message) {
        int[] logs = tables.logs;
        int[] powers = tables.powers;
        for (int i = 0; i <= earlierLength; i++) {
            locator[i] = power(powers, earlierLogs[i]);
        }
        long[] earlier = even;
        tables.values.apply(locator, 0, 1, earlierLength + 1, earlier);
        int degree = tables.code.field.degree();
        for (int group = 0; group < roots.length; group++) {
            for (long rest = roots[group] & ~Bits.mask(checks, group); rest != 0; rest &= rest - 1) {
                int position = 64 * group + Long.numberOfTrailingZeros(rest);
                int log = earlierDiscrepancyLog
                        + earlierStep * tables.inverseLocatorLogs[position]
                        + 3 * order
                        - log(logs, SymbolMap.symbol(earlier, position))
                        - log(logs, SymbolMap.symbol(odd, position))
                        - tables.multiplierLogs[position];
                // Twice, this brings the logarithm into the table without changing it modulo 2^m - 1.
                log = (log & order) + (log >>> degree);
                message[position - checks] ^= power(powers, (log & order) + (log >>> degree));
            }
        }
    }
}
