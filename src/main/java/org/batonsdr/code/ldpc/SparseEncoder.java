package org.batonsdr.code.ldpc;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.Combinations;

/**
 * Encodes from the parity checks alone, by Richardson and Urbanke's approximate triangulation. Most check bits follow one
 * by one, each from a single check. The few others, the gap, come from a small dense system in the checks that are left
 * over, which also shows the checks that depend on others.
 *
 * <p>The message is the first bits of the word wherever the matrix allows it, as in the standards. Immutable.
 */
final class SparseEncoder {
    /** The dense system takes a bit for each leftover check and each bit of the word, and time for each pair of checks. */
    private static final long MAX_DENSE_BITS = 1L << 30;

    private static final int MAX_LEFTOVER_CHECKS = 12_000;

    private final TannerGraph graph;
    private final int[] solvedBits;
    private final int[] solvingChecks;
    private final int[] leftoverChecks;
    private final int[] gapBits;
    private final int[] messageBits;
    /** The leftover checks that do not depend on others. */
    private final int[] pivotChecks;
    /** For each of {@link #pivotChecks}, the gap bits that together flip it and none of the others. */
    private final long[][] remedies;

    static SparseEncoder of(TannerGraph graph) {
        Peeling peeling = triangulate(graph, Math.max(0, graph.bits() - graph.checks()));
        if (!fits(graph, peeling)) {
            peeling = triangulate(graph, 0);
        }
        require(
                fits(graph, peeling),
                "this matrix is too far from triangular to encode: %d of its %d checks need dense elimination; use a shorter or sparser one",
                graph.checks() - peeling.solvedBits().length,
                graph.checks());
        return new SparseEncoder(graph, peeling);
    }

    private static boolean fits(TannerGraph graph, Peeling peeling) {
        long leftover = (long) graph.checks() - peeling.solvedBits().length;
        return leftover <= MAX_LEFTOVER_CHECKS && leftover * graph.bits() <= MAX_DENSE_BITS;
    }

    /** Where peeling stops, takes a bit of the check that lacks fewest as given: the bit that is in most checks. */
    private static Peeling triangulate(TannerGraph graph, int leadingMessageBits) {
        Peeling peeling = new Peeling(graph, Combinations.all(leadingMessageBits));
        for (int check = nearestToSolved(graph, peeling, 0);
                check >= 0;
                check = nearestToSolved(graph, peeling, check)) {
            int best = -1;
            for (int bit : graph.bitsOf(check)) {
                if (!peeling.isKnown(bit) && (best < 0 || graph.checksOf(bit).length > graph.checksOf(best).length)) {
                    best = bit;
                }
            }
            peeling.give(best);
        }
        return peeling;
    }

    private static int nearestToSolved(TannerGraph graph, Peeling peeling, int from) {
        int best = -1;
        int fewest = Integer.MAX_VALUE;
        for (int step = 0; step < graph.checks() && fewest > 2; step++) {
            int check = from + step - (from + step < graph.checks() ? 0 : graph.checks());
            int unknown = peeling.unknownIn(check);
            if (unknown > 0 && unknown < fewest) {
                best = check;
                fewest = unknown;
            }
        }
        return best;
    }

    private SparseEncoder(TannerGraph graph, Peeling peeling) {
        this.graph = graph;
        solvedBits = peeling.solvedBits();
        solvingChecks = peeling.solvingChecks();
        leftoverChecks = Combinations.complement(solvingChecks, graph.checks());
        int[] given = Combinations.complement(solvedBits, graph.bits());
        long[][] effects = effectsOnLeftoverChecks();
        Basis basis = new Basis(leftoverChecks.length);
        List<Integer> gap = new ArrayList<>();
        for (int i = given.length - 1; i >= 0 && gap.size() < leftoverChecks.length; i--) {
            if (basis.add(effects[given[i]])) {
                gap.add(given[i]);
            }
        }
        gapBits = gap.stream().mapToInt(Integer::intValue).toArray();
        pivotChecks = IntStream.range(0, gapBits.length)
                .map(i -> leftoverChecks[basis.pivots[i]])
                .toArray();
        remedies = Arrays.copyOf(basis.sums, gapBits.length);
        messageBits = Combinations.complement(
                IntStream.concat(Arrays.stream(solvedBits), Arrays.stream(gapBits))
                        .toArray(),
                graph.bits());
    }

