package org.batonsdr.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.network.Flow;
import org.batonsdr.network.Network;
import org.batonsdr.network.Role;
import org.batonsdr.results.statistics.DecoderCounts;
import org.batonsdr.results.statistics.Pairing;
import org.batonsdr.results.statistics.WeightedErrors;
import org.batonsdr.results.statistics.Weights;
import org.batonsdr.scheme.SchemeDecoder;

/** Runs every decoder on a batch, and counts its errors in all and for each flow. Not thread-safe. */
public final class BatchCounter {
    private final Network network;
    private final List<Flow> flows;
    private final List<String> names;
    /** Laid out as {@link PointCounts#byDecoder}. */
    private final List<List<ErrorCounter>> parts;

    /** Each decoder's first part, which counts all the bits. */
    private final List<ErrorCounter> counters;

    private final int frames;

    /** For all flows, in batches of so many rounds. */
    public BatchCounter(ResolvedExperiment experiment, int frames) {
        this(experiment, frames, experiment.network().sinks());
    }

    /** For the flows that end at these nodes. */
    public BatchCounter(ResolvedExperiment experiment, int frames, List<Role> sinks) {
        network = experiment.network();
        flows = network.flows().stream()
                .filter(flow -> sinks.contains(flow.to()))
                .toList();
        names = network.flowNames();
        parts = PointCounts.empty(experiment).byDecoder().stream()
                .map(own -> own.stream().map(unused -> new ErrorCounter(frames)).toList())
                .toList();
        counters = parts.stream().map(own -> own.get(0)).toList();
        this.frames = frames;
    }

    /** The counts of one turn, for a run of the batch's frames as {@link Network#share} numbers them. */
    public PointCounts count(List<SchemeDecoder> decoders, int turn, BitPlanes sent, int fromFrame, int toFrame) {
        List<List<DecoderCounts>> counts = new ArrayList<>(decoders.size());
        for (int i = 0; i < decoders.size(); i++) {
            List<ErrorCounter> own = parts.get(i);
            own.forEach(ErrorCounter::clear);
            count(own, turn, sent, decoders.get(i).decode(), fromFrame, toFrame);
            List<DecoderCounts> counted = new ArrayList<>(own.size());
            own.forEach(counter -> counted.add(counter.counts()));
            counts.add(counted);
        }
        return new PointCounts(counts, Airtime.NONE, pairing(counts, true), pairing(counts, false));
    }

    private void count(
            List<ErrorCounter> own, int turn, BitPlanes sent, BitPlanes decoded, int fromFrame, int toFrame) {
        for (int i = 0, frameStart = 0; i < flows.size(); i++) {
            Flow flow = flows.get(i);
            boolean startsFrame = i == 0 || flows.get(i - 1).frame() != flow.frame();
            frameStart = startsFrame ? flow.firstBit() : frameStart;
            int end = flow.firstBit() + flow.bits();
            int from = network.share(fromFrame, flow.frame());
            int to = network.share(toFrame, flow.frame());
            if (flow.turn() == turn && own.size() > 1) {
                own.get(1 + names.indexOf(flow.name())).add(sent, decoded, flow.firstBit(), end, from, to);
            }
            if (flow.turn() == turn
                    && (i == flows.size() - 1 || flows.get(i + 1).frame() != flow.frame())) {
                own.get(0).add(sent, decoded, frameStart, end, from, to);
            }
        }
    }

    /**
     * Adds importance weights to what {@link #count} has just returned.
     *
     * @param weightOf a frame's weight, which is asked for only if some decoder lost the frame
     * @param doubted for each decoder: see {@link Weights}
     * @param heaviest for each decoder, a weight that its lost frames are known to reach
     */
    public PointCounts weigh(
            PointCounts counts, IntToDoubleFunction weightOf, IntPredicate doubted, IntToDoubleFunction heaviest) {
        double[] weights = new double[frames];
        Arrays.setAll(weights, frame -> isLost(frame) ? weightOf.applyAsDouble(frame) : 0);
        List<List<DecoderCounts>> weighted = new ArrayList<>();
        for (int decoder = 0; decoder < counters.size(); decoder++) {
            List<DecoderCounts> counted = new ArrayList<>(counts.byDecoder().get(decoder));
            for (int part = 0; part < counted.size(); part++) {
                ErrorCounter counter = parts.get(decoder).get(part);
                Weights own = sum(counter, weights, doubted.test(decoder), heaviest.applyAsDouble(decoder));
                counted.set(part, counted.get(part).with(own));
            }
            weighted.add(counted);
        }
        return new PointCounts(
                weighted,
                Airtime.NONE,
                weightedPairing(weights, counts.frames(), 1),
                weightedPairing(weights, counts.frames(), Integer.MAX_VALUE));
    }

    /** Whether any decoder erred in a frame of the last batch. */
    public boolean isLost(int frame) {
        for (ErrorCounter counter : counters) {
            if (counter.errorsIn(frame) > 0) {
                return true;
            }
        }
        return false;
    }

    private static Weights sum(ErrorCounter counter, double[] weights, boolean doubted, double heaviest) {
        WeightedErrors frameErrors = new WeightedErrors(0, 0, heaviest);
        WeightedErrors bitErrors = WeightedErrors.NONE;
        for (int frame = 0; frame < weights.length; frame++) {
            if (counter.errorsIn(frame) > 0) {
                frameErrors = frameErrors.plus(weights[frame]);
                bitErrors = bitErrors.plus(weights[frame] * counter.errorsIn(frame));
            }
        }
        return new Weights(frameErrors, bitErrors, doubted);
    }

    /** Of weighted errors, of which a frame counts at most {@code most}. */
    private Pairing weightedPairing(double[] weights, long units, int most) {
        double[] sums = new double[counters.size()];
        double[] products = new double[Pairing.index(sums.length, 0)];
        for (int frame = 0; frame < frames; frame++) {
            for (int first = 0; first < sums.length && weights[frame] > 0; first++) {
                double term =
                        weights[frame] * Math.min(most, counters.get(first).errorsIn(frame));
                sums[first] += term;
                for (int second = 0; second <= first; second++) {
                    products[Pairing.index(first, second)] += term
                            * weights[frame]
                            * Math.min(most, counters.get(second).errorsIn(frame));
                }
            }
        }
        return new Pairing(units, sums, products);
    }

    /** The frames in which a decoder erred in the last batch, and how many bits of each. */
    public ErrorCounter errorsOf(int decoder) {
        return counters.get(decoder);
    }

    private Pairing pairing(List<List<DecoderCounts>> counts, boolean frameErrors) {
        double[] sums = new double[counts.size()];
        double[] products = new double[Pairing.index(sums.length, 0)];
        for (int first = 0; first < sums.length; first++) {
            DecoderCounts own = counts.get(first).get(0);
            sums[first] = (double) (frameErrors ? own.frameErrors() : own.bitErrors());
            products[Pairing.index(first, first)] = frameErrors ? own.frameErrorSquares() : own.bitErrorSquares();
            for (int second = 0; second < first; second++) {
                products[Pairing.index(first, second)] =
                        (double) counters.get(first).product(counters.get(second), frameErrors);
            }
        }
        return new Pairing(counts.get(0).get(0).units(), sums, products);
    }
}
