package org.batonsdr.code.ldpc;

import static org.batonsdr.BadInputException.require;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.batonsdr.algebra.Combinations;

/**
 * A parity-check matrix and its punctured bits as one word of text, which stands in a code's name in place of its file.
 *
 * <p>It is a row of numbers, five bits to a character and the lowest first; the upper half of the alphabet means that more
 * follow. They are: the format, 1; the size z of the largest circulants that tile the matrix; its rows and its columns of
 * circulants; for each z-th row a list of its ones; a list of the punctured columns of circulants; and a checksum. A list is
 * its length and then the gaps between its entries.
 */
@SuppressWarnings("ArrayRecordComponent") // Long words have too many positions to box.
record PackedMatrix(TannerGraph graph, int[] punctured) {
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    private static final int FORMAT = 1;
    private static final int MORE = 32;
    private static final String DAMAGED =
            "the packed matrix is damaged or cut short; copy it whole, or name the matrix's file";

    String text() {
        int z = IntStream.iterate(Math.min(graph.checks(), graph.bits()), size -> size - 1)
                .filter(this::isTiledBy)
                .findFirst()
                .orElseThrow();
        StringBuilder text = new StringBuilder();
        IntStream.of(FORMAT, z, graph.checks() / z, graph.bits() / z).forEach(number -> write(number, text));
        for (int check = 0; check < graph.checks(); check += z) {
            writeList(graph.bitsOf(check), text);
        }
        writeList(Arrays.stream(punctured).map(bit -> bit / z).distinct().toArray(), text);
        write(checksum(text), text);
        return text.toString();
    }

    private boolean isTiledBy(int z) {
        return graph.checks() % z == 0
                && graph.bits() % z == 0
                && Arrays.stream(punctured).map(bit -> bit / z).distinct().count() * z == punctured.length
                && IntStream.range(0, graph.checks())
                        .allMatch(check -> Arrays.equals(
                                graph.bitsOf(check), rotated(graph.bitsOf(check - check % z), check % z, z)));
    }

    /** A row's ones, each moved on within its circulant. */
    static int[] rotated(int[] bits, int shift, int z) {
        return Arrays.stream(bits)
                .map(bit -> bit - bit % z + (bit + shift) % z)
                .sorted()
                .toArray();
    }

    private static void writeList(int[] rising, StringBuilder text) {
        write(rising.length, text);
        for (int i = 0; i < rising.length; i++) {
            write(rising[i] - (i == 0 ? 0 : rising[i - 1] + 1), text);
        }
    }

    private static void write(int number, StringBuilder text) {
        int left = number;
        for (; left >= MORE; left /= MORE) {
            text.append(ALPHABET.charAt(MORE + left % MORE));
        }
        text.append(ALPHABET.charAt(left));
    }

    static int checksum(CharSequence text) {
        CRC32 crc = new CRC32();
        crc.update(text.toString().getBytes(StandardCharsets.UTF_8));
        return (int) (crc.getValue() >>> 8);
    }

    static PackedMatrix parse(String text) {
        Reader reader = new Reader(text.replaceAll("\\s", ""));
        require(
                reader.number(Integer.MAX_VALUE) == FORMAT,
                "this is no packed matrix that this release wrote; name the matrix's file");
        int z = reader.number(LdpcCode.MAX_BITS);
        require(z > 0, DAMAGED);
        int[][] firstRows = new int[reader.number(LdpcCode.MAX_BITS / z)][];
        int columns = reader.number(LdpcCode.MAX_BITS / z);
        Arrays.setAll(firstRows, row -> reader.list(columns * z));
        int[] punctured = reader.list(columns);
        int expected = checksum(reader.text.substring(0, reader.next));
        require(
                reader.number(Integer.MAX_VALUE) == expected
                        && reader.next == reader.text.length()
                        && firstRows.length > 0,
                DAMAGED);
        return lifted(firstRows, columns, z, punctured);
    }

    /** A quasi-cyclic matrix, from the first row of each row of circulants. */
    static PackedMatrix lifted(int[][] firstRows, int columns, int z, int[] puncturedColumns) {
        LdpcCode.requireSize(
                (long) firstRows.length * z,
                (long) columns * z,
                Arrays.stream(firstRows).mapToLong(row -> row.length).sum() * z);
        int[][] checks = new int[firstRows.length * z][];
        Arrays.setAll(checks, check -> rotated(firstRows[check / z], check % z, z));
        return new PackedMatrix(
                new TannerGraph(checks, columns * z),
                Arrays.stream(puncturedColumns)
                        .flatMap(column -> IntStream.range(column * z, (column + 1) * z))
                        .toArray());
    }

    int[] sentBits() {
        return Combinations.complement(punctured, graph.bits());
    }

    private static final class Reader {
        final String text;
        int next;

        Reader(String text) {
            this.text = text;
        }

        int number(int most) {
            long number = 0;
            for (int shift = 0, digit = MORE; digit >= MORE; shift += 5) {
                digit = next < text.length() ? ALPHABET.indexOf(text.charAt(next++)) : -1;
                number += (long) (digit % MORE) << shift;
                require(digit >= 0 && shift < Integer.SIZE && number <= most, DAMAGED);
            }
            return (int) number;
        }

        int[] list(int bound) {
            int[] rising = new int[number(bound)];
            for (int i = 0, least = 0; i < rising.length; least = rising[i++] + 1) {
                rising[i] = least + number(bound - 1 - least);
            }
            return rising;
        }
    }
}
