package org.batonsdr.code.polar;

import java.util.Arrays;

/** What a node of the decoding tree stands for. All but {@link #MIXED} can be decoded without their children. */
enum NodeKind {
    /** No input is free: the word is zero. */
    FROZEN,
    /** Every input is free: any bits are a word. */
    FREE,
    /** Only the last input is free. */
    REPETITION,
    /** Only the first input is frozen: the words are those of even weight. */
    PARITY,
    MIXED;

    /**
     * The kind of every node. The root is node 1, the children of node i are 2i and 2i + 1, and input j is node length + j.
     *
     * @param opaque inputs that count as {@link #MIXED}, so that the tree is not pruned above them
     */
    static NodeKind[] tree(int length, int[] free, int[] opaque) {
        NodeKind[] kinds = new NodeKind[2 * length];
        Arrays.fill(kinds, FROZEN);
        Arrays.stream(free).forEach(input -> kinds[length + input] = FREE);
        Arrays.stream(opaque).forEach(input -> kinds[length + input] = MIXED);
        for (int node = length - 1; node > 0; node--) {
            kinds[node] = above(kinds[2 * node], kinds[2 * node + 1], length / Integer.highestOneBit(node));
        }
        return kinds;
    }

    private static NodeKind above(NodeKind left, NodeKind right, int size) {
        if (left == right && (left == FROZEN || left == FREE)) {
            return left;
        }
        if (left == FROZEN && right == (size == 2 ? FREE : REPETITION)) {
            return REPETITION;
        }
        return right == FREE && left == (size == 4 ? REPETITION : PARITY) ? PARITY : MIXED;
    }
}
