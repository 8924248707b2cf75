package org.batonsdr.results;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.batonsdr.experiment.Setup;

/**
 * A point's counts for all its decoders.
 *
 * @param byDecoder for each decoder in the experiment's order: its counts in all, then each source's if there are two
 */
public record Tally(List<List<Counts>> byDecoder) implements Serializable {
    private static final int ENOUGH_UNITS = 20;
    /** A better decoder fails only in the deepest fades, and there in more of the frames. */
    private static final double CLUSTER_MARGIN = 4;

    public static Tally empty(Setup setup) {
        List<Counts> none = Collections.nCopies(setup.scheme().turns() == 1 ? 1 : 3, Counts.NONE);
        return new Tally(Collections.nCopies(setup.experiment().decoders().size(), none));
    }

    public Counts total(int decoder) {
        return byDecoder.get(decoder).get(0);
    }

    public long frames() {
        return total(0).frames();
    }

    public Tally plus(Tally other) {
        List<List<Counts>> sums = new ArrayList<>(byDecoder.size());
        for (int decoder = 0; decoder < byDecoder.size(); decoder++) {
            List<Counts> sum = new ArrayList<>(byDecoder.get(decoder));
            for (int part = 0; part < sum.size(); part++) {
                sum.set(part, sum.get(part).plus(other.byDecoder.get(decoder).get(part)));
            }
            sums.add(sum);
        }
        return new Tally(sums);
    }

    public Tally asOneUnit() {
        return new Tally(byDecoder.stream()
                .map(parts -> parts.stream().map(Counts::asOneUnit).toList())
                .toList());
    }

    /**
     * The counts to take rates from. A decoder with few errors shows little of how they cluster, so it leans on the
     * best decoder that has many, with a margin.
     */
    public Tally forRates() {
        double cluster = byDecoder.stream()
                .map(parts -> parts.get(0))
                .filter(counts -> counts.erroredUnits() >= ENOUGH_UNITS && counts.frameErrors() < counts.frames())
                .min(Comparator.comparingLong(Counts::frameErrors))
                .map(counts -> CLUSTER_MARGIN * counts.cluster())
                .orElse(Double.POSITIVE_INFINITY);
        return new Tally(byDecoder.stream()
                .map(parts -> parts.stream()
                        .map(counts -> counts.expectingClustersOf(cluster))
                        .toList())
                .toList());
    }

    /** A decoder's FER or BER; empty if there are no frames. */
    public Optional<Rate> rate(int decoder, boolean frameErrors) {
        Counts counts = forRates().total(decoder);
        return frameErrors ? counts.fer() : counts.ber();
    }

    /** The least of some count over the decoders. */
    public long least(ToLongFunction<Counts> count) {
        long least = Long.MAX_VALUE;
        for (List<Counts> parts : byDecoder) {
            least = Math.min(least, count.applyAsLong(parts.get(0)));
        }
        return least;
    }
}
