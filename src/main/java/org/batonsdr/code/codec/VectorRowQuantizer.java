package org.batonsdr.code.codec;

import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link RowQuantizer} on the Vector API. */
final class VectorRowQuantizer implements RowQuantizer {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int PAIRS = FLOATS.length();
    /** Adding this leaves a small number's nearest integer in the low bits of the float. */
    private static final float ROUNDER = 0x1.8p23f;

    /** For each pair of lanes, its positions. */
    private final int[] tile = new int[PAIRS * PAIRS];

    @Override
    public int pairs() {
        return PAIRS;
    }

    /** Transposes element by element, which on JDK 17 is faster than shuffling vectors. */
    @Override
    public void quantize(float[][] llrs, int first, float[] scales, int limit, int[] rows, int firstRow) {
        fillTile(llrs, first, scales, limit);
        int[] from = tile;
        for (int position = 0; position < PAIRS; position++) {
            int at = (firstRow + position) * PAIRS;
            for (int pair = 0; pair < PAIRS; pair++) {
                rows[at + pair] = from[pair * PAIRS + position];
            }
        }
    }

    private void fillTile(float[][] llrs, int first, float[] scales, int limit) {
        // As integers, which is much quicker than Java's minimum of floats.
        int highest = Float.floatToRawIntBits(ROUNDER + limit);
        int lowest = Float.floatToRawIntBits(ROUNDER - limit);
        for (int lane = 0; lane != 2 * PAIRS; lane += 2) {
            IntVector even = FloatVector.fromArray(FLOATS, llrs[lane], first)
                    .mul(scales[lane])
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .min(highest)
                    .max(lowest);
            IntVector odd = FloatVector.fromArray(FLOATS, llrs[lane + 1], first)
                    .mul(scales[lane + 1])
                    .add(ROUNDER)
                    .reinterpretAsInts()
                    .min(highest)
                    .max(lowest);
            even.and(0xFFFF).or(odd.lanewise(LSHL, 16)).intoArray(tile, lane / 2 * PAIRS);
        }
    }

    @Override
    public void copy(int[] rows, int row, short[] to, int toRow) {
        IntVector.fromArray(INTS, rows, row * PAIRS).reinterpretAsShorts().intoArray(to, 2 * toRow * PAIRS);
    }
}
