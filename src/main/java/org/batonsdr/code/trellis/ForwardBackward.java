package org.batonsdr.code.trellis;

import java.util.Arrays;

/**
 * The BCJR algorithm on one group of frames. It keeps the forward metrics of one window of steps, and for the others only
 * those that they start with. Working them out again is exact, and keeps a long word in the cache.
 */
final class ForwardBackward {
    private static final int WINDOW_BYTES = Integer.getInteger("wb", 1 << 19);

    private final TrellisKernels kernels;
    private final int[] labels;
    private final int lanes;
    private final int states;
    private final int width;
    private final int steps;
    private final int wrapSteps;
    private final int window;
    private final short impossible;
    private final short[] corrections;
    private final short[] branches;
    private final short[] sums;
    private final short[] checkpoints;
    /** The window's forward metrics, and then room for two steps' backward ones. */
    private final short[] metrics;

    private int backward;

    /**
     * @param width the bits in a label
     * @param wrapSteps 0 if the trellis starts and ends in state 0; else for how long to run around it before each pass
     * @param corrections read at each run
     */
    ForwardBackward(TrellisKernels kernels, int[] labels, int width, int steps, int wrapSteps, short[] corrections) {
        this.kernels = kernels;
        this.labels = labels;
        this.width = width;
        this.steps = steps;
        this.wrapSteps = wrapSteps;
        this.corrections = corrections;
        lanes = kernels.lanes();
        states = labels.length / 2;
        int memory = Integer.numberOfTrailingZeros(states);
        impossible = (short) (-memory * stepLimit(memory, steps));
        int stepSize = states * lanes;
        window = Math.min(steps, Math.max((int) Math.sqrt(steps), WINDOW_BYTES / (Short.BYTES * stepSize)));
        branches = new short[lanes << width];
        sums = new short[lanes << width];
        checkpoints = new short[((steps - 1) / window + 1) * stepSize];
        metrics = new short[(window + 3) * stepSize];
    }

    /**
     * The most that the sizes of a step's ratios may add up to. Any state leads to any other within {@code memory} steps, so
     * metrics differ by that many steps' worth, or twice that near an end. A posterior adds two of them and a branch.
     */
    static int stepLimit(int memory, int steps) {
        return Short.MAX_VALUE / ((steps > 2 * memory ? 3 : 4) * memory + 3);
    }

    /** Replaces the first {@code bits} of each step's ratios by their posteriors. */
    void run(short[] ratios, int bits) {
        sweep(ratios, bits, false);
    }

    /** The same for the input alone, and much faster, on {@link Trellis#LTE} without corrections. */
    void runLte(short[] ratios) {
        sweep(ratios, 1, true);
    }

    private void sweep(short[] ratios, int bits, boolean lte) {
        int stepSize = states * lanes;
        int last = (steps - 1) / window;
        startAtBothEnds(ratios);
        for (int index = 0; index < last; index++) {
            System.arraycopy(metrics, 0, checkpoints, index * stepSize, stepSize);
            forward(ratios, index * window, window, lte);
            System.arraycopy(metrics, window * stepSize, metrics, 0, stepSize);
        }
        for (int index = last; index >= 0; index--) {
            int first = index * window;
            int count = Math.min(window, steps - first);
            if (index < last) {
                System.arraycopy(checkpoints, index * stepSize, metrics, 0, stepSize);
            }
            forward(ratios, first, count, lte);
            if (lte) {
                kernels.backwardLte(ratios, first, count, metrics, backward);
            } else {
                for (int i = count - 1; i >= 0; i--) {
                    finishStep(ratios, first + i, i * states, bits);
                }
            }
        }
    }

    private void startAtBothEnds(short[] ratios) {
        backward = (window + 1) * states;
        for (int row = 0; row <= backward; row += backward) {
            Arrays.fill(metrics, row * lanes, (row + states) * lanes, wrapSteps == 0 ? impossible : 0);
            Arrays.fill(metrics, row * lanes, (row + 1) * lanes, (short) 0);
        }
        for (int left = wrapSteps; left > 0; left--) {
            forward(ratios, Math.floorMod(-left, steps), 1, false);
            System.arraycopy(metrics, states * lanes, metrics, 0, states * lanes);
            finishStep(ratios, (left - 1) % steps, 0, 0);
        }
    }

    private void forward(short[] ratios, int first, int count, boolean lte) {
        if (lte) {
            kernels.forwardLte(ratios, first, count, metrics);
            return;
        }
        for (int i = 0; i < count; i++) {
            kernels.branches(ratios, first + i, width, metrics, i * states, branches);
            kernels.forward(labels, branches, corrections, metrics, i * states, (i + 1) * states);
        }
    }

    /** Writes a step's posteriors, and takes the backward metrics across it. */
    private void finishStep(short[] ratios, int step, int forward, int bits) {
        kernels.branches(ratios, step, width, metrics, backward, branches);
        if (bits > 0) {
            Arrays.fill(sums, Short.MIN_VALUE);
            kernels.sumPaths(labels, branches, corrections, metrics, forward, backward, sums);
        }
        for (int bit = 0; bit < bits; bit++) {
            kernels.marginal(sums, width, bit, corrections, ratios, step * width + bit);
        }
        int other = (2 * window + 3) * states - backward;
        kernels.backward(labels, branches, corrections, metrics, backward, other);
        backward = other;
    }
}
