package org.batonsdr.code.ldpc;

import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link RowKernels} on the Vector API. Masks are plain vectors, since JDK 17's masked loads and stores are slow. */
final class VectorRowKernels extends RowKernels {
    private static final VectorSpecies<Short> SHORTS = VectorShortLayers.SHORTS;
    private static final VectorSpecies<Float> FLOATS = VectorLayers.FLOATS;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);

    @Override
    int shortLanes() {
        return SHORTS.length();
    }

    @Override
    int floatLanes() {
        return FLOATS.length();
    }

    @Override
    void move(Moves moves, int first, int end, short[] maskRows, short[] from, short[] to) {
        int[] sources = moves.from();
        int[] targets = moves.to();
        int[] masks = moves.masks();
        for (int i = first; i != end; i++) {
            ShortVector old = ShortVector.fromArray(SHORTS, to, targets[i]);
            ShortVector.fromArray(SHORTS, from, sources[i])
                    .lanewise(XOR, old)
                    .and(ShortVector.fromArray(SHORTS, maskRows, masks[i]))
                    .lanewise(XOR, old)
                    .intoArray(to, targets[i]);
        }
    }

    @Override
    void move(Moves moves, int first, int end, int[] maskRows, float[] from, float[] to) {
        int[] sources = moves.from();
        int[] targets = moves.to();
        int[] masks = moves.masks();
        for (int i = first; i != end; i++) {
            IntVector old = FloatVector.fromArray(FLOATS, to, targets[i]).reinterpretAsInts();
            FloatVector.fromArray(FLOATS, from, sources[i])
                    .reinterpretAsInts()
                    .lanewise(XOR, old)
                    .and(IntVector.fromArray(INTS, maskRows, masks[i]))
                    .lanewise(XOR, old)
                    .reinterpretAsFloats()
                    .intoArray(to, targets[i]);
        }
    }

    @Override
    boolean isViolated(short[] rows, int count) {
        ShortVector signs = ShortVector.zero(SHORTS);
        for (int row = 0; row != count; row++) {
            signs = ShortVector.fromArray(SHORTS, rows, row * SHORTS.length()).lanewise(XOR, signs);
        }
        return ShortVector.zero(SHORTS).or(signs).reduceLanes(OR) < 0;
    }

    @Override
    boolean isViolated(float[] rows, int count) {
        IntVector signs = IntVector.zero(INTS);
        for (int row = 0; row != count; row++) {
            signs = FloatVector.fromArray(FLOATS, rows, row * FLOATS.length())
                    .reinterpretAsInts()
                    .lanewise(XOR, signs);
        }
        return IntVector.zero(INTS).or(signs).reduceLanes(OR) < 0;
    }
}
