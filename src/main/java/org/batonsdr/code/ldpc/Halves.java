package org.batonsdr.code.ldpc;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.batonsdr.dsp.RandomStream;

/**
 * Shares a graph's bits between two halves of a word, so that belief propagation gets either from the other. It deals them in
 * turn, which gives both the same degrees, and then keeps those random exchanges that make the recovery easier. The code
 * itself stays the same, so this costs nothing where the whole word is heard.
 */
final class Halves {
    private static final long STEPS = 20_000_000;
    private static final long EXCHANGES_A_BIT = 10;
    /** More than any bit that is recovered can cost. */
    private static final long STUCK = 1L << 32;

    private Halves() {}

    /** The bits of each half; empty if one of them still holds a stopping set. */
    static Optional<int[][]> find(TannerGraph graph, RandomStream random) {
        int[][] halves = {
            IntStream.range(0, (graph.bits() + 1) / 2).map(i -> 2 * i).toArray(),
            IntStream.range(0, graph.bits() / 2).map(i -> 2 * i + 1).toArray()
        };
        long cost = cost(graph, halves[0]) + cost(graph, halves[1]);
        for (long left = Math.min(EXCHANGES_A_BIT * graph.bits(), STEPS / graph.edges()); left > 0; left--) {
            int here = random.nextInt(halves[0].length);
            int there = random.nextInt(halves[1].length);
            exchange(halves, here, there);
            long after = cost(graph, halves[0]) + cost(graph, halves[1]);
            if (after <= cost) {
                cost = after;
            } else {
                exchange(halves, here, there);
            }
        }
        return cost < STUCK ? Optional.of(halves) : Optional.empty();
    }

    /** A recovered bit is the sum of some heard ones, and the more those are, the less it is worth to its other checks. */
    private static long cost(TannerGraph graph, int[] heard) {
        Peeling peeling = new Peeling(graph, heard);
        int[] solved = peeling.solvedBits();
        int[] checks = peeling.solvingChecks();
        int[] terms = new int[graph.bits()];
        Arrays.stream(heard).forEach(bit -> terms[bit] = 1);
        long cost = STUCK * (graph.bits() - heard.length - solved.length);
        for (int i = 0; i < solved.length; i++) {
            int sum = 0;
            for (int bit : graph.bitsOf(checks[i])) {
                sum += terms[bit];
            }
            terms[solved[i]] = Math.min(sum, 1 << 20);
            cost += (long) (graph.checksOf(solved[i]).length - 1) * (Integer.SIZE - Integer.numberOfLeadingZeros(sum));
        }
        return cost;
    }

    private static void exchange(int[][] halves, int here, int there) {
        int bit = halves[0][here];
        halves[0][here] = halves[1][there];
        halves[1][there] = bit;
    }
}
