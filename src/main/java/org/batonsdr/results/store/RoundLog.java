package org.batonsdr.results.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.batonsdr.network.Link;
import org.batonsdr.results.PointResult;
import org.batonsdr.results.RoundCounts;
import org.batonsdr.results.RoundCounts.Frames;
import org.batonsdr.results.RunResult;

/**
 * Streams a live run's rounds into its {@code rounds.csv}, each once. It writes only those that a result holds, just before that is
 * stored, so that the rows add up to the points. Any thread may add, and one flushes.
 */
public final class RoundLog implements RoundCounts.Sink {
    private record Unwritten(long firstFrame, RoundCounts round) {
        long endFrame() {
            return firstFrame + round.frames().sent();
        }
    }

    /** How far a point's rows reach, and what its last round has in them. */
    private record Written(long endFrame, Frames lastRound) {}

    private final RoundFile format;
    private final LineFile file;
    private final Queue<Unwritten> unwritten = new ConcurrentLinkedQueue<>();
    private final Map<Integer, Written> written = new HashMap<>();

    /** Goes on from the {@code stored} counts, and cuts off the rows of a save that a kill did not let finish. */
    public RoundLog(Path folder, List<Link> links, RunResult stored) throws IOException {
        Path path = folder.resolve(RoundFile.NAME);
        Map<Integer, RoundCounts> last = new HashMap<>();
        long[] keptBytes = {0};
        format = RoundFile.scan(path, stored, (round, endByte) -> {
                    last.merge(
                            round.point(),
                            round,
                            (before, next) -> before.seconds() == next.seconds()
                                    ? next.with(next.frames().plus(before.frames()), next.label())
                                    : next);
                    keptBytes[0] = endByte;
                })
                .orElse(new RoundFile(links));
        last.forEach((point, round) ->
                written.put(point, new Written(stored.points().get(point).accountedFor(), round.frames())));
        try (RandomAccessFile out = new RandomAccessFile(path.toFile(), "rw")) {
            out.setLength(keptBytes[0]);
        }
        file = new LineFile(path, format.heading());
        file.append("");
    }

    @Override
    public void accept(long firstFrame, RoundCounts round) {
        unwritten.add(new Unwritten(firstFrame, round));
    }

    /** Writes the rounds that a result holds. */
    public void flush(RunResult result) throws IOException {
        List<PointResult> points = result.points();
        flush(next -> next.round.point() < points.size()
                && next.endFrame() <= points.get(next.round.point()).accountedFor());
    }

    /** Writes all that it has, for counts that are stored only at their end. */
    public void flush() throws IOException {
        flush(next -> true);
    }

    private void flush(Predicate<Unwritten> due) throws IOException {
        StringBuilder lines = new StringBuilder();
        for (Unwritten next = unwritten.peek(); next != null && due.test(next); next = unwritten.peek()) {
            unwritten.remove();
            RoundCounts round = next.round;
            Written before = written.getOrDefault(round.point(), new Written(0, Frames.NONE));
            if (next.endFrame() > before.endFrame) {
                // A stop rule had cut this round short, and a resume has played all of it: the rest gets a row of its
                // own.
                boolean begun = next.firstFrame < before.endFrame;
                lines.append(
                        format.line(begun ? round.with(round.frames().minus(before.lastRound), round.label()) : round));
                written.put(round.point(), new Written(next.endFrame(), round.frames()));
            }
        }
        if (!lines.isEmpty()) {
            file.append(lines);
        }
    }
}
