package org.batonsdr.code.polar;

import static java.lang.Float.floatToRawIntBits;

import java.util.Arrays;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;
import org.batonsdr.algebra.SoftPlanes;
import org.jspecify.annotations.Nullable;

/**
 * Successive cancellation with a list (Tal and Vardy), with a path in each lane and as many frames as fill a vector. At each leaf of the
 * pruned tree it keeps the cheapest of all continuations, by forking only at the weakest bits (Hashemi, Condo and Gross).
 *
 * <p>No path is ever copied whole. A node tells its parent which lane each path came from, and the parent moves what it still
 * needs.
 */
final class ListCancellation extends CancellationTree {
    static final int MAX_PATHS = 256;

    /** The lanes of one frame. */
    private final int span;

    private final PathList list;
    /** By the logarithm of a node's size: the lane in which each path entered the node that was last walked. */
    private final int[][] origins;
    /** By the same index: those of the node's first child. */
    private final int[][] firstOrigins;

    private final int[] unmoved;
    /** By rank and by the lane of entry, the keys of a leaf's weakest LLRs, after a row of keys below all. */
    private final int[][] weakest;

    private final int[] parities;
    private final @Nullable RunningChecks running;

    ListCancellation(MotherCode code, int paths, NodeKernels kernels) {
        super(code, Math.max(kernels.lanes(), Integer.highestOneBit(2 * paths - 1)), kernels);
        span = Integer.highestOneBit(2 * paths - 1);
        list = new PathList(paths, span, width);
        origins = new int[level(length) + 1][width];
        firstOrigins = new int[level(length) + 1][width];
        unmoved = Combinations.all(width);
        weakest = new int[Math.min(paths, Long.SIZE) + 1][width];
        Arrays.fill(weakest[0], -1);
        parities = new int[width];
        running = code.parityChecks().length > 0 ? new RunningChecks(code, kinds, width) : null;
    }

    private static int level(int size) {
        return Integer.numberOfTrailingZeros(size);
    }

    @Override
    void search(SoftPlanes received, BitPlanes words, long[] failed) {
        Arrays.fill(failed, 0);
        for (int first = 0; first < received.frames(); first += width / span) {
            int count = Math.min(width / span, received.frames() - first);
            for (int i = 0; i < count; i++) {
                spread(received, first + i, i * span, span);
            }
            list.start();
            if (running != null) {
                running.start();
            }
            walk(1, 0, length);
            for (int i = 0; i < count; i++) {
                int best = list.cheapest(i * span);
                int chosen = checked.length > 0 ? cheapestThatPasses(i * span) : isTied(best, i * span) ? -1 : best;
                if (chosen < 0) {
                    Bits.flip(failed, first + i);
                }
                store(chosen < 0 ? best : chosen, words, first + i);
            }
        }
    }

    private void store(int lane, BitPlanes words, int frame) {
        for (int position = 0, at = bits(0) + lane; position < length; position++, at += width) {
            long[] plane = words.plane(position);
            long bit = Integer.toUnsignedLong(floatToRawIntBits(memory[at])) >>> 31;
            plane[frame >>> 6] = (plane[frame >>> 6] & ~(1L << frame)) | bit << frame;
        }
    }

    private int cheapestThatPasses(int firstLane) {
        int[] remainders = code.remainders();
        for (int lane = list.cheapest(firstLane); lane >= 0; lane = list.cheapest(firstLane)) {
            int remainder = 0;
            for (int position : checked) {
                remainder ^= remainders[position] & floatToRawIntBits(memory[bits(position) + lane]) >> 31;
            }
            if (remainder == 0) {
                return lane;
            }
            list.drop(lane);
        }
        return -1;
    }

    private boolean isTied(int best, int firstLane) {
        float cost = list.costs[best];
        list.drop(best);
        int second = list.cheapest(firstLane);
        return second >= 0 && list.costs[second] - cost < GUESS;
    }

    /** Decodes a node whose LLRs are in place, and tells whether any path changed lanes; if so, it leaves their origins. */
    private boolean walk(int node, int first, int size) {
        if (running != null && size == 1 && kinds[node] == NodeKind.MIXED) {
            return parityCheck(running, first);
        }
        boolean moved = switch (kinds[node]) {
            case FROZEN -> frozen(first, size);
            case REPETITION -> repetition(first, size);
            case FREE -> free(first, size);
            case PARITY -> parity(first, size);
            case MIXED -> mixed(node, first, size);
        };
        if (running != null && kinds[node] != NodeKind.MIXED && kinds[node] != NodeKind.FROZEN) {
            running.add(memory, bits(first), first, size, origins[level(size)]);
        }
        return moved;
    }

    /** The input is frozen, at the value that each path's earlier ones give it. */
    private boolean parityCheck(RunningChecks checks, int input) {
        for (int lane = 0; lane < width; lane++) {
            boolean one = checks.isOne(input, lane);
            float llr = memory[llrs(1) + lane];
            list.costs[lane] += Math.max(0, one ? llr : -llr);
            memory[bits(input) + lane] = one ? -1 : 1;
        }
        return false;
    }

