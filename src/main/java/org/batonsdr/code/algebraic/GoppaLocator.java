package org.batonsdr.code.algebraic;

import java.util.Arrays;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Polynomial;
import org.batonsdr.code.syndrome.ErrorLocator;

/** What Patterson's and Euclid's decoders share: the syndrome polynomial before, and the search for roots after. */
abstract class GoppaLocator implements ErrorLocator {
    final Polynomial modulus;
    private final int[] locators;
    /** 1 / (x - locator) modulo the modulus, for each position. */
    private final Polynomial[] terms;

    GoppaLocator(Polynomial modulus, int[] locators) {
        this.modulus = modulus;
        this.locators = locators;
        terms = new Polynomial[locators.length];
        Arrays.setAll(terms, i -> new Polynomial(modulus.field(), locators[i], 1).inverseMod(modulus));
    }

    /** A polynomial s of degree at most t with {@code s * syndrome = s'} modulo the modulus, if there is one. */
    abstract Polynomial errorLocator(Polynomial syndrome);

    @Override
    public final boolean locate(long[] word, long[] errors) {
        Polynomial syndrome = syndrome(word);
        Polynomial errorLocator = errorLocator(syndrome);
        if (errorLocator.isZero()) {
            return false;
        }
        for (int position = 0; position < locators.length; position++) {
            if (errorLocator.evaluate(locators[position]) == 0) {
                Bits.flip(errors, position);
            }
        }
        return syndrome(errors).plus(syndrome).isZero();
    }

    private Polynomial syndrome(long[] word) {
        Polynomial sum = new Polynomial(modulus.field());
        for (int position = Bits.next(word, 0); position < terms.length; position = Bits.next(word, position + 1)) {
            sum = sum.plus(terms[position]);
        }
        return sum;
    }
}
