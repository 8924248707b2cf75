package org.batonsdr.code.algebraic;

import java.util.Arrays;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.code.syndrome.ErrorLocator;

/** Bounded-distance decoding of an alternant code: Berlekamp and Massey's locator, Chien's search, Forney's values. */
public final class BerlekampMassey implements ErrorLocator {
    private final Alternant code;
    private final GaloisField field;
    private final int symbolBits;
    private final int[] syndromes;
    /** The shortest recurrence of the syndromes. Read from index 0 down in degree, it is the error locator. */
    private final int[] connection;

    private final int[] previous;
    private final int[] held;
    private final int[] evaluator;

    public BerlekampMassey(Alternant code, int symbolBits) {
        this.code = code;
        this.symbolBits = symbolBits;
        field = code.field;
        syndromes = new int[code.checks];
        connection = new int[code.t() + 1];
        previous = new int[connection.length];
        held = new int[connection.length];
        evaluator = new int[connection.length];
    }

    @Override
    public boolean locate(long[] word, long[] errors) {
        findSyndromes(word);
        int degree = findRecurrence();
        if (degree > code.t()) {
            return false;
        }
        for (int i = 0; i < degree; i++) {
            evaluator[i] = discrepancy(i, i);
        }
        int found = 0;
        for (int position = 0; position < code.locators.length && found < degree; position++) {
            if (evaluate(connection, degree, code.locators[position]) == 0) {
                if (!addError(position, degree, errors)) {
                    return false;
                }
                found++;
            }
        }
        return found == degree;
    }

    private void findSyndromes(long[] word) {
        Arrays.fill(syndromes, 0);
        int bit = Bits.next(word, 0);
        while (bit < 64 * word.length) {
            int position = bit / symbolBits;
            int symbol = 0;
            for (; bit < (position + 1) * symbolBits && bit < 64 * word.length; bit = Bits.next(word, bit + 1)) {
                symbol |= 1 << (bit - position * symbolBits);
            }
            int term = field.multiply(symbol, code.multipliers[position]);
            for (int j = 0; j < syndromes.length; j++) {
                syndromes[j] ^= term;
                term = field.multiply(term, code.locators[position]);
            }
        }
    }

    /** Returns the recurrence's length, or stops at one longer than t. Every syndrome is used, also an odd last one. */
    private int findRecurrence() {
        Arrays.fill(connection, 0);
        Arrays.fill(previous, 0);
        connection[0] = 1;
        previous[0] = 1;
        int length = 0;
        int shift = 1;
        int previousDiscrepancy = 1;
        for (int step = 0; step < syndromes.length && length <= code.t(); step++, shift++) {
            int discrepancy = discrepancy(step, length);
            if (discrepancy == 0) {
                continue;
            }
            System.arraycopy(connection, 0, held, 0, held.length);
            int factor = field.divide(discrepancy, previousDiscrepancy);
            for (int i = shift; i < connection.length; i++) {
                connection[i] ^= field.multiply(factor, previous[i - shift]);
            }
            if (2 * length <= step) {
                length = step + 1 - length;
                System.arraycopy(held, 0, previous, 0, held.length);
                previousDiscrepancy = discrepancy;
                shift = 0;
            }
        }
        return length;
    }

    private int discrepancy(int step, int length) {
        int sum = 0;
        for (int i = 0; i <= length; i++) {
            sum ^= field.multiply(connection[i], syndromes[step - i]);
        }
        return sum;
    }

    /** Forney's formula. Fails at a repeated root, or where the value is not a symbol of the code. */
    private boolean addError(int position, int degree, long[] errors) {
        int x = code.locators[position];
        int slope = 0;
        for (int i = 0; i < degree; i++) {
            slope = field.multiply(slope, x) ^ ((degree - i) % 2 == 1 ? connection[i] : 0);
        }
        if (slope == 0) {
            return false;
        }
        int value = field.divide(evaluate(evaluator, degree - 1, x), field.multiply(slope, code.multipliers[position]));
        for (int bit = 0; bit < symbolBits; bit++) {
            int index = position * symbolBits + bit;
            errors[index >>> 6] |= (long) (value >>> bit & 1) << index;
        }
        return value >>> symbolBits == 0;
    }

    /** Horner's rule, with the leading coefficient first. */
    private int evaluate(int[] coefficients, int degree, int x) {
        int value = 0;
        for (int i = 0; i <= degree; i++) {
            value = field.multiply(value, x) ^ coefficients[i];
        }
        return value;
    }
}
