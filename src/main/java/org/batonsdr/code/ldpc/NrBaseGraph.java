package org.batonsdr.code.ldpc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.Resources;
import org.batonsdr.code.CircularBuffer;

/** The two base graphs of 3GPP TS 38.212, 5.3.2. Their bits are numbered here without the fillers: the message, then the check bits. */
enum NrBaseGraph {
    ONE(1, 22, 46, 17, 33, 56),
    TWO(2, 10, 42, 13, 25, 43);

    /** Each later row has a check bit of its own, which is in no other row. */
    private static final int CORE_ROWS = 4;

    private static final int PUNCTURED_COLUMNS = 2;
    private static final int MAX_LIFTING = 384;

    private final int number;
    private final int messageColumns;
    private final int rows;

    @SuppressWarnings("ImmutableEnumChecker") // Never written.
    private final int[] startColumns;

    /** The starts are those of redundancy versions 1 to 3 in the circular buffer, from table 5.4.2.1-2. */
    NrBaseGraph(int number, int messageColumns, int rows, int start1, int start2, int start3) {
        this.number = number;
        this.messageColumns = messageColumns;
        this.rows = rows;
        startColumns = new int[] {0, start1, start2, start3};
    }

    /** The choice of 7.2.2, for a first transmission of n bits. */
    static NrBaseGraph chosenFor(int k, int n) {
        return k <= 292 || (k <= 3824 && 100 * k <= 67 * n) || 4 * k <= n ? TWO : ONE;
    }

    int number() {
        return number;
    }

    int maxMessageBits() {
        return messageColumns * MAX_LIFTING;
    }

    /** The choice of 5.2.2 among the sizes of table 5.3.2-1, which are the powers of two times an odd number up to 15. */
    int liftingSize(int k) {
        int columns = this == ONE || k > 640 ? messageColumns : k > 560 ? 9 : k > 192 ? 8 : 6;
        return IntStream.rangeClosed(2, MAX_LIFTING)
                .filter(z -> oddPart(z) <= 15 && columns * z >= k)
                .findFirst()
                .orElseThrow();
    }

    private static int oddPart(int z) {
        return z >> Integer.numberOfTrailingZeros(z);
    }

    CircularBuffer buffer(int k) {
        int z = liftingSize(k);
        return new CircularBuffer(
                IntStream.range(PUNCTURED_COLUMNS * z, (messageColumns + rows) * z)
                        .map(column -> bit(column, k, z))
                        .toArray(),
                rv -> startColumns[rv] * z);
    }

    private int bit(int column, int k, int z) {
        int fillers = messageColumns * z - k;
        return column < k ? column : column < k + fillers ? CircularBuffer.NULL : column - fillers;
    }

    /** The message and the core's check bits: those that the graph needs, whether they are sent or not. */
    int coreBits(int k) {
        return k + CORE_ROWS * liftingSize(k);
    }

    /** The bits of each check. Check i brings bit k + i. */
    int[][] checks(int k) {
        int z = liftingSize(k);
        int set = oddPart(z) / 2;
        List<String> lines = Resources.text(NrBaseGraph.class, "nr-base-graph-" + number() + ".txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .toList();
        int[][] checks = new int[rows * z][];
        for (int row = 0; row < rows; row++) {
            int[] first = Arrays.stream(lines.get(row).split(" ", -1))
                    .map(circulant -> circulant.split("[:,]", -1))
                    .mapToInt(numbers -> Integer.parseInt(numbers[0]) * z
                            + (numbers.length == 1 ? 0 : Integer.parseInt(numbers[1 + set]) % z))
                    .toArray();
            for (int shift = 0; shift < z; shift++) {
                checks[row * z + shift] = Arrays.stream(PackedMatrix.rotated(first, shift, z))
                        .map(column -> bit(column, k, z))
                        .filter(bit -> bit != CircularBuffer.NULL)
                        .toArray();
            }
        }
        return checks;
    }
}
