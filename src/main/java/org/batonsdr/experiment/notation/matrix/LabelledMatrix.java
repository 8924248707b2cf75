package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.SparseMatrix;
import org.batonsdr.input.Spelling;

/** Makes a matrix of rows of cells, less the labels that pandas, R and spreadsheets put above and before them. */
final class LabelledMatrix {
    private static final Pattern BITS = Pattern.compile("[01]++");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?");
    private static final Set<String> TRUTHS = Set.of("true", "false");

    /** What pandas and R call a column that had no label. */
    private static final Pattern UNNAMED = Pattern.compile("Unnamed: \\d++|X(?:\\.\\d++)?");

    private LabelledMatrix() {}

    static SparseMatrix matrix(List<Row> written) {
        MatrixLimits.checkSize(written.size(), 1);
        int indent = written.stream()
                .mapToInt(row ->
                        (int) row.cells().stream().takeWhile(String::isEmpty).count())
                .min()
                .orElseThrow();
        List<Row> rows = withoutLabels(withoutBlankColumns(
                written.stream().map(row -> row.from(indent)).toList()));
        List<String> size = rows.get(0).cells();
        boolean statesSize = rows.size() > 1
                && size.size() == 2
                && !BITS.matcher(String.join("", size)).matches()
                && size.stream().allMatch(cell -> cell.matches("\\d++"));
        SparseMatrix matrix = entries(statesSize ? rows.subList(1, rows.size()) : rows);
        require(
                !statesSize || Set.copyOf(size).equals(Set.copyOf(List.of("" + matrix.rows(), "" + matrix.columns()))),
                "<file>:%d: the sizes '%s' do not fit the %d rows of %d entries below them; is the matrix cut short?",
                rows.get(0).line(),
                Spelling.brief(String.join(" ", size)),
                matrix.rows(),
                matrix.columns());
        return matrix;
    }

    /** Blank last columns are what a spreadsheet pads rows with, unless the first line labels them as it does the others. */
    private static List<Row> withoutBlankColumns(List<Row> rows) {
        Row top = rows.get(0);
        int width =
                rows.stream().skip(1).mapToInt(row -> row.cells().size()).max().orElse(Integer.MAX_VALUE);
        if (top.cells().size() <= width || !rows.get(1).delimited()) {
            return rows;
        }
        List<String> more = top.cells().subList(width, top.cells().size());
        if (more.stream().allMatch(cell -> UNNAMED.matcher(cell).matches())) {
            Row labels = new Row(top.line(), top.cells().subList(0, width), true, true);
            return Stream.concat(Stream.of(labels), rows.stream().skip(1)).toList();
        }
        require(
                more.stream().allMatch(cell -> cell.matches("[01]")),
                "<file>:%d: the last column, '%s', is blank below its label; write 0 or 1 in its cells, or remove it",
                top.line(),
                Spelling.brief(more.get(more.size() - 1)));
        return rows;
    }

    private static List<Row> withoutLabels(List<Row> rows) {
        List<String> top = rows.get(0).cells();
        int width = rows.get(rows.size() - 1).cells().size();
        boolean corner = top.size() == width && width > 2 && !isEntry(top.get(0)) && areLabels(top.subList(1, width));
        boolean header =
                rows.size() > 1 && (corner || (areLabels(top) && (top.size() == width || top.size() == width - 1)));
        List<Row> body = header ? rows.subList(1, rows.size()) : rows;
        List<String> side = body.stream()
                .map(row -> row.cells().isEmpty() ? "" : row.cells().get(0))
                .toList();
        boolean index = width > 1
                && ((header && (top.size() < width || top.get(0).isEmpty()) && (body.size() == 1 || counts(side)))
                        || areLabels(side));
        // A header that is short of a cell, with no labels of rows to explain it, is something else.
        return header && !index && top.size() < width
                ? rows
                : body.stream().map(row -> row.from(index ? 1 : 0)).toList();
    }

    /** Whether the cells are names that all differ, or count up far enough that they cannot be bits. */
    private static boolean areLabels(List<String> cells) {
        return cells.size() > 1
                && (counts(cells)
                        ? !cells.get(cells.size() - 1).equals("1")
                        : cells.stream().allMatch(LabelledMatrix::isName)
                                && Set.copyOf(cells).size() == cells.size());
    }

    private static boolean counts(List<String> cells) {
        int first = cells.get(0).equals("1") ? 1 : 0;
        return IntStream.range(0, cells.size()).allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
    }

    private static boolean isName(String cell) {
        return !cell.isEmpty() && Character.isLetter(cell.charAt(0)) && !isEntry(cell);
    }

    private static boolean isEntry(String cell) {
        return DECIMAL.matcher(cell).matches() || TRUTHS.contains(cell.toLowerCase(Locale.ROOT));
    }

    private static SparseMatrix entries(List<Row> rows) {
        BitSet used = new BitSet();
        for (Row row : rows) {
            IntStream.range(0, row.cells().size())
                    .filter(cell -> !row.cells().get(cell).isEmpty())
                    .forEach(used::set);
        }
        int[][] ones = new int[rows.size()][];
        int width = 0;
        for (int i = 0; i < ones.length; i++) {
            String bits = bits(rows.get(i), used);
            width = i == 0 ? bits.length() : width;
            require(
                    bits.length() == width,
                    "<file>:%d: this row has %d entries and the first has %d; make them equal, and write 0 in any blank last column",
                    rows.get(i).line(),
                    bits.length(),
                    width);
            MatrixLimits.checkSize(ones.length, width);
            ones[i] = IntStream.range(0, width)
                    .filter(column -> bits.charAt(column) == '1')
                    .toArray();
        }
        return SparseMatrix.ofRows(ones, width);
    }

    /** A cell may be blank only where a whole column is, and hold several bits only if it cannot be a number such as ten. */
    private static String bits(Row row, BitSet used) {
        boolean mayBePacked = !row.delimited() || row.cells().stream().noneMatch(cell -> cell.length() == 1);
        StringBuilder bits = new StringBuilder();
        for (int i = 0; i < row.cells().size(); i++) {
            String cell = row.cells().get(i);
            if (cell.equals("0")
                    || cell.equals("1")
                    || (mayBePacked && BITS.matcher(cell).matches())) {
                bits.append(cell);
            } else if (!cell.isEmpty() || used.get(i)) {
                bits.append(bit(cell, "<file>:" + row.line(), i));
            }
        }
        return bits.toString();
    }

    private static char bit(String cell, String place, int index) {
        require(!cell.isEmpty(), "%s: cell %d is blank; write 0 or 1 in it", place, index + 1);
        if (TRUTHS.contains(cell.toLowerCase(Locale.ROOT))) {
            return cell.equalsIgnoreCase("true") ? '1' : '0';
        }
        double value = DECIMAL.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
        if (value == 0 || value == 1) {
            return value == 0 ? '0' : '1';
        }
        String advice = cell.matches("[-−–—]1?")
                ? "if this is a base matrix, give its circulants' size as in ldpc(FILE, z=27)"
                : Double.isNaN(value)
                        ? "start any line that is not a row with #"
                        : "the matrix must be binary, with every entry written out. A base matrix needs ldpc(FILE, z=27), and a DVB-S2 address table ldpc(FILE, n=64800)";
        throw new BadInputException(place + ": '" + Spelling.brief(cell) + "' is not 0 or 1; " + advice);
    }
}
