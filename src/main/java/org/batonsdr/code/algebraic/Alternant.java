package org.batonsdr.code.algebraic;

import java.util.Arrays;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.GaloisField;
import org.batonsdr.algebra.Polynomial;

/**
 * The checks that Goppa, BCH and Reed-Solomon codes share: for each j below {@code checks}, the sum over positions of
 * symbol * multiplier * locator^j is zero. They guarantee a distance of {@code checks + 1}. Immutable.
 */
public final class Alternant {
    public final GaloisField field;
    final int[] locators;
    final int[] multipliers;
    public final int checks;

    Alternant(GaloisField field, int[] locators, int[] multipliers, int checks) {
        this.field = field;
        this.locators = locators;
        this.multipliers = multipliers;
        this.checks = checks;
    }

    /** The checks of a narrow-sense code: its words have the roots b, b^2, .., b^checks, where b = a^step. */
    public static Alternant narrowSense(GaloisField field, int length, int step, int checks) {
        int[] locators = new int[length];
        Arrays.setAll(locators, position -> field.exp((long) step * position));
        return new Alternant(field, locators, locators, checks);
    }

    /** The checks of a Goppa code. */
    public static Alternant goppa(Polynomial goppa, int[] locators) {
        int[] multipliers = new int[locators.length];
        Arrays.setAll(multipliers, position -> goppa.field().inverse(goppa.evaluate(locators[position])));
        return new Alternant(goppa.field(), locators, multipliers, goppa.degree());
    }

    /** The errors that these checks can correct. */
    public int t() {
        return checks / 2;
    }

    /** The checks on a binary word, m rows for each. */
    public BitMatrix binaryChecks() {
        int m = field.degree();
        long[][] rows = new long[checks * m][Bits.longs(locators.length)];
        for (int position = 0; position < locators.length; position++) {
            int entry = multipliers[position];
            for (int check = 0; check < checks; check++) {
                for (int bit = 0; bit < m; bit++) {
                    rows[check * m + bit][position >>> 6] |= (long) (entry >>> bit & 1) << position;
                }
                entry = field.multiply(entry, locators[position]);
            }
        }
        return new BitMatrix(rows, locators.length);
    }
}
