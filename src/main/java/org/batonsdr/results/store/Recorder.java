package org.batonsdr.results.store;

import java.util.concurrent.CompletableFuture;
import org.batonsdr.results.Run;
import org.batonsdr.results.RunResult;

/** Saves a run to its store twice a second, on a thread of its own, and once more when the run ends. */
public final class Recorder {
    private static final long PERIOD_MILLIS = 500;

    private Recorder() {}

    /** The returned future completes when the last save is done and the store is closed. A failed save stops the run. */
    public static CompletableFuture<RunResult> record(Run run, ResultStore store) {
        return CompletableFuture.supplyAsync(
                () -> {
                    try (store) {
                        return follow(run, store);
                    }
                },
                task -> new Thread(task, "recorder").start());
    }

    /** Returns the result that was saved last. */
    private static RunResult follow(Run run, ResultStore store) {
        try {
            while (!run.endsWithin(PERIOD_MILLIS)) {
                store.save(run.result());
            }
            RunResult result = run.result();
            store.save(result);
            run.done().join();
            return result;
        } finally {
            run.stop();
        }
    }
}
