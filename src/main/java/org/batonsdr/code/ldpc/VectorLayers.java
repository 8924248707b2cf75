package org.batonsdr.code.ldpc;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarLayers} with a frame in each lane. The steps are small methods that pass arrays, since the compiler puts on
 * the heap any vector that crosses a call which it did not inline.
 */
final class VectorLayers extends Layers {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() > Integer.SIZE
            ? FloatVector.SPECIES_512
            : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final int[] LANE_BITS =
            IntStream.range(0, LANES).map(lane -> 1 << lane).toArray();

    private final float[] incoming = new float[maxDegree * LANES];
    private final float[] before = new float[maxDegree * LANES];
    private final float[] after = new float[maxDegree * LANES];
    private final int[] signs = new int[LANES];

    VectorLayers(TannerGraph graph) {
        super(graph, LANES);
    }

    private static FloatVector load(float[] values, int index) {
        return FloatVector.fromArray(FLOATS, values, index * LANES);
    }

    @Override
    void update(int first, int degree) {
        withdraw(first, degree);
        int last = degree - 1;
        start(0, before, 1);
        start(last, after, last - 1);
        for (int i = 1; i < last; i++) {
            extend(before, i, i + 1);
            extend(after, last - i, last - i - 1);
        }
        send(first, 0, after);
        for (int i = 1; i < last; i++) {
            join(i);
            send(first, i, before);
        }
        send(first, last, before);
    }

    private void withdraw(int first, int degree) {
        IntVector product = IntVector.zero(INTS);
        for (int i = 0; i < degree; i++) {
            FloatVector ratio = load(ratios, bitOfEdge[first + i]).sub(load(messages, first + i));
            ratio.intoArray(incoming, i * LANES);
            product = product.lanewise(XOR, ratio.reinterpretAsInts());
        }
        product.intoArray(signs, 0);
    }

    private void start(int i, float[] sizes, int to) {
        load(incoming, i)
                .reinterpretAsInts()
                .and(~SIGN)
                .min(Float.floatToRawIntBits(CERTAIN))
                .reinterpretAsFloats()
                .intoArray(sizes, to * LANES);
    }

    private void extend(float[] sizes, int i, int to) {
        combine(load(sizes, i), load(incoming, i).abs()).intoArray(sizes, to * LANES);
    }

    private void join(int i) {
        combine(load(before, i), load(after, i)).intoArray(before, i * LANES);
    }

    private void send(int first, int i, float[] sizes) {
        FloatVector ratio = load(incoming, i);
        FloatVector message = IntVector.fromArray(INTS, signs, 0)
                .lanewise(XOR, ratio.reinterpretAsInts())
                .and(SIGN)
                .lanewise(XOR, load(sizes, i).reinterpretAsInts())
                .reinterpretAsFloats();
        message.intoArray(messages, (first + i) * LANES);
        ratio.add(message).intoArray(ratios, bitOfEdge[first + i] * LANES);
    }

    private static FloatVector combine(FloatVector a, FloatVector b) {
        FloatVector small = a.reinterpretAsInts().min(b.reinterpretAsInts()).reinterpretAsFloats();
        FloatVector room = FloatVector.broadcast(FLOATS, KNEE)
                .sub(a.reinterpretAsInts().max(b.reinterpretAsInts()).reinterpretAsFloats());
        FloatVector near = room.add(small).reinterpretAsInts().max(0).reinterpretAsFloats();
        FloatVector far = room.sub(small).reinterpretAsInts().max(0).reinterpretAsFloats();
        return small.sub(near.mul(near).sub(far.mul(far)));
    }

    @Override
    void decide(int[] decisions) {
        IntVector laneBits = IntVector.fromArray(INTS, LANE_BITS, 0);
        for (int bit = 0; bit < bits; bit++) {
            decisions[bit] = load(ratios, bit)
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
            least = least.min(load(ratios, bit).reinterpretAsInts().and(~SIGN));
        }
        return least.sub(1).and(IntVector.fromArray(INTS, LANE_BITS, 0)).reduceLanes(OR);
    }
}
