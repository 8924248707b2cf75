package org.batonsdr.results;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.experiment.StopRule;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.results.statistics.Pairing;
import org.batonsdr.results.statistics.Rate;

/**
 * A point's counts for all its decoders.
 *
 * @param byDecoder for each decoder in the experiment's order: its counts in all, then each flow's if there are several
 * @param airtime what was sent for these frames, as far as that is known
 * @param framePairing how the decoders' frame errors go together
 * @param bitPairing the same for their bit errors
 */
public record PointCounts(
        List<List<DecoderCounts>> byDecoder, Airtime airtime, Pairing framePairing, Pairing bitPairing)
        implements Serializable {
    public PointCounts(List<List<DecoderCounts>> byDecoder) {
        this(byDecoder, Airtime.NONE);
    }

    public PointCounts(List<List<DecoderCounts>> byDecoder, Airtime airtime) {
        this(byDecoder, airtime, Pairing.NONE, Pairing.NONE);
    }

    public static PointCounts empty(ResolvedExperiment experiment) {
        int flows = experiment.network().flowNames().size();
        List<DecoderCounts> none = Collections.nCopies(flows == 1 ? 1 : 1 + flows, DecoderCounts.NONE);
        return new PointCounts(Collections.nCopies(experiment.decoders().size(), none));
    }

    public DecoderCounts total(int decoder) {
        return byDecoder.get(decoder).get(0);
    }

    /** The counts of one of several flows, as if they were all. How the decoders' errors go together in it is not known. */
    public PointCounts ofFlow(int flow) {
        return new PointCounts(
                byDecoder.stream().map(parts -> List.of(parts.get(1 + flow))).toList());
    }

    public long frames() {
        return total(0).frames();
    }

    /** Whether its frames were drawn from a biased channel, so that only its rates mean anything, and not its raw errors. */
    public boolean isWeighted() {
        return total(0).weights() != null;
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
        return new PointCounts(
                sums,
                airtime.plus(other.airtime),
                framePairing.plus(other.framePairing),
                bitPairing.plus(other.bitPairing));
    }

    public PointCounts with(Airtime other) {
        return new PointCounts(byDecoder, other, framePairing, bitPairing);
    }

    /** With every decoder's counts changed alike. */
    public PointCounts map(UnaryOperator<DecoderCounts> change) {
        return new PointCounts(
                byDecoder.stream()
                        .map(parts -> parts.stream().map(change).toList())
                        .toList(),
                airtime,
                framePairing,
                bitPairing);
    }

    /** The same frames, taken as one unit. */
    public PointCounts asOneUnit() {
        return map(DecoderCounts::asOneUnit).pairedAsOneUnit();
    }

    /** The same counts, with all the frames as one unit for the pairing of decoders alone. */
    public PointCounts pairedAsOneUnit() {
        return frames() == 0
                ? this
                : new PointCounts(
                        byDecoder,
                        airtime,
                        unitPairing(DecoderCounts::frameErrors),
                        unitPairing(DecoderCounts::bitErrors));
    }

    private Pairing unitPairing(ToLongFunction<DecoderCounts> errors) {
        return Pairing.ofUnit(byDecoder.stream()
                .mapToDouble(parts -> (double) errors.applyAsLong(parts.get(0)))
                .toArray());
    }

    /** A decoder's FER or BER; empty if there are no frames, or weights that cannot be trusted. */
    public Optional<Rate> rate(int decoder, boolean frameErrors) {
        return frameErrors ? total(decoder).fer() : total(decoder).ber();
    }

    /** How far two decoders' estimates of FER or BER surely err together, since they saw the same frames. */
    public double correlation(int first, int second, boolean frameErrors) {
        return (frameErrors ? framePairing : bitPairing).correlation(first, second);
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

    /** Whether every decoder has the precision that a rule asks for or, if it asks for none, the errors; or never will. */
    public boolean satisfies(StopRule rule) {
        return byDecoder.stream()
                .map(parts -> parts.get(0))
                .allMatch(counts -> counts.isHopeless(rule.maxFrames())
                        || rule.relativeError()
                                .map(counts::isWithin)
                                .orElseGet(() -> counts.hasErrors(rule.frameErrors())));
    }

    /** Why a point ends that {@link #satisfies} a rule. */
    public StopReason reason(StopRule rule) {
        return byDecoder.stream().anyMatch(parts -> parts.get(0).isHopeless(rule.maxFrames()))
                ? StopReason.UNTRUSTED
                : StopReason.satisfying(rule);
    }

    /** False only if {@link #satisfies} cannot hold anywhere on the way to these counts plus {@code more}. */
    public boolean maySatisfy(StopRule rule, PointCounts more) {
        return rule.relativeError()
                .map(share -> IntStream.range(0, byDecoder.size())
                        .allMatch(decoder -> total(decoder).mayBeWithin(share, more.total(decoder))))
                .orElseGet(() -> plus(more).satisfies(rule));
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
