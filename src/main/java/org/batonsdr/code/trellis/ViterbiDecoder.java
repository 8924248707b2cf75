package org.batonsdr.code.trellis;

import java.util.Arrays;
import java.util.Optional;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.CodewordDecoder;

/**
 * Finds a convolutional code's likeliest word, and traces back from the very end. Where the decisions of a long word would
 * take too much memory, it keeps those of one window, and works the others out again from the metrics that they start with.
 */
final class ViterbiDecoder extends TrellisDecoder {
    private static final int WINDOW_BYTES = 1 << 23;

    private final ConvolutionalCode code;
    private final Trellis trellis;
    private final TrellisKernels kernels;
    private final int[] labels;
    private final int states;
    private final int branches;
    private final int decisionRows;
    private final int window;
    private final short impossible;
    private final short[] llrs;

    /** The branches' metrics, the states' before even steps, and the states' before odd ones. */
    private final short[] metrics;

    private final short[] checkpoints;
    private final short[] decisions;
    /** For each state: its row among a step's decisions, times 16, plus its bit there. */
    private final int[] decisionPlaces;
    /** For each lane, the state in which its word starts and ends. */
    private final int[] ends;

    private final int[] traced;
    /** For each lane, what has been taken from a tail-biting code's metrics to keep them small. */
    private final int[] offsets;

    private final int[][] bounds;

    ViterbiDecoder(ConvolutionalCode code, int frames, TrellisKernels kernels) {
        super(
                "Viterbi",
                code,
                frames,
                kernels,
                stepLimit(code.trellis()) / code.trellis().outputs());
        this.code = code;
        this.kernels = kernels;
        trellis = code.trellis();
        labels = trellis.labels();

        states = trellis.states();
        impossible = (short) (-trellis.memory() * stepLimit(trellis) - 1);
        int half = states / 2;
        int run = Math.min(16, half);
        decisionRows = 2 * half / run;
        decisionPlaces = new int[states];
        Arrays.setAll(decisionPlaces, state -> 16 * (state % half / run * 2 + state / half) + run - 1 - state % run);
        // It is even, so that every window starts from the same rows.
        window = Math.min(code.steps() + 1 & -2, WINDOW_BYTES / (Short.BYTES * decisionRows * lanes));
        llrs = new short[code.steps() * trellis.outputs() * lanes];
        branches = 1 << trellis.outputs();
        metrics = new short[(branches + 2 * states) * lanes];
        checkpoints = new short[((code.steps() - 1) / window + 1) * states * lanes];
        decisions = new short[window * decisionRows * lanes];
        ends = new int[lanes];
        traced = new int[lanes];
        offsets = new int[lanes];
        bounds = new int[lanes][code.isTailBiting() ? states : 0];
    }

    /** Metrics differ by at most {@code memory} steps' worth, or twice that while some states are impossible. */
    private static int stepLimit(Trellis trellis) {
        return Short.MAX_VALUE / (2 * trellis.memory() + 2);
    }

    @Override
    public Optional<CodewordDecoder> codewordDecoder() {
        return code.isTailBiting()
                ? Optional.empty()
                : Optional.of(new SingleViterbi(code, kernels, stepLimit(trellis) / trellis.outputs(), impossible));
    }

    /** Few states leave a single codeword's lanes empty too. */
    @Override
    int fewFrames() {
        return Math.min(lanes / 5, Math.max(2, states / 8));
    }

    @Override
    long decodeGroup(SoftPlanes received, BitPlanes messages) {
        for (int step = 0, row = 0; step < code.steps(); step++) {
            for (int output = 0; output < trellis.outputs(); output++) {
                quantizer.load(received, code.place(step, output), llrs, row++);
            }
        }
        if (code.isTailBiting()) {
            findEnds();
        }
        runFrom(ends);
        traceBack(messages);
        return 0;
    }

