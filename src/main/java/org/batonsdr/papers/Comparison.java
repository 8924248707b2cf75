package org.batonsdr.papers;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How much less SNR one curve needs than the best of some others. */
record Comparison(Follower better, List<Follower> rivals) {
    /** For a figure that is reported for its own sake. */
    static final double FINE_DB = 0.15;

    /** For one that only has to be told from a printed gain. */
    static final double ROUGH_DB = 0.3;

    /** A gain that is vaguer than this gets more frames, even if it plainly differs. */
    static final double VAGUE_DB = 1;

    Comparison(Follower better, Follower worse) {
        this(better, List.of(worse));
    }

    Estimate gain() {
        return rivals.stream()
                .map(Follower::snr)
                .reduce(Estimate::min)
                .orElseThrow()
                .minus(better.snr());
    }

    /**
     * Simulates on until half the gain's interval is {@code sureDb}, or the frames allowed are spent. A gain that is
     * {@code unclear} goes further, and gets more frames.
     */
    Comparison sharpened(double sureDb, Predicate<Estimate> unclear) {
        boolean changed = true;
        while (changed && (unclear.test(gain()) || !(gain().halfWidth() <= sureDb))) {
            boolean needed = unclear.test(gain());
            Follower nearest = nearest();
            // The vaguer curve may settle the matter alone, and while it has no crossing nothing else can.
            changed = Stream.of(better, nearest)
                    .sorted(Comparator.comparingDouble(curve -> -curve.snr().halfWidth()))
                    .limit(better.snr().isFinite() && nearest.snr().isFinite() ? 2 : 1)
                    .anyMatch(curve -> curve.sharpen(needed));
        }
        return this;
    }

    Follower nearest() {
        return rivals.stream()
                .min(Comparator.comparingDouble(rival -> rival.snr().low()))
                .orElseThrow();
    }

    Stream<Follower> curves() {
        return Stream.concat(Stream.of(better), rivals.stream());
    }
}
