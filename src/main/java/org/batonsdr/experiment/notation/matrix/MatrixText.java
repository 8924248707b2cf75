package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import java.text.Normalizer;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.input.Spelling;

/** Strips what programs and papers write around a matrix, leaving entries, separators and brackets on their own lines. */
final class MatrixText {
    private static final Pattern COMMENT = Pattern.compile("#|%|//");
    /** By its name in English, or else by standing among other cells: the names are translated. */
    private static final Pattern ERROR_CELL =
            Pattern.compile("#(?:DIV/0!|N/A|NAME\\?|NULL!|NUM!|REF!|VALUE!|SPILL!|CALC!)"
                    + "|#(?:#++|[¡¿]?\\p{Lu}[\\p{Lu}/0_.]*+[!?]?)(?=\"?[,;\t] ?\"?[01#])");

    private static final Pattern PREAMBLE = Pattern.compile(
            "\\s*+(?:(?:import |from |```).*|\"?sep=.\"?|\\d++[×x]\\d++ \\p{L}.*|[\\[|:+ ]*+--[-+|:\\] ]*+)");
    private static final Pattern ASSIGNMENT = Pattern.compile("^[\\s$]*+\\p{L}[\\w{}]{0,31}\\s*+(?::?=|<-|:)");
    private static final Pattern LANGUAGE = Pattern.compile(String.join(
            "|",
            "\\[\\d++,]|\\[,\\d++]", // R's labels
            "\\b(?:dtype|order)=[\\w.'\"]++|\\bshape=\\([\\d, ]*+\\)|\\bGF\\(2\\)", // numpy, galois and Sage
            "\\\\(?:begin|end)\\{\\w++\\*?}(?:\\{[clr|]++})?|\\\\(?:left|right|hline|[\\[\\]])|[$&|]", // LaTeX
            "^\\s*+- (?=\\S)")); // YAML
    private static final Pattern SCALAR = Pattern.compile("\\bnp\\.\\w++\\(([\\d.]++)\\)");
    private static final Pattern FUNCTION = Pattern.compile(
            "(?i)\\b(?:\\w{1,16}\\.)?(?:(?:as)?array|matrix|tensor|gf2?|sparse|logical|u?int\\d{1,2}|rbind|c)\\s*+(?=[(\\[])");
    private static final Pattern ELLIPSIS = Pattern.compile("\\.\\.\\.|…|⋮|\\\\[cvl]?dots");
    private static final Pattern TRANSPOSED = Pattern.compile("[\\])](?:\\.?'|\\.T|\\^\\{?T}?)[\\s;)]*+$");

    /** Stands for a line break that does not end a row. */
    static final char CONTINUED = '\f';

    final String text;
    /** How many times the text gives something a name, as in {@code H = }. */
    final int assignments;

    MatrixText(String written) {
        StringBuilder kept = new StringBuilder();
        int named = 0;
        Iterator<String> lines = written.replace(CONTINUED, ' ').lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = withoutComment(lines.next(), number).stripTrailing();
            if (PREAMBLE.matcher(line).matches()) {
                line = "";
            }
            Matcher assignment = ASSIGNMENT.matcher(line);
            if (assignment.find()) {
                named++;
                line = line.substring(assignment.end());
            }
            boolean continued = line.endsWith("...") && !line.strip().equals("...");
            line = continued ? line.substring(0, line.length() - 3) : line;
            kept.append(line.chars().allMatch(MatrixText::isPlain) ? line : entries(line, number))
                    .append(continued ? CONTINUED : '\n');
        }
        text = kept.toString();
        assignments = named;
    }

    private static boolean isPlain(int character) {
        return character == '0' || character == '1' || character == ' ' || character == ',';
    }

    private static String withoutComment(String line, int number) {
        Matcher comment = COMMENT.matcher(line);
        if (!comment.find()) {
            return line;
        }
        Matcher error = ERROR_CELL.matcher(line).region(comment.start(), line.length());
        if (error.lookingAt()) {
            throw new BadInputException(Text.format(
                    "<file>:%d: a cell holds the spreadsheet error %s; mend the cell, and save the sheet again",
                    number, Spelling.brief(error.group())));
        }
        return line.substring(0, comment.start());
    }

    private static String entries(String line, int number) {
        require(
                !ELLIPSIS.matcher(line).find(),
                "<file>:%d: dots stand for entries that were left out; save the whole matrix, as with numpy.savetxt",
                number);
        require(
                line.strip().startsWith("'") || !TRANSPOSED.matcher(line).find(),
                "<file>:%d: the matrix is marked as transposed; write out the rows of the result",
                number);
        String plain = SCALAR.matcher(
                        Normalizer.normalize(line, Normalizer.Form.NFKC).replace("\\\\", ";"))
                .replaceAll("$1");
        plain = LANGUAGE.matcher(plain).replaceAll(" ");
        return FUNCTION.matcher(plain).replaceAll("").replaceAll("[\"'“”‘’]", "");
    }
}
