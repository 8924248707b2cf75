package org.batonsdr.code.trellis;

import java.util.Arrays;

/**
 * The BCJR algorithm on one group of frames. It keeps the forward metrics of one window of steps, and for the others only
 * those that they start with. Working them out again is exact, and keeps a long word in the cache.
 */
final class ForwardBackward {
    /** The fast kernels wait for memory, so their window fits the first cache. The others would rather not work twice. */
    static final int FAST_WINDOW_BYTES = 1 << 14;

    static final int WINDOW_BYTES = 1 << 19;

    // Where things are in `rows`, after the three corrections.
    private static final int NOTHING = 3;
    private static final int BY_VALUE = 4;
    private static final int BRANCHES = 6;
    private final int byLabel;
    private final int backwardPair;
    private final int forward;
    private int backward;

    private final TrellisKernels kernels;
    private final int[] labels;
    private final int[] distinctLabels;
    private final int lanes;
    private final int states;
    private final int width;
    private final int steps;
    private final int wrapSteps;
    private final int window;
    private final short impossible;
    private final short[] rows;
    private final short[] checkpoints;

    /**
     * @param width the bits in a label
     * @param wrapSteps 0 if the trellis starts and ends in state 0; else for how long to run around it before each pass
     */
    ForwardBackward(TrellisKernels kernels, int[] labels, int width, int steps, int wrapSteps, int windowBytes) {
        this.kernels = kernels;
        this.labels = labels;
        this.width = width;
        this.steps = steps;
        this.wrapSteps = wrapSteps;
        distinctLabels = Arrays.stream(labels).distinct().toArray();
        lanes = kernels.lanes();
        states = labels.length / 2;
        int memory = Integer.numberOfTrailingZeros(states);
        impossible = (short) (-memory * stepLimit(memory, steps));
        window = Math.min(steps, Math.max((int) Math.sqrt(steps), windowBytes / (Short.BYTES * states * lanes)));
        byLabel = BRANCHES + (1 << width);
        backwardPair = byLabel + (1 << width);
        forward = backwardPair + 2 * states;
        rows = new short[(forward + (window + 1) * states) * lanes];
        checkpoints = new short[(steps - 1) / window * states * lanes];
    }

    /**
     * The most that the sizes of a step's LLRs may add up to. Any state leads to any other within {@code memory} steps, so
     * metrics differ by that many steps' worth, or twice that near an end. A posterior adds two of them and a branch.
     */
    static int stepLimit(int memory, int steps) {
        return Short.MAX_VALUE / ((steps > 2 * memory ? 3 : 4) * memory + 3);
    }

    /** Sums paths at the scales of the quantizer's present group. Until this is called, only the best path counts. */
    void useLogMap(Quantizer quantizer) {
        quantizer.corrections(rows);
    }

    /** Replaces the first {@code bits} of each step's LLRs by their posteriors. */
    void run(short[] llrs, int bits) {
        sweep(llrs, bits, false);
    }

    /** The same for the input alone, and much faster, by max-log on {@link Trellis#LTE}. */
    void runLte(short[] llrs) {
        sweep(llrs, 1, true);
    }

    private void sweep(short[] llrs, int bits, boolean lte) {
        int size = states * lanes;
        int last = (steps - 1) / window;
        startAtBothEnds(llrs);
        for (int index = 0; index < last; index++) {
            System.arraycopy(rows, forward * lanes, checkpoints, index * size, size);
            runForward(llrs, index * window, window, window - 1, lte);
            System.arraycopy(rows, forward * lanes + window * size, rows, forward * lanes, size);
        }
        for (int index = last; index >= 0; index--) {
            int first = index * window;
            int count = Math.min(window, steps - first);
            if (index < last) {
                System.arraycopy(checkpoints, index * size, rows, forward * lanes, size);
            }
            runForward(llrs, first, count, 0, lte);
            if (lte) {
                kernels.backwardLte(llrs, first, count, rows, forward, backward);
            } else {
                for (int i = count - 1; i >= 0; i--) {
                    kernels.branches(llrs, first + i, width, rows, backward, BRANCHES);
                    writePosteriors(forward + i * states, bits, llrs, (first + i) * width);
                    stepBackward();
                }
            }
        }
    }

    private void startAtBothEnds(short[] llrs) {
        backward = backwardPair;
        fill(backward, 3 * states, wrapSteps == 0 ? impossible : 0);
        fill(backward, 1, (short) 0);
        fill(forward, 1, (short) 0);
        for (int left = wrapSteps; left > 0; left--) {
            runForward(llrs, Math.floorMod(-left, steps), 1, 0, false);
            System.arraycopy(rows, (forward + states) * lanes, rows, forward * lanes, states * lanes);
            kernels.branches(llrs, (left - 1) % steps, width, rows, backward, BRANCHES);
            stepBackward();
        }
    }

    private void runForward(short[] llrs, int first, int count, int firstKept, boolean lte) {
        if (lte) {
            kernels.forwardLte(llrs, first, count, rows, forward, firstKept);
            return;
        }
        for (int i = 0; i < count; i++) {
            kernels.branches(llrs, first + i, width, rows, forward + i * states, BRANCHES);
            stepForward(forward + i * states);
        }
    }

    private void stepForward(int from) {
        for (int state = 0; state < states; state++) {
            int even = from + (2 * state & states - 1);
            kernels.logSum(rows, from + states + state, even, branch(2 * state), even + 1, branch(2 * state + 1));
        }
    }

    private void stepBackward() {
        int to = 2 * backwardPair + states - backward;
        for (int state = 0; state < states; state++) {
            int lower = backward + state / 2;
            kernels.logSum(rows, to + state, lower, branch(state), lower + states / 2, branch(states + state));
        }
        backward = to;
    }

    /** Sums the paths by their label at this step, and then the labels by each bit's value. */
    private void writePosteriors(int before, int bits, short[] llrs, int row) {
        fill(byLabel, 1 << width, Short.MIN_VALUE);
        for (int register = 0; register < labels.length; register++) {
            int sum = byLabel + labels[register];
            kernels.logSum(rows, sum, sum, NOTHING, before + (register & states - 1), backward + register / 2);
        }
        for (int bit = 0; bit < bits; bit++) {
            fill(BY_VALUE, 2, Short.MIN_VALUE);
            for (int label : distinctLabels) {
                int sum = BY_VALUE + (label >> bit & 1);
                kernels.logSum(rows, sum, sum, NOTHING, byLabel + label, BRANCHES + label);
            }
            kernels.subtract(rows, BY_VALUE, BY_VALUE + 1, llrs, row + bit);
        }
    }

    private int branch(int register) {
        return BRANCHES + labels[register];
    }

    private void fill(int row, int count, short value) {
        Arrays.fill(rows, row * lanes, (row + count) * lanes, value);
    }
}
