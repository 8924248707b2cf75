package org.batonsdr.code.trellis;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, one frame to a lane. See {@link VectorTurboKernels} on vectors that a loop carries. */
final class VectorTrellisKernels extends TrellisKernels {
    static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > 32 ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    static final int LANES = SHORTS.length();
    static final ShortVector ZERO = ShortVector.zero(SHORTS);
    private static final VectorSpecies<Float> FLOATS = SHORTS.withLanes(float.class);
    private static final VectorShuffle<Short> EVEN_THEN_ODD =
            VectorShuffle.fromOp(SHORTS, lane -> 2 * lane % LANES + 2 * lane / LANES);

    private static final VectorSpecies<Integer> INTS = SHORTS.withLanes(int.class);
    private static final int[] EVEN_LANE_BITS =
            IntStream.range(0, LANES / 2).map(pair -> 1 << (2 * pair)).toArray();

    private static ShortVector load(short[] rows, int row) {
        return ShortVector.fromArray(SHORTS, rows, row * LANES);
    }

    @Override
    int lanes() {
        return LANES;
    }

    @Override
    void quantize(float[] llrs, int firstFrame, float[] scales, int limit, short[] rows, int row) {
        IntVector low = FloatVector.fromArray(FLOATS, llrs, firstFrame)
                .mul(FloatVector.fromArray(FLOATS, scales, 0))
                .min(limit)
                .max(-limit)
                .add(TrellisKernels.ROUNDER)
                .reinterpretAsInts();
        IntVector high = FloatVector.fromArray(FLOATS, llrs, firstFrame + LANES / 2)
                .mul(FloatVector.fromArray(FLOATS, scales, LANES / 2))
                .min(limit)
                .max(-limit)
                .add(TrellisKernels.ROUNDER)
                .reinterpretAsInts();
        // Narrowing would bring in a second species of shorts, which spoils the type profiles that keep vectors in
        // registers.
        low.and(0xFFFF)
                .or(high.lanewise(LSHL, 16))
                .reinterpretAsShorts()
                .rearrange(EVEN_THEN_ODD)
                .intoArray(rows, row * LANES);
    }

    @Override
    int signs(short[] rows, int row, int tie) {
        IntVector pairs = ShortVector.fromArray(SHORTS, rows, row * LANES)
                .sub((short) tie)
                .reinterpretAsInts();
        IntVector evenBits = IntVector.fromArray(INTS, EVEN_LANE_BITS, 0);
        return pairs.lanewise(LSHL, 16)
                .lanewise(VectorOperators.ASHR, 31)
                .and(evenBits)
                .or(pairs.lanewise(VectorOperators.ASHR, 31).and(evenBits.add(evenBits)))
                .reduceLanes(VectorOperators.OR);
    }

    @Override
    void branches(short[] llrs, int step, int width, short[] metrics, int origin, int to) {
        ShortVector start = load(metrics, origin).neg();
        ShortVector first = load(llrs, step * width);
        ShortVector second = load(llrs, step * width + 1);
        start.intoArray(metrics, to * LANES);
        start.sub(first).intoArray(metrics, (to + 1) * LANES);
        start.sub(second).intoArray(metrics, (to + 2) * LANES);
        start.sub(first).sub(second).intoArray(metrics, (to + 3) * LANES);
        for (int bit = 2; bit < width; bit++) {
            ShortVector llr = load(llrs, step * width + bit);
            for (int lower = 0; lower < 1 << bit; lower++) {
                load(metrics, to + lower).sub(llr).intoArray(metrics, (to + (1 << bit) + lower) * LANES);
            }
        }
    }

    @Override
    void select(int[] labels, short[] metrics, int from, int to, short[] decisions, int row, int tie) {
        int half = labels.length / 4;
        ShortVector ties = ShortVector.broadcast(SHORTS, (short) tie);
        for (int run = 0; run < half; run += 16) {
            ShortVector lower = ShortVector.zero(SHORTS);
            ShortVector upper = lower;
            for (int i = run, end = Math.min(half, run + 16); i < end; i++) {
                ShortVector even = load(metrics, from + 2 * i);
                ShortVector odd = load(metrics, from + 2 * i + 1);
                ShortVector evenDown = even.add(load(metrics, labels[2 * i]));
                ShortVector oddDown = odd.add(load(metrics, labels[2 * i + 1]));
                ShortVector evenUp = even.add(load(metrics, labels[2 * (half + i)]));
                ShortVector oddUp = odd.add(load(metrics, labels[2 * (half + i) + 1]));
                evenDown.max(oddDown).intoArray(metrics, (to + i) * LANES);
                evenUp.max(oddUp).intoArray(metrics, (to + half + i) * LANES);
                lower = evenDown.sub(oddDown)
                        .sub(ties)
                        .lanewise(LSHR, 15)
                        .add(lower)
                        .add(lower);
                upper = evenUp.sub(oddUp)
                        .sub(ties)
                        .lanewise(LSHR, 15)
                        .add(upper)
                        .add(upper);
            }
            ZERO.add(lower).intoArray(decisions, (row + run / 8) * LANES);
            ZERO.add(upper).intoArray(decisions, (row + run / 8 + 1) * LANES);
        }
    }

