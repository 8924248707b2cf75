package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.batonsdr.BadInputException;
import org.batonsdr.algebra.SparseMatrix;

/**
 * MacKay's alist format: the two sizes, the two largest weights, the column weights, the row weights, and then the places
 * of the ones in each column and in each row. Tools differ in whether rows or columns come first, whether lists are padded
 * with zeros, whether places count from 0, and whether the second set of lists is there at all.
 */
final class Alist {
    private static final Pattern COMMENT = Pattern.compile("#|%|//");
    private static final Pattern ORDER = Pattern.compile("(?im)^[ \t]*+(?:#|%|//)[ \t]*+(rows|columns) first");
    private static final String SEPARATORS = " \t\f,;\"'[]";
    /** Up to this many rows, their rank is quick to find; and only codes as short have more checks than bits. */
    private static final int SHORT_CODE = 2048;

    private final List<int[]> lines = new ArrayList<>();
    private final int firstCount;
    private final int secondCount;

    /** Whether the text starts as an alist does: with two lines of two numbers, which are not rows of bits. */
    static boolean matches(String text) {
        List<String> head =
                head(text).stream().map(words -> String.join(" ", words)).toList();
        return head.size() == 3
                && head.get(0).matches("[1-9]\\d*+ [1-9]\\d*+")
                && head.get(1).matches("\\d++ \\d++")
                && (!(head.get(0) + head.get(1)).matches("[01 ]*+")
                        || head.get(2).split(" ", 3).length > 2);
    }

    /** The q of an alist over GF(q), whose first line has it after the sizes. The largest weights may be left out. */
    static OptionalInt fieldSize(String text) {
        List<List<String>> head = head(text);
        if (head.size() < 3 || !String.join(" ", head.get(0)).matches("[1-9]\\d{0,6} [1-9]\\d{0,6} [1-9]\\d{0,6}")) {
            return OptionalInt.empty();
        }
        List<Integer> sizes = head.get(0).stream().map(Integer::valueOf).toList();
        int second = head.get(1).size();
        int third = head.get(2).size();
        return sizes.get(2) > 2
                        && Integer.bitCount(sizes.get(2)) == 1
                        && second != third
                        && sizes.subList(0, 2).contains(third)
                        && (second == 2 || sizes.subList(0, 2).contains(second))
                ? OptionalInt.of(sizes.get(2))
                : OptionalInt.empty();
    }

    static BadInputException nonBinary(String field) {
        return new BadInputException("<file> is a non-binary alist" + field
                + ", and Baton's LDPC codes are binary; save the matrix's binary image, or write a plug-in");
    }

    static SparseMatrix parse(String text) {
        Matcher order = ORDER.matcher(text);
        SparseMatrix firstAsRows = new Alist(text).firstLists();
        boolean rowsFirst = order.find() ? order.group(1).equalsIgnoreCase("rows") : rowsComeFirst(firstAsRows);
        return rowsFirst ? firstAsRows : firstAsRows.transposed();
    }

    private Alist(String text) {
        Iterator<String> written = text.lines().iterator();
        for (int number = 1; written.hasNext(); number++) {
            int line = number;
            int[] values = words(written.next()).stream()
                    .mapToInt(word -> MatrixLimits.number(word, line))
                    .toArray();
            if (values.length > 0) {
                lines.add(values);
            }
            require(lines.size() <= 4 * MatrixLimits.MAX_SIZE, "<file> has too many lines for an alist");
        }
        firstCount = lines.get(0)[0];
        secondCount = lines.get(0)[1];
    }

    /** The words of the first three lines that have any. */
    private static List<List<String>> head(String text) {
        return text.lines()
                .map(Alist::words)
                .filter(line -> !line.isEmpty())
                .limit(3)
                .toList();
    }

    private static List<String> words(String line) {
        return Arrays.asList(StringUtils.split(COMMENT.split(line, 2)[0], SEPARATORS));
    }

