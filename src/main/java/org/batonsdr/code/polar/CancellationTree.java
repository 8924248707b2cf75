package org.batonsdr.code.polar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.batonsdr.dsp.RandomStream;

/**
 * Finds words of a mother code by walking its tree, with the min-sum rule, which does not mind the scale of the LLRs.
 * This is the memory of the walk: the LLRs of one node of each size, and the bits decided so far.
 */
abstract class CancellationTree {
    static final float MAX_LLR = 1e20f;
    /** The LLR of a shortened bit. */
    static final float CERTAIN = 1e30f;
    /** A decision on less than this rests on {@link #dither} alone. */
    static final float GUESS = 0x1p-80f;

    final MotherCode code;
    final NodeKernels kernels;
    final NodeKind[] kinds;
    final int length;
    final int width;
    final float[] memory;
    /** The positions that the CRC covers. */
    final int[] checked;
    /**
     * Added to each position's LLR. It vanishes in any but an erased bit, whose value it makes arbitrary: were it zero,
     * the zero word would win every tie, and it passes every CRC.
     */
    private final float[] dither;

    private final boolean[] isRepeat;
    /** Whether the word is the start of the mother's. */
    private final boolean isSentInOrder;

    CancellationTree(MotherCode code, int width, NodeKernels kernels) {
        this.code = code;
        this.width = width;
        this.kernels = kernels;
        length = code.length();
        kinds = NodeKind.tree(length, code.inputs(), code.parityChecks());
        if (code.copiedFrom().length > 0) {
            kinds[1] = NodeKind.MIXED;
        }
        memory = new float[(code.copiedFrom().length > 0 ? 4 : 3) * length * width];
        dither = new float[length];
        RandomStream random = new RandomStream(RandomStream.Purpose.SEARCH, 0);
        for (int position = 0; position < length; position++) {
            dither[position] = (float) Math.copySign(1 + random.nextDouble(), random.nextDouble() - 0.5) * 0x1p-100f;
        }
        checked = IntStream.range(0, length)
                .filter(position -> code.remainders()[position] != 0)
                .toArray();
        isRepeat = new boolean[code.sent().length];
        isSentInOrder = Arrays.equals(code.sent(), Combinations.all(code.sent().length));
        boolean[] seen = new boolean[length];
        for (int i = 0; i < isRepeat.length; i++) {
            isRepeat[i] = seen[code.sent()[i]];
            seen[code.sent()[i]] = true;
        }
        // The walk never writes the root's LLRs, so those that are not received stay.
        for (int position = 0; position < length; position++) {
            Arrays.fill(memory, rootRow(position), rootRow(position + 1), dither[position]);
        }
        for (int position : code.shortened()) {
            Arrays.fill(memory, rootRow(position), rootRow(position + 1), CERTAIN);
        }
    }

    private int rootRow(int position) {
        return llrs(length) + position * width;
    }

    /** Puts {@code count} frames into the root's first lanes. */
    final void load(SoftPlanes received, int first, int count) {
        int[] sent = code.sent();
        for (int i = 0; i < sent.length; i++) {
            int row = rootRow(sent[i]);
            kernels.load(received.llrs(i), first, memory, isRepeat[i] ? 0 : row, count, MAX_LLR, dither[sent[i]]);
            if (isRepeat[i]) {
                kernels.add(memory, row, 0, row, count);
            }
        }
    }

    /** Puts a frame into a root that is one lane wide. */
    final void load(float[] llrs) {
        if (isSentInOrder) {
            kernels.load(llrs, 0, memory, rootRow(0), llrs.length, MAX_LLR, 0);
            kernels.addTo(memory, rootRow(0), dither, 0, llrs.length);
            return;
        }
        int[] sent = code.sent();
        for (int i = 0; i < sent.length; i++) {
            int at = rootRow(sent[i]);
            float llr = SoftPlanes.clip(llrs[i], MAX_LLR) + dither[sent[i]];
            memory[at] = isRepeat[i] ? memory[at] + llr : llr;
        }
    }

    /** Puts one frame into {@code span} of the root's lanes. */
    final void spread(SoftPlanes received, int frame, int firstLane, int span) {
        int[] sent = code.sent();
        for (int i = 0; i < sent.length; i++) {
            int at = rootRow(sent[i]) + firstLane;
            float llr = SoftPlanes.clip(received.llrs(i)[frame], MAX_LLR) + dither[sent[i]];
            kernels.fill(memory, at, span, isRepeat[i] ? memory[at] + llr : llr);
        }
    }

    /** Writes each frame's word, and marks the frames whose word fails its CRC or, without one, rests on a guess. */
    abstract void search(SoftPlanes received, BitPlanes words, long[] failed);

    /** Where the LLRs of the current node of this size start. The row before those of size 1 is spare. */
    final int llrs(int size) {
        return size * width;
    }

    /** Where a position's decided bits are. */
    final int bits(int position) {
        return (2 * length + position) * width;
    }

    final void setZero(int first, int size) {
        Arrays.fill(memory, bits(first), bits(first + size), 0);
    }

    /** Whether this node's second half has inputs that are copies of its first half's. */
    final boolean hasCopies(int node) {
        return node == 1 && code.copiedFrom().length > 0;
    }

    /**
     * Flips the second half's LLRs, or its bits, by the word of its copied inputs, which the first half's bits give. Between
     * the two flips those inputs can pass for frozen.
     */
    final void flipByCopies(int target) {
        int half = length / 2;
        int inputs = bits(length);
        int copies = bits(length + half);
        System.arraycopy(memory, bits(0), memory, inputs, half * width);
        transform(inputs, half);
        setZero(length + half, half);
        for (int i = 0; i < code.copiedFrom().length; i++) {
            System.arraycopy(
                    memory, inputs + code.copiedTo()[i] * width, memory, inputs + code.copiedFrom()[i] * width, width);
        }
        transform(copies, half);
        kernels.flip(memory, target, copies, half * width);
    }

    private void transform(int at, int size) {
        for (int step = width; step < size * width; step *= 2) {
            for (int first = at; first < at + size * width; first += 2 * step) {
                kernels.flip(memory, first, first + step, step);
            }
        }
    }
}
