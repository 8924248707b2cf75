package org.batonsdr;

import java.util.concurrent.CancellationException;
import java.util.function.ObjDoubleConsumer;

/**
 * Where long work says how far it has come, and learns that it is no longer wanted. As with logging, the program chooses
 * once who is told, so that no listener need be handed down through every layer.
 */
public final class Progress {
    private static volatile ObjDoubleConsumer<String> listener = (task, fraction) -> {};

    private Progress() {}

    public static void listen(ObjDoubleConsumer<String> chosen) {
        listener = chosen;
    }

    /**
     * A fraction of one ends the task.
     *
     * @throws CancellationException if this thread has been interrupted
     */
    public static void report(String task, double fraction) {
        checkStopped();
        listener.accept(task, fraction);
    }

    /** Throws a {@link CancellationException} if this thread has been interrupted. Cheap enough for an inner loop. */
    public static void checkStopped() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("stopped");
        }
    }
}