    /**
     * Branch and bound. A run that may start anywhere bounds the metric of the words that end in each state. States are then
     * tried as both start and end, the most promising first, until no bound is above the best word so far.
     */
    private void findEnds() {
        Arrays.fill(metrics, (short) 0);
        run();
        int[] best = new int[lanes];
        int[] tried = new int[lanes];
        Arrays.fill(best, Integer.MIN_VALUE);
        for (int lane = 0; lane < lanes; lane++) {
            for (int state = 0; state < states; state++) {
                bounds[lane][state] = finalMetric(lane, state);
            }
        }
        while (chooseStates(tried, best)) {
            runFrom(tried);
            for (int lane = 0; lane < lanes; lane++) {
                bounds[lane][tried[lane]] = Integer.MIN_VALUE;
                if (finalMetric(lane, tried[lane]) > best[lane]) {
                    best[lane] = finalMetric(lane, tried[lane]);
                    ends[lane] = tried[lane];
                }
            }
        }
    }

    /** Picks each lane's most promising state, and tells whether any of them could beat its lane's best. */
    private boolean chooseStates(int[] chosen, int[] best) {
        boolean open = false;
        for (int lane = 0; lane < quantizer.frames(); lane++) {
            for (int state = 0; state < states; state++) {
                chosen[lane] = state == 0 || bounds[lane][state] > bounds[lane][chosen[lane]] ? state : chosen[lane];
            }
            open |= bounds[lane][chosen[lane]] > best[lane];
        }
        return open;
    }

    private int rowBefore(int step) {
        return branches + step % 2 * states;
    }

    private int finalMetric(int lane, int state) {
        return offsets[lane] + metrics[(rowBefore(code.steps()) + state) * lanes + lane];
    }

    private void runFrom(int[] starts) {
        Arrays.fill(metrics, impossible);
        for (int lane = 0; lane < lanes; lane++) {
            metrics[(rowBefore(0) + starts[lane]) * lanes + lane] = 0;
        }
        run();
    }

    private void run() {
        Arrays.fill(offsets, 0);
        for (int first = 0; first < code.steps(); first += window) {
            System.arraycopy(
                    metrics, rowBefore(0) * lanes, checkpoints, first / window * states * lanes, states * lanes);
            runWindow(first);
        }
    }

    private void runWindow(int first) {
        for (int step = first, end = Math.min(code.steps(), first + window); step < end; step++) {

            kernels.branches(llrs, step, trellis.outputs(), metrics, rowBefore(step), 0);
            kernels.select(
                    labels,
                    metrics,
                    rowBefore(step),
                    rowBefore(step + 1),
                    decisions,
                    (step - first) * decisionRows,
                    Quantizer.coin(step));
            if (code.isTailBiting()) {
                for (int lane = 0; lane < lanes; lane++) {
                    offsets[lane] -= metrics[lane];
                }
            }
        }
    }

    private void traceBack(BitPlanes messages) {
        System.arraycopy(ends, 0, traced, 0, lanes);
        for (int first = (code.steps() - 1) / window * window; first >= 0; first -= window) {
            if (first + window < code.steps()) {
                System.arraycopy(
                        checkpoints, first / window * states * lanes, metrics, rowBefore(0) * lanes, states * lanes);
                runWindow(first);
            }
            for (int step = Math.min(code.steps(), first + window) - 1; step >= first; step--) {
                long bits = traceStep((step - first) * decisionRows);
                if (step < code.k()) {
                    quantizer.storeBits(bits, messages.plane(step));
                }
            }
        }
    }

    /** Takes every lane one step back, and gives that step's message bits. */
    private long traceStep(int row) {
        long bits = 0;
        for (int lane = quantizer.frames() - 1; lane >= 0; lane--) {
            int place = decisionPlaces[traced[lane]];
            int register = 2 * traced[lane] + (decisions[(row + (place >> 4)) * lanes + lane] >> (place & 15) & 1);
            traced[lane] = register & states - 1;
            bits = bits << 1 | trellis.messageBit(register);
        }
        return bits;
    }
}
