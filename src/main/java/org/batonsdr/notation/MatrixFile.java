package org.batonsdr.notation;

import static org.batonsdr.BadInputException.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.batonsdr.algebra.BitMatrix;
import org.batonsdr.algebra.Bits;
import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.code.MatrixCode;
import org.batonsdr.input.Spelling;
import org.batonsdr.input.TextFile;

/** Reads a binary matrix: rows of 0 and 1 with any usual separators and brackets, or MacKay's alist format. */
public final class MatrixFile {
    private static final int MAX_SIZE = MatrixCode.MAX_LENGTH;

    private record Line(int number, String text) {}

    private MatrixFile() {}

    public static SparseMatrix read(Path file) {
        return SparseMatrix.of(parse(TextFile.read(file, 2 * TextFile.MAX_BYTES), file.toString()));
    }

    /** Whether an argument is the matrix itself, and not a file's name. */
    public static boolean isInline(String written) {
        return written.matches("[01,;\\s\\[\\]]++");
    }

    /** The matrix that an argument spells out, as in {@code 1011, 0110}. */
    public static SparseMatrix inline(String written) {
        return SparseMatrix.of(parse(written.replace(written.contains(";") ? ';' : ',', '\n'), "the matrix"));
    }

    /** For the codes that are built on a dense matrix, which limits their size. */
    public static BitMatrix dense(SparseMatrix matrix) {
        require(
                matrix.rows() <= MatrixCode.MAX_LENGTH && matrix.columns() <= MatrixCode.MAX_LENGTH,
                "the matrix has %d rows and %d columns, and may have up to %d of each; a longer sparse one suits ldpc(FILE)",
                matrix.rows(),
                matrix.columns(),
                MatrixCode.MAX_LENGTH);
        return matrix.toDense();
    }

    static BitMatrix parse(String text, String name) {
        List<Line> lines = new ArrayList<>();
        Iterator<String> written = text.lines().iterator();
        for (int number = 1; written.hasNext(); number++) {
            String content = written.next()
                    .replaceFirst("(#|%|//).*", "")
                    .replaceFirst("^\\s*\\w{1,16}\\s*=", "")
                    .replaceAll("[\\[\\]\"']", "")
                    .strip();
            if (!content.matches("[\\s,;]*+")) {
                lines.add(new Line(number, content));
            }
            require(
                    lines.size() <= 2 * MAX_SIZE + 4,
                    "%s has too many lines; a matrix may have up to %d rows and columns",
                    name,
                    MAX_SIZE);
        }
        require(!lines.isEmpty(), "%s holds no matrix; write one row of 0 and 1 to a line", name);
        boolean alist = lines.size() > 4
                && lines.get(0).text().matches("\\d+\\s+\\d+")
                && !lines.get(0).text().matches("[01]\\s+[01]");
        return alist ? alist(lines, name) : plain(lines, name);
    }

    private static BitMatrix plain(List<Line> lines, String name) {
        // MATLAB writes a whole matrix on one line, with a semicolon after each row.
        boolean oneLine = lines.size() == 1 && lines.get(0).text().matches(".*\\d[ ,]*+\\d.*");
        List<String> rows = new ArrayList<>();
        for (Line line : lines) {
            for (String written : oneLine ? line.text().split(";", MAX_SIZE + 2) : new String[] {line.text()}) {
                String row =
                        written.replaceAll("\\.0*+(e[+-]?0++)?(?!\\d)", " ").replaceAll("[\\s,;|]", "");
                require(
                        row.matches("[01]*+"),
                        "%s:%d: '%s' is not a row of 0 and 1; start any other line with #",
                        name,
                        line.number(),
                        Spelling.brief(written));
                if (!row.isEmpty()) {
                    int width = rows.isEmpty() ? row.length() : rows.get(0).length();
                    require(
                            row.length() == width,
                            "%s:%d: this row has %d entries and the first has %d; make them equal",
                            name,
                            line.number(),
                            row.length(),
                            width);
                    require(
                            width <= MAX_SIZE && rows.size() < MAX_SIZE,
                            "%s:%d: a matrix may have up to %d rows and columns",
                            name,
                            line.number(),
                            MAX_SIZE);
                    rows.add(row);
                }
            }
        }
        require(!rows.isEmpty(), "%s holds no matrix; write one row of 0 and 1 to a line", name);
        return BitMatrix.parse(rows);
    }

    /** The sizes, the largest weights, the column and row weights, then each column's and each row's ones from 1. */
    private static BitMatrix alist(List<Line> lines, String name) {
        int[] size = numbers(lines.get(0), name, MAX_SIZE);
        int columns = size[0];
        int rows = size[1];
        require(
                columns > 0 && rows > 0 && lines.size() == 4 + columns + rows,
                "%s: an alist of %d columns and %d rows has %d lines, not %d; is it cut short?",
                name,
                columns,
                rows,
                4 + columns + rows,
                lines.size());
        BitMatrix byColumn = ones(lines.subList(4, 4 + columns), rows, name);
        BitMatrix byRow = ones(lines.subList(4 + columns, lines.size()), columns, name);
        require(
                byColumn.transposed().toStrings().equals(byRow.toStrings()),
                "%s: the alist's column lists and row lists disagree; export it again",
                name);
        return byRow;
    }

    private static BitMatrix ones(List<Line> lines, int width, String name) {
        long[][] rows = new long[lines.size()][Bits.longs(width)];
        for (int row = 0; row < rows.length; row++) {
            for (int index : Arrays.stream(numbers(lines.get(row), name, width))
                    .filter(i -> i > 0)
                    .distinct()
                    .toArray()) {
                Bits.flip(rows[row], index - 1);
            }
        }
        return new BitMatrix(rows, width);
    }

    private static int[] numbers(Line line, String name, int max) {
        return Arrays.stream(line.text().split("[\\s,;]+", MAX_SIZE + 1))
                .filter(word -> !word.isEmpty())
                .mapToInt(word -> {
                    require(
                            word.matches("\\d{1,6}") && Integer.parseInt(word) <= max,
                            "%s:%d: '%s' is not a number from 0 to %d; check the alist",
                            name,
                            line.number(),
                            Spelling.brief(word),
                            max);
                    return Integer.parseInt(word);
                })
                .toArray();
    }
}
