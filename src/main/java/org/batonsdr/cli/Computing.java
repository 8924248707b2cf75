package org.batonsdr.cli;

import java.time.Duration;
import org.batonsdr.BadInputException;
import org.batonsdr.design.CachingSearchRunner;
import org.batonsdr.design.LocalSearchRunner;
import org.batonsdr.design.SearchRunner;
import picocli.CommandLine.Option;

/** The option {@code --threads}, and the search runner that goes with it. */
public final class Computing {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for simulation and searches (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    int threads() {
        BadInputException.require(threads >= 1 && threads <= 1024, "--threads is %d; use 1 to 1024", threads);
        return threads;
    }

    SearchRunner searches() {
        return cached(new LocalSearchRunner(threads(), Terminal::progress));
    }

    static SearchRunner cached(SearchRunner runner) {
        return new CachingSearchRunner(runner, CachingSearchRunner.defaultFolder(), Duration.ofMillis(700));
    }
}
