package org.batonsdr.code.ldpc;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.batonsdr.code.ldpc.Schedule.Layer;

/**
 * {@link Layers} with a frame in each lane. No vector passes through a helper, and none that a loop carries is the
 * receiver of a call: in both cases the compiler may put it on the heap.
 */
final class VectorLayers extends Layers {
    /** The lanes' decisions must fit in an int. */
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Integer.SIZE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;

    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final int[] LANE_BITS =
            IntStream.range(0, LANES).map(lane -> 1 << lane).toArray();

    VectorLayers(Schedule schedule) {
        super(schedule, LANES);
    }

    @Override
    void withdraw(Layer layer) {
        Arrays.fill(signs, 0);
        IntVector isCurrent = IntVector.fromArray(INTS, current, 0);
        int first = layer.first();
        for (int at = 0, check = 0; at < layer.edges(); at++, check = check + 1 < layer.checks() ? check + 1 : 0) {
            IntVector message = FloatVector.fromArray(FLOATS, messages, (first + at) * LANES)
                    .reinterpretAsInts()
                    .and(isCurrent);
            FloatVector llr = FloatVector.fromArray(FLOATS, llrs, bitOfEdge[first + at] * LANES)
                    .sub(message.reinterpretAsFloats());
            llr.intoArray(incoming, at * LANES);
            llr.reinterpretAsInts()
                    .and(~SIGN)
                    .min(Float.floatToRawIntBits(CERTAIN))
                    .reinterpretAsFloats()
                    .intoArray(sizes, at * LANES);
            IntVector.fromArray(INTS, signs, check * LANES)
                    .lanewise(XOR, llr.reinterpretAsInts())
                    .intoArray(signs, check * LANES);
        }
    }

    @Override
    void combine(int a, int b, int out, int end, int step) {
        FloatVector knee = FloatVector.broadcast(FLOATS, KNEE);
        for (int i = 0; i != end; i += step) {
            IntVector x = FloatVector.fromArray(FLOATS, sizes, a + i).reinterpretAsInts();
            IntVector y = FloatVector.fromArray(FLOATS, sizes, b + i).reinterpretAsInts();
            FloatVector small = x.min(y).reinterpretAsFloats();
            FloatVector room = knee.sub(x.max(y).reinterpretAsFloats());
            FloatVector near = room.add(small).reinterpretAsInts().max(0).reinterpretAsFloats();
            FloatVector far = room.sub(small).reinterpretAsInts().max(0).reinterpretAsFloats();
            small.sub(near.mul(near).sub(far.mul(far))).intoArray(sizes, out + i);
        }
    }

    @Override
    void send(Layer layer) {
        int first = layer.first();
        for (int at = 0, check = 0; at < layer.edges(); at++, check = check + 1 < layer.checks() ? check + 1 : 0) {
            FloatVector llr = FloatVector.fromArray(FLOATS, incoming, at * LANES);
            FloatVector message = IntVector.fromArray(INTS, signs, check * LANES)
                    .lanewise(XOR, llr.reinterpretAsInts())
                    .and(SIGN)
                    .lanewise(
                            XOR,
                            FloatVector.fromArray(FLOATS, sizes, before + at * LANES)
                                    .reinterpretAsInts())
                    .reinterpretAsFloats();
            message.intoArray(messages, (first + at) * LANES);
            llr.add(message).intoArray(llrs, bitOfEdge[first + at] * LANES);
        }
    }

    @Override
    void decide(int[] decisions) {
        IntVector laneBits = IntVector.fromArray(INTS, LANE_BITS, 0);
        for (int bit = 0; bit < bits; bit++) {
            decisions[bit] = FloatVector.fromArray(FLOATS, llrs, bit * LANES)
                    .reinterpretAsInts()
                    .lanewise(ASHR, 31)
                    .and(laneBits)
                    .reduceLanes(OR);
        }
    }

    @Override
    int undecided() {
        IntVector least = IntVector.broadcast(INTS, 1);
        for (int bit = 0; bit < bits; bit++) {
            least = FloatVector.fromArray(FLOATS, llrs, bit * LANES)
                    .reinterpretAsInts()
                    .and(~SIGN)
                    .min(least);
        }
        return IntVector.broadcast(INTS, -1)
                .add(least)
                .and(IntVector.fromArray(INTS, LANE_BITS, 0))
                .reduceLanes(OR);
    }
}
