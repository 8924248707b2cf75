package org.batonsdr.code.polar;

/**
 * The inner loops of {@link ShortCancellation}, on the rows of a {@link RowQuantizer}. Every index counts rows. A position's decided
 * bits are one int: those of the even lanes from bit 0 on, and those of the odd ones from bit 16 on. Stateless.
 */
interface ShortNodeKernels {
    /** From the two halves of the node at {@code 2 * half}, writes its first child's LLRs at {@code half}. */
    void minSum(int[] rows, int half);

    /** The same for the second child, given the first one's bits. Its LLRs are halved, and rounded down. */
    void average(int[] rows, int half, int[] words, int first);

    /** Writes the hard decisions of the node at {@code size}, and gives a bit for each lane that has an LLR smaller than {@code least}. */
    int decide(int[] rows, int size, int[] words, int first, int least);
}
