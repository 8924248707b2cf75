package org.batonsdr.code.polar;

import org.batonsdr.code.LinearCode;

/** A code whose word is taken from one {@link MotherCode}: what {@link PolarDecoder} decodes. */
abstract class PolarBlock extends LinearCode {
    PolarBlock(String name, int n, int k) {
        super(name, n, k);
    }

    abstract MotherCode mother();

    abstract int crcBits();

    /** Whether either half of the mother's word is a code by itself. */
    abstract boolean isSplit();

    /** For each bit of the message, its position in the mother's word or, if the code is not systematic, among its inputs. */
    abstract int[] carryingPositions();

    @Override
    public final String defaultDecoder() {
        return "scl";
    }
}
