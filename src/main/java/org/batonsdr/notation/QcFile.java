package org.batonsdr.notation;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.batonsdr.BadInputException;
import org.batonsdr.code.ldpc.LdpcCode;
import org.batonsdr.input.Spelling;

/**
 * Reads a quasi-cyclic code's base matrix. The first line has its columns, its rows and the size of a circulant. Then come
 * the rows of shifts, with -1 for a block of zeros, and perhaps a line with 1 for each column that is sent and 0 for each that
 * is punctured.
 */
final class QcFile {
    private record Line(int number, List<String> words) {}

    private final String name;
    private final List<Line> lines = new ArrayList<>();

    private QcFile(String text, String name) {
        this.name = name;
        Iterator<String> written = text.lines().iterator();
        for (int number = 1; written.hasNext(); number++) {
            String content = written.next()
                    .replaceFirst("(#|%|//).*", "")
                    .replaceAll("[\\h\\p{Cf}\\p{Cntrl},;|\\[\\]\"']++", " ")
                    .replaceAll("[−–]", "-")
                    .strip();
            if (!content.isEmpty()) {
                lines.add(new Line(number, List.of(content.split(" ", -1))));
            }
        }
    }

    static LdpcCode parse(String text, String name) {
        return new QcFile(text, name).code();
    }

    private LdpcCode code() {
        require(!lines.isEmpty(), "%s is empty; a .qc file starts with its columns, rows and circulant size", name);
        Line header = lines.get(0);
        require(
                header.words().size() == 3 && Arrays.stream(numbers(header)).allMatch(size -> size > 0),
                "%s:%d: a .qc file starts with three numbers: its columns, its rows and the size of a circulant",
                name,
                header.number());
        int[] sizes = numbers(header);
        // Some write the rows first; a parity-check matrix is wider than it is tall.
        boolean rowsFirst =
                sizes[0] < sizes[1] && lines.size() > 1 && lines.get(1).words().size() == sizes[1];
        int columns = sizes[rowsFirst ? 1 : 0];
        int rows = sizes[rowsFirst ? 0 : 1];
        require(
                lines.size() == 1 + rows || lines.size() == 2 + rows,
                "%s announces %d rows and has %d lines after that; only one line of puncturing may follow the rows",
                name,
                rows,
                lines.size() - 1);
        int[][] shifts = lines.stream()
                .skip(1)
                .limit(rows)
                .map(line -> row(line, columns))
                .toArray(int[][]::new);
        int[] punctured = lines.size() == 1 + rows ? new int[0] : punctured(lines.get(1 + rows), columns);
        try {
            return LdpcCode.quasiCyclic(shifts, sizes[2], punctured);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private int[] punctured(Line line, int columns) {
        int[] sent = row(line, columns);
        require(
                Arrays.stream(sent).allMatch(flag -> flag == 0 || flag == 1),
                "%s:%d: the line after the rows needs 1 for each column that is sent and 0 for each that is punctured",
                name,
                line.number());
        return IntStream.range(0, columns).filter(column -> sent[column] == 0).toArray();
    }

    private int[] row(Line line, int columns) {
        require(
                line.words().size() == columns,
                "%s:%d: this line has %d entries, and the first line announces %d columns",
                name,
                line.number(),
                line.words().size(),
                columns);
        return numbers(line);
    }

    private int[] numbers(Line line) {
        return line.words().stream()
                .mapToInt(word -> {
                    require(
                            word.matches("-|(-1|\\+?\\d{1,9})(\\.0*+)?"),
                            "%s:%d: '%s' is neither a whole number nor -1, the block of zeros; start any other line with #",
                            name,
                            line.number(),
                            Spelling.brief(word));
                    return word.equals("-") ? -1 : (int) Double.parseDouble(word);
                })
                .toArray();
    }
}
