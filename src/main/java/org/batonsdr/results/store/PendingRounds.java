package org.batonsdr.results.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import org.batonsdr.Failure;
import org.batonsdr.Text;
import org.batonsdr.network.Link;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RunResult;
import org.jspecify.annotations.Nullable;

/** The rounds of a replay, which wait in a temporary file until it is known that there is a result to store. Not thread-safe. */
public final class PendingRounds implements AutoCloseable {
    private static final int ROUNDS_IN_MEMORY = 4096;

    private @Nullable Path folder;
    private @Nullable RoundLog log;
    private long rounds;

    /** Starts anew, for a replay that is to give {@code pending} its counts. */
    public RoundCounts.Sink begin(List<Link> links, RunResult pending) {
        close();
        try {
            folder = Files.createTempDirectory("baton-rounds");
            RoundLog fresh = new RoundLog(folder, links, pending);
            log = fresh;
            return (firstFrame, round) -> {
                fresh.accept(firstFrame, round);
                if (++rounds % ROUNDS_IN_MEMORY == 0) {
                    flush();
                }
            };
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private void flush() {
        try {
            Objects.requireNonNull(log).flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public void moveTo(ResultStore store) {
        flush();
        try {
            Files.move(
                    Objects.requireNonNull(folder).resolve(RoundFile.NAME),
                    store.folder().resolve(RoundFile.NAME),
                    StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static Failure failure(IOException cause) {
        return new Failure(
                RoundFile.NAME + " cannot be written (" + Text.cause(cause)
                        + "); free some space, also for temporary files",
                cause);
    }

    @Override
    public void close() {
        try {
            if (folder != null) {
                Files.deleteIfExists(folder.resolve(RoundFile.NAME));
                Files.deleteIfExists(folder);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }
}