    /** A code has fewer independent checks than bits, which settles the order unless some of the lists are dependent. */
    private static boolean rowsComeFirst(SparseMatrix firstAsRows) {
        int first = firstAsRows.rows();
        int second = firstAsRows.columns();
        require(
                first >= second || first > SHORT_CODE || firstAsRows.toDense().rank() == first,
                "<file>: the alist may hold a code of length %d with its rows first, or one of length %d with its columns"
                        + " first; say which in a first line, '# rows first' or '# columns first'",
                second,
                first);
        return first < second;
    }

    /** The matrix whose rows are the first set of lists, checked against the second set or else against its weights. */
    private SparseMatrix firstLists() {
        int both = firstCount + secondCount;
        boolean listToALine =
                lines.size() == 4 + both && lines.get(2).length == firstCount && lines.get(3).length == secondCount;
        int[] numbers = lines.stream().skip(2).flatMapToInt(IntStream::of).toArray();
        require(numbers.length >= both, "<file>: the alist ends within its weights; is it cut short?");
        long ones = Arrays.stream(numbers, 0, firstCount).asLongStream().sum();
        int[] places = Arrays.copyOfRange(numbers, both, numbers.length);
        long nonzero = IntStream.of(places).filter(place -> place > 0).count();
        // Each place is followed by its entry, in both sets of lists.
        if (ones > 0
                && nonzero > 2 * ones
                && places.length % 2 == 0
                && (nonzero == 4 * ones || places.length == 4 * ones)) {
            throw nonBinary("");
        }
        // Zeros are padding, unless the weights leave no room for padding.
        int base = nonzero < places.length && nonzero != ones && (places.length == ones || places.length == 2 * ones)
                ? 0
                : 1;
        int[][] lists = listToALine
                ? lines.stream().skip(4).map(line -> fromZero(line, base)).toArray(int[][]::new)
                : cut(fromZero(places, base), numbers, ones);
        SparseMatrix matrix = matrix(lists, 0, firstCount, secondCount, base);
        require(
                lists.length == both
                        ? matrix.transposed().equals(matrix(lists, firstCount, both, firstCount, base))
                        : IntStream.range(0, secondCount)
                                .allMatch(i -> matrix.column(i).length == numbers[firstCount + i]),
                "<file>: the alist's column lists and row %s disagree; export it again",
                lists.length == both ? "lists" : "weights");
        return matrix;
    }

    private static int[] fromZero(int[] places, int base) {
        return IntStream.of(places)
                .filter(place -> place >= base)
                .map(place -> place - base)
                .toArray();
    }

    /** Cuts the places into lists by their weights, however they were spread over lines. */
    private int[][] cut(int[] places, int[] weights, long ones) {
        long secondOnes = Arrays.stream(weights, firstCount, firstCount + secondCount)
                .asLongStream()
                .sum();
        require(
                ones == secondOnes,
                "<file>: the alist's column weights add up to %d and its row weights to %d; export it again",
                ones,
                secondOnes);
        require(
                places.length == ones || places.length == 2 * ones,
                "<file>: the alist's weights call for %d places in its lists, and it has %d; %s",
                2 * ones,
                places.length,
                places.length < 2 * ones
                        ? "is it cut short?"
                        : "does more follow the matrix, or is the code not binary?");
        int[][] lists = new int[places.length == ones ? firstCount : firstCount + secondCount][];
        for (int list = 0, at = 0; list < lists.length; at += weights[list++]) {
            lists[list] = Arrays.copyOfRange(places, at, at + weights[list]);
        }
        return lists;
    }

    private SparseMatrix matrix(int[][] lists, int from, int to, int width, int base) {
        int[][] rows = new int[to - from][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = IntStream.of(lists[from + row]).sorted().distinct().toArray();
            int last = rows[row].length == 0 ? 0 : rows[row][rows[row].length - 1];
            require(
                    last < width,
                    "<file>: list %d of the alist names place %d of %d; export it again",
                    from + row + 1,
                    last + base,
                    width);
        }
        return SparseMatrix.ofRows(rows, width);
    }
}
