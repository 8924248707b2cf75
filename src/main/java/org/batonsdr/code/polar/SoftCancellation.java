package org.batonsdr.code.polar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.code.SoftOutput;

/**
 * Soft cancellation (SCAN; Fayyaz and Barry), with a frame in each lane. It walks the tree as successive cancellation does,
 * but a node returns extrinsic LLRs in place of bits, and those of the last pass help the next. It makes no use of the CRC.
 */
final class SoftCancellation implements SoftOutput {
    private static final int PASSES = 4;
    /** The min-sum rule overstates what it knows. */
    private static final float DAMPING = 0.75f;
    /** Small enough for a float to hold the difference between what comes out and what went in. */
    private static final float MAX_LLR = 1e4f;

    private static final float CERTAIN = 1e12f;
    private static final int MAX_FLOATS = 1 << 22;

    private final MotherCode code;
    private final NodeKernels kernels;
    private final NodeKind[] kinds;
    private final int[] carrying;
    /** Whether the message is among the inputs, and not in the word. */
    private final boolean carriesOnInputs;
    /** For each input that is not pruned, where the LLRs that reach it go: out of its copy, or to a row that keeps them. */
    private final int[] targets;

    private final int length;
    private final int width;
    private final float[] memory;

    SoftCancellation(PolarBlock polar, int frames, NodeKernels kernels) {
        this.kernels = kernels;
        code = polar.mother();
        carrying = polar.carryingPositions();
        length = code.length();
        int[] copies = IntStream.concat(Arrays.stream(code.copiedFrom()), Arrays.stream(code.copiedTo()))
                .toArray();
        carriesOnInputs = !polar.isSystematic();
        kinds = NodeKind.tree(length, code.inputs(), carriesOnInputs ? carrying : copies);
        int rows = (Integer.numberOfTrailingZeros(length) + (carriesOnInputs ? 5 : 4)) * length;
        width = Math.min(Math.min(frames, 16), Integer.highestOneBit(Math.max(1, MAX_FLOATS / rows)));
        memory = new float[rows * width];
        targets = new int[length];
        Arrays.setAll(targets, input -> (rows - length + input) * width);
        for (int i = 0; i < copies.length; i++) {
            targets[copies[i]] = outgoing(copies[(i + copies.length / 2) % copies.length], 1);
        }
    }

    /** Where the LLRs that go into the current node of this size start. */
    private int incoming(int size) {
        return size * width;
    }

    private int scratch() {
        return 2 * length * width;
    }

    /** Where the LLRs that come out of a node start. */
    private int outgoing(int first, int size) {
        return ((3 + Integer.numberOfTrailingZeros(size)) * length + first) * width;
    }

    @Override
    public void refine(SoftPlanes word, SoftPlanes message, SoftPlanes wordExtrinsic, SoftPlanes messageExtrinsic) {
        int root = incoming(length);
        for (int first = 0; first < word.frames(); first += width) {
            int count = Math.min(width, word.frames() - first);
            Arrays.fill(memory, 0);
            markFrozen(1, 0, length);
            for (int position : code.shortened()) {
                Arrays.fill(memory, root + position * width, root + (position + 1) * width, CERTAIN);
            }
            add(word, code.sent(), root, first, count);
            add(message, carrying, carriesOnInputs ? outgoing(0, 1) : root, first, count);
            for (int pass = 0; pass < PASSES; pass++) {
                walk(1, 0, length);
            }
            subtract(word, code.sent(), first, count, wordExtrinsic);
            if (carriesOnInputs) {
                readInputs(first, count, messageExtrinsic);
            } else {
                subtract(message, carrying, first, count, messageExtrinsic);
            }
        }
    }

    private void readInputs(int first, int count, SoftPlanes extrinsic) {
        for (int i = 0; i < carrying.length; i++) {
            for (int lane = 0; lane < count; lane++) {
                extrinsic.llrs(i)[first + lane] =
                        SoftPlanes.clip(DAMPING * memory[targets[carrying[i]] + lane], MAX_LLR);
            }
        }
    }

    private void markFrozen(int node, int first, int size) {
        if (kinds[node] == NodeKind.FROZEN) {
            Arrays.fill(memory, outgoing(first, size), outgoing(first + size, size), CERTAIN);
        } else if (kinds[node] != NodeKind.FREE && size > 1) {
            markFrozen(2 * node, first, size / 2);
            markFrozen(2 * node + 1, first + size / 2, size / 2);
        }
    }

    private void add(SoftPlanes input, int[] positions, int firstRow, int first, int count) {
        for (int i = 0; i < positions.length; i++) {
            int row = firstRow + positions[i] * width;
            kernels.load(input.llrs(i), first, memory, scratch(), count, MAX_LLR, 0);
            kernels.add(memory, row, scratch(), row, count);
        }
    }

    private void subtract(SoftPlanes input, int[] positions, int first, int count, SoftPlanes extrinsic) {
        for (int i = 0; i < positions.length; i++) {
            int in = incoming(length) + positions[i] * width;
            int out = outgoing(positions[i], length);
            for (int lane = 0; lane < count; lane++) {
                float others = memory[in + lane] - SoftPlanes.clip(input.llrs(i)[first + lane], MAX_LLR);
                extrinsic.llrs(i)[first + lane] = SoftPlanes.clip(others + DAMPING * memory[out + lane], MAX_LLR);
            }
        }
    }

    private void walk(int node, int first, int size) {
        if (kinds[node] == NodeKind.FROZEN || kinds[node] == NodeKind.FREE) {
            return;
        }
        if (size == 1) {
            System.arraycopy(memory, incoming(1), memory, targets[first], width);
            return;
        }
        int half = size / 2;
        int count = half * width;
        int a = incoming(size);
        int b = a + count;
        int child = incoming(half);
        int fromV = outgoing(first, half);
        int fromW = outgoing(first + half, half);
        int out = outgoing(first, size);
        kernels.add(memory, b, fromW, child, count);
        kernels.minSum(memory, a, child, child, count);
        walk(2 * node, first, half);
        kernels.minSum(memory, a, fromV, out + count, count);
        kernels.add(memory, b, out + count, child, count);
        walk(2 * node + 1, first + half, half);
        kernels.add(memory, out + count, fromW, out + count, count);
        kernels.add(memory, b, fromW, out, count);
        kernels.minSum(memory, fromV, out, out, count);
    }
}
