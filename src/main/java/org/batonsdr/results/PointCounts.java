package org.batonsdr.results;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.statistics.DecoderCounts;
import org.batonsdr.statistics.Rate;

/**
 * A point's counts for all its decoders.
 *
 * @param byDecoder for each decoder in the experiment's order: its counts in all, then each source's if there are two
 * @param airtime what was sent for these frames, as far as that is known
 */
public record PointCounts(List<List<DecoderCounts>> byDecoder, Airtime airtime) implements Serializable {
    private static final int ENOUGH_UNITS = 20;
    /** A better decoder fails only in the deepest fades, and there in more of the frames. */
    private static final double CLUSTER_MARGIN = 4;

    public PointCounts(List<List<DecoderCounts>> byDecoder) {
        this(byDecoder, Airtime.NONE);
    }

    public static PointCounts empty(ResolvedExperiment setup) {
        List<DecoderCounts> none = Collections.nCopies(setup.scheme().turns() == 1 ? 1 : 3, DecoderCounts.NONE);
        return new PointCounts(Collections.nCopies(setup.experiment().decoders().size(), none));
    }

    public DecoderCounts total(int decoder) {
        return byDecoder.get(decoder).get(0);
    }

    public long frames() {
        return total(0).frames();
    }

    public PointCounts plus(PointCounts other) {
        List<List<DecoderCounts>> sums = new ArrayList<>(byDecoder.size());
        for (int decoder = 0; decoder < byDecoder.size(); decoder++) {
            List<DecoderCounts> sum = new ArrayList<>(byDecoder.get(decoder));
            for (int part = 0; part < sum.size(); part++) {
                sum.set(part, sum.get(part).plus(other.byDecoder.get(decoder).get(part)));
            }
            sums.add(sum);
        }
        return new PointCounts(sums, airtime.plus(other.airtime));
    }

    public PointCounts asOneUnit() {
        return new PointCounts(
                byDecoder.stream()
                        .map(parts ->
                                parts.stream().map(DecoderCounts::asOneUnit).toList())
                        .toList(),
                airtime);
    }

    /**
     * The counts to take rates from. A decoder with few errors shows little of how they cluster, so it leans on the
     * best decoder that has many, with a margin.
     */
    public PointCounts forRates() {
        double cluster = byDecoder.stream()
                .map(parts -> parts.get(0))
                .filter(counts -> counts.erroredUnits() >= ENOUGH_UNITS && counts.frameErrors() < counts.frames())
                .min(Comparator.comparingLong(DecoderCounts::frameErrors))
                .map(counts -> CLUSTER_MARGIN * counts.cluster())
                .orElse(Double.POSITIVE_INFINITY);
        return new PointCounts(byDecoder.stream()
                .map(parts -> parts.stream()
                        .map(counts -> counts.expectingClustersOf(cluster))
                        .toList())
                .toList());
    }

    /** A decoder's FER or BER; empty if there are no frames. */
    public Optional<Rate> rate(int decoder, boolean frameErrors) {
        DecoderCounts counts = forRates().total(decoder);
        return frameErrors ? counts.fer() : counts.ber();
    }

    /** The share of frames that were relayed; empty where that was not recorded. */
    public Optional<Double> relayed() {
        return airtime.frames() == 0 ? Optional.empty() : Optional.of(airtime.relayed() / airtime.frames());
    }

    /** The information bits of a decoder's correct frames, for each payload symbol sent. */
    public Optional<Double> throughput(int decoder) {
        DecoderCounts counts = total(decoder);
        double correctBitsPerFrame =
                (double) counts.bits() / counts.frames() * (counts.frames() - counts.frameErrors()) / counts.frames();
        return airtime.frames() == 0 || counts.frames() == 0
                ? Optional.empty()
                : Optional.of(correctBitsPerFrame * airtime.frames() / airtime.symbols());
    }

    /** The least of some count over the decoders. */
    public long least(ToLongFunction<DecoderCounts> count) {
        long least = Long.MAX_VALUE;
        for (List<DecoderCounts> parts : byDecoder) {
            least = Math.min(least, count.applyAsLong(parts.get(0)));
        }
        return least;
    }
}
