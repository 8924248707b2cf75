package org.batonsdr.experiment.notation.matrix;

import static org.batonsdr.BadInputException.require;

import org.batonsdr.BadInputException;
import org.batonsdr.Text;
import org.batonsdr.input.Spelling;

/** What every form of matrix file is held to, so that a few bytes cannot ask for all the memory. */
final class MatrixLimits {
    static final int MAX_SIZE = 1 << 18;

    private MatrixLimits() {}

    static void checkSize(long rows, long columns) {
        require(rows > 0 && columns > 0, "<file> holds no matrix; write one row of 0 and 1 to a line");
        require(
                rows <= MAX_SIZE && columns <= MAX_SIZE,
                "<file>: a matrix file may have up to %d rows and columns",
                MAX_SIZE);
    }

    /** A size, a weight or a place. */
    static int number(String word, int line) {
        int value = 0;
        for (int i = 0; i < word.length(); i++) {
            int digit = word.charAt(i) - '0';
            value = 10 * value + digit;
            if (digit < 0 || digit > 9 || value > MAX_SIZE) {
                throw new BadInputException(Text.format(
                        "<file>:%d: '%s' is not a number from 0 to %d; export the matrix again",
                        line, Spelling.brief(word), MAX_SIZE));
            }
        }
        return value;
    }
}
