package org.batonsdr.code.polar;

import static java.lang.Float.floatToRawIntBits;

import java.util.Arrays;

/**
 * The paths of a list decoder, one to a lane, while it decodes one leaf of the pruned tree. A path that survives a fork stays
 * in its lane, and a new one takes the lane of the costliest.
 */
final class PathList {
    /** The summed sizes of the ratios that each path's bits contradict; infinite while a lane has no path. */
    final float[] costs;
    /** For each path, what the other branch of the next fork costs in all: no less than the path itself. */
    final float[] branchCosts;
    /** For each path, a bit for each of this leaf's forks at which it took the other branch. */
    final long[] branches;

    private final int paths;
    private final int laneMask;

    /** Lanes from {@code paths} to {@code width} only fill up vectors. */
    PathList(int paths, int width) {
        this.paths = paths;
        laneMask = Integer.highestOneBit(2 * paths - 1) - 1;
        costs = new float[width];
        branchCosts = new float[width];
        branches = new long[width];
    }

    void start() {
        Arrays.fill(costs, Float.POSITIVE_INFINITY);
        costs[0] = 0;
    }

    /**
     * Keeps the cheapest of the paths and their branches, and tells whether any branch is among them.
     *
     * @param origins for each path, the lane in which it entered the leaf
     */
    boolean fork(int number, int[] origins) {
        for (boolean any = false; ; any = true) {
            // A cost with its lane in place of its last bits: an integer minimum finds both, without branching.
            int cheapest = Integer.MAX_VALUE;
            int costliest = 0;
            for (int lane = 0; lane < paths; lane++) {
                cheapest = Math.min(cheapest, (floatToRawIntBits(branchCosts[lane]) & ~laneMask) | lane);
                costliest = Math.max(costliest, (floatToRawIntBits(costs[lane]) & ~laneMask) | lane);
            }
            if ((cheapest | laneMask) >= costliest) {
                return any;
            }
            int from = cheapest & laneMask;
            int to = costliest & laneMask;
            costs[to] = branchCosts[from];
            origins[to] = origins[from];
            branches[to] = branches[from] | 1L << number;
            branchCosts[from] = Float.POSITIVE_INFINITY;
        }
    }

    /** The lane of the cheapest path, or -1 if none is left. */
    int cheapest() {
        int best = 0;
        for (int lane = 1; lane < paths; lane++) {
            best = costs[lane] < costs[best] ? lane : best;
        }
        return costs[best] < Float.POSITIVE_INFINITY ? best : -1;
    }

    void drop(int lane) {
        costs[lane] = Float.POSITIVE_INFINITY;
    }
}
