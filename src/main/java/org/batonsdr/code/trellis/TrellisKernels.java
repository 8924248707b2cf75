package org.batonsdr.code.trellis;

import org.batonsdr.dsp.IncubatorModule;

/**
 * The decoders' inner loops. They work on rows of {@link #lanes} 16-bit numbers, one for each frame, and every index counts
 * rows. This class works on one frame, and {@link VectorTrellisKernels} gives the same numbers for many. Stateless.
 *
 * <p>A path's metric is minus the sum of the LLRs of its ones, so the likeliest path has the highest. Nothing saturates:
 * callers limit the LLRs so that nothing can overflow. {@code labels} come from {@link Trellis#labels}.
 */
class TrellisKernels {
    /** Adding this leaves a small number's nearest integer in the low bits of the float. */
    static final float ROUNDER = 0x1.8p23f;

    private static final int[] LTE_LABELS = Trellis.LTE.labels();

    static final TrellisKernels SCALAR = new TrellisKernels();

    /** The vector kernels if this JVM can run them, else the scalar ones. */
    static final TrellisKernels BEST =
            IncubatorModule.twin(TrellisKernels.class).orElse(SCALAR);

    /** A power of two, up to 32. */
    int lanes() {
        return 1;
    }

    /** Fills a row from as many LLRs, each times its lane's scale, limited and rounded. */
    void quantize(float[] llrs, int firstFrame, float[] scales, int limit, short[] rows, int row) {
        rows[row] = quantized(llrs[firstFrame], scales[0], limit);
    }

    /** A bit for each lane of a row, the first lowest: whether it is negative, or {@code tie} if it is zero. */
    int signs(short[] rows, int row, int tie) {
        return (rows[row] - tie) >>> 31;
    }

    /** Writes the metric of each label of a step's {@code width} LLRs, less the row {@code origin}, which keeps metrics small. */
    void branches(short[] llrs, int step, int width, short[] metrics, int origin, int to) {
        metrics[to] = (short) -metrics[origin];
        for (int label = 1; label < 1 << width; label++) {
            metrics[to + label] = (short)
                    (metrics[to + (label & label - 1)] - llrs[step * width + Integer.numberOfTrailingZeros(label)]);
        }
    }

    /**
     * Viterbi's step, from the states' metrics at {@code from} to those at {@code to}, by the branches' at row 0.
     * It notes which states were reached
     * from an odd one; where both ways are as good, {@code tie} is noted. Each run of up to 16 states in the lower half
     * fills one row of {@code decisions}, with its last state in the lowest bit, and the same run in the upper half the next.
     */
    void select(int[] labels, short[] metrics, int from, int to, short[] decisions, int row, int tie) {
        int half = labels.length / 4;
        for (int side = 0; side < 2; side++) {
            int decided = 0;
            for (int i = 0; i < half; i++) {
                int state = side * half + i;
                int even = metrics[from + 2 * i] + metrics[labels[2 * state]];
                int odd = metrics[from + 2 * i + 1] + metrics[labels[2 * state + 1]];
                metrics[to + state] = (short) Math.max(even, odd);
                decided = decided << 1 | (even - odd - tie) >>> 31;
                decisions[row + 2 * (i >> 4) + side] = (short) decided;
            }
        }
    }

    /** Viterbi's recursion on one codeword, whose decisions must be clear. Here the lanes are states. */
    void run(Butterflies trellis) {
        int states = trellis.states;
        short[] metrics = trellis.metrics;
        for (int step = 0, from = 0; step < trellis.ties.length; step++, from = states - from) {
            for (int state = 0; state < states; state++) {
                int butterfly = state & (states / 2 - 1);
                int even = metrics[from + 2 * butterfly];
                int odd = metrics[from + 2 * butterfly + 1];
                int tap = 4 * butterfly * trellis.outputs + (state == butterfly ? 0 : 2);
                for (int output = 0; output < trellis.outputs; output++, tap += 4) {
                    even -= trellis.taps[tap] & trellis.llrs[step * trellis.outputs + output];
                    odd -= trellis.taps[tap + 1] & trellis.llrs[step * trellis.outputs + output];
                }
                int lead = (short) (even - odd);
                metrics[states - from + state] = (short) (odd + Math.max(lead, 0));
                trellis.decisions[(step >> 4) * states + state] |=
                        (short) ((lead - trellis.ties[step]) >>> 31 << (step & 15));
            }
        }
    }