    @Override
    void run(Butterflies trellis) {
        for (int step = 0; step < trellis.ties.length; step++) {
            for (int first = 0; first != trellis.states / 2; first += LANES) {
                butterflies(trellis, step, first);
            }
        }
    }

    private static void butterflies(Butterflies trellis, int step, int first) {
        int half = trellis.states / 2;
        int from = (step & 1) * trellis.states;
        int to = trellis.states - from + first;
        int outputs = trellis.outputs;
        short[] taps = trellis.taps;
        short[] metrics = trellis.metrics;
        short[] decisions = trellis.decisions;
        ShortVector evenDown = ShortVector.zero(SHORTS);
        ShortVector oddDown = evenDown;
        ShortVector evenUp = evenDown;
        ShortVector oddUp = evenDown;
        for (int output = 0, tap = 4 * first * outputs; output != outputs; output++, tap += 4 * LANES) {
            ShortVector llr = ShortVector.broadcast(SHORTS, trellis.llrs[step * outputs + output]);
            evenDown = ShortVector.fromArray(SHORTS, taps, tap).and(llr).add(evenDown);
            oddDown = ShortVector.fromArray(SHORTS, taps, tap + LANES).and(llr).add(oddDown);
            evenUp = ShortVector.fromArray(SHORTS, taps, tap + 2 * LANES)
                    .and(llr)
                    .add(evenUp);
            oddUp = ShortVector.fromArray(SHORTS, taps, tap + 3 * LANES)
                    .and(llr)
                    .add(oddUp);
        }
        IntVector low = ShortVector.fromArray(SHORTS, metrics, from + 2 * first).reinterpretAsInts();
        IntVector high =
                ShortVector.fromArray(SHORTS, metrics, from + 2 * first + LANES).reinterpretAsInts();
        ShortVector even = low.and(0xFFFF)
                .or(high.lanewise(LSHL, 16))
                .reinterpretAsShorts()
                .rearrange(EVEN_THEN_ODD);
        ShortVector odd = high.and(0xFFFF0000)
                .or(low.lanewise(LSHR, 16))
                .reinterpretAsShorts()
                .rearrange(EVEN_THEN_ODD);
        ShortVector byOddDown = odd.sub(oddDown);
        ShortVector byOddUp = odd.sub(oddUp);
        ShortVector leadDown = even.sub(evenDown).sub(byOddDown);
        ShortVector leadUp = even.sub(evenUp).sub(byOddUp);
        leadDown.max(ZERO).add(byOddDown).intoArray(metrics, to);
        leadUp.max(ZERO).add(byOddUp).intoArray(metrics, to + half);
        ShortVector tie = ShortVector.broadcast(SHORTS, trellis.ties[step]);
        ShortVector bit = ShortVector.broadcast(SHORTS, (short) (1 << (step & 15)));
        int at = (step >> 4) * trellis.states + first;
        leadDown.sub(tie)
                .lanewise(VectorOperators.ASHR, 15)
                .and(bit)
                .or(ShortVector.fromArray(SHORTS, decisions, at))
                .intoArray(decisions, at);
        leadUp.sub(tie)
                .lanewise(VectorOperators.ASHR, 15)
                .and(bit)
                .or(ShortVector.fromArray(SHORTS, decisions, at + half))
                .intoArray(decisions, at + half);
    }

    /** The gap is read without sign, since it may pass 32767. */
    @Override
    void logSum(short[] rows, int to, int a, int b, int c, int d) {
        ShortVector first = load(rows, a).add(load(rows, b));
        ShortVector second = load(rows, c).add(load(rows, d));
        ShortVector greater = first.max(second);
        ShortVector gap = greater.sub(first.min(second));
        ShortVector steep =
                load(rows, 0).sub(gap.lanewise(LSHR, 1)).max(load(rows, 1).sub(gap.lanewise(LSHR, 2)));
        ShortVector flat = load(rows, 2).sub(gap.lanewise(LSHR, 4)).max((short) 0);
        greater.add(steep.max(flat)).intoArray(rows, to * LANES);
    }

    @Override
    void subtract(short[] rows, int a, int b, short[] differences, int row) {
        load(rows, a).sub(load(rows, b)).intoArray(differences, row * LANES);
    }

    @Override
    void forwardLte(short[] llrs, int firstStep, int steps, short[] metrics, int at, int firstKept) {
        VectorTurboKernels.forward(llrs, firstStep, steps, metrics, at, firstKept);
    }

    @Override
    void backwardLte(short[] llrs, int firstStep, int steps, short[] metrics, int at, int backward) {
        VectorTurboKernels.backward(llrs, firstStep, steps, metrics, at, backward);
    }

    @Override
    void exchange(TurboExchange exchange, short[] posteriors, int[] fromSteps, short[] inputs, int[] toSteps) {
        VectorTurboKernels.exchange(exchange, posteriors, fromSteps, inputs, toSteps);
    }
}
