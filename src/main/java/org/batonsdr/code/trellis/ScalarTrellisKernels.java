package org.batonsdr.code.trellis;

/** The kernels for one frame at a time: the plain statement of what the vector ones do. */
final class ScalarTrellisKernels implements TrellisKernels {
    /** Adding this leaves a small number's nearest integer in the low bits of the float. */
    static final float ROUNDER = 0x1.8p23f;

    private static final int[] LTE_LABELS = Trellis.LTE.labels();

    static short quantized(float llr, float scale, int limit) {
        return (short) Float.floatToRawIntBits(Math.max(-limit, Math.min(limit, llr * scale)) + ROUNDER);
    }

    /** ln(e^a + e^b): the greater, and the highest of three lines that follow ln(1 + e^-gap). */
    private static int logSum(int a, int b, short[] corrections) {
        int gap = Math.abs(a - b);
        int steep = Math.max(corrections[0] - (gap >> 1), corrections[1] - (gap >> 2));
        return Math.max(a, b) + Math.max(steep, Math.max(corrections[2] - (gap >> 4), 0));
    }

    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public void quantize(float[] llrs, int firstFrame, float[] scales, int limit, short[] rows, int row) {
        rows[row] = quantized(llrs[firstFrame], scales[0], limit);
    }

    @Override
    public void branches(short[] ratios, int step, int width, short[] metrics, int origin, short[] branches) {
        branches[0] = (short) -metrics[origin];
        for (int label = 1; label < 1 << width; label++) {
            branches[label] =
                    (short) (branches[label & label - 1] - ratios[step * width + Integer.numberOfTrailingZeros(label)]);
        }
    }

    @Override
    public void select(
            int[] labels, short[] branches, short[] metrics, int from, int to, short[] decisions, int row, int tie) {
        int half = labels.length / 4;
        for (int side = 0; side < 2; side++) {
            int decided = 0;
            for (int i = 0; i < half; i++) {
                int state = side * half + i;
                int even = metrics[from + 2 * i] + branches[labels[2 * state]];
                int odd = metrics[from + 2 * i + 1] + branches[labels[2 * state + 1]];
                metrics[to + state] = (short) Math.max(even, odd);
                decided = decided << 1 | (even - odd - tie) >>> 31;
                decisions[row + 2 * (i >> 4) + side] = (short) decided;
            }
        }
    }

    @Override
    public void forward(int[] labels, short[] branches, short[] corrections, short[] metrics, int from, int to) {
        int states = labels.length / 2;
        for (int register = 0; register < labels.length; register += 2) {
            int before = from + (register & states - 1);
            metrics[to + register / 2] = (short) logSum(
                    metrics[before] + branches[labels[register]],
                    metrics[before + 1] + branches[labels[register + 1]],
                    corrections);
        }
    }

    @Override
    public void backward(int[] labels, short[] branches, short[] corrections, short[] metrics, int from, int to) {
        int states = labels.length / 2;
        for (int state = 0; state < states; state++) {
            metrics[to + state] = (short) logSum(
                    metrics[from + state / 2] + branches[labels[state]],
                    metrics[from + (states + state) / 2] + branches[labels[states + state]],
                    corrections);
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
            int paths = metrics[forward + (register & states - 1)]
                    + metrics[backward + register / 2]
                    + branches[labels[register]];
            sums[labels[register]] = (short) logSum(sums[labels[register]], paths, corrections);
        }
    }

    @Override
    public void marginal(short[] sums, int width, int bit, short[] corrections, short[] ratios, int row) {
        int zero = Short.MIN_VALUE;
        int one = Short.MIN_VALUE;
        for (int label = 0; label < 1 << width; label = (label | 1 << bit) + 1 & ~(1 << bit)) {
            zero = logSum(zero, sums[label], corrections);
            one = logSum(one, sums[label | 1 << bit], corrections);
        }
        ratios[row] = (short) (zero - one);
    }

    private static int branchLte(int register, int input, int parity) {
        int label = LTE_LABELS[register];
        return -(label & 1) * input - (label >> 1) * parity;
    }

    @Override
    public void forwardLte(short[] ratios, int firstStep, int steps, short[] metrics) {
        for (int i = 0; i < steps; i++) {
            int input = ratios[2 * (firstStep + i)];
            int parity = ratios[2 * (firstStep + i) + 1];
            for (int state = 0; state < 8; state++) {
                int before = 8 * i + (2 * state & 7);
                int even = metrics[before] + branchLte(2 * state, input, parity);
                int odd = metrics[before + 1] + branchLte(2 * state + 1, input, parity);
                metrics[8 * i + 8 + state] = (short) (Math.max(even, odd) - metrics[8 * i]);
            }
        }
    }

    @Override
    public void backwardLte(short[] ratios, int firstStep, int steps, short[] metrics, int backward) {
        for (int i = steps - 1; i >= 0; i--) {
            int input = ratios[2 * (firstStep + i)];
            int parity = ratios[2 * (firstStep + i) + 1];
            int zero = Integer.MIN_VALUE;
            int one = Integer.MIN_VALUE;
            for (int state = 0; state < 8; state++) {
                int byZero = state | Trellis.LTE.messageBit(state) << 3;
                int afterZero = metrics[backward + byZero / 2] + branchLte(byZero, input, parity);
                int afterOne = metrics[backward + (byZero ^ 8) / 2] + branchLte(byZero ^ 8, input, parity);
                zero = Math.max(zero, metrics[8 * i + state] + afterZero);
                one = Math.max(one, metrics[8 * i + state] + afterOne);
                // This forward metric has served, so its row can hold the new backward one meanwhile.
                metrics[8 * i + state] = (short) (Math.max(afterZero, afterOne) - metrics[backward]);
            }
            System.arraycopy(metrics, 8 * i, metrics, backward, 8);
            ratios[2 * (firstStep + i)] = (short) (zero - one);
        }
    }

    @Override
    public void exchange(TurboExchange exchange, short[] posteriors, int[] fromSteps, short[] inputs, int[] toSteps) {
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
}
