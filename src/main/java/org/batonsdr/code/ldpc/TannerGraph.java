package org.batonsdr.code.ldpc;

import java.util.Arrays;

/** A sparse parity-check matrix, by its checks and by its bits. Immutable; nobody writes to the arrays that it gives. */
final class TannerGraph {
    private final int[][] bitsOfCheck;
    private final int[][] checksOfBit;
    private final int edges;

    /** {@code checks} lists the distinct bits of each check, in any order. */
    TannerGraph(int[][] checks, int bits) {
        bitsOfCheck = new int[checks.length][];
        int[] degrees = new int[bits];
        for (int check = 0; check < checks.length; check++) {
            bitsOfCheck[check] = checks[check].clone();
            Arrays.sort(bitsOfCheck[check]);
            for (int bit : checks[check]) {
                degrees[bit]++;
            }
        }
        edges = Arrays.stream(degrees).sum();
        checksOfBit = new int[bits][];
        Arrays.setAll(checksOfBit, bit -> new int[degrees[bit]]);
        for (int check = checks.length - 1; check >= 0; check--) {
            for (int bit : checks[check]) {
                checksOfBit[bit][--degrees[bit]] = check;
            }
        }
    }

    int checks() {
        return bitsOfCheck.length;
    }

    int bits() {
        return checksOfBit.length;
    }

    int edges() {
        return edges;
    }

    /** In rising order. */
    int[] bitsOf(int check) {
        return bitsOfCheck[check];
    }

    /** In rising order. */
    int[] checksOf(int bit) {
        return checksOfBit[bit];
    }
}