    private boolean mixed(int node, int first, int size) {
        int half = size / 2;
        int count = half * width;
        int a = llrs(size);
        int[] ofChild = origins[level(half)];
        int[] ofFirst = firstOrigins[level(size)];
        kernels.minSum(memory, a, a + count, llrs(half), count);
        boolean firstMoved = walk(2 * node, first, half);
        System.arraycopy(firstMoved ? ofChild : unmoved, 0, ofFirst, 0, width);
        // A frame's paths share the root's LLRs.
        if (firstMoved && node > 1) {
            kernels.permute(memory, a, size, ofFirst);
        }
        kernels.addFlipped(memory, a, a + count, bits(first), llrs(half), count);
        if (hasCopies(node)) {
            flipByCopies(llrs(half));
        }
        boolean secondMoved = walk(2 * node + 1, first + half, half);
        if (secondMoved) {
            kernels.permute(memory, bits(first), half, ofChild);
        }
        if (hasCopies(node)) {
            flipByCopies(bits(half));
        }
        kernels.flip(memory, bits(first), bits(first + half), count);
        int[] own = origins[level(size)];
        int[] ofSecond = secondMoved ? ofChild : unmoved;
        for (int lane = 0; lane < own.length; lane++) {
            own[lane] = ofFirst[ofSecond[lane]];
        }
        return firstMoved || secondMoved;
    }

    private boolean frozen(int first, int size) {
        kernels.addCosts(memory, llrs(size), size, 0, list.costs);
        setZero(first, size);
        return false;
    }

    private boolean repetition(int first, int size) {
        int[] own = enterLeaf(size);
        float[] costs = list.costs;
        float[] branchCosts = list.branchCosts;
        System.arraycopy(costs, 0, branchCosts, 0, width);
        kernels.addCosts(memory, llrs(size), size, 0, costs);
        kernels.addCosts(memory, llrs(size), size, NodeKernels.SIGN, branchCosts);
        for (int lane = 0; lane < width; lane++) {
            int ofZeros = floatToRawIntBits(costs[lane]);
            int ofOnes = floatToRawIntBits(branchCosts[lane]);
            parities[lane] = ofOnes - ofZeros;
            costs[lane] = Float.intBitsToFloat(Math.min(ofZeros, ofOnes));
            branchCosts[lane] = Float.intBitsToFloat(Math.max(ofZeros, ofOnes));
        }
        boolean moved = list.fork(0, own);
        for (int lane = 0; lane < width; lane++) {
            int bit = (parities[own[lane]] >>> 31) ^ (int) list.branches[lane];
            memory[bits(first) + lane] = Float.intBitsToFloat(bit << 31);
        }
        for (int rows = 1; rows < size; rows *= 2) {
            System.arraycopy(memory, bits(first), memory, bits(first + rows), rows * width);
        }
        return moved;
    }

    /** Fork i flips the bit of rank i. Once a fork finds no place in the list, the dearer ones after it cannot either. */
    private boolean free(int first, int size) {
        int[] own = enterLeaf(size);
        int forks = 0;
        for (int most = Math.min(size, weakest.length - 1); forks < most; forks++) {
            int[] keys = rank(forks, size);
            for (int lane = 0; lane < width; lane++) {
                list.branchCosts[lane] = list.costs[lane] + sizeOf(keys[own[lane]], size);
            }
            if (!list.fork(forks, own)) {
                break;
            }
        }
        return leaveLeaf(first, size, forks > 0);
    }

    /** As {@link #free}, but the weakest bit is always whatever makes the weight even. */
    private boolean parity(int first, int size) {
        int[] own = enterLeaf(size);
        long[] branches = list.branches;
        int[] least = rank(0, size);
        kernels.parities(memory, llrs(size), size, parities);
        for (int lane = 0; lane < width; lane++) {
            branches[lane] = Integer.toUnsignedLong(parities[lane]) >>> 31;
            list.costs[lane] += sizeOf(least[lane] & parities[lane] >> 31, size);
        }
        int forks = 1;
        for (int most = Math.min(size, weakest.length - 1); forks < most; forks++) {
            int[] keys = rank(forks, size);
            for (int lane = 0; lane < width; lane++) {
                float mending = sizeOf(least[own[lane]] | Long.bitCount(branches[lane]) << 31, size);
                list.branchCosts[lane] = list.costs[lane] + (sizeOf(keys[own[lane]], size) + mending);
            }
            if (!list.fork(forks, own)) {
                break;
            }
        }
        for (int lane = 0; lane < width; lane++) {
            branches[lane] = (branches[lane] & ~1L) | (Long.bitCount(branches[lane]) & 1);
        }
        return leaveLeaf(first, size, forks > 1);
    }

    private int[] rank(int rank, int size) {
        kernels.nextWeakest(memory, llrs(size), size, weakest[rank], weakest[rank + 1]);
        return weakest[rank + 1];
    }

    private static float sizeOf(int key, int rows) {
        return Float.intBitsToFloat(key & -rows);
    }

    private int[] enterLeaf(int size) {
        Arrays.fill(list.branches, 0);
        System.arraycopy(unmoved, 0, origins[level(size)], 0, width);
        return origins[level(size)];
    }

    /** Writes each path's bits: the hard decisions of its origin, flipped at the ranks of its branches. */
    private boolean leaveLeaf(int first, int size, boolean moved) {
        int[] own = origins[level(size)];
        System.arraycopy(memory, llrs(size), memory, bits(first), size * width);
        if (moved) {
            kernels.permute(memory, bits(first), size, own);
        }
        for (int lane = 0; lane < width; lane++) {
            for (long left = list.branches[lane]; left != 0; left &= left - 1) {
                int row = weakest[Long.numberOfTrailingZeros(left) + 1][own[lane]] & (size - 1);
                memory[bits(first + row) + lane] = -memory[bits(first + row) + lane];
            }
        }
        return moved;
    }
}
