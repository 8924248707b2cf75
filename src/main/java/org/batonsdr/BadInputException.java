package org.batonsdr;

import com.google.errorprone.annotations.FormatMethod;
import java.util.regex.Matcher;

/**
 * A mistake in what the user asked for. Its message is one line that says what is wrong and what to do.
 * <pre>{@code
 * new BchCode(15, 8); // throws BadInputException: there is no bch(15,8); that length has k in [1, 5, 7, 11]
 * }</pre>
 */
@Supported(only = {"new", "require"})
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    /** Throws unless {@code holds}. The message is {@code format} filled with {@code arguments}. */
    @FormatMethod
    public static void require(boolean holds, String format, Object... arguments) {
        if (!holds) {
            throw new BadInputException(Text.format(format, arguments));
        }
    }

    /** The same error with its place, such as {@code file.yaml:3}, in front. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage());
    }

    /** The same error with a file's name for the {@code <file>} in its message, so that a reader need not be told the name. */
    public BadInputException naming(String file) {
        return new BadInputException(
                String.valueOf(getMessage()).replaceFirst("<file>", Matcher.quoteReplacement(file)));
    }
}
