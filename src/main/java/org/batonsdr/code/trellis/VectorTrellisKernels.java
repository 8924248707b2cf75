package org.batonsdr.code.trellis;

import static jdk.incubator.vector.VectorOperators.I2S;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API, one frame to a lane. See {@link VectorTurboKernels} on vectors that a loop carries. */
final class VectorTrellisKernels implements TrellisKernels {
    static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > 32 ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    static final int LANES = SHORTS.length();
    private static final VectorSpecies<Float> FLOATS = SHORTS.withLanes(float.class);
    private static final VectorSpecies<Short> HALF = SHORTS.withShape(VectorShape.forBitSize(8 * LANES));

    private static ShortVector load(short[] rows, int row) {
        return ShortVector.fromArray(SHORTS, rows, row * LANES);
    }

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public void quantize(float[] llrs, int firstFrame, float[] scales, int limit, short[] rows, int row) {
        for (int lane = 0; lane < LANES; lane += LANES / 2) {
            FloatVector scaled = FloatVector.fromArray(FLOATS, llrs, firstFrame + lane)
                    .mul(FloatVector.fromArray(FLOATS, scales, lane));
            FloatVector rounded = scaled.min(limit).max(-limit).add(ScalarTrellisKernels.ROUNDER);
            ((ShortVector) rounded.reinterpretAsInts().convertShape(I2S, HALF, 0)).intoArray(rows, row * LANES + lane);
        }
    }

    @Override
    public void branches(short[] ratios, int step, int width, short[] metrics, int origin, short[] branches) {
        ShortVector start = load(metrics, origin).neg();
        ShortVector first = load(ratios, step * width);
        ShortVector second = load(ratios, step * width + 1);
        start.intoArray(branches, 0);
        start.sub(first).intoArray(branches, LANES);
        start.sub(second).intoArray(branches, 2 * LANES);
        start.sub(first).sub(second).intoArray(branches, 3 * LANES);
        for (int bit = 2; bit < width; bit++) {
            ShortVector ratio = load(ratios, step * width + bit);
            for (int lower = 0; lower < 1 << bit; lower++) {
                load(branches, lower).sub(ratio).intoArray(branches, (1 << bit | lower) * LANES);
            }
        }
    }

    @Override
    public void select(
            int[] labels, short[] branches, short[] metrics, int from, int to, short[] decisions, int row, int tie) {
        int half = labels.length / 4;
        ShortVector ties = ShortVector.broadcast(SHORTS, (short) tie);
        for (int run = 0; run < half; run += 16) {
            ShortVector lower = ShortVector.zero(SHORTS);
            ShortVector upper = lower;
            for (int i = run, end = Math.min(half, run + 16); i < end; i++) {
                ShortVector even = load(metrics, from + 2 * i);
                ShortVector odd = load(metrics, from + 2 * i + 1);
                ShortVector evenDown = even.add(load(branches, labels[2 * i]));
                ShortVector oddDown = odd.add(load(branches, labels[2 * i + 1]));
                ShortVector evenUp = even.add(load(branches, labels[2 * (half + i)]));
                ShortVector oddUp = odd.add(load(branches, labels[2 * (half + i) + 1]));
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
            ShortVector.zero(SHORTS).or(lower).intoArray(decisions, (row + run / 8) * LANES);
            ShortVector.zero(SHORTS).or(upper).intoArray(decisions, (row + run / 8 + 1) * LANES);
        }
    }

    /** ln(e^a + e^b). The gap is read without sign, since it may pass 32767. */
    private static ShortVector logSum(ShortVector a, ShortVector b, short[] corrections) {
        ShortVector greater = a.max(b);
        ShortVector gap = greater.sub(a.min(b));
        return greater.add(load(corrections, 0)
                .sub(gap.lanewise(LSHR, 1))
                .max(load(corrections, 1).sub(gap.lanewise(LSHR, 2)))
                .max(load(corrections, 2).sub(gap.lanewise(LSHR, 4)))
                .max((short) 0));
    }

    @Override
    public void forward(int[] labels, short[] branches, short[] corrections, short[] metrics, int from, int to) {
        int states = labels.length / 2;
        for (int state = 0; state < states; state++) {
            int before = from + (2 * state & states - 1);
            ShortVector even = load(metrics, before).add(load(branches, labels[2 * state]));
            ShortVector odd = load(metrics, before + 1).add(load(branches, labels[2 * state + 1]));
            logSum(even, odd, corrections).intoArray(metrics, (to + state) * LANES);
        }
    }

    @Override
    public void backward(int[] labels, short[] branches, short[] corrections, short[] metrics, int from, int to) {
        int states = labels.length / 2;
        for (int state = 0; state < states; state++) {
            ShortVector down = load(metrics, from + state / 2).add(load(branches, labels[state]));
            ShortVector up = load(metrics, from + (states + state) / 2).add(load(branches, labels[states + state]));
            logSum(down, up, corrections).intoArray(metrics, (to + state) * LANES);
        }
    }

    @Override
    public void sumPaths(
            int[] labels,
            short[] branches,
            short[] corrections,
            short[] metrics,
            int forward,
            int backward,
            short[] sums) {
        int states = labels.length / 2;
        for (int register = 0; register < labels.length; register++) {
            ShortVector paths = load(metrics, forward + (register & states - 1))
                    .add(load(metrics, backward + register / 2))
                    .add(load(branches, labels[register]));
            logSum(load(sums, labels[register]), paths, corrections).intoArray(sums, labels[register] * LANES);
        }
    }

    @Override
    public void marginal(short[] sums, int width, int bit, short[] corrections, short[] ratios, int row) {
        ShortVector zero = ShortVector.broadcast(SHORTS, Short.MIN_VALUE);
        ShortVector one = zero;
        for (int label = 0; label < 1 << width; label = (label | 1 << bit) + 1 & ~(1 << bit)) {
            zero = logSum(load(sums, label), zero, corrections);
            one = logSum(load(sums, label | 1 << bit), one, corrections);
        }
        ShortVector.zero(SHORTS).or(zero).sub(one).intoArray(ratios, row * LANES);
    }

    @Override
    public void forwardLte(short[] ratios, int firstStep, int steps, short[] metrics) {
        VectorTurboKernels.forward(ratios, firstStep, steps, metrics);
    }

    @Override
    public void backwardLte(short[] ratios, int firstStep, int steps, short[] metrics, int backward) {
        VectorTurboKernels.backward(ratios, firstStep, steps, metrics, backward);
    }

    @Override
    public void exchange(TurboExchange exchange, short[] posteriors, int[] fromSteps, short[] inputs, int[] toSteps) {
        VectorTurboKernels.exchange(exchange, posteriors, fromSteps, inputs, toSteps);
    }
}
