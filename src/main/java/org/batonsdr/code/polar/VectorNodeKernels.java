package org.batonsdr.code.polar;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. What does not fill a vector is left to the plain ones. */
final class VectorNodeKernels extends NodeKernels {
    private static final VectorSpecies<Float> WIDE = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> WIDE_INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = WIDE.length();
    /** For the kernels that work lane by lane. */
    private static final VectorSpecies<Float> BLOCK = LANES > LANE_BLOCK ? FloatVector.SPECIES_256 : WIDE;

    private static final VectorSpecies<Integer> BLOCK_INTS = BLOCK.withLanes(int.class);
    private static final int BLOCK_LANES = BLOCK.length();
    private static final int[] LANE_BITS =
            IntStream.range(0, Integer.SIZE).map(lane -> 1 << lane).toArray();

    private static FloatVector floats(float[] memory, int at) {
        return FloatVector.fromArray(WIDE, memory, at);
    }

    private static IntVector ints(float[] memory, int at) {
        return FloatVector.fromArray(WIDE, memory, at).reinterpretAsInts();
    }

    private static IntVector blockInts(float[] memory, int at) {
        return FloatVector.fromArray(BLOCK, memory, at).reinterpretAsInts();
    }

    @Override
    void minSum(float[] memory, int a, int b, int out, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            IntVector x = ints(memory, a + i);
            IntVector y = ints(memory, b + i);
            x.and(~SIGN)
                    .min(y.and(~SIGN))
                    .or(x.lanewise(XOR, y).and(SIGN))
                    .reinterpretAsFloats()
                    .intoArray(memory, out + i);
        }
        super.minSum(memory, a + i, b + i, out + i, count - i);
    }

    @Override
    void add(float[] memory, int a, int b, int out, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            floats(memory, a + i).add(floats(memory, b + i)).intoArray(memory, out + i);
        }
        super.add(memory, a + i, b + i, out + i, count - i);
    }

    @Override
    void addFlipped(float[] memory, int a, int b, int bits, int out, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            IntVector flipped = ints(memory, bits + i).and(SIGN).lanewise(XOR, ints(memory, a + i));
            floats(memory, b + i).add(flipped.reinterpretAsFloats()).intoArray(memory, out + i);
        }
        super.addFlipped(memory, a + i, b + i, bits + i, out + i, count - i);
    }

    @Override
    void flip(float[] memory, int values, int bits, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            ints(memory, bits + i)
                    .and(SIGN)
                    .lanewise(XOR, ints(memory, values + i))
                    .reinterpretAsFloats()
                    .intoArray(memory, values + i);
        }
        super.flip(memory, values + i, bits + i, count - i);
    }

    @Override
    boolean decide(float[] memory, int ratios, int bits, int count, float least) {
        IntVector smallest = IntVector.broadcast(WIDE_INTS, ~SIGN);
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector ratio = floats(memory, ratios + i);
            ratio.intoArray(memory, bits + i);
            smallest = smallest.min(ratio.reinterpretAsInts().and(~SIGN));
        }
        boolean inRest = super.decide(memory, ratios + i, bits + i, count - i, least);
        return inRest || smallest.reduceLanes(MIN) < Float.floatToRawIntBits(least);
    }

    @Override
    void load(float[] llrs, int first, float[] memory, int out, int count, float most, float dither) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            IntVector ratio = ints(llrs, first + i);
            IntVector size = ratio.and(~SIGN);
            IntVector isNumber = size.sub(Float.floatToRawIntBits(Float.POSITIVE_INFINITY) + 1)
                    .lanewise(ASHR, 31);
            size.min(Float.floatToRawIntBits(most))
                    .or(ratio.and(SIGN))
                    .and(isNumber)
                    .reinterpretAsFloats()
                    .add(dither)
                    .intoArray(memory, out + i);
        }
        super.load(llrs, first + i, memory, out + i, count - i, most, dither);
    }

    @Override
    int pack(float[] memory, int bits, int count) {
        if (count % LANES != 0) {
            return super.pack(memory, bits, count);
        }
        IntVector packed = IntVector.zero(WIDE_INTS);
        for (int i = 0; i < count; i += LANES) {
            packed = packed.or(
                    ints(memory, bits + i).lanewise(ASHR, 31).and(IntVector.fromArray(WIDE_INTS, LANE_BITS, i)));
        }
        return packed.reduceLanes(OR);
    }

    @Override
    void spread(float[] values, float[] memory, int out, int width) {
        for (int lane = 0; lane < width; lane += BLOCK_LANES) {
            for (int row = 0; row < values.length; row++) {
                FloatVector.broadcast(BLOCK, values[row]).intoArray(memory, out + row * width + lane);
            }
        }
    }

    @Override
    void addCosts(float[] memory, int ratios, int rows, int bit, float[] costs) {
        for (int lane = 0; lane < costs.length; lane += BLOCK_LANES) {
            FloatVector sum = FloatVector.fromArray(BLOCK, costs, lane);
            for (int row = 0; row < rows; row++) {
                sum = sum.add(blockInts(memory, ratios + row * costs.length + lane)
                        .lanewise(XOR, bit ^ SIGN)
                        .max(0)
                        .reinterpretAsFloats());
            }
            sum.intoArray(costs, lane);
        }
    }

    @Override
    void parities(float[] memory, int ratios, int rows, int[] parities) {
        for (int lane = 0; lane < parities.length; lane += BLOCK_LANES) {
            IntVector sum = IntVector.zero(BLOCK_INTS);
            for (int row = 0; row < rows; row++) {
                sum = sum.lanewise(XOR, blockInts(memory, ratios + row * parities.length + lane));
            }
            sum.intoArray(parities, lane);
        }
    }

    @Override
    void nextWeakest(float[] memory, int ratios, int rows, int[] previous, int[] keys) {
        for (int lane = 0; lane < keys.length; lane += BLOCK_LANES) {
            IntVector above = IntVector.fromArray(BLOCK_INTS, previous, lane).add(1);
            IntVector least = IntVector.broadcast(BLOCK_INTS, ~SIGN);
            for (int row = 0; row < rows; row++) {
                IntVector key = blockInts(memory, ratios + row * keys.length + lane)
                        .and(-rows)
                        .or(row);
                least = least.min(key.sub(above).and(~SIGN));
            }
            least.add(above).intoArray(keys, lane);
        }
    }

    @Override
    void permute(float[] memory, int first, int rows, int[] origins, int spare) {
        if (origins.length != BLOCK_LANES) {
            super.permute(memory, first, rows, origins, spare);
            return;
        }
        VectorShuffle<Integer> shuffle =
                IntVector.fromArray(BLOCK_INTS, origins, 0).toShuffle();
        for (int at = first; at < first + rows * BLOCK_LANES; at += BLOCK_LANES) {
            blockInts(memory, at).rearrange(shuffle).reinterpretAsFloats().intoArray(memory, at);
        }
    }
}
