package org.batonsdr.code.algebraic;

import org.batonsdr.algebra.Polynomial;

/**
 * Patterson's decoder (1975), for any square-free g of degree t.
 *
 * <p>With the error locator written as a^2 + x b^2, the key equation is a = b * sqrt(1/S + x) modulo g. If g is reducible,
 * S may share a factor with it and have no inverse. That factor then divides b, and the equation holds modulo the rest.
 */
public final class PattersonLocator extends GoppaLocator {
    private final Polynomial x;
    private final Polynomial rootOfX;

    public PattersonLocator(Polynomial goppa, int[] locators) {
        super(goppa, locators);
        x = Polynomial.monomial(goppa.field(), 1, 1);
        // g = e^2 + x o^2 is zero modulo g, and o^2 = g' has an inverse there.
        rootOfX = goppa.evenRoot().times(goppa.oddRoot().inverseMod(goppa)).mod(goppa);
    }

    @Override
    Polynomial errorLocator(Polynomial syndrome) {
        int t = modulus.degree();
        Polynomial shared = modulus.gcd(syndrome);
        if (2 * shared.degree() >= t) {
            return new Polynomial(modulus.field());
        }
        Polynomial rest = modulus.quotient(shared);
        Polynomial radicand = syndrome.inverseMod(rest).plus(x);
        Polynomial root = radicand.evenRoot().plus(rootOfX.times(radicand.oddRoot()));
        Polynomial.EuclidStep step = root.times(shared).euclid(rest, t / 2);
        Polynomial a = step.remainder();
        Polynomial b = step.multiplier().times(shared);
        return a.squared().plus(x.times(b.squared()));
    }
}
