package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds where the rows of a written matrix end. If each row has brackets of its own, as in Python, those decide. If not, a
 * row ends at a semicolon or with its line, as in MATLAB. Words of bits, as in {@code 1011, 0110}, may be rows as well.
 */
final class RowSplitter {
    private static final Pattern INNERMOST = Pattern.compile("[\\[({]([^\\[\\](){}]*+)[\\])}]");
    private static final Pattern BRACKET = Pattern.compile("[\\[\\](){}]");
    private static final Pattern CONTENT = Pattern.compile("[^\\s,;\\[\\](){}]");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?m)(?<=\\d),(?=0++(?:[eE][+-]?0++)?(?:[;\t]|$))");
    private static final Pattern CELLS_WITHOUT_SEMICOLON = Pattern.compile("\\d[ ,\t]++\\d|(?<![\\d.+-])0[01]");
    private static final Pattern WORD_OF_BITS = Pattern.compile("\\s*+[01]\\s*+[01][01\\s]*+");

    private record Piece(int line, String text) {}

    private final List<Piece> pieces = new ArrayList<>();
    private int line = 1;

    /** An {@code inline} matrix is a code's argument, where commas and semicolons never come from a spreadsheet. */
    static List<Row> split(String written, boolean inline) {
        MatrixText source = new MatrixText(written);
        RowSplitter splitter = new RowSplitter();
        boolean bracketed = BRACKET.matcher(source.text).find();
        String text = bracketed || inline ? source.text : withCommas(source.text);
        splitter.checkBrackets(text);
        Stream<MatchResult> rows = INNERMOST.matcher(text).results().filter(group -> hasContent(group.group(1)));
        if (rows.limit(2).count() > 1) {
            splitter.byBrackets(text);
        } else {
            splitter.byLines(text);
        }
        require(
                source.assignments <= 1 || source.assignments == splitter.pieces.size(),
                "<file> gives names to %d things; keep only the one matrix in it",
                source.assignments);
        return splitter.rows((bracketed || inline) && !text.contains(";"));
    }

    private static boolean hasContent(String text) {
        return CONTENT.matcher(text).find();
    }

    /** Where the comma is the decimal sign, spreadsheets put a semicolon or a tab between cells. */
    private static String withCommas(String text) {
        if ((!text.contains(";") && !text.contains("\t"))
                || (text.contains(",") && text.strip().indexOf('\n') < 0)) {
            return text;
        }
        String pointed = DECIMAL_COMMA.matcher(text).replaceAll(".");
        if (!text.contains(";")) {
            return pointed.contains(",") ? text : pointed;
        }
        return CELLS_WITHOUT_SEMICOLON.matcher(pointed).find() ? text : pointed.replace(';', ',');
    }

    private void checkBrackets(String text) {
        int depth = 0;
        for (int i = 0; i < text.length() && depth >= 0; i++) {
            depth += "[({".indexOf(text.charAt(i)) >= 0 ? 1 : "])}".indexOf(text.charAt(i)) >= 0 ? -1 : 0;
        }
        require(depth == 0, "<file>: the brackets do not pair up; is the matrix cut short?");
    }

    private void byBrackets(String text) {
        Matcher group = INNERMOST.matcher(text);
        boolean nested = false;
        int semicolons = 0;
        int end = 0;
        while (group.find()) {
            String before = text.substring(end, group.start());
            countLines(before);
            nested |= end == 0 && BRACKET.matcher(before).find();
            semicolons += !pieces.isEmpty() && before.contains(";") ? 1 : 0;
            String row = group.group(1).strip();
            require(
                    !hasContent(before) && !row.contains(";") && (nested || !row.contains("\n")),
                    "<file>:%d: there is more here than the rows of one matrix; keep only those",
                    line);
            add(row);
            countLines(group.group());
            end = group.end();
        }
        require(
                !hasContent(text.substring(end)) && (semicolons == 0 || semicolons == pieces.size() - 1),
                "<file>: there is more here than the rows of one matrix; keep only those, each written out in full");
    }

    private void byLines(String text) {
        // Two brackets around everything are one row, which numpy may have wrapped.
        boolean oneRow = text.strip().startsWith("[[") && !text.contains(";");
        String bare = BRACKET.matcher(text).replaceAll(" ");
        for (String written : oneRow ? new String[] {bare} : bare.split("\n", -1)) {
            Arrays.stream(written.split(";", -1)).forEach(this::add);
            countLines(written + "\n");
        }
    }

    private void countLines(String passed) {
        line += (int) passed.chars()
                .filter(character -> character == '\n' || character == MatrixText.CONTINUED)
                .count();
    }

    private void add(String text) {
        if (hasContent(text)) {
            pieces.add(new Piece(line, text));
            MatrixLimits.checkSize(pieces.size(), 1);
        }
    }

    private List<Row> rows(boolean commasMayEndRows) {
        List<Row> rows = new ArrayList<>();
        for (Piece piece : pieces) {
            List<String> words = Arrays.stream(piece.text().split(",", MatrixLimits.MAX_SIZE + 2))
                    .filter(word -> !word.isBlank())
                    .toList();
            // In a longer matrix, spaces only group a row's bits, as in 1000 110.
            if (pieces.size() == 1 && words.size() == 1) {
                words = List.of(words.get(0).strip().split("\\s++", MatrixLimits.MAX_SIZE + 2));
            }
            MatrixLimits.checkSize(1, words.size());
            boolean severalRows = (commasMayEndRows || pieces.size() == 1)
                    && words.stream()
                            .allMatch(word -> WORD_OF_BITS.matcher(word).matches());
            (severalRows ? words : List.of(piece.text())).forEach(text -> rows.add(Row.of(piece.line(), text)));
        }
        return rows;
    }
}
