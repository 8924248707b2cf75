package org.batonsdr.code.polar;

import java.util.Arrays;

/** For each path of a list, the remainder of the inputs that it has decided, which gives its later parity-check bits. */
final class RunningChecks {
    /** What each bit of a leaf of the pruned tree adds to the remainder. */
    private final int[] terms;

    private final int[] sums;
    private final int[] before;

    RunningChecks(MotherCode code, NodeKind[] kinds, int width) {
        // The transform is its own inverse, so this gives the inputs' terms.
        terms = code.remainders().clone();
        MotherCode.transposedTransform(terms);
        transformLeaves(kinds, 1, 0, code.length());
        sums = new int[width];
        before = new int[width];
    }

    private void transformLeaves(NodeKind[] kinds, int node, int first, int size) {
        if (kinds[node] == NodeKind.MIXED && size > 1) {
            transformLeaves(kinds, 2 * node, first, size / 2);
            transformLeaves(kinds, 2 * node + 1, first + size / 2, size / 2);
            return;
        }
        int[] leaf = Arrays.copyOfRange(terms, first, first + size);
        MotherCode.transposedTransform(leaf);
        System.arraycopy(leaf, 0, terms, first, size);
    }

    void start() {
        Arrays.fill(sums, 0);
    }

    /** Takes in a leaf's bits, the signs of the rows from {@code at} on, and follows each path from the lane where it entered. */
    void add(float[] memory, int at, int first, int size, int[] origins) {
        int width = sums.length;
        System.arraycopy(sums, 0, before, 0, width);
        for (int lane = 0; lane < width; lane++) {
            sums[lane] = before[origins[lane]];
            for (int row = 0; row < size; row++) {
                sums[lane] ^= terms[first + row] & (Float.floatToRawIntBits(memory[at + row * width + lane]) >> 31);
            }
        }
    }

    boolean isOne(int parityCheck, int lane) {
        return (sums[lane] & terms[parityCheck]) != 0;
    }
}
