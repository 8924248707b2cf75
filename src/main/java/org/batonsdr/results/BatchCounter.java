package org.batonsdr.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.batonsdr.algebra.BitPlanes;
import org.batonsdr.experiment.ResolvedExperiment;
import org.batonsdr.scheme.Scheme;
import org.batonsdr.scheme.SchemeDecoder;
import org.batonsdr.statistics.DecoderCounts;
import org.batonsdr.statistics.Pairing;

/** Runs every decoder on a batch, and counts its errors frame by frame, so that each frame is a unit. Not thread-safe. */
public final class BatchCounter {
    private final Scheme scheme;
    private final List<ErrorCounter> counters;
    private final ErrorCounter bySource;

    public BatchCounter(ResolvedExperiment setup, int frames) {
        scheme = setup.scheme();
        counters = Stream.generate(() -> new ErrorCounter(frames))
                .limit(setup.experiment().decoders().size())
                .toList();
        bySource = new ErrorCounter(frames);
    }

    /**
     * The counts of a run of frames: for each decoder in all and, if two sources take turns, then for each of them.
     *
     * @param turn which source leads
     */
    public PointCounts count(List<SchemeDecoder> decoders, int turn, BitPlanes sent, int fromFrame, int toFrame) {
        List<List<DecoderCounts>> counts = new ArrayList<>(decoders.size());
        for (int i = 0; i < decoders.size(); i++) {
            BitPlanes decoded = decoders.get(i).decode();
            DecoderCounts all = counters.get(i).count(sent, decoded, 0, sent.length(), fromFrame, toFrame);
            if (scheme.turns() == 1) {
                counts.add(List.of(all));
            } else {
                DecoderCounts leader = bySource.count(sent, decoded, 0, scheme.leaderBits(), fromFrame, toFrame);
                DecoderCounts helper =
                        bySource.count(sent, decoded, scheme.leaderBits(), sent.length(), fromFrame, toFrame);
                counts.add(turn == 0 ? List.of(all, leader, helper) : List.of(all, helper, leader));
            }
        }
        return new PointCounts(counts, Airtime.NONE, pairing(counts, true), pairing(counts, false));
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
        return new Pairing(counts.get(0).get(0).frames(), sums, products);
    }
}
