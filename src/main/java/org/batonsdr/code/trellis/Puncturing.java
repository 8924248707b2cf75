package org.batonsdr.code.trellis;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.input.Spelling;

/**
 * Which of an encoder's bits are sent.
 *
 * @param rows for each output a period of 0s and 1s, in which 1 is sent; none if all are sent
 */
record Puncturing(List<String> rows) {
    static final Puncturing NONE = new Puncturing(List.of());

    /** The place of a bit that is not in the word. */
    static final int UNSENT = -1;

    private static final int MAX_PERIOD = 1024;

    static Puncturing parse(List<String> rows, int outputs, String family) {
        require(
                rows.size() == outputs
                        && rows.stream()
                                .allMatch(row -> row.matches("[01]{1," + MAX_PERIOD + "}")
                                        && row.length() == rows.get(0).length()),
                "puncture in %s needs %d equally long rows of up to %d 0s and 1s, one for each output, not '%s'; write it like [%s10]",
                family,
                outputs,
                MAX_PERIOD,
                Spelling.brief(String.join(",", rows)),
                "11,".repeat(outputs - 1));
        return rows.stream().anyMatch(row -> row.contains("0")) ? new Puncturing(List.copyOf(rows)) : NONE;
    }

    int period() {
        return rows.isEmpty() ? 1 : rows.get(0).length();
    }

    /** Whether each output of each step is sent, step by step. */
    boolean[] mask(int steps, int outputs) {
        boolean[] sent = new boolean[steps * outputs];
        for (int bit = 0; bit < sent.length; bit++) {
            sent[bit] = rows.isEmpty() || rows.get(bit % outputs).charAt(bit / outputs % period()) == '1';
        }
        return sent;
    }

    /** As it stands in a code's name, after another argument. */
    String argument() {
        return rows.isEmpty() ? "" : ", puncture=[" + String.join(",", rows) + "]";
    }

    /** Numbers the bits that are sent, and gives the others {@link #UNSENT}. */
    static int[] places(boolean[] sent) {
        int[] places = new int[sent.length];
        int next = 0;
        for (int bit = 0; bit < sent.length; bit++) {
            places[bit] = sent[bit] ? next++ : UNSENT;
        }
        return places;
    }

    static int count(boolean[] sent) {
        return (int) IntStream.range(0, sent.length).filter(bit -> sent[bit]).count();
    }

    /** {@code sent} less {@code count} bits: whole streams from the highest down, and of the next an even share. */
    static boolean[] without(boolean[] sent, int[] streams, int count) {
        boolean[] kept = sent.clone();
        int left = count;
        for (int stream = Arrays.stream(streams).max().orElse(0); left > 0; stream--) {
            int[] bits = bitsOf(stream, sent, streams);
            int dropped = Math.min(left, bits.length);
            dropEvenly(kept, bits, dropped, 0.5);
            left -= dropped;
        }
        return kept;
    }

    static int[] bitsOf(int stream, boolean[] sent, int[] streams) {
        return IntStream.range(0, sent.length)
                .filter(bit -> sent[bit] && streams[bit] == stream)
                .toArray();
    }

    /** Clears {@code count} of {@code bits} at equal distances; the first lies {@code phase} of that distance in. */
    static void dropEvenly(boolean[] sent, int[] bits, int count, double phase) {
        for (int i = 0; i < count; i++) {
            sent[bits[(int) ((i + phase) * bits.length / count)]] = false;
        }
    }

    /** Writes an encoder's output to its place in a codeword, if it is sent. */
    static void put(int[] codeword, int place, int bits) {
        if (place != UNSENT) {
            codeword[place] = bits;
        }
    }
}
