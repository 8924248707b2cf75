package org.batonsdr;

import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Something outside Baton went wrong: a disk, a port, a radio. Its message is one line that says what, and what to do. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Failure(String message) {
        super(message);
    }

    public Failure(String message, Throwable cause) {
        super(message, cause);
    }

    /** The line to show for any exception: its own if it was written for users, else with its type. */
    public static String describe(Throwable thrown) {
        Throwable inner = unwrap(thrown);
        return inner instanceof Failure || inner instanceof BadInputException
                ? String.valueOf(inner.getMessage())
                : inner.toString();
    }

    /** The exception that a future was completed with. */
    public static Throwable unwrap(Throwable thrown) {
        return (thrown instanceof CompletionException || thrown instanceof ExecutionException)
                        && thrown.getCause() != null
                ? unwrap(thrown.getCause())
                : thrown;
    }
}
