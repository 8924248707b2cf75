package org.batonsdr.results;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.batonsdr.experiment.ResolvedExperiment;

/** A sweep in progress, simulated or live. Any thread may call it. */
public interface Run {
    ResolvedExperiment experiment();

    /** What has been measured so far. */
    RunResult result();

    /** The most frames that a point may take. */
    long frameLimit();

    /** What the run is doing now. */
    Status status();

    /** Completes when the run has ended; with an exception if it failed. */
    CompletableFuture<Void> done();

    /** Waits for so long at most, and returns whether the run has ended, well or badly. */
    default boolean endsWithin(long millis) {
        return done().handle((none, failure) -> true)
                .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
                .join();
    }

    /** Ends the run early, keeping what it has. */
    void stop();

    void setPaused(boolean paused);

    /**
     * The state of a run besides its counts.
     *
     * @param activity what it is doing or waiting for, in words
     */
    record Status(String activity, boolean paused) {}
}
