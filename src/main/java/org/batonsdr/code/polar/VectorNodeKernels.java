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

/**
 * The kernels on the Vector API. What does not fill a vector is left to the plain ones. No vector passes through a helper,
 * and none that a loop carries is the receiver of a call: in both cases the compiler may put it on the heap. So may a second
 * vector size, anywhere in the JVM.
 */
final class VectorNodeKernels extends NodeKernels {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final int[] LANE_BITS =
            IntStream.range(0, Integer.SIZE).map(lane -> 1 << lane).toArray();

    @Override
    int lanes() {
        return LANES;
    }

    @Override
    void minSum(float[] memory, int a, int b, int out, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            IntVector x = FloatVector.fromArray(FLOATS, memory, a + i).reinterpretAsInts();
            IntVector y = FloatVector.fromArray(FLOATS, memory, b + i).reinterpretAsInts();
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
            FloatVector.fromArray(FLOATS, memory, a + i)
                    .add(FloatVector.fromArray(FLOATS, memory, b + i))
                    .intoArray(memory, out + i);
        }
        super.add(memory, a + i, b + i, out + i, count - i);
    }

    @Override
    void addFlipped(float[] memory, int a, int b, int bits, int out, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            IntVector flipped = FloatVector.fromArray(FLOATS, memory, bits + i)
                    .reinterpretAsInts()
                    .and(SIGN)
                    .lanewise(XOR, FloatVector.fromArray(FLOATS, memory, a + i).reinterpretAsInts());
            FloatVector.fromArray(FLOATS, memory, b + i)
                    .add(flipped.reinterpretAsFloats())
                    .intoArray(memory, out + i);
        }
        super.addFlipped(memory, a + i, b + i, bits + i, out + i, count - i);
    }

    @Override
    void flip(float[] memory, int values, int bits, int count) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector.fromArray(FLOATS, memory, bits + i)
                    .reinterpretAsInts()
                    .and(SIGN)
                    .lanewise(
                            XOR,
                            FloatVector.fromArray(FLOATS, memory, values + i).reinterpretAsInts())
                    .reinterpretAsFloats()
                    .intoArray(memory, values + i);
        }
        super.flip(memory, values + i, bits + i, count - i);
    }

    @Override
    boolean decide(float[] memory, int llrs, int bits, int count, float least) {
        IntVector smallest = IntVector.broadcast(INTS, ~SIGN);
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            FloatVector llr = FloatVector.fromArray(FLOATS, memory, llrs + i);
            llr.intoArray(memory, bits + i);
            smallest = llr.reinterpretAsInts().and(~SIGN).min(smallest);
        }
        boolean inRest = super.decide(memory, llrs + i, bits + i, count - i, least);
        return inRest || IntVector.zero(INTS).or(smallest).reduceLanes(MIN) < Float.floatToRawIntBits(least);
    }

    @Override
    void load(float[] llrs, int first, float[] memory, int out, int count, float most, float dither) {
        int i = 0;
        for (; i + LANES <= count; i += LANES) {
            IntVector llr = FloatVector.fromArray(FLOATS, llrs, first + i).reinterpretAsInts();
            IntVector size = llr.and(~SIGN);
            IntVector isNumber = size.sub(Float.floatToRawIntBits(Float.POSITIVE_INFINITY) + 1)
                    .lanewise(ASHR, 31);
            size.min(Float.floatToRawIntBits(most))
                    .or(llr.and(SIGN))
                    .and(isNumber)
                    .reinterpretAsFloats()
                    .add(dither)
                    .intoArray(memory, out + i);
        }
        super.load(llrs, first + i, memory, out + i, count - i, most, dither);
    }

    @Override
    void addTo(float[] memory, int at, float[] terms, int first, int end) {
        int i = first;
        for (; i + LANES <= end; i += LANES) {
            FloatVector.fromArray(FLOATS, memory, at + i)
                    .add(FloatVector.fromArray(FLOATS, terms, i))
                    .intoArray(memory, at + i);
        }
        super.addTo(memory, at, terms, i, end);
    }

    @Override
    void signs(float[] memory, int bits, int[] word, int first) {
        int i = first;
        for (; i + LANES <= word.length; i += LANES) {
            FloatVector.fromArray(FLOATS, memory, bits + i)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .and(1)
                    .intoArray(word, i);
        }
        super.signs(memory, bits, word, i);
    }

    @Override
    void fill(float[] memory, int out, int count, float value) {
        if (count == LANES) {
            FloatVector.broadcast(FLOATS, value).intoArray(memory, out);
        } else {
            super.fill(memory, out, count, value);
        }
    }

    @Override
    int pack(float[] memory, int bits, int count) {
        if (count % LANES != 0) {
            return super.pack(memory, bits, count);
        }
        IntVector packed = IntVector.zero(INTS);
        for (int i = 0; i < count; i += LANES) {
            packed = FloatVector.fromArray(FLOATS, memory, bits + i)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .and(IntVector.fromArray(INTS, LANE_BITS, i))
                    .or(packed);
        }
        return IntVector.zero(INTS).or(packed).reduceLanes(OR);
    }

    @Override
    void addCosts(float[] memory, int llrs, int rows, int bit, float[] costs) {
        for (int lane = 0; lane < costs.length; lane += LANES) {
            FloatVector sum = FloatVector.fromArray(FLOATS, costs, lane);
            for (int row = 0; row < rows; row++) {
                sum = FloatVector.fromArray(FLOATS, memory, llrs + row * costs.length + lane)
                        .reinterpretAsInts()
                        .lanewise(XOR, bit ^ SIGN)
                        .max(0)
                        .reinterpretAsFloats()
                        .add(sum);
            }
            FloatVector.zero(FLOATS).add(sum).intoArray(costs, lane);
        }
    }

    @Override
    void parities(float[] memory, int llrs, int rows, int[] parities) {
        for (int lane = 0; lane < parities.length; lane += LANES) {
            IntVector sum = IntVector.zero(INTS);
            for (int row = 0; row < rows; row++) {
                sum = FloatVector.fromArray(FLOATS, memory, llrs + row * parities.length + lane)
                        .reinterpretAsInts()
                        .lanewise(XOR, sum);
            }
            IntVector.zero(INTS).or(sum).intoArray(parities, lane);
        }
    }

    @Override
    void nextWeakest(float[] memory, int llrs, int rows, int[] previous, int[] keys) {
        for (int lane = 0; lane < keys.length; lane += LANES) {
            IntVector above = IntVector.fromArray(INTS, previous, lane).add(1);
            IntVector least = IntVector.broadcast(INTS, ~SIGN);
            for (int row = 0; row < rows; row++) {
                IntVector key = FloatVector.fromArray(FLOATS, memory, llrs + row * keys.length + lane)
                        .reinterpretAsInts()
                        .and(-rows)
                        .or(row);
                least = key.sub(above).and(~SIGN).min(least);
            }
            above.add(least).intoArray(keys, lane);
        }
    }

    @Override
    void permute(float[] memory, int first, int rows, int[] origins) {
        if (origins.length != LANES) {
            super.permute(memory, first, rows, origins);
            return;
        }
        VectorShuffle<Float> shuffle = VectorShuffle.fromArray(FLOATS, origins, 0);
        for (int at = first; at < first + rows * LANES; at += LANES) {
            FloatVector.fromArray(FLOATS, memory, at).rearrange(shuffle).intoArray(memory, at);
        }
    }
}
