package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.batonsdr.algebra.SparseMatrix;

/** A sparse matrix as Octave saves it as text, or prints it: its sizes, and then the row, column and value of each entry. */
final class OctaveSparse {
    private static final Pattern SAVED = Pattern.compile(
            "[#%] type: sparse (?:bool )?matrix\\s++[#%] nnz: *+(?<ones>\\d++)\\s++[#%] rows: *+(?<rows>\\d++)\\s++[#%] columns: *+(?<columns>\\d++)");
    private static final Pattern PRINTED = Pattern.compile(
            "Compressed Column Sparse \\(rows = (?<rows>\\d++), cols = (?<columns>\\d++), nnz = (?<ones>\\d++).*+");
    private static final Pattern NAME = Pattern.compile("(?m)^[#%] name: ");

    private OctaveSparse() {}

    static Optional<SparseMatrix> parse(String text) {
        for (Pattern form : List.of(SAVED, PRINTED)) {
            Matcher sizes = form.matcher(text);
            if (sizes.find()) {
                require(
                        NAME.matcher(text).results().count() <= 1,
                        "<file> holds several of Octave's variables; save the matrix alone, as in save h.txt H");
                // It differs from Matrix Market only in its heading, whose lines are kept for the sake of messages.
                int lines = (int) text.substring(0, sizes.end()).lines().count();
                return Optional.of(
                        MatrixMarket.parse("%%MatrixMarket coordinate general" + "\n".repeat(Math.max(1, lines - 1))
                                + sizes.group("rows") + " " + sizes.group("columns") + " " + sizes.group("ones")
                                + text.substring(sizes.end()).replaceAll("[(),]|->", " ")));
            }
        }
        return Optional.empty();
    }
}
