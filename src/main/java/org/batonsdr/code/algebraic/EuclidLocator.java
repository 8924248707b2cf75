package org.batonsdr.code.algebraic;

import org.batonsdr.algebra.Polynomial;

/** Sugiyama's decoder (1975): Euclid's algorithm on the syndrome and a square Goppa polynomial of degree 2t. */
public final class EuclidLocator extends GoppaLocator {
    public EuclidLocator(Polynomial square, int[] locators) {
        super(square, locators);
    }

    @Override
    Polynomial errorLocator(Polynomial syndrome) {
        return syndrome.euclid(modulus, modulus.degree() / 2 - 1).multiplier();
    }
}