    /**
     * Writes ln(e^(a + b) + e^(c + d)) to row {@code to}: the greater exponent, plus the highest of three lines that follow
     * ln(1 + e^-gap). Those are the first three rows, from {@link Quantizer#corrections}.
     */
    void logSum(short[] rows, int to, int a, int b, int c, int d) {
        int first = rows[a] + rows[b];
        int second = rows[c] + rows[d];
        int gap = Math.abs(first - second);
        int steep = Math.max(rows[0] - (gap >> 1), rows[1] - (gap >> 2));
        rows[to] = (short) (Math.max(first, second) + Math.max(steep, Math.max(rows[2] - (gap >> 4), 0)));
    }

    /** Writes row a less row b. */
    void subtract(short[] rows, int a, int b, short[] differences, int row) {
        differences[row] = (short) (rows[a] - rows[b]);
    }

    /**
     * Max-log forward steps on {@link Trellis#LTE}. Each writes eight rows after those that it starts from, the first at {@code at}.
     * Those of the steps before {@code firstKept} are not asked for, and may be left out.
     */
    void forwardLte(short[] llrs, int firstStep, int steps, short[] metrics, int at, int firstKept) {
        for (int i = 0; i < steps; i++) {
            int input = llrs[2 * (firstStep + i)];
            int parity = llrs[2 * (firstStep + i) + 1];
            for (int state = 0; state < 8; state++) {
                int before = at + 8 * i + (2 * state & 7);
                int even = metrics[before] + branchLte(2 * state, input, parity);
                int odd = metrics[before + 1] + branchLte(2 * state + 1, input, parity);
                metrics[at + 8 * i + 8 + state] = (short) (Math.max(even, odd) - metrics[at + 8 * i]);
            }
        }
    }

    /** The backward steps after {@link #forwardLte}, on the eight rows at {@code backward}. Each input's LLR becomes its posterior. */
    void backwardLte(short[] llrs, int firstStep, int steps, short[] metrics, int at, int backward) {
        for (int i = steps - 1; i >= 0; i--) {
            int input = llrs[2 * (firstStep + i)];
            int parity = llrs[2 * (firstStep + i) + 1];
            int zero = Integer.MIN_VALUE;
            int one = Integer.MIN_VALUE;
            for (int state = 0; state < 8; state++) {
                int byZero = state | Trellis.LTE.messageBit(state) << 3;
                int afterZero = metrics[backward + byZero / 2] + branchLte(byZero, input, parity);
                int afterOne = metrics[backward + (byZero ^ 8) / 2] + branchLte(byZero ^ 8, input, parity);
                zero = Math.max(zero, metrics[at + 8 * i + state] + afterZero);
                one = Math.max(one, metrics[at + 8 * i + state] + afterOne);
                // This forward metric has served, so its row can hold the new backward one meanwhile.
                metrics[at + 8 * i + state] = (short) (Math.max(afterZero, afterOne) - metrics[backward]);
            }
            System.arraycopy(metrics, at + 8 * i, metrics, backward, 8);
            llrs[2 * (firstStep + i)] = (short) (zero - one);
        }
    }

    /** Turns one trellis's posteriors into the other's inputs, as {@link TurboExchange} describes. */
    void exchange(TurboExchange exchange, short[] posteriors, int[] fromSteps, short[] inputs, int[] toSteps) {
        int agreement = Short.MAX_VALUE;
        for (int bit = 0; bit < fromSteps.length; bit++) {
            if (exchange.active[0] != 0) {
                int now = posteriors[2 * fromSteps[bit]];
                int before = exchange.posteriors[bit];
                agreement = Math.min(agreement, Math.max(Math.min(now, before), -Math.max(now, before)));
                int learnt = now - exchange.channel[bit] - exchange.priors[bit];
                int limited = Math.max(-TurboExchange.PRIOR_LIMIT, Math.min(TurboExchange.PRIOR_LIMIT, learnt));
                // Halves round away from zero, so that neither value of a bit is favoured.
                exchange.priors[bit] = (short) ((limited * exchange.quarters + 2 + (limited >> 15)) >> 2);
                exchange.posteriors[bit] = (short) now;
            }
            inputs[2 * toSteps[bit]] = (short) (exchange.channel[bit] + exchange.priors[bit]);
        }
        exchange.agreement[0] = (short) agreement;
    }

    static short quantized(float llr, float scale, int limit) {
        return (short) Float.floatToRawIntBits(Math.max(-limit, Math.min(limit, llr * scale)) + ROUNDER);
    }

    private static int branchLte(int register, int input, int parity) {
        int label = LTE_LABELS[register];
        return -(label & 1) * input - (label >> 1) * parity;
    }
}
