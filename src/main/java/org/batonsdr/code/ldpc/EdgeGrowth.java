package org.batonsdr.code.ldpc;

import java.util.Arrays;
import org.batonsdr.dsp.RandomStream;

/**
 * Progressive edge growth (Hu, Eleftheriou and Arnold): each new edge of a bit goes to a check that is as far from it as
 * any, among those with the fewest edges so far. In a long code the search ends after a fixed number of steps, by when the
 * cycles that it could still find do no harm.
 */
final class EdgeGrowth {
    private static final long SEARCH_STEPS = 200_000_000;
    private static final int MIN_STEPS_AN_EDGE = 300;
    /** A check at a lesser distance closes a cycle of 4 or 6, which is worth a less even spread of the edges. */
    private static final int GOOD_DISTANCE = 3;

    private final int[][] bitsOfCheck;
    private final int[][] checksOfBit;
    private final int[] visit;
    private final int[] distance;
    private final int[] queue;
    private final int stepsAnEdge;
    private final RandomStream random;
    private int visits;

    /** A run of checks, which take new edges in turn. */
    final class Pool {
        private final int first;
        private final int count;
        private final int[] waiting;
        private int size;

        Pool(int first, int count) {
            this.first = first;
            this.count = count;
            waiting = new int[2 * count];
        }

        /** Gives the bit one more check of this run, unless it has them all. */
        void grow(int bit) {
            measureFrom(bit);
            int best = farthest();
            if (best < 0 || (distanceOf(waiting[best]) < GOOD_DISTANCE && size <= count / 2)) {
                best = farthestOfNextTurn();
            }
            if (distanceOf(waiting[best]) > 0) {
                connect(bit, waiting[best]);
                waiting[best] = waiting[--size];
            }
        }

        private int farthestOfNextTurn() {
            for (int check = first; check < first + count; check++) {
                waiting[size++] = check;
            }
            return farthest();
        }

        private int farthest() {
            int best = -1;
            int start = size == 0 ? 0 : random.nextInt(size);
            for (int step = 0, most = -1; step < size && most < Integer.MAX_VALUE; step++) {
                int i = (start + step) % size;
                if (distanceOf(waiting[i]) > most) {
                    best = i;
                    most = distanceOf(waiting[i]);
                }
            }
            return best;
        }
    }

    EdgeGrowth(int checks, int bits, int edgesToGrow, RandomStream random) {
        this.random = random;
        bitsOfCheck = new int[checks][0];
        checksOfBit = new int[bits][0];
        visit = new int[checks];
        distance = new int[checks];
        queue = new int[checks];
        stepsAnEdge = (int) Math.max(MIN_STEPS_AN_EDGE, SEARCH_STEPS / edgesToGrow);
    }

    void connect(int bit, int check) {
        bitsOfCheck[check] = with(bitsOfCheck[check], bit);
        checksOfBit[bit] = with(checksOfBit[bit], check);
    }

    private static int[] with(int[] list, int more) {
        int[] longer = Arrays.copyOf(list, list.length + 1);
        longer[list.length] = more;
        return longer;
    }

    /** Breadth first: the bit's own checks are at distance 0, and those that share a bit with one of them at 1. */
    private void measureFrom(int bit) {
        visits++;
        int end = reach(bit, 0, 0);
        for (int next = 0, steps = 0; next < end && end < queue.length && steps < stepsAnEdge; next++) {
            for (int neighbour : bitsOfCheck[queue[next]]) {
                end = reach(neighbour, distance[queue[next]] + 1, end);
                steps += checksOfBit[neighbour].length;
            }
        }
    }

    private int reach(int bit, int at, int queueEnd) {
        int end = queueEnd;
        for (int check : checksOfBit[bit]) {
            if (visit[check] != visits) {
                visit[check] = visits;
                distance[check] = at;
                queue[end++] = check;
            }
        }
        return end;
    }

    private int distanceOf(int check) {
        return visit[check] == visits ? distance[check] : Integer.MAX_VALUE;
    }

    TannerGraph graph() {
        return new TannerGraph(bitsOfCheck, checksOfBit.length);
    }
}
