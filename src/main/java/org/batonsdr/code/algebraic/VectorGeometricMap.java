package org.batonsdr.code.algebraic;

import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.VectorSpecies;
import org.batonsdr.algebra.GaloisField;

/** Sums a whole vector of each window at a time. */
final class VectorGeometricMap extends GeometricMap {
    private static final VectorSpecies<Byte> BYTES = ByteVector.SPECIES_PREFERRED;

    VectorGeometricMap(GaloisField field, int[] firsts, int[] ratios, int columns) {
        super(field, firsts, ratios, columns, BYTES.length());
    }

    @Override
    void apply(int[] symbols, int first, int step, int end, long[] product) {
        for (int at = 0; at < product.length; at += BYTES.length() / Long.BYTES) {
            ByteVector sum = ByteVector.zero(BYTES);
            for (int row = first; row < end; row += step) {
                sum = ByteVector.fromArray(BYTES, sequences, window(row, symbols[row], at))
                        .lanewise(XOR, sum);
            }
            // A vector that a loop carries stays in a register only if it receives no call.
            ByteVector.zero(BYTES).lanewise(XOR, sum).reinterpretAsLongs().intoArray(product, at);
        }
    }
}
