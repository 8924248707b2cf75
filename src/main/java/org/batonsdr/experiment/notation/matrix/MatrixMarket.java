package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.input.Spelling;

/** The Matrix Market format, as {@code scipy.io.mmwrite} saves it: the place of each one, or all entries column by column. */
final class MatrixMarket {
    private static final String BANNER = "%%MatrixMarket";

    private final Iterator<String> lines;
    private final LongStream.Builder places = LongStream.builder();
    private final boolean symmetric;
    private final boolean coordinates;
    private int line = 1;

    static boolean matches(String text) {
        return text.stripLeading().regionMatches(true, 0, BANNER, 0, BANNER.length());
    }

    static SparseMatrix parse(String text) {
        return new MatrixMarket(text).read();
    }

    private MatrixMarket(String text) {
        lines = text.stripLeading().lines().iterator();
        List<String> banner = List.of(lines.next().toLowerCase(Locale.ROOT).split("\\s++"));
        symmetric = banner.contains("symmetric");
        coordinates = banner.contains("coordinate");
        require(
                (symmetric || banner.contains("general"))
                        && (coordinates || banner.contains("array"))
                        && !banner.contains("complex"),
                "<file>: this kind of Matrix Market file cannot hold a binary matrix; save it as integer and general");
    }

    private SparseMatrix read() {
        String[] size = next(coordinates ? 3 : 2);
        int rows = MatrixLimits.number(size[0], line);
        int columns = MatrixLimits.number(size[1], line);
        MatrixLimits.checkSize(rows, columns);
        require(!symmetric || rows == columns, "<file>: a symmetric matrix must be square; export it again");
        if (coordinates) {
            require(size[2].matches("\\d{1,9}"), "<file>:%d: the count of entries is no number; export it again", line);
            for (int left = Integer.parseInt(size[2]); left > 0; left--) {
                String[] entry = next(2);
                int row = MatrixLimits.number(entry[0], line) - 1;
                int column = MatrixLimits.number(entry[1], line) - 1;
                require(
                        row >= 0 && row < rows && column >= 0 && column < columns,
                        "<file>:%d: this place lies outside the matrix; places count from 1",
                        line);
                add(row, column, entry.length > 2 ? entry[2] : "1");
            }
        } else {
            for (int column = 0; column < columns; column++) {
                for (int row = symmetric ? column : 0; row < rows; row++) {
                    add(row, column, next(1)[0]);
                }
            }
        }
        lines.forEachRemaining(rest ->
                require(!isData(rest), "<file> has more entries than its first line of numbers says; export it again"));
        return matrix(places.build().sorted().toArray(), rows, columns);
    }

    private static boolean isData(String text) {
        return !text.isBlank() && !text.strip().startsWith("%");
    }

    private String[] next(int words) {
        while (true) {
            require(lines.hasNext(), "<file> ends before its last entry; is it cut short?");
            String text = lines.next();
            line++;
            if (isData(text)) {
                String[] found = text.strip().split("\\s++", 4);
                require(found.length >= words, "<file>:%d: this line needs %d numbers; export it again", line, words);
                return found;
            }
        }
    }

    private void add(long row, long column, String value) {
        require(
                value.matches("[01](\\.0*+)?([eE][+-]?0++)?"),
                "<file>:%d: '%s' is not 0 or 1; the matrix must be binary",
                line,
                Spelling.brief(value));
        if (value.startsWith("1")) {
            places.add(row << 32 | column);
            if (symmetric && row != column) {
                places.add(column << 32 | row);
            }
        }
    }

    /** From the places of its ones, each with its row in the upper half. */
    static SparseMatrix matrix(long[] sorted, int rows, int columns) {
        int[][] ones = new int[rows][];
        for (int row = 0, end = 0; row < rows; row++) {
            int start = end;
            for (; end < sorted.length && sorted[end] >> 32 == row; end++) {
                require(
                        end == start || sorted[end] != sorted[end - 1],
                        "<file> names a place in row %d twice; sum its duplicates modulo 2, and export it again",
                        row + 1);
            }
            ones[row] = Arrays.stream(sorted, start, end)
                    .mapToInt(place -> (int) place)
                    .toArray();
        }
        return SparseMatrix.ofRows(ones, columns);
    }
}
