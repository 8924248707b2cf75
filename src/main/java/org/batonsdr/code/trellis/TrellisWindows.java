package org.batonsdr.code.trellis;

import java.util.Arrays;

/**
 * Max-log BCJR on one codeword of {@link Trellis#LTE}, with a window of its steps in each lane. Windows overlap where they
 * do not divide the steps.
 *
 * <p>It is exact. Each window starts from a guess, and then again from the metrics that its neighbour reached there, until none
 * of those changes. The first window's start is known, so all are then right. That takes few passes, for the survivors soon merge,
 * and the metrics forget the guess.
 *
 * <p>Backwards in time this trellis is itself, with input and parity exchanged and the states' bits reversed. So one kernel
 * serves both recursions.
 */
final class TrellisWindows {
    private static final int STATES = 8;
    private static final int MEMORY = 3;
    /** About as many steps as the survivors take to merge. */
    private static final int LEAST_LENGTH = 32;

    final int windows;
    final int length;

    /** Two rows for each step of a window: its input's LLR, and its parity's. */
    final short[] llrs;

    private final TrellisKernels kernels;
    private final int lanes;
    private final int[] starts;
    private final short impossible;
    private final short[] mirrored;
    /** The forward metrics, and after them the backward ones of one step. */
    private final short[] forward;
    /** The backward metrics, as the forward ones of the mirrored steps. */
    private final short[] backward;

    private final short[] tailLlrs = new short[2 * MEMORY];
    private final short[] tailMetrics = new short[(MEMORY + 1) * STATES];

    /** For {@code steps} steps before the tail. */
    TrellisWindows(int steps, TrellisKernels kernels) {
        this.kernels = kernels;
        lanes = kernels.lanes();
        windows = Math.max(1, Math.min(lanes, steps / LEAST_LENGTH));
        length = (steps + windows - 1) / windows;
        starts = new int[windows];
        Arrays.setAll(starts, window -> window * (steps - length) / Math.max(1, windows - 1));
        impossible = (short) (-MEMORY * ForwardBackward.stepLimit(MEMORY, steps + MEMORY));
        llrs = new short[2 * length * lanes];
        mirrored = new short[llrs.length];
        forward = new short[(length + 2) * STATES * lanes];
        backward = new short[(length + 1) * STATES * lanes];
    }

    int step(int window, int row) {
        return starts[window] + row;
    }

    /** Takes the tail's LLRs, as pairs of input and parity. */
    void setTail(short[] quantized, int[] indices) {
        for (int i = 0; i < tailLlrs.length; i++) {
            tailLlrs[tailLlrs.length - 1 - i] = quantized[indices[i]];
        }
        Arrays.fill(tailMetrics, 1, STATES, impossible);
        TrellisKernels.SCALAR.forwardLte(tailLlrs, 0, MEMORY, tailMetrics, 0, 0);
        for (int state = 0; state < STATES; state++) {
            backward[state * lanes + windows - 1] = tailMetrics[MEMORY * STATES + state];
        }
    }

    /** Replaces each input's LLR by its posterior. */
    void run() {
        for (int row = 0; row < 2 * length; row++) {
            System.arraycopy(llrs, row * lanes, mirrored, (2 * length - 1 - row) * lanes, lanes);
        }
        for (int state = 0; state < STATES; state++) {
            forward[state * lanes] = state == 0 ? 0 : impossible;
        }
        settle(llrs, forward, 0, 1);
        settle(mirrored, backward, windows - 1, -1);
        int ends = (length + 1) * STATES;
        for (int state = 0; state < STATES; state++) {
            System.arraycopy(
                    backward, (Integer.reverse(state) >>> -MEMORY) * lanes, forward, (ends + state) * lanes, lanes);
        }
        kernels.backwardLte(llrs, 0, length, forward, 0, ends);
    }

    /** Runs one recursion, from the window whose start is known. */
    private void settle(short[] steps, short[] metrics, int known, int direction) {
        int changed;
        do {
            kernels.forwardLte(steps, 0, length, metrics, 0, 0);
            changed = 0;
            for (int i = 1, window = known + direction; i < windows; i++, window += direction) {
                int neighbour = window - direction;
                int from = direction * (starts[window] - starts[neighbour]) * STATES * lanes + neighbour;
                for (int state = 0; state < STATES; state++) {
                    short metric = metrics[from + state * lanes];
                    changed |= metric ^ metrics[state * lanes + window];
                    metrics[state * lanes + window] = metric;
                }
            }
        } while (changed != 0);
    }
}
