package org.batonsdr.design;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs searches on this machine's threads. */
public final class LocalSearchRunner implements SearchRunner {
    private static final int RANGES = 512;

    private final int threads;
    private final Progress progress;

    /** Told, from any thread, how far a search has come. It may throw to end the search. */
    @FunctionalInterface
    public interface Progress {
        void update(String task, double fraction);
    }

    public LocalSearchRunner(int threads, Progress progress) {
        this.threads = threads;
        this.progress = progress;
    }

    /** On all cores, showing nothing. */
    public LocalSearchRunner() {
        this(Runtime.getRuntime().availableProcessors(), (task, fraction) -> {});
    }

    @Override
    public Ranking rank(String task, Candidates candidates, int keep) {
        long count = candidates.count();
        long step = (count + RANGES - 1) / RANGES;
        AtomicLong next = new AtomicLong();
        AtomicLong done = new AtomicLong();
        Supplier<Ranking> worker = () -> {
            Ranking ranking = new Ranking(keep);
            for (long from = next.getAndAdd(step); from < count; from = next.getAndAdd(step)) {
                long to = Math.min(count, from + step);
                ranking.merge(candidates.rank(from, to, keep));
                progress.update(task, (double) done.addAndGet(to - from) / count);
            }
            return ranking;
        };
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<Ranking>> parts = Stream.generate(() -> CompletableFuture.supplyAsync(worker, pool))
                    .limit(threads)
                    .toList();
            return parts.stream().map(CompletableFuture::join).reduce(new Ranking(keep), Ranking::merge);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            next.set(count);
            pool.shutdown();
        }
    }
}
