package org.batonsdr.code.polar;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import java.util.stream.IntStream;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link ShortNodeKernels} on the Vector API, in the manner of {@link VectorNodeKernels}. */
final class VectorShortNodeKernels implements ShortNodeKernels {
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > 16 ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Short> SHORTS = INTS.withLanes(short.class);
    private static final int PAIRS = INTS.length();
    private static final int[] LANE_BITS =
            IntStream.range(0, PAIRS).map(pair -> 0x10001 << pair).toArray();
    /** What moves each lane's bit to its sign. */
    private static final int[] FACTORS =
            IntStream.range(0, PAIRS).map(pair -> 0x80008000 >>> pair).toArray();

    @Override
    public void minSum(int[] rows, int half) {
        int count = half * PAIRS;
        for (int at = count; at != 2 * count; at += PAIRS) {
            ShortVector a = IntVector.fromArray(INTS, rows, at + count).reinterpretAsShorts();
            ShortVector b = IntVector.fromArray(INTS, rows, at + 2 * count).reinterpretAsShorts();
            a.min(b).max(a.max(b).neg()).reinterpretAsInts().intoArray(rows, at);
        }
    }

    @Override
    public void average(int[] rows, int half, int[] words, int first) {
        ShortVector factors = IntVector.fromArray(INTS, FACTORS, 0).reinterpretAsShorts();
        int count = half * PAIRS;
        for (int at = count, position = first; at != 2 * count; at += PAIRS, position++) {
            ShortVector flip = IntVector.broadcast(INTS, words[position])
                    .reinterpretAsShorts()
                    .mul(factors)
                    .lanewise(ASHR, 15);
            IntVector.fromArray(INTS, rows, at + count)
                    .reinterpretAsShorts()
                    .lanewise(XOR, flip)
                    .sub(flip)
                    .add(IntVector.fromArray(INTS, rows, at + 2 * count).reinterpretAsShorts())
                    .lanewise(ASHR, 1)
                    .reinterpretAsInts()
                    .intoArray(rows, at);
        }
    }

    @Override
    public int decide(int[] rows, int size, int[] words, int first, int least) {
        IntVector laneBits = IntVector.fromArray(INTS, LANE_BITS, 0);
        ShortVector smallest = ShortVector.broadcast(SHORTS, Short.MAX_VALUE);
        for (int i = 0; i != size; i++) {
            ShortVector llr =
                    IntVector.fromArray(INTS, rows, (size + i) * PAIRS).reinterpretAsShorts();
            words[first + i] =
                    llr.lanewise(ASHR, 15).reinterpretAsInts().and(laneBits).reduceLanes(OR);
            smallest = llr.abs().min(smallest);
        }
        return ShortVector.broadcast(SHORTS, (short) -least)
                .add(smallest)
                .lanewise(ASHR, 15)
                .reinterpretAsInts()
                .and(laneBits)
                .reduceLanes(OR);
    }
}