    /** For each given bit, the leftover checks that it flips, itself or through the solved bits. */
    private long[][] effectsOnLeftoverChecks() {
        long[][] effects = new long[graph.bits()][Bits.longs(leftoverChecks.length)];
        for (int i = 0; i < leftoverChecks.length; i++) {
            for (int bit : graph.bitsOf(leftoverChecks[i])) {
                Bits.flip(effects[bit], i);
            }
        }
        for (int i = solvedBits.length - 1; i >= 0; i--) {
            for (int bit : graph.bitsOf(solvingChecks[i])) {
                if (bit != solvedBits[i]) {
                    Bits.xor(effects[bit], effects[solvedBits[i]]);
                }
            }
        }
        return effects;
    }

    /** Independent vectors in reduced echelon form, each with the added vectors that it is the sum of. */
    private static final class Basis {
        final long[][] vectors;
        final long[][] sums;
        final int[] pivots;
        int size;

        Basis(int dimension) {
            vectors = new long[dimension][];
            sums = new long[dimension][];
            pivots = new int[dimension];
        }

        /** Takes the vector over if it is independent of those before it. */
        boolean add(long[] vector) {
            long[] reduced = vector.clone();
            addWherePivotsAreSet(vector, vectors, reduced);
            int pivot = Bits.next(reduced, 0);
            if (pivot >= pivots.length) {
                return false;
            }
            long[] sum = new long[vector.length];
            Bits.flip(sum, size);
            addWherePivotsAreSet(vector, sums, sum);
            for (int i = 0; i < size; i++) {
                if (Bits.get(vectors[i], pivot)) {
                    Bits.xor(vectors[i], reduced);
                    Bits.xor(sums[i], sum);
                }
            }
            vectors[size] = reduced;
            sums[size] = sum;
            pivots[size++] = pivot;
            return true;
        }

        private void addWherePivotsAreSet(long[] vector, long[][] terms, long[] total) {
            for (int i = 0; i < size; i++) {
                if (Bits.get(vector, pivots[i])) {
                    Bits.xor(total, terms[i]);
                }
            }
        }
    }

    /** The bits of the graph that carry the message, in rising order. */
    int[] messageBits() {
        return messageBits;
    }

    /** Completes words, given by the graph's bits, whose message bits are in place. */
    void complete(BitPlanes words) {
        for (int bit : gapBits) {
            Arrays.fill(words.plane(bit), 0);
        }
        substitute(words);
        if (gapBits.length == 0) {
            return;
        }
        BitPlanes violated = new BitPlanes(pivotChecks.length, words.frames());
        for (int i = 0; i < pivotChecks.length; i++) {
            for (int bit : graph.bitsOf(pivotChecks[i])) {
                Bits.xor(violated.plane(i), words.plane(bit));
            }
        }
        for (int i = 0; i < pivotChecks.length; i++) {
            for (int gap = Bits.next(remedies[i], 0); gap < gapBits.length; gap = Bits.next(remedies[i], gap + 1)) {
                Bits.xor(words.plane(gapBits[gap]), violated.plane(i));
            }
        }
        substitute(words);
    }

    private void substitute(BitPlanes words) {
        for (int i = 0; i < solvedBits.length; i++) {
            long[] solved = words.plane(solvedBits[i]);
            Arrays.fill(solved, 0);
            for (int bit : graph.bitsOf(solvingChecks[i])) {
                if (bit != solvedBits[i]) {
                    Bits.xor(solved, words.plane(bit));
                }
            }
        }
    }
}
