package org.batonsdr.code.polar;

import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SoftPlanes;

/** Successive cancellation on a pruned tree, with a frame in each lane. For a single frame the lanes run along a node's LLRs. */
final class SuccessiveCancellation extends CancellationTree {
    private static final int MAX_WIDTH = 32;

    private final BitPlanes remainders;
    private final SmallNodes smallNodes = new SmallNodes();
    /** For each of the small nodes, a bit for each free input. */
    private final int[] freeInputs;

    private int guessedLanes;

    SuccessiveCancellation(MotherCode code, int frames, NodeKernels kernels) {
        super(code, Math.min(MAX_WIDTH, Integer.highestOneBit(2 * frames - 1)), kernels);
        remainders = new BitPlanes(PolarCrc.MAX_BITS, frames);
        freeInputs = new int[length / SmallNodes.SIZE + 1];
        for (int input : code.inputs()) {
            freeInputs[input / SmallNodes.SIZE] |= 1 << (input % SmallNodes.SIZE);
        }
    }

    /** Finds a single frame's word of the mother code, and tells whether it passes its CRC or, without one, rests on no guess. */
    boolean search(float[] llrs, int[] word) {
        load(llrs);
        walk();
        kernels.signs(memory, bits(0), word, 0);
        int remainder = 0;
        for (int position : checked) {
            remainder ^= code.remainders()[position] & -word[position];
        }
        return (checked.length > 0 ? remainder : guessedLanes) == 0;
    }

    private void walk() {
        guessedLanes = 0;
        smallNodes.guessed = false;
        walk(1, 0, length);
        guessedLanes |= smallNodes.guessed ? 1 : 0;
    }

    @Override
    void search(SoftPlanes received, BitPlanes words, long[] failed) {
        for (int first = 0; first < received.frames(); first += width) {
            int count = Math.min(width, received.frames() - first);
            load(received, first, count);
            walk();
            long place = Bits.mask(count, 0) << first;
            for (int position = 0; position < length; position++) {
                put(kernels.pack(memory, bits(position), width), words.plane(position), first, place);
            }
            put(guessedLanes, failed, first, place);
        }
        if (checked.length > 0) {
            code.sumRemainders(words, checked, remainders);
            remainders.nonZeroFrames(failed);
        }
    }

    private static void put(int lanes, long[] plane, int first, long place) {
        plane[first >>> 6] ^= (plane[first >>> 6] ^ ((long) lanes << first)) & place;
    }

    private void walk(int node, int first, int size) {
        int half = size / 2;
        int count = half * width;
        int a = llrs(size);
        int b = a + count;
        if (kinds[node] == NodeKind.FROZEN) {
            setZero(first, size);
        } else if (kinds[node] == NodeKind.FREE) {
            if (kernels.decide(memory, a, bits(first), size * width, GUESS)) {
                noteGuesses(a, size * width);
            }
        } else if (width == 1 && size == SmallNodes.SIZE && !hasCopies(node)) {
            smallNodes.decode(freeInputs[first / SmallNodes.SIZE], memory, a, bits(first));
        } else if (kinds[2 * node] == NodeKind.FROZEN) {
            kernels.add(memory, a, b, llrs(half), count);
            walk(2 * node + 1, first + half, half);
            System.arraycopy(memory, bits(first + half), memory, bits(first), count);
        } else {
            kernels.minSum(memory, a, b, llrs(half), count);
            walk(2 * node, first, half);
            kernels.addFlipped(memory, a, b, bits(first), llrs(half), count);
            if (hasCopies(node)) {
                flipByCopies(llrs(half));
            }
            walk(2 * node + 1, first + half, half);
            if (hasCopies(node)) {
                flipByCopies(bits(half));
            }
            kernels.flip(memory, bits(first), bits(first + half), count);
        }
    }

    private void noteGuesses(int at, int count) {
        for (int i = 0; i < count; i++) {
            guessedLanes |= Math.abs(memory[at + i]) < GUESS ? 1 << (i & (width - 1)) : 0;
        }
    }
}
