package org.batonsdr.code.codec;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.batonsdr.algebra.SoftPlanes;

/** Transposes LLRs in tiles of 32 frames by a run of positions. What fills no tile is left to the plain loops. */
final class VectorArrayKernels extends ArrayKernels {
    private static final int FRAMES = Integer.SIZE;
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= FRAMES ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    /** Long enough for memory to stream a word in, and short enough for a tile to stay in the first cache. */
    private static final int RUN = 144;

    private static final int[] LANE_BITS =
            IntStream.range(0, LANES).map(lane -> 1 << lane).toArray();

    /** A row for each frame. */
    private final float[] tile = new float[FRAMES * RUN];

    /** For each position of the tile, a bit for each frame. */
    private final int[] signs = new int[RUN];
    /** The largest size in each lane so far, as a float's bits. */
    private final int[] largest = new int[LANES];

    @Override
    boolean slice(float[][] words, int first, int count, SoftPlanes planes) {
        int tiledFrames = count / FRAMES * FRAMES;
        int tiledPositions = planes.length() / LANES * LANES;
        Arrays.fill(largest, 0);
        for (int frame = 0; frame < tiledFrames; frame += FRAMES) {
            for (int position = 0; position < tiledPositions; position += RUN) {
                int length = Math.min(RUN, tiledPositions - position);
                for (int row = 0; row < FRAMES; row++) {
                    System.arraycopy(words[first + frame + row], position, tile, row * RUN, length);
                }
                for (int column = 0; column < length; column += LANES) {
                    inspect(column);
                }
                store(planes, frame, position, length);
            }
        }
        boolean finite = slicePart(words, first, 0, tiledFrames, tiledPositions, planes);
        finite &= slicePart(words, first, tiledFrames, count, 0, planes);
        for (int size : largest) {
            finite &= Float.isFinite(Float.intBitsToFloat(size));
        }
        return finite;
    }

    /** Notes the signs and the sizes in one vector of the tile's columns. */
    private void inspect(int column) {
        IntVector negative = IntVector.zero(INTS);
        IntVector sizes = IntVector.fromArray(INTS, largest, 0);
        for (int frame = 0; frame < FRAMES; frame++) {
            IntVector llrs =
                    FloatVector.fromArray(FLOATS, tile, frame * RUN + column).reinterpretAsInts();
            negative = llrs.lanewise(LSHR, 31).lanewise(LSHL, frame).or(negative);
            sizes = llrs.and(Integer.MAX_VALUE).max(sizes);
        }
        // A vector that a loop carries stays in a register only if it receives no call.
        IntVector.zero(INTS).or(negative).intoArray(signs, column);
        IntVector.zero(INTS).or(sizes).intoArray(largest, 0);
    }

    /** Element by element, which on JDK 17 is faster than swapping quarters of vectors. */
    private void store(SoftPlanes planes, int frame, int position, int length) {
        for (int i = 0; i < length; i++) {
            float[] llrs = planes.llrs(position + i);
            for (int row = 0; row < FRAMES; row++) {
                llrs[frame + row] = tile[row * RUN + i];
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

    @Override
    public float peak(float[] llrs, int first) {
        IntVector sizes = IntVector.zero(INTS);
        int i = first;
        for (; i <= llrs.length - LANES; i += LANES) {
            sizes = FloatVector.fromArray(FLOATS, llrs, i)
                    .reinterpretAsInts()
                    .and(Integer.MAX_VALUE)
                    .max(sizes);
        }
        int size = IntVector.zero(INTS).or(sizes).reduceLanes(VectorOperators.MAX);
        return Math.max(Float.intBitsToFloat(size), super.peak(llrs, i));
    }

    @Override
    public int countCorrections(float[] llrs, int[] codewords, int frame, int first) {
        IntVector counts = IntVector.zero(INTS);
        int i = first;
        for (; i <= llrs.length - LANES; i += LANES) {
            counts = IntVector.fromArray(INTS, codewords, i)
                    .lanewise(LSHL, 31 - frame)
                    .lanewise(
                            VectorOperators.XOR,
                            FloatVector.fromArray(FLOATS, llrs, i).reinterpretAsInts())
                    .lanewise(LSHR, 31)
                    .add(counts);
        }
        return IntVector.zero(INTS).or(counts).reduceLanes(VectorOperators.ADD)
                + super.countCorrections(llrs, codewords, frame, i);
    }

    @Override
    public void extract(int[] words, int frame, int[] word, int first) {
        int i = first;
        for (; i <= word.length - LANES; i += LANES) {
            IntVector.fromArray(INTS, words, i).lanewise(LSHR, frame).and(1).intoArray(word, i);
        }
        super.extract(words, frame, word, i);
    }
}
