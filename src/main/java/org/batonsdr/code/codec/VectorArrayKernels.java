package org.batonsdr.code.codec;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.batonsdr.algebra.SoftPlanes;

/** Transposes ratios in tiles of 32 frames by one vector of positions. What fills no tile is left to the plain loops. */
final class VectorArrayKernels extends ArrayKernels {
    private static final int FRAMES = Integer.SIZE;
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= FRAMES ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final int TILE = FRAMES * LANES;
    private static final int[] LANE_BITS =
            IntStream.range(0, LANES).map(lane -> 1 << lane).toArray();
    /** Row h is all ones in the lanes whose number has the bit h. */
    private static final int[] UPPER_LANES = IntStream.range(0, LANES * LANES)
            .map(i -> (i / LANES & i) == 0 ? 0 : -1)
            .toArray();

    /** A row for each frame, and a spare one at each end for loads that are shifted. */
    private final int[] tile = new int[TILE + 2 * LANES];

    /** For each position of the tile, a bit for each frame. */
    private final int[] signs = new int[LANES];
    /** The largest size in each lane so far, as a float's bits. */
    private final int[] largest = new int[LANES];

    @Override
    boolean slice(float[][] words, int first, int count, SoftPlanes planes) {
        int tiledFrames = count / FRAMES * FRAMES;
        int tiledPositions = planes.length() / LANES * LANES;
        Arrays.fill(largest, 0);
        for (int frame = 0; frame < tiledFrames; frame += FRAMES) {
            for (int position = 0; position < tiledPositions; position += LANES) {
                load(words, first + frame, position);
                for (int half = 1; half < LANES; half *= 2) {
                    swapQuarters(half);
                }
                store(planes, frame, position);
            }
        }
        boolean finite = slicePart(words, first, 0, tiledFrames, tiledPositions, planes);
        finite &= slicePart(words, first, tiledFrames, count, 0, planes);
        for (int size : largest) {
            finite &= Float.isFinite(Float.intBitsToFloat(size));
        }
        return finite;
    }

    private void load(float[][] words, int first, int position) {
        IntVector negative = IntVector.zero(INTS);
        IntVector sizes = IntVector.fromArray(INTS, largest, 0);
        for (int frame = 0; frame < FRAMES; frame++) {
            IntVector ratios = FloatVector.fromArray(FLOATS, words[first + frame], position)
                    .reinterpretAsInts();
            ratios.intoArray(tile, (frame + 1) * LANES);
            negative = ratios.lanewise(LSHR, 31).lanewise(LSHL, frame).or(negative);
            sizes = ratios.and(Integer.MAX_VALUE).max(sizes);
        }
        // A vector that a loop carries stays in a register only if it receives no call.
        IntVector.zero(INTS).or(negative).intoArray(signs, 0);
        IntVector.zero(INTS).or(sizes).intoArray(largest, 0);
    }

    /** Swaps the two off-diagonal quarters of each square of twice this side. A load at an offset shifts the lanes. */
    private void swapQuarters(int half) {
        IntVector upper = IntVector.fromArray(INTS, UPPER_LANES, half * LANES);
        for (int pair = 0; pair < FRAMES / 2; pair++) {
            int top = (1 + pair + (pair & -half)) * LANES;
            int bottom = top + half * LANES;
            IntVector a = IntVector.fromArray(INTS, tile, top);
            IntVector b = IntVector.fromArray(INTS, tile, bottom);
            IntVector fromA = IntVector.fromArray(INTS, tile, top + half);
            IntVector fromB = IntVector.fromArray(INTS, tile, bottom - half);
            a.lanewise(XOR, fromB).and(upper).lanewise(XOR, a).intoArray(tile, top);
            b.lanewise(XOR, fromA).and(upper).lanewise(XOR, fromA).intoArray(tile, bottom);
        }
    }

    private void store(SoftPlanes planes, int frame, int position) {
        for (int i = 0; i < LANES; i++) {
            float[] llrs = planes.llrs(position + i);
            for (int lane = 0; lane < FRAMES; lane += LANES) {
                IntVector.fromArray(INTS, tile, (1 + lane + i) * LANES)
                        .reinterpretAsFloats()
                        .intoArray(llrs, frame + lane);
            }
            planes.hard().plane(position + i)[frame >>> 6] |= Integer.toUnsignedLong(signs[i]) << frame;
        }
    }

    @Override
    void unpack(long packed, int symbolBits, int[] word, int low, int high) {
        if (high - low < Long.SIZE) {
            super.unpack(packed, symbolBits, word, low, high);
            return;
        }
        // No shift by a vector: once JDK 17 has seen one, it puts the vectors of other kernels on the heap.
        IntVector laneBits = IntVector.fromArray(INTS, LANE_BITS, 0);
        for (int bit = 0; bit < Long.SIZE; bit += LANES) {
            IntVector.broadcast(INTS, (int) (packed >>> bit))
                    .and(laneBits)
                    .min(1)
                    .intoArray(word, low + bit);
        }
    }
}
