package org.batonsdr.design;

import static org.batonsdr.Progress.checkStopped;

import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ObjDoubleConsumer;

/**
 * Runs searches on this machine's threads. Interrupting the caller stops them.
 *
 * @param progress is told, from any thread, a task and the fraction of it that is done. It may throw to end the search
 */
public record LocalSearchRunner(int threads, ObjDoubleConsumer<String> progress) implements SearchRunner {
    private static final int RANGES = 512;
    private static final long MOMENT_NANOS = 100_000_000;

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
        Callable<Ranking> worker = () -> {
            Ranking ranking = new Ranking(keep);
            long piece = 1;
            for (long from = next.getAndAdd(step); from < count; from = next.getAndAdd(step)) {
                // A range can take hours, so it is done in pieces that grow until each takes a moment.
                for (long at = from, end = Math.min(count, from + step); at < end; ) {
                    checkStopped();
                    long to = at + Math.min(piece, end - at);
                    long startNanos = System.nanoTime();
                    ranking.merge(candidates.rank(at, to, keep));
                    piece = System.nanoTime() - startNanos < MOMENT_NANOS ? Math.min(step, 2 * piece) : piece / 2 + 1;
                    done.addAndGet(to - at);
                    at = to;
                }
            }
            return ranking;
        };
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CompletionService<Ranking> parts = new ExecutorCompletionService<>(pool);
            for (int thread = 0; thread < threads; thread++) {
                var unused = parts.submit(worker);
            }
            Ranking all = new Ranking(keep);
            for (int left = threads; left > 0; ) {
                Future<Ranking> part = parts.poll(MOMENT_NANOS, TimeUnit.NANOSECONDS);
                if (part != null) {
                    all = all.merge(part.get());
                    left--;
                }
                progress.accept(task, left == 0 ? 1 : Math.min(0.999, (double) done.get() / Math.max(1, count)));
            }
            return all;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the search was stopped");
        } finally {
            pool.shutdownNow();
        }
    }
}
